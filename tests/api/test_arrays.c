/* Frames from arrays: a duct's cosines and sines, against the duct itself. */
#include "base/numbers.h"
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"

#include <stdbool.h>

enum { FAMILY = 15, SIZE = 2 * FAMILY, IN = 1, OUT = 3, FLAME = 0, REFERENCE = 2, TRACES = 4 };
#define LENGTH 0.8
#define AREA 0.01
#define FLAME_AT 0.4
#define THICKNESS 0.12
#define REFERENCE_AT 0.15

typedef struct data {
  double frequency[SIZE], gram[SIZE * SIZE], area[TRACES], gas[3 * TRACES];
  double value[SIZE * TRACES], gradient[SIZE * TRACES];
  const char *names[TRACES];
} data;

/* Function i is cos(k x - phase), with any scale. */
static double wavenumber(int i) { return (i < FAMILY ? i : i - FAMILY + 1) * PI / LENGTH; }
static double phase(int i) { return i < FAMILY ? 0 : PI / 2; }
static double scale(int i) { return 1 + i * i; }

static double cosine_integral(double k, double shift) {
  return k == 0 ? LENGTH * cos(shift) : (sin(k * LENGTH - shift) + sin(shift)) / k;
}

static void set_trace(data *d, int trace, const char *name, double x, double sigma, double normal) {
  d->names[trace] = name;
  d->area[trace] = trace == IN || trace == OUT ? AREA : 0;
  memcpy(d->gas + 3 * trace, (double[]){AIR_SPEED, AIR_DENSITY, 1.4}, 3 * sizeof(double));
  for (int i = 0; i < SIZE; i++) {
    double k = wavenumber(i), size = scale(i) * exp(-square(k * sigma) / 2);
    d->value[at(i, trace, SIZE)] = size * cos(k * x - phase(i));
    d->gradient[at(i, trace, SIZE)] = -size * normal * k * sin(k * x - phase(i));
  }
}

static void shake(double *values, int count, double noise, uint64_t *seed) {
  for (int i = 0; i < count; i++) values[i] *= 1 + noise * (2 * random_uniform(seed) - 1);
}

static data duct_data(double noise, uint64_t seed) {
  data d;
  for (int i = 0; i < SIZE; i++) {
    d.frequency[i] = wavenumber(i) * AIR_SPEED / TWO_PI;
    for (int j = 0; j < SIZE; j++)
      d.gram[at(i, j, SIZE)] =
          (cosine_integral(wavenumber(i) - wavenumber(j), phase(i) - phase(j)) +
           cosine_integral(wavenumber(i) + wavenumber(j), phase(i) + phase(j))) *
          scale(i) * scale(j) * AREA / (2 * AIR_DENSITY * square(AIR_SPEED));
  }
  set_trace(&d, IN, "in", 0, 0, -1);
  set_trace(&d, OUT, "out", LENGTH, 0, 1);
  set_trace(&d, FLAME, "flame", FLAME_AT, THICKNESS / sqrt(2 * 5.545), 1);
  set_trace(&d, REFERENCE, "reference", REFERENCE_AT, 0, 1);
  bool symmetric = seed % 2;
  shake(d.frequency, SIZE, noise, &seed);
  shake(d.gram, SIZE * SIZE, noise, &seed);
  shake(d.value, SIZE * TRACES, noise, &seed);
  shake(d.gradient, SIZE * TRACES, noise, &seed);
  for (int j = 0; symmetric && j < SIZE; j++)
    for (int i = 0; i < j; i++) d.gram[at(i, j, SIZE)] = d.gram[at(j, i, SIZE)];
  return d;
}

static thf_status make_frame(rig *r, const data *d, thf_frame **frame) {
  return thf_frame_arrays(SIZE, d->frequency, d->gram, TRACES, d->names, d->area, d->gas, d->value,
                          d->gradient, frame, r->error);
}

static thf_site *region(rig *r, const char *name) {
  thf_site *site = NULL;
  assert_done(r->error, thf_site_region("tube", name, &site, r->error));
  return site;
}

/* With NULL data the tube is a duct. */
static void solve(rig *r, const data *d, double power) {
  thf_frame *frame = NULL;
  thf_site *flame = NULL;
  assert_done(r->error,
              d ? make_frame(r, d, &frame)
                : thf_frame_duct(LENGTH, AREA, AIR_SPEED, AIR_DENSITY, 1.4, &frame, r->error));
  rig_subdomain(r, "tube", frame);
  rig_duct(r, "pipe", 0.3, AREA / 3);
  rig_connect(r, "tube.out", "pipe.in", NULL);
  rig_boundary(r, "tube.in", THF_OPEN, NULL);
  if (!d)
    assert_done(r->error, thf_site_gaussian("tube", FLAME_AT, 0, 0, THICKNESS, &flame, r->error));
  rig_flame(r, "f", d ? region(r, "flame") : flame,
            d ? region(r, "reference") : rig_point(r, "tube", REFERENCE_AT), power, 1e-3);
  rig_solve(r, 20, 700, -300, 300);
}

static void compare_with_duct(rig *r, data d, double power, double tolerance) {
  void *duct = NULL, *arrays = NULL;
  assert_int_equal(rig_setup(&duct) | rig_setup(&arrays), 0);
  solve(duct, NULL, power);
  solve(arrays, &d, power);
  const thf_modes *truth = ((rig *)duct)->modes, *modes = ((rig *)arrays)->modes;
  assert_int_equal(thf_modes_count(modes), thf_modes_count(truth));
  assert_that(thf_modes_count(modes) >= 4);
  for (int m = 0; m < thf_modes_count(modes); m++)
    assert_close(eigenvalue_of(modes, m), eigenvalue_of(truth, m), tolerance);
  assert_int_equal(thf_modes_write_vtu(modes, "tube", "unused.vtu", r->error), THF_UNSUPPORTED);
  rig_teardown(&duct);
  rig_teardown(&arrays);
}

static void two_families_give_the_exact_modes(void **state) {
  compare_with_duct(*state, duct_data(0, 0), 0, 1e-10);
}

/* No static response can be added, so the flame's field is only as good as 15 modes make it. */
static void a_flame_works_through_named_traces(void **state) {
  compare_with_duct(*state, duct_data(0, 0), 1500, 1e-4);
}

static void noise_in_the_arrays_adds_no_modes(void **state) {
  for (uint64_t seed = 0; seed < 40; seed++) {
    double noise = pow(10, -4 - 0.2 * (double)seed);
    compare_with_duct(*state, duct_data(noise, seed), 0, 1000 * noise);
  }
}

static void assert_bad(rig *r, data *d, const char *words) {
  thf_frame *frame = NULL;
  assert_refused(make_frame(r, d, &frame), THF_BAD_INPUT, thf_error_message(r->error), words);
  assert_null(frame);
  *d = duct_data(0, 0);
}

static void mistakes_in_the_arrays_are_named(void **state) {
  rig *r = *state;
  data d = duct_data(0, 0);
  d.gram[at(FAMILY, 0, SIZE)] *= 2;
  assert_bad(r, &d, "not symmetric");
  d.gram[at(1, 0, SIZE)] = d.gram[at(0, 1, SIZE)] = 3 * d.gram[0];
  assert_bad(r, &d, "not positive");
  for (int i = 0; i < SIZE; i++) d.gradient[at(i, IN, SIZE)] *= -1;
  assert_bad(r, &d, "Green's identity");
  for (int i = 0; i < SIZE; i++) d.frequency[i] *= TWO_PI;
  assert_bad(r, &d, "Green's identity");
  d.value[5] = NAN;
  assert_bad(r, &d, "value");
  d.frequency[2] = -1;
  assert_bad(r, &d, "frequency[2]");
  d.names[OUT] = "in";
  assert_bad(r, &d, "two traces are named 'in'");
  d.gas[3 * OUT] = 0;
  assert_bad(r, &d, "trace 'out'");
}

static void sites_and_windows_that_the_arrays_lack_are_named(void **state) {
  rig *r = *state;
  data d = duct_data(0, 0);
  solve(r, &d, 0);
  thf_site *unknown = region(r, "flam"), *point = rig_point(r, "tube", 0.1);
  assert_refused(thf_add_probe(r->network, "p", unknown, THF_PRESSURE, r->error), THF_BAD_INPUT,
                 thf_error_message(r->error), "no trace named 'flam'");
  assert_refused(thf_add_probe(r->network, "p", point, THF_PRESSURE, r->error), THF_BAD_INPUT,
                 thf_error_message(r->error), "no geometry");
  assert_non_null(strstr(thf_modes_warnings(rig_solve(r, 3000, 4000, -9, 9)), "its modes end at"));
  thf_site_destroy(unknown);
  thf_site_destroy(point);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      RIG_TEST(two_families_give_the_exact_modes), RIG_TEST(a_flame_works_through_named_traces),
      RIG_TEST(noise_in_the_arrays_adds_no_modes), RIG_TEST(mistakes_in_the_arrays_are_named),
      RIG_TEST(sites_and_windows_that_the_arrays_lack_are_named)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
