#include "geometry/surface/flux.h"

#include "base/krylov/subspace.h"
#include "base/linalg/dense.h"

/* Modes above this multiple of the band are high. Their response is a series in (s / omega)^2. */
#define HIGH_MODES 1.5
enum { SERIES_TERMS = 3 };

int survey_inertia(const surface_survey *survey, double above, double *inertia, fault *f) {
  int size = survey->size, n = survey->candidates;
  double *scaled = NEW(double, at(0, n, size));
  if (!scaled) return FAIL_MEMORY(f);
  for (int k = 0; k < n; k++)
    for (int i = 0; i < size; i++)
      if (survey->omega[i] > above)
        scaled[at(i, k, size)] = survey->trace[at(i, k, size)] / survey->omega[i];
  dense_multiply("TN", n, n, size, 1, scaled, scaled, 0, inertia);
  free(scaled);
  return 0;
}

/* The energy of a source's field away from the source, where a flame's loop closes. */
static double distant_energy(const surface_survey *survey, const double *trace, double band) {
  double energy = 0;
  for (int i = 0; i < survey->size; i++)
    energy += square(trace[i] / band) / pow(1 + square(survey->omega[i] / band), 3);
  return energy;
}

/* The energy of the flux in a mode of another face, and of the modes in the band that drive it. */
static double driven_energy(const surface_survey *survey, const double *trace, double band,
                            double *inertia) {
  double low = 0;
  for (int i = 0; i < survey->size; i++)
    if (survey->omega[i] > band) *inertia += square(trace[i] / survey->omega[i]);
    else low += square(trace[i] / band);
  return low > 0 ? *inertia * (1 + *inertia / low) : 0;
}

/* The high modes' static response to a source, at unit energy. */
static void add_source(const surface_survey *survey, int j, double band, flux_model *model) {
  const double *trace = survey->source + at(0, j, survey->size);
  double *driver = model->drivers.value + at(0, j, survey->size);
  double energy = survey->kind[j] == SOURCE_FACE
                      ? driven_energy(survey, trace, band, &model->yield[j])
                      : distant_energy(survey, trace, band);
  for (int i = 0; i < survey->size && energy > 0; i++)
    if (survey->omega[i] > HIGH_MODES * band)
      driver[i] = trace[i] / survey->omega[i] / sqrt(energy);
}

static int list_drivers(const surface_survey *survey, double band, arena *a, flux_model *model,
                        fault *f) {
  int size = survey->size, count = survey->sources;
  for (int i = 0; i < size; i++) count += survey->omega[i] <= HIGH_MODES * band;
  double *driver = SCRATCH(a, double, at(0, count, size));
  model->yield = SCRATCH(a, double, count);
  if (a->failed) return FAIL_MEMORY(f);
  model->drivers = (flux_columns){size, count, driver};
  for (int j = 0; j < survey->sources; j++, driver += size) add_source(survey, j, band, model);
  for (int i = 0; i < size; i++)
    if (survey->omega[i] <= HIGH_MODES * band) driver[i] = 1, driver += size;
    else model->dynamic[i] = 1 / (square(survey->omega[i] / band) - 1);
  return 0;
}

int flux_model_build(const surface_survey *survey, double band, arena *a, flux_model *model,
                     fault *f) {
  int size = survey->size, n = survey->candidates;
  *model = (flux_model){.size = size,
                        .candidates = n,
                        .inertia = SCRATCH(a, double, n),
                        .axes = SCRATCH(a, double, at(0, n, n)),
                        .push = SCRATCH(a, double, at(0, n, size)),
                        .dynamic = SCRATCH(a, double, size)};
  if (a->failed) return FAIL_MEMORY(f);
  CHECK(survey_inertia(survey, HIGH_MODES * band, model->axes, f));
  CHECK(dense_symmetric_eigen(n, model->axes, model->inertia, f));
  if (!(model->inertia[n - 1] > 0))
    return FAIL(f, FAULT_INPUT, "no mode above the window reaches the face: refine its mesh");
  dense_multiply("NN", size, n, n, 1, survey->trace, model->axes, 0, model->push);
  double least = 1e-9 * model->inertia[n - 1];
  for (int k = 0; k < n; k++) {
    /* Nothing drives a flux that no mode can carry, so a floor leaves such fluxes at zero. */
    model->unseen += model->inertia[k] < least;
    model->inertia[k] = fmax(model->inertia[k], least);
    /* The uniform mode has no frequency of its own, so it takes a low one of the band. */
    for (int i = 0; i < size; i++) model->push[at(i, k, size)] /= fmax(survey->omega[i], band / 10);
  }
  return list_drivers(survey, band, a, model, f);
}

static void scale_rows(int rows, int count, const double *factor, int power, const double *from,
                       double *to) {
  for (int j = 0; j < count; j++)
    for (int i = 0; i < rows; i++)
      to[at(i, j, rows)] = from[at(i, j, rows)] * (power > 0 ? factor[i] : 1 / factor[i]);
}

/* B^1/2 w for the fluxes w that these amplitudes drive. */
static void drive(const flux_model *model, const double *root, const double *amplitude,
                  double *flux) {
  int n = model->candidates, count = model->drivers.count;
  dense_multiply("TN", n, count, model->size, 1, model->push, amplitude, 0, flux);
  scale_rows(n, count, root, -1, flux, flux);
}

/* The sums of the drivers that have unit energy, with that of their fluxes counted in. Other faces
 * are taken to have this same resistance. */
static int normalise_drivers(const flux_model *model, double resistance, const double *root,
                             arena *scratch, double *amplitude, fault *f) {
  int n = model->candidates, count = model->drivers.count;
  double *flux = SCRATCH(scratch, double, at(0, count, n));
  double *gram = SCRATCH(scratch, double, at(0, count, count));
  double *energy = SCRATCH(scratch, double, count);
  if (scratch->failed) return FAIL_MEMORY(f);
  for (int j = 0; j < count; j++) {
    double share = model->yield[j] > 0 ? 1 / hypot(1, resistance / model->yield[j]) : 1;
    for (int i = 0; i < model->size; i++)
      amplitude[at(i, j, model->size)] = share * model->drivers.value[at(i, j, model->size)];
  }
  drive(model, root, amplitude, flux);
  dense_multiply("TN", count, count, n, 1, flux, flux, 0, gram);
  CHECK(dense_symmetric_eigen(count, gram, energy, f));
  for (int j = 0; j < count; j++)
    for (int i = 0; i < count; i++) gram[at(i, j, count)] /= sqrt(1 + fabs(energy[j]));
  return block_combine(model->size, count, amplitude, count, gram, f);
}

/* Replaces columns by their left singular vectors, and gives the squares of the singular values. */
static int principal_parts(flux_columns *c, double *energy, fault *f) {
  int rank = imin(c->rows, c->count);
  double *u = NEW(double, at(0, rank, c->rows + c->count));
  if (!u) return FAIL_MEMORY(f);
  int status = dense_svd(c->rows, c->count, c->value, u, energy, u + at(0, rank, c->rows), f);
  for (int j = 0; j < rank; j++) energy[j] *= energy[j];
  COPY(c->value, u, at(0, rank, c->rows));
  c->count = rank;
  free(u);
  return status;
}

/* Each term of the series is driven by what the one before left in the high modes. */
static int sum_series(const flux_model *model, double resistance, arena *scratch, fluxes *result,
                      fault *f) {
  int size = model->size, n = model->candidates, count = model->drivers.count;
  double *amplitude = SCRATCH(scratch, double, at(0, count, size));
  double *w = SCRATCH(scratch, double, at(0, count, n));
  if (scratch->failed) return FAIL_MEMORY(f);
  CHECK(normalise_drivers(model, resistance, result->root, scratch, amplitude, f));
  for (int term = 0; term < SERIES_TERMS; term++) {
    double *flux = result->columns.value + at(0, term * count, n);
    drive(model, result->root, amplitude, flux);
    scale_rows(n, count, result->root, -1, flux, w);
    dense_multiply("NN", size, count, n, -1, model->push, w, 1, amplitude);
    scale_rows(size, count, model->dynamic, 1, amplitude, amplitude);
  }
  return 0;
}

/* A resistance r turns each component by the angle of inertia + j r. Ports are real, so they must
 * hold both the real parts of the fluxes, in the first half of the columns, and the imaginary. */
static void split_phases(const flux_model *model, double resistance, fluxes *result) {
  flux_columns *c = &result->columns;
  for (int j = 0; j < c->count / 2; j++)
    for (int k = 0; k < c->rows; k++) {
      double *real = &c->value[at(k, j, c->rows)], size = *real / square(result->root[k]);
      *real = size * model->inertia[k];
      c->value[at(k, j + c->count / 2, c->rows)] = size * resistance;
    }
}

int fluxes_compute(const flux_model *model, double resistance, double negligible, arena *a,
                   fluxes *result, fault *f) {
  int n = model->candidates, count = 2 * SERIES_TERMS * model->drivers.count;
  *result = (fluxes){SCRATCH(a, double, n), {n, count, SCRATCH(a, double, at(0, count, n))}};
  double *energy = SCRATCH(a, double, n);
  if (a->failed) return FAIL_MEMORY(f);
  for (int k = 0; k < n; k++) result->root[k] = sqrt(hypot(resistance, model->inertia[k]));
  arena scratch = {0};
  int status = sum_series(model, resistance, &scratch, result, f);
  arena_free(&scratch);
  CHECK(status);
  split_phases(model, resistance, result);
  flux_columns *c = &result->columns;
  CHECK(principal_parts(c, energy, f));
  while (c->count > 0 && energy[c->count - 1] < negligible) c->count--;
  for (int j = 0; j < c->count; j++)
    for (int k = 0; k < n; k++) c->value[at(k, j, n)] *= sqrt(energy[j]);
  return 0;
}

static int remove_ports(const fluxes *flux, const flux_columns *ports, arena *scratch,
                        flux_columns *missed, fault *f) {
  int n = ports->rows, count = ports->count;
  double *weighted = SCRATCH(scratch, double, at(0, count, n));
  double *gram = SCRATCH(scratch, double, at(0, count, count));
  double *part = SCRATCH(scratch, double, at(0, missed->count, count));
  if (scratch->failed) return FAIL_MEMORY(f);
  scale_rows(n, count, flux->root, 1, ports->value, weighted);
  dense_multiply("TN", count, count, n, 1, weighted, weighted, 0, gram);
  dense_multiply("TN", count, missed->count, n, 1, weighted, missed->value, 0, part);
  CHECK(dense_solve(count, missed->count, gram, part, f));
  dense_multiply("NN", n, missed->count, count, -1, weighted, part, 1, missed->value);
  return 0;
}

int fluxes_missed(const fluxes *flux, const flux_columns *ports, flux_columns *missed,
                  double *energy, fault *f) {
  missed->rows = flux->columns.rows;
  missed->count = flux->columns.count;
  COPY(missed->value, flux->columns.value, at(0, missed->count, missed->rows));
  arena scratch = {0};
  int status = remove_ports(flux, ports, &scratch, missed, f);
  arena_free(&scratch);
  energy[0] = 0;
  return status ? status : principal_parts(missed, energy, f);
}
