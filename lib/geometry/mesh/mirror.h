/* A mesh together with its image in a plane of its wall. */
#ifndef MESH_MIRROR_H
#define MESH_MIRROR_H

#include "geometry/mesh/mesh.h"

/* `plane` names the boundary group that is the mirror, and ends up empty. The image's cells follow
 * the mesh's own, and its nodes are added ones, so a field on the half holds on the whole. Each
 * group takes in its image, but the image of `cut`, unless that is NULL, is a last group
 * "CUT.image". */
int mesh_mirror(const mesh *m, const char *plane, const char *cut, const mesh **result, fault *f);

#endif
