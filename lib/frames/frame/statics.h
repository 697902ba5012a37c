/* Static responses in place of high modes. Of a long list of modes, the low ones are kept as they
 * are. The rest are replaced by their static responses to the loads, K^-1 f, and the further Krylov
 * terms (K^-1 M)^j K^-1 f, orthogonalised and diagonalised. With the lowest replaced mode at omega,
 * each term cuts the error of the field in the band by about (band / omega)^2 / 4. */
#ifndef FRAME_STATICS_H
#define FRAME_STATICS_H

#include "base/krylov/subspace.h"
#include "base/memory.h"
#include "base/numbers.h"

/* Block Lanczos in the energy norm, for every kind of frame. The frame puts each term in the block,
 * with the weight that it has in the responses at the edge of the band, so the SVD of the block
 * drops just the directions that no longer matter. It starts with its first three members. */
typedef struct series {
  subspace space;    /* its metric is the stiffness */
  int most;          /* the size that the space may reach; 0 for no limit */
  double negligible; /* energy */
  int width;
  double *block, *spare;             /* n x the widest block */
  double *gram, *transform, *energy; /* of the block; energy is each column's x^T K x */
  arena memory;
} series;

int series_allocate(series *s, int widest, fault *f);
void series_free(series *s);

static inline double *series_column(const series *s, double *block, int j) {
  return block + at(0, j, s->space.n);
}

static inline int series_room(const series *s) {
  return imax(0, (s->most > 0 ? imin(s->most, s->space.n) : s->space.n) - s->space.size);
}

/* Adds block x transform, of `rank` columns, to the space. */
int series_append(series *s, int rank, fault *f);
/* Adds the directions of the block that are new and matter, and leaves just those in it. `dropped`
 * is the energy of the strongest of the others. */
int series_extend(series *s, double *dropped, fault *f);
/* Rayleigh-Ritz on the space from its column `first` on: functions of unit mass, by rising omega.
 * They take the place of the space, so this ends the series. The caller frees *shape. */
int series_diagonalise(series *s, linear_map mass, int first, double *omega, double **shape,
                       fault *f);

/* The omega of a function with unit energy and this mass. One whose mass is lost in rounding,
 * beside the `most` that any has, is so stiff that only its static response counts, which stays
 * exact. */
static inline double ritz_frequency(double mass, double most) {
  return 1 / sqrt(fmax(mass, 1e-15 * most));
}

/* The series for a frame that lists its modes. */
typedef struct statics_problem {
  int count;           /* modes to replace */
  const double *omega; /* theirs, positive */
  int loads;
  const double *load; /* count x loads: the traces of the sources on them */
  double band;        /* in rad/s; well below every omega, unless `most` is set */
  double tolerance;   /* of the replaced part of each load's response, in the energy norm */
  int most;           /* the most functions to return; 0 for no limit */
} statics_problem;

/* The caller frees both arrays. */
typedef struct statics {
  int size;
  double error;        /* the largest relative part of a response that was left out */
  double *omega;       /* rising */
  double *combination; /* count x size: each new function, as a sum of the replaced modes */
} statics;

int statics_compute(const statics_problem *problem, statics *result, fault *f);

#endif
