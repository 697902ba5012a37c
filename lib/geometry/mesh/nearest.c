#include "geometry/mesh/nearest.h"

#include "base/memory.h"

int item_finder_build(int count, box3 *boxes, item_finder *finder, fault *f) {
  finder->box = boxes;
  if (!boxes) return FAIL_MEMORY(f);
  return box_tree_build(count, boxes, &finder->tree, f);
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
  const box3 *within; /* or NULL */
  item_distance distance;
  const void *context;
  double least;
  int item;
} search;

/* The distance to the part of a box that is searched. */
static double box_distance(const search *s, const box3 *box) {
  double sum = 0;
  for (int d = 0; d < 3; d++) {
    double low = box->low[d], high = box->high[d];
    if (s->within && s->within->low[d] > low) low = s->within->low[d];
    if (s->within && s->within->high[d] < high) high = s->within->high[d];
    if (low > high) return INFINITY;
    if (s->point[d] < low) sum += square(low - s->point[d]);
    if (s->point[d] > high) sum += square(s->point[d] - high);
  }
  return sqrt(sum);
}

/* Branch and bound, the nearer half first. */
static void descend(search *s, int branch, int first, int count) {
  const box_tree *tree = &s->finder->tree;
  if (count <= BOX_TREE_LEAF) {
    for (const int *item = tree->item + first; item < tree->item + first + count; item++) {
      double distance = box_distance(s, &s->finder->box[*item]);
      if (s->distance && distance < s->least) distance = s->distance(s->context, *item, s->point);
      if (distance < s->least) s->least = distance, s->item = *item;
    }
    return;
  }
  double bound[2];
  for (int half = 0; half < 2; half++)
    bound[half] = box_distance(s, &tree->bounds[2 * branch + half]);
  for (int turn = 0, half = bound[1] < bound[0]; turn < 2; turn++, half = !half)
    if (bound[half] < s->least)
      descend(s, 2 * branch + half, first + half * (count / 2), (count + half) / 2);
}

int item_nearest(const item_finder *finder, const double *point, double limit,
                 item_distance distance, const void *context) {
  search s = {finder, point, NULL, distance, context, limit, -1};
  descend(&s, 1, 0, finder->tree.count);
  return s.item;
}

int item_nearest_within(const item_finder *finder, const double *point, const box3 *within) {
  search s = {finder, point, within, NULL, NULL, INFINITY, -1};
  descend(&s, 1, 0, finder->tree.count);
  return s.item;
}
