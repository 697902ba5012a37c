/* A mode's field on a whole machine, in the machine's own coordinates. */
#ifndef MODES_MACHINE_H
#define MODES_MACHINE_H

#include "analyses/modes/spectrum.h"

/* The copy after this one that is drawn with it, as those of a mesh are; or -1. */
int machine_next_piece(const network *net, int index);

/* As spectrum_shape at points. With `whole`, each may lie in any of the pieces from `index` on.
 * With `lenient`, one that lies outside gets NaN. */
int machine_shape(const spectrum *sp, int m, int index, bool whole, bool lenient, int count,
                  const double *points, cplx *pressure, cplx *velocity, fault *f);
/* Turns complex vectors about the z axis. */
void turn_velocities(double angle, int count, cplx *velocity);

/* The |m| with most of the energy, where the next sector holds the field times e^(2 pi i m / N).
 * Without sectors it is that of the axisymmetric meshes, or -1 without those either. */
int machine_order(const spectrum *sp, int m, int *order, fault *f);

/* As spectrum_solve, with every azimuthal order of a network's axisymmetric meshes. */
int spectrum_solve_revolved(network *net, const window *w, bool may_narrow, spectrum *sp, fault *f);

#endif
