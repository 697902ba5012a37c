/* The elements and groups of a file as they come, before it is known which are the cells. */
#ifndef MESH_DRAFT_H
#define MESH_DRAFT_H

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

/* What there is of one dimension. */
typedef struct draft_layer {
  int order; /* of every element */
  int count, capacity;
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

int draft_add_element(draft *d, int dimension, int order, const int *node, int tag_count,
                      const int *tag, fault *f);
int draft_add_name(draft *d, int dimension, int tag, const char *text, fault *f);
/* Gives a mesh that has its nodes its cells and groups, and finishes it. An element that is listed
 * more than once, as version 2.2 does for each of its groups, counts once. */
int draft_complete(draft *d, mesh *m, fault *f);
void draft_free(draft *d);

#endif
