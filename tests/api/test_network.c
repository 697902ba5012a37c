/* Building networks: refusals that change nothing, parameters, and clones. */
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"

#define REFUSED(call, words) assert_refused(call, THF_BAD_INPUT, thf_error_message(r->error), words)

static void build_burner(rig *r, double length, double at, double tau) {
  rig_duct(r, "cold", 0.3, 1e-3);
  rig_duct(r, "hot", length, 2e-3);
  rig_connect(r, "cold.out", "hot.in", NULL);
  rig_boundary(r, "hot.out", THF_OPEN, NULL);
  rig_flame(r, "flame", rig_point(r, "hot", at), rig_point(r, "cold", 0.2), 200, tau);
}

static void refuse_values(rig *r) {
  thf_error *e = r->error;
  thf_frame *frame = NULL;
  thf_site *site = NULL;
  double two[] = {1, 2};
  REFUSED(thf_frame_duct(NAN, 1, 340, 1, 1.4, &frame, e), "length must be finite");
  REFUSED(thf_frame_duct(1, -1, 340, 1, 1.4, &frame, e), "area must be positive");
  REFUSED(thf_frame_ring(1, 1, INFINITY, 1, 1.4, &frame, e), "sound_speed");
  REFUSED(thf_frame_duct(1, 1, 340, 1, 1, &frame, e), "gamma");
  REFUSED(thf_frame_duct(1, 1, 340, 1, 1.4, NULL, e), "'frame' is NULL");
  REFUSED(thf_frame_duct_table(2, two, two, two, two, (double[]){1.4, 1.4}, 0, &frame, e),
          "row 1: x must start at 0");
  REFUSED(thf_site_point("hot", NAN, 0, 0, &site, e), "position");
  REFUSED(thf_site_gaussian("hot", 0, 0, 0, 0, &site, e), "thickness");
  REFUSED(thf_site_table("hot", 2, two, (double[]){0, 0}, &site, e), "zero everywhere");
  assert_true(!frame && !site);
  assert_int_equal(thf_frame_duct(0, 1, 340, 1, 1.4, &frame, NULL), THF_BAD_INPUT);
}

static void refuse_edits(rig *r) {
  thf_error *e = r->error;
  thf_network *net = r->network;
  thf_response *ftf = NULL;
  thf_site *inside = rig_point(r, "hot", 0.1);
  thf_site *outside = rig_point(r, "hot", 0.8);
  thf_site *nowhere = rig_point(r, "warm", 0.1);
  assert_done(e, thf_response_n_tau(1, 1e-3, 0, &ftf, e));
  REFUSED(thf_connect(net, "cold.in", "hot.exit", NULL, e),
          "unknown port 'hot.exit': 'hot' has in, out");
  REFUSED(thf_connect(net, "cold.in", "warm.in", NULL, e), "unknown subdomain 'warm'");
  REFUSED(thf_connect(net, "cold.in", "cold.in", NULL, e), "to itself");
  REFUSED(thf_connect(net, "hot.in", "cold.out", NULL, e), "already joined");
  REFUSED(thf_connect(net, "cold.in", "hot.out", NULL, e), "already has a boundary");
  REFUSED(thf_add_boundary(net, "cold.out", THF_OPEN, NULL, e), "already connected");
  REFUSED(thf_add_boundary(net, "cold.in", THF_IMPEDANCE, NULL, e), "needs a response");
  REFUSED(thf_add_boundary(net, "cold.in", 17, NULL, e), "kind of boundary");
  REFUSED(thf_add_port(net, "in", inside, e), "already a port");
  REFUSED(thf_add_pbf_flame(net, "two", outside, inside, THF_VELOCITY, ftf, 1, 1, e),
          "flame 'two': in 'hot': the site at x = 0.8 m is outside the duct");
  REFUSED(thf_add_pbf_flame(net, "two", inside, nowhere, THF_VELOCITY, ftf, 1, 1, e),
          "reference: unknown subdomain");
  REFUSED(thf_add_pbf_flame(net, "two", inside, inside, THF_VELOCITY, ftf, NAN, 1, e), "power");
  REFUSED(thf_add_pbf_flame(net, "two", inside, inside, THF_VELOCITY, ftf, 1, 0, e), "mean_speed");
  REFUSED(thf_add_pbf_flame(net, "flame", inside, inside, THF_VELOCITY, ftf, 1, 1, e),
          "already in use");
  REFUSED(thf_add_source(net, "speaker", inside, THF_PRESSURE, e), "must be at a port");
  REFUSED(thf_set_parameter(net, "hot.length", 0.05, e), "outside the duct");
  REFUSED(thf_set_parameter(net, "flame.shape.at", 0.9, e), "outside the duct");
  REFUSED(thf_set_parameter(net, "flame.ftf.tau", NAN, e), "flame.ftf.tau");
  REFUSED(thf_set_parameter(net, "flame.ftf.delay", 1, e), "unknown parameter");
  REFUSED(thf_eigensolve(net, 500, 100, 0, 0, &r->modes, e), "must rise");
  REFUSED(thf_eigensolve(net, 10, 1e9, 0, 0, &r->modes, e), "lower the frequency");
  thf_response_destroy(ftf);
  thf_site_destroy(inside);
  thf_site_destroy(outside);
  thf_site_destroy(nowhere);
}

static void refusals_name_their_cause_and_change_nothing(void **state) {
  rig *r = *state;
  thf_modes *before = NULL;
  REFUSED(thf_eigensolve(r->network, 10, 900, 0, 0, &before, r->error), "no subdomain");
  build_burner(r, 0.7, 0.1, 2e-3);
  assert_done(r->error, thf_eigensolve(r->network, 10, 900, -500, 500, &before, r->error));
  int parameters = thf_parameter_count(r->network);
  refuse_values(r);
  refuse_edits(r);
  assert_int_equal(thf_parameter_count(r->network), parameters);
  assert_modes_match(rig_solve(r, 10, 900, -500, 500), before, 0);
  thf_modes_destroy(before);
}

static void changed_parameters_give_the_network_built_with_them(void **state) {
  rig *r = *state;
  rig *fresh = NULL;
  assert_int_equal(rig_setup((void **)&fresh), 0);
  build_burner(fresh, 0.9, 0.3, 1e-3);
  build_burner(r, 0.7, 0.1, 2e-3);
  rig_solve(r, 10, 900, -500, 500);
  assert_done(r->error, thf_set_parameter(r->network, "hot.length", 0.9, r->error));
  assert_done(r->error, thf_set_parameter(r->network, "flame.shape.at", 0.3, r->error));
  rig_solve(r, 10, 900, -500, 500);
  assert_done(r->error, thf_set_parameter(r->network, "flame.ftf.tau", 1e-3, r->error));
  assert_modes_match(rig_solve(r, 10, 900, -500, 500), rig_solve(fresh, 10, 900, -500, 500), 0);
  rig_teardown((void **)&fresh);
}

static void every_listed_parameter_can_be_set_and_read(void **state) {
  rig *r = *state;
  build_burner(r, 0.7, 0.1, 2e-3);
  assert_int_equal(thf_parameter_count(r->network), 21);
  for (int k = 0; k < 21; k++) {
    char path[64];
    double before = 0;
    double after = 0;
    assert_done(r->error, thf_parameter_path(r->network, k, path, sizeof path, r->error));
    assert_done(r->error, thf_get_parameter(r->network, path, &before, r->error));
    assert_done(r->error, thf_set_parameter(r->network, path, 1.01 * before + 1e-3, r->error));
    assert_done(r->error, thf_get_parameter(r->network, path, &after, r->error));
    assert_close(after, 1.01 * before + 1e-3, 1e-15);
  }
}

static void ports_keep_their_angles_as_a_ring_grows(void **state) {
  rig *r = *state;
  thf_frame *ring = NULL;
  assert_done(r->error, thf_frame_ring(1, 1e-3, AIR_SPEED, AIR_DENSITY, 1.4, &ring, r->error));
  rig_subdomain(r, "ring", ring);
  for (int k = 0; k < 2; k++) {
    thf_site *site = rig_point(r, "ring", 0.25 * k);
    assert_done(r->error, thf_add_port(r->network, k ? "b" : "a", site, r->error));
    thf_site_destroy(site);
    rig_boundary(r, k ? "ring.b" : "ring.a", THF_OPEN, NULL);
  }
  assert_done(r->error, thf_set_parameter(r->network, "ring.circumference", 2, r->error));
  assert_int_equal(thf_modes_count(rig_solve(r, 10, 300, -10, 10)), 2);
  assert_close(thf_mode_frequency(r->modes, 0), AIR_SPEED / 3, 1e-10);
}

static void a_clone_and_a_result_outlive_their_network(void **state) {
  rig *r = *state;
  thf_network *clone = NULL;
  thf_modes *cloned = NULL;
  build_burner(r, 0.7, 0.1, 2e-3);
  rig_solve(r, 10, 900, -500, 500);
  assert_done(r->error, thf_network_clone(r->network, &clone, r->error));
  assert_done(r->error, thf_set_parameter(r->network, "hot.area", 1, r->error));
  thf_network_destroy(r->network);
  r->network = clone;
  assert_done(r->error, thf_eigensolve(clone, 10, 900, -500, 500, &cloned, r->error));
  assert_modes_match(cloned, r->modes, 0);
  thf_modes_destroy(cloned);
  double p[4];
  assert_done(r->error, thf_mode_shape(r->modes, 0, "hot", 2, (double[]){0, 0, 0, 0.7, 0, 0}, p,
                                       NULL, r->error));
  assert_below(hypot(p[2], p[3]), 1e-9 * hypot(p[0], p[1]));
  REFUSED(thf_mode_shape(r->modes, 0, "hot", 1, (double[3]){0.8}, p, NULL, r->error), "outside");
}

int main(void) {
  const struct CMUnitTest tests[] = {RIG_TEST(refusals_name_their_cause_and_change_nothing),
                                     RIG_TEST(changed_parameters_give_the_network_built_with_them),
                                     RIG_TEST(every_listed_parameter_can_be_set_and_read),
                                     RIG_TEST(ports_keep_their_angles_as_a_ring_grows),
                                     RIG_TEST(a_clone_and_a_result_outlive_their_network)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
