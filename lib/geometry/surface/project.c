#include "geometry/surface/project.h"

#include "base/linalg/dense.h"
#include "geometry/surface/inverse.h"

enum { BATCH = 1024 };

void surface_side_free(surface_side *side) {
  face_free(&side->face);
  trace_space_release(side->space);
  surface_release(side->modes);
  *side = (surface_side){0};
}

static int side_size(const surface_side *side) {
  return side->space ? side->space->size : side->modes->count;
}

/* products += (the side's functions at the points)^T values */
static int add_products(const surface_side *side, int points, const double *point, int count,
                        const double *values, double *products, fault *f) {
  int size = side_size(side);
  if (side->space) {
    sparse shape;
    CHECK(trace_space_sample(side->space, points, point, &shape, f));
    for (int k = 0; k < count; k++)
      sparse_apply(&shape, 1, values + at(0, k, points), products + at(0, k, size));
    sparse_free(&shape);
    return 0;
  }
  double *own = NEW(double, at(0, size, points));
  int status =
      own ? side->modes->ops->evaluate(side->modes, points, point, own, f) : FAIL_MEMORY(f);
  if (!status) dense_multiply("TN", size, count, points, 1, own, values, 1, products);
  free(own);
  return status;
}

/* The integrals of each of the side's functions times each mode, in an array of the arena. */
static int integrate(const surface_modes *modes, const face *rule, const double shift[3],
                     const surface_side *side, arena *a, double **products, fault *f) {
  double *values = SCRATCH(a, double, at(0, modes->count, BATCH));
  double *moved = SCRATCH(a, double, 3 * BATCH);
  *products = SCRATCH(a, double, at(0, modes->count, side_size(side)));
  if (a->failed) return FAIL_MEMORY(f);
  for (int first = 0; first < rule->count; first += BATCH) {
    int points = imin(BATCH, rule->count - first);
    const double *point = rule->point + 3 * first;
    CHECK(modes->ops->evaluate(modes, points, point, values, f));
    for (int k = 0; k < modes->count; k++)
      for (int q = 0; q < points; q++) values[at(q, k, points)] *= rule->weight[first + q];
    for (int i = 0; i < 3 * points; i++) moved[i] = point[i] + shift[i % 3];
    CHECK(add_products(side, points, moved, modes->count, values, *products, f));
  }
  return 0;
}

/* The functions of the trace space that have these integrals against each N_i. */
static int solve_mass(const surface_side *side, const surface_modes *like, const double *products,
                      const surface_modes **projected, fault *f) {
  sparse mass = {0};
  face_inverse *inverse = NULL;
  surface_modes *made = NULL;
  double *value = NEW(double, at(0, like->count, side->space->size));
  int status = value ? trace_space_mass(side->space, &side->face, &mass, f) : FAIL_MEMORY(f);
  if (!status) status = face_inverse_new(NULL, 1, &mass, &inverse, f);
  if (!status) status = map_apply(face_inverse_map(inverse), like->count, products, value, f);
  if (!status) status = trace_space_modes(side->space, like->count, value, &made, f);
  if (!status) COPY(made->wavenumber, like->wavenumber, like->count);
  *projected = made;
  face_inverse_free(inverse);
  sparse_free(&mass);
  free(value);
  return status;
}

int surface_project(const surface_modes *modes, const face *rule, const double shift[3],
                    const surface_side *side, const surface_modes **projected, fault *f) {
  arena scratch = {0};
  double *products = NULL;
  int status = integrate(modes, rule, shift, side, &scratch, &products, f);
  if (!status)
    status = side->space ? solve_mass(side, modes, products, projected, f)
                         : surface_combine(side->modes, modes->count, products, NULL, projected, f);
  arena_free(&scratch);
  return status;
}

/* Gram-Schmidt on the Gram matrix: the triangular C with C^T gram C = I. It spoils gram. */
static void orthonormalise_in_order(int n, double *gram, double *c) {
  for (int k = 0; k < n; k++) c[at(k, k, n)] = 1;
  for (int k = 0; k < n; k++) {
    double *own = c + at(0, k, n), *image = gram + at(0, k, n);
    double norm = sqrt(dense_dot(n, own, image));
    for (int i = 0; i < n; i++) own[i] /= norm, image[i] /= norm;
    for (int j = k + 1; j < n; j++) {
      double part = dense_dot(n, own, gram + at(0, j, n));
      for (int i = 0; i < n; i++) {
        c[at(i, j, n)] -= part * own[i];
        gram[at(i, j, n)] -= part * image[i];
      }
    }
  }
}

static int weigh(const surface_modes *modes, const surface_side *side, const double *g, arena *a,
                 const surface_modes **weighted, fault *f) {
  static const double in_place[3] = {0};
  int n = modes->count;
  face rule = side->face;
  rule.weight = SCRATCH(a, double, rule.count);
  double *gram = NULL, *c = SCRATCH(a, double, at(0, n, n));
  if (a->failed) return FAIL_MEMORY(f);
  for (int q = 0; q < rule.count; q++) rule.weight[q] = side->face.weight[q] * g[q];
  CHECK(integrate(modes, &rule, in_place, &(surface_side){.modes = modes}, a, &gram, f));
  orthonormalise_in_order(n, gram, c);
  const surface_modes *ordered = NULL;
  CHECK(surface_combine(modes, n, c, NULL, &ordered, f));
  int status = surface_project(ordered, &rule, in_place, side, weighted, f);
  surface_release(ordered);
  return status;
}

int surface_weigh(const surface_modes *modes, const surface_side *side, const double *g,
                  const surface_modes **weighted, fault *f) {
  arena scratch = {0};
  int status = weigh(modes, side, g, &scratch, weighted, f);
  arena_free(&scratch);
  return status;
}
