/* A response measured over frequency, from one table or two, and its fit. */
#ifndef CASE_MEASURED_H
#define CASE_MEASURED_H

#include "case/tables/table.h"

#include <complex.h>

enum { COLUMNS_FROM_HEADER = -1 };

/* Gain and phase, or real and imaginary parts, each on its own frequencies. */
typedef struct measured {
  const char *label;
  place at;
  int32_t columns; /* THF_GAIN_PHASE or THF_REAL_IMAG */
  int rows[2];
  double *frequency[2], *values[2];
  const thf_response *fit;
} measured;

/* The two tables may be one. `columns` may be COLUMNS_FROM_HEADER, and then a table with no header
 * is gain and phase. `prefix` starts each column's name, as in "t11_real". */
int measured_read(table *const tables[2], int32_t columns, const char *prefix, pool *memory,
                  measured *m);
int measured_fit(measured *m, int32_t constraint, double tolerance, pool *memory);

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
