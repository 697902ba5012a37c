/* Surfaces inside a mesh. To make one a wall of no thickness, each node on it is repeated once for
 * each set of the cells around it that the surface parts. So the nodes of a free edge stay shared.
 */
#ifndef MESH_INTERIOR_H
#define MESH_INTERIOR_H

#include "geometry/mesh/mesh.h"

typedef enum interior_kind { INTERIOR_UNSET, INTERIOR_WALL, INTERIOR_LABEL } interior_kind;

/* The position among the boundaries of a group that has sides inside the mesh. */
int mesh_find_interior(const mesh *m, const char *name, int *group, fault *f);

/* The mesh with its interior surfaces as `kind` has them, one for each boundary group. It has the
 * same cells, in the same order, and no fields. A wall GROUP gives the boundaries GROUP.front and
 * GROUP.back; the front is the side on which `density`, one a cell, is higher. A surface that is
 * unset leaves a caution. */
int mesh_cut(const mesh *m, const interior_kind *kind, const double *density, const mesh **result,
             fault *f);

#endif
