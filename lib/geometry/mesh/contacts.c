#include "geometry/mesh/contacts.h"

/* How far outside a side, in its own sizes, another cell is looked for. */
static const double probe_depth = 1e-4;

typedef struct survey {
  mesh *m;
  int *by_side, *by_node; /* two partitions of the cells: by the sides and the corners they share */
  int *user;              /* of each node: a cell that has it, from 1 */
  int *touching, count;   /* sides of the wall */
  bool *named;            /* of each side: whether it is in a group */
  int hinge;              /* a node that cells share which no path of sides joins, or -1 */
} survey;

static void find_pieces(survey *s) {
  mesh *m = s->m;
  for (int cell = 0; cell < m->cell_count; cell++) s->by_side[cell] = cell;
  for (int side = 0; side < 4 * m->cell_count; side++)
    if (m->across[side] > side) sets_join(s->by_side, side_cell(side), side_cell(m->across[side]));
  COPY(s->by_node, s->by_side, m->cell_count);
  for (int cell = 0; cell < m->cell_count; cell++)
    for (int k = 0; k <= m->dimension; k++) {
      int node = mesh_cell_nodes(m, cell)[k];
      if (!s->user[node]) s->user[node] = cell + 1;
      if (sets_join(s->by_node, cell, s->user[node] - 1)) s->hinge = node;
    }
  for (int cell = 0; cell < m->cell_count; cell++) m->piece_count += s->by_node[cell] == cell;
}

typedef struct probe {
  const mesh *m;
  int own, found;
  double point[3];
} probe;

static void try_cell(void *context, int cell) {
  probe *p = context;
  if (p->found >= 0 || cell == p->own) return;
  simplex s = mesh_cell(p->m, cell);
  box3 bounds = simplex_bounds(&s), query = box3_about(p->point, 0);
  if (!box3_meets(&bounds, &query)) return;
  double lambda[4], reached[3];
  simplex_invert(&s, p->point, lambda);
  for (int k = 0; k <= s.dimension; k++)
    if (!(lambda[k] >= 0)) return;
  simplex_point(&s, lambda, reached);
  if (distance3(reached, p->point) < 1e-6 * simplex_size(&s)) p->found = cell;
}

/* Looks for a cell just outside the middle of a side of the wall. */
static probe look_beyond(const mesh *m, int side) {
  probe p = {m, side_cell(side), -1, {0}};
  simplex cell = mesh_cell(m, p.own), face = mesh_side(m, side);
  double centre[4], lambda[4], inward[3];
  simplex_centre(m->dimension - 1, centre);
  side_place(m->dimension, side, centre, lambda);
  chart c = simplex_chart(&cell, lambda);
  chart_gradient(&c, side_corner(side), inward);
  COPY(p.point, c.point, 3);
  add3(p.point, -probe_depth * simplex_size(&face) / norm3(inward), inward);
  box3 query = box3_about(p.point, 0);
  box_tree_search(&m->tree, &query, try_cell, &p);
  return p;
}

/* The two faces of a plate that was meshed as a crack match corner for corner. */
static bool matches(const mesh *m, int side, int cell) {
  simplex face = mesh_side(m, side);
  int shared = 0;
  for (int i = 0; i < m->dimension; i++)
    for (int k = 0; k <= m->dimension; k++)
      shared += distance3(face.node[i], mesh_node(m, mesh_cell_nodes(m, cell)[k])) <
                1e-6 * simplex_size(&face);
  return shared == m->dimension;
}

static int find_touching(survey *s, double where[3], fault *f) {
  const mesh *m = s->m;
  for (int i = 0; i < m->wall_count; i++) {
    probe p = look_beyond(m, m->wall[i]);
    if (p.found < 0 || sets_root(s->by_node, p.own) != sets_root(s->by_node, p.found)) continue;
    bool apart = sets_root(s->by_side, p.own) != sets_root(s->by_side, p.found);
    if (m->folded > 0 && !apart) continue; /* beyond a folded cell lies its own gas */
    if (!s->named[m->wall[i]] && apart)
      return FAIL(
          f, FAULT_INPUT,
          "two volumes touch at (%g, %g, %g) m and share only some of their nodes, so their "
          "cells do not meet; in Gmsh, join them with BooleanFragments before meshing",
          p.point[0], p.point[1], p.point[2]);
    if (s->named[m->wall[i]] && matches(m, m->wall[i], p.found)) continue;
    s->touching[s->count++] = m->wall[i];
    COPY(where, p.point, 3);
  }
  return 0;
}

static int examine(survey *s, fault *f) {
  mesh *m = s->m;
  double x[3] = {0};
  for (int g = 0; g < m->boundaries.count; g++)
    for (int i = 0; m->boundaries.group[g].tag > 0 && i < m->boundaries.group[g].count; i++)
      s->named[m->boundaries.group[g].member[i]] = true;
  find_pieces(s);
  CHECK(find_touching(s, x, f));
  if (s->count > 0)
    CHECK(mesh_caution(m, s->count, s->touching, f,
                       "%d sides of cells, as at (%g, %g, %g) m, lie against other cells without "
                       "sharing their nodes, and are rigid walls; in Gmsh, BooleanFragments joins "
                       "volumes that touch",
                       s->count, x[0], x[1], x[2]));
  if (s->hinge < 0) return 0;
  COPY(x, mesh_node(m, s->hinge), 3);
  return mesh_caution(
      m, s->count, s->touching, f,
      "parts of the mesh share nodes but no side, as at (%g, %g, %g) m, so the sound "
      "that passes there depends on the size of the cells",
      x[0], x[1], x[2]);
}

int mesh_check_contacts(mesh *m, fault *f) {
  arena scratch = {0};
  survey s = {.m = m, .hinge = -1};
  s.by_side = SCRATCH(&scratch, int, m->cell_count);
  s.by_node = SCRATCH(&scratch, int, m->cell_count);
  s.user = SCRATCH(&scratch, int, m->node_count);
  s.touching = SCRATCH(&scratch, int, m->wall_count);
  s.named = SCRATCH(&scratch, bool, at(0, m->cell_count, 4));
  int status = scratch.failed ? FAIL_MEMORY(f) : examine(&s, f);
  arena_free(&scratch);
  return status;
}
