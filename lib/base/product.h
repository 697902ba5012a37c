/* A long product of complex factors, kept as a mantissa and a logarithm so that it cannot overflow.
 */
#ifndef BASE_PRODUCT_H
#define BASE_PRODUCT_H

#include "base/numbers.h"

typedef struct product {
  cplx mantissa;
  double log_scale;
} product;

#define EMPTY_PRODUCT ((product){1, 0})

static inline void product_times(product *p, cplx factor) {
  p->mantissa *= factor;
  double size = fabs(creal(p->mantissa)) + fabs(cimag(p->mantissa));
  if ((size > 1e-100 && size < 1e100) || size == 0) return;
  p->mantissa /= size;
  p->log_scale += log(size);
}

static inline cplx product_log(product p) {
  return make_cplx(p.log_scale + log(abs2(p.mantissa)) / 2, carg(p.mantissa));
}

#endif
