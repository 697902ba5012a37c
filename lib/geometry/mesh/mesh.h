/* A mesh of triangles in a plane x, y or z = constant, or of tetrahedra, straight or curved, with
 * its physical groups. It is immutable and shared once mesh_finish has accepted it. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "base/memory.h"
#include "base/numbers.h"
#include "geometry/mesh/box_tree.h"
#include "geometry/mesh/corners.h"
#include "geometry/mesh/simplex.h"

enum {
  MESH_MOST_NODES = 20000000,
  MESH_MOST_ELEMENTS = 20000000,
  MESH_MOST_GROUPS = 10000,
  MESH_MOST_FIELDS = 64,
  MESH_LONGEST_NAME = 255,
  MESH_MOST_CAUTIONS = 32,
  MESH_LONGEST_CAUTION = 511
};

/* A length in metres above this comes from a wrong scale, and would overflow. */
#define MESH_LONGEST 1e9

/* Flat sides cut inside a curved wall, so a point this share of a cell outside still counts. */
#define MESH_SLACK 0.1

/* A node of a meridian is on its axis within this share of the size of the mesh. */
#define MESH_ON_AXIS 1e-7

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
  int count, capacity;
  mesh_group *group;
} mesh_groups;

typedef struct mesh_field {
  char *name;
  int components;
  bool on_elements;
  double *value; /* one a given node or element, NaN where it has none; NULL unless it is scalar */
} mesh_field;

typedef struct mesh {
  refcount owners;
  int dimension, order; /* order 2 has curved cells */
  int node_count, node_capacity, cell_count, cell_nodes;
  double *node; /* x, y, z in metres; some may belong to no cell */
  int *cell;
  /* The last nodes were not given, but added in dividing elements or cutting the mesh. A field has
   * on each the mean of its values on two given nodes. */
  int added_count, added_capacity;
  int *parent;
  mesh_groups regions;    /* of cells */
  mesh_groups boundaries; /* of sides on the wall; empty if the group lies inside the mesh */
  /* Each name is a warning. It lapses when its members, if it has any, are sides of coupled faces.
   */
  mesh_groups cautions;
  int piece_count; /* that shared no node before any cut; 0 if not known */
  bool may_fold; /* its cells come from dividing elements, which may be thinner than their twist */
  int radial;    /* of a meridian, as girth takes it; otherwise 0 */
  /* Only in a mesh as it was given. */
  int element_count;
  int *element;          /* of each cell: the element that it is a part of */
  mesh_groups interiors; /* for each boundary, the lower of each pair of its sides between cells */
  int field_count;
  mesh_field *field;
  /* From mesh_finish. */
  int normal;    /* the axis along which a plane mesh is flat */
  double folded; /* about the share of the volume that thin cells cover twice */
  int wall_count;
  int *wall;   /* the sides that no other cell shares */
  int *across; /* of each side: the same side of the next cell, or -1 */
  box3 bounds;
  box_tree tree; /* of the cells */
} mesh;

/* Empty, with one owner; NULL without memory. */
mesh *mesh_new(void);
/* Refuses flat, inverted and overlapping cells, then finds the wall and prepares searches. */
int mesh_finish(mesh *m, fault *f);
/* Fills an empty mesh with the cells and groups of another, but does not finish it. */
int mesh_copy(const mesh *from, mesh *to, fault *f);
const mesh *mesh_retain(const mesh *m);
void mesh_release(const mesh *m);

static inline const double *mesh_node(const mesh *m, int node) { return m->node + at(0, node, 3); }
static inline const int *mesh_cell_nodes(const mesh *m, int cell) {
  return m->cell + at(0, cell, m->cell_nodes);
}

static inline int mesh_given_nodes(const mesh *m) { return m->node_count - m->added_count; }
/* The given node of which a corner is a copy or an image. */
static inline int mesh_given_corner(const mesh *m, int node) {
  return node < mesh_given_nodes(m) ? node : m->parent[at(0, node - mesh_given_nodes(m), 2)];
}
int mesh_add_node(mesh *m, const double point[3], int first, int second, int *node, fault *f);
/* A field that has values on the given nodes, at any node; and at a place, as mesh_interpolate. */
double mesh_node_value(const mesh *m, const double *given, int node);
double mesh_field_value(const mesh *m, const double *value, bool on_cells, int cell,
                        const double lambda[4]);
/* Values on all the nodes, `width` a node, from those on the given ones; NULL without memory. */
double *mesh_extend(const mesh *m, int width, const double *given);

simplex mesh_cell(const mesh *m, int cell);
simplex mesh_side(const mesh *m, int side);
/* The place in its cell of a place on a side. */
void side_place(int dimension, int side, const double on_side[4], double lambda[4]);
/* Its item is the side. */
corner_set mesh_side_corners(const mesh *m, int side);
/* Which way from a side, with its corners in rising order, its cell lies. */
bool mesh_lies_above(const mesh *m, const corner_set *side);
/* The axis of a meridian, and the sign of its radial coordinate. */
static inline int mesh_axis(const mesh *m) { return 4 - m->radial - m->normal; }
static inline double mesh_side_of_axis(const mesh *m) {
  return copysign(1, m->bounds.low[m->radial - 1] + m->bounds.high[m->radial - 1]);
}
/* Moves a point into the plane of a plane mesh, or about the axis into a meridian. */
static inline void mesh_flatten(const mesh *m, double point[3]) {
  if (m->radial)
    point[m->radial - 1] = mesh_side_of_axis(m) * hypot(point[m->radial - 1], point[m->normal]);
  if (m->dimension == 2) point[m->normal] = m->bounds.low[m->normal];
}
/* Interpolates values on the nodes, `stride` apart, keeping within the range of the cell's own. */
double mesh_interpolate(const mesh *m, int cell, const double lambda[4], const double *value,
                        int stride);

/* The mean of its corners. */
void mesh_centre(const mesh *m, int cell, double centre[3]);
/* Names a cell in a message, by its position. */
void mesh_blame_cell(const mesh *m, int cell, fault *f);

int mesh_caution(mesh *m, int count, const int *side, fault *f, const char *format, ...)
    PRINTF_LIKE(5, 6);

/* Copies the name and the members. */
int groups_add(mesh_groups *groups, int tag, const char *name, int count, const int *member,
               fault *f);
/* Adds to a list for a message. A list that is full ends in "...". */
void list_name(char *list, size_t size, const char *name);
/* The group of this name or else this number, or -1. */
int groups_find(const mesh_groups *groups, const char *name);
/* The same for a group of cells, with a message that lists those there are. */
int mesh_find_region(const mesh *m, const char *name, const mesh_group **region, fault *f);
/* A scalar field that covers every cell. */
int mesh_find_field(const mesh *m, const char *name, const mesh_field **field, fault *f);
/* Its values on the given nodes. A node takes the mean of the elements about it, by their sizes.
 * One that no cell uses takes the value of one that is in use, if it has none. */
int mesh_field_on_nodes(const mesh *m, const mesh_field *field, double *value, fault *f);

#endif
