#include "geometry/surface/laplace.h"

#include "base/krylov/lanczos.h"
#include "base/linalg/dense.h"
#include "geometry/surface/inverse.h"

/* The rim's responses decay inwards at these multiples of the highest mode's wavenumber. */
static const double rim_decay[] = {0.7, 2.5, 10};

typedef struct laplacian {
  const trace_space *space;
  sparse stiffness, mass;
  eigenpairs pairs;
  subspace span;
  arena scratch;
} laplacian;

static void laplacian_free(laplacian *l) {
  sparse_free(&l->stiffness);
  sparse_free(&l->mass);
  eigenpairs_free(&l->pairs);
  free(l->span.q);
  arena_free(&l->scratch);
}

static void expand(const sparse *a, double *dense) {
  for (int column = 0; column < a->columns; column++)
    for (int k = a->start[column]; k < a->start[column + 1]; k++)
      dense[at(a->row[k], column, a->rows)] = a->value[k];
}

static int solve_dense(laplacian *l, fault *f) {
  int n = l->space->size;
  double *mass = SCRATCH(&l->scratch, double, at(0, n, n));
  l->pairs = (eigenpairs){n, NEW(double, n), NEW(double, at(0, n, n)), INFINITY};
  if (!mass || !l->pairs.value || !l->pairs.vector) return FAIL_MEMORY(f);
  expand(&l->stiffness, l->pairs.vector);
  expand(&l->mass, mass);
  return dense_definite_eigen(n, l->pairs.vector, mass, l->pairs.value, f);
}

/* By Weyl's law, the shift is about a tenth of the highest eigenvalue wanted. */
static int solve_sparse(laplacian *l, double area, int count, fault *f) {
  double highest = l->space->dimension == 1 ? square(PI * count / area) : 4 * PI * count / area;
  face_inverse *inverse = NULL;
  int status = face_inverse_new(&l->stiffness, highest / 10, &l->mass, &inverse, f);
  eigen_problem problem = {.n = l->space->size,
                           .mass = symmetric_map(&l->mass),
                           .solve = face_inverse_map(inverse),
                           .shift = highest / 10,
                           .count = count,
                           .stage = "surface modes"};
  if (!status) status = lanczos_solve(&problem, NULL, &l->pairs, f);
  face_inverse_free(inverse);
  return status;
}

static int solve(laplacian *l, const face *fc, int count, fault *f) {
  CHECK(trace_space_stiffness(l->space, &l->stiffness, f));
  CHECK(trace_space_mass(l->space, fc, &l->mass, f));
  CHECK(l->space->size <= 3 * count ? solve_dense(l, f) : solve_sparse(l, face_area(fc), count, f));
  l->pairs.count = imin(l->pairs.count, count);
  return 0;
}

/* The first `modes` functions are the modes. The rest take the wavenumber of the finest mode. */
static int publish(const laplacian *l, int count, int modes, const double *value,
                   const surface_modes **result, fault *f) {
  surface_modes *made = NULL;
  CHECK(trace_space_modes(l->space, count, value, &made, f));
  double top = l->pairs.value[l->pairs.count - 1];
  for (int k = 0; k < count; k++) {
    double eigenvalue = k < modes ? l->pairs.value[k] : top;
    made->wavenumber[k] = eigenvalue > 1e-12 * top ? sqrt(eigenvalue) : 0;
  }
  *result = made;
  return 0;
}

int laplace_modes(const trace_space *space, const face *fc, int count, const surface_modes **modes,
                  fault *f) {
  laplacian l = {.space = space};
  int status = solve(&l, fc, count, f);
  if (!status) status = publish(&l, l.pairs.count, l.pairs.count, l.pairs.vector, modes, f);
  laplacian_free(&l);
  return status;
}

/* K x is zero for a coordinate x where the face is flat, and on the rim or a crease it is the load
 * of a unit slope. Sets those three loads, and their magnitude. */
static void slope_loads(const laplacian *l, double *load) {
  int n = l->space->size;
  for (int d = 0; d < 3; d++)
    sparse_apply(&l->stiffness, 1, l->space->place + at(0, d, n), load + at(0, d, n));
  for (int i = 0; i < n; i++)
    load[at(i, 3, n)] = hypot(hypot(load[i], load[at(i, 1, n)]), load[at(i, 2, n)]);
}

/* The `count` principal loads among the slope loads times the low modes, smoothest first. */
static int rim_loads(laplacian *l, int count, double **loads, fault *f) {
  int n = l->space->size, width = 4 * count;
  double *slope = SCRATCH(&l->scratch, double, at(0, 4, n));
  double *gram = SCRATCH(&l->scratch, double, at(0, width + 1, width));
  double *load = *loads = SCRATCH(&l->scratch, double, at(0, width, n));
  if (l->scratch.failed) return FAIL_MEMORY(f);
  slope_loads(l, slope);
  for (int j = 0; j < width; j++) {
    int k = j / 4;
    for (int i = 0; i < n; i++)
      load[at(i, j, n)] = slope[at(i, j % 4, n)] * l->pairs.vector[at(i, k, n)] / (k + 1);
  }
  dense_multiply("TN", width, width, n, -1, load, load, 0, gram);
  CHECK(dense_symmetric_eigen(width, gram, gram + at(0, width, width), f));
  return block_combine(n, width, load, count, gram, f);
}

/* Adds to the span what is new in a block, which it spoils. */
static int extend_span(laplacian *l, int width, double *block, fault *f) {
  double *gram = SCRATCH(&l->scratch, double, at(0, width, width));
  if (!gram) return FAIL_MEMORY(f);
  CHECK(subspace_project(&l->span, width, block, NULL, gram, f));
  return subspace_append(&l->span, width, block, gram, f);
}

/* The responses (K + decay^2 M)^-1 f, with those of each load side by side. */
static int rim_responses(laplacian *l, int count, double **responses, fault *f) {
  int n = l->space->size, decays = COUNT_OF(rim_decay);
  double *load = NULL;
  CHECK(rim_loads(l, count, &load, f));
  *responses = SCRATCH(&l->scratch, double, at(0, decays * count, n));
  int status = *responses ? 0 : FAIL_MEMORY(f);
  for (int d = 0; !status && d < decays; d++) {
    face_inverse *inverse = NULL;
    double shift = square(rim_decay[d]) * l->pairs.value[l->pairs.count - 1];
    status = face_inverse_new(&l->stiffness, shift, &l->mass, &inverse, f);
    for (int j = 0; !status && j < count; j++)
      status = map_apply(face_inverse_map(inverse), 1, load + at(0, j, n),
                         *responses + at(0, j * decays + d, n), f);
    face_inverse_free(inverse);
  }
  return status;
}

/* The span takes the lower half of the modes and of the rim's responses, and then the rest. */
static int enrich(laplacian *l, const surface_modes **modes, int *coarse, fault *f) {
  int n = l->space->size, low = l->pairs.count / 2;
  int loads = l->pairs.count / (2 * COUNT_OF(rim_decay)), half = loads * COUNT_OF(rim_decay);
  double *responses = NULL;
  CHECK(rim_responses(l, 2 * loads, &responses, f));
  l->span = (subspace){.n = n, .metric = symmetric_map(&l->mass)};
  CHECK(subspace_reserve(&l->span, low, f));
  COPY(l->span.q, l->pairs.vector, at(0, low, n));
  l->span.size = low;
  CHECK(extend_span(l, half, responses, f));
  *coarse = l->span.size;
  CHECK(extend_span(l, l->pairs.count - low, l->pairs.vector + at(0, low, n), f));
  CHECK(extend_span(l, half, responses + at(0, half, n), f));
  return publish(l, l->span.size, low, l->span.q, modes, f);
}

int laplace_candidates(const trace_space *space, const face *fc, int count,
                       const surface_modes **modes, int *coarse, fault *f) {
  *coarse = space->size;
  if (space->size <= count) return laplace_modes(space, fc, count, modes, f);
  laplacian l = {.space = space};
  int status = solve(&l, fc, count / 2, f);
  if (!status) status = enrich(&l, modes, coarse, f);
  laplacian_free(&l);
  return status;
}
