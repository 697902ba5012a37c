/* A plane mesh as the meridian of a body of revolution, about an axis from 0 to 2 for x, y or z. */
#ifndef MESH_MERIDIAN_H
#define MESH_MERIDIAN_H

#include "geometry/mesh/mesh.h"

/* The axis must lie in the mesh's plane, and not cross the mesh. Gives what `radial` is then. */
int mesh_check_meridian(const mesh *m, int axis, int *radial, fault *f);
/* The mesh, with no fields, as that meridian. */
int mesh_revolve(const mesh *m, int axis, const mesh **result, fault *f);

#endif
