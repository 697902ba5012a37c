#include "geometry/mesh/mesh.h"

#include "base/file.h"

#include <stdarg.h>
#include <stdio.h>

mesh *mesh_new(void) {
  mesh *m = NEW(mesh, 1);
  if (m) atomic_init(&m->owners, 1);
  return m;
}

const mesh *mesh_retain(const mesh *m) {
  refcount_add(&m->owners);
  return m;
}

static void free_groups(const mesh_groups *groups) {
  for (int g = 0; g < groups->count; g++) {
    free(groups->group[g].name);
    free(groups->group[g].member);
  }
  free(groups->group);
}

void mesh_release(const mesh *m) {
  if (!m || !refcount_drop(&m->owners)) return;
  free_groups(&m->regions);
  free_groups(&m->boundaries);
  free_groups(&m->cautions);
  free_groups(&m->interiors);
  for (int i = 0; i < m->field_count; i++) {
    free(m->field[i].name);
    free(m->field[i].value);
  }
  free(m->field);
  free(m->node);
  free(m->cell);
  free(m->parent);
  free(m->element);
  free(m->wall);
  free(m->across);
  box_tree_free((box_tree *)&m->tree);
  free((mesh *)m);
}

static int copy_groups(const mesh_groups *from, mesh_groups *to, fault *f) {
  for (const mesh_group *g = from->group; g && g < from->group + from->count; g++)
    CHECK(groups_add(to, g->tag, g->name, g->count, g->member, f));
  return 0;
}

int mesh_copy(const mesh *from, mesh *to, fault *f) {
  to->dimension = from->dimension;
  to->order = from->order;
  to->node_count = to->node_capacity = from->node_count;
  to->added_count = to->added_capacity = from->added_count;
  to->cell_count = from->cell_count;
  to->cell_nodes = from->cell_nodes;
  to->may_fold = from->may_fold;
  to->piece_count = from->piece_count;
  to->node = DUPLICATE(double, from->node, at(0, from->node_count, 3));
  to->cell = DUPLICATE(int, from->cell, at(0, from->cell_count, from->cell_nodes));
  to->parent = from->parent ? DUPLICATE(int, from->parent, 2 * from->added_count) : NULL;
  if (!to->node || !to->cell || !to->parent != !from->parent) return FAIL_MEMORY(f);
  CHECK(copy_groups(&from->regions, &to->regions, f));
  CHECK(copy_groups(&from->boundaries, &to->boundaries, f));
  return copy_groups(&from->cautions, &to->cautions, f);
}

int mesh_add_node(mesh *m, const double point[3], int first, int second, int *node, fault *f) {
  if (m->node_count == MESH_MOST_NODES)
    return FAIL(f, FAULT_INPUT, "the mesh needs more nodes than the limit of %d", MESH_MOST_NODES);
  double *nodes = memory_grow(m->node, &m->node_capacity, m->node_count + 1, 3 * sizeof *nodes);
  if (nodes) m->node = nodes;
  int *parent = memory_grow(m->parent, &m->added_capacity, m->added_count + 1, 2 * sizeof *parent);
  if (parent) m->parent = parent;
  if (!nodes || !parent) return FAIL_MEMORY(f);
  COPY(nodes + at(0, m->node_count, 3), point, 3);
  parent[at(0, m->added_count, 2)] = first;
  parent[at(1, m->added_count++, 2)] = second;
  *node = m->node_count++;
  return 0;
}

double mesh_node_value(const mesh *m, const double *given, int node) {
  int added = node - mesh_given_nodes(m);
  if (added < 0) return given[node];
  return given[m->parent[at(0, added, 2)]] / 2 + given[m->parent[at(1, added, 2)]] / 2;
}

double mesh_field_value(const mesh *m, const double *value, bool on_cells, int cell,
                        const double lambda[4]) {
  if (on_cells) return value[cell];
  double nodal[SIMPLEX_NODES] = {0};
  for (int k = 0; k < m->cell_nodes; k++)
    nodal[k] = mesh_node_value(m, value, mesh_cell_nodes(m, cell)[k]);
  return simplex_interpolate(m->dimension, m->order, lambda, nodal);
}

double *mesh_extend(const mesh *m, int width, const double *given) {
  double *value = NEW(double, at(0, m->node_count, width));
  if (!value) return NULL;
  COPY(value, given, at(0, mesh_given_nodes(m), width));
  for (int i = 0; i < m->added_count; i++)
    for (int k = 0; k < width; k++)
      value[at(k, mesh_given_nodes(m) + i, width)] =
          value[at(k, m->parent[at(0, i, 2)], width)] / 2 +
          value[at(k, m->parent[at(1, i, 2)], width)] / 2;
  return value;
}

simplex mesh_cell(const mesh *m, int cell) {
  simplex s = {m->dimension, m->order, {{0}}};
  for (int k = 0; k < m->cell_nodes; k++)
    COPY(s.node[k], mesh_node(m, mesh_cell_nodes(m, cell)[k]), 3);
  return s;
}

simplex mesh_side(const mesh *m, int side) {
  simplex s = {m->dimension - 1, m->order, {{0}}};
  int local[SIMPLEX_NODES] = {0};
  simplex_side(m->dimension, side_corner(side), local);
  for (int k = 0; k < simplex_nodes(s.dimension, s.order); k++)
    COPY(s.node[k], mesh_node(m, mesh_cell_nodes(m, side_cell(side))[local[k]]), 3);
  return s;
}

void side_place(int dimension, int side, const double on_side[4], double lambda[4]) {
  ZERO(lambda, 4);
  for (int k = 0; k < dimension; k++) lambda[k + (k >= side_corner(side))] = on_side[k];
}

double mesh_interpolate(const mesh *m, int cell, const double lambda[4], const double *value,
                        int stride) {
  double nodal[SIMPLEX_NODES] = {0};
  for (int k = 0; k < m->cell_nodes; k++)
    nodal[k] = value[at(0, mesh_cell_nodes(m, cell)[k], stride)];
  return simplex_interpolate(m->dimension, m->order, lambda, nodal);
}

void mesh_centre(const mesh *m, int cell, double centre[3]) {
  ZERO(centre, 3);
  for (int k = 0; k <= m->dimension; k++)
    add3(centre, 1.0 / (m->dimension + 1), mesh_node(m, mesh_cell_nodes(m, cell)[k]));
}

void mesh_blame_cell(const mesh *m, int cell, fault *f) {
  double centre[3];
  mesh_centre(m, cell, centre);
  fault_prefix(f, "the cell at (%g, %g, %g) m", centre[0], centre[1], centre[2]);
}

int mesh_caution(mesh *m, int count, const int *side, fault *f, const char *format, ...) {
  char text[MESH_LONGEST_CAUTION + 1];
  c_locale scope;
  if (m->cautions.count == MESH_MOST_CAUTIONS) return 0;
  CHECK(c_locale_enter(&scope, f));
  va_list list;
  va_start(list, format);
  (void)vsnprintf(text, sizeof text, format, list);
  va_end(list);
  c_locale_leave(&scope);
  return groups_add(&m->cautions, 0, text, count, side, f);
}

int groups_add(mesh_groups *groups, int tag, const char *name, int count, const int *member,
               fault *f) {
  if (groups->count == MESH_MOST_GROUPS)
    return FAIL(f, FAULT_INPUT, "the mesh has more groups than the limit of %d", MESH_MOST_GROUPS);
  mesh_group *grown =
      memory_grow(groups->group, &groups->capacity, groups->count + 1, sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  groups->group = grown;
  mesh_group *g = &grown[groups->count++];
  *g = (mesh_group){tag, text_copy(name), count, NEW(int, count)};
  if (!g->name || !g->member) return FAIL_MEMORY(f);
  if (count > 0) COPY(g->member, member, count);
  return 0;
}

int groups_find(const mesh_groups *groups, const char *name) {
  for (int g = 0; g < groups->count; g++)
    if (strcmp(groups->group[g].name, name) == 0) return g;
  size_t digits = strspn(name, "0123456789");
  if (digits == 0 || name[digits]) return -1;
  for (int g = 0; g < groups->count; g++)
    if (groups->group[g].tag == strtoll(name, NULL, 10)) return g;
  return -1;
}

void list_name(char *list, size_t size, const char *name) {
  size_t used = strlen(list);
  if (snprintf(list + used, size - used, "%s'%s'", used ? ", " : "", name) >= (int)(size - used))
    memcpy(list + size - 4, "...", 4);
}

int mesh_find_region(const mesh *m, const char *name, const mesh_group **region, fault *f) {
  int found = groups_find(&m->regions, name);
  if (found >= 0) {
    *region = &m->regions.group[found];
    return 0;
  }
  char list[400] = "";
  for (int g = 0; g < m->regions.count; g++) list_name(list, sizeof list, m->regions.group[g].name);
  return FAIL(f, FAULT_INPUT, "the mesh has no group of cells '%.100s'%s; it has %s", name,
              groups_find(&m->boundaries, name) < 0 ? "" : " (that is a boundary)",
              *list ? list : "none");
}

static int check_field(const mesh *m, const mesh_field *field, fault *f) {
  const char *kind = field->on_elements ? "cell" : "node";
  if (!field->value)
    return FAIL(f, FAULT_INPUT, "the %s data '%s' has %d components, and must have one", kind,
                field->name, field->components);
  for (ptrdiff_t i = 0; i < at(0, m->cell_count, m->cell_nodes); i++) {
    const double *x = mesh_node(m, m->cell[i]);
    if (m->cell[i] >= mesh_given_nodes(m)) continue;
    if (!isfinite(field->value[field->on_elements ? m->element[i / m->cell_nodes] : m->cell[i]]))
      return FAIL(f, FAULT_INPUT, "the %s data '%s' has no value at (%g, %g, %g) m", kind,
                  field->name, x[0], x[1], x[2]);
  }
  return 0;
}

int mesh_find_field(const mesh *m, const char *name, const mesh_field **field, fault *f) {
  char list[400] = "";
  for (int i = 0; i < m->field_count; i++) {
    *field = &m->field[i];
    if (strcmp(m->field[i].name, name) == 0) return check_field(m, &m->field[i], f);
    list_name(list, sizeof list, m->field[i].name);
  }
  return FAIL(f, FAULT_INPUT, "the mesh has no node data '%.100s'; it has %s", name,
              *list ? list : "none");
}

/* A running mean keeps an even field exact. */
static int average_on_nodes(const mesh *m, const double *on_elements, double *value, fault *f) {
  int given = mesh_given_nodes(m);
  double *total = NEW(double, given), centre[4];
  if (!total) return FAIL_MEMORY(f);
  simplex_centre(m->dimension, centre);
  for (int i = 0; i < given; i++) value[i] = NAN;
  for (int cell = 0; cell < m->cell_count; cell++) {
    simplex s = mesh_cell(m, cell);
    double size = simplex_chart(&s, centre).measure, own = on_elements[m->element[cell]];
    for (int k = 0; k < m->cell_nodes; k++) {
      int node = mesh_cell_nodes(m, cell)[k];
      if (node >= given) continue;
      if (total[node] == 0) value[node] = own;
      total[node] += size;
      value[node] += (own - value[node]) * size / total[node];
    }
  }
  free(total);
  return 0;
}

int mesh_field_on_nodes(const mesh *m, const mesh_field *field, double *value, fault *f) {
  if (field->on_elements) CHECK(average_on_nodes(m, field->value, value, f));
  else COPY(value, field->value, mesh_given_nodes(m));
  for (int i = 0; i < mesh_given_nodes(m); i++)
    if (!isfinite(value[i])) value[i] = value[m->cell[0]];
  return 0;
}
