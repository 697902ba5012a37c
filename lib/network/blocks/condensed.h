/* The port-condensed matrix T(s) of a circuit, as an eigenproblem. Its unknowns are the port
 * variables, then those that each block keeps at the current focus. It borrows the circuit, and one
 * thread uses both. Its workspace only grows, so a steady loop allocates nothing, and it calls no
 * BLAS. A zero pivot is replaced by a tiny one, as inverse iteration needs. */
#ifndef BLOCKS_CONDENSED_H
#define BLOCKS_CONDENSED_H

#include "nep/refine.h"
#include "network/blocks/circuit.h"

/* A focus of this radius, relative to |s|, keeps the cancellation near poles under 1e-12. */
#define FOCUS_RADIUS 1e-3

/* A focus keeps the resonances within `radius` |s|. Any problem ahead must be condensed too. */
int condensed_create(circuit *c, double radius, nep **made, fault *f);
void condensed_destroy(nep *self);

/* Makes later focuses leave the present unknowns alone, or lets them choose again. */
void condensed_hold(nep *self, bool held);
/* Makes the next focus read the weights of the wiring again. */
void condensed_reweigh(nep *self);
/* Says which blocks differ in the problem ahead, whose weights and unknowns must be the same, so
 * that the drift spares the others. It borrows the list. NULL says nothing. */
void condensed_compare(nep *self, const bool *differs);

/* A vector at the present focus. It borrows from both. */
solution condensed_solution(const nep *self, cplx s, cplx *x);
/* y = T x */
void condensed_multiply(const nep *self, const cplx *x, cplx *y);
/* With T and its slope evaluated at a pair's s: |T x| / (|T| |x|), and a bound on the relative
 * change of s that the blocks' errors cause, from the sum of |y_i| |error of t_ij| |x_j|. */
double condensed_residual(nep *self, const eigenpair *e);
double condensed_error(nep *self, const eigenpair *pair);

/* Likewise, the standard deviation that the noise of tables leaves in the growth rate, in 1/s. */
typedef struct noise_shift {
  double deviation;
  const char *source; /* the element that adds most to it; NULL if none does */
} noise_shift;

noise_shift condensed_noise(nep *self, const eigenpair *pair);

/* The response to sources, with T factored: the unknowns x. */
void condensed_respond(nep *self, const cplx *sources, cplx *x);
/* The probes' readings, with T evaluated. `sources` may be NULL. */
void condensed_read(const nep *self, const cplx *sources, const cplx *x, cplx *probes);

#endif
