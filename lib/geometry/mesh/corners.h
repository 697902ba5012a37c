/* An edge, side or cell known by its set of corners, so that sorting brings equal ones together. */
#ifndef MESH_CORNERS_H
#define MESH_CORNERS_H

typedef struct corner_set {
  int corner[4]; /* rising, then zeros */
  int item;
} corner_set;

corner_set corner_set_of(int count, const int *corner, int item);
/* Orders by the corners alone. */
int corner_set_compare(const corner_set *a, const corner_set *b);
/* Sorts by corners, then by item. */
void corner_sets_sort(int count, corner_set *sets);

#endif
