/* An edge, side or cell known by its set of corners, so that sorting brings equal ones together. */
#ifndef MESH_CORNERS_H
#define MESH_CORNERS_H

#include <stdbool.h>

typedef struct corner_set {
  int corner[4]; /* rising, then zeros */
  int item;
} corner_set;

corner_set corner_set_of(int count, const int *corner, int item);
/* Orders by the corners alone. */
int corner_set_compare(const corner_set *a, const corner_set *b);
/* Sorts by corners, then by item. */
void corner_sets_sort(int count, corner_set *sets);
/* How many sets, from the first on, have the same corners. */
int corner_sets_run(int count, const corner_set *sets);

static inline int by_rising_int(const void *a, const void *b) {
  return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

/* Disjoint sets, in which each item starts as its own parent. A root is its set's lowest item. */
static inline int sets_root(int *parent, int i) {
  while (parent[i] != i) i = parent[i] = parent[parent[i]];
  return i;
}

/* False if the two were in one set already. */
static inline bool sets_join(int *parent, int a, int b) {
  a = sets_root(parent, a);
  b = sets_root(parent, b);
  parent[a > b ? a : b] = a > b ? b : a;
  return a != b;
}

#endif
