/* A table as the rows of a fit. Each datum is one equation at its own frequency: a gain fixes the
 * part of F along the phase there, and a phase makes the part across it vanish. So the two columns
 * need no common grid, and interpolation enters only at second order. */
#ifndef PBF_COLUMNS_H
#define PBF_COLUMNS_H

#include "responses/pbf/fitter.h"

typedef struct table_rows {
  double low, high;  /* the band that both columns cover */
  double unit;       /* the rows are in units of `high` and of this; 0 if the table is all zeros */
  bool impedance;    /* the rows are weighted by the slope of the reflection (F - 1) / (F + 1) */
  double size, peak; /* the RMS and the largest value, of the reflection if it is an impedance */
  double lag;        /* the phase lost over the band */
  int count, fitted_count;
  pbf_row *all;    /* the user's own, by which a fit is judged */
  pbf_row *fitted; /* one for each frequency, and thinned if many or filled in if few */
  bool filled, shared_grid;
} table_rows;

int table_rows_make(const pbf_table *table, bool impedance, table_rows *t, arena *storage,
                    fault *f);
/* The RMS and the largest error of a model at all rows, relative to `size` and `peak`. */
void table_rows_error(const table_rows *t, const pbf *model, double *rms, double *largest);

#endif
