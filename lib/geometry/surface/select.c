#include "geometry/surface/select.h"

#include "base/linalg/dense.h"
#include "geometry/surface/flux.h"

/* Fewer ports than this tolerance needs would leave modes in the band unjoined. */
#define EASIEST_TOLERANCE 0.01

typedef struct selector {
  const selection_request *request;
  double tolerance;
  arena scratch;
  flux_model model;
  int impedances;
  fluxes flux[SURFACE_IMPEDANCES];
  flux_columns sums, plain; /* two sets of ports: sums of candidates, and candidates as they are */
  flux_columns missed;
  double *energy;
  bool *needed;
} selector;

static int compute_fluxes(selector *s, int z, fluxes *flux, fault *f) {
  const selection_request *request = s->request;
  return fluxes_compute(&s->model, request->impedance * surface_impedance[z] / request->band,
                        request->tolerance / 20, &s->scratch, flux, f);
}

static int prepare(selector *s, const surface_survey *survey, fault *f) {
  const selection_request *request = s->request;
  int n = survey->candidates;
  s->sums = (flux_columns){n, 0, SCRATCH(&s->scratch, double, at(0, n, n))};
  s->plain = (flux_columns){n, 0, SCRATCH(&s->scratch, double, at(0, n, n))};
  s->missed = (flux_columns){n, 0, SCRATCH(&s->scratch, double, at(0, n, n))};
  s->energy = SCRATCH(&s->scratch, double, n);
  s->needed = SCRATCH(&s->scratch, bool, n);
  if (s->scratch.failed) return FAIL_MEMORY(f);
  CHECK(flux_model_build(survey, request->band, &s->scratch, &s->model, f));
  s->impedances = request->impedance > 0 ? SURFACE_IMPEDANCES : 1;
  for (int z = 0; z < s->impedances; z++) CHECK(compute_fluxes(s, z, &s->flux[z], f));
  return 0;
}

/* Appends what is new in a vector, by Gram-Schmidt twice over. */
static void append_port(flux_columns *ports, double *vector) {
  int n = ports->rows;
  double before = sqrt(dense_dot(n, vector, vector));
  for (int j = 0; j < 2 * ports->count; j++) {
    const double *port = ports->value + at(0, j % ports->count, n);
    double part = dense_dot(n, port, vector);
    for (int i = 0; i < n; i++) vector[i] -= part * port[i];
  }
  double norm = sqrt(dense_dot(n, vector, vector));
  if (ports->count == n || !(norm > 1e-10 * before)) return;
  for (int i = 0; i < n; i++) ports->value[at(i, ports->count, n)] = vector[i] / norm;
  ports->count++;
}

/* Sets ports to the first `count` candidates, and any others that are `needed` (or NULL). A plain
 * interface leaves out the fluxes that no mode can carry, as on an open rim: nothing would fix
 * them. */
static void take_candidates(selector *s, int count, const bool *needed, flux_columns *ports) {
  int n = s->model.candidates, unseen = s->request->impedance > 0 ? 0 : s->model.unseen;
  ports->count = 0;
  for (int k = 0; k < n && ports->count < n - unseen; k++) {
    if (k >= count && !(needed && needed[k])) continue;
    double *port = ports->value + at(0, ports->count, n);
    for (int i = 0; i < n; i++) port[i] = i < unseen ? 0 : s->model.axes[at(k, i, n)];
    if (unseen) append_port(ports, port);
    else ports->count++;
  }
}

/* Makes a port of each flux that is missed by more than `level`, and of its near equals. */
static int add_missed(selector *s, const fluxes *flux, double level, fault *f) {
  CHECK(fluxes_missed(flux, &s->sums, &s->missed, s->energy, f));
  for (int j = 0; j < s->missed.count; j++) {
    if (s->energy[j] <= level && (j == 0 || s->energy[j] < 0.95 * s->energy[j - 1])) break;
    double *w = s->missed.value + at(0, j, s->missed.rows);
    for (int i = 0; i < s->missed.rows; i++) w[i] /= flux->root[i];
    append_port(&s->sums, w);
  }
  return 0;
}

/* The largest errors go first at every impedance, since their ports also serve the others. */
static int choose_sums(selector *s, fault *f) {
  static const double margin[] = {1000, 30, 1};
  static const int order[SURFACE_IMPEDANCES] = {0, 4, 2, 5, 3, 1};
  take_candidates(s, s->request->kept, NULL, &s->sums);
  for (int m = 0; m < COUNT_OF(margin); m++)
    for (int z = 0; z < s->impedances; z++)
      CHECK(add_missed(s, &s->flux[order[z]], margin[m] * s->tolerance, f));
  return 0;
}

static int choose_plain(selector *s, fault *f) {
  int n = s->model.candidates;
  for (int k = 0; k < s->request->kept; k++) s->needed[k] = true;
  for (int z = 0; z < s->impedances; z++) {
    const flux_columns *c = &s->flux[z].columns;
    dense_multiply("NN", n, c->count, n, 1, s->model.axes, c->value, 0, s->missed.value);
    CHECK(surface_mark_needed(n, c->count, s->missed.value, s->request->wavenumber, s->tolerance,
                              s->needed, f));
  }
  take_candidates(s, 0, s->needed, &s->plain);
  return 0;
}

/* Plain modes are preferred if they are accurate, and about as few as the sums. */
static int choose_ports(selector *s, const flux_columns **ports, fault *f) {
  CHECK(choose_sums(s, f));
  CHECK(choose_plain(s, f));
  *ports = &s->sums;
  if (s->plain.count > s->sums.count + s->sums.count / 8) return 0;
  for (int z = 0; z < s->impedances; z++) {
    CHECK(fluxes_missed(&s->flux[z], &s->plain, &s->missed, s->energy, f));
    if (s->energy[0] > s->tolerance) return 0;
  }
  *ports = &s->plain;
  return 0;
}

static int choose_few_ports(selector *s, const flux_columns **ports, fault *f) {
  int most = s->request->most > 0 ? imax(s->request->most, s->request->kept) : s->model.candidates;
  CHECK(choose_ports(s, ports, f));
  while ((*ports)->count > most && s->tolerance < EASIEST_TOLERANCE) {
    s->tolerance *= 3;
    CHECK(choose_ports(s, ports, f));
  }
  return 0;
}

/* The ports can hold no more of the heaviest axes than their own number, so a few more suffice. */
static int inertia_left_out(selector *s, const flux_columns *ports, double *inertia, fault *f) {
  int n = s->model.candidates, count = imin(n, 2 * ports->count + 8);
  fluxes heaviest = {s->flux[0].root, {n, count, SCRATCH(&s->scratch, double, at(0, count, n))}};
  if (s->scratch.failed) return FAIL_MEMORY(f);
  for (int j = 0; j < count; j++)
    heaviest.columns.value[at(n - 1 - j, j, n)] = heaviest.root[n - 1 - j];
  CHECK(fluxes_missed(&heaviest, ports, &s->missed, s->energy, f));
  *inertia = fmax(s->energy[0], s->model.inertia[0]);
  return 0;
}

/* The most energy that any flux has in the inertia that the survey lacks. */
static double unresolved_energy(selector *s, const fluxes *flux) {
  int n = s->model.candidates;
  double most = 0, *along_axes = s->energy, *w = s->missed.value;
  for (int j = 0; j < flux->columns.count; j++) {
    for (int i = 0; i < n; i++) along_axes[i] = flux->columns.value[at(i, j, n)] / flux->root[i];
    dense_multiply("NN", n, 1, n, 1, s->model.axes, along_axes, 0, w);
    dense_multiply("NN", n, 1, n, 1, s->request->unresolved, w, 0, s->energy);
    most = fmax(most, dense_dot(n, w, s->energy));
  }
  return most;
}

/* Takes the sensors out of the drivers. Returns whether there were any. */
static bool mute_sensors(const surface_survey *survey, flux_model *model) {
  bool any = false;
  for (int j = 0; j < survey->sources; j++) {
    if (survey->kind[j] != SOURCE_SENSOR) continue;
    ZERO(model->drivers.value + at(0, j, model->size), model->size);
    any = true;
  }
  return any;
}

/* The largest product between what the ports miss of two sets of fluxes. As the ports' error is a
 * projection, it is enough to take them out of the second. */
static int missed_product(selector *s, const fluxes *first, const fluxes *second,
                          const flux_columns *ports, double *product, fault *f) {
  CHECK(fluxes_missed(second, ports, &s->missed, s->energy, f));
  int n = ports->rows;
  double sum = 0;
  for (int j = 0; first != second && j < s->missed.count; j++)
    for (int i = 0; i < first->columns.count; i++)
      sum += s->energy[j] * square(dense_dot(n, first->columns.value + at(0, i, n),
                                             s->missed.value + at(0, j, n)));
  *product = first == second ? s->energy[0] : sqrt(sum);
  return 0;
}

/* An eigenvalue moves by half the product of the errors in two fluxes: that of its mode, and that
 * of the adjoint, which alone is driven by the sensors. What the candidates miss is taken to be
 * what the finer ones add to the coarse ones. */
static int estimate_errors(selector *s, const surface_survey *survey, double *error, fault *f) {
  const selection_request *request = s->request;
  bool muted = mute_sensors(survey, &s->model);
  take_candidates(s, request->coarse, NULL, &s->plain);
  for (int z = 0; z < s->impedances; z++) {
    fluxes emitted = {0};
    if (muted) CHECK(compute_fluxes(s, z, &emitted, f));
    const fluxes *adjoint = &s->flux[z], *direct = muted ? &emitted : adjoint;
    double missed = 0;
    if (request->coarse < s->model.candidates)
      CHECK(missed_product(s, adjoint, direct, &s->plain, &missed, f));
    if (request->unresolved)
      missed += sqrt(fabs(unresolved_energy(s, adjoint) * unresolved_energy(s, direct)));
    error[z] = (missed + s->tolerance - request->tolerance) / 2;
  }
  return 0;
}

static int select_ports(selector *s, const surface_survey *survey, selection *result, fault *f) {
  int n = survey->candidates;
  const flux_columns *ports = NULL;
  CHECK(prepare(s, survey, f));
  CHECK(choose_few_ports(s, &ports, f));
  result->count = ports->count;
  result->coefficient = NEW(double, at(0, ports->count, n));
  if (!result->coefficient) return FAIL_MEMORY(f);
  dense_multiply("NN", n, ports->count, n, 1, s->model.axes, ports->value, 0, result->coefficient);
  if (s->request->impedance > 0) CHECK(inertia_left_out(s, ports, &result->quality.inertia, f));
  return estimate_errors(s, survey, result->quality.error, f);
}

int surface_select(const surface_survey *survey, const selection_request *request,
                   selection *result, fault *f) {
  selector s = {.request = request, .tolerance = request->tolerance};
  *result = (selection){0};
  int status = select_ports(&s, survey, result, f);
  arena_free(&s.scratch);
  return status;
}

static int keep_followed(const surface_survey *final, const surface_survey *survey, double band,
                         arena *scratch, selection *result, fault *f) {
  int n = final->candidates;
  double *held = SCRATCH(scratch, double, at(0, n, n));
  double *whole = SCRATCH(scratch, double, at(0, n, n));
  double *share = SCRATCH(scratch, double, n);
  result->coefficient = NEW(double, at(0, n, n));
  if (scratch->failed || !result->coefficient) return FAIL_MEMORY(f);
  CHECK(survey_inertia(final, band, held, f));
  CHECK(survey_inertia(survey, band, whole, f));
  for (int k = 0; k < n; k++) whole[at(k, k, n)] += 1e-9 * whole[0];
  CHECK(dense_definite_eigen(n, held, whole, share, f));
  flux_columns ports = {n, 0, result->coefficient};
  for (int k = n - 1; k >= 0 && (k == n - 1 || share[k] >= 0.05); k--)
    append_port(&ports, held + at(0, k, n));
  result->count = ports.count;
  return 0;
}

int surface_unlock(const surface_survey *final, const surface_survey *survey, double band,
                   selection *result, fault *f) {
  arena scratch = {0};
  *result = (selection){0};
  int status = keep_followed(final, survey, band, &scratch, result, f);
  arena_free(&scratch);
  return status;
}
