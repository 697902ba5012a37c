/* Modified Bessel functions of orders 0 and 1, to about 1e-14 for Re x >= 0. They continue
 * analytically a little way to the left of the imaginary axis. */
#ifndef LAWS_MODIFIED_BESSEL_H
#define LAWS_MODIFIED_BESSEL_H

#include "base/numbers.h"

/* e^{-x} I(x) and e^x K(x) */
typedef struct modified_bessel {
  cplx i0, i1, k0, k1;
} modified_bessel;

/* x must not be 0. */
modified_bessel modified_bessel_scaled(cplx x);

#endif
