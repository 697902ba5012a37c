/* A response measured over frequency, from one table or two, and its fit. */
#ifndef CASE_MEASURED_H
#define CASE_MEASURED_H

#include "case/tables/table.h"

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

#endif
