#include "geometry/mesh/sections.h"

static int by_entity(const void *a, const void *b) {
  const entity *x = a;
  const entity *y = b;
  return x->dimension != y->dimension ? x->dimension - y->dimension
                                      : (x->tag > y->tag) - (x->tag < y->tag);
}

static void skip_tags(scanner *s, int numbers) {
  int count = scan_count(s, scan_size(s), "tags", numbers, MOST_ENTITIES);
  for (int i = 0; i < count * numbers; i++) scan_int(s);
}

/* A cut between partitions repeats the groups of the entity that it cuts, but is in none. */
static entity read_entity(msh_file *file, int dimension, bool partitioned) {
  scanner *s = &file->scan;
  entity e = {dimension, scan_int(s), 0, NULL};
  bool cut = partitioned && scan_int(s) != dimension;
  if (partitioned) {
    scan_int(s);
    skip_tags(s, 1);
  }
  for (int i = 0; i < (dimension == 0 ? 3 : 6); i++) scan_real(s);
  int count = scan_count(s, scan_size(s), "groups of one entity", 1, ENTITY_MOST_GROUPS);
  int *group = scan_allocated(s, SCRATCH(&file->scratch, int, count));
  for (int i = 0; group && i < count; i++) group[i] = abs(scan_int(s));
  e.group = group;
  e.group_count = cut ? 0 : count;
  if (dimension > 0) skip_tags(s, 1);
  return e;
}

void msh_read_entities(msh_file *file, bool partitioned) {
  scanner *s = &file->scan;
  scan_line_end(s, file->binary);
  if (partitioned) {
    scan_size(s);
    skip_tags(s, 2);
  }
  int count[4];
  int64_t total = file->entity_count;
  for (int d = 0; d < 4; d++)
    total += count[d] = scan_count(s, scan_size(s), "entities", 5, MOST_ENTITIES);
  entity *grown = memory_grow(file->entity, &file->entity_capacity, total, sizeof *grown);
  if (!scan_allocated(s, grown)) return;
  file->entity = grown;
  for (int d = 0; d < 4; d++)
    for (int i = 0; i < count[d] && !s->status; i++)
      grown[file->entity_count++] = read_entity(file, d, partitioned);
  qsort(grown, (size_t)file->entity_count, sizeof *grown, by_entity);
}

/* A section of version 4.1 starts with its blocks, its items and the range of their tags. */
static int read_total(msh_file *file, const char *items, int numbers, int limit, int *blocks) {
  scanner *s = &file->scan;
  if (file->version == 2) {
    int total = scan_count(s, scan_size(s), items, numbers, limit);
    scan_line_end(s, file->binary);
    return total;
  }
  scan_line_end(s, file->binary);
  *blocks = scan_count(s, scan_size(s), "blocks", 4, 4 * MOST_ENTITIES);
  int total = scan_count(s, scan_size(s), items, numbers, limit);
  scan_size(s);
  scan_size(s);
  return total;
}

static int block_count(scanner *s, int64_t count, int left) {
  if (count < 0 || count > left)
    SCAN_FAIL(s, "a block's count of %lld is false: the section has %d left", (long long)count,
              left);
  return s->status ? 0 : (int)count;
}

static void check_total(scanner *s, int found, int total) {
  if (found != total) SCAN_FAIL(s, "its count of %d is false: its blocks hold %d", total, found);
}

static void read_point(scanner *s, tagged_node *node) {
  for (int d = 0; d < 3; d++) node->point[d] = scan_real(s);
  if (!isfinite(node->point[0] + node->point[1] + node->point[2]))
    SCAN_FAIL(s, "node %lld has a coordinate that is not finite", (long long)node->tag);
}

/* Only a node on a curve or a surface has parametric coordinates. */
static void read_old_node(scanner *s, bool parametric, tagged_node *node) {
  node->tag = scan_int(s);
  read_point(s, node);
  if (!parametric) return;
  int dimension = scan_int(s);
  scan_int(s);
  for (int k = 0; dimension < 3 && k < dimension; k++) scan_real(s);
}

static int read_node_block(scanner *s, tagged_node *node, int left) {
  int dimension = scan_int(s);
  scan_int(s);
  int parameters = scan_int(s) ? imin(dimension, 3) : 0;
  int count = block_count(s, scan_size(s), left);
  for (int i = 0; i < count && !s->status; i++) node[i].tag = scan_size(s);
  for (int i = 0; i < count && !s->status; i++) {
    read_point(s, &node[i]);
    for (int k = 0; k < parameters; k++) scan_real(s);
  }
  return count;
}

static int by_node_tag(const void *a, const void *b) {
  int64_t x = ((const tagged_node *)a)->tag;
  int64_t y = ((const tagged_node *)b)->tag;
  return (x > y) - (x < y);
}

void msh_read_nodes(msh_file *file, bool parametric) {
  scanner *s = &file->scan;
  if (file->node) SCAN_FAIL(s, "a second list of nodes is unsupported");
  int blocks = 0;
  int total = read_total(file, "nodes", 4, MESH_MOST_NODES, &blocks);
  tagged_node *node = scan_allocated(s, SCRATCH(&file->scratch, tagged_node, total));
  if (!node) return;
  int found = 0;
  for (; file->version == 2 && found < total && !s->status; found++)
    read_old_node(s, parametric, &node[found]);
  for (int b = 0; b < blocks && !s->status; b++)
    found += read_node_block(s, node + found, total - found);
  check_total(s, found, total);
  qsort(node, (size_t)total, sizeof *node, by_node_tag);
  for (int i = 1; i < total; i++)
    if (node[i].tag == node[i - 1].tag)
      SCAN_FAIL(s, "node %lld comes twice", (long long)node[i].tag);
  file->node = node;
  file->node_count = total;
}

int msh_find_node(const msh_file *file, int64_t tag) {
  if (!file->node) return -1;
  if (tag >= 1 && tag <= file->node_count && file->node[tag - 1].tag == tag) return (int)tag - 1;
  const tagged_node *found = bsearch(&(tagged_node){.tag = tag}, file->node,
                                     (size_t)file->node_count, sizeof *found, by_node_tag);
  return found ? (int)(found - file->node) : -1;
}

typedef struct element_type {
  int number, dimension, order;
} element_type;

static const char *unsupported_name(int number) {
  switch (number) {
  case 3:
  case 10:
  case 16: return "a quadrangle, as in meshes of hexahedra or prisms";
  case 5:
  case 12:
  case 17: return "a hexahedron";
  case 6:
  case 13:
  case 18: return "a prism";
  case 7:
  case 14:
  case 19: return "a pyramid";
  default: return number >= 20 && number <= 140 ? "of order 3 or more" : "unknown";
  }
}

static element_type read_type(scanner *s) {
  static const element_type types[] = {{15, 0, 1}, {1, 1, 1}, {8, 1, 2}, {2, 2, 1},
                                       {9, 2, 2},  {4, 3, 1}, {11, 3, 2}};
  int number = scan_int(s);
  for (int i = 0; i < COUNT_OF(types); i++)
    if (types[i].number == number) return types[i];
  SCAN_FAIL(s, "unsupported element type %d (%s); use triangles or tetrahedra of order 1 or 2",
            number, unsupported_name(number));
  return types[0];
}

static void read_element(msh_file *file, element_type type, int group_count, const int *group) {
  static const int none = NO_GROUP;
  scanner *s = &file->scan;
  int node[SIMPLEX_NODES];
  for (int k = 0; k < simplex_nodes(type.dimension, type.order); k++) {
    int64_t tag = file->version == 2 ? scan_int(s) : scan_size(s);
    node[k] = msh_find_node(file, tag);
    if (node[k] < 0)
      SCAN_FAIL(s, "an element has node %lld, which is not in $Nodes", (long long)tag);
  }
  if (s->status || type.dimension == 0) return;
  s->status = draft_add_element(&file->draft, type.dimension, type.order, node,
                                imax(group_count, 1), group_count ? group : &none, s->f);
}

/* In version 2.2 the first tag is the group. Text has one element to a block, its number first. */
static int read_old_block(msh_file *file, int left) {
  scanner *s = &file->scan;
  if (!file->binary) scan_int(s);
  element_type type = read_type(s);
  int count = file->binary ? block_count(s, scan_int(s), left) : 1;
  int tags = scan_count(s, scan_int(s), "tags", 1, MESH_MOST_GROUPS);
  for (int e = 0; e < count && !s->status; e++) {
    if (file->binary) scan_int(s);
    int group = tags > 0 ? abs(scan_int(s)) : 0;
    for (int i = 1; i < tags; i++) scan_int(s);
    read_element(file, type, 1, &group);
  }
  return count;
}

static int read_block(msh_file *file, int left) {
  scanner *s = &file->scan;
  entity key = {.dimension = scan_int(s)};
  key.tag = scan_int(s);
  const entity *e =
      file->entity ? bsearch(&key, file->entity, (size_t)file->entity_count, sizeof key, by_entity)
                   : NULL;
  if (!e) e = &key;
  element_type type = read_type(s);
  int count = block_count(s, scan_size(s), left);
  for (int i = 0; i < count && !s->status; i++) {
    scan_size(s);
    read_element(file, type, e->group_count, e->group);
  }
  return count;
}

void msh_read_elements(msh_file *file) {
  scanner *s = &file->scan;
  int blocks = 0;
  int total = read_total(file, "elements", 2, MESH_MOST_ELEMENTS - file->element_count, &blocks);
  int found = 0;
  while (file->version == 2 && found < total && !s->status)
    found += read_old_block(file, total - found);
  for (int b = 0; b < blocks && !s->status; b++) found += read_block(file, total - found);
  check_total(s, found, total);
  file->element_count += total;
}
