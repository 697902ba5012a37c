/* Meshes of a rectangle or a box, as MSH 2.2 text. The boundary groups are "in" (1, at x = 0),
 * "out" (2) and "bottom" (3, at y = 0). The cells are in "all" (10), and again in "left" (11) or
 * "right" (12). The node data "x" is the first coordinate. */
#ifndef SUPPORT_BOX_MESH_H
#define SUPPORT_BOX_MESH_H

#include "ducts.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct box_mesh {
  int cells[3]; /* along each axis; 0 along z for a plane mesh */
  double size[3];
  bool curved;
  int copies;                    /* more boxes, apart along y */
  uint64_t shuffle;              /* seeds another numbering of nodes and corners, unless 0 */
  void (*warp)(double point[3]); /* may be NULL */
} box_mesh;

/* The caller frees the text. */
char *box_mesh_text(const box_mesh *box);
/* The mesh, read from a file and full of air. */
thf_mesh *box_mesh_read(rig *r, const box_mesh *box);
/* Takes the mesh. */
void rig_mesh(rig *r, const char *name, thf_mesh *m, int order);
/* Its direction is x. */
thf_site *rig_point_in_space(rig *r, const char *subdomain, double x, double y, double z);
thf_site *rig_region(rig *r, const char *subdomain, const char *name);

enum { PATH_SIZE = 512 };
/* Makes an empty file, which the caller removes. */
void temporary_file(char path[PATH_SIZE]);
void write_file(const char *path, const char *bytes, size_t size);

#endif
