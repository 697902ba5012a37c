/* A sum of pole base functions, after Douasbin and co-authors:
 *   F(s) = constant + sum of 2 a s / (s^2 - 2 c s + omega^2),  c < 0.
 * A term with omega = 0 is the real pole 2 a / (s - 2 c). A pbf owns its terms. */
#ifndef PBF_PBF_H
#define PBF_PBF_H

#include "base/fault.h"
#include "base/numbers.h"

typedef struct pbf_term {
  double a, c, omega;
} pbf_term;

typedef struct pbf {
  double constant;
  int count;
  pbf_term *term;
} pbf;

/* What holds along the whole frequency axis. */
typedef enum pbf_bound {
  PBF_STABLE,        /* nothing strict: outside a fit's band, |F| stays near or below its peak */
  PBF_POSITIVE_REAL, /* Re F >= 0 */
  PBF_BOUNDED_REAL   /* |F| <= 1 */
} pbf_bound;

/* F(s), and dF/ds in *slope. */
cplx pbf_value(const pbf *p, cplx s, cplx *slope);
cplx pbf_at_frequency(const pbf *p, double omega);
/* A logarithm of the product of the denominators. */
cplx pbf_log_denominator(const pbf *p, cplx s);
/* Of a term's poles, the one nearer the axis or above the other. */
cplx pbf_pole(pbf_term t);
/* The least distance of a pole from a band of the frequency axis; infinite if there is none. The
 * real poles of a positive real fit stand for a compliance, and do not count. */
double pbf_depth(const pbf *p, pbf_bound bound, double low, double high);
/* F(s) becomes factor F(s). */
void pbf_scale(pbf *p, double factor);
/* F(s) becomes F(s factor). */
void pbf_rescale(pbf *p, double factor);
int pbf_copy(const pbf *p, pbf *copy, fault *f);
/* Copies into a pbf that has room for the terms. */
void pbf_assign(pbf *to, const pbf *from);
void pbf_free(pbf *p);

/* Two states for each term, or one for a real pole. */
int pbf_order(const pbf *p);
/* Fills zeroed arrays so that F = constant + c (sI - a)^-1 b, with a block diagonal. */
void pbf_state_space(const pbf *p, double *a, double *b, double *c);

/* How far a value breaks the bound: -Re F, or |F| - 1. */
static inline double pbf_excess(pbf_bound bound, cplx value) {
  return bound == PBF_POSITIVE_REAL ? -creal(value) : sqrt(abs2(value)) - 1;
}
/* The largest excess over all frequencies, and where it is. */
int pbf_worst_excess(const pbf *p, pbf_bound bound, double *excess, double *omega, fault *f);

#endif
