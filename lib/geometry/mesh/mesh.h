/* A mesh of triangles in a plane z = constant, or of tetrahedra, straight or curved, with its
 * physical groups. It is immutable and shared once mesh_finish has accepted it. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "base/memory.h"
#include "base/numbers.h"
#include "geometry/mesh/box_tree.h"
#include "geometry/mesh/simplex.h"

enum {
  MESH_MOST_NODES = 20000000,
  MESH_MOST_ELEMENTS = 20000000,
  MESH_MOST_GROUPS = 10000,
  MESH_MOST_FIELDS = 64,
  MESH_LONGEST_NAME = 255
};

/* Flat sides cut inside a curved wall, so a point this share of a cell outside still counts. */
#define MESH_SLACK 0.1

/* Side 4 c + k is the side of cell c opposite its corner k. */
static inline int side_cell(int side) { return side / 4; }
static inline int side_corner(int side) { return side % 4; }

typedef struct mesh_group {
  int tag;
  char *name; /* its number as text, if the file gives it no name */
  int count;
  int *member; /* rising */
} mesh_group;

typedef struct mesh_groups {
  int count;
  mesh_group *group;
} mesh_groups;

typedef struct mesh_field {
  char *name;
  int components;
  double *value; /* one a node, NaN where the file has none; NULL unless it has one component */
} mesh_field;

typedef struct mesh {
  refcount owners;
  int dimension, order; /* order 2 has curved cells */
  int node_count, cell_count, cell_nodes;
  double *node; /* x, y, z in metres, by rising tag; some may belong to no cell */
  int *cell;
  mesh_groups regions;    /* of cells */
  mesh_groups boundaries; /* of sides on the wall; empty if the group lies inside the mesh */
  int field_count;
  mesh_field *field;
  /* From mesh_finish. */
  int wall_count;
  int *wall; /* the sides that no other cell shares */
  box3 bounds;
  box_tree tree; /* of the cells */
} mesh;

/* Empty, with one owner; NULL without memory. */
mesh *mesh_new(void);
/* Refuses flat, inverted and overlapping cells, then finds the wall and prepares searches. The wall
 * is sorted by its corners, for mesh_find_wall. */
int mesh_finish(mesh *m, fault *f);
const mesh *mesh_retain(const mesh *m);
void mesh_release(const mesh *m);

static inline const double *mesh_node(const mesh *m, int node) { return m->node + at(0, node, 3); }
static inline const int *mesh_cell_nodes(const mesh *m, int cell) {
  return m->cell + at(0, cell, m->cell_nodes);
}

simplex mesh_cell(const mesh *m, int cell);
simplex mesh_side(const mesh *m, int side);
/* The place in its cell of a place on a side. */
void side_place(int dimension, int side, const double on_side[4], double lambda[4]);
/* The side of the wall with these `dimension` corners in any order, or -1. */
int mesh_find_wall(const mesh *m, const int *corner);
/* Interpolates values on the nodes, `stride` apart, keeping within the range of the cell's own. */
double mesh_interpolate(const mesh *m, int cell, const double lambda[4], const double *value,
                        int stride);

/* The mean of its corners. */
void mesh_centre(const mesh *m, int cell, double centre[3]);
/* Names a cell in a message, by its position. */
void mesh_blame_cell(const mesh *m, int cell, fault *f);

/* The group of this name or else this number, or -1. */
int groups_find(const mesh_groups *groups, const char *name);
/* The same for a group of cells, with a message that lists those there are. */
int mesh_find_region(const mesh *m, const char *name, const mesh_group **region, fault *f);
/* The values of a scalar field that covers every cell. */
int mesh_find_field(const mesh *m, const char *name, const double **value, fault *f);

#endif
