/* Tracked modes against fresh solves and closed forms. */
#include "base/numbers.h"
#include "support/annular.h"
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"
#include "support/plane_waves.h"
#include "support/tracking.h"

static const char *const DELAYS[] = {"flame1.ftf.tau", "flame2.ftf.tau", "flame3.ftf.tau",
                                     "flame4.ftf.tau", NULL};
static const double WIDE[] = {5, 380, -260, 200};

static void check_sample(const thf_network *network, thf_tracker *tracker, const char *const *paths,
                         const double *values) {
  thf_modes *fresh = solve_with(network, paths, values, WIDE);
  follow_to(tracker, values);
  assert_among(tracker, fresh, 1e-8);
  thf_modes_destroy(fresh);
}

static void check_annular(int longer, const char *const *paths, int samples, const double *values) {
  thf_network *network = annular_build(4, longer);
  thf_modes *modes = annular_solve(network);
  thf_tracker *tracker = tracker_of(modes, paths);
  for (int k = 0; k < samples; k++) check_sample(network, tracker, paths, values + 4 * k);
  thf_tracker_destroy(tracker);
  thf_modes_destroy(modes);
  thf_network_destroy(network);
}

static void random_delays_match_fresh_solves(void **state) {
  (void)state;
  double values[4 * 16];
  uint64_t seed = 7;
  for (int k = 0; k < COUNT_OF(values); k++)
    values[k] = 0.008 * (1 + (k < 32 ? 0.02 : 0.2) * (2 * random_uniform(&seed) - 1));
  check_annular(0, DELAYS, 16, values);
}

static void double_modes_split_by_any_amount(void **state) {
  (void)state;
  static const double values[][4] = {
      {8e-3, 8e-3, 8e-3, 8e-3},               /* no change */
      {8.5e-3, 8.5e-3, 8.5e-3, 8.5e-3},       /* no split */
      {8.2e-3, 8.2e-3, 7.8e-3, 7.8e-3},       /* none to first order */
      {8.2e-3, 8e-3, 7.8e-3, 8e-3},           /* nor here */
      {8.2e-3, 8e-3, 8e-3, 8e-3},             /* one of each pair stays */
      {8.000000001e-3, 8e-3, 8e-3, 8e-3},     /* a tiny change */
      {8.2000001e-3, 8.2e-3, 8.2e-3, 8.2e-3}, /* a tiny split after a large move */
      {8.20001e-3, 8.2e-3, 8.2e-3, 8.2e-3},
      /* the halves stay close until a third mode takes one away */
      {8.015099344e-3, 7.865644215e-3, 7.853010355e-3, 8.002348163e-3}};
  check_annular(0, DELAYS, COUNT_OF(values), *values);
}

/* Here the halves of one double mode open, turn back and nearly meet again. */
static void a_split_that_closes_again_loses_nothing(void **state) {
  (void)state;
  check_annular(0, PATHS("flame1.ftf.n", "flame2.ftf.n", "flame3.ftf.n", "flame4.ftf.n"), 1,
                VALUES(0.91163964, 0.81873538, 0.89529325, 0.96843825));
}

static void modes_merge_where_symmetry_returns(void **state) {
  (void)state;
  check_annular(1, DELAYS, 2, VALUES(8e-3, 8e-3, 8e-3, 8e-3, 7.6e-3, 8e-3, 8e-3, 8e-3));
}

static void geometry_gas_and_damping_match_fresh_solves(void **state) {
  (void)state;
  check_annular(
      0, PATHS("burner1.length", "chamber.gas.sound_speed", "flame2.shape.at", "plenum.damping"), 3,
      VALUES(0.66, 1130, 0.44, 12, 0.6, 1250, 0.48, 0, 0.6, 1191, 0.48, 30));
  check_annular(0, PATHS("burner1.area", "flame3.reference.at", "flame2.power", "flame4.ftf.n"), 2,
                VALUES(0.036, 0.05, 7e6, 0.8, 0.03, 0.03, 6e6, 1.2));
}

static void tight_clusters_stay_apart(void **state) {
  (void)state;
  thf_network *network = annular_build(16, 3);
  thf_modes *modes = annular_solve(network);
  const char *const *paths = PATHS("flame1.ftf.tau", "flame6.ftf.tau", "flame12.ftf.n");
  thf_tracker *tracker = tracker_of(modes, paths);
  check_sample(network, tracker, paths, VALUES(8.1e-3, 8.13e-3, 1.04));
  thf_tracker_destroy(tracker);
  thf_modes_destroy(modes);
  thf_network_destroy(network);
}

/* Many short legs, each from the modes that the last one reached, leave no doubt of which is which.
 */
static void a_long_step_ends_where_many_short_ones_do(void **state) {
  (void)state;
  enum { LEGS = 40 };
  const double to[] = {9.1e-3, 7.3e-3, 8.7e-3, 7.7e-3};
  thf_network *network = annular_build(4, 1);
  thf_modes *modes = annular_solve(network);
  thf_tracker *direct = tracker_of(modes, DELAYS);
  int count = thf_modes_count(modes);
  cplx s[64];
  for (int k = 0; k < count; k++) s[k] = eigenvalue_of(modes, k);
  for (int leg = 1; leg <= LEGS; leg++) {
    double values[4];
    for (int k = 0; k < 4; k++)
      values[k] = to[k] + ((k ? 8e-3 : 8.4e-3) - to[k]) * (LEGS - leg) / LEGS;
    thf_tracker *tracker = tracker_of(modes, DELAYS);
    follow_to(tracker, values);
    for (int k = 0; k < count; k++) {
      int m = 0;
      while (m < count && cabs(eigenvalue_of(modes, m) - s[k]) > 1e-9 * cabs(s[k])) m++;
      s[k] = tracked(tracker, m);
    }
    thf_modes_destroy(modes);
    assert_int_equal(thf_tracker_modes(tracker, &modes, NULL), THF_OK);
    thf_tracker_destroy(tracker);
  }
  follow_to(direct, to);
  for (int k = 0; k < count; k++) assert_close(tracked(direct, k), s[k], 1e-8);
  thf_tracker_destroy(direct);
  thf_modes_destroy(modes);
  thf_network_destroy(network);
}

static void random_networks_match_plane_waves(void **state) {
  (void)state;
  int checked = 0;
  for (uint64_t seed = 1; seed <= 40; seed++) {
    wave_network w = wave_network_random(seed);
    if (!w.flames || w.ring) continue;
    thf_network *network = wave_network_build(&w);
    thf_modes *modes = NULL;
    assert_int_equal(thf_eigensolve(network, 20, 500, -200, 200, &modes, NULL), THF_OK);
    thf_tracker *tracker = tracker_of(modes, PATHS("f0.ftf.tau", "d0.area"));
    follow_to(tracker, VALUES(w.flame[0].tau *= 1.15, w.pipe[0].area *= seed % 2 ? 1 : 1.3));
    for (int k = 0; k < thf_tracker_count(tracker); k++, checked++) {
      cplx s = tracked(tracker, k);
      assert_below(cabs(wave_determinant(&w, s) / wave_determinant(&w, s * (1 + 1e-5))), 0.02);
      for (int j = 0; j < k; j++) assert_that(cabs(s - tracked(tracker, j)) > 1e-7 * cabs(s));
    }
    thf_tracker_destroy(tracker);
    thf_modes_destroy(modes);
    thf_network_destroy(network);
  }
  assert_true(checked > 100);
}

/* Between anechoic ends, a thin flame with its own upstream velocity has 1 + g e^{-s tau} = 0. */
static const thf_modes *intrinsic_modes(rig *r, double low, double high) {
  rig_duct(r, "tube", 0.1, 1e-4);
  rig_boundary(r, "tube.in", THF_ANECHOIC, NULL);
  rig_boundary(r, "tube.out", THF_ANECHOIC, NULL);
  rig_flame(r, "flame", rig_point(r, "tube", 0.05), rig_point(r, "tube", 0.05), 80, 0.01);
  return rig_solve(r, low, high, -300, 300);
}

/* The one mode in the window is the 20th tooth of a comb, and moves past the places of six others.
 */
static void a_mode_does_not_slip_along_a_comb(void **state) {
  const thf_modes *modes = intrinsic_modes(*state, 1900, 2000);
  assert_int_equal(thf_modes_count(modes), 1);
  thf_tracker *tracker = tracker_of(modes, PATHS("flame.ftf.tau"));
  for (int percent = 70; percent <= 150; percent++) {
    follow_to(tracker, VALUES(1e-4 * percent));
    assert_close(tracked(tracker, 0), eigenvalue_of(modes, 0) * 100 / percent, 1e-8);
  }
  thf_tracker_destroy(tracker);
}

/* Without its flame the mode has gone to a growth rate of minus infinity. */
static void a_mode_that_ends_is_lost(void **state) {
  rig *r = *state;
  thf_tracker *tracker = tracker_of(intrinsic_modes(r, 10, 200), PATHS("flame.ftf.n"));
  follow_to(tracker, VALUES(0));
  for (int k = 0; k < 2; k++) {
    assert_int_equal(thf_tracker_state(tracker, k), THF_LOST);
    assert_true(isnan(thf_tracker_frequency(tracker, k)));
  }
  follow_to(tracker, VALUES(0.5));
  assert_close(tracked(tracker, 0), eigenvalue_of(r->modes, 0) + log(0.5) / 0.01, 1e-8);
  thf_tracker_destroy(tracker);
}

/* Two closed ducts, whose first modes cross when the first grows past 1.1 m. */
static thf_tracker *two_ducts(rig *r, double neck_length) {
  thf_response *neck = NULL;
  rig_duct(r, "a", 1, 0.01);
  rig_duct(r, "b", 1.1, 0.01);
  if (isfinite(neck_length)) {
    assert_done(r->error, thf_response_end_correction(neck_length, &neck, r->error));
    rig_connect(r, "a.out", "b.in", neck);
  }
  return tracker_of(rig_solve(r, 100, 200, -10, 10), PATHS("a.length"));
}

static void uncoupled_modes_cross(void **state) {
  thf_tracker *tracker = two_ducts(*state, INFINITY);
  const double lengths[] = {1.1, 1.2, 1.237, 0.4};
  for (int k = 0; k < COUNT_OF(lengths); k++) {
    follow_to(tracker, lengths + k);
    assert_close(tracked(tracker, 0), PI * I * AIR_SPEED / 1.1, 1e-8);
    assert_close(tracked(tracker, 1), PI * I * AIR_SPEED / lengths[k], 1e-8);
    assert_true(thf_tracker_growth_rate(tracker, 1) == 0);
  }
  thf_tracker_destroy(tracker);
}

static void weakly_coupled_modes_veer_apart(void **state) {
  thf_tracker *tracker = two_ducts(*state, 300);
  follow_to(tracker, VALUES(1.237));
  assert_close(thf_tracker_frequency(tracker, 0), AIR_SPEED / 2 / 1.237, 1e-3);
  assert_close(thf_tracker_frequency(tracker, 1), AIR_SPEED / 2 / 1.1, 1e-3);
  thf_tracker_destroy(tracker);
}

/* (s1 - s2)^2 is smooth where the two modes themselves have a branch point. */
static cplx squared_gap(const rig *r, const char *const *paths, double length, double damping) {
  thf_modes *pair =
      solve_with(r->network, paths, VALUES(length, damping), VALUES(100, 200, -90, 9));
  assert_int_equal(thf_modes_count(pair), 2);
  cplx gap = eigenvalue_of(pair, 0) - eigenvalue_of(pair, 1);
  thf_modes_destroy(pair);
  return gap * gap;
}

/* Damping one of two coupled ducts can merge their modes. Lines that pass that exceptional point
 * on opposite sides end with the modes exchanged, however near they come. */
static void check_sides(rig *r, double neck_length) {
  const char *const *paths = PATHS("a.length", "a.damping");
  thf_tracker *tracker = two_ducts(r, neck_length);
  assert_done(r->error, thf_tracker_add_parameter(tracker, paths[1], r->error));
  double length = 1.1, damping = 380 / neck_length;
  for (int iteration = 0; iteration < 5; iteration++) {
    cplx g = squared_gap(r, paths, length, damping);
    cplx by_length = (squared_gap(r, paths, length + 1e-7, damping) - g) / 1e-7;
    cplx by_damping = (squared_gap(r, paths, length, damping + 1e-4) - g) / 1e-4;
    length -= cimag(g * conj(by_damping)) / cimag(by_length * conj(by_damping));
    damping -= cimag(g * conj(by_length)) / cimag(by_damping * conj(by_length));
    if (cabs(g) < 1e-6 * square(damping)) break;
  }
  for (int side = -1; side <= 1; side += 2)
    for (int digits = 1; digits <= 6; digits++) {
      follow_to(tracker,
                VALUES(1 + 1.7 * (length - 1), 1.7 * damping * (1 + side * pow(0.1, digits))));
      double apart = thf_tracker_frequency(tracker, 1) - thf_tracker_frequency(tracker, 0);
      assert_below(side * apart, -5);
    }
  thf_tracker_destroy(tracker);
}

static void a_line_keeps_to_its_side_of_an_exceptional_point(void **state) {
  check_sides(*state, 10);
}

/* Here the modes come near enough to be corrected as one bundle. */
static void a_weak_coupling_has_two_sides_too(void **state) { check_sides(*state, 1000); }

static void a_recount_finds_modes_that_enter(void **state) {
  rig *r = *state;
  rig_duct(r, "tube", 1, 0.01);
  thf_tracker *tracker = tracker_of(rig_solve(r, 100, 400, -10, 10), PATHS("tube.length"));
  follow_to(tracker, VALUES(1.5));
  assert_int_equal(thf_tracker_count(tracker), 2);
  assert_done(r->error, thf_tracker_set_recount(tracker, 1, r->error));
  follow_to(tracker, VALUES(1.5));
  assert_int_equal(thf_tracker_count(tracker), 3);
  for (int k = 0; k < 3; k++) {
    assert_int_equal(thf_tracker_state(tracker, k), k < 2 ? THF_TRACKED : THF_ENTERED);
    assert_close(thf_tracker_frequency(tracker, k), (k + 1) * AIR_SPEED / 3, 1e-8);
  }
  follow_to(tracker, VALUES(1.01));
  assert_int_equal(thf_tracker_count(tracker), 2);
  thf_tracker_destroy(tracker);
}

static void tracked_modes_have_shapes(void **state) {
  rig *r = *state;
  thf_modes *modes = NULL;
  cplx pressure[2];
  rig_duct(r, "tube", 1, 0.01);
  thf_tracker *tracker = tracker_of(rig_solve(r, 100, 400, -10, 10), PATHS("tube.length"));
  follow_to(tracker, VALUES(1.5));
  assert_done(r->error, thf_tracker_modes(tracker, &modes, r->error));
  thf_tracker_destroy(tracker);
  assert_false(thf_modes_complete(modes));
  assert_done(r->error, thf_mode_shape(modes, 0, "tube", 2, VALUES(0, 0, 0, 0.5, 0, 0),
                                       (double *)pressure, NULL, r->error));
  assert_close(cabs(pressure[0]), sqrt(2), 1e-6);
  assert_close(pressure[1] / pressure[0], 0.5, 1e-6);
  thf_modes_destroy(modes);
}

static void bad_input_is_refused_and_spoils_nothing(void **state) {
  rig *r = *state;
  thf_error *e = r->error;
  const char *message = thf_error_message(e);
  thf_tracker *tracker = tracker_of(intrinsic_modes(r, 10, 200), PATHS("tube.length"));
  assert_refused(thf_tracker_add_parameter(tracker, "tube.size", e), THF_BAD_INPUT, message,
                 "size");
  assert_refused(thf_tracker_add_parameter(tracker, "tube.length", e), THF_BAD_INPUT, message,
                 "twice");
  assert_refused(thf_tracker_follow(tracker, VALUES(NAN), e), THF_BAD_INPUT, message, "finite");
  assert_refused(thf_tracker_follow(tracker, VALUES(-1), e), THF_BAD_INPUT, message, "length");
  assert_refused(thf_tracker_follow(tracker, VALUES(0.04), e), THF_BAD_INPUT, message, "flame");
  assert_int_equal(thf_tracker_state(tracker, 0), THF_LOST);
  assert_int_equal(thf_tracker_state(tracker, 2), -1);
  follow_to(tracker, VALUES(0.2));
  assert_among(tracker, r->modes, 1e-8);
  thf_tracker_destroy(tracker);
}

static void the_published_formulation_is_refused(void **state) {
  rig *r = *state;
  thf_tracker *tracker = NULL;
  rig_duct(r, "tube", 1, 0.01);
  assert_done(r->error, thf_set_formulation(r->network, THF_PUBLISHED, r->error));
  assert_refused(thf_tracker_create(rig_solve(r, 100, 400, -10, 10), &tracker, r->error),
                 THF_UNSUPPORTED, thf_error_message(r->error), "published");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(random_delays_match_fresh_solves),
                                     cmocka_unit_test(double_modes_split_by_any_amount),
                                     cmocka_unit_test(a_split_that_closes_again_loses_nothing),
                                     cmocka_unit_test(modes_merge_where_symmetry_returns),
                                     cmocka_unit_test(geometry_gas_and_damping_match_fresh_solves),
                                     cmocka_unit_test(tight_clusters_stay_apart),
                                     cmocka_unit_test(a_long_step_ends_where_many_short_ones_do),
                                     cmocka_unit_test(random_networks_match_plane_waves),
                                     RIG_TEST(a_mode_does_not_slip_along_a_comb),
                                     RIG_TEST(a_mode_that_ends_is_lost),
                                     RIG_TEST(uncoupled_modes_cross),
                                     RIG_TEST(weakly_coupled_modes_veer_apart),
                                     RIG_TEST(a_line_keeps_to_its_side_of_an_exceptional_point),
                                     RIG_TEST(a_weak_coupling_has_two_sides_too),
                                     RIG_TEST(a_recount_finds_modes_that_enter),
                                     RIG_TEST(tracked_modes_have_shapes),
                                     RIG_TEST(bad_input_is_refused_and_spoils_nothing),
                                     RIG_TEST(the_published_formulation_is_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
