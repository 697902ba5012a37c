/* A table as the rows of a fit. Each datum is one equation at its own frequency: a gain fixes the
 * part of F along the phase there, and a phase makes the part across it vanish. So the two columns
 * need no common grid, and interpolation enters only at second order. */
#ifndef PBF_COLUMNS_H
#define PBF_COLUMNS_H

#include "responses/pbf/fitter.h"

typedef struct table_rows {
  double low, high; /* the band that both columns cover */
  double peak;      /* the rows are in units of high and peak */
  double lag;       /* the phase lost over the band */
  int count, fitted_count;
  pbf_row *all;    /* by which a fit is judged */
  pbf_row *fitted; /* the same, but thinned if the table is huge, or filled in if it is tiny */
  bool filled;
} table_rows;

int table_rows_make(const pbf_table *table, table_rows *t, arena *storage, fault *f);

#endif
