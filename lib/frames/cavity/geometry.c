#include "frames/cavity/geometry.h"

#define SLACK 2e-4
/* Points on the axis are moved this part of the radius away from it, where 1 / r is finite. */
#define OFF_AXIS 1e-8

geometry geometry_face(const geometry *g, wall w) {
  geometry surface = *g;
  surface.low[w.axis] = surface.high[w.axis] = wall_coordinate(g, w);
  for (int d = 0; d < AXES; d++) surface.open[d][0] = surface.open[d][1] = false;
  return surface;
}

double geometry_measure(const geometry *g) {
  double measure = g->round ? (g->low[AXIS_B] + g->high[AXIS_B]) / 2 : 1;
  for (int d = 0; d < AXES; d++)
    if (geometry_extent(g, d) > 0) measure *= geometry_extent(g, d);
  return measure;
}

double geometry_span(const geometry *g, int axis) {
  return geometry_extent(g, axis) * (geometry_periodic(g, axis) ? g->high[AXIS_B] : 1);
}

static void free_coordinates(const geometry *g, const double point[3], double q[AXES]) {
  q[AXIS_A] = g->round ? atan2(point[1], point[0]) : point[0];
  q[AXIS_B] = g->round ? hypot(point[0], point[1]) : point[1];
  q[AXIS_Z] = point[2];
}

void geometry_coordinates(const geometry *g, const double point[3], double q[AXES]) {
  free_coordinates(g, point, q);
  for (int d = g->round; d < AXES; d++) q[d] = clamp(q[d], g->low[d], g->high[d]);
  if (g->round) q[AXIS_B] = fmax(q[AXIS_B], OFF_AXIS * g->high[AXIS_B]);
}

void geometry_point(const geometry *g, const double q[AXES], double point[3]) {
  point[0] = g->round ? q[AXIS_B] * cos(q[AXIS_A]) : q[AXIS_A];
  point[1] = g->round ? q[AXIS_B] * sin(q[AXIS_A]) : q[AXIS_B];
  point[2] = q[AXIS_Z];
}

bool geometry_holds(const geometry *g, const double point[3]) {
  double q[AXES];
  free_coordinates(g, point, q);
  for (int d = g->round; d < AXES; d++) {
    double slack = SLACK * g->high[d];
    if (!(q[d] >= g->low[d] - slack && q[d] <= g->high[d] + slack)) return false;
  }
  return true;
}

int geometry_walls_at(const geometry *g, const double point[3], wall *w) {
  double q[AXES];
  free_coordinates(g, point, q);
  int count = 0;
  for (int d = 0; d < AXES; d++) {
    wall nearer = {d, 2 * q[d] > g->low[d] + g->high[d]};
    double reach = fmin(SLACK * g->high[d], geometry_extent(g, d) / 4);
    if (!geometry_has_wall(g, nearer) || fabs(q[d] - wall_coordinate(g, nearer)) > reach) continue;
    *w = nearer;
    count++;
  }
  return count;
}

void geometry_follow_wall(const geometry *from, const geometry *to, double point[3]) {
  wall w;
  double q[AXES];
  if (geometry_walls_at(from, point, &w) != 1 || wall_coordinate(from, w) == wall_coordinate(to, w))
    return;
  free_coordinates(from, point, q);
  q[w.axis] = wall_coordinate(to, w);
  geometry_point(to, q, point);
}

void geometry_metric(const geometry *g, const double q[AXES], double gradient[AXES][3]) {
  for (int d = 0; d < AXES; d++)
    for (int i = 0; i < 3; i++) gradient[d][i] = d == i;
  if (!g->round) return;
  double radius = g->thin ? (g->low[AXIS_B] + g->high[AXIS_B]) / 2 : q[AXIS_B];
  gradient[AXIS_B][0] = cos(q[AXIS_A]);
  gradient[AXIS_B][1] = sin(q[AXIS_A]);
  gradient[AXIS_A][0] = -gradient[AXIS_B][1] / radius;
  gradient[AXIS_A][1] = gradient[AXIS_B][0] / radius;
}
