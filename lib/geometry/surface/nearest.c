#include "geometry/surface/nearest.h"

#include "base/memory.h"

int item_finder_build(int count, box3 *boxes, item_finder *finder, fault *f) {
  finder->box = boxes;
  if (!boxes) return FAIL_MEMORY(f);
  CHECK(box_tree_build(count, boxes, &finder->tree, f));
  finder->stride = box3_diagonal(&finder->tree.bounds[1]) / sqrt(count);
  return 0;
}

int item_finder_of_points(int count, const double *points, item_finder *finder, fault *f) {
  box3 *boxes = NEW(box3, count);
  for (int i = 0; boxes && i < count; i++) boxes[i] = box3_about(points + 3 * i, 0);
  return item_finder_build(count, boxes, finder, f);
}

void item_finder_free(item_finder *finder) {
  free(finder->box);
  box_tree_free(&finder->tree);
  *finder = (item_finder){0};
}

typedef struct search {
  const item_finder *finder;
  const double *point;
  item_distance distance;
  const void *context;
  double done, reach; /* boxes no further than `done` have been tried */
  double least;
  int item;
} search;

static double box_distance(const box3 *box, const double *point) {
  double sum = 0;
  for (int d = 0; d < 3; d++) {
    if (point[d] < box->low[d]) sum += square(box->low[d] - point[d]);
    if (point[d] > box->high[d]) sum += square(point[d] - box->high[d]);
  }
  return sqrt(sum);
}

static void try_item(void *context, int item) {
  search *s = context;
  double distance = box_distance(&s->finder->box[item], s->point);
  if (distance <= s->done || distance > s->reach || distance >= s->least) return;
  if (s->distance) distance = s->distance(s->context, item, s->point);
  if (distance < s->least) s->least = distance, s->item = item;
}

/* The reach grows until it holds the nearest item found. */
int item_nearest(const item_finder *finder, const double *point, double limit,
                 item_distance distance, const void *context) {
  double reach = box_distance(&finder->tree.bounds[1], point) + finder->stride / 64;
  search s = {finder, point, distance, context, -1, fmin(reach, limit), limit, -1};
  while (s.least > s.done && s.reach > s.done) {
    box3 query = box3_about(point, s.reach);
    box_tree_search(&finder->tree, &query, try_item, &s);
    s.done = s.reach;
    s.reach = fmin(s.least, 2 * s.reach + finder->stride / 2);
  }
  return s.item;
}
