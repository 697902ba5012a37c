/* A boundary group as a face. */
#include "frames/fem/mesh_frame.h"

/* `number` holds, from 1, the place in the face of each node of the mesh that it has so far. */
static void add_cell(const mesh *m, int side, int *number, face *fc) {
  int local[SIMPLEX_NODES] = {0};
  simplex_side(m->dimension, side_corner(side), local);
  for (int k = 0; k < fc->cell_nodes; k++) {
    int node = mesh_cell_nodes(m, side_cell(side))[local[k]];
    if (!number[node]) {
      COPY(fc->node + at(0, fc->node_count, 3), mesh_node(m, node), 3);
      number[node] = ++fc->node_count;
    }
    fc->cell[at(k, fc->cell_count, fc->cell_nodes)] = number[node] - 1;
  }
  fc->cell_count++;
}

static void add_points(const mesh_frame *fr, const simplex_rule *rule, int side, face *fc) {
  const mesh *m = fr->model->mesh;
  simplex on_wall = mesh_side(m, side);
  simplex cell = mesh_cell(m, side_cell(side));
  for (int q = 0; q < rule->count; q++, fc->count++) {
    double lambda[4];
    double *normal = fc->normal + at(0, fc->count, 3);
    side_place(m->dimension, side, rule->lambda[q], lambda);
    chart inside = simplex_chart(&cell, lambda);
    chart_gradient(&inside, side_corner(side), normal);
    scale3(normal, -1 / norm3(normal));
    COPY(fc->point + at(0, fc->count, 3), inside.point, 3);
    fc->weight[fc->count] = rule->weight[q] * simplex_chart(&on_wall, rule->lambda[q]).measure *
                            girth(m->radial, inside.point);
    fc->gas[fc->count] = mesh_frame_gas(fr, side_cell(side), lambda);
  }
}

int mesh_frame_face(const frame *fr, int port, double wavenumber, face *fc, fault *f) {
  (void)wavenumber;
  const mesh_frame *own = (const mesh_frame *)fr;
  const mesh *m = own->model->mesh;
  const mesh_group *g = &m->boundaries.group[port];
  simplex_rule rule = simplex_quadrature(m->dimension - 1);
  int nodes = simplex_nodes(m->dimension - 1, m->order);
  int points = g->count * rule.count;
  *fc = (face){.point = NEW(double, at(0, points, 3)),
               .normal = NEW(double, at(0, points, 3)),
               .weight = NEW(double, points),
               .gas = NEW(gas, points),
               .dimension = m->dimension - 1,
               .cell_nodes = nodes,
               .radial = m->radial,
               .order = own->model->order,
               .node = NEW(double, at(0, g->count, 3 * nodes)),
               .cell = NEW(int, at(0, g->count, nodes))};
  int *number = NEW(int, m->node_count);
  bool allocated =
      number && fc->point && fc->normal && fc->weight && fc->gas && fc->node && fc->cell;
  for (int i = 0; allocated && i < g->count; i++) {
    add_cell(m, g->member[i], number, fc);
    add_points(own, &rule, g->member[i], fc);
  }
  free(number);
  if (!allocated) face_free(fc);
  return allocated ? 0 : FAIL_MEMORY(f);
}
