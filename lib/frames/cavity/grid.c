#include "frames/cavity/cavity.h"

enum { VTK_QUAD = 9, VTK_HEXAHEDRON = 12, MOST_GRID_NODES = 200000 };
#define CELLS_PER_WAVELENGTH 12

/* A thin annulus is drawn as its mean surface. A cylinder's innermost cells meet on the axis. */
static void count_cells(const geometry *shape, double wavenumber, int cells[AXES]) {
  double wanted[AXES], nodes = 1;
  for (int d = 0; d < AXES; d++) {
    double waves = wavenumber * geometry_span(shape, d) / TWO_PI;
    wanted[d] = fmax(CELLS_PER_WAVELENGTH * waves, geometry_periodic(shape, d) ? 48 : 12);
    if (!geometry_flat(shape, d)) nodes *= wanted[d];
  }
  double scale = fmin(1, pow(MOST_GRID_NODES / nodes, shape->thin ? 1. / 2 : 1. / 3));
  for (int d = 0; d < AXES; d++)
    cells[d] = geometry_flat(shape, d) ? 0 : (int)ceil(wanted[d] * scale);
}

static void place_nodes(const geometry *shape, const int cells[AXES], const int nodes[AXES],
                        grid *g) {
  for (int n = 0; n < g->node_count; n++) {
    double q[AXES];
    for (int d = 0, rest = n; d < AXES; rest /= nodes[d++]) {
      double t = cells[d] > 0 ? (double)(rest % nodes[d]) / cells[d] : 0.5;
      q[d] = shape->low[d] + t * geometry_extent(shape, d);
    }
    geometry_point(shape, q, g->node + 3 * n);
  }
}

/* (theta, r, z) is left-handed, so round cells take their corners the other way round. */
static void join_nodes(const geometry *shape, const int cells[AXES], const int nodes[AXES],
                       grid *g) {
  static const int corners[3][8][AXES] = {
      {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}},
      {{0, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, 0, 0}, {0, 0, 1}, {0, 1, 1}, {1, 1, 1}, {1, 0, 1}},
      {{0, 0, 0}, {1, 0, 0}, {1, 0, 1}, {0, 0, 1}}};
  int rows = imax(cells[AXIS_B], 1);
  for (int c = 0; c < g->cell_count; c++)
    for (int k = 0; k < g->cell_nodes; k++) {
      const int *corner = corners[shape->round + shape->thin][k];
      int a = (c % cells[AXIS_A] + corner[AXIS_A]) % nodes[AXIS_A];
      int b = c / cells[AXIS_A] % rows + corner[AXIS_B];
      int z = c / cells[AXIS_A] / rows + corner[AXIS_Z];
      g->cell[at(k, c, g->cell_nodes)] = (z * nodes[AXIS_B] + b) * nodes[AXIS_A] + a;
    }
}

int cavity_grid(const frame *fr, double band, grid *g, fault *f) {
  const geometry *shape = &as_cavity(fr)->geometry;
  int cells[AXES], nodes[AXES];
  count_cells(shape, band / as_cavity(fr)->gas.sound_speed, cells);
  *g = (grid){1, 1, shape->thin ? 4 : 8, shape->thin ? VTK_QUAD : VTK_HEXAHEDRON, NULL, NULL};
  for (int d = 0; d < AXES; d++) {
    nodes[d] = cells[d] + !geometry_periodic(shape, d);
    g->node_count *= nodes[d];
    g->cell_count *= imax(cells[d], 1);
  }
  g->node = NEW(double, 3 * g->node_count);
  g->cell = NEW(int, at(0, g->cell_count, g->cell_nodes));
  if (!g->node || !g->cell) {
    grid_free(g);
    return FAIL_MEMORY(f);
  }
  place_nodes(shape, cells, nodes, g);
  join_nodes(shape, cells, nodes, g);
  return 0;
}
