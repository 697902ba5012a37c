#include "geometry/surface/space.h"

#include "geometry/mesh/vector3.h"

/* One function of one cell, named by its corner twice or by the ends of its edge. */
typedef struct slot {
  int low, high, index;
} slot;

static int by_corners(const void *left, const void *right) {
  const slot *a = left, *b = right;
  return a->low != b->low ? a->low - b->low : a->high - b->high;
}

/* The corners between which function i of a cell has its node. */
static void node_ends(int dimension, int i, int ends[2]) {
  for (int k = 0; k < 2; k++) ends[k] = i <= dimension ? i : simplex_edge[i - dimension - 1][k];
}

static int number_unknowns(const face *fc, trace_space *space, fault *f) {
  int count = space->cell_count * space->cell_size;
  slot *slots = NEW(slot, count);
  if (!slots) return FAIL_MEMORY(f);
  for (int k = 0; k < count; k++) {
    const int *node = fc->cell + at(0, k / space->cell_size, fc->cell_nodes);
    int ends[2];
    node_ends(space->dimension, k % space->cell_size, ends);
    slots[k] = (slot){imin(node[ends[0]], node[ends[1]]), imax(node[ends[0]], node[ends[1]]), k};
  }
  qsort(slots, (size_t)count, sizeof *slots, by_corners);
  for (int k = 0; k < count; k++) {
    if (k == 0 || by_corners(&slots[k - 1], &slots[k])) space->size++;
    space->unknown[slots[k].index] = space->size - 1;
  }
  free(slots);
  return 0;
}

static int place_unknowns(trace_space *space, fault *f) {
  space->place = NEW(double, at(0, 3, space->size));
  if (!space->place) return FAIL_MEMORY(f);
  for (int k = 0; k < space->cell_count * space->cell_size; k++) {
    int ends[2];
    double lambda[4] = {0}, point[3];
    node_ends(space->dimension, k % space->cell_size, ends);
    for (int e = 0; e < 2; e++) lambda[ends[e]] += 0.5;
    simplex_point(&space->cell[k / space->cell_size], lambda, point);
    for (int d = 0; d < 3; d++) space->place[at(space->unknown[k], d, space->size)] = point[d];
  }
  return 0;
}

static int read_cells(const face *fc, trace_space *space, fault *f) {
  box3 *boxes = NEW(box3, fc->cell_count);
  for (int c = 0; boxes && c < fc->cell_count; c++) {
    simplex *cell = &space->cell[c];
    cell->dimension = fc->dimension;
    cell->order = fc->cell_nodes > fc->dimension + 1 ? 2 : 1;
    for (int i = 0; i < fc->cell_nodes; i++)
      COPY(cell->node[i], fc->node + 3 * fc->cell[at(i, c, fc->cell_nodes)], 3);
    boxes[c] = simplex_bounds(cell);
  }
  return item_finder_build(fc->cell_count, boxes, &space->finder, f);
}

static int fill_space(const face *fc, trace_space *space, fault *f) {
  space->dimension = fc->dimension;
  space->order = fc->order;
  space->cell_count = fc->cell_count;
  space->cell_size = simplex_nodes(fc->dimension, fc->order);
  space->cell = NEW(simplex, fc->cell_count);
  space->unknown = NEW(int, at(0, fc->cell_count, space->cell_size));
  if (!space->cell || !space->unknown) return FAIL_MEMORY(f);
  CHECK(read_cells(fc, space, f));
  CHECK(number_unknowns(fc, space, f));
  return place_unknowns(space, f);
}

int trace_space_new(const face *fc, const trace_space **space, fault *f) {
  if (fc->cell_count < 1) return FAIL(f, FAULT_INPUT, "the face has no cells");
  trace_space *made = NEW(trace_space, 1);
  if (!made) return FAIL_MEMORY(f);
  atomic_init(&made->owners, 1);
  made->radial = fc->radial;
  int status = fill_space(fc, made, f);
  if (status) trace_space_release(made);
  else *space = made;
  return status;
}

void trace_space_release(const trace_space *space) {
  if (!space || !refcount_drop(&space->owners)) return;
  trace_space *dead = (trace_space *)space;
  free(dead->cell);
  free(dead->unknown);
  free(dead->place);
  item_finder_free(&dead->finder);
  free(dead);
}

static double distance_from_place(const simplex *cell, const double lambda[4],
                                  const double *point) {
  double place[3];
  simplex_point(cell, lambda, place);
  return distance3(place, point);
}

/* The nearest place on a triangle's edge. */
static void nearest_on_edge(const simplex *cell, int edge, const double *point, double lambda[4]) {
  simplex side = {.dimension = 1, .order = cell->order};
  for (int k = 0; k < 2; k++) COPY(side.node[k], cell->node[simplex_edge[edge][k]], 3);
  COPY(side.node[2], cell->node[3 + edge], 3);
  double along[4];
  simplex_invert(&side, point, along);
  simplex_clamp(1, along);
  ZERO(lambda, 4);
  for (int k = 0; k < 2; k++) lambda[simplex_edge[edge][k]] = along[k];
}

/* Finds the cell's place nearest to a point, and returns their distance. */
static double nearest_on_cell(const simplex *cell, const double *point, double lambda[4]) {
  simplex_invert(cell, point, lambda);
  bool beside = cell->dimension == 2 && fmin(lambda[0], fmin(lambda[1], lambda[2])) < 0;
  simplex_clamp(cell->dimension, lambda);
  double least = distance_from_place(cell, lambda, point);
  for (int edge = 0; beside && edge < 3; edge++) {
    double trial[4];
    nearest_on_edge(cell, edge, point, trial);
    double distance = distance_from_place(cell, trial, point);
    if (distance < least) least = distance, COPY(lambda, trial, 4);
  }
  return least;
}

/* A point within rounding of a cell is at distance 0, which ends the search. */
static double cell_distance(const void *context, int item, const double *point) {
  const simplex *cell = &((const trace_space *)context)->cell[item];
  double lambda[4], distance = nearest_on_cell(cell, point, lambda);
  return distance < 1e-10 * distance3(cell->node[0], cell->node[1]) ? 0 : distance;
}

int trace_space_locate(const trace_space *space, const double *point, double lambda[4]) {
  int cell = imax(item_nearest(&space->finder, point, INFINITY, cell_distance, space), 0);
  nearest_on_cell(&space->cell[cell], point, lambda);
  return cell;
}

int trace_space_sample(const trace_space *space, int points, const double *point, sparse *values,
                       fault *f) {
  triplets entries = {0};
  for (int q = 0; q < points; q++) {
    double lambda[4], value[SIMPLEX_NODES];
    int cell = trace_space_locate(space, point + 3 * q, lambda);
    simplex_functions(space->dimension, space->order, lambda, value, NULL);
    for (int i = 0; i < space->cell_size; i++)
      triplets_add(&entries, space->unknown[at(i, cell, space->cell_size)], q, value[i]);
  }
  int status = sparse_compress(&entries, space->size, points, values, f);
  triplets_free(&entries);
  return status;
}

typedef struct nodal_modes {
  surface_modes modes;
  const trace_space *space;
  double *value;
} nodal_modes;

static int nodal_evaluate(const surface_modes *modes, int points, const double *point,
                          double *values, fault *f) {
  const nodal_modes *nodal = (const nodal_modes *)modes;
  sparse shape;
  CHECK(trace_space_sample(nodal->space, points, point, &shape, f));
  for (int k = 0; k < modes->count; k++) {
    const double *mode = nodal->value + at(0, k, shape.rows);
    for (int q = 0; q < points; q++) {
      double sum = 0;
      for (int e = shape.start[q]; e < shape.start[q + 1]; e++)
        sum += shape.value[e] * mode[shape.row[e]];
      values[at(q, k, points)] = sum;
    }
  }
  sparse_free(&shape);
  return 0;
}

static void nodal_destroy(surface_modes *modes) {
  nodal_modes *nodal = (nodal_modes *)modes;
  trace_space_release(nodal->space);
  free(nodal->value);
  free(modes->wavenumber);
  free(nodal);
}

int trace_space_modes(const trace_space *space, int count, const double *value,
                      surface_modes **modes, fault *f) {
  static const surface_ops ops = {nodal_evaluate, nodal_destroy};
  nodal_modes *nodal = (nodal_modes *)surface_modes_new(sizeof *nodal, &ops, count);
  if (!nodal) return FAIL_MEMORY(f);
  refcount_add(&space->owners);
  nodal->space = space;
  nodal->value = DUPLICATE(double, value, at(0, count, space->size));
  if (!nodal->value) return nodal_destroy(&nodal->modes), FAIL_MEMORY(f);
  *modes = &nodal->modes;
  return 0;
}
