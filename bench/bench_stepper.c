/* Time steps of annular_16, from a disturbance of all its modes, with a probe read at each step.
 * They are set against one BLAS product of its dense state matrix with a vector, which is the least
 * that a step by the matrix exponential costs. */
#include "../tests/support/annular.h"
#include "base/memory.h"
#include "base/numbers.h"

#include <cblas.h>
#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

enum { SHORT_RUN = 20000, LONG_RUN = 10 * SHORT_RUN, PRODUCTS = 1000, REPEATS = 5 };

#define STEP 5e-5
#define HIGHEST_FREQUENCY 300.0

static double seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

static double peak_kilobytes(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return (double)usage.ru_maxrss;
}

/* The least time of some runs, or NaN after a failure. */
static double time_steps(thf_stepper *stepper, const thf_modes *modes, int steps) {
  double least = INFINITY;
  for (int k = 0; k < REPEATS; k++) {
    if (thf_stepper_disturb(stepper, modes, 1, 1, NULL)) return NAN;
    double start = seconds();
    for (int n = 0; n < steps; n++)
      if (thf_stepper_advance(stepper, NULL) || isnan(thf_stepper_probe(stepper, 0))) return NAN;
    least = fmin(least, seconds() - start);
  }
  return least;
}

/* The time of one product. It does not depend on the entries. */
static double time_product(int size) {
  double *matrix = NEW(double, at(0, size + 2, size)), least = INFINITY;
  if (!matrix) return NAN;
  double *x = matrix + at(0, size, size), *y = x + size;
  uint64_t seed = 1;
  for (double *entry = matrix; entry < y; entry++) *entry = random_uniform(&seed);
  for (int k = 0; k < 2 * REPEATS; k++) {
    double start = seconds();
    for (int n = 0; n < PRODUCTS; n++)
      cblas_dgemv(CblasColMajor, k % 2 ? CblasTrans : CblasNoTrans, size, size, 1, matrix, size, x,
                  1, 0, y, 1);
    least = fmin(least, (seconds() - start) / PRODUCTS);
  }
  free(matrix);
  return least;
}

static int count_states(thf_network *network) {
  thf_system *system = NULL;
  int32_t rows = 0, columns, entries;
  if (!thf_assemble(network, HIGHEST_FREQUENCY, THF_EXPLICIT, &system, NULL))
    (void)thf_system_size(system, THF_MATRIX_A, &rows, &columns, &entries, NULL);
  thf_system_destroy(system);
  return rows;
}

static bool verdict(const char *what, double figure, const char *target, bool met) {
  printf("%s: %.3g (target: %s) %s\n", what, figure, target, met ? "met" : "MISSED");
  return met;
}

static bool measure(thf_network *network, thf_stepper *stepper, const thf_modes *modes) {
  double brief = time_steps(stepper, modes, SHORT_RUN), memory = peak_kilobytes();
  double full = time_steps(stepper, modes, LONG_RUN), gained = peak_kilobytes() - memory;
  int states = count_states(network);
  double step = full / LONG_RUN, product = time_product(states);
  printf("%d states: %.3g us a step, %.3g us a dense product\n", states, 1e6 * step, 1e6 * product);
  bool linear = verdict("time of 200,000 steps / 20,000", full / brief, "9 to 11",
                        fabs(full / brief - 10) <= 1);
  bool constant =
      verdict("peak memory added by the longer runs, in kB", gained, "at most 256", gained <= 256);
  bool fast = verdict("steps / dense products, in a second", product / step, "at least 10",
                      product / step >= 10);
  return linear && constant && fast;
}

int main(void) {
  thf_error *e = thf_error_create();
  thf_network *network = annular_build(16, 3);
  thf_site *site = NULL;
  thf_stepper *stepper = NULL;
  thf_status status = thf_site_point("chamber", 1, 0, 0, &site, e);
  if (!status) status = thf_add_probe(network, "microphone", site, THF_PRESSURE, e);
  if (!status) status = thf_stepper_create(network, 10, HIGHEST_FREQUENCY, 0, STEP, &stepper, e);
  if (!status) status = thf_stepper_confine(stepper, 1, e);
  if (status) (void)fprintf(stderr, "%s\n", thf_error_message(e));
  thf_modes *modes = annular_solve(network);
  bool met = !status && measure(network, stepper, modes);
  thf_modes_destroy(modes);
  thf_stepper_destroy(stepper);
  thf_site_destroy(site);
  thf_network_destroy(network);
  thf_error_destroy(e);
  return !met;
}
