#include "geometry/surface/surface.h"

#include "base/linalg/dense.h"
#include "geometry/mesh/vector3.h"

const double surface_impedance[SURFACE_IMPEDANCES] = {0, 0.01, 0.06, 0.35, 2, 12};

void face_free(face *fc) {
  free(fc->point);
  free(fc->normal);
  free(fc->weight);
  free(fc->gas);
  free(fc->node);
  free(fc->cell);
  *fc = (face){0};
}

double face_area(const face *fc) {
  double area = 0;
  for (int q = 0; q < fc->count; q++) area += fc->weight[q];
  return area;
}

void face_mean(const face *fc, const double *vector, double mean[3]) {
  double area = face_area(fc);
  ZERO(mean, 3);
  for (int q = 0; q < fc->count; q++)
    for (int d = 0; d < 3; d++) mean[d] += fc->weight[q] * vector[3 * q + d] / area;
}

double face_cell_size(const face *fc) {
  if (!fc->cell_count) return 0;
  double sum = 0;
  for (int c = 0; c < fc->cell_count; c++) {
    const int *node = fc->cell + at(0, c, fc->cell_nodes);
    for (int i = 0; i <= fc->dimension; i++) {
      int next = node[(i + 1) % (fc->dimension + 1)];
      sum += square(distance3(fc->node + 3 * node[i], fc->node + 3 * next));
    }
  }
  return sqrt(sum / fc->cell_count / (fc->dimension + 1));
}

surface_modes *surface_modes_new(size_t bytes, const surface_ops *ops, int count) {
  surface_modes *modes = memory_new(1, bytes);
  if (!modes) return NULL;
  modes->ops = ops;
  atomic_init(&modes->owners, 1);
  modes->count = count;
  modes->wavenumber = NEW(double, count);
  if (modes->wavenumber) return modes;
  free(modes);
  return NULL;
}

int surface_count_below(const surface_modes *modes, double wavenumber) {
  int count = 0;
  while (count < modes->count && modes->wavenumber[count] <= wavenumber) count++;
  return count;
}

static int sum_evaluate(const surface_modes *modes, int points, const double *point, double *values,
                        fault *f) {
  enum { BATCH = 512 };
  const surface_sum *sum = (const surface_sum *)modes;
  const surface_modes *parent = sum->parent;
  double *terms = NEW(double, at(0, parent->count + modes->count, BATCH));
  if (!terms) return FAIL_MEMORY(f);
  double *batch = terms + at(0, parent->count, BATCH);
  int status = 0;
  for (int first = 0; first < points; first += BATCH) {
    int rows = imin(BATCH, points - first);
    if ((status = parent->ops->evaluate(parent, rows, point + 3 * first, terms, f))) break;
    dense_multiply("NN", rows, modes->count, parent->count, 1, terms, sum->coefficient, 0, batch);
    for (int k = 0; k < modes->count; k++)
      COPY(values + at(first, k, points), batch + at(0, k, rows), rows);
  }
  free(terms);
  return status;
}

static void sum_destroy(surface_modes *modes) {
  surface_sum *sum = (surface_sum *)modes;
  surface_release(sum->parent);
  free(sum->coefficient);
  free(modes->wavenumber);
  free(sum);
}

static const surface_ops sum_ops = {sum_evaluate, sum_destroy};

const surface_sum *surface_as_sum(const surface_modes *modes) {
  return modes->ops == &sum_ops ? (const surface_sum *)modes : NULL;
}

/* Clears the coefficients that are only rounding, and sets the wavenumbers from the rest. */
static void trim(surface_sum *sum) {
  double highest = 0;
  for (int k = 0; k < sum->modes.count; k++) {
    double *coefficient = sum->coefficient + at(0, k, sum->parent->count);
    for (int j = 0; j < sum->parent->count; j++)
      if (fabs(coefficient[j]) < 1e-11) coefficient[j] = 0;
      else highest = fmax(highest, sum->parent->wavenumber[j]);
    sum->modes.wavenumber[k] = highest;
  }
}

int surface_combine(const surface_modes *modes, int count, const double *coefficient,
                    const surface_quality *quality, const surface_modes **sums, fault *f) {
  const surface_sum *inner = surface_as_sum(modes);
  surface_sum *sum = (surface_sum *)surface_modes_new(sizeof *sum, &sum_ops, count);
  if (!sum) return FAIL_MEMORY(f);
  sum->parent = surface_retain(inner ? inner->parent : modes);
  int rows = sum->parent->count;
  sum->coefficient = NEW(double, at(0, count, rows));
  if (!sum->coefficient) return sum_destroy(&sum->modes), FAIL_MEMORY(f);
  if (inner)
    dense_multiply("NN", rows, count, modes->count, 1, inner->coefficient, coefficient, 0,
                   sum->coefficient);
  else COPY(sum->coefficient, coefficient, at(0, count, rows));
  if (quality) sum->quality = *quality;
  trim(sum);
  *sums = &sum->modes;
  return 0;
}
