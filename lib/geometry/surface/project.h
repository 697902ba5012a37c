/* Carries surface modes from one face to another. Each becomes its orthogonal projection on the
 * functions of the other face, integrated by one quadrature on the first. Both sides then see the
 * same integrals, so a pressure that is continuous has no jump on any mode, and nothing locks for
 * want of a common mesh. Where the other face is larger, the modes are zero on the rest of it. */
#ifndef SURFACE_PROJECT_H
#define SURFACE_PROJECT_H

#include "geometry/surface/space.h"

/* A face and its functions: a mesh's trace space, or else analytic modes. It owns all three. */
typedef struct surface_side {
  face face;
  const trace_space *space;
  const surface_modes *modes;
} surface_side;

void surface_side_free(surface_side *side);

/* `rule` is a quadrature on the modes' own face, and `shift` takes its points to the side's. */
int surface_project(const surface_modes *modes, const face *rule, const double shift[3],
                    const surface_side *side, const surface_modes **projected, fault *f);

/* Where rho c varies, the flux of a local impedance is g p / (rho c Z), with rho c its mean and
 * g = mean / local. This gives the functions g K_k, combined in order so that their products
 * weighted by 1 / g are delta_jk. Then p_k = rho c Z w_k holds exactly. g is given at each point of
 * the side's face. */
int surface_weigh(const surface_modes *modes, const surface_side *side, const double *g,
                  const surface_modes **weighted, fault *f);

#endif
