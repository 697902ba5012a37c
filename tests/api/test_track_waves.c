/* Geometry, gas and sites that change in place, on exact waves: against an independent solver of
 * plane waves, closed forms, and fresh solves, which use bases. */
#include "base/numbers.h"
#include "support/box_mesh.h"
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"
#include "support/plane_waves.h"
#include "support/tracking.h"

#include <stdio.h>

typedef struct sample {
  thf_tracker *tracker;
  uint64_t seed;
  int count;
  double value[5 * MOST_PIPES + 2 * MOST_WAVE_FLAMES];
} sample;

static double factor(sample *x) { return 0.9 + 0.2 * random_uniform(&x->seed); }

static void set(sample *x, const char *format, int index, double value) {
  char path[40];
  (void)snprintf(path, sizeof path, format, index);
  assert_int_equal(thf_tracker_add_parameter(x->tracker, path, NULL), THF_OK);
  x->value[x->count++] = value;
}

/* Every length, area, gas and damping changes. Sites keep their fractions of their pipes. */
static void vary_everything(sample *x, wave_network *w) {
  double stretch[MOST_PIPES];
  double circumference = 0;
  for (int i = 0; i < w->pipes; i++) {
    wave_pipe *p = &w->pipe[i];
    if (i > 0 && i < w->ring) {
      *p = (wave_pipe){
          p->from,          p->to,           p->length, w->pipe->area, w->pipe->sound_speed,
          w->pipe->density, w->pipe->damping};
      stretch[i] = stretch[0];
    } else {
      stretch[i] = factor(x);
      set(x, "d%d.area", i, p->area *= factor(x));
      set(x, "d%d.gas.sound_speed", i, p->sound_speed *= factor(x));
      set(x, "d%d.gas.density", i, p->density *= factor(x));
      set(x, "d%d.damping", i, p->damping *= factor(x));
    }
    p->length *= stretch[i];
    if (i < w->ring) circumference += p->length;
    else set(x, "d%d.length", i, p->length);
  }
  if (w->ring) set(x, "d%d.circumference", 0, circumference);
  for (int k = 0; k < w->flames; k++) {
    wave_flame *fl = &w->flame[k];
    fl->at *= stretch[fl->pipe];
    fl->reference_at *= stretch[fl->reference_pipe];
    if (fl->pipe >= w->ring) set(x, "f%d.shape.at", k, fl->at);
    if (fl->reference_pipe >= w->ring) set(x, "f%d.reference.at", k, fl->reference_at);
  }
}

static void random_networks_match_plane_waves(void **state) {
  (void)state;
  int checked = 0;
  for (uint64_t seed = 1; seed <= 150; seed++) {
    wave_network w = wave_network_random(seed);
    thf_network *network = wave_network_build(&w);
    thf_modes *modes = NULL;
    sample x = {.seed = seed};
    assert_int_equal(thf_eigensolve(network, 20, 500, -200, 200, &modes, NULL), THF_OK);
    assert_int_equal(thf_tracker_create(modes, &x.tracker, NULL), THF_OK);
    vary_everything(&x, &w);
    follow_to(x.tracker, x.value);
    for (int k = 0; k < thf_tracker_count(x.tracker); k++, checked++) {
      cplx s = tracked(x.tracker, k);
      double ratio = cabs(wave_determinant(&w, s) / wave_determinant(&w, s * (1 + 1e-7)));
      if (!(ratio < 0.02)) FAIL_TEST("seed %d, mode %d: %g\n", (int)seed, k, ratio);
    }
    thf_tracker_destroy(x.tracker);
    thf_modes_destroy(modes);
    thf_network_destroy(network);
  }
  assert_true(checked > 500);
}

static void check_sample(const rig *r, const char *const *paths, const double *values) {
  thf_tracker *tracker = tracker_of(r->modes, paths);
  thf_modes *fresh = solve_with(r->network, paths, values, VALUES(1, 1300, -700, 700));
  follow_to(tracker, values);
  assert_among(tracker, fresh, 1e-8);
  thf_modes_destroy(fresh);
  thf_tracker_destroy(tracker);
}

static thf_site *gaussian(rig *r, const char *subdomain, double x, double thickness) {
  thf_site *site = NULL;
  assert_done(r->error, thf_site_gaussian(subdomain, x, 0, 0, thickness, &site, r->error));
  return site;
}

static void radiating_tube(rig *r) {
  thf_response *radiation = NULL;
  rig_duct(r, "tube", 1, 0.002);
  assert_done(r->error, thf_response_radiation(0, 0, &radiation, r->error));
  rig_boundary(r, "tube.out", THF_IMPEDANCE, radiation);
  assert_done(r->error, thf_set_tolerance(r->network, 1e-11, r->error));
}

static void a_gaussian_covers_its_reference_and_the_ends(void **state) {
  rig *r = *state;
  const char *const *paths = PATHS("flame.shape.at", "flame.shape.thickness", "tube.radius");
  radiating_tube(r);
  rig_flame(r, "flame", gaussian(r, "tube", 0.4, 0.05), rig_point(r, "tube", 0.25), 200, 0.001);
  rig_solve(r, 20, 1000, -300, 300);
  check_sample(r, paths, VALUES(0.25, 0.05, 0.03));
  check_sample(r, paths, VALUES(0, 0.1, 0.02));
  check_sample(r, paths, VALUES(1, 1e-4, 0.025));
  check_sample(r, paths, VALUES(0.5, 20, 0.025)); /* uniform, over three wavelengths */
}

static void spread_flames_pass_the_join_of_a_ring(void **state) {
  rig *r = *state;
  thf_error *e = r->error;
  thf_frame *ring = NULL;
  thf_site *sphere = NULL;
  thf_site *backwards = rig_point(r, "ring", 0);
  const char *const *paths =
      PATHS("a.shape.at", "b.shape.radius", "ring.circumference", "ring.gas.gamma");
  assert_done(e, thf_frame_ring(2, 0.01, AIR_SPEED, AIR_DENSITY, 1.4, &ring, e));
  assert_done(e, thf_site_sphere("ring", 1.7, 0, 0, 0.1, &sphere, e));
  assert_done(e, thf_site_set_direction(backwards, -1, 0, 0, e));
  assert_done(e, thf_set_tolerance(r->network, 1e-11, e));
  rig_subdomain(r, "ring", ring);
  rig_flame(r, "a", gaussian(r, "ring", 0.3, 0.1), backwards, 500, 0.001);
  rig_flame(r, "b", sphere, rig_point(r, "ring", 1.2), 300, 0.002);
  rig_solve(r, 20, 600, -300, 300);
  check_sample(r, paths, VALUES(0.02, 0.4, 2.2, 1.3));
  check_sample(r, paths, VALUES(0.3, 1.5, 1.9, 1.4));
}

static void a_thin_flame_listens_at_the_inlet_where_it_sits(void **state) {
  rig *r = *state;
  radiating_tube(r);
  rig_boundary(r, "tube.in", THF_OPEN, NULL);
  rig_flame(r, "flame", rig_point(r, "tube", 0), rig_point(r, "tube", 0), 200, 0.001);
  thf_tracker *tracker = tracker_of(rig_solve(r, 20, 600, -300, 300), PATHS("tube.length"));
  follow_to(tracker, VALUES(1));
  assert_among(tracker, r->modes, 1e-7);
  thf_tracker_destroy(tracker);
}

static void a_two_port_follows_its_areas_and_gases(void **state) {
  rig *r = *state;
  thf_error *e = r->error;
  thf_response *t[4] = {NULL};
  radiating_tube(r);
  rig_duct(r, "feed", 0.4, 0.003);
  for (int k = 0; k < 4; k++)
    assert_done(e, thf_response_constant(VALUES(0.9, -0.1, 0.05, 1.4)[k], 0, t + k, e));
  assert_done(
      e, thf_add_two_port(r->network, "burner", "feed.out", "tube.in", t[0], t[1], t[2], t[3], e));
  for (int k = 0; k < 4; k++) thf_response_destroy(t[k]);
  rig_solve(r, 20, 600, -300, 300);
  check_sample(r, PATHS("feed.area", "tube.gas.sound_speed", "tube.gas.density"),
               VALUES(0.001, 400, 0.9));
}

/* A line has no waves, and the area of a duct that meets a wall sizes a patch there. */
static void some_parameters_still_rebuild_a_basis(void **state) {
  rig *r = *state;
  thf_error *e = r->error;
  thf_frame *box = NULL;
  thf_site *line = NULL;
  thf_site *hole = rig_point_in_space(r, "room", 0, 0.1, 0.05);
  const char *const *paths = PATHS("neck.length", "neck.area", "tube.length");
  radiating_tube(r);
  rig_duct(r, "neck", 0.2, 0.001);
  assert_done(e, thf_frame_box(0.3, 0.2, 0.1, AIR_SPEED, AIR_DENSITY, 1.4, &box, e));
  rig_subdomain(r, "room", box);
  assert_done(e, thf_add_port(r->network, "hole", hole, e));
  thf_site_destroy(hole);
  rig_connect(r, "room.hole", "neck.in", NULL);
  rig_connect(r, "neck.out", "tube.in", NULL);
  assert_done(e, thf_site_line("tube", VALUES(0.3, 0, 0), VALUES(0.4, 0, 0), 0, &line, e));
  rig_flame(r, "flame", line, rig_point(r, "neck", 0.1), 100, 0.001);
  assert_done(e, thf_set_tolerance(r->network, 0, e));
  thf_tracker *tracker = tracker_of(rig_solve(r, 20, 300, -200, 200), paths);
  const double values[][3] = {{0.22, 0.001, 1}, {0.22, 0.0012, 1}, {0.18, 0.001, 1.05}};
  for (int k = 0; k < COUNT_OF(values); k++) {
    thf_modes *fresh = solve_with(r->network, paths, values[k], VALUES(10, 350, -300, 300));
    follow_to(tracker, values[k]);
    assert_among(tracker, fresh, 1e-6);
    thf_modes_destroy(fresh);
  }
  thf_tracker_destroy(tracker);
}

/* The intrinsic modes of a flame between anechoic ends do not depend on the duct, which is 1e-7
 * wavelengths long in one sample, and in another lets a wave grow by e^8. */
static void compact_and_long_ducts_lose_no_digits(void **state) {
  rig *r = *state;
  rig_duct(r, "tube", 0.1, 1e-4);
  rig_boundary(r, "tube.in", THF_ANECHOIC, NULL);
  rig_boundary(r, "tube.out", THF_ANECHOIC, NULL);
  rig_flame(r, "flame", rig_point(r, "tube", 0.05), rig_point(r, "tube", 0.05), 8000, 0.01);
  thf_tracker *tracker = tracker_of(rig_solve(r, 10, 200, -600, 600),
                                    PATHS("tube.length", "flame.shape.at", "flame.reference.at"));
  const double lengths[] = {1e-6, 1e-3, 0.01, 6, 60};
  for (int k = 0; k < COUNT_OF(lengths); k++) {
    follow_to(tracker, VALUES(lengths[k], lengths[k] / 2, lengths[k] / 2));
    assert_among(tracker, r->modes, 1e-9);
  }
  thf_tracker_destroy(tracker);
}

/* The uniform mode of a closed duct decays at s = -alpha, where k = 0. */
static void a_mode_without_waves_is_followed(void **state) {
  rig *r = *state;
  rig_duct(r, "tube", 1, 0.01);
  assert_done(r->error, thf_set_parameter(r->network, "tube.damping", 30, r->error));
  thf_tracker *tracker =
      tracker_of(rig_solve(r, 0, 100, -50, 50), PATHS("tube.length", "tube.damping"));
  follow_to(tracker, VALUES(1.3, 40));
  assert_close(tracked(tracker, 0), -40, 1e-9);
  thf_tracker_destroy(tracker);
}

static void a_refused_sample_leaves_no_trace(void **state) {
  rig *r = *state;
  thf_error *e = r->error;
  static const struct {
    double value[6];
    const char *cause;
  } bad[] = {{{0.3, 0.002, 0.03, 1.4, 0.4, 0.05}, "outside"},
             {{1.1, 0, 0.03, 1.4, 0.4, 0.05}, "area"},
             {{1.1, 0.002, 1e-200, 1.4, 0.4, 0.05}, "area"},
             {{1.1, 0.003, 0.02, 1, 0.4, 0.05}, "gamma"},
             {{1.1, 0.003, 0.02, 1.4, -0.1, 0.05}, "outside"},
             {{1.1, 0.002, 0.03, 1.4, 0.3, 0}, "thickness"},
             {{1.1, 0.002, 0.03, 1.4, 0.3, 1e-20}, "too thin"}};
  radiating_tube(r);
  rig_flame(r, "flame", gaussian(r, "tube", 0.4, 0.05), rig_point(r, "tube", 0.25), 200, 0.001);
  thf_tracker *tracker =
      tracker_of(rig_solve(r, 20, 400, -300, 300),
                 PATHS("tube.length", "tube.area", "tube.radius", "tube.gas.gamma",
                       "flame.shape.at", "flame.shape.thickness"));
  const double good[] = {1.1, 0.002, 0.03, 1.4, 0.4, 0.05};
  follow_to(tracker, good);
  cplx first = tracked(tracker, 0);
  for (int k = 0; k < COUNT_OF(bad); k++) {
    assert_refused(thf_tracker_follow(tracker, bad[k].value, e), THF_BAD_INPUT,
                   thf_error_message(e), bad[k].cause);
    follow_to(tracker, good);
    assert_true(tracked(tracker, 0) == first);
  }
  thf_tracker_destroy(tracker);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(random_networks_match_plane_waves),
                                     RIG_TEST(a_gaussian_covers_its_reference_and_the_ends),
                                     RIG_TEST(spread_flames_pass_the_join_of_a_ring),
                                     RIG_TEST(a_thin_flame_listens_at_the_inlet_where_it_sits),
                                     RIG_TEST(a_two_port_follows_its_areas_and_gases),
                                     RIG_TEST(some_parameters_still_rebuild_a_basis),
                                     RIG_TEST(compact_and_long_ducts_lose_no_digits),
                                     RIG_TEST(a_mode_without_waves_is_followed),
                                     RIG_TEST(a_refused_sample_leaves_no_trace)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
