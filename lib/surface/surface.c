#include "surface/surface.h"

#include "base/numbers.h"
#include "linalg/dense.h"

void face_free(face *fc) {
  free(fc->point);
  free(fc->normal);
  free(fc->weight);
  free(fc->gas);
  free(fc->node);
  free(fc->cell);
  *fc = (face){0};
}

static int sum_evaluate(const surface_modes *modes, int points, const double *point, double *values,
                        fault *f) {
  const surface_sum *sum = (const surface_sum *)modes;
  const surface_modes *parent = sum->parent;
  double *terms = NEW(double, at(0, parent->count, points));
  int status = terms ? parent->ops->evaluate(parent, points, point, terms, f) : FAIL_MEMORY(f);
  if (!status)
    dense_multiply("NN", points, modes->count, parent->count, 1, terms, sum->coefficient, 0, values);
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
