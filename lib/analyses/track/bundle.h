/* Estimates too close to be corrected one by one form a bundle. Its eigenvalues are found together,
 * so that none is found twice, and are then handed back each to the estimate that it suits best. */
#ifndef TRACK_BUNDLE_H
#define TRACK_BUNDLE_H

#include "analyses/track/corrector.h"

/* The width of a bundle, relative to |s|. */
#define BUNDLED 1e-6

/* Corrects `count` estimates to the tolerance, and leaves them in any order. Unless the predictions
 * s and rate are NULL, it also finds their rates. */
int bundle_correct(corrector *c, pencil *p, int count, eigenpair *e, double tolerance,
                   const cplx *s, const cplx *rate, fault *f);
/* Orders the pairs so that e[k] is near s[k] and, with that weight, its rate near any rate[k]. */
void bundle_match(int count, eigenpair *e, const cplx *s, const cplx *rate, double weight);

/* Finds the vectors of `count` known eigenvalues from nothing, and polishes them. Then left^T T'
 * right = 1. One that is NaN or does not converge gets a size of 0. */
int bundles_polish(corrector *c, pencil *p, int count, const cplx *s, eigenpair *e, fault *f);

#endif
