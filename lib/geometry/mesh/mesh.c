#include "geometry/mesh/mesh.h"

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
  for (int i = 0; i < m->field_count; i++) {
    free(m->field[i].name);
    free(m->field[i].value);
  }
  free(m->field);
  free(m->node);
  free(m->cell);
  free(m->wall);
  box_tree_free((box_tree *)&m->tree);
  free((mesh *)m);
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
  double function[SIMPLEX_NODES];
  double sum = 0;
  double low = INFINITY;
  double high = -INFINITY;
  simplex_functions(m->dimension, m->order, lambda, function, NULL);
  for (int k = 0; k < simplex_nodes(m->dimension, m->order); k++) {
    double nodal = value[at(0, mesh_cell_nodes(m, cell)[k], stride)];
    sum += function[k] * nodal;
    low = fmin(low, nodal);
    high = fmax(high, nodal);
  }
  return clamp(sum, low, high);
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

int groups_find(const mesh_groups *groups, const char *name) {
  for (int g = 0; g < groups->count; g++)
    if (strcmp(groups->group[g].name, name) == 0) return g;
  size_t digits = strspn(name, "0123456789");
  if (digits == 0 || name[digits]) return -1;
  for (int g = 0; g < groups->count; g++)
    if (groups->group[g].tag == strtoll(name, NULL, 10)) return g;
  return -1;
}

/* Adds to a list for a message. A list that is full ends in "...". */
static void list_name(char *list, size_t size, const char *name) {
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
  if (!field->value)
    return FAIL(f, FAULT_INPUT, "the node data '%s' has %d components, and must have one",
                field->name, field->components);
  for (ptrdiff_t i = 0; i < at(0, m->cell_count, m->cell_nodes); i++) {
    const double *x = mesh_node(m, m->cell[i]);
    if (!isfinite(field->value[m->cell[i]]))
      return FAIL(f, FAULT_INPUT, "the node data '%s' has no value at (%g, %g, %g) m", field->name,
                  x[0], x[1], x[2]);
  }
  return 0;
}

int mesh_find_field(const mesh *m, const char *name, const double **value, fault *f) {
  char list[400] = "";
  for (int i = 0; i < m->field_count; i++) {
    *value = m->field[i].value;
    if (strcmp(m->field[i].name, name) == 0) return check_field(m, &m->field[i], f);
    list_name(list, sizeof list, m->field[i].name);
  }
  return FAIL(f, FAULT_INPUT, "the mesh has no node data '%.100s'; it has %s", name,
              *list ? list : "none");
}
