/* Finds which of some items, each within a box, is nearest to a point, in logarithmic time. */
#ifndef MESH_NEAREST_H
#define MESH_NEAREST_H

#include "geometry/mesh/box_tree.h"

/* Starts as {0}, and owns its boxes. */
typedef struct item_finder {
  box3 *box;
  box_tree tree;
} item_finder;

/* Takes the boxes, of which there is at least one. NULL is reported as a lack of memory. */
int item_finder_build(int count, box3 *boxes, item_finder *finder, fault *f);
int item_finder_of_points(int count, const double *points, item_finder *finder, fault *f);
void item_finder_free(item_finder *finder);

typedef double (*item_distance)(const void *context, int item, const double *point);

/* Returns -1 if there is none within `limit`. With a NULL `distance`, the items are their boxes. */
int item_nearest(const item_finder *finder, const double *point, double limit,
                 item_distance distance, const void *context);
/* The nearest of the boxes that meet `within`, or -1. */
int item_nearest_within(const item_finder *finder, const double *point, const box3 *within);

#endif
