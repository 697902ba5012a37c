#include "tracking.h"

#include "check.h"
#include "dispersion.h"

#include <stdbool.h>

thf_tracker *tracker_of(const thf_modes *modes, const char *const *paths) {
  thf_error *e = thf_error_create();
  thf_tracker *tracker = NULL;
  assert_done(e, thf_tracker_create(modes, &tracker, e));
  for (; *paths; paths++) assert_done(e, thf_tracker_add_parameter(tracker, *paths, e));
  thf_error_destroy(e);
  return tracker;
}

void follow_to(thf_tracker *tracker, const double *values) {
  thf_error *e = thf_error_create();
  assert_done(e, thf_tracker_follow(tracker, values, e));
  thf_error_destroy(e);
}

double complex tracked(const thf_tracker *tracker, int mode) {
  return thf_tracker_growth_rate(tracker, mode) +
         2 * M_PI * I * thf_tracker_frequency(tracker, mode);
}

thf_modes *solve_with(const thf_network *network, const char *const *paths, const double *values,
                      const double window[4]) {
  thf_error *e = thf_error_create();
  thf_network *copy = NULL;
  thf_modes *modes = NULL;
  assert_done(e, thf_network_clone(network, &copy, e));
  for (; *paths; paths++) assert_done(e, thf_set_parameter(copy, *paths, *values++, e));
  assert_done(e, thf_eigensolve(copy, window[0], window[1], window[2], window[3], &modes, e));
  assert_true(thf_modes_complete(modes));
  thf_network_destroy(copy);
  thf_error_destroy(e);
  return modes;
}

void assert_among(const thf_tracker *tracker, const thf_modes *fresh, double tolerance) {
  bool used[256] = {false};
  assert_in_range(thf_modes_count(fresh), 1, 256);
  assert_true(thf_tracker_count(tracker) > 0);
  for (int k = 0; k < thf_tracker_count(tracker); k++) {
    if (thf_tracker_state(tracker, k) == THF_LOST) FAIL_TEST("mode %d was lost\n", k);
    int nearest = 0;
    double least = INFINITY;
    for (int m = 0; m < thf_modes_count(fresh); m++) {
      double distance = cabs(eigenvalue_of(fresh, m) - tracked(tracker, k));
      if (used[m] || distance >= least) continue;
      least = distance;
      nearest = m;
    }
    assert_below(least / cabs(tracked(tracker, k)), tolerance);
    used[nearest] = true;
  }
}
