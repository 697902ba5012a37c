/* Frames for plane waves: ducts, uniform or from a table, and rings. The rigid-wall modes come from
 * piecewise polynomials that break wherever the field has a kink, so that they converge
 * exponentially. The frame is the low modes and the static responses to the ports and flames. */
#ifndef DUCT_DUCT_H
#define DUCT_DUCT_H

#include "frame/frame.h"

/* These equal the public constants. */
enum { LINEAR_RADIUS = 1, LINEAR_TEMPERATURE = 2 };

typedef struct duct_row {
  double x, area;
  gas gas;
} duct_row;

typedef struct duct {
  frame frame;
  bool ring;
  int rows, linear;
  duct_row *row;
  /* Metres for each unit of x. It is 1 until a ring's circumference is varied: x then stays as it
   * was, so that ports and flames keep their angles. */
  double stretch;
} duct;

int duct_new(double length, double area, gas g, const frame **made, fault *f);
int ring_new(double circumference, double area, gas g, const frame **made, fault *f);
/* There are at least two rows. */
int duct_table_new(int rows, const duct_row *row, int linear, const frame **made, fault *f);

static inline double duct_end(const duct *d) { return d->row[d->rows - 1].x; }
/* Positions closer than this are one. */
static inline double duct_resolution(const duct *d) { return 1e-12 * duct_end(d); }
/* The first row at or past x, and at least row 1. */
int duct_row_after(const duct *d, double x);
/* The area and gas at x; at a step, those before it. */
place duct_section(const duct *d, double x);
/* The time that sound takes from end to end. */
double duct_transit(const duct *d);
/* Refuses an x outside the duct. `what` starts the message. */
int duct_check_inside(const duct *d, const char *what, double x, fault *f);

int duct_build(const frame *fr, const basis_request *request, const basis **built, fault *f);

#endif
