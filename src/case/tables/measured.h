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
  bool conjugated;
  port_quantity quantity; /* as the file states it */
  const thf_response *fit;
} measured;

/* How tables are to be read. */
typedef struct measured_form {
  int32_t columns;    /* with COLUMNS_FROM_HEADER, a table with no header is gain and phase */
  const char *prefix; /* a complex column's name, or the start of two, as in "t11_real"; or "" */
  bool conjugate;     /* their time goes as e^{-i omega t} */
  bool has_levels;    /* they are known to hold several amplitudes or stations */
} measured_form;

/* The two tables may be one. */
int measured_read(table *const given[2], measured_form form, pool *memory, measured *m);
/* Where the file says that it holds another of these quantities, makes it this one. */
int measured_convert(measured *m, port_quantity wanted);
int measured_fit(measured *m, int32_t constraint, double tolerance, pool *memory);

#endif
