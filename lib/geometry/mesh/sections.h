/* The sections of an MSH file that hold nodes and elements, in both versions. */
#ifndef MESH_SECTIONS_H
#define MESH_SECTIONS_H

#include "geometry/mesh/draft.h"
#include "geometry/mesh/scanner.h"

enum { ENTITY_MOST_GROUPS = 64, MOST_ENTITIES = 1000000 };

typedef struct tagged_node {
  int64_t tag;
  double point[3];
} tagged_node;

/* A point, curve, surface or volume of version 4.1, through which elements are in groups. */
typedef struct entity {
  int dimension, tag;
  int group_count;
  const int *group;
} entity;

typedef struct msh_file {
  scanner scan;
  int version; /* 2 or 4 */
  bool binary;
  int node_count, element_count;
  tagged_node *node; /* by rising tag */
  int entity_count, entity_capacity;
  entity *entity; /* sorted */
  arena scratch;
  draft draft;
} msh_file;

void msh_read_entities(msh_file *file, bool partitioned);
/* Version 2.2 says by the section's name that nodes have parametric coordinates. */
void msh_read_nodes(msh_file *file, bool parametric);
void msh_read_elements(msh_file *file);
/* The index of the node with this tag, or -1. */
int msh_find_node(const msh_file *file, int64_t tag);

#endif
