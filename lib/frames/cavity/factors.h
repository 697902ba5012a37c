/* The modes of a cavity or a face are products f_a f_b f_z, each factor a mode along one axis.
 * Around the axis these are 1, cos theta, sin theta, cos 2 theta and so on. Along any other they
 * are Rayleigh-Ritz modes on polynomials, with one radial set for each azimuthal order. The lower
 * ones are the cosines and Bessel functions. The upper ones carry the velocity at the ends. */
#ifndef CAVITY_FACTORS_H
#define CAVITY_FACTORS_H

#include "base/memory.h"
#include "frames/cavity/geometry.h"

/* Orthonormal modes, as sums of `terms` Legendre polynomials or Fourier terms. */
typedef struct factor {
  double low, high;
  bool periodic;
  int terms, count;
  double *eigenvalue; /* its share of k^2, rising; an azimuthal order's is in the radial factor */
  double *vector;     /* terms x count; NULL if periodic, where the terms are the modes */
} factor;

typedef struct factors {
  geometry geometry;
  factor a, z, *b;
} factors;

/* One product, by the number of its mode along each axis. */
typedef struct product_mode {
  int index[AXES];
  double eigenvalue; /* k^2 */
} product_mode;

/* The degree along an axis, or the highest order around it, that gives waves to about 1e-7. */
int factor_degree(const geometry *g, int axis, double wavenumber);
/* The arrays live in `memory`. */
int factors_solve(const geometry *g, const int degree[AXES], arena *memory, factors *fs, fault *f);

/* The factor along an axis that goes with mode number `a` of the first axis. */
static inline const factor *factor_along(const factors *fs, int axis, int a) {
  if (axis == AXIS_B) return &fs->b[fs->geometry.round ? (a + 1) / 2 : 0];
  return axis == AXIS_A ? &fs->a : &fs->z;
}

/* A product's place in an array of factors_size() with room for all. */
static inline int factors_slot(const factors *fs, const int index[AXES]) {
  return (index[AXIS_Z] * fs->b->terms + index[AXIS_B]) * fs->a.terms + index[AXIS_A];
}
static inline int factors_size(const factors *fs) {
  return fs->a.terms * fs->b->terms * fs->z.terms;
}

/* The products up to a wavenumber, and those whose slot is marked (`marked` may be NULL), by rising
 * eigenvalue. The list lives in `memory`, and is NULL if that has run out. */
product_mode *factors_list(const factors *fs, double wavenumber, const bool *marked, arena *memory,
                           int *count);

/* Each term's value at x and, unless `slope` is NULL, its derivative. */
void factor_terms(const factor *fa, double x, double *value, double *slope);
/* A mode's value from its terms' values; or the same for any other linear functional. */
double factor_mode(const factor *fa, int mode, const double *terms);

#endif
