/* Every kind of parameter in every kind of subdomain: tracked modes against fresh solves, and
 * adjoint derivatives against their differences and against closed forms. */
#include "base/numbers.h"
#include "support/annular.h"
#include "support/box_mesh.h"
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"
#include "support/tracking.h"

enum { MOST_MODES = 32 };

static void derivatives_of(const thf_modes *modes, const char *path, cplx *derivative) {
  thf_error *e = thf_error_create();
  thf_tracker *tracker = tracker_of(modes, PATHS(path));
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
    thf_modes *fresh = solve_with(network, PATHS(path), VALUES(value + point * step), window);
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

/* The window leaves room for the modes to move. */
static void check_tracking(const thf_network *network, const thf_modes *modes, const char *path,
                           double value) {
  double window[4];
  assert_int_equal(thf_modes_window(modes, window, NULL), THF_OK);
  thf_tracker *tracker = tracker_of(modes, PATHS(path));
  thf_modes *fresh = solve_with(network, PATHS(path), &value, window);
  follow_to(tracker, &value);
  assert_among(tracker, fresh, 1e-8);
  thf_modes_destroy(fresh);
  thf_tracker_destroy(tracker);
}

/* Checks those whose paths hold this text, and returns their number. */
static int check_parameters(const rig *r, const char *text) {
  int checked = 0;
  for (int k = 0; k < thf_parameter_count(r->network); k++) {
    char path[64];
    double value = 0;
    assert_done(r->error, thf_parameter_path(r->network, k, path, sizeof path, r->error));
    assert_done(r->error, thf_get_parameter(r->network, path, &value, r->error));
    if (!strstr(path, text)) continue;
    double step = value == 0 ? 0.1 : 3e-4 * value;
    check_parameter(r->network, r->modes, path, step);
    check_tracking(r->network, r->modes, path, value + 100 * step);
    checked++;
  }
  return checked;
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

static void parameters_of_ducts(void **state) {
  rig *r = *state;
  build_lined_rijke(r);
  rig_solve(r, 20, 700, -400, 400);
  assert_true(check_parameters(r, "") > 25);
}

/* A flame off the axis, so that more than one surface mode of the outlet matters. */
static void add_flame_and_outlet(rig *r, const char *outlet) {
  thf_error *e = r->error;
  thf_response *impedance = NULL;
  thf_site *shape = NULL;
  assert_done(e, thf_response_constant(6, 1, &impedance, e));
  assert_done(e, thf_site_gaussian("room", 0.21, 0.11, 0.05, 0.15, &shape, e));
  rig_boundary(r, outlet, THF_IMPEDANCE, impedance);
  rig_flame(r, "flame", shape, rig_point_in_space(r, "room", 0.113, 0.071, 0.03), 2e3, 0.001);
  assert_done(e, thf_set_parameter(r->network, "flame.ftf.cutoff", 900, e));
}

static void build_mesh(rig *r, int order) {
  rig_mesh(r, "room", box_mesh_read(r, &(box_mesh){.cells = {6, 4, 2}, .size = {0.6, 0.4, 0.1}}),
           order);
  add_flame_and_outlet(r, "room.out");
  rig_solve(r, 100, 480, -400, 400);
}

static void parameters_of_a_mesh(void **state) {
  build_mesh(*state, 2);
  assert_true(check_parameters(*state, "") > 15);
}

/* With linear elements the velocity is constant in each cell. */
static void a_reference_passes_from_cell_to_cell(void **state) {
  rig *r = *state;
  build_mesh(r, 1);
  check_tracking(r->network, r->modes, "flame.reference.at.x", 0.35);
}

static void parameters_of_a_cavity(void **state) {
  rig *r = *state;
  thf_frame *box = NULL;
  assert_done(r->error, thf_frame_box(0.6, 0.4, 0.1, AIR_SPEED, AIR_DENSITY, 1.4, &box, r->error));
  rig_subdomain(r, "room", box);
  add_flame_and_outlet(r, "room.right");
  rig_solve(r, 100, 480, -400, 400);
  const char *const *texts = PATHS("width", "sound_speed", "value", "shape.at.x", "tau");
  while (*texts) assert_true(check_parameters(r, *texts++) > 0);
}

/* One law acts on every surface mode, and the modes are double. */
static void parameters_of_a_liner_between_cavities(void **state) {
  rig *r = *state;
  thf_error *e = r->error;
  thf_frame *chamber = NULL;
  thf_frame *casing = NULL;
  thf_response *liner = NULL;
  assert_done(e, thf_frame_cylinder(0.19, 0.02, AIR_SPEED, AIR_DENSITY, 1.4, &chamber, e));
  assert_done(e, thf_frame_annulus(0.19, 0.3, 0.02, AIR_SPEED, AIR_DENSITY, 1.4, &casing, e));
  assert_done(e, thf_response_liner(THF_HOWE, 5e-4, 5e-3, 1e-3, 10, &liner, e));
  rig_subdomain(r, "chamber", chamber);
  rig_subdomain(r, "casing", casing);
  rig_connect(r, "chamber.side", "casing.inner", liner);
  rig_solve(r, 100, 560, -1000, 100);
  assert_int_equal(check_parameters(r, "liner") + check_parameters(r, "outer_radius"), 5);
}

/* A thin flame that moves upstream of its reference changes what the reference hears at once. */
static void a_derivative_keeps_to_the_smooth_side_of_a_jump(void **state) {
  rig *r = *state;
  cplx derivative[MOST_MODES];
  rig_duct(r, "tube", 1, 0.01);
  rig_flame(r, "flame", rig_point(r, "tube", 0.3), rig_point(r, "tube", 0.3), 1e3, 0.001);
  assert_done(r->error, thf_set_tolerance(r->network, 1e-12, r->error));
  check_parameter(r->network, rig_solve(r, 20, 400, -400, 400), "flame.shape.at", 1e-4);
  derivatives_of(r->modes, "flame.ftf.cutoff", derivative); /* 0 is none, and so infinite */
  assert_true(isnan(creal(*derivative)));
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
  check_parameter(network, modes, "plenum.circumference", 2e-4);
  thf_modes_destroy(modes);
  thf_network_destroy(network);
}

/* A damped closed duct has s^2 + alpha s + (k pi c / L)^2 = 0. */
static void a_direction_at_a_sample_matches_the_closed_form(void **state) {
  rig *r = *state;
  rig_duct(r, "tube", 1, 0.01);
  thf_tracker *tracker =
      tracker_of(rig_solve(r, 100, 400, -10, 10), PATHS("tube.length", "tube.damping"));
  cplx derivative[2];
  follow_to(tracker, VALUES(1.2, 40));
  assert_done(r->error,
              thf_tracker_derivatives(tracker, VALUES(0.3, -700), (double *)derivative, r->error));
  for (int k = 0; k < 2; k++) {
    cplx s = tracked(tracker, k);
    double omega2 = square((k + 1) * PI * AIR_SPEED / 1.2);
    assert_close(derivative[k], (700 * s + 0.3 * 2 * omega2 / 1.2) / (2 * s + 40), 1e-6);
  }
  thf_tracker_destroy(tracker);
}

int main(void) {
  const struct CMUnitTest tests[] = {RIG_TEST(parameters_of_ducts),
                                     RIG_TEST(parameters_of_a_mesh),
                                     RIG_TEST(a_reference_passes_from_cell_to_cell),
                                     RIG_TEST(parameters_of_a_cavity),
                                     RIG_TEST(parameters_of_a_liner_between_cavities),
                                     RIG_TEST(a_derivative_keeps_to_the_smooth_side_of_a_jump),
                                     cmocka_unit_test(double_and_unseen_modes_match_differences),
                                     RIG_TEST(a_direction_at_a_sample_matches_the_closed_form)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
