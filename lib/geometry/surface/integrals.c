/* Integrals over a trace space. */
#include "geometry/surface/space.h"

#include "base/linalg/legendre.h"
#include "geometry/mesh/vector3.h"

enum { FACE_CELL_NODES = 6 };

/* A Gauss rule on [0, 1], whose square is collapsed on to the triangle. */
typedef struct cell_rule {
  int dimension, across, count;
  double x[TRACE_RULE_POINTS], weight[TRACE_RULE_POINTS];
} cell_rule;

static cell_rule cell_rule_of(int dimension, int across) {
  cell_rule rule = {dimension, across, dimension == 1 ? across : across * across, {0}, {0}};
  gauss_rule(across, rule.x, rule.weight);
  for (int i = 0; i < across; i++) {
    rule.x[i] = (rule.x[i] + 1) / 2;
    rule.weight[i] /= 2;
  }
  return rule;
}

/* Sets point q of the rule, and returns its weight. */
static double rule_point(const cell_rule *rule, int q, double lambda[4]) {
  int i = q % rule->across, j = q / rule->across;
  lambda[1] = rule->x[i];
  lambda[2] = rule->dimension == 1 ? 0 : (1 - lambda[1]) * rule->x[j];
  lambda[0] = 1 - lambda[1] - lambda[2];
  return rule->weight[i] * (rule->dimension == 1 ? 1 : (1 - lambda[1]) * rule->weight[j]);
}

int trace_space_rule(const trace_space *space, int across, face *rule, fault *f) {
  cell_rule local = cell_rule_of(space->dimension, across);
  ptrdiff_t count = at(0, space->cell_count, local.count);
  *rule =
      (face){.count = (int)count, .point = NEW(double, 3 * count), .weight = NEW(double, count)};
  if (!rule->point || !rule->weight) return FAIL_MEMORY(f);
  for (int q = 0; q < rule->count; q++) {
    double lambda[4] = {0}, weight = rule_point(&local, q % local.count, lambda);
    chart c = simplex_chart(&space->cell[q / local.count], lambda);
    COPY(rule->point + 3 * q, c.point, 3);
    rule->weight[q] = weight * c.measure * girth(space->radial, c.point);
  }
  return 0;
}

int trace_space_mass(const trace_space *space, const face *fc, sparse *mass, fault *f) {
  sparse shape;
  CHECK(trace_space_sample(space, fc->count, fc->point, &shape, f));
  triplets entries = {0};
  for (int q = 0; q < fc->count; q++)
    for (int a = shape.start[q]; a < shape.start[q + 1]; a++)
      for (int b = shape.start[q]; b < shape.start[q + 1]; b++)
        triplets_add(&entries, shape.row[a], shape.row[b],
                     fc->weight[q] * (shape.value[a] * shape.value[b]));
  int status = sparse_compress(&entries, space->size, space->size, mass, f);
  triplets_free(&entries);
  sparse_free(&shape);
  return status;
}

static void add_stiffness(const trace_space *space, int cell, const simplex_rule *rule,
                          triplets *entries) {
  int n = space->cell_size;
  double local[FACE_CELL_NODES][FACE_CELL_NODES] = {{0}};
  for (int q = 0; q < rule->count; q++) {
    double value[SIMPLEX_NODES], slope[SIMPLEX_NODES][3], gradient[FACE_CELL_NODES][3] = {{0}};
    chart c = simplex_chart(&space->cell[cell], rule->lambda[q]);
    c.measure *= girth(space->radial, c.point);
    simplex_functions(space->dimension, space->order, rule->lambda[q], value, slope);
    for (int i = 0; i < n; i++)
      for (int a = 0; a < space->dimension; a++)
        for (int d = 0; d < 3; d++) gradient[i][d] += slope[i][a] * c.dual[a][d];
    for (int i = 0; i < n; i++)
      for (int j = 0; j < n; j++)
        local[i][j] += rule->weight[q] * c.measure * dot3(gradient[i], gradient[j]);
  }
  const int *unknown = space->unknown + at(0, cell, n);
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) triplets_add(entries, unknown[i], unknown[j], local[i][j]);
}

int trace_space_stiffness(const trace_space *space, sparse *stiffness, fault *f) {
  simplex_rule rule = simplex_quadrature(space->dimension);
  triplets entries = {0};
  for (int c = 0; c < space->cell_count; c++) add_stiffness(space, c, &rule, &entries);
  int status = sparse_compress(&entries, space->size, space->size, stiffness, f);
  triplets_free(&entries);
  return status;
}
