#include "geometry/mesh/draft.h"

#include "geometry/mesh/corners.h"

#include <stdio.h>

int draft_add_element(draft *d, int dimension, int order, const int *node, int tag_count,
                      const int *tag, fault *f) {
  draft_layer *l = &d->layer[dimension];
  if (l->count > 0 && l->order != order)
    return FAIL(f, FAULT_INPUT, "a mix of linear and quadratic elements is unsupported");
  int nodes = simplex_nodes(dimension, order);
  int *grown = memory_grow(l->node, &l->capacity, l->count + 1, (size_t)nodes * sizeof *grown);
  if (grown) l->node = grown;
  membership *member = memory_grow(l->member, &l->member_capacity,
                                   (ptrdiff_t)l->member_count + tag_count, sizeof *member);
  if (member) l->member = member;
  if (!grown || !member) return FAIL_MEMORY(f);
  l->order = order;
  COPY(l->node + at(0, l->count, nodes), node, nodes);
  for (int i = 0; i < tag_count; i++) member[l->member_count++] = (membership){tag[i], l->count};
  l->count++;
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

/* Cells are sorted by their corners. index[element] becomes the element's cell. */
static int take_cells(const draft_layer *l, mesh *m, int *index, fault *f) {
  m->order = l->order;
  m->cell_nodes = simplex_nodes(m->dimension, m->order);
  m->cell = NEW(int, at(0, l->count, m->cell_nodes));
  corner_set *sets = m->cell ? NEW(corner_set, l->count) : NULL;
  if (!sets) return FAIL_MEMORY(f);
  for (int e = 0; e < l->count; e++)
    sets[e] = corner_set_of(m->dimension + 1, l->node + at(0, e, m->cell_nodes), e);
  corner_sets_sort(l->count, sets);
  for (int i = 0; i < l->count; i++) {
    m->cell_count += i == 0 || corner_set_compare(&sets[i - 1], &sets[i]);
    int cell = index[sets[i].item] = m->cell_count - 1;
    COPY(m->cell + at(0, cell, m->cell_nodes), l->node + at(0, sets[i].item, m->cell_nodes),
         m->cell_nodes);
  }
  free(sets);
  return 0;
}

static int by_tag(const void *a, const void *b) {
  const membership *x = a;
  const membership *y = b;
  return x->tag == y->tag ? x->element - y->element : x->tag > y->tag ? 1 : -1;
}

static char *name_of(const draft_layer *l, int tag) {
  for (int i = 0; i < l->name_count; i++)
    if (l->name[i].tag == tag && *l->name[i].text) return text_copy(l->name[i].text);
  char number[16];
  (void)snprintf(number, sizeof number, "%d", tag);
  return text_copy(number);
}

static int add_group(const draft_layer *l, int count, const membership *member, mesh_groups *groups,
                     int *capacity, fault *f) {
  if (groups->count == MESH_MOST_GROUPS)
    return FAIL(f, FAULT_INPUT, "the mesh has more groups than the limit of %d", MESH_MOST_GROUPS);
  mesh_group *grown = memory_grow(groups->group, capacity, groups->count + 1, sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  groups->group = grown;
  mesh_group *g = &grown[groups->count++];
  int tag = imax(member->tag, 0);
  *g = (mesh_group){tag, name_of(l, tag), 0, NEW(int, count)};
  if (!g->name || !g->member) return FAIL_MEMORY(f);
  for (int i = 0; i < count; i++)
    if (member[i].element >= 0 && (i == 0 || member[i].element != member[i - 1].element))
      g->member[g->count++] = member[i].element;
  return 0;
}

/* index[element] is what the groups list for the element, or -1 for nothing. */
static int take_groups(draft_layer *l, const int *index, mesh_groups *groups, fault *f) {
  if (l->member_count == 0) return 0;
  for (int i = 0; i < l->member_count; i++) l->member[i].element = index[l->member[i].element];
  qsort(l->member, (size_t)l->member_count, sizeof *l->member, by_tag);
  for (int first = 0, end = 0, capacity = 0; first < l->member_count; first = end) {
    while (end < l->member_count && l->member[end].tag == l->member[first].tag) end++;
    if (end < l->member_count && l->member[end].tag == 0) continue;
    CHECK(add_group(l, end - first, l->member + first, groups, &capacity, f));
  }
  return 0;
}

static int complete(draft_layer *cells, draft_layer *sides, mesh *m, int *index, fault *f) {
  CHECK(take_cells(cells, m, index, f));
  CHECK(take_groups(cells, index, &m->regions, f));
  CHECK(mesh_finish(m, f));
  int nodes = simplex_nodes(m->dimension - 1, sides->order);
  for (int e = 0; e < sides->count; e++)
    index[e] = mesh_find_wall(m, sides->node + at(0, e, nodes));
  return take_groups(sides, index, &m->boundaries, f);
}

int draft_complete(draft *d, mesh *m, fault *f) {
  m->dimension = d->layer[3].count > 0 ? 3 : 2;
  draft_layer *cells = &d->layer[m->dimension];
  draft_layer *sides = &d->layer[m->dimension - 1];
  if (cells->count == 0)
    return FAIL(f, FAULT_INPUT,
                "the mesh has no triangles or tetrahedra; once there are physical groups, Gmsh "
                "saves only the elements that are in one");
  int *index = NEW(int, imax(cells->count, sides->count));
  int status = index ? complete(cells, sides, m, index, f) : FAIL_MEMORY(f);
  free(index);
  return status;
}

void draft_free(draft *d) {
  for (draft_layer *l = d->layer; l < d->layer + COUNT_OF(d->layer); l++) {
    for (int i = 0; i < l->name_count; i++) free(l->name[i].text);
    free(l->name);
    free(l->node);
    free(l->member);
  }
}
