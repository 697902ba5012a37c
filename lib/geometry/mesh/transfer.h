/* A field from another grid, or from a cloud of points, on the nodes of a mesh. */
#ifndef MESH_TRANSFER_H
#define MESH_TRANSFER_H

#include "geometry/mesh/arrays.h"

typedef struct foreign_field {
  element_arrays grid; /* with no elements, a cloud */
  bool on_elements;
  const double *value;
  const double *outside; /* the value beyond the grid, or NULL for that at the nearest place */
} foreign_field;

/* Gives a value for each given node, and the share of the mesh's volume that the field does not
 * cover. Refuses a field that seems to be in another unit or place. */
int mesh_transfer(const mesh *m, const foreign_field *field, double *value, double *uncovered,
                  fault *f);

#endif
