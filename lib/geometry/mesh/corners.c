#include "geometry/mesh/corners.h"

#include <stdlib.h>

corner_set corner_set_of(int count, const int *corner, int item) {
  corner_set set = {{0}, item};
  for (int k = 0; k < count; k++) {
    int place = k;
    for (; place > 0 && set.corner[place - 1] > corner[k]; place--)
      set.corner[place] = set.corner[place - 1];
    set.corner[place] = corner[k];
  }
  return set;
}

int corner_set_compare(const corner_set *a, const corner_set *b) {
  for (int k = 0; k < 4; k++)
    if (a->corner[k] != b->corner[k]) return a->corner[k] - b->corner[k];
  return 0;
}

static int by_corners(const void *a, const void *b) {
  int order = corner_set_compare(a, b);
  return order ? order : ((const corner_set *)a)->item - ((const corner_set *)b)->item;
}

void corner_sets_sort(int count, corner_set *sets) {
  qsort(sets, (size_t)count, sizeof *sets, by_corners);
}

int corner_sets_run(int count, const corner_set *sets) {
  int run = 1;
  while (run < count && !corner_set_compare(sets, sets + run)) run++;
  return run;
}
