/* Gmsh's MSH files of versions 2.2, 4.0 and 4.1, text or binary of either byte order. The cells are
 * the elements of the highest dimension. Elements that are in no physical group make up group 0. */
#ifndef MESH_GMSH_H
#define MESH_GMSH_H

#include "geometry/mesh/mesh.h"

/* `scale` is the file's unit of length in metres. The caller releases the mesh. */
int gmsh_read(const char *path, double scale, const mesh **result, fault *f);
/* The same from `size` bytes and the NUL that must follow them. */
int gmsh_parse(const char *bytes, size_t size, double scale, const mesh **result, fault *f);

#endif
