#include "geometry/mesh/simplex.h"

#include "base/memory.h"

const int simplex_edge[6][2] = {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {2, 3}, {1, 3}};

void simplex_side(int dimension, int corner, int *node) {
  static const int middle[4][4] = {{0, 0, 2, 3}, {0, 0, 1, 5}, {2, 1, 0, 4}, {3, 5, 4, 0}};
  for (int k = 0; k < dimension; k++) node[k] = k + (k >= corner);
  for (int e = 0; e < simplex_edges(dimension - 1); e++)
    node[dimension + e] =
        dimension + 1 + middle[node[simplex_edge[e][0]]][node[simplex_edge[e][1]]];
}

/* The slope of a barycentric coordinate along a reference coordinate. */
static double rise(int corner, int axis) { return corner == 0 ? -1 : corner == axis + 1; }

void simplex_functions(int dimension, int order, const double lambda[4], double *value,
                       double (*slope)[3]) {
  for (int k = 0; k <= dimension; k++) {
    value[k] = order == 1 ? lambda[k] : lambda[k] * (2 * lambda[k] - 1);
    for (int d = 0; slope && d < dimension; d++)
      slope[k][d] = rise(k, d) * (order == 1 ? 1 : 4 * lambda[k] - 1);
  }
  for (int k = dimension + 1; k < simplex_nodes(dimension, order); k++) {
    int a = simplex_edge[k - dimension - 1][0];
    int b = simplex_edge[k - dimension - 1][1];
    value[k] = 4 * lambda[a] * lambda[b];
    for (int d = 0; slope && d < dimension; d++)
      slope[k][d] = 4 * (rise(a, d) * lambda[b] + lambda[a] * rise(b, d));
  }
}

double simplex_interpolate(int dimension, int order, const double lambda[4], const double *nodal) {
  double function[SIMPLEX_NODES], sum = 0, low = INFINITY, high = -INFINITY;
  simplex_functions(dimension, order, lambda, function, NULL);
  for (int k = 0; k < simplex_nodes(dimension, order); k++) {
    sum += function[k] * nodal[k];
    low = fmin(low, nodal[k]);
    high = fmax(high, nodal[k]);
  }
  return clamp(sum, low, high);
}

void simplex_centre(int dimension, double lambda[4]) {
  for (int k = 0; k < 4; k++) lambda[k] = k <= dimension ? 1.0 / (dimension + 1) : 0;
}

/* One point towards each corner, with the coordinate `other` for every other corner. */
static void add_corner_orbit(simplex_rule *rule, int dimension, double other, double weight) {
  for (int corner = 0; corner <= dimension; corner++) {
    for (int k = 0; k <= dimension; k++)
      rule->lambda[rule->count][k] = k == corner ? 1 - dimension * other : other;
    rule->weight[rule->count++] = weight;
  }
}

/* One point towards each edge of a tetrahedron. */
static void add_edge_orbit(simplex_rule *rule, double other, double weight) {
  for (int e = 0; e < 6; e++) {
    for (int k = 0; k < 4; k++)
      rule->lambda[rule->count][k] =
          k == simplex_edge[e][0] || k == simplex_edge[e][1] ? 0.5 - other : other;
    rule->weight[rule->count++] = weight;
  }
}

/* Gauss's rule of 3 points, Radon's of 7, and the symmetric one of 14. */
simplex_rule simplex_quadrature(int dimension) {
  simplex_rule rule = {0};
  double root = sqrt(15);
  if (dimension == 3) {
    add_corner_orbit(&rule, 3, 0.31088591926330060980, 0.018781320953002641800);
    add_corner_orbit(&rule, 3, 0.092735250310891226402, 0.012248840519393658257);
    add_edge_orbit(&rule, 0.045503704125649649492, 0.0070910034628469110730);
    return rule;
  }
  simplex_centre(dimension, rule.lambda[0]);
  rule.weight[rule.count++] = dimension == 1 ? 4.0 / 9 : 9.0 / 80;
  if (dimension == 1) add_corner_orbit(&rule, 1, 0.5 - root / 10, 5.0 / 18);
  else
    for (int sign = -1; sign <= 1; sign += 2)
      add_corner_orbit(&rule, 2, (6 + sign * root) / 21, (155 + sign * root) / 2400);
  return rule;
}

void simplex_point(const simplex *s, const double lambda[4], double point[3]) {
  double value[SIMPLEX_NODES];
  simplex_functions(s->dimension, s->order, lambda, value, NULL);
  COPY(point, s->node[0], 3);
  for (int k = 1; k < simplex_nodes(s->dimension, s->order); k++)
    for (int d = 0; d < 3; d++) point[d] += value[k] * (s->node[k][d] - s->node[0][d]);
}

/* A triangle's normal stands in for a third tangent. */
static void find_duals(int dimension, double tangent[3][3], chart *c) {
  if (dimension == 1) {
    c->measure = norm3(tangent[0]);
    add3(c->dual[0], 1 / square(c->measure), tangent[0]);
    return;
  }
  if (dimension == 2) {
    cross3(tangent[0], tangent[1], c->sense);
    double area = norm3(c->sense);
    scale3(c->sense, area > 0 ? 1 / area : 0);
    COPY(tangent[2], c->sense, 3);
  }
  for (int k = 0; k < dimension; k++)
    cross3(tangent[(k + 1) % 3], tangent[(k + 2) % 3], c->dual[k]);
  double volume = dot3(tangent[0], c->dual[0]);
  for (int k = 0; k < dimension; k++) scale3(c->dual[k], 1 / volume);
  c->measure = fabs(volume);
  if (dimension == 3) c->sense[2] = copysign(1, volume);
}

chart simplex_chart(const simplex *s, const double lambda[4]) {
  double value[SIMPLEX_NODES] = {0};
  double slope[SIMPLEX_NODES][3] = {{0}};
  double tangent[3][3] = {{0}};
  chart c = {.measure = 0};
  simplex_functions(s->dimension, s->order, lambda, value, slope);
  COPY(c.point, s->node[0], 3);
  for (int k = 1; k < simplex_nodes(s->dimension, s->order); k++) {
    double arm[3];
    for (int d = 0; d < 3; d++) arm[d] = s->node[k][d] - s->node[0][d];
    add3(c.point, value[k], arm);
    for (int axis = 0; axis < s->dimension; axis++) add3(tangent[axis], slope[k][axis], arm);
  }
  find_duals(s->dimension, tangent, &c);
  return c;
}

void chart_gradient(const chart *c, int corner, double gradient[3]) {
  ZERO(gradient, 3);
  for (int axis = 0; axis < 3; axis++) add3(gradient, rise(corner, axis), c->dual[axis]);
}

/* Gauss-Newton from the centre. One step is exact for a straight simplex. */
void simplex_invert(const simplex *s, const double point[3], double lambda[4]) {
  simplex_centre(s->dimension, lambda);
  for (int iteration = 0; iteration < (s->order == 1 ? 1 : 30); iteration++) {
    chart c = simplex_chart(s, lambda);
    add3(c.point, -1, point);
    double moved = 0;
    for (int axis = 0; axis < s->dimension; axis++) {
      double step = dot3(c.dual[axis], c.point);
      lambda[axis + 1] -= step;
      lambda[0] += step;
      moved += fabs(step);
    }
    if (!(moved > 1e-10 && moved < 10)) return;
  }
}

void simplex_clamp(int dimension, double lambda[4]) {
  double sum = 0;
  for (int k = 0; k <= dimension; k++) sum += lambda[k] = fmax(lambda[k], 0);
  if (!(sum > 0 && isfinite(sum))) simplex_centre(dimension, lambda);
  else
    for (int k = 0; k <= dimension; k++) lambda[k] /= sum;
}

/* A quadratic simplex lies in the hull of its Bezier points. */
box3 simplex_bounds(const simplex *s) {
  box3 bounds = box3_empty();
  for (int k = 0; k <= s->dimension; k++) box3_include(&bounds, s->node[k]);
  for (int e = 0; s->order == 2 && e < simplex_edges(s->dimension); e++) {
    double control[3] = {0};
    add3(control, 2, s->node[s->dimension + 1 + e]);
    for (int end = 0; end < 2; end++) add3(control, -0.5, s->node[simplex_edge[e][end]]);
    box3_include(&bounds, control);
  }
  return bounds;
}

double simplex_size(const simplex *s) {
  double sum = 0;
  for (int e = 0; e < simplex_edges(s->dimension); e++)
    sum += square(distance3(s->node[simplex_edge[e][0]], s->node[simplex_edge[e][1]]));
  return sqrt(sum / simplex_edges(s->dimension));
}
