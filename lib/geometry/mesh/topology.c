/* The checks of a mesh's cells, and its wall. */
#include "geometry/mesh/corners.h"
#include "geometry/mesh/mesh.h"

/* Lengths in metres outside this range come from a wrong scale, and would overflow. */
static const double longest = 1e9, shortest = 1e-12;
/* A cell is flat below this share of the measure of a well-shaped one. */
static const double flatness = 1e-10;

static int check_extent(mesh *m, fault *f) {
  m->bounds = box3_empty();
  for (ptrdiff_t i = 0; i < at(0, m->cell_count, m->cell_nodes); i++) {
    const double *x = mesh_node(m, m->cell[i]);
    if (!(norm3(x) <= longest))
      return FAIL(f, FAULT_INPUT, "a node is at (%g, %g, %g) m, past the limit of %g m", x[0], x[1],
                  x[2], longest);
    box3_include(&m->bounds, x);
  }
  if (m->dimension == 3) return 0;
  if (m->bounds.high[2] - m->bounds.low[2] > 1e-9 * box3_diagonal(&m->bounds))
    return FAIL(f, FAULT_INPUT,
                "the mesh has no tetrahedra, and its triangles are not in a plane z = constant; "
                "for a volume, mesh with 'gmsh -3' and put it in a Physical Volume");
  for (int i = 0; i < m->node_count; i++) m->node[at(2, i, 3)] = m->bounds.low[2];
  m->bounds.high[2] = m->bounds.low[2];
  return 0;
}

static int check_cell(const mesh *m, int cell, const simplex_rule *rule, fault *f) {
  simplex s = mesh_cell(m, cell);
  double size = simplex_size(&s);
  double least = flatness * pow(size, m->dimension);
  s.order = 1;
  chart straight = simplex_chart(&s, rule->lambda[0]);
  if (size < shortest || !(straight.measure > least))
    return FAIL(f, FAULT_INPUT, "it is flat: its corners enclose no %s",
                m->dimension == 3 ? "volume" : "area");
  s.order = m->order;
  for (int q = 0; s.order == 2 && q < rule->count; q++) {
    chart curved = simplex_chart(&s, rule->lambda[q]);
    if (!(curved.measure * curved.sense[2] * straight.sense[2] > least))
      return FAIL(f, FAULT_INPUT,
                  "it is inverted: its curved edges cross; refine the mesh there, or "
                  "use 'gmsh -optimize_ho'");
  }
  return 0;
}

static int check_cells(const mesh *m, fault *f) {
  simplex_rule rule = simplex_quadrature(m->dimension);
  for (int cell = 0; cell < m->cell_count; cell++) {
    int status = check_cell(m, cell, &rule, f);
    if (status) mesh_blame_cell(m, cell, f);
    CHECK(status);
  }
  return 0;
}

static corner_set side_corners(const mesh *m, int side) {
  int corner[3] = {0};
  for (int k = 0; k < m->dimension; k++)
    corner[k] = mesh_cell_nodes(m, side_cell(side))[k + (k >= side_corner(side))];
  return corner_set_of(m->dimension, corner, side);
}

/* Which way from a side its cell lies. */
static bool lies_above(const mesh *m, const corner_set *side) {
  double arm[3][3] = {{0}, {0, 0, 1}, {0}};
  const double *origin = mesh_node(m, side->corner[0]);
  const double *apex =
      mesh_node(m, mesh_cell_nodes(m, side_cell(side->item))[side_corner(side->item)]);
  for (int d = 0; d < 3; d++) {
    for (int k = 1; k < m->dimension; k++)
      arm[k - 1][d] = mesh_node(m, side->corner[k])[d] - origin[d];
    arm[2][d] = apex[d] - origin[d];
  }
  double normal[3];
  cross3(arm[0], arm[1], normal);
  return dot3(normal, arm[2]) > 0;
}

/* Keeps the sides that one cell has. Two cells that share one must lie either way from it. */
static int keep_wall(mesh *m, int count, corner_set *sides, fault *f) {
  for (int i = 0, sharers; i < count; i += sharers) {
    for (sharers = 1; i + sharers < count; sharers++)
      if (corner_set_compare(&sides[i], &sides[i + sharers])) break;
    if (sharers == 1) sides[m->wall_count++] = sides[i];
    else if (sharers > 2 || lies_above(m, &sides[i]) == lies_above(m, &sides[i + 1])) {
      fault_write(f, "it or its neighbour is inverted: the two overlap");
      mesh_blame_cell(m, side_cell(sides[i].item), f);
      return FAULT_INPUT;
    }
  }
  m->wall = NEW(int, m->wall_count);
  if (!m->wall) return FAIL_MEMORY(f);
  for (int i = 0; i < m->wall_count; i++) m->wall[i] = sides[i].item;
  return 0;
}

static int find_wall(mesh *m, fault *f) {
  corner_set *sides = NEW(corner_set, m->cell_count * (m->dimension + 1));
  if (!sides) return FAIL_MEMORY(f);
  int count = 0;
  for (int cell = 0; cell < m->cell_count; cell++)
    for (int k = 0; k <= m->dimension; k++) sides[count++] = side_corners(m, 4 * cell + k);
  corner_sets_sort(count, sides);
  int status = keep_wall(m, count, sides, f);
  free(sides);
  return status;
}

static int build_tree(mesh *m, fault *f) {
  box3 *boxes = NEW(box3, m->cell_count);
  if (!boxes) return FAIL_MEMORY(f);
  for (int cell = 0; cell < m->cell_count; cell++) {
    simplex s = mesh_cell(m, cell);
    boxes[cell] = simplex_bounds(&s);
    double margin = MESH_SLACK * simplex_size(&s);
    for (int d = 0; d < 3; d++) {
      boxes[cell].low[d] -= margin;
      boxes[cell].high[d] += margin;
    }
  }
  int status = box_tree_build(m->cell_count, boxes, &m->tree, f);
  free(boxes);
  return status;
}

int mesh_finish(mesh *m, fault *f) {
  CHECK(check_extent(m, f));
  CHECK(check_cells(m, f));
  CHECK(find_wall(m, f));
  return build_tree(m, f);
}

int mesh_find_wall(const mesh *m, const int *corner) {
  corner_set wanted = corner_set_of(m->dimension, corner, 0);
  for (int low = 0, high = m->wall_count; low < high;) {
    int middle = (low + high) / 2;
    corner_set found = side_corners(m, m->wall[middle]);
    int order = corner_set_compare(&found, &wanted);
    if (order == 0) return found.item;
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return -1;
}
