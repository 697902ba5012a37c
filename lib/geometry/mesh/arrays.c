#include "geometry/mesh/arrays.h"

#include "geometry/mesh/draft.h"

int element_arrays_check(const element_arrays *a, fault *f) {
  CHECK(require_count("node_count", a->node_count, 1, MESH_MOST_NODES, f));
  CHECK(require_count("element_count", a->count, 0, MESH_MOST_ELEMENTS, f));
  CHECK(require_finite_array("points", 3 * a->node_count, a->point, f));
  for (int i = 0; i < 3 * a->node_count; i++)
    if (fabs(a->point[i]) > MESH_LONGEST)
      return FAIL(f, FAULT_INPUT, "points[%d] is %g m, past the limit of %g m", i, a->point[i],
                  MESH_LONGEST);
  if (a->count > 0 && !(a->type && a->node))
    return FAIL(f, FAULT_INPUT, "argument '%s' is NULL", a->type ? "nodes" : "types");
  const int *node = a->node;
  for (int e = 0; e < a->count; e++) {
    const element_type *type = element_of_vtk(a->type[e]);
    if (!type)
      return FAIL(f, FAULT_INPUT, "types[%d] is %d, which is no VTK cell of order 1 or 2", e,
                  a->type[e]);
    for (int k = 0; k < type->nodes; k++, node++)
      if (*node < 0 || *node >= a->node_count)
        return FAIL(f, FAULT_INPUT, "element %d has node %d, but the nodes are 0 to %d", e, *node,
                    a->node_count - 1);
  }
  return 0;
}

static int add_names(draft *d, int count, const char *const *name, fault *f) {
  CHECK(require_count("group_count", count, 0, MESH_MOST_GROUPS, f));
  if (count > 0 && !name) return FAIL(f, FAULT_INPUT, "argument 'names' is NULL");
  for (int g = 0; g < count; g++) {
    if (!name[g] || !*name[g] || strlen(name[g]) > MESH_LONGEST_NAME)
      return FAIL(f, FAULT_INPUT, "names[%d] must have 1 to %d bytes", g, MESH_LONGEST_NAME);
    for (int earlier = 0; earlier < g; earlier++)
      if (strcmp(name[earlier], name[g]) == 0)
        return FAIL(f, FAULT_INPUT, "the name '%s' comes twice", name[g]);
    for (int dimension = 1; dimension <= 3; dimension++)
      CHECK(draft_add_name(d, dimension, g + 1, name[g], f));
  }
  return 0;
}

static int fill(const element_arrays *a, const int *group, int group_count, draft *d, mesh *m,
                fault *f) {
  const int *node = a->node;
  for (int e = 0; e < a->count; e++) {
    const element_type *type = element_of_vtk(a->type[e]);
    if (group && (group[e] < -1 || group[e] >= group_count))
      return FAIL(f, FAULT_INPUT, "groups[%d] is %d, but there are %d names", e, group[e],
                  group_count);
    int tag = group && group[e] >= 0 ? group[e] + 1 : NO_GROUP;
    CHECK(draft_add_element(d, type, e, node, 1, &tag, f));
    node += type->nodes;
  }
  m->node_count = m->node_capacity = a->node_count;
  m->node = DUPLICATE(double, a->point, at(0, a->node_count, 3));
  return m->node ? draft_complete(d, m, f) : FAIL_MEMORY(f);
}

int mesh_of_arrays(const element_arrays *a, const int *group, int group_count,
                   const char *const *name, const mesh **result, fault *f) {
  CHECK(element_arrays_check(a, f));
  draft d = {0};
  mesh *m = mesh_new();
  int status = m ? add_names(&d, group_count, name, f) : FAIL_MEMORY(f);
  if (!status) status = fill(a, group, group_count, &d, m, f);
  draft_free(&d);
  if (status) mesh_release(m);
  else *result = m;
  return status;
}
