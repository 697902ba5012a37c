/* The port-condensed matrix T(s) of a circuit, factored. Its unknowns are the port variables, then
 * the unknowns that each block keeps at the current focus. It borrows the circuit, and one thread
 * uses both. Its workspace only grows, so a steady loop allocates nothing, and it calls no BLAS. */
#ifndef BLOCKS_CONDENSED_H
#define BLOCKS_CONDENSED_H

#include "network/blocks/circuit.h"

typedef struct condensed condensed;

/* A focus of this radius, relative to |s|, keeps the cancellation near poles under 1e-12. */
#define FOCUS_RADIUS 1e-3

int condensed_create(circuit *c, condensed **made, fault *f);
void condensed_destroy(condensed *t);

/* Keeps the resonances within `radius` of s. It must come before the first evaluation. */
int condensed_focus(condensed *t, cplx s, double radius, fault *f);
/* Makes the next focus read the weights of the taps again. */
void condensed_reweigh(condensed *t);
/* The number of unknowns at this focus. */
int condensed_size(const condensed *t);
/* Where the unknowns that block number `b` keeps begin. */
int condensed_first_kept(const condensed *t, int b);

/* Evaluates the blocks at s, and their slopes if asked. Fails if a value is not finite. */
int condensed_evaluate(condensed *t, cplx s, bool slope, fault *f);
/* y = T x, or y = (dT/ds) x; with `transpose`, the same of the plain transpose. */
void condensed_apply(const condensed *t, bool slope, bool transpose, const cplx *x, cplx *y);
/* The largest entry of T, and at least 1, which is the scale of the wiring. */
double condensed_norm(const condensed *t);
/* What y^T T x could lose to the blocks' errors: the sum of |y_i| |error of t_ij| |x_j|. */
double condensed_exposure(const condensed *t, const cplx *y, const cplx *x);

/* Factors T as evaluated. A zero pivot is replaced by a tiny one, as inverse iteration needs. */
int condensed_factor(condensed *t, fault *f);
/* x = T^-1 x, or T^-T x. */
void condensed_solve(condensed *t, bool transpose, cplx *x);
/* A logarithm of det T times the blocks' denominators: a function with no pole, the same at any
 * focus, whose zeros are the modes. */
cplx condensed_log_determinant(const condensed *t);

/* The response to sources, with T factored: the unknowns x, and the probes. */
void condensed_respond(condensed *t, const cplx *sources, cplx *x, cplx *probes);

#endif
