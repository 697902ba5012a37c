/* Where a point lies in a mesh. Its coordinate normal to a plane mesh is ignored. */
#ifndef MESH_LOCATE_H
#define MESH_LOCATE_H

#include "geometry/mesh/mesh.h"

/* Receives a place in a cell, and its weight. */
typedef void (*place_visitor)(void *context, int cell, const double lambda[4], double weight);

/* Visits each cell that touches the point, weighted by the share of a small ball about the point
 * that lies in it. A sum over them does not depend on the numbering, even on a side, an edge or a
 * corner. A point within MESH_SLACK outside is moved onto the wall. */
int mesh_locate(const mesh *m, const double point[3], place_visitor visit, void *context, fault *f);

/* The fault for what lies outside, with the mesh's extent and a hint at its scale. */
int mesh_refuse_outside(const mesh *m, const char *what, const double point[3], fault *f);

/* Moves a point that is on the wall, to within a quarter of a side, exactly onto it. */
bool mesh_snap_to_wall(const mesh *m, double point[3]);

#endif
