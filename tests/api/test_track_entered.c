/* Modes that enter the window, and arrays of samples, against fresh solves. */
#include "base/numbers.h"
#include "support/annular.h"
#include "support/check.h"
#include "support/dispersion.h"
#include "support/tracking.h"

#include <stdbool.h>

enum { SAMPLES = 12, MODES = 24, BURNERS = 4 };

static bool is_tracked(const cplx *s, cplx mode) {
  for (int k = 0; k < MODES; k++)
    if (cabs(s[k] - mode) < 1e-7 * cabs(mode)) return true;
  return false;
}

static int untracked(const thf_modes *fresh, const cplx *s) {
  int count = 0;
  for (int k = 0; k < thf_modes_count(fresh); k++) count += !is_tracked(s, eigenvalue_of(fresh, k));
  return count;
}

/* Returns how many modes entered, over all the samples. */
static int check_samples(const char *const *paths, double value, double spread) {
  thf_network *network = annular_build(BURNERS, 0);
  thf_modes *modes = annular_solve(network);
  thf_tracker *tracker = tracker_of(modes, paths);
  double values[SAMPLES][BURNERS];
  cplx s[SAMPLES][MODES];
  int32_t states[SAMPLES][MODES], entered[SAMPLES], unstable[SAMPLES];
  uint64_t seed = 5;
  int total = 0;
  for (int i = 0; i < SAMPLES; i++)
    for (int k = 0; k < BURNERS; k++)
      values[i][k] = value * (1 + spread * (2 * random_uniform(&seed) - 1));
  values[3][1] = -value;
  assert_int_equal(thf_modes_count(modes), MODES);
  assert_int_equal(thf_tracker_follow_all(tracker, SAMPLES, *values, (double *)s, *states, NULL,
                                          entered, unstable, NULL),
                   THF_OK);
  assert_that(states[3][0] == THF_SAMPLE_FAILED && isnan(creal(s[3][0])) && unstable[3] == -1);
  assert_int_equal(thf_tracker_set_recount(tracker, 1, NULL), THF_OK);
  for (int i = 0; i < SAMPLES; i++) {
    if (i == 3) continue;
    thf_modes *fresh = solve_with(network, paths, values[i], VALUES(10, 300, -150, 150));
    thf_modes *growing = solve_with(network, paths, values[i], VALUES(10, 300, 1e-4, 2000));
    assert_int_equal(entered[i], untracked(fresh, s[i]));
    assert_int_equal(unstable[i], untracked(growing, s[i]));
    follow_to(tracker, values[i]);
    assert_int_equal(thf_tracker_count(tracker), MODES + entered[i]);
    for (int k = 0; k < MODES; k++)
      assert_that(states[i][k] == THF_TRACKED && creal(tracked(tracker, k)) == creal(s[i][k]));
    total += entered[i];
    thf_modes_destroy(fresh);
    thf_modes_destroy(growing);
  }
  thf_tracker_destroy(tracker);
  thf_modes_destroy(modes);
  thf_network_destroy(network);
  return total;
}

static void as_delays_change(void **state) {
  (void)state;
  assert_that(
      check_samples(PATHS("flame1.ftf.tau", "flame2.ftf.tau", "flame3.ftf.tau", "flame4.ftf.tau"),
                    0.008, 0.3) > 0);
}

static void as_lengths_change(void **state) {
  (void)state;
  assert_that(check_samples(PATHS("plenum.circumference", "chamber.circumference",
                                  "flame1.mean_speed", "flame2.mean_speed"),
                            14, 0.25) > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(as_delays_change),
                                     cmocka_unit_test(as_lengths_change)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
