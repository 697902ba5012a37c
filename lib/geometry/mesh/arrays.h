/* A mesh from arrays in memory, whose elements have VTK's types and node order. */
#ifndef MESH_ARRAYS_H
#define MESH_ARRAYS_H

#include "geometry/mesh/element.h"
#include "geometry/mesh/mesh.h"

/* It borrows its arrays. */
typedef struct element_arrays {
  int node_count;
  const double *point; /* x, y, z of each node */
  int count;
  const int *type;
  const int *node; /* of one element after another */
} element_arrays;

/* Checks the counts, the points, the types and the nodes. */
int element_arrays_check(const element_arrays *a, fault *f);

/* Element e is in the group name[group[e]], whose number is group[e] + 1, or with -1 in none.
 * `group` may be NULL. The caller releases the mesh. */
int mesh_of_arrays(const element_arrays *a, const int *group, int group_count,
                   const char *const *name, const mesh **result, fault *f);

#endif
