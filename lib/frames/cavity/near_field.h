/* What a finite list of modes misses of the field around a small source, whose series converges
 * slowly. By Ewald's split, 1 / k^2 = exp(-k^2 t0) / k^2 + the integral of exp(-k^2 t) up to t0.
 * The list holds all of the first part, and diffusion.h gives the second, so the missing static
 * response C1 is known, and likewise the next Krylov term C2. They are restored by two functions
 * for each source: a soft one at the top of the list, k^2 = K, with the static response K C2, and a
 * stiff one with the rest. Among patches these are symmetric and positive, so the basis stays
 * passive. */
#ifndef CAVITY_NEAR_FIELD_H
#define CAVITY_NEAR_FIELD_H

#include "frames/cavity/diffusion.h"
#include "frames/cavity/expansion.h"

/* Starts as {0}, which has no sources. It borrows the expansion's modes. */
typedef struct near_field {
  arena memory;
  geometry *geometry;
  int count, patches; /* of sources, the patches first */
  int *column;
  site *site;
  emitter *emitter;
  double spread, pole[2]; /* sqrt(2 t0), and k^2 of the soft and of the stiff functions */
  double *load;           /* modes x count: the sources' traces */
  double *residual[2];    /* columns x count: the soft and the stiff static response */
  double *mix[2];         /* count x count: each function, as a sum of those responses */
  double *trace;          /* 2 count x columns, the soft functions first */
} near_field;

/* Finds the residuals. It leaves no sources where diffusion is no guide. */
int near_field_measure(const cavity_task *task, const expansion *e, near_field *near, fault *f);
/* Makes the functions of the sources whose columns are chosen, and forgets the rest. */
int near_field_finish(const cavity_task *task, int modes, const bool *chosen, near_field *near,
                      fault *f);
void near_field_free(near_field *near);

/* From the 2 count amplitudes of its functions, finds the 2 count strengths for near_field_at, and
 * adds their share to the amplitudes of the modes. */
void near_field_expand(const near_field *near, const expansion *e, const cplx *amplitude,
                       cplx *strength, cplx *modal);
/* Adds the short-range part to a value and its gradient. */
void near_field_at(const near_field *near, const cplx *strength, const double q[AXES], cplx *value,
                   cplx gradient[3]);

#endif
