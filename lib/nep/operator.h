/* A nonlinear eigenproblem T(s) x = 0, as the operations that its solvers need. Each kind puts this
 * struct first in its own. FAULT_NUMERIC means only that T cannot be had at this s.
 *
 * Near a pole T may take more unknowns, in which it is smooth. A focus chooses them. */
#ifndef NEP_OPERATOR_H
#define NEP_OPERATOR_H

#include "base/fault.h"
#include "base/numbers.h"

typedef struct nep nep;

/* dT/ds, its plain transpose, and the drift: the change of T to the problem ahead. */
typedef enum nep_part { NEP_SLOPE, NEP_SLOPE_TRANSPOSED, NEP_DRIFT } nep_part;

typedef struct nep_ops {
  /* Chooses the unknowns for an s near this one, and sets the size and the radius. */
  int (*focus)(nep *t, cplx s, fault *f);
  /* Evaluates T, and dT/ds if asked. */
  int (*evaluate)(nep *t, cplx s, bool slope, fault *f);
  int (*factor)(nep *t, fault *f);
  /* x = T^-1 x, or T^-T x. */
  void (*solve)(nep *t, bool transpose, cplx *x);
  void (*apply)(nep *t, nep_part part, const cplx *x, cplx *y);
  /* From the factors: a logarithm of det T with its poles cleared, the same at any focus. */
  cplx (*log_determinant)(nep *t);
  /* Evaluates the drift at the same s. There is none if the unknowns ahead are not the same. */
  int (*drift)(nep *t, bool *exists, fault *f);
} nep_ops;

struct nep {
  const nep_ops *ops;
  int size;
  int fixed;     /* the first unknowns, which mean the same at any focus and along a whole path */
  double radius; /* a focus holds this far from its s */
  nep *ahead;    /* for derivatives: the problem a small `step` further along a path */
  double step;
};

static inline int nep_factor_at(nep *t, cplx s, bool slope, fault *f) {
  CHECK(t->ops->evaluate(t, s, slope, f));
  return t->ops->factor(t, f);
}

#endif
