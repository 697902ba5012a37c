/* Time steps: energy, accuracy, hosts that force them, saved states, and warnings. */
#include "support/check.h"
#include "support/random_network.h"
#include "support/signals.h"

static long allocations;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names. */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);
void *__wrap_malloc(size_t size) { return allocations++, __real_malloc(size); }
void *__wrap_calloc(size_t count, size_t size) { return allocations++, __real_calloc(count, size); }
void *__wrap_realloc(void *old, size_t size) { return allocations++, __real_realloc(old, size); }
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static thf_stepper *stepper_for(rig *r, double low, double high, double step) {
  thf_stepper *st = NULL;
  assert_done(r->error, thf_stepper_create(r->network, low, high, 0, step, &st, r->error));
  return st;
}

static void advance(rig *r, thf_stepper *st, int steps) {
  for (int n = 0; n < steps; n++) assert_done(r->error, thf_stepper_advance(st, r->error));
}

static void force(rig *r, thf_stepper *st, double value) {
  assert_done(r->error, thf_stepper_set_source(st, 0, value, r->error));
  advance(r, st, 1);
}

static void assert_warned(const thf_stepper *st, const char *words) {
  if (!strstr(thf_stepper_warnings(st), words))
    FAIL_TEST("'%s' lacks '%s'\n", thf_stepper_warnings(st), words);
}

/* The eigenvalue of the one mode in probe 0, by Prony's method on readings `gap` steps apart. */
static cplx observed_rate(rig *r, thf_stepper *st, int gap) {
  double y[4], start = thf_stepper_time(st);
  for (int k = 0; k < 4; k++) {
    y[k] = thf_stepper_probe(st, 0);
    advance(r, st, gap);
  }
  double determinant = y[1] * y[1] - y[0] * y[2];
  double sum = (y[1] * y[2] - y[0] * y[3]) / determinant;
  double product = (y[2] * y[2] - y[1] * y[3]) / determinant;
  double interval = (thf_stepper_time(st) - start) / 4;
  return clog(make_cplx(sum / 2, sqrt(product - sum * sum / 4))) / interval;
}

static void two_ducts(rig *r, thf_response *between) {
  rig_duct(r, "a", 1, 2e-3);
  rig_duct(r, "b", 0.7, 1e-3);
  rig_connect(r, "a.out", "b.in", between);
  rig_probe(r, "p", rig_point(r, "a", 0.1), THF_PRESSURE);
}

/* An open tube, whose first mode at 173 Hz a flame at 0.25 m can drive. */
static void rijke_tube(rig *r, double damping) {
  rig_duct(r, "tube", 1, 1e-3);
  rig_boundary(r, "tube.in", THF_OPEN, NULL);
  rig_boundary(r, "tube.out", THF_OPEN, NULL);
  rig_set(r, "tube.damping", damping);
  rig_probe(r, "p", rig_point(r, "tube", 0.4), THF_PRESSURE);
  rig_probe(r, "u", rig_point(r, "tube", 0.2), THF_VELOCITY);
  rig_source(r, "heat", rig_point(r, "tube", 0.25), THF_HEAT_RELEASE);
}

static void add_flame(rig *r, double power, double tau, double cutoff, double limit) {
  thf_response *linear = NULL, *saturating = NULL;
  thf_site *shape = rig_point(r, "tube", 0.25), *reference = rig_point(r, "tube", 0.2);
  assert_done(r->error, thf_response_n_tau(1, tau, cutoff, &linear, r->error));
  if (limit > 0)
    assert_done(r->error, thf_response_saturating(linear, THF_TANH, limit, &saturating, r->error));
  assert_done(r->error, thf_add_pbf_flame(r->network, "flame", shape, reference, THF_VELOCITY,
                                          saturating ? saturating : linear, power, 1, r->error));
  thf_response_destroy(linear);
  thf_response_destroy(saturating);
  thf_site_destroy(shape);
  thf_site_destroy(reference);
}

static void a_lossless_network_keeps_its_energy_at_any_step(void **state) {
  rig *r = *state;
  thf_response *inertia = NULL;
  assert_done(r->error, thf_response_end_correction(0.03, &inertia, r->error));
  two_ducts(r, inertia);
  rig_duct(r, "loop", 0.4, 5e-4);
  rig_connect(r, "b.out", "loop.in", NULL);
  rig_connect(r, "loop.out", "a.in", NULL);
  rig_solve(r, 10, 700, -10, 10);
  const double steps[] = {1e-6, 1e-4, 1e-2};
  for (int k = 0; k < COUNT_OF(steps); k++) {
    thf_stepper *st = stepper_for(r, 10, 700, steps[k]);
    assert_done(r->error, thf_stepper_disturb(st, r->modes, 1, 100, r->error));
    double energy = thf_stepper_energy(st), drift = 0;
    for (int n = 0; n < 1000; n++) {
      advance(r, st, 100);
      drift = fmax(drift, fabs(thf_stepper_energy(st) / energy - 1));
    }
    assert_below(drift, 1e-8);
    thf_stepper_destroy(st);
  }
}

/* A standing wave of RMS amplitude p holds p^2 V / (2 rho c^2). */
static void a_start_has_the_pressure_asked_for(void **state) {
  rig *r = *state;
  rig_duct(r, "tube", 2, 1e-3);
  rig_probe(r, "p", rig_point(r, "tube", 0), THF_PRESSURE);
  thf_stepper *st = stepper_for(r, 10, 200, 1e-5);
  assert_done(r->error, thf_stepper_start(st, rig_solve(r, 10, 200, -10, 10), 1, 50, r->error));
  assert_close(thf_stepper_energy(st), 2500 * 2e-3 / (2 * AIR_DENSITY * square(AIR_SPEED)), 1e-8);
  assert_close(fabs(thf_stepper_probe(st, 0)), 50 * sqrt(2), 1e-8);
  thf_stepper_destroy(st);
}

/* Returns the fraction of the energy that is left. */
static double assert_energy_never_rises(rig *r, thf_stepper *st, int steps) {
  double first = thf_stepper_energy(st), energy = first;
  for (int n = 0; n < steps; n++) {
    advance(r, st, 1);
    assert_below(thf_stepper_energy(st), energy + 1e-10 * first);
    energy = thf_stepper_energy(st);
  }
  return energy / first;
}

static void a_liner_only_loses_energy(void **state) {
  rig *r = *state;
  for (int model = THF_HOWE; model <= THF_HOWE_QUADRATIC; model++) {
    thf_response *liner = NULL;
    assert_done(r->error, thf_response_liner(model, 5e-4, 5e-3, 1e-3, 10, &liner, r->error));
    rig_replace(r, NULL);
    two_ducts(r, liner);
    thf_stepper *st = stepper_for(r, 10, 600, 1e-5);
    rig_solve(r, 10, 600, -600, 10);
    assert_done(r->error, thf_stepper_disturb(st, r->modes, 2, 1, r->error));
    assert_below(assert_energy_never_rises(r, st, 100000), 1e-3);
    thf_stepper_destroy(st);
  }
}

/* A kick of one step excites every mode of the frames, however high. */
static void kicked_passive_networks_are_stable_at_any_step(void **state) {
  rig *r = *state;
  for (int seed = 0; seed < 40; seed++) {
    rig_replace(r, random_passive_network((uint64_t)seed, BRANCHED));
    thf_stepper *st = stepper_for(r, 20, 500, pow(10, -6 + seed % 7));
    force(r, st, 1e-3);
    for (int n = 0; n < 3; n++) force(r, st, 0);
    assert_below(assert_energy_never_rises(r, st, 2000), 1 + 1e-8);
    thf_stepper_destroy(st);
  }
}

static void free_runs_of_random_networks_follow_their_modes(void **state) {
  rig *r = *state;
  for (int seed = 100; seed < 120; seed++) {
    rig_replace(r, random_passive_network((uint64_t)seed, BRANCHED));
    thf_stepper *st = stepper_for(r, 20, 500, 5e-5);
    assert_done(r->error, thf_stepper_confine(st, 1, r->error));
    rig_solve(r, 20, 500, -50, 10);
    for (int m = 0; m < thf_modes_count(r->modes); m++) {
      cplx s = rig_eigenvalue(r, m);
      assert_done(r->error, thf_stepper_start(st, r->modes, m, 1, r->error));
      advance(r, st, 2000);
      assert_string_equal(thf_stepper_warnings(st), "");
      if (fabs(thf_stepper_probe(st, 0)) < 1e-8) continue; /* the probe is at a node */
      assert_close(observed_rate(r, st, (int)(1 / (cimag(s) * 5e-5))), s, 1e-5);
    }
    thf_stepper_destroy(st);
  }
}

static void the_error_falls_as_the_fourth_power_of_the_step(void **state) {
  rig *r = *state;
  two_ducts(r, NULL);
  rig_solve(r, 10, 300, -10, 10);
  cplx s = rig_eigenvalue(r, 1);
  for (int k = 1; k <= 4; k *= 2) {
    double phase = 0.8 / k;
    thf_stepper *st = stepper_for(r, 10, 300, phase / cimag(s));
    assert_done(r->error, thf_stepper_start(st, r->modes, 1, 1, r->error));
    assert_close(1 - observed_rate(r, st, k) / s, pow(phase, 4) / 720, 0.05);
    thf_stepper_destroy(st);
  }
}

#define TONE 230.0
#define TONE_STEP 2e-5
enum { DELAY_STEPS = 50 };

/* Forces source 0 with a tone, and with `gain` times what probe 1 read DELAY_STEPS ago. The tone
 * rises over 0.1 s, and damping takes what is left of its onset. */
static void assert_settles_on_response(rig *r, thf_stepper *st, double gain) {
  cplx expected[] = {rig_response(r, TONE, 0, 0), rig_response(r, TONE, 1, 0)};
  double past[DELAY_STEPS] = {0};
  for (int n = 1; n <= 20000; n++) {
    double t = n * TONE_STEP;
    cplx tone = square(sin(PI / 2 * fmin(t / 0.1, 1))) * cexp(I * TWO_PI * TONE * t);
    force(r, st, creal(tone) + gain * past[n % DELAY_STEPS]);
    past[n % DELAY_STEPS] = thf_stepper_probe(st, 1);
    for (int k = 0; n > 19800 && k < 2; k++)
      assert_below(fabs(thf_stepper_probe(st, k) - creal(expected[k] * tone)),
                   1e-5 * cabs(expected[k]));
  }
  assert_string_equal(thf_stepper_warnings(st), "");
  thf_stepper_destroy(st);
}

static void each_kind_of_source_settles_on_its_forced_response(void **state) {
  rig *r = *state;
  const int32_t kinds[] = {THF_VOLUME_FLUX, THF_HEAT_RELEASE, THF_PRESSURE};
  for (int k = 0; k < COUNT_OF(kinds); k++) {
    rig_replace(r, NULL);
    two_ducts(r, NULL);
    rig_boundary(r, "b.out", THF_OPEN, NULL);
    rig_set(r, "a.damping", 150);
    rig_set(r, "b.damping", 150);
    rig_probe(r, "u", rig_point(r, "b", 0.5), THF_VELOCITY);
    rig_source(r, "in", kinds[k] == THF_PRESSURE ? rig_port(r, "b.out") : rig_point(r, "b", 0.2),
               kinds[k]);
    assert_settles_on_response(r, stepper_for(r, 20, 500, TONE_STEP), 0);
  }
}

static void a_host_flame_on_a_delay_line_acts_as_the_built_in_one(void **state) {
  rig *r = *state;
  rijke_tube(r, 200);
  thf_stepper *st = stepper_for(r, 20, 500, TONE_STEP);
  add_flame(r, 60, DELAY_STEPS * TONE_STEP, 0, 0);
  assert_settles_on_response(r, st, 60);
}

static void steps_saves_and_restores_allocate_nothing(void **state) {
  rig *r = *state;
  rijke_tube(r, 30);
  add_flame(r, 200, 6e-4, 150, 0.01);
  thf_stepper *st = stepper_for(r, 20, 400, 1e-4);
  int size = thf_stepper_state_size(st);
  double *saved = calloc((size_t)size, sizeof *saved);
  long before = allocations;
  for (int n = 0; n < 1000; n++) {
    assert_done(r->error, thf_stepper_save(st, size, saved, r->error));
    assert_done(r->error, thf_stepper_restore(st, size, saved, r->error));
    force(r, st, sin(0.1 * n));
    assert_that(isfinite(thf_stepper_probe(st, 0) + thf_stepper_energy(st)));
  }
  assert_that(before > 0 && allocations == before);
  free(saved);
  thf_stepper_destroy(st);
}

static void another_stepper_continues_exactly_from_a_saved_state(void **state) {
  rig *r = *state;
  rijke_tube(r, 30);
  add_flame(r, 200, 6e-4, 150, 0.01);
  thf_stepper *first = stepper_for(r, 20, 400, 1e-4), *wider = stepper_for(r, 20, 900, 1e-4);
  thf_stepper *second = stepper_for(r, 20, 400, 1e-4);
  int size = thf_stepper_state_size(first);
  double *saved = calloc((size_t)size, sizeof *saved);
  assert_that(saved);
  for (int n = 0; n < 333; n++) force(r, first, sin(0.1 * n));
  assert_done(r->error, thf_stepper_save(first, size, saved, r->error));
  assert_done(r->error, thf_stepper_restore(second, size, saved, r->error));
  for (int n = 0; n < 1000; n++) {
    force(r, first, cos(0.1 * n));
    force(r, second, cos(0.1 * n));
    assert_that(thf_stepper_probe(first, 0) == thf_stepper_probe(second, 0));
  }
  const char *message = thf_error_message(r->error);
  assert_refused(thf_stepper_restore(wider, size, saved, r->error), THF_BAD_INPUT, message,
                 "not saved from this network");
  saved[size / 2] += 1e-9;
  assert_refused(thf_stepper_restore(second, size, saved, r->error), THF_BAD_INPUT, message,
                 "has changed");
  assert_that(thf_stepper_time(first) == thf_stepper_time(second));
  free(saved);
  thf_stepper_destroy(first);
  thf_stepper_destroy(second);
  thf_stepper_destroy(wider);
}

/* The first mode, at 173 Hz, is stable with this delay, and others above 250 Hz are not. */
static void growth_above_the_band_is_reported_at_any_step(void **state) {
  rig *r = *state;
  rijke_tube(r, 0);
  add_flame(r, 100, 4.3e-3, 0, 0);
  assert_that(thf_mode_growth_rate(rig_solve(r, 100, 250, -100, 100), 0) < 0);
  const double steps[] = {1e-5, 1e-4, 5e-4};
  for (int k = 0; k < 2 * COUNT_OF(steps); k++) {
    thf_stepper *st = stepper_for(r, 100, 250, steps[k / 2]);
    assert_done(r->error, thf_stepper_confine(st, k % 2, r->error));
    assert_done(r->error, thf_stepper_start(st, r->modes, 0, 1, r->error));
    advance(r, st, (int)(2 / steps[k / 2]));
    assert_warned(st, k % 2 ? "leaves out another that grows" : "above 250 Hz");
    assert_done(r->error, thf_stepper_start(st, r->modes, 0, 1, r->error));
    assert_string_equal(thf_stepper_warnings(st), "");
    thf_stepper_destroy(st);
  }
}

static void growth_is_reported_only_outside_the_band(void **state) {
  rig *r = *state;
  rijke_tube(r, 30);
  add_flame(r, 200, 6e-4, 150, 0.01);
  assert_that(thf_mode_growth_rate(rig_solve(r, 100, 250, -100, 100), 0) > 5);
  const struct {
    double low, high;
    const char *words;
  } bands[] = {{20, 400, NULL}, {200, 400, "outside 200 to 400 Hz"}, {20, 160, "above 160 Hz"}};
  for (int k = 0; k < COUNT_OF(bands); k++) {
    thf_stepper *st = stepper_for(r, bands[k].low, bands[k].high, 1e-4);
    for (int n = 0; n < 20000; n++) force(r, st, exp(-square((n - 100) / 20.0)));
    if (bands[k].words) assert_warned(st, bands[k].words);
    else assert_string_equal(thf_stepper_warnings(st), "");
    thf_stepper_destroy(st);
  }
}

static void a_warning_lapses_once_the_band_far_outgrows_its_cause(void **state) {
  rig *r = *state;
  rijke_tube(r, 30);
  thf_stepper *st = stepper_for(r, 20, 400, 5e-5);
  for (int n = 0; n < 2000; n++) force(r, st, sin(0.3 * n));
  assert_warned(st, "above 400 Hz");
  for (int n = 0; n < 2000; n++) force(r, st, n * sin(0.05 * n));
  assert_string_equal(thf_stepper_warnings(st), "");
  thf_stepper_destroy(st);
}

static void a_run_continues_with_another_step(void **state) {
  rig *r = *state;
  two_ducts(r, NULL);
  thf_stepper *coarse = stepper_for(r, 10, 300, 4e-5), *fine = stepper_for(r, 10, 300, 1e-5);
  int size = thf_stepper_state_size(coarse);
  double *saved = calloc((size_t)size, sizeof *saved);
  assert_done(r->error, thf_stepper_disturb(coarse, rig_solve(r, 10, 300, -9, 9), 1, 1, r->error));
  advance(r, coarse, 100);
  assert_done(r->error, thf_stepper_save(coarse, size, saved, r->error));
  assert_done(r->error, thf_stepper_restore(fine, size, saved, r->error));
  advance(r, coarse, 100);
  advance(r, fine, 400);
  assert_close(thf_stepper_time(fine), 8e-3, 1e-14);
  assert_below(fabs(thf_stepper_probe(fine, 0) - thf_stepper_probe(coarse, 0)), 1e-6);
  free(saved);
  thf_stepper_destroy(coarse);
  thf_stepper_destroy(fine);
}

static void overflow_fails_and_leaves_the_state(void **state) {
  rig *r = *state;
  rijke_tube(r, 0);
  add_flame(r, 2000, 6e-4, 150, 0);
  thf_stepper *st = stepper_for(r, 20, 400, 1e-4);
  force(r, st, 1);
  double last = 0;
  thf_status status = THF_OK;
  for (int n = 0; n < 1000000 && !status; n++) {
    last = thf_stepper_probe(st, 0);
    status = thf_stepper_advance(st, r->error);
  }
  assert_refused(status, THF_FAILED, thf_error_message(r->error), "overflows");
  assert_that(thf_stepper_probe(st, 0) == last);
  thf_stepper_destroy(st);
}

static void bad_arguments_are_named(void **state) {
  rig *r = *state;
  rijke_tube(r, 0);
  thf_stepper *st = NULL;
  thf_error *e = r->error;
  const char *text = thf_error_message(e);
  assert_refused(thf_stepper_create(r->network, 10, 400, 0, NAN, &st, e), THF_BAD_INPUT, text,
                 "step");
  assert_refused(thf_stepper_create(r->network, 400, 10, 0, 1e-4, &st, e), THF_BAD_INPUT, text,
                 "frequency_low");
  assert_refused(thf_stepper_create(r->network, 10, 400, 500, 1e-4, &st, e), THF_BAD_INPUT, text,
                 "focus");
  st = stepper_for(r, 10, 400, 1e-3);
  assert_warned(st, "accurate only up to 143.2 Hz");
  assert_refused(thf_stepper_set_source(st, 1, 0, e), THF_BAD_INPUT, text, "no source 1");
  assert_refused(thf_stepper_set_source(st, 0, INFINITY, e), THF_BAD_INPUT, text, "value");
  assert_refused(thf_stepper_start(st, rig_solve(r, 10, 400, -9, 9), 2, 1, e), THF_BAD_INPUT, text,
                 "no mode 2");
  rig_set(r, "tube.length", 0.8);
  assert_refused(thf_stepper_start(st, rig_solve(r, 10, 400, -9, 9), 0, 1, e), THF_BAD_INPUT, text,
                 "another network");
  assert_that(isnan(thf_stepper_probe(st, 2)) && thf_stepper_energy(st) == 0);
  thf_stepper_destroy(st);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      RIG_TEST(a_lossless_network_keeps_its_energy_at_any_step),
      RIG_TEST(a_start_has_the_pressure_asked_for),
      RIG_TEST(a_liner_only_loses_energy),
      RIG_TEST(kicked_passive_networks_are_stable_at_any_step),
      RIG_TEST(free_runs_of_random_networks_follow_their_modes),
      RIG_TEST(the_error_falls_as_the_fourth_power_of_the_step),
      RIG_TEST(each_kind_of_source_settles_on_its_forced_response),
      RIG_TEST(a_host_flame_on_a_delay_line_acts_as_the_built_in_one),
      RIG_TEST(steps_saves_and_restores_allocate_nothing),
      RIG_TEST(another_stepper_continues_exactly_from_a_saved_state),
      RIG_TEST(growth_above_the_band_is_reported_at_any_step),
      RIG_TEST(growth_is_reported_only_outside_the_band),
      RIG_TEST(a_warning_lapses_once_the_band_far_outgrows_its_cause),
      RIG_TEST(a_run_continues_with_another_step),
      RIG_TEST(overflow_fails_and_leaves_the_state),
      RIG_TEST(bad_arguments_are_named)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
