#include "frames/frame/frame.h"

#include "geometry/mesh/vector3.h"

enum {
  VTK_LINE = 3,
  VTK_TRIANGLE = 5,
  VTK_QUAD = 9,
  VTK_HEXAHEDRON = 12,
  VTK_QUADRATIC_TRIANGLE = 22
};

void grid_free(grid *g) {
  free(g->node);
  free(g->cell);
  *g = (grid){0};
}

static const double *corner(const grid *g, int cell, int k) {
  return g->node + at(0, g->cell[at(k, cell, g->cell_nodes)], 3);
}

void grid_centre(const grid *g, int cell, double point[3]) {
  ZERO(point, 3);
  for (int i = 0; i < 3 * g->cell_nodes; i++)
    point[i % 3] += corner(g, cell, i / 3)[i % 3] / g->cell_nodes;
}

/* A quadrangle or a hexahedron is spanned by the means of its parallel edges. */
double grid_measure(const grid *g, int cell) {
  static const int sign[3][8] = {
      {-1, 1, 1, -1, -1, 1, 1, -1}, {-1, -1, 1, 1, -1, -1, 1, 1}, {-1, -1, -1, -1, 1, 1, 1, 1}};
  int type = g->vtk_type;
  bool block = type == VTK_QUAD || type == VTK_HEXAHEDRON;
  int dimension = type == VTK_LINE                                                             ? 1
                  : type == VTK_TRIANGLE || type == VTK_QUAD || type == VTK_QUADRATIC_TRIANGLE ? 2
                                                                                               : 3;
  double edge[3][3] = {{0}}, normal[3];
  for (int d = 0; d < dimension; d++)
    for (int i = 0; i < 3; i++) {
      if (!block) edge[d][i] = corner(g, cell, d + 1)[i] - corner(g, cell, 0)[i];
      for (int k = 0; block && k < g->cell_nodes; k++)
        edge[d][i] += 2.0 * sign[d][k] * corner(g, cell, k)[i] / g->cell_nodes;
    }
  cross3(edge[0], edge[1], normal);
  if (dimension == 1) return sqrt(dot3(edge[0], edge[0]));
  if (dimension == 2) return sqrt(dot3(normal, normal)) / (block ? 1 : 2);
  return fabs(dot3(normal, edge[2])) / (block ? 1 : 6);
}
