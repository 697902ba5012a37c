#include "base/sort.h"
#include "geometry/mesh/sample.h"

enum { OCTANTS = 8 };
/* A point this many of the cloud's spacings from it is still covered, as a wall is by the centres
 * of the cells along it. */
static const double slack = 1.5;

/* They surround a point however stretched the cloud is, which its nearest points need not. */
typedef struct neighbours {
  int count, item[OCTANTS];
  double distance[OCTANTS];
} neighbours;

/* The octants begin `gap` from the point, along the axes in which the cloud has an extent. */
static neighbours surround(const item_finder *points, const double point[3], double gap) {
  const box3 *whole = &points->tree.bounds[1];
  neighbours found = {0};
  for (int octant = 0; octant < OCTANTS; octant++) {
    box3 within = *whole;
    bool repeated = false;
    for (int d = 0; d < 3; d++) {
      if (whole->high[d] - whole->low[d] <= 1e-6 * box3_diagonal(whole))
        repeated |= octant >> d & 1;
      else if (octant >> d & 1) within.low[d] = point[d] + gap;
      else within.high[d] = point[d] - gap;
    }
    int item = repeated ? -1 : item_nearest_within(points, point, &within);
    if (item < 0) continue;
    found.item[found.count] = item;
    found.distance[found.count++] = distance3(points->box[item].low, point);
  }
  return found;
}

static double spacing_at(const item_finder *points, int item) {
  double gap = 1e-7 * box3_diagonal(&points->tree.bounds[1]);
  neighbours around = surround(points, points->box[item].low, gap);
  SORT_RISING(around.distance, around.count);
  return around.distance[around.count / 2];
}

/* Least squares with the weights 1 / distance^2. A slope that the points leave open is zero. */
static double fit_plane(const item_finder *points, const neighbours *n, const double *value,
                        const double point[3], double nearest) {
  double weight[OCTANTS], total = 0, mean = 0, centre[3] = {0}, low = INFINITY, high = -INFINITY;
  for (int i = 0; i < n->count; i++) total += weight[i] = square(nearest / n->distance[i]);
  for (int i = 0; i < n->count; i++) {
    mean += weight[i] / total * value[n->item[i]];
    add3(centre, weight[i] / total, points->box[n->item[i]].low);
    low = fmin(low, value[n->item[i]]);
    high = fmax(high, value[n->item[i]]);
  }
  double moment[3][3] = {{0}}, load[3] = {0}, trace = 0;
  for (int i = 0; i < n->count; i++) {
    double arm[3];
    for (int d = 0; d < 3; d++) arm[d] = (points->box[n->item[i]].low[d] - centre[d]) / nearest;
    for (int d = 0; d < 3; d++) add3(moment[d], weight[i] * arm[d], arm);
    add3(load, weight[i] * (value[n->item[i]] - mean), arm);
    trace += weight[i] * dot3(arm, arm);
  }
  double cofactor[3][3], rise = 0;
  for (int d = 0; d < 3; d++) moment[d][d] += 1e-6 * trace + 1e-12;
  for (int d = 0; d < 3; d++) cross3(moment[(d + 1) % 3], moment[(d + 2) % 3], cofactor[d]);
  for (int d = 0; d < 3; d++) rise += dot3(cofactor[d], load) * (point[d] - centre[d]) / nearest;
  return clamp(mean + rise / dot3(moment[0], cofactor[0]), low, high);
}

field_sample cloud_field_at(const item_finder *points, const double *value, const double point[3]) {
  neighbours around = surround(points, point, 0);
  int nearest = 0;
  double furthest = 0;
  for (int i = 0; i < around.count; i++) {
    if (around.distance[i] < around.distance[nearest]) nearest = i;
    furthest = fmax(furthest, around.distance[i]);
  }
  int item = around.item[nearest];
  double distance = around.distance[nearest];
  if (distance <= 1e-12 * box3_diagonal(&points->tree.bounds[1]))
    return (field_sample){value[item], true, item};
  bool covered = (around.count == OCTANTS && furthest < 4 * distance) ||
                 distance <= slack * spacing_at(points, item);
  return (field_sample){covered ? fit_plane(points, &around, value, point, distance) : value[item],
                        covered, item};
}
