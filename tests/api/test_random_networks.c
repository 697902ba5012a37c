/* Seeded random networks against exact plane waves. Two arguments give other seeds: first, last. */
#include "support/check.h"
#include "support/dispersion.h"
#include "support/plane_waves.h"

static uint64_t first_seed = 1, last_seed = 120;

static void check_seeds(double growth_low, double growth_high, uint64_t stride, double tolerance) {
  thf_error *e = thf_error_create();
  int total = 0;
  for (uint64_t seed = first_seed; seed <= last_seed; seed += stride) {
    wave_network w = wave_network_random(seed);
    thf_network *net = wave_network_build(&w);
    thf_modes *modes = NULL;
    if (getenv("THF_TEST_VERBOSE")) print_message("seed %d\n", (int)seed);
    assert_done(e, thf_eigensolve(net, 7.3, 311 + 97.0 * (double)(seed % 8), growth_low,
                                  growth_high, &modes, e));
    thf_network_destroy(net);
    assert_modes_are_zeros(modes, wave_determinant, &w, tolerance);
    total += thf_modes_count(modes);
    thf_modes_destroy(modes);
  }
  assert_true(total > 0);
  thf_error_destroy(e);
}

static void agree_in_count_and_value(void **state) {
  (void)state;
  check_seeds(-500, 400, 1, 1e-7);
}

static void agree_with_the_default_growth_rates(void **state) {
  (void)state;
  check_seeds(0, 0, 5, 1e-6);
}

int main(int argc, char **argv) {
  if (argc == 3) {
    first_seed = strtoull(argv[1], NULL, 10);
    last_seed = strtoull(argv[2], NULL, 10);
  }
  const struct CMUnitTest tests[] = {cmocka_unit_test(agree_in_count_and_value),
                                     cmocka_unit_test(agree_with_the_default_growth_rates)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
