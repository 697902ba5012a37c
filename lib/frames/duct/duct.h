/* Frames for plane waves: ducts, uniform or from a table, and rings. The rigid-wall modes come from
 * piecewise polynomials that break wherever the field has a kink, so that they converge
 * exponentially. The frame is the low modes and the static responses to the ports and flames. */
#ifndef DUCT_DUCT_H
#define DUCT_DUCT_H

#include "frames/frame/frame.h"

/* These equal the public constants. */
enum { LINEAR_RADIUS = 1, LINEAR_TEMPERATURE = 2 };

/* The parameters of a uniform duct. A ring has no radius. */
enum { DUCT_LENGTH, DUCT_AREA, DUCT_SOUND_SPEED, DUCT_DENSITY, DUCT_GAMMA, DUCT_RADIUS };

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

/* Whether a frame is a uniform duct or a ring, which the next three need. */
bool duct_can_vary(const frame *fr);
int duct_copy(const duct *from, duct **made, fault *f);
/* These change a copy that is not shared. The second changes nothing when it fails. */
void duct_assign(duct *d, const duct *from);
int duct_set(duct *d, int parameter, double value, fault *f);

static inline bool is_duct(const frame *fr) {
  return fr->dimension == 1 && !((const duct *)fr)->ring;
}
static inline double duct_end(const duct *d) { return d->row[d->rows - 1].x; }
/* Positions closer than this are one. */
static inline double duct_resolution(const duct *d) { return 1e-12 * duct_end(d); }
/* The first row at or past x, and at least row 1. */
int duct_row_after(const duct *d, double x);
/* The area and gas at x; at a step, those before it. */
place duct_section(const duct *d, double x);
/* The time that sound takes from end to end. */
double duct_transit(const duct *d);
/* The x of a point or a port. The join of a ring is at its end. */
double duct_point(const duct *d, const site *s);
/* Refuses an x outside the duct. `what` starts the message. */
int duct_check_inside(const duct *d, const char *what, double x, fault *f);

/* A site's weight per unit of x. On a ring, it may reach round the join. */
double duct_line_density(const duct *d, const site *s, double x, double area);

int duct_products(const basis *b, const site *s, double band, products *sums, fault *f);
int duct_build(const frame *fr, const basis_request *request, const basis **built, fault *f);

#endif
