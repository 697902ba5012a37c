/* A table that the case library has read, and its fit. */
#ifndef CLI_FITTED_H
#define CLI_FITTED_H

#include "cli/problem.h"

#include <complex.h>

/* Gain and phase, or real and imaginary parts, each on its own frequencies. */
typedef struct measured {
  const char *label;
  int32_t columns; /* THF_GAIN_PHASE or THF_REAL_IMAG */
  int rows[2];
  double *frequency[2], *values[2];
  const thf_response *fit;
} measured;

/* What the library reports of a fit. */
typedef struct fit_summary {
  double band[2], rms_error, largest_error, constant;
  int32_t count, real_count;
  double *terms, *real_terms;
} fit_summary;

/* The first leaves out the coefficients, which a two-sided fit does not have. */
int fit_errors(const thf_response *fit, fit_summary *s);
int fit_summarise(const thf_response *fit, pool *memory, fit_summary *s);

/* A response that needs no port, at a frequency in Hz. */
int response_at(const thf_response *response, double frequency, double complex *value);
/* The angle, less the whole turns that part it from `near`. */
double nearest_turn(double angle, double near);

#endif
