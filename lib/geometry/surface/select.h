/* The choice of the few ports that carry the flux through a face, among many candidate modes.
 *
 * A survey lists the modes of the subdomains behind the face, with their projections t_n on the
 * candidates. Its high modes respond statically, with the inertia A = sum of t_n t_n^T / omega_n^2.
 * A low mode, or a source, presses on the face with some d, and drives the flux
 *     w = (rho c Z / s + A)^-1 d.
 * An error e in w moves an eigenvalue by e^T (rho c Z / s + A) e, relative to the mode's energy.
 * The ports keep that within the tolerance for every d, and for every Z from 0 to infinity. */
#ifndef SURFACE_SELECT_H
#define SURFACE_SELECT_H

#include "geometry/surface/surface.h"

/* A site that emits, a surface mode of another face, or a site that is only read. */
typedef enum source_kind { SOURCE_SITE, SOURCE_FACE, SOURCE_SENSOR } source_kind;

typedef struct surface_survey {
  int size, candidates, sources;
  double *omega;
  double *trace;  /* size x candidates */
  double *source; /* size x sources: the traces of the subdomains' other terminals */
  source_kind *kind;
} surface_survey;

typedef struct selection_request {
  const double *wavenumber; /* of each candidate */
  int kept;                 /* the first so many candidates are ports in any case */
  int most;                 /* if positive, the tolerance is eased to come down to so many ports */
  int coarse; /* the first so many are a coarser set, from which the error is estimated */
  const double *unresolved; /* inertia that the survey lacks (candidates x candidates); or NULL */
  double band, tolerance;
  double impedance; /* rho c; or 0 at a plain interface, where Z is always 0 */
} selection_request;

/* The caller frees the array. */
typedef struct selection {
  int count;
  double *coefficient; /* candidates x count, with orthonormal columns */
  surface_quality quality;
} selection;

int surface_select(const surface_survey *survey, const selection_request *request,
                   selection *result, fault *f);

/* Laurent's selection algorithm, on the projections (count x fields) of some fields on the modes.
 * Each left singular vector whose sigma^2 is above the tolerance marks its largest components as
 * `needed`, until no more than tolerance / sigma^2 of it is left out. Modes of one wavenumber are
 * marked together. */
int surface_mark_needed(int count, int fields, const double *projections, const double *wavenumber,
                        double tolerance, bool *needed, fault *f);

/* A plain interface locks if it constrains a flux that only modes in the band can carry. Given the
 * traces of the final bases on the ports, this keeps the sums of ports for which the modes above
 * the band hold at least a twentieth of the inertia that they hold in the survey. */
int surface_unlock(const surface_survey *final, const surface_survey *survey, double band,
                   selection *result, fault *f);

#endif
