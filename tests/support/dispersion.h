/* Compares the library's modes with the zeros of a dispersion relation. */
#ifndef SUPPORT_DISPERSION_H
#define SUPPORT_DISPERSION_H

#include "thermoframe.h"

#include <complex.h>

typedef double complex (*dispersion_fn)(const void *context, double complex s);

double complex eigenvalue_of(const thf_modes *modes, int mode);

/* Asserts that the result is complete, that its window holds just as many zeros as modes, and that
 * each mode is within `tolerance` of as many zeros as there are modes at that place. */
void assert_modes_are_zeros(const thf_modes *modes, dispersion_fn function, const void *context,
                            double tolerance);

#endif
