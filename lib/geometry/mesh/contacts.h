/* Volumes that were meshed apart lie against each other without sharing their sides, so that the
 * gas has a wall where the user sees none. */
#ifndef MESH_CONTACTS_H
#define MESH_CONTACTS_H

#include "geometry/mesh/mesh.h"

/* Counts a finished mesh's pieces. Refuses volumes that touch and share only some of their nodes,
 * unless those sides are in groups, which a connection may join. Leaves a caution for other walls
 * that touch, and for volumes that hang together by nodes. */
int mesh_check_contacts(mesh *m, fault *f);

#endif
