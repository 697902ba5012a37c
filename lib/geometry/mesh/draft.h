/* The elements and groups of a file as they come, before it is known which are the cells. */
#ifndef MESH_DRAFT_H
#define MESH_DRAFT_H

#include "geometry/mesh/element.h"
#include "geometry/mesh/mesh.h"

/* The tag of elements that the file puts in no group. They become group 0 unless it has one. */
enum { NO_GROUP = -1 };

typedef struct membership {
  int tag, element;
} membership;

typedef struct group_name {
  int tag;
  char *text;
} group_name;

typedef struct draft_element {
  const element_type *type;
  int64_t tag;
  int first; /* of its nodes, in the layer's */
  int index; /* from draft_complete, for a cell: its place among the mesh's elements */
} draft_element;

/* What there is of one dimension. */
typedef struct draft_layer {
  int count, capacity;
  draft_element *element;
  int node_count, node_capacity;
  int *node;
  int member_count, member_capacity;
  membership *member;
  int name_count, name_capacity;
  group_name *name;
} draft_layer;

/* Starts as {0}. */
typedef struct draft {
  draft_layer layer[4];
} draft;

int draft_add_element(draft *d, const element_type *type, int64_t tag, const int *node,
                      int group_count, const int *group, fault *f);
int draft_add_name(draft *d, int dimension, int tag, const char *text, fault *f);
/* Gives a mesh that has its nodes its cells and groups, finishes it, and checks its contacts. An
 * element that is listed more than once, as version 2.2 does for each of its groups, counts once.
 */
int draft_complete(draft *d, mesh *m, fault *f);
void draft_free(draft *d);

#endif
