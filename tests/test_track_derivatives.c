/* Adjoint derivatives against closed forms, and against differences of fresh solves. */
#include "base/numbers.h"
#include "support/annular.h"
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"
#include "support/tracking.h"

enum { MOST_MODES = 32 };

static void derivatives_of(const thf_modes *modes, const char *path, cplx *derivative) {
  thf_error *e = thf_error_create();
  thf_tracker *tracker = tracker_of(modes, (const char *const[]){path, NULL});
  assert_in_range(thf_modes_count(modes), 1, MOST_MODES);
  assert_done(e, thf_tracker_derivatives(tracker, &(double){1}, (double *)derivative, e));
  thf_tracker_destroy(tracker);
  thf_error_destroy(e);
}

static cplx nearest_mode(const thf_modes *modes, cplx s) {
  cplx best = INFINITY;
  for (int m = 0; m < thf_modes_count(modes); m++)
    if (cabs(eigenvalue_of(modes, m) - s) < cabs(best - s)) best = eigenvalue_of(modes, m);
  return best;
}

/* A one-sided difference of fourth order, which also holds at a double mode and at the end of a
 * range. The derivative only picks which half of a split pair to take. */
static void check_parameter(const thf_network *network, const thf_modes *modes, const char *path,
                            double step) {
  static const double weight[] = {4, -3, 4.0 / 3, -1.0 / 4};
  cplx derivative[MOST_MODES];
  cplx difference[MOST_MODES] = {0};
  double window[4];
  double value = 0;
  assert_int_equal(thf_get_parameter(network, path, &value, NULL), THF_OK);
  assert_int_equal(thf_modes_window(modes, window, NULL), THF_OK);
  derivatives_of(modes, path, derivative);
  for (int point = 1; point <= 4; point++) {
    thf_modes *fresh = solve_with(network, (const char *const[]){path, NULL},
                                  &(double){value + point * step}, window);
    for (int k = 0; k < thf_modes_count(modes); k++) {
      cplx s = eigenvalue_of(modes, k);
      cplx moved = nearest_mode(fresh, s + point * step * derivative[k]);
      difference[k] += weight[point - 1] * (moved - s) / step;
    }
    thf_modes_destroy(fresh);
  }
  /* The difference itself is no better than the rounding of s over the step. */
  for (int k = 0; k < thf_modes_count(modes); k++)
    if (!(cabs(derivative[k] - difference[k]) <=
          1e-6 * cabs(difference[k]) + 3e-13 * cabs(eigenvalue_of(modes, k)) / step))
      FAIL_TEST("%s, mode %d: %.9g%+.9gi, not %.9g%+.9gi\n", path, k, creal(derivative[k]),
                cimag(derivative[k]), creal(difference[k]), cimag(difference[k]));
}

static void build_lined_rijke(rig *r) {
  thf_error *e = r->error;
  thf_response *liner = NULL;
  thf_response *outlet = NULL;
  thf_site *shape = NULL;
  rig_duct(r, "cold", 0.3, 0.002);
  rig_duct(r, "hot", 0.7, 0.003);
  assert_done(e, thf_response_liner(THF_HOWE, 0.003, 0.012, 0.0015, 5, &liner, e));
  assert_done(e, thf_response_constant(0.1, 0.05, &outlet, e));
  assert_done(e, thf_site_gaussian("hot", 0.2, 0, 0, 0.04, &shape, e));
  rig_connect(r, "cold.out", "hot.in", liner);
  rig_boundary(r, "hot.out", THF_IMPEDANCE, outlet);
  rig_flame(r, "flame", shape, rig_point(r, "cold", 0.2), 300, 0.0015);
  assert_done(e, thf_set_parameter(r->network, "flame.ftf.cutoff", 700, e));
  assert_done(e, thf_set_tolerance(r->network, 1e-12, e));
}

static void every_parameter_matches_differences(void **state) {
  rig *r = *state;
  build_lined_rijke(r);
  const thf_modes *modes = rig_solve(r, 20, 700, -400, 400);
  assert_true(thf_parameter_count(r->network) > 25);
  for (int k = 0; k < thf_parameter_count(r->network); k++) {
    char path[64];
    double value = 0;
    assert_done(r->error, thf_parameter_path(r->network, k, path, sizeof path, r->error));
    assert_done(r->error, thf_get_parameter(r->network, path, &value, r->error));
    check_parameter(r->network, modes, path, value == 0 ? 0.1 : 3e-4 * value);
  }
}

static void double_and_unseen_modes_match_differences(void **state) {
  (void)state;
  thf_network *network = annular_build(4, 0);
  assert_int_equal(thf_set_tolerance(network, 1e-12, NULL), THF_OK);
  thf_modes *modes = annular_solve(network);
  check_parameter(network, modes, "flame1.ftf.tau", 6e-7);
  check_parameter(network, modes, "burner2.length", 5e-5);
  check_parameter(network, modes, "chamber.gas.sound_speed", 0.02);
  check_parameter(network, modes, "plenum.damping", 0.02);
  thf_modes_destroy(modes);
  thf_network_destroy(network);
}

/* A damped closed duct has s^2 + alpha s + (k pi c / L)^2 = 0. */
static void a_direction_at_a_sample_matches_the_closed_form(void **state) {
  rig *r = *state;
  rig_duct(r, "tube", 1, 0.01);
  thf_tracker *tracker = tracker_of(rig_solve(r, 100, 400, -10, 10),
                                    (const char *const[]){"tube.length", "tube.damping", NULL});
  cplx derivative[2];
  follow_to(tracker, (const double[]){1.2, 40});
  assert_done(r->error, thf_tracker_derivatives(tracker, (const double[]){0.3, -700},
                                                (double *)derivative, r->error));
  for (int k = 0; k < 2; k++) {
    cplx s = tracked(tracker, k);
    double omega2 = square((k + 1) * PI * AIR_SPEED / 1.2);
    assert_close(derivative[k], (700 * s + 0.3 * 2 * omega2 / 1.2) / (2 * s + 40), 1e-6);
  }
  thf_tracker_destroy(tracker);
}

int main(void) {
  const struct CMUnitTest tests[] = {RIG_TEST(every_parameter_matches_differences),
                                     cmocka_unit_test(double_and_unseen_modes_match_differences),
                                     RIG_TEST(a_direction_at_a_sample_matches_the_closed_form)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
