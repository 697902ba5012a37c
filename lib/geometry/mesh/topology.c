/* The checks of a mesh's cells, and its wall. */
#include "geometry/mesh/mesh.h"

/* A length in metres under this comes from a wrong scale, and would underflow. */
static const double shortest = 1e-12;
/* A cell is flat below this share of the measure of a well-shaped one. */
static const double flatness = 1e-10;
/* A cell is thin below this share of it. Thin cells may fold over this share of the mesh. */
static const double thinness = 0.02, most_folded = 0.01;

static int check_extent(mesh *m, fault *f) {
  m->bounds = box3_empty();
  for (ptrdiff_t i = 0; i < at(0, m->cell_count, m->cell_nodes); i++) {
    const double *x = mesh_node(m, m->cell[i]);
    if (!(norm3(x) <= MESH_LONGEST))
      return FAIL(f, FAULT_INPUT, "a node is at (%g, %g, %g) m, past the limit of %g m", x[0], x[1],
                  x[2], MESH_LONGEST);
    box3_include(&m->bounds, x);
  }
  if (m->dimension == 3) return 0;
  double flat = 1e-9 * box3_diagonal(&m->bounds);
  for (m->normal = 2; m->bounds.high[m->normal] - m->bounds.low[m->normal] > flat; m->normal--)
    if (m->normal == 0)
      return FAIL(f, FAULT_INPUT,
                  "the mesh has no cells of a volume, and is not in a plane x, y or z = constant; "
                  "for a volume, mesh with 'gmsh -3' and put it in a Physical Volume");
  for (int i = 0; i < m->node_count; i++) mesh_flatten(m, m->node + at(0, i, 3));
  mesh_flatten(m, m->bounds.high);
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
    if (!(curved.measure * dot3(curved.sense, straight.sense) > least))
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

corner_set mesh_side_corners(const mesh *m, int side) {
  int corner[3] = {0};
  for (int k = 0; k < m->dimension; k++)
    corner[k] = mesh_cell_nodes(m, side_cell(side))[k + (k >= side_corner(side))];
  return corner_set_of(m->dimension, corner, side);
}

bool mesh_lies_above(const mesh *m, const corner_set *side) {
  double arm[3][3] = {{0}};
  arm[1][m->normal] = 1;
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

static double cell_measure(const mesh *m, int cell) {
  simplex s = mesh_cell(m, cell);
  double centre[4];
  simplex_centre(m->dimension, centre);
  return simplex_chart(&s, centre).measure;
}

/* Where an element of a boundary layer is thinner than its faces are twisted, their diagonals cross
 * and a simplex is inverted. The cells still conform, and that volume is only counted again. */
static bool excuse_fold(mesh *m, int first, int second, double *volume) {
  if (!m->may_fold) return false;
  int lesser = cell_measure(m, first) < cell_measure(m, second) ? first : second;
  simplex s = mesh_cell(m, lesser);
  for (int cell = *volume > 0 ? m->cell_count : 0; cell < m->cell_count; cell++)
    *volume += cell_measure(m, cell);
  m->folded += cell_measure(m, lesser) / *volume;
  return cell_measure(m, lesser) < thinness * pow(simplex_size(&s), m->dimension) &&
         m->folded < most_folded;
}

/* Keeps the sides that one cell has. Two cells that share one must lie either way from it. */
static int keep_wall(mesh *m, int count, corner_set *sides, fault *f) {
  double volume = 0;
  for (int i = 0, sharers; i < count; i += sharers) {
    sharers = corner_sets_run(count - i, sides + i);
    if (sharers == 1) {
      sides[m->wall_count++] = sides[i];
      continue;
    }
    bool folds = mesh_lies_above(m, &sides[i]) == mesh_lies_above(m, &sides[i + 1]);
    if (sharers > 2 || (folds && !excuse_fold(m, side_cell(sides[i].item),
                                              side_cell(sides[i + 1].item), &volume))) {
      fault_write(f, "it or its neighbour is inverted: the two overlap");
      mesh_blame_cell(m, side_cell(sides[i].item), f);
      return FAULT_INPUT;
    }
    for (int k = 0; k < 2; k++) m->across[sides[i + k].item] = sides[i + 1 - k].item;
  }
  m->wall = NEW(int, m->wall_count);
  if (!m->wall) return FAIL_MEMORY(f);
  for (int i = 0; i < m->wall_count; i++) m->wall[i] = sides[i].item;
  return 0;
}

static int find_wall(mesh *m, fault *f) {
  if (!(m->across = NEW(int, 4 * m->cell_count))) return FAIL_MEMORY(f);
  for (int side = 0; side < 4 * m->cell_count; side++) m->across[side] = -1;
  corner_set *sides = NEW(corner_set, m->cell_count * (m->dimension + 1));
  if (!sides) return FAIL_MEMORY(f);
  int count = 0;
  for (int cell = 0; cell < m->cell_count; cell++)
    for (int k = 0; k <= m->dimension; k++) sides[count++] = mesh_side_corners(m, 4 * cell + k);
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
