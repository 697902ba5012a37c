#include "geometry/mesh/interior.h"

#include <stdio.h>

/* A wall is said to leak once this share of its area cannot be parted. */
static const double leaking = 0.02;

int mesh_find_interior(const mesh *m, const char *name, int *group, fault *f) {
  *group = groups_find(&m->interiors, name);
  if (*group >= 0 && m->interiors.group[*group].count > 0) return 0;
  char list[400] = "";
  for (int g = 0; g < m->interiors.count; g++)
    if (m->interiors.group[g].count > 0) list_name(list, sizeof list, m->interiors.group[g].name);
  return FAIL(f, FAULT_INPUT, "the mesh has no interior surface '%.100s'%s; it has %s", name,
              *group < 0 ? "" : " (no element of that group lies between two cells)",
              *list ? list : "none");
}

typedef struct cutter {
  const mesh *from;
  mesh *to;
  const interior_kind *kind;
  const double *density;
  bool *cut; /* of each side */
  arena scratch;
} cutter;

/* Corner k of cell c is item 4 c + k. Joins the items that are one node, across a side. */
static void join_corners(const mesh *m, int side, int *set) {
  int cell = side_cell(side), other = side_cell(m->across[side]);
  for (int k = 0; k <= m->dimension; k++)
    for (int i = 0; i <= m->dimension; i++)
      if (mesh_cell_nodes(m, cell)[k] == mesh_cell_nodes(m, other)[i])
        sets_join(set, 4 * cell + k, 4 * other + i);
}

/* The first set of cells about a node keeps it. The middles of edges need no copies, for unknowns
 * are numbered by the corners. */
static int repeat_nodes(cutter *c, fault *f) {
  enum { APART, ON_SURFACE, TAKEN };
  const mesh *m = c->from;
  int items = 4 * m->cell_count;
  int *set = SCRATCH(&c->scratch, int, items);
  char *state = SCRATCH(&c->scratch, char, m->node_count);
  if (!set || !state) return FAIL_MEMORY(f);
  for (int i = 0; i < items; i++) set[i] = i;
  for (int side = 0; side < items; side++) {
    if (m->across[side] > side && !c->cut[side]) join_corners(m, side, set);
    for (int k = 0; c->cut[side] && k < m->dimension; k++)
      state[mesh_side_corners(m, side).corner[k]] = ON_SURFACE;
  }
  for (int i = 0; i < items; i++) {
    if (i % 4 > m->dimension) continue;
    int *node = c->to->cell + at(i % 4, i / 4, m->cell_nodes), root = sets_root(set, i);
    if (root < i) *node = mesh_cell_nodes(c->to, root / 4)[root % 4];
    else if (state[*node] == ON_SURFACE) state[*node] = TAKEN;
    else if (state[*node] == TAKEN)
      CHECK(mesh_add_node(c->to, mesh_node(m, *node), mesh_given_corner(m, *node),
                          mesh_given_corner(m, *node), node, f));
  }
  return 0;
}

/* Item 2 i is member i of a group, and 2 i + 1 the side across from it. Joins the items on one face
 * of the surface. Two sides that meet on a ridge have their cells on one face if, turning about the
 * ridge, one cell follows its side and the other precedes it. */
static int find_faces(cutter *c, const mesh_group *g, int *set, fault *f) {
  const mesh *m = c->from;
  int each = m->dimension, count = each * g->count;
  corner_set *ridges = SCRATCH(&c->scratch, corner_set, count);
  bool *follows = SCRATCH(&c->scratch, bool, count);
  if (!ridges || !follows) return FAIL_MEMORY(f);
  for (int i = 0; i < 2 * g->count; i++) set[i] = i;
  for (int i = 0; i < count; i++) {
    corner_set side = mesh_side_corners(m, g->member[i / each]);
    int left_out = i % each, ridge[2] = {0};
    for (int k = 0; k < each - 1; k++) ridge[k] = side.corner[k + (k >= left_out)];
    ridges[i] = corner_set_of(each - 1, ridge, i);
    follows[i] = mesh_lies_above(m, &side) == (left_out % 2);
  }
  corner_sets_sort(count, ridges);
  for (int i = 0, sharers; i < count; i += sharers) {
    sharers = corner_sets_run(count - i, ridges + i);
    if (sharers != 2) continue;
    int a = ridges[i].item, b = ridges[i + 1].item, opposite = follows[a] == follows[b];
    for (int k = 0; k < 2; k++) sets_join(set, 2 * (a / each) + k, 2 * (b / each) + (k ^ opposite));
  }
  return 0;
}

static int add_face(cutter *c, const mesh_group *g, const char *suffix, int count, int *side,
                    fault *f) {
  char name[MESH_LONGEST_NAME + 1];
  if (snprintf(name, sizeof name, "%s.%s", g->name, suffix) >= (int)sizeof name ||
      groups_find(&c->to->boundaries, name) >= 0)
    return FAIL(f, FAULT_INPUT, "the name '%s.%s' is too long, or is taken", g->name, suffix);
  qsort(side, (size_t)count, sizeof *side, by_rising_int);
  return groups_add(&c->to->boundaries, g->tag, name, count, side, f);
}

static double side_measure(const mesh *m, int side) {
  simplex s = mesh_side(m, side);
  double centre[4];
  simplex_centre(s.dimension, centre);
  return simplex_chart(&s, centre).measure;
}

/* A side whose corners are all on free edges cannot be parted, and is left out. */
static int add_faces(cutter *c, const mesh_group *g, fault *f) {
  const mesh *m = c->from;
  int *set = SCRATCH(&c->scratch, int, 2 * g->count), count = 0;
  int *front = SCRATCH(&c->scratch, int, g->count), *back = SCRATCH(&c->scratch, int, g->count);
  double *mass = SCRATCH(&c->scratch, double, 2 * g->count), area = 0, lost = 0;
  if (!set || !front || !back || !mass) return FAIL_MEMORY(f);
  CHECK(find_faces(c, g, set, f));
  for (int i = 0; i < 2 * g->count; i++)
    mass[sets_root(set, i)] +=
        c->density[side_cell(i % 2 ? m->across[g->member[i / 2]] : g->member[i / 2])];
  for (int i = 0; i < g->count; i++) {
    int side = g->member[i], own = sets_root(set, 2 * i), other = sets_root(set, 2 * i + 1);
    bool parted = c->to->across[side] < 0;
    bool in_front = mass[own] == mass[other] ? own <= other : mass[own] > mass[other];
    area += side_measure(m, side);
    lost += parted ? 0 : side_measure(m, side);
    front[count] = in_front ? side : m->across[side];
    back[count] = m->across[front[count]];
    count += parted;
  }
  if (count == 0)
    return FAIL(
        f, FAULT_INPUT,
        "the interior surface '%s' has no node but on its free edges; refine the mesh there",
        g->name);
  if (lost > leaking * area)
    CHECK(
        mesh_caution(c->to, 0, NULL, f,
                     "%.0f%% of the interior surface '%s' is one cell wide between free edges, and "
                     "stays open; refine the mesh there",
                     100 * lost / area, g->name));
  CHECK(add_face(c, g, "front", count, front, f));
  return add_face(c, g, "back", count, back, f);
}

/* Group 0 is no choice of the user's, and neither is a side that another group accounts for. */
static int caution_unset(cutter *c, fault *f) {
  const mesh_groups *groups = &c->from->interiors;
  for (int g = 0; g < groups->count; g++)
    for (int i = 0; c->kind[g] == INTERIOR_LABEL && i < groups->group[g].count; i++)
      c->cut[groups->group[g].member[i]] = true;
  for (const mesh_group *g = groups->group; g < groups->group + groups->count; g++) {
    int idle = 0;
    for (int i = 0; i < g->count; i++) idle += !c->cut[g->member[i]];
    if (idle > 0 && g->tag > 0)
      CHECK(mesh_caution(
          c->to, 0, NULL, f,
          "%sthe group '%s' lies inside the mesh and has no effect there; under "
          "'interior', make it rigid, a liner or an impedance, or open if it is only "
          "a label",
          c->from->boundaries.group[g - groups->group].count ? "part of " : "", g->name));
  }
  return 0;
}

static int cut(cutter *c, fault *f) {
  const mesh_groups *groups = &c->from->interiors;
  CHECK(mesh_copy(c->from, c->to, f));
  for (int g = 0; g < groups->count; g++)
    for (int i = 0; c->kind[g] == INTERIOR_WALL && i < groups->group[g].count; i++) {
      int side = groups->group[g].member[i];
      if (c->cut[side])
        return FAIL(f, FAULT_INPUT, "the interior surface '%s' overlaps another",
                    groups->group[g].name);
      c->cut[side] = c->cut[c->from->across[side]] = true;
    }
  CHECK(repeat_nodes(c, f));
  CHECK(mesh_finish(c->to, f));
  for (int g = 0; g < groups->count; g++)
    if (c->kind[g] == INTERIOR_WALL) CHECK(add_faces(c, &groups->group[g], f));
  return caution_unset(c, f);
}

int mesh_cut(const mesh *m, const interior_kind *kind, const double *density, const mesh **result,
             fault *f) {
  bool changes = false;
  for (int g = 0; g < m->interiors.count; g++) {
    const mesh_group *group = &m->interiors.group[g];
    changes |= kind[g] == INTERIOR_WALL || (!kind[g] && group->count > 0 && group->tag > 0);
  }
  if (!changes) {
    *result = mesh_retain(m);
    return 0;
  }
  cutter c = {m, mesh_new(), kind, density, NULL, {0}};
  c.cut = SCRATCH(&c.scratch, bool, at(0, m->cell_count, 4));
  int status = c.to && c.cut ? cut(&c, f) : FAIL_MEMORY(f);
  arena_free(&c.scratch);
  if (status) mesh_release(c.to);
  else *result = c.to;
  return status;
}
