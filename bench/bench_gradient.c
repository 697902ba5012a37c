/* The derivatives of every mode of annular_16 by its flames' 48 gains, delays and powers, against
 * one tracked sample of its sixteen delays within 2%. They are checked against differences. */
#include "../tests/support/annular.h"
#include "base/numbers.h"

#include <stdio.h>
#include <time.h>

enum { BURNERS = 16, PARAMETERS = 3 * BURNERS, MOST_MODES = 64, SAMPLES = 20, REPEATS = 5 };

static double seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

static double time_sample(const thf_network *network, const thf_modes *modes, const char **delays) {
  thf_tracker *tracker = NULL;
  double least = INFINITY;
  if (thf_tracker_create(modes, &tracker, NULL)) return NAN;
  annular_add_parameters(tracker, "flame%d.ftf.tau", BURNERS);
  for (int k = 0; k < REPEATS; k++) {
    uint64_t seed = 1;
    double start = seconds(), values[BURNERS];
    for (int n = 0; n < SAMPLES; n++) {
      for (int j = 0; j < BURNERS; j++) {
        if (thf_get_parameter(network, delays[j], values + j, NULL)) least = NAN;
        values[j] *= 0.98 + 0.04 * random_uniform(&seed);
      }
      if (thf_tracker_follow(tracker, values, NULL)) start = NAN;
    }
    least = fmin(least, (seconds() - start) / SAMPLES);
  }
  thf_tracker_destroy(tracker);
  return least;
}

/* The largest error of p ds/dp, relative to |s|, against a central difference of tracked modes. */
static double error_of(const thf_network *network, const thf_modes *modes, const char *path,
                       const cplx *derivative) {
  const double step = 1e-7;
  int count = thf_modes_count(modes);
  thf_tracker *tracker = NULL;
  double value = 0, error = 0;
  cplx s[2 * MOST_MODES];
  int failed =
      thf_get_parameter(network, path, &value, NULL) || thf_tracker_create(modes, &tracker, NULL) ||
      thf_tracker_add_parameter(tracker, path, NULL) ||
      thf_tracker_follow_all(tracker, 2, (double[]){value * (1 + step), value * (1 - step)},
                             (double *)s, NULL, NULL, NULL, NULL, NULL);
  thf_tracker_destroy(tracker);
  for (int k = 0; !failed && k < count; k++) {
    if (thf_mode_flags(modes, k) & THF_MODE_MULTIPLE) continue;
    double own = cabs(value * derivative[k] - (s[k] - s[count + k]) / (2 * step)) / cabs(s[k]);
    error = fmax(error, isnan(own) ? INFINITY : own);
  }
  return failed ? INFINITY : error;
}

static int verdict(const char *what, double figure, double most) {
  printf("%s: %.3g (target: at most %g) %s\n", what, figure, most,
         figure <= most ? "met" : "MISSED");
  return !(figure <= most);
}

int main(void) {
  static const char *const leaves[] = {"ftf.tau", "ftf.n", "power"};
  static cplx derivative[PARAMETERS * MOST_MODES];
  char text[PARAMETERS][32];
  const char *paths[PARAMETERS];
  for (int j = 0; j < PARAMETERS; j++) {
    (void)snprintf(text[j], sizeof *text, "flame%d.%s", j % BURNERS + 1, leaves[j / BURNERS]);
    paths[j] = text[j];
  }
  thf_network *network = annular_build(BURNERS, 3);
  thf_modes *modes = annular_solve(network);
  int count = thf_modes_count(modes);
  if (count > MOST_MODES) return 1;
  double least = INFINITY, error = 0, sample = time_sample(network, modes, paths);
  for (int k = 0; k < REPEATS; k++) {
    double start = seconds();
    if (thf_modes_gradient(modes, PARAMETERS, paths, (double *)derivative, NULL)) return 1;
    least = fmin(least, seconds() - start);
  }
  for (int j = 0; j < PARAMETERS; j += 5)
    error = fmax(error, error_of(network, modes, paths[j], derivative + at(0, j, count)));
  printf("%d modes: %d derivatives of each in %.2f ms, and one sample in %.2f ms\n", count,
         PARAMETERS, 1e3 * least, 1e3 * sample);
  int missed = verdict("error", error, 1e-6) + verdict("gradient / one sample", least / sample, 3);
  thf_modes_destroy(modes);
  thf_network_destroy(network);
  return missed;
}
