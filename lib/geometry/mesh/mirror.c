#include "geometry/mesh/mirror.h"

#include <stdio.h>

/* The rounding allowed to a node's distance from the plane, over the size of the mesh. */
static const double rounding = 1e-5;

typedef struct mirror {
  const mesh *from;
  mesh *to;
  const mesh_group *plane, *cut;
  double origin[3], normal[3]; /* the second points into the mesh */
  int *image;                  /* of each node, from 1 */
  int *member;
} mirror;

static int find_boundary(const mesh *m, const char *name, const mesh_group **group, fault *f) {
  int found = groups_find(&m->boundaries, name);
  if (found >= 0 && m->boundaries.group[found].count) {
    *group = m->boundaries.group + found;
    return 0;
  }
  char list[400] = "";
  for (int g = 0; g < m->boundaries.count; g++)
    if (m->boundaries.group[g].count) list_name(list, sizeof list, m->boundaries.group[g].name);
  return FAIL(f, FAULT_INPUT, "the mesh has no group '%.100s' on its wall; it has %s", name,
              *list ? list : "none");
}

static double height(const mirror *r, int node) {
  return dot3(r->normal, mesh_node(r->from, node)) - dot3(r->normal, r->origin);
}

static void fit_plane(mirror *r) {
  const mesh *m = r->from;
  double total = 0;
  for (int i = 0; i < r->plane->count; i++) {
    int side = r->plane->member[i];
    simplex cell = mesh_cell(m, side_cell(side)), on_wall = mesh_side(m, side);
    double centre[4], lambda[4], inwards[3];
    simplex_centre(on_wall.dimension, centre);
    side_place(m->dimension, side, centre, lambda);
    chart inside = simplex_chart(&cell, lambda);
    chart_gradient(&inside, side_corner(side), inwards);
    double measure = simplex_chart(&on_wall, centre).measure;
    add3(r->normal, measure / norm3(inwards), inwards);
    add3(r->origin, measure, inside.point);
    total += measure;
  }
  scale3(r->origin, 1 / total);
  scale3(r->normal, 1 / norm3(r->normal));
}

/* The nodes of the plane are their own images. */
static int fix_plane(const mirror *r, fault *f) {
  const mesh *m = r->from;
  double slack = rounding * box3_diagonal(&m->bounds);
  for (int i = 0; i < r->plane->count; i++) {
    int side = r->plane->member[i], local[SIMPLEX_NODES] = {0};
    simplex_side(m->dimension, side_corner(side), local);
    for (int k = 0; k < simplex_nodes(m->dimension - 1, m->order); k++) {
      int node = mesh_cell_nodes(m, side_cell(side))[local[k]];
      r->image[node] = node + 1;
      if (!(fabs(height(r, node)) <= slack))
        return FAIL(f, FAULT_INPUT, "the group '%s' is not one plane, so it cannot be a mirror",
                    r->plane->name);
    }
  }
  for (ptrdiff_t i = 0; i < at(0, m->cell_count, m->cell_nodes); i++)
    if (height(r, m->cell[i]) < -slack)
      return FAIL(f, FAULT_INPUT, "the mesh lies on both sides of its mirror '%s'", r->plane->name);
  return 0;
}

static int add_image(const mirror *r, int node, fault *f) {
  const mesh *m = r->from;
  int added = m->parent ? node - mesh_given_nodes(m) : -1, made = 0;
  double point[3];
  COPY(point, mesh_node(m, node), 3);
  add3(point, -2 * height(r, node), r->normal);
  CHECK(mesh_add_node(r->to, point, added < 0 ? node : m->parent[at(0, added, 2)],
                      added < 0 ? node : m->parent[at(1, added, 2)], &made, f));
  r->image[node] = made + 1;
  return 0;
}

static int reflect_cells(const mirror *r, fault *f) {
  const mesh *m = r->from;
  mesh *to = r->to;
  ptrdiff_t entries = at(0, m->cell_count, m->cell_nodes);
  to->dimension = m->dimension, to->order = m->order, to->may_fold = m->may_fold;
  to->node_count = to->node_capacity = m->node_count;
  to->added_count = to->added_capacity = m->added_count;
  to->cell_count = 2 * m->cell_count, to->cell_nodes = m->cell_nodes;
  to->element_count = m->element_count;
  to->node = DUPLICATE(double, m->node, at(0, m->node_count, 3));
  to->parent = m->parent ? DUPLICATE(int, m->parent, 2 * m->added_count) : NULL;
  to->cell = NEW(int, 2 * entries);
  to->element = NEW(int, to->cell_count);
  if (!to->node || !to->cell || !to->element || !to->parent != !m->parent) return FAIL_MEMORY(f);
  for (int cell = 0; cell < to->cell_count; cell++)
    to->element[cell] = m->element[cell % m->cell_count];
  for (ptrdiff_t i = 0; i < entries; i++) {
    if (!r->image[m->cell[i]]) CHECK(add_image(r, m->cell[i], f));
    to->cell[i] = m->cell[i];
    to->cell[entries + i] = r->image[m->cell[i]] - 1;
  }
  return 0;
}

/* `offset` takes a member to its image. */
static int reflect_groups(const mirror *r, const mesh_groups *from, int offset, mesh_groups *to,
                          fault *f) {
  for (const mesh_group *g = from->group; g && g < from->group + from->count; g++) {
    int count = 0;
    for (int half = 0; g != r->plane && half < (g == r->cut ? 1 : 2); half++)
      for (int i = 0; i < g->count; i++) {
        int side = g->member[i] + half * offset;
        if (from != &r->from->boundaries || r->to->across[side] < 0) r->member[count++] = side;
      }
    CHECK(groups_add(to, g->tag, g->name, count, r->member, f));
  }
  return 0;
}

static int add_cut_image(const mirror *r, fault *f) {
  char name[MESH_LONGEST_NAME + 1];
  if (snprintf(name, sizeof name, "%s.image", r->cut->name) >= (int)sizeof name ||
      groups_find(&r->to->boundaries, name) >= 0)
    return FAIL(f, FAULT_INPUT, "the name '%s.image' is too long, or is taken", r->cut->name);
  for (int i = 0; i < r->cut->count; i++)
    r->member[i] = r->cut->member[i] + 4 * r->from->cell_count;
  CHECK(groups_add(&r->to->boundaries, r->cut->tag, name, r->cut->count, r->member, f));
  return groups_add(&r->to->interiors, r->cut->tag, name, 0, r->member, f);
}

static int copy_fields(const mesh *from, mesh *to, fault *f) {
  if (!(to->field = NEW(mesh_field, from->field_count))) return FAIL_MEMORY(f);
  for (int i = 0; i < from->field_count; i++) {
    const mesh_field *own = from->field + i;
    mesh_field *copy = to->field + to->field_count++;
    int count = own->on_elements ? from->element_count : mesh_given_nodes(from);
    *copy = (mesh_field){text_copy(own->name), own->components, own->on_elements,
                         own->value ? DUPLICATE(double, own->value, count) : NULL};
    if (!copy->name || !copy->value != !own->value) return FAIL_MEMORY(f);
  }
  return 0;
}

static int reflect(mirror *r, fault *f) {
  const mesh *m = r->from;
  fit_plane(r);
  CHECK(fix_plane(r, f));
  CHECK(reflect_cells(r, f));
  CHECK(mesh_finish(r->to, f));
  CHECK(reflect_groups(r, &m->regions, m->cell_count, &r->to->regions, f));
  CHECK(reflect_groups(r, &m->boundaries, 4 * m->cell_count, &r->to->boundaries, f));
  CHECK(reflect_groups(r, &m->interiors, 4 * m->cell_count, &r->to->interiors, f));
  CHECK(reflect_groups(r, &m->cautions, 4 * m->cell_count, &r->to->cautions, f));
  if (r->cut) CHECK(add_cut_image(r, f));
  return copy_fields(m, r->to, f);
}

int mesh_mirror(const mesh *m, const char *plane, const char *cut, const mesh **result, fault *f) {
  mirror r = {.from = m};
  CHECK(find_boundary(m, plane, &r.plane, f));
  if (cut) CHECK(find_boundary(m, cut, &r.cut, f));
  if (r.cut == r.plane) return FAIL(f, FAULT_INPUT, "'%s' cannot be both mirror and cut", plane);
  if (m->cell_count > MESH_MOST_ELEMENTS / 2)
    return FAIL(f, FAULT_INPUT, "the mesh and its image would have more cells than the limit of %d",
                MESH_MOST_ELEMENTS);
  r.to = mesh_new();
  r.image = NEW(int, m->node_count);
  r.member = NEW(int, at(0, m->cell_count, 8));
  int status = r.to && r.image && r.member ? reflect(&r, f) : FAIL_MEMORY(f);
  free(r.image);
  free(r.member);
  if (status) mesh_release(r.to);
  else *result = r.to;
  return status;
}
