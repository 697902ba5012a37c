#include "geometry/mesh/sample.h"

/* Flat sides cut inside a curved wall, so a point this share of a cell outside is still covered. */
static const double slack = 0.15;

typedef struct piece {
  simplex shape;
  int node[SIMPLEX_NODES];
} piece;

/* The simplices of an element. One that lacks a node in the middle of an edge is straight. */
static int divide(const grid_field *field, int item, piece pieces[ELEMENT_SIMPLICES]) {
  const element_arrays *grid = field->grid;
  const element_type *type = element_of_vtk(grid->type[field->element[item]]);
  const int *node = grid->node + field->first[item];
  int corner[ELEMENT_SIMPLICES][4], dimension = type->dimension;
  int count = element_divide(type, node, grid->point, corner);
  for (int i = 0; i < count; i++) {
    piece *p = &pieces[i];
    *p = (piece){.shape = {.dimension = dimension, .order = element_order(type)}};
    for (int k = 0; k <= dimension; k++) p->node[k] = node[corner[i][k]];
    for (int e = 0; p->shape.order == 2 && e < simplex_edges(dimension); e++) {
      int middle =
          element_middle(type, corner[i][simplex_edge[e][0]], corner[i][simplex_edge[e][1]]);
      if (middle < 0) p->shape.order = 1;
      else p->node[dimension + 1 + e] = node[middle];
    }
    for (int k = 0; k < simplex_nodes(dimension, p->shape.order); k++)
      COPY(p->shape.node[k], grid->point + at(0, p->node[k], 3), 3);
  }
  return count;
}

static int average_on_nodes(grid_field *field, const double *on_elements, fault *f) {
  const element_arrays *grid = field->grid;
  double *mean = SCRATCH(&field->memory, double, grid->node_count), centre[4];
  double *total = SCRATCH(&field->memory, double, grid->node_count);
  if (!mean || !total) return FAIL_MEMORY(f);
  simplex_centre(field->dimension, centre);
  for (int item = 0; item < field->count; item++) {
    piece pieces[ELEMENT_SIMPLICES];
    double size = 0, own = on_elements[field->element[item]];
    for (int i = divide(field, item, pieces) - 1; i >= 0; i--)
      size += simplex_chart(&pieces[i].shape, centre).measure;
    for (int k = element_of_vtk(grid->type[field->element[item]])->nodes - 1; k >= 0; k--) {
      int node = grid->node[field->first[item] + k];
      if (total[node] == 0) mean[node] = own;
      total[node] += size;
      if (size > 0) mean[node] += (own - mean[node]) * (size / total[node]);
    }
  }
  field->value = mean;
  return 0;
}

int grid_field_create(const element_arrays *grid, bool on_elements, const double *value,
                      grid_field *field, fault *f) {
  *field = (grid_field){.grid = grid, .value = value};
  for (int e = 0; e < grid->count; e++)
    field->dimension = imax(field->dimension, element_of_vtk(grid->type[e])->dimension);
  if (field->dimension < 2)
    return FAIL(f, FAULT_INPUT,
                "the field's elements have no area or volume; give its points alone");
  field->element = SCRATCH(&field->memory, int, grid->count);
  field->first = SCRATCH(&field->memory, int, grid->count);
  box3 *boxes = field->memory.failed ? NULL : NEW(box3, grid->count);
  for (int e = 0, first = 0; boxes && e < grid->count; e++) {
    const element_type *type = element_of_vtk(grid->type[e]);
    box3 *box = &boxes[field->count];
    *box = box3_empty();
    for (int k = 0; k < type->nodes; k++)
      box3_include(box, grid->point + at(0, grid->node[first + k], 3));
    field->element[field->count] = e;
    field->first[field->count] = first;
    field->count += type->dimension == field->dimension;
    first += type->nodes;
  }
  CHECK(item_finder_build(field->count, boxes, &field->finder, f));
  return on_elements ? average_on_nodes(field, value, f) : 0;
}

void grid_field_free(grid_field *field) {
  item_finder_free(&field->finder);
  arena_free(&field->memory);
}

/* The place in a simplex near a point. Beyond one side, that is the place on that side. */
static double approach(const simplex *s, const double point[3], double lambda[4]) {
  int worst = 0;
  double reached[3];
  simplex_invert(s, point, lambda);
  for (int k = 1; k <= s->dimension; k++)
    if (lambda[k] < lambda[worst]) worst = k;
  if (lambda[worst] < -1e-9 && s->dimension > 1) {
    simplex side = {s->dimension - 1, s->order, {{0}}};
    int local[SIMPLEX_NODES] = {0};
    double on_side[4];
    simplex_side(s->dimension, worst, local);
    for (int k = 0; k < simplex_nodes(side.dimension, side.order); k++)
      COPY(side.node[k], s->node[local[k]], 3);
    approach(&side, point, on_side);
    side_place(s->dimension, worst, on_side, lambda);
  }
  simplex_clamp(s->dimension, lambda);
  simplex_point(s, lambda, reached);
  return distance3(reached, point);
}

/* Returns the distance from the element, which is 0 within rounding of it. */
static double sample_element(const grid_field *field, int item, const double *point,
                             field_sample *sample) {
  piece pieces[ELEMENT_SIMPLICES] = {0};
  double least = INFINITY;
  for (int i = divide(field, item, pieces) - 1; i >= 0 && least > 0; i--) {
    const simplex *s = &pieces[i].shape;
    double lambda[4], nodal[SIMPLEX_NODES], size = simplex_size(s);
    double distance = approach(s, point, lambda);
    if (!(distance < least)) continue;
    least = distance < 1e-9 * size ? 0 : distance;
    for (int k = 0; k < simplex_nodes(s->dimension, s->order); k++)
      nodal[k] = field->value[pieces[i].node[k]];
    *sample = (field_sample){simplex_interpolate(s->dimension, s->order, lambda, nodal),
                             distance <= slack * size, item};
  }
  return least;
}

static double element_distance(const void *context, int item, const double *point) {
  field_sample unused;
  return sample_element(context, item, point, &unused);
}

/* The element with the nearest box most often holds the point, and otherwise bounds the search. */
field_sample grid_field_at(const grid_field *field, const double point[3]) {
  field_sample sample = {0};
  int item = item_nearest(&field->finder, point, INFINITY, NULL, NULL);
  double bound = sample_element(field, item, point, &sample);
  item = item_nearest(&field->finder, point, (1 - 1e-9) * bound, element_distance, field);
  if (item >= 0) sample_element(field, item, point, &sample);
  return sample;
}
