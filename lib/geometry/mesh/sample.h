/* A field that is given on another grid, or on a cloud of points, at any point. A search takes
 * logarithmic time. Values stay within the range of those they come from. */
#ifndef MESH_SAMPLE_H
#define MESH_SAMPLE_H

#include "geometry/mesh/arrays.h"
#include "geometry/mesh/nearest.h"

typedef struct field_sample {
  double value; /* outside the field, that at the nearest place */
  bool covered;
  int item; /* the nearest element or point */
} field_sample;

/* The grid's elements of the highest dimension. They need not conform. */
typedef struct grid_field {
  const element_arrays *grid;
  int dimension, count;
  int *element, *first; /* of each: its place in the grid, and that of its nodes */
  const double *value;  /* on the nodes */
  item_finder finder;
  arena memory;
} grid_field;

/* It borrows the arrays. Values on elements are averaged on the nodes, by the elements' sizes. Free
 * it even after a failure. */
int grid_field_create(const element_arrays *grid, bool on_elements, const double *value,
                      grid_field *field, fault *f);
void grid_field_free(grid_field *field);
field_sample grid_field_at(const grid_field *field, const double point[3]);

/* A plane is fitted to the nearest point in each octant. */
field_sample cloud_field_at(const item_finder *points, const double *value, const double point[3]);

#endif
