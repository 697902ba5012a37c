#include "geometry/mesh/draft.h"

#include "geometry/mesh/contacts.h"

#include <stdio.h>

int draft_add_element(draft *d, const element_type *type, int64_t tag, const int *node,
                      int group_count, const int *group, fault *f) {
  if (type->dimension == 0) return 0;
  draft_layer *l = &d->layer[type->dimension];
  draft_element *element = memory_grow(l->element, &l->capacity, l->count + 1, sizeof *element);
  if (element) l->element = element;
  int *nodes = memory_grow(l->node, &l->node_capacity, l->node_count + type->nodes, sizeof *nodes);
  if (nodes) l->node = nodes;
  membership *member = memory_grow(l->member, &l->member_capacity,
                                   (ptrdiff_t)l->member_count + group_count, sizeof *member);
  if (member) l->member = member;
  if (!element || !nodes || !member) return FAIL_MEMORY(f);
  COPY(nodes + l->node_count, node, type->nodes);
  for (int i = 0; i < group_count; i++)
    member[l->member_count++] = (membership){group[i], l->count};
  element[l->count++] = (draft_element){type, tag, l->node_count, -1};
  l->node_count += type->nodes;
  return 0;
}

int draft_add_name(draft *d, int dimension, int tag, const char *text, fault *f) {
  draft_layer *l = &d->layer[dimension];
  group_name *grown = memory_grow(l->name, &l->name_capacity, l->name_count + 1, sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  l->name = grown;
  grown[l->name_count] = (group_name){tag, text_copy(text)};
  return grown[l->name_count++].text ? 0 : FAIL_MEMORY(f);
}

/* The simplices of a layer. Those of element e are start[e] up to start[e + 1]. */
typedef struct division {
  int count, *start;
  corner_set *sorted;
  int *index; /* of each: the cell or the side that it is, or -1 */
} division;

/* A collapsed element, such as a prism given as a hexahedron, repeats corners. Its simplices that
 * do so are empty. `point` is as for element_divide. */
static int divide_element(const draft_layer *l, int e, const double *point,
                          int corner[ELEMENT_SIMPLICES][4]) {
  const element_type *type = l->element[e].type;
  const int *node = l->node + l->element[e].first;
  int all = element_divide(type, node, point, corner), count = 0;
  for (int i = 0; i < all; i++) {
    bool empty = false;
    for (int k = 0; k < simplex_edges(type->dimension); k++)
      empty |= node[corner[i][simplex_edge[k][0]]] == node[corner[i][simplex_edge[k][1]]];
    if (!empty) COPY(corner[count], corner[i], 4);
    count += !empty;
  }
  return imax(count, 1);
}

static int divide(const draft_layer *l, const double *point, arena *scratch, division *parts,
                  fault *f) {
  int corner[ELEMENT_SIMPLICES][4];
  *parts = (division){.start = SCRATCH(scratch, int, l->count + 1)};
  if (!parts->start) return FAIL_MEMORY(f);
  for (int e = 0; e < l->count; e++)
    parts->start[e + 1] = parts->count += divide_element(l, e, point, corner);
  if (parts->count > MESH_MOST_ELEMENTS)
    return FAIL(f, FAULT_INPUT, "the elements make %d simplices, over the limit of %d",
                parts->count, MESH_MOST_ELEMENTS);
  parts->sorted = SCRATCH(scratch, corner_set, parts->count);
  parts->index = SCRATCH(scratch, int, parts->count);
  if (!parts->sorted || !parts->index) return FAIL_MEMORY(f);
  for (int e = 0; e < l->count; e++)
    for (int i = 0, count = divide_element(l, e, point, corner); i < count; i++) {
      int node[4], corners = l->element[e].type->dimension + 1, item = parts->start[e] + i;
      for (int k = 0; k < corners; k++) node[k] = l->node[l->element[e].first + corner[i][k]];
      parts->sorted[item] = corner_set_of(corners, node, item);
      parts->index[item] = -1;
    }
  corner_sets_sort(parts->count, parts->sorted);
  return 0;
}

/* `added` holds the node made so far for each pair of the element's corners, or 0. */
static int fill_cell(mesh *m, const element_type *type, const int *node, const int corner[4],
                     int added[8][8], int *cell, fault *f) {
  for (int k = 0; k <= m->dimension; k++) cell[k] = node[corner[k]];
  for (int k = m->dimension + 1; k < m->cell_nodes; k++) {
    const int *edge = simplex_edge[k - m->dimension - 1];
    int a = imin(corner[edge[0]], corner[edge[1]]), b = imax(corner[edge[0]], corner[edge[1]]);
    int middle = element_middle(type, a, b);
    if (middle < 0 && !added[a][b]) {
      double point[3];
      element_missing_middle(type, node, m->node, a, b, point);
      CHECK(mesh_add_node(m, point, node[a], node[b], &added[a][b], f));
    }
    cell[k] = middle < 0 ? added[a][b] : node[middle];
  }
  return 0;
}

/* An element that brings no new cell is an earlier one again. */
static int take_element(draft_layer *l, int e, const division *parts, mesh *m, fault *f) {
  draft_element *element = &l->element[e];
  int corner[ELEMENT_SIMPLICES][4], added[8][8] = {{0}};
  bool fresh = false;
  m->may_fold |= m->dimension == 3 && element->type->faces;
  if (element_order(element->type) != m->order)
    return FAIL(f, FAULT_INPUT, "a mix of linear and quadratic elements is unsupported");
  for (int i = 0, count = divide_element(l, e, m->node, corner); i < count; i++) {
    int cell = parts->index[parts->start[e] + i];
    if (m->element[cell] < 0) {
      fresh = true;
      m->element[cell] = m->element_count;
      CHECK(fill_cell(m, element->type, l->node + element->first, corner[i], added,
                      m->cell + at(0, cell, m->cell_nodes), f));
    }
    element->index = imax(element->index, m->element[cell]);
  }
  m->element_count += fresh;
  return 0;
}

/* Cells are sorted by their corners. */
static int take_cells(draft_layer *l, const division *parts, mesh *m, fault *f) {
  m->order = element_order(l->element->type);
  m->cell_nodes = simplex_nodes(m->dimension, m->order);
  for (int i = 0; i < parts->count; i++) {
    m->cell_count += i == 0 || corner_set_compare(&parts->sorted[i - 1], &parts->sorted[i]);
    parts->index[parts->sorted[i].item] = m->cell_count - 1;
  }
  m->cell = NEW(int, at(0, m->cell_count, m->cell_nodes));
  m->element = NEW(int, m->cell_count);
  if (!m->cell || !m->element) return FAIL_MEMORY(f);
  for (int cell = 0; cell < m->cell_count; cell++) m->element[cell] = -1;
  for (int e = 0; e < l->count; e++) CHECK(take_element(l, e, parts, m, f));
  return 0;
}

static int by_corners(const void *a, const void *b) { return corner_set_compare(a, b); }

/* Of the two sides between cells, a simplex is the lower. */
static void find_sides(const mesh *m, const division *parts) {
  const corner_set *first = parts->sorted, *end = first + parts->count;
  for (int side = 0; parts->count > 0 && side < 4 * m->cell_count; side++) {
    if (side_corner(side) > m->dimension || (m->across[side] >= 0 && m->across[side] < side))
      continue;
    corner_set key = mesh_side_corners(m, side);
    const corner_set *found = bsearch(&key, first, (size_t)parts->count, sizeof key, by_corners);
    while (found && found > first && !corner_set_compare(found - 1, &key)) found--;
    for (; found && found < end && !corner_set_compare(found, &key); found++)
      parts->index[found->item] = side;
  }
}

static int by_tag(const void *a, const void *b) {
  const membership *x = a;
  const membership *y = b;
  return x->tag == y->tag ? x->element - y->element : x->tag > y->tag ? 1 : -1;
}

typedef enum member_kind { CELLS, WALL_SIDES, INNER_SIDES } member_kind;

/* Takes the members of one kind from a run of one tag. */
static int add_group(const draft_layer *l, int count, const membership *member,
                     const division *parts, member_kind kind, mesh *m, fault *f) {
  int tag = imax(member->tag, 0), size = 0, distinct = 0, astray = 0;
  int *item = NEW(int, at(0, count, ELEMENT_SIMPLICES));
  if (!item) return FAIL_MEMORY(f);
  for (const membership *e = member; e < member + count; e++)
    for (int i = parts->start[e->element]; i < parts->start[e->element + 1]; i++) {
      int index = item[size] = parts->index[i];
      astray += index < 0;
      size += index >= 0 && (kind == CELLS || (m->across[index] < 0) == (kind == WALL_SIDES));
    }
  qsort(item, (size_t)size, sizeof *item, by_rising_int);
  for (int i = 0; i < size; i++)
    if (i == 0 || item[i] != item[distinct - 1]) item[distinct++] = item[i];
  char number[16];
  (void)snprintf(number, sizeof number, "%d", tag);
  const char *name = number;
  for (int i = l->name_count - 1; i >= 0; i--)
    if (l->name[i].tag == tag && *l->name[i].text) name = l->name[i].text;
  mesh_groups *groups = kind == CELLS        ? &m->regions
                        : kind == WALL_SIDES ? &m->boundaries
                                             : &m->interiors;
  int status = groups_add(groups, tag, name, distinct, item, f);
  free(item);
  if (status || kind != WALL_SIDES || astray == 0 || tag == 0) return status;
  return mesh_caution(
      m, 0, NULL, f,
      "%d elements of the group '%s' are the side of no cell, and have no effect; in "
      "Gmsh, put every volume in a group, and join surfaces to it with "
      "BooleanFragments",
      astray, name);
}

static int take_groups(draft_layer *l, const division *parts, member_kind kind, mesh *m, fault *f) {
  if (l->member_count == 0) return 0;
  qsort(l->member, (size_t)l->member_count, sizeof *l->member, by_tag);
  for (int first = 0, end = 0; first < l->member_count; first = end) {
    while (end < l->member_count && l->member[end].tag == l->member[first].tag) end++;
    if (end < l->member_count && l->member[end].tag == 0) continue;
    CHECK(add_group(l, end - first, l->member + first, parts, kind, m, f));
  }
  return 0;
}

static int complete(draft_layer *cells, draft_layer *sides, mesh *m, arena *scratch, fault *f) {
  division parts;
  CHECK(divide(cells, m->node, scratch, &parts, f));
  CHECK(take_cells(cells, &parts, m, f));
  CHECK(take_groups(cells, &parts, CELLS, m, f));
  arena_free(scratch);
  CHECK(mesh_finish(m, f));
  CHECK(divide(sides, NULL, scratch, &parts, f));
  find_sides(m, &parts);
  CHECK(take_groups(sides, &parts, WALL_SIDES, m, f));
  CHECK(take_groups(sides, &parts, INNER_SIDES, m, f));
  if (m->folded > 1e-3)
    CHECK(mesh_caution(m, 0, NULL, f,
                       "some thin elements are so twisted that their tetrahedra overlap, by about "
                       "%.1g%% of the volume; frequencies may be off by as much",
                       100 * m->folded));
  return mesh_check_contacts(m, f);
}

int draft_complete(draft *d, mesh *m, fault *f) {
  m->dimension = d->layer[3].count > 0 ? 3 : 2;
  if (d->layer[m->dimension].count == 0)
    return FAIL(f, FAULT_INPUT,
                "the mesh has no triangles or tetrahedra, nor other cells; once there are physical "
                "groups, Gmsh saves only the elements that are in one");
  arena scratch = {0};
  int status = complete(&d->layer[m->dimension], &d->layer[m->dimension - 1], m, &scratch, f);
  arena_free(&scratch);
  return status;
}

void draft_free(draft *d) {
  for (draft_layer *l = d->layer; l < d->layer + COUNT_OF(d->layer); l++) {
    for (int i = 0; i < l->name_count; i++) free(l->name[i].text);
    free(l->name);
    free(l->element);
    free(l->node);
    free(l->member);
  }
}
