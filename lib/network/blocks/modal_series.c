#include "network/blocks/modal_series.h"

#include "base/lanes.h"
#include "base/linalg/dense.h"

#define RATIO 0.1    /* of band^2 to omega^2, for the first mode of the series */
#define FARTHEST 0.6 /* the most that |z| may be of that omega^2 */
enum { TERMS = 12, FEWEST_ENTRIES = 1024, MODES_AT_ONCE = 128 };

void modal_series_start(modal_series *m, double band, arena *memory) {
  int low = 0;
  while (low < m->modes && RATIO * square(m->omega[low]) <= square(band)) low++;
  m->low = m->modes;
  if (band == 0 || at(0, m->inputs, m->outputs) < FEWEST_ENTRIES || m->modes < 2 * (low + TERMS))
    return;
  m->low = low;
  m->coefficient = SCRATCH(memory, double, at(0, TERMS * m->inputs, padded(m->outputs)));
  m->left = SCRATCH(memory, double, at(0, imax(2 * low, MODES_AT_ONCE), padded(m->outputs)));
  m->right = SCRATCH(memory, double, at(0, imax(low, MODES_AT_ONCE), m->inputs));
}

bool modal_series_holds(const modal_series *m, cplx z) {
  return m->low < m->modes && abs2(z) <= square(FARTHEST * square(m->omega[m->low]));
}

static void transpose_inputs(const modal_series *m, int first, int count) {
  for (int j = 0; j < m->inputs; j++)
    for (int n = 0; n < count; n++)
      m->right[at(n, j, count)] = m->b[at(j, first + n, padded(m->inputs))];
}

/* The series is in z over omega^2 of its first mode. Higher modes need fewer terms. */
static void add_modes(const modal_series *m, int first, int count) {
  int rows = padded(m->outputs);
  double unit = square(m->omega[m->low]), ratio = RATIO * unit / square(m->omega[first]);
  transpose_inputs(m, first, count);
  for (int k = 0; k < TERMS && pow(ratio, k) > pow(RATIO, TERMS + 1); k++) {
    for (int n = 0; n < count; n++) {
      double omega2 = square(m->omega[first + n]), factor = pow(unit / omega2, k) / omega2;
      for (int i = 0; i < rows; i++)
        m->left[at(i, n, rows)] = factor * m->c[at(i, first + n, rows)];
    }
    dense_multiply_within(rows, m->inputs, count, 1, m->left, rows, m->right, count, 1,
                          m->coefficient + at(0, k, rows), TERMS * rows);
  }
}

HOT_LOOP static void sum_powers(const modal_series *m, const cplx *power, int rows, cplx *g) {
  int height = padded(m->outputs);
  for (int j = 0; j < m->inputs; j++)
    for (int row = 0; row < m->outputs; row += LANES) {
      const double *coefficient = m->coefficient + at(row, TERMS * j, height);
      lanes real = {0}, imag = {0};
      for (int k = TERMS - 1; k >= 0; k--) {
        real += creal(power[k]) * LANES_AT(coefficient + at(0, k, height));
        imag += cimag(power[k]) * LANES_AT(coefficient + at(0, k, height));
      }
      for (int i = 0; i < imin(LANES, m->outputs - row); i++)
        g[at(row + i, j, rows)] = make_cplx(real[i], imag[i]);
    }
}

void modal_series_sum(modal_series *m, cplx z, bool squared, const double *weight, int rows,
                      cplx *g) {
  if (!m->summed) {
    for (int n = m->low; n < m->modes; n += MODES_AT_ONCE)
      add_modes(m, n, imin(MODES_AT_ONCE, m->modes - n));
    transpose_inputs(m, 0, m->low);
    m->summed = true;
  }
  double unit = square(m->omega[m->low]);
  cplx power[TERMS] = {1};
  for (int k = 1; k < TERMS; k++) power[k] = -z / unit * power[k - 1];
  for (int k = TERMS - 1; squared && k >= 0; k--) power[k] = k ? k / unit * power[k - 1] : 0;
  sum_powers(m, power, rows, g);
  for (int n = 0; n < m->low; n++)
    for (int i = 0; i < m->outputs; i++)
      for (int part = 0; part < 2; part++)
        m->left[2 * at(i, n, m->outputs) + part] =
            weight[part * m->modes + n] * m->c[at(i, n, padded(m->outputs))];
  dense_multiply_within(2 * m->outputs, m->inputs, m->low, 1, m->left, 2 * m->outputs, m->right,
                        m->low, 1, (double *)g, 2 * rows);
}
