/* The fluxes that a survey drives through a face at one impedance, and their distance from a space
 * of ports. With B = |j rho c Z / band + A|, a flux w is held as B^1/2 w, so that its square is its
 * energy. Vectors are in the eigenvectors of A, where B is diagonal. Arrays come from the arena. */
#ifndef SURFACE_FLUX_H
#define SURFACE_FLUX_H

#include "geometry/surface/select.h"

/* Columns of `rows` values each. */
typedef struct flux_columns {
  int rows, count;
  double *value;
} flux_columns;

typedef struct flux_model {
  int size, candidates;
  int unseen;             /* the first so many axes are fluxes that no mode can carry */
  double *inertia, *axes; /* the eigenvalues and eigenvectors of A */
  double *push;           /* size x candidates: the t_n / omega_n, along those axes */
  double *dynamic;        /* band^2 / (omega^2 - band^2) for a high mode; 0 for a low one */
  flux_columns drivers;   /* amplitudes of the modes, with unit energy, that drive fluxes */
  double *yield; /* for a driver that is a mode of another face, its inertia; otherwise 0 */
} flux_model;

typedef struct fluxes {
  double *root;         /* B^1/2 */
  flux_columns columns; /* orthogonal */
} fluxes;

/* The sum of t_n t_n^T / omega_n^2 over the modes above a frequency. */
int survey_inertia(const surface_survey *survey, double above, double *inertia, fault *f);
int flux_model_build(const surface_survey *survey, double band, arena *a, flux_model *model,
                     fault *f);
/* `resistance` is rho c Z / band. Fluxes with less energy than `negligible` are left out. */
int fluxes_compute(const flux_model *model, double resistance, double negligible, arena *a,
                   fluxes *result, fault *f);
/* What the best sums of the ports leave of the fluxes, as orthonormal columns with their falling
 * energies. `missed` needs room for as many columns as there are fluxes. */
int fluxes_missed(const fluxes *flux, const flux_columns *ports, flux_columns *missed,
                  double *energy, fault *f);

#endif
