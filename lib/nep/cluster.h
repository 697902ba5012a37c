/* Estimates too close to be corrected one by one form a cluster. Its eigenvalues are found
 * together, so that none is found twice, and are then handed back each to the estimate that it
 * suits best. */
#ifndef NEP_CLUSTER_H
#define NEP_CLUSTER_H

#include "nep/refine.h"

/* Corrects `count` estimates to the tolerance, and leaves them in any order. Unless the predictions
 * s and rate are NULL, it also finds their rates. */
int cluster_correct(refiner *c, nep *p, int count, eigenpair *e, double tolerance, const cplx *s,
                    const cplx *rate, fault *f);
/* Orders the pairs so that e[k] is near s[k] and, with that weight, its rate near any rate[k]. */
void cluster_match(int count, eigenpair *e, const cplx *s, const cplx *rate, double weight);

/* Refines `count` estimates of one cluster, which may have no vectors yet, until those are exact to
 * rounding. Then left^T T' right = 1. */
int cluster_polish(refiner *c, nep *p, int count, eigenpair *e, fault *f);
/* Finds the vectors of `count` known eigenvalues from nothing, and polishes them. One that is NaN
 * or does not converge gets a size of 0. */
int eigenpairs_polish(refiner *c, nep *p, int count, const cplx *s, eigenpair *e, fault *f);
/* The same for the eigenvalues alone. One that does not converge stays as it is. */
int eigenvalues_polish(refiner *c, nep *p, int count, cplx *s, fault *f);

#endif
