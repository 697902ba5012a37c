#include "analyses/published/published.h"
#include "handles.h"
#include "network/assembly/explicit.h"
#include "network/assembly/market.h"

/* Fits start at this part of the highest frequency, since a complex constant has none at 0 Hz. */
#define LOWEST_FITTED 0.02
#define FIT_TOLERANCE 1e-6

struct thf_system {
  descriptor matrices;
  double fit_error;
  notes warnings;
};

static int join(network *net, double high, thf_system *system, fault *f) {
  double band = window_band(&(window){.omega_high = high});
  fit_band fitted = {LOWEST_FITTED * high, high,
                     .tolerance =
                         net->options.tolerance > 0 ? net->options.tolerance : FIT_TOLERANCE};
  if (net->options.formulation == &published_formulation)
    return published_assemble(net, band, &fitted, &system->matrices, &system->fit_error,
                              &system->warnings, f);
  CHECK(network_prepare(net, band, f));
  network_warnings(net, fitted.low, high, &system->warnings);
  fit_report report;
  CHECK(circuit_assemble(net->circuit, &fitted, 0, &system->matrices, &report, f));
  system->fit_error = report.error;
  return 0;
}

static int eliminate_ports(descriptor *matrices, double band, fault *f) {
  state_space form;
  CHECK(explicit_form(matrices, band, &form, f));
  descriptor_free(matrices);
  int status = state_space_describe(&form, matrices, f);
  state_space_free(&form);
  return status;
}

static int assemble(network *net, double high, int32_t form, thf_system *system, fault *f) {
  CHECK(join(net, high, system, f));
  if (system->fit_error > POOR_FIT_ERROR)
    notes_add(&system->warnings, "the fit of a response is up to %.2g%% off from %.4g to %.4g Hz",
              100 * system->fit_error, LOWEST_FITTED * high / TWO_PI, high / TWO_PI);
  if (form == THF_DESCRIPTOR) return 0;
  /* The published blocks are stiff by design, and have no resistance to drop. */
  return eliminate_ports(&system->matrices,
                         net->options.formulation == &published_formulation ? INFINITY : high, f);
}

thf_status thf_assemble(thf_network *network, double frequency_high, int32_t form,
                        thf_system **system, thf_error *error) {
  HOLD_ENVIRONMENT_FOR(network);
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(system, f);
  CHECK(require_positive("the highest frequency", frequency_high, f));
  CHECK(require_count("the form", form, THF_DESCRIPTOR, THF_EXPLICIT, f));
  thf_system *made = NEW(thf_system, 1);
  if (!made) return FAIL_MEMORY(f);
  int status = assemble(&network->network, TWO_PI * frequency_high, form, made, f);
  if (status) thf_system_destroy(made);
  else *system = made;
  return status;
}

double thf_system_fit_error(const thf_system *system) { return system ? system->fit_error : NAN; }

const char *thf_system_warnings(const thf_system *system) {
  return system ? system->warnings.text : "";
}

static int find_matrix(const thf_system *system, int32_t matrix, const sparse **found, fault *f) {
  REQUIRE_POINTER(system, f);
  CHECK(require_count("the matrix", matrix, THF_MATRIX_E, THF_MATRIX_D, f));
  const descriptor *d = &system->matrices;
  *found = (const sparse *[]){&d->e, &d->a, &d->b, &d->c, &d->d}[matrix];
  return 0;
}

thf_status thf_system_size(const thf_system *system, int32_t matrix, int32_t *rows,
                           int32_t *columns, int32_t *entries, thf_error *error) {
  HOLD_ENVIRONMENT();
  const sparse *a = NULL;
  CHECK(find_matrix(system, matrix, &a, FAULT_OF(error)));
  if (rows) *rows = a->rows;
  if (columns) *columns = a->columns;
  if (entries) *entries = a->start[a->columns];
  return THF_OK;
}

thf_status thf_system_matrix(const thf_system *system, int32_t matrix, int32_t *start, int32_t *row,
                             double *value, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  const sparse *a = NULL;
  CHECK(find_matrix(system, matrix, &a, f));
  REQUIRE_POINTER(start, f);
  int entries = a->start[a->columns];
  if (entries > 0) {
    REQUIRE_POINTER(row, f);
    REQUIRE_POINTER(value, f);
    COPY(row, a->row, entries);
    COPY(value, a->value, entries);
  }
  COPY(start, a->start, a->columns + 1);
  return THF_OK;
}

thf_status thf_system_write(const thf_system *system, int32_t matrix, const char *path,
                            thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  const sparse *a = NULL;
  CHECK(find_matrix(system, matrix, &a, f));
  REQUIRE_POINTER(path, f);
  char comment[] = "? of E x' = A x + B u, y = C x + D u, from thermoframe";
  comment[0] = "EABCD"[matrix];
  return market_write(a, comment, path, f);
}

void thf_system_destroy(thf_system *system) {
  if (system) descriptor_free(&system->matrices);
  free(system);
}
