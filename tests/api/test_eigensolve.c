/* The awkward cases of finding every mode in a window, and only those. */
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"

#include <stdio.h>

#define C AIR_SPEED

static void modes_on_the_edges_are_inside(void **state) {
  rig *r = *state;
  rig_duct(r, "tube", 1, 1e-3);
  assert_int_equal(thf_modes_count(rig_solve(r, C / 2, 3 * C / 2, -10, 0)), 3);
  assert_int_equal(thf_modes_count(rig_solve(r, C / 2 + 1e-4, 3 * C / 2 - 1e-4, 0, 10)), 1);
  assert_int_equal(thf_modes_count(rig_solve(r, C / 2, 3 * C / 2, 1e-3, 10)), 0);
  assert_int_equal(thf_modes_count(rig_solve(r, C - 1e-6, C + 1e-6, -1e-6, 1e-6)), 1);
}

/* Uniform pressure, and steady flow round the loop, are both at s = 0. */
static void steady_states_are_not_modes(void **state) {
  rig *r = *state;
  rig_duct(r, "a", 0.01, 1e-3);
  rig_duct(r, "b", 0.99, 1e-3);
  rig_connect(r, "a.out", "b.in", NULL);
  rig_connect(r, "b.out", "a.in", NULL);
  assert_int_equal(thf_modes_count(rig_solve(r, 0, 400, -100, 100)), 2);
  for (int m = 0; m < 2; m++) {
    assert_close(eigenvalue_of(r->modes, m), 2 * M_PI * C * I, 1e-12);
    assert_int_equal(thf_mode_flags(r->modes, m), THF_MODE_MULTIPLE);
    assert_true(thf_mode_growth_rate(r->modes, m) == 0);
  }
}

static void a_mode_that_does_not_oscillate_is_found_from_zero_hertz(void **state) {
  rig *r = *state;
  thf_response *leak = NULL;
  rig_duct(r, "tube", 1, 1e-3);
  assert_done(r->error, thf_response_constant(0.5, 0, &leak, r->error));
  rig_boundary(r, "tube.out", THF_REFLECTION, leak);
  assert_int_equal(thf_modes_count(rig_solve(r, 0, 200, -300, 100)), 2);
  assert_true(thf_mode_frequency(r->modes, 0) == 0);
  assert_close(thf_mode_growth_rate(r->modes, 0), C / 2 * log(0.5), 1e-10);
}

/* Twelve like branches have eleven quarter-wave modes at one frequency, with independent shapes. */
static void a_mode_of_high_multiplicity_comes_that_often(void **state) {
  rig *r = *state;
  char name[12][8];
  for (int k = 0; k < 12; k++) {
    char port[16];
    (void)snprintf(name[k], sizeof name[k], "b%d", k);
    (void)snprintf(port, sizeof port, "b%d.in", k);
    rig_duct(r, name[k], 1, 1e-3);
    if (k) rig_connect(r, "b0.in", port, NULL);
  }
  assert_int_equal(thf_modes_count(rig_solve(r, 10, 200, -50, 50)), 12);
  double complex tip[11][12];
  for (int m = 0; m < 11; m++) {
    assert_close(thf_mode_frequency(r->modes, m), C / 4, 1e-12);
    for (int k = 0; k < 12; k++)
      assert_done(r->error, thf_mode_shape(r->modes, m, name[k], 1, (double[3]){1},
                                           (double *)&tip[m][k], NULL, r->error));
    for (int earlier = 0; earlier <= m; earlier++) {
      double complex overlap = 0;
      for (int k = 0; k < 12; k++) overlap += conj(tip[earlier][k]) * tip[m][k];
      if (earlier < m)
        for (int k = 0; k < 12; k++) tip[m][k] -= overlap * tip[earlier][k];
      else {
        assert_true(cabs(overlap) > 1);
        for (int k = 0; k < 12; k++) tip[m][k] /= sqrt(cabs(overlap));
      }
    }
  }
}

static void close_pairs_are_told_apart(void **state) {
  rig *r = *state;
  rig_duct(r, "a", 1, 1e-3);
  rig_duct(r, "b", 1, 1e-3);
  for (int digits = 2; digits < 13; digits++) {
    double length = 1 + 1.7 * pow(10, -digits);
    assert_done(r->error, thf_set_parameter(r->network, "b.length", length, r->error));
    assert_int_equal(thf_modes_count(rig_solve(r, 10, 400, -50, 50)), 4);
    assert_close(thf_mode_frequency(r->modes, 2), C / length, 1e-13);
    assert_close(thf_mode_frequency(r->modes, 3), C, 1e-13);
  }
}

static void a_long_duct_has_all_its_modes(void **state) {
  rig *r = *state;
  rig_duct(r, "a", 20, 1e-3);
  rig_boundary(r, "a.out", THF_OPEN, NULL);
  assert_int_equal(thf_modes_count(rig_solve(r, 1, 100 * C / 40, -1, 1)), 100);
  for (int m = 0; m < 100; m++)
    assert_close(thf_mode_frequency(r->modes, m), (2 * m + 1) * C / 80, 1e-10);
}

static void a_chain_of_ducts_is_one_duct(void **state) {
  rig *r = *state;
  for (int k = 0; k < 150; k++) {
    char name[8], in[16], out[16];
    (void)snprintf(name, sizeof name, "d%d", k);
    (void)snprintf(in, sizeof in, "d%d.in", k);
    (void)snprintf(out, sizeof out, "d%d.out", k - 1);
    rig_duct(r, name, 0.02, 1e-3);
    if (k) rig_connect(r, out, in, NULL);
  }
  assert_int_equal(thf_modes_count(rig_solve(r, 10, 1000, -100, 100)), 17);
  for (int m = 0; m < 17; m++)
    assert_close(thf_mode_frequency(r->modes, m), (m + 1) * C / 6, 1e-10);
}

static void an_anechoic_duct_has_no_mode(void **state) {
  rig *r = *state;
  rig_duct(r, "tube", 3, 1e-3);
  rig_boundary(r, "tube.out", THF_ANECHOIC, NULL);
  assert_int_equal(thf_modes_count(rig_solve(r, 10, 1000, -1000, 100)), 0);
  assert_int_equal(thf_modes_count(rig_solve(r, 10, 1000, 0, 0)), 0);
  assert_non_null(strstr(thf_modes_warnings(r->modes), "not sought"));
}

/* There, no computed mode can be told from rounding, and the result must say so. */
static void a_window_lost_in_rounding_is_not_trusted(void **state) {
  rig *r = *state;
  rig_duct(r, "tube", 3, 1e-3);
  rig_boundary(r, "tube.out", THF_ANECHOIC, NULL);
  assert_done(r->error, thf_eigensolve(r->network, 10, 1000, -3000, 100, &r->modes, r->error));
  assert_true(thf_modes_warnings(r->modes)[0]);
  for (int m = 0; m < thf_modes_count(r->modes); m++)
    assert_true(thf_mode_flags(r->modes, m) & THF_MODE_DOUBTFUL);
}

static void a_responses_own_pole_is_not_a_mode(void **state) {
  rig *r = *state;
  thf_response *resonant = NULL;
  rig_duct(r, "tube", 1, 1e-3);
  thf_site *at = rig_point(r, "tube", 0.3);
  assert_done(r->error,
              thf_response_pbf(0, 1, (double[]){50, -50, 1500}, 0, NULL, &resonant, r->error));
  assert_done(r->error, thf_add_pbf_flame(r->network, "flame", at, at, THF_VELOCITY, resonant, 0, 1,
                                          r->error));
  thf_site_destroy(at);
  thf_response_destroy(resonant);
  assert_int_equal(thf_modes_count(rig_solve(r, 10, 400, -200, 200)), 2);
  assert_done(r->error, thf_set_parameter(r->network, "flame.power", 100, r->error));
  assert_int_equal(thf_modes_count(rig_solve(r, 10, 400, -200, 200)), 3);
}

static int32_t cancel(void *context, const char *stage, double fraction) {
  *(int *)context += stage[0] && fraction >= 0 && fraction <= 1;
  return 1;
}

static void a_solve_can_be_cancelled(void **state) {
  rig *r = *state;
  int calls = 0;
  rig_duct(r, "tube", 1, 1e-3);
  assert_done(r->error, thf_set_progress(r->network, cancel, &calls, r->error));
  assert_int_equal(thf_eigensolve(r->network, 10, 400, 0, 0, &r->modes, r->error), THF_CANCELLED);
  assert_null(r->modes);
  assert_int_equal(calls, 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      RIG_TEST(modes_on_the_edges_are_inside),
      RIG_TEST(steady_states_are_not_modes),
      RIG_TEST(a_mode_that_does_not_oscillate_is_found_from_zero_hertz),
      RIG_TEST(a_mode_of_high_multiplicity_comes_that_often),
      RIG_TEST(close_pairs_are_told_apart),
      RIG_TEST(a_long_duct_has_all_its_modes),
      RIG_TEST(a_chain_of_ducts_is_one_duct),
      RIG_TEST(an_anechoic_duct_has_no_mode),
      RIG_TEST(a_window_lost_in_rounding_is_not_trusted),
      RIG_TEST(a_responses_own_pole_is_not_a_mode),
      RIG_TEST(a_solve_can_be_cancelled)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
