/* When two eigenvalues are one. Every distance is relative to |s|. */
#ifndef NEP_TOLERANCES_H
#define NEP_TOLERANCES_H

#include "base/numbers.h"

#include <stdbool.h>

/* The least tolerance of a refinement. Two results that agree to this are one found twice. */
#define FINEST 1e-10
/* Eigenvalues this close are one multiple eigenvalue. */
#define MULTIPLE 1e-7
/* Estimates this close are refined together. */
#define CLUSTERED 1e-6
/* Another discretisation of the same problem may move an eigenvalue this far. */
#define DISCRETISATION 1e-5

static inline bool within(double distance, cplx a, cplx b) {
  return abs2(a - b) <= square(distance) * abs2(a);
}

static inline bool same_eigenvalue(cplx a, cplx b) { return within(MULTIPLE, a, b); }

#endif
