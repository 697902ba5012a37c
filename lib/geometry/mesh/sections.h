/* The sections of an MSH file in versions 2.2, 4.0 and 4.1. */
#ifndef MESH_SECTIONS_H
#define MESH_SECTIONS_H

#include "geometry/mesh/draft.h"
#include "geometry/mesh/scanner.h"

enum { ENTITY_MOST_GROUPS = 64, MOST_ENTITIES = 1000000, MOST_PARTITIONS = 4096 };

typedef struct tagged_node {
  int64_t tag;
  double point[3];
  bool periodic;
} tagged_node;

/* A point, curve, surface or volume of version 4, through which elements are in groups. */
typedef struct entity {
  int dimension, tag;
  int group_count, bound_count;
  const int *group, *bound; /* the latter are the entities that bound it */
  bool filled;              /* the file has elements of it */
  bool wetted;              /* it bounds one that is filled */
} entity;

typedef struct tagged_value {
  int tag;
  double value;
} tagged_value;

typedef struct msh_data {
  char *name;
  int components;
  bool on_elements;
  int count, capacity;
  tagged_value *value;
} msh_data;

typedef enum msh_version { MSH_NONE, MSH_2, MSH_4_0, MSH_4_1 } msh_version;

/* A file may be several in a row: partitions, or a mesh and then a view with the mesh again. */
typedef struct msh_file {
  scanner scan;
  msh_version version;
  bool binary, periodic;
  int node_count, node_capacity, node_lists, element_count;
  tagged_node *node; /* those of each list that are new, by rising tag */
  int *by_tag;       /* all of them */
  int entity_count, entity_capacity;
  entity *entity; /* sorted */
  int partition_count;
  bool *has_partition;
  int data_count;
  msh_data data[MESH_MOST_FIELDS];
  arena scratch;
  draft draft;
} msh_file;

entity *msh_find_entity(const msh_file *file, int dimension, int tag);
void msh_read_entities(msh_file *file, bool partitioned);
/* Version 2.2 says by the section's name that nodes have parametric coordinates. */
void msh_read_nodes(msh_file *file, bool parametric);
void msh_read_elements(msh_file *file);
/* The index of the node with this tag, or -1. */
int msh_find_node(const msh_file *file, int64_t tag);

typedef enum data_section { NODE_DATA, ELEMENT_DATA, ELEMENT_NODE_DATA } data_section;

/* Values on the nodes of each element are taken as their mean. */
void msh_read_data(msh_file *file, data_section section);
/* Gives the complete mesh its fields. */
int msh_take_fields(msh_file *file, mesh *m, fault *f);

void msh_read_periodic(msh_file *file);
void msh_note_partition(msh_file *file, int partition);
int msh_check_partitions(const msh_file *file, fault *f);
/* Leaves a caution on the complete mesh for what the file's model has and the mesh has not. */
int msh_caution_omissions(const msh_file *file, mesh *m, fault *f);

#endif
