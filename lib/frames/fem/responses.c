/* By Galerkin orthogonality, the error of a transfer function is the energy that the series drops.
 */
#include "frames/fem/responses.h"

#include "base/linalg/dense.h"
#include "frames/frame/statics.h"
#include "frames/gram/gram.h"

enum { CHUNK = 32, MOST_TERMS = 200 };
/* An eigenvalue can be more sensitive than a transfer function by this much, and still be met. */
static const double margin = 100;
static const char stage[] = "static responses";

static void scale_column(const series *s, double *block, int j, double factor) {
  for (int u = 0; u < s->space.n; u++) block[at(u, j, s->space.n)] *= factor;
}

/* Scales modes to unit energy. */
static void copy_modes(const response_problem *p, const series *s, const family *modes, int count,
                       double *to) {
  COPY(to, modes->shape, at(0, count, s->space.n));
  for (int j = 0; j < count; j++)
    scale_column(s, to, j, 1 / sqrt(square(modes->omega[j]) + p->matrices->shift));
}

/* block = A^-1 spare, for the first `count` columns. Each term takes half of what is left to do. */
static int solve(const response_problem *p, series *s, int count, int term, fault *f) {
  for (int j = 0; j < count; j += CHUNK) {
    CHECK(progress_report(p->progress, stage, 1 - ldexp(1 - 0.5 * j / count, -term), f));
    CHECK(map_apply(cholesky_map(p->matrices->factor), imin(CHUNK, count - j),
                    series_column(s, s->spare, j), series_column(s, s->block, j), f));
  }
  return 0;
}

/* Adds to the block, from column `first` on, the responses of some functions to the loads. */
static int add_modal_sum(const response_problem *p, series *s, const family *set, int count,
                         int first, fault *f) {
  int loads = s->width - first, n = s->space.n;
  double *trace = SCRATCH(&s->memory, double, at(0, loads, count));
  if (!trace) return FAIL_MEMORY(f);
  dense_multiply("TN", count, loads, n, 1, set->shape, series_column(s, s->spare, first), 0, trace);
  for (int j = 0; j < loads; j++)
    for (int i = 0; i < count; i++)
      trace[at(i, j, count)] /= square(set->omega[i]) + p->matrices->shift;
  dense_multiply("NN", n, loads, count, 1, set->shape, trace, 1, series_column(s, s->block, first));
  return 0;
}

/* Solves for the new loads. Those of an earlier basis go last, and their x is a sum over it. */
static int find_static_responses(const response_problem *p, series *s, fault *f) {
  const family *earlier = p->earlier ? p->earlier->family[RESPONSES] : NULL;
  int fresh = 0;
  s->width = p->purpose->loads;
  for (int j = 0, last = s->width; j < s->width; j++) {
    bool known =
        earlier && purpose_find(&earlier->purpose, p->loads->mark + at(0, j, MARK_SIZE)) >= 0;
    loads_expand(p->loads, j, series_column(s, s->spare, known ? --last : fresh++));
  }
  CHECK(solve(p, s, fresh, 0, f));
  if (!earlier) return 0;
  CHECK(add_modal_sum(p, s, p->earlier->family[RIGID_MODES], earlier->modes, fresh, f));
  return add_modal_sum(p, s, earlier, earlier->count, fresh, f);
}

/* x^T M x of a column, once spare = M block. */
static double column_mass(const series *s, int j) {
  return dense_dot(s->space.n, series_column(s, s->block, j), series_column(s, s->spare, j));
}

/* An eigenvalue's error is the energy of its mode's error over omega^2 times its mass, so each
 * response is scaled to band^2 x^T M x = 1. One that the modes hold already becomes zero. */
static int weigh(const response_problem *p, series *s, const double *overlap, fault *f) {
  double band2 = square(p->purpose->band);
  CHECK(map_apply(symmetric_map(&p->matrices->mass), s->width, s->block, s->spare, f));
  for (int j = 0; j < s->width; j++) {
    const double *low = overlap + at(0, j, p->modes);
    double mass = column_mass(s, j);
    for (int i = 0; i < p->modes; i++) {
      double omega2 = square(p->rigid->omega[i]);
      mass += square(low[i] / (omega2 + band2)) * (omega2 + p->matrices->shift);
    }
    bool matters = s->gram[at(j, j, s->width)] > 1e-20 * dense_dot(p->modes, low, low);
    double factor = matters ? 1 / sqrt(band2 * mass) : 0;
    scale_column(s, s->block, j, factor);
    s->energy[j] = s->gram[at(j, j, s->width)] * square(factor);
  }
  return 0;
}

static int add_static_responses(const response_problem *p, series *s, double *dropped, fault *f) {
  double *overlap = SCRATCH(&s->memory, double, at(0, p->purpose->loads, p->modes));
  if (!overlap) return FAIL_MEMORY(f);
  CHECK(find_static_responses(p, s, f));
  CHECK(subspace_project(&s->space, s->width, s->block, overlap, NULL, f));
  CHECK(subspace_project(&s->space, s->width, s->block, NULL, s->gram, f));
  CHECK(weigh(p, s, overlap, f));
  if (dense_dot(s->width, s->energy, s->energy) == 0) return 0;
  gram_report report;
  CHECK(block_gram(s->space.metric, s->space.n, s->width, s->block, s->gram, f));
  CHECK(gram_orthogonalise(s->width, s->gram, 1e-13, s->transform, &report, f));
  int room = series_room(s);
  if (report.rank > room && s->space.size + room < s->space.n) *dropped = 1;
  return series_append(s, imin(report.rank, room), f);
}

static double largest_z(const response_problem *p) {
  return square(p->purpose->band) + p->matrices->shift;
}

/* The sum of the rest of the series, over its first term, for a direction of this inertia. */
static double gain(const response_problem *p, double inertia) {
  return 1 / fmax(1 - largest_z(p) * inertia, 0.1);
}

/* Spans the modes, the terms of the series and the pressure-release modes. The estimate of what was
 * dropped does not rest on the last. */
static int span(const response_problem *p, series *s, double *dropped, fault *f) {
  double energy;
  CHECK(series_allocate(s, imax(p->purpose->loads, p->release_modes), f));
  CHECK(subspace_reserve(&s->space, p->modes + p->purpose->loads, f));
  copy_modes(p, s, p->rigid, s->space.size = p->modes, s->space.q);
  CHECK(add_static_responses(p, s, dropped, f));
  for (int term = 1; s->width > 0 && term < MOST_TERMS; term++) {
    CHECK(map_apply(symmetric_map(&p->matrices->mass), s->width, s->block, s->spare, f));
    for (int j = 0; j < s->width; j++)
      scale_column(s, s->spare, j,
                   s->energy[j] > 0 ? largest_z(p) * gain(p, column_mass(s, j) / s->energy[j]) : 0);
    CHECK(solve(p, s, s->width, term, f));
    CHECK(series_extend(s, &energy, f));
    *dropped += energy;
  }
  if (s->width > 0) *dropped += s->energy[0];
  if (p->release_modes == 0) return 0;
  copy_modes(p, s, p->release, s->width = p->release_modes, s->block);
  return series_extend(s, &energy, f);
}

double responses_frequency(const response_problem *p, double shifted) {
  double lowest = p->modes > 0 ? p->rigid->omega[p->modes - 1] : 0;
  return sqrt(fmax(square(shifted) - p->matrices->shift, square(lowest)));
}

static int compute(const response_problem *p, series *s, family **responses, fault *f) {
  double dropped = 0;
  CHECK(span(p, s, &dropped, f));
  family *made = *responses = family_new(p->matrices->key, 0, s->space.size - p->modes, p->purpose);
  if (!made) return FAIL_MEMORY(f);
  double *shape = NULL;
  double floor = family_floor(p->rigid, p->modes);
  made->modes = p->modes;
  made->accuracy = clamp(dropped * gain(p, 1 / (square(floor) + p->matrices->shift)), 1e-12, 1);
  linear_map mass = symmetric_map(&p->matrices->mass);
  CHECK(series_diagonalise(s, mass, p->modes, made->omega, &shape, f));
  free(made->shape);
  made->shape = shape;
  made->rows = s->space.n;
  for (int j = 0; j < made->count; j++) made->omega[j] = responses_frequency(p, made->omega[j]);
  return progress_report(p->progress, stage, 1, f);
}

int responses_compute(const response_problem *problem, const family **responses, fault *f) {
  const purpose *aim = problem->purpose;
  series s = {
      .space = {.n = problem->rigid->rows, .metric = symmetric_map(&problem->matrices->shifted)},
      .most = aim->size,
      .negligible = aim->size > 0 ? 1e-18 : fmax(aim->tolerance / margin, 1e-18)};
  family *made = NULL;
  int status = compute(problem, &s, &made, f);
  series_free(&s);
  if (status) family_release(made);
  else *responses = made;
  return status;
}
