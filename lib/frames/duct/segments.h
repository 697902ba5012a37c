/* Piecewise polynomials along a duct. On each segment the slope is a sum of Legendre polynomials,
 * and the function is the slope's integral from x = 0. The stiffness matrix of these functions is
 * near the identity however short a segment is, so sites may be as close as they like. */
#ifndef DUCT_SEGMENTS_H
#define DUCT_SEGMENTS_H

#include "frames/duct/duct.h"

typedef struct segment {
  double start, end;
  int first, degree; /* its functions are first .. first + degree - 1 */
  double scale;      /* gives each of them unit stiffness */
} segment;

/* It owns its array. */
typedef struct segments {
  int count, capacity;
  int size, degree; /* the number of functions, and the highest degree */
  segment *segment;
  bool smoothed; /* a long table has kinks inside segments */
} segments;

/* Segments that resolve waves up to `band` and each terminal's site, to this relative error. */
int segments_plan(const duct *d, const basis_request *request, double band, double tolerance,
                  segments *plan, fault *f);
/* The segment that holds x; at a break, the one before it. */
const segment *segments_find(const duct *d, const segments *plan, double x);
/* The segment's functions at x, and their slopes in x. Both arrays have room for degree + 1. */
void segment_functions(const segment *s, double x, double *value, double *slope);
/* The value that its first function keeps past its end. The others return to 0. */
static inline double segment_rise(const segment *s) { return s->scale * (s->end - s->start); }

/* The x of a point or a port. */
double terminal_position(const duct *d, const basis_request *request, const terminal *t);

#endif
