/* The sum over modes of c_n b_n^T / (z + omega_n^2), for a subdomain with many inputs and outputs.
 * The modes far above the band are summed once, as the power series
 *     sum over k of (-z)^k (sum over n of c_n b_n^T / omega_n^(2k + 2)),
 * whose error in the band is below 1e-12 of their part. The others take one matrix product. */
#ifndef BLOCKS_MODAL_SERIES_H
#define BLOCKS_MODAL_SERIES_H

#include "base/memory.h"
#include "base/numbers.h"

/* The caller sets all up to `c`, which it lends. */
typedef struct modal_series {
  int inputs, outputs, modes;
  const double *omega;
  const double *b, *c; /* the traces of each mode in turn, padded */
  int low;             /* the modes that are not in the series: all, where it would not pay */
  bool summed;
  double *coefficient; /* by input, then by power, then by output */
  double *left, *right;
} modal_series;

/* Only allocates. The series is summed at its first use, which many blocks never have. */
void modal_series_start(modal_series *m, double band, arena *memory);
/* Whether it serves at z: to about 2.5 times the band, by when its error has risen to 1e-3. */
bool modal_series_holds(const modal_series *m, cplx z);
/* Writes the sum, or with `squared` that with (z + omega_n^2)^2, in columns that are `rows` apart.
 * The caller gives the weights of the low modes, whose imaginary parts are `modes` further on. */
void modal_series_sum(modal_series *m, cplx z, bool squared, const double *weight, int rows,
                      cplx *g);

#endif
