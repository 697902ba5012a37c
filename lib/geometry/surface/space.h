/* The trace on a mesh's face of its finite elements: continuous Lagrange functions N_i of the
 * face's order. A space is immutable and shared, and does not borrow the face. */
#ifndef SURFACE_SPACE_H
#define SURFACE_SPACE_H

#include "base/linalg/sparse.h"
#include "geometry/mesh/nearest.h"
#include "geometry/mesh/simplex.h"
#include "geometry/surface/surface.h"

typedef struct trace_space {
  refcount owners;
  int size, dimension, order, cell_count, radial;
  int cell_size; /* the functions on each cell */
  simplex *cell;
  int *unknown;  /* cell_size x cell_count */
  double *place; /* size x 3: where each function is 1 */
  item_finder finder;
} trace_space;

int trace_space_new(const face *fc, const trace_space **space, fault *f);
void trace_space_release(const trace_space *space);

/* The place on the face nearest to a point: its cell and its coordinates there. */
int trace_space_locate(const trace_space *space, const double *point, double lambda[4]);
/* The values of the N_i at the nearest places to some points: size x points. */
int trace_space_sample(const trace_space *space, int points, const double *point, sparse *values,
                       fault *f);
/* The integral of N N^T by the face's own quadrature, and that of grad N . grad N^T. */
int trace_space_mass(const trace_space *space, const face *fc, sparse *mass, fault *f);
int trace_space_stiffness(const trace_space *space, sparse *stiffness, fault *f);
/* A Gauss rule of `across` points each way on every cell, up to TRACE_RULE_POINTS. Of the face it
 * fills count, point and weight. */
enum { TRACE_RULE_POINTS = 16 };
int trace_space_rule(const trace_space *space, int across, face *rule, fault *f);

/* Surface modes with these values (size x count) at the nodes. The caller sets their wavenumbers.
 */
int trace_space_modes(const trace_space *space, int count, const double *value,
                      surface_modes **modes, fault *f);

#endif
