#include "geometry/mesh/sections.h"

static int by_entity(const void *a, const void *b) {
  const entity *x = a;
  const entity *y = b;
  return x->dimension != y->dimension ? x->dimension - y->dimension
                                      : (x->tag > y->tag) - (x->tag < y->tag);
}

entity *msh_find_entity(const msh_file *file, int dimension, int tag) {
  if (!file->entity) return NULL;
  entity key = {.dimension = dimension, .tag = tag};
  return bsearch(&key, file->entity, (size_t)file->entity_count, sizeof key, by_entity);
}

static void skip_tags(scanner *s, int numbers) {
  int count = scan_count(s, scan_size(s), "tags", numbers, MOST_ENTITIES);
  for (int i = 0; i < count * numbers; i++) scan_int(s);
}

/* A cut between partitions repeats the groups of the entity that it cuts, but is in none. */
static entity read_entity(msh_file *file, int dimension, bool partitioned) {
  scanner *s = &file->scan;
  entity e = {.dimension = dimension, .tag = scan_int(s)};
  bool cut = partitioned && scan_int(s) != dimension;
  if (partitioned) {
    scan_int(s);
    int owners = scan_count(s, scan_size(s), "partitions", 1, MOST_ENTITIES);
    for (int i = 0; i < owners; i++) {
      int partition = scan_int(s);
      if (owners == 1) msh_note_partition(file, partition);
    }
  }
  for (int i = 0; i < (dimension == 0 && file->version == MSH_4_1 ? 3 : 6); i++) scan_real(s);
  int count = scan_count(s, scan_size(s), "groups of one entity", 1, ENTITY_MOST_GROUPS);
  int *group = scan_allocated(s, SCRATCH(&file->scratch, int, count));
  for (int i = 0; group && i < count; i++) group[i] = abs(scan_int(s));
  e.group = group;
  e.group_count = cut ? 0 : count;
  if (dimension == 0) return e;
  e.bound_count = scan_count(s, scan_size(s), "tags", 1, MOST_ENTITIES);
  int *bound = scan_allocated(s, SCRATCH(&file->scratch, int, e.bound_count));
  for (int i = 0; bound && i < e.bound_count; i++) bound[i] = abs(scan_int(s));
  e.bound = bound;
  return e;
}

void msh_read_entities(msh_file *file, bool partitioned) {
  scanner *s = &file->scan;
  scan_line_end(s, file->binary);
  if (partitioned) {
    int partitions = scan_count(s, scan_size(s), "partitions", 0, MOST_ENTITIES);
    file->partition_count = imax(file->partition_count, partitions);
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
  int distinct = 0;
  for (int i = 0; i < file->entity_count; i++) {
    if (distinct == 0 || by_entity(&grown[i], &grown[distinct - 1])) grown[distinct++] = grown[i];
    grown[distinct - 1].filled |= grown[i].filled;
  }
  file->entity_count = distinct;
}

/* A section of version 4 starts with its blocks and its items, and in 4.1 the range of their tags.
 */
static int read_total(msh_file *file, const char *items, int numbers, int limit, int *blocks) {
  scanner *s = &file->scan;
  if (file->version == MSH_2) {
    int total = scan_count(s, scan_size(s), items, numbers, limit);
    scan_line_end(s, file->binary);
    return total;
  }
  scan_line_end(s, file->binary);
  *blocks = scan_count(s, scan_size(s), "blocks", 4, 4 * MOST_ENTITIES);
  int total = scan_count(s, scan_size(s), items, numbers, limit);
  for (int i = 0; file->version == MSH_4_1 && i < 2; i++) scan_size(s);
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

/* Version 4.0 has an entity's tag before its dimension. */
static entity read_block_entity(msh_file *file) {
  int first = scan_int(&file->scan), second = scan_int(&file->scan);
  bool old = file->version == MSH_4_0;
  return (entity){.dimension = old ? second : first, .tag = old ? first : second};
}

static int64_t read_tag(msh_file *file) {
  return file->version == MSH_4_1 ? scan_size(&file->scan) : scan_int(&file->scan);
}

/* Version 4.1 lists a block's tags before its coordinates. */
static int read_node_block(msh_file *file, tagged_node *node, int left) {
  scanner *s = &file->scan;
  int dimension = read_block_entity(file).dimension;
  int parameters = scan_int(s) ? imin(dimension, 3) : 0;
  int count = block_count(s, scan_size(s), left);
  for (int i = 0; file->version == MSH_4_1 && i < count && !s->status; i++)
    node[i].tag = read_tag(file);
  for (int i = 0; i < count && !s->status; i++) {
    if (file->version == MSH_4_0) node[i].tag = read_tag(file);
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

/* Keeps the new nodes of a list that follows the known ones. Text and binary differ in rounding. */
static int keep_new_nodes(msh_file *file, tagged_node *node, int total) {
  int fresh = 0;
  qsort(node, (size_t)total, sizeof *node, by_node_tag);
  for (int i = 1; i < total; i++)
    if (node[i].tag == node[i - 1].tag)
      SCAN_FAIL(&file->scan, "node %lld comes twice", (long long)node[i].tag);
  for (int i = 0; i < total; i++) {
    int known = msh_find_node(file, node[i].tag);
    if (known < 0) node[fresh++] = node[i];
    else if (distance3(file->node[known].point, node[i].point) > 1e-9 * norm3(node[i].point))
      SCAN_FAIL(&file->scan, "node %lld comes again at another place, so this is another mesh",
                (long long)node[i].tag);
  }
  return fresh;
}

static void merge_tags(msh_file *file, int fresh) {
  int known = file->node_count, total = known + fresh;
  int *merged = scan_allocated(&file->scan, NEW(int, total));
  if (!merged) return;
  for (int i = 0, old = 0, next = known; i < total; i++) {
    bool older =
        old < known && (next == total || file->node[file->by_tag[old]].tag < file->node[next].tag);
    merged[i] = older ? file->by_tag[old++] : next++;
  }
  free(file->by_tag);
  file->by_tag = merged;
  file->node_count = total;
}

void msh_read_nodes(msh_file *file, bool parametric) {
  scanner *s = &file->scan;
  if (++file->node_lists > MOST_PARTITIONS)
    SCAN_FAIL(s, "there are more lists of nodes than the limit of %d", MOST_PARTITIONS);
  int blocks = 0;
  int total = read_total(file, "nodes", 4, MESH_MOST_NODES - file->node_count, &blocks);
  tagged_node *node =
      memory_grow(file->node, &file->node_capacity, file->node_count + total, sizeof *node);
  if (!scan_allocated(s, node)) return;
  file->node = node;
  node += file->node_count;
  ZERO(node, total);
  int found = 0;
  for (; file->version == MSH_2 && found < total && !s->status; found++)
    read_old_node(s, parametric, &node[found]);
  for (int b = 0; b < blocks && !s->status; b++)
    found += read_node_block(file, node + found, total - found);
  check_total(s, found, total);
  if (!s->status) merge_tags(file, keep_new_nodes(file, node, total));
}

int msh_find_node(const msh_file *file, int64_t tag) {
  if (tag >= 1 && tag <= file->node_count && file->node[tag - 1].tag == tag) return (int)tag - 1;
  for (int low = 0, high = file->node_count; low < high;) {
    int middle = (low + high) / 2, node = file->by_tag[middle];
    if (file->node[node].tag == tag) return node;
    if (file->node[node].tag < tag) low = middle + 1;
    else high = middle;
  }
  return -1;
}

static const element_type *read_type(scanner *s) {
  enum { POINT = 15 };
  int number = scan_int(s);
  const element_type *type = element_of_gmsh(number);
  if (type) return type;
  SCAN_FAIL(s, "unsupported element type %d (%s); use elements of order 1 or 2", number,
            number >= 20 && number <= 140 ? "of order 3 or more" : "unknown");
  return element_of_gmsh(POINT);
}

static void read_element(msh_file *file, const element_type *type, int64_t number, int group_count,
                         const int *group) {
  static const int none = NO_GROUP;
  scanner *s = &file->scan;
  int node[ELEMENT_NODES];
  for (int k = 0; k < type->nodes; k++) {
    int64_t tag = read_tag(file);
    node[k] = msh_find_node(file, tag);
    if (node[k] < 0)
      SCAN_FAIL(s, "an element has node %lld, which is not in $Nodes", (long long)tag);
  }
  if (s->status) return;
  s->status = draft_add_element(&file->draft, type, number, node, imax(group_count, 1),
                                group_count ? group : &none, s->f);
}

/* In version 2.2 the tags are the group, the entity, a count of partitions and its own partition.
 * Text has one element to a block, its number first. */
static int read_old_block(msh_file *file, int left) {
  scanner *s = &file->scan;
  int number = file->binary ? 0 : scan_int(s);
  const element_type *type = read_type(s);
  int count = file->binary ? block_count(s, scan_int(s), left) : 1;
  int tags = scan_count(s, scan_int(s), "tags", 1, MESH_MOST_GROUPS);
  for (int e = 0; e < count && !s->status; e++) {
    if (file->binary) number = scan_int(s);
    int tag[4] = {0};
    for (int i = 0; i < tags; i++) {
      int value = scan_int(s);
      if (i < COUNT_OF(tag)) tag[i] = i == 0 ? abs(value) : value;
    }
    if (tag[2] == tags - 3) msh_note_partition(file, tag[3]);
    read_element(file, type, number, 1, tag);
  }
  return count;
}

static int read_block(msh_file *file, int left) {
  scanner *s = &file->scan;
  entity key = read_block_entity(file);
  entity *e = msh_find_entity(file, key.dimension, key.tag);
  if (!e) e = &key;
  const element_type *type = read_type(s);
  int count = block_count(s, scan_size(s), left);
  e->filled |= count > 0;
  for (int i = 0; i < count && !s->status; i++)
    read_element(file, type, read_tag(file), e->group_count, e->group);
  return count;
}

void msh_read_elements(msh_file *file) {
  scanner *s = &file->scan;
  int blocks = 0;
  int total = read_total(file, "elements", 2, MESH_MOST_ELEMENTS - file->element_count, &blocks);
  int found = 0;
  while (file->version == MSH_2 && found < total && !s->status)
    found += read_old_block(file, total - found);
  for (int b = 0; b < blocks && !s->status; b++) found += read_block(file, total - found);
  check_total(s, found, total);
  file->element_count += total;
}
