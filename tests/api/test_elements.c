/* Elements between and at the ends of ducts, against their dispersion relations. */
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"

#define C AIR_SPEED

/* Closed ducts of 1 m (area 4e-4) and 0.6 m (area 1e-4), with Z over the smaller area between. */
static double complex in_series(double complex s, double complex z) {
  double complex first = 4 * csinh(s / C);
  double complex second = csinh(0.6 * s / C);
  return first * ccosh(0.6 * s / C) + ccosh(s / C) * second + z * first * second;
}

static void join_two_ducts(rig *r, thf_response *impedance) {
  rig_duct(r, "a", 1, 4e-4);
  rig_duct(r, "b", 0.6, 1e-4);
  if (impedance) rig_connect(r, "a.out", "b.in", impedance);
}

static double complex with_end_correction(const void *context, double complex s) {
  (void)context;
  return in_series(s, 0.013 * s / C);
}

static void an_end_correction_adds_inertia(void **state) {
  rig *r = *state;
  thf_response *inertia = NULL;
  assert_done(r->error, thf_response_end_correction(0.013, &inertia, r->error));
  join_two_ducts(r, inertia);
  assert_modes_are_zeros(rig_solve(r, 10, 900, -100, 100), with_end_correction, NULL, 1e-10);
}

static double complex with_response(const void *context, double complex s) {
  double complex z = 0;
  assert_int_equal(
      thf_response_value(context, (double[]){C, 1.4, 1e-4}, (double *)&s, (double *)&z, NULL),
      THF_OK);
  return in_series(s, z);
}

static void a_plate_has_howes_impedance(void **state) {
  rig *r = *state;
  thf_response *plate = NULL;
  assert_done(r->error, thf_response_liner(THF_HOWE, 1e-3, 8e-3, 2e-3, 5, &plate, r->error));
  join_two_ducts(r, NULL);
  assert_done(r->error, thf_connect(r->network, "a.out", "b.in", plate, r->error));
  assert_modes_are_zeros(rig_solve(r, 10, 900, -900, 100), with_response, plate, 1e-9);
  int count = thf_modes_count(r->modes);
  assert_true(thf_modes_count(rig_solve(r, 0, 900, -900, 100)) >= count);
  thf_response_destroy(plate);
}

/* The two-port is a duct of 0.2 m and area 2e-4. */
static int32_t duct_matrix(void *context, const double s[2], double value[2]) {
  double complex kl = 0.2 * (s[0] + I * s[1]) / C;
  double complex entries[] = {ccosh(kl), -2 * csinh(kl), -2 * csinh(kl), 4 * ccosh(kl)};
  *(double complex *)value = entries[*(int *)context];
  return 0;
}

static double complex three_ducts(const void *context, double complex s) {
  (void)context;
  double complex k = s / C;
  double complex p = ccosh(k) * ccosh(0.2 * k) + 2 * csinh(k) * csinh(0.2 * k);
  double complex flux = 2 * ccosh(k) * csinh(0.2 * k) + 4 * csinh(k) * ccosh(0.2 * k);
  return p * csinh(0.6 * k) + flux * ccosh(0.6 * k);
}

static void a_two_port_stands_for_its_duct(void **state) {
  rig *r = *state;
  int entry[] = {0, 1, 2, 3};
  thf_response *t[4];
  for (int k = 0; k < 4; k++)
    assert_done(r->error, thf_response_callback(duct_matrix, &entry[k], &t[k], r->error));
  join_two_ducts(r, NULL);
  assert_done(r->error, thf_add_two_port(r->network, "box", "a.out", "b.in", t[0], t[1], t[2], t[3],
                                         r->error));
  for (int k = 0; k < 4; k++) thf_response_destroy(t[k]);
  assert_modes_are_zeros(rig_solve(r, 10, 900, -100, 100), three_ducts, NULL, 1e-9);
}

/* A resonator in the side of a closed duct of 1 m and area 1e-3, at 0.3 m. */
static double complex side_resonator(const void *context, double complex s) {
  (void)context;
  double complex z = 1e-3 * ((0.02 + 0.03 * s / C) / 1e-4 + C / (s * 2e-4));
  return s * (z * csinh(s / C) + ccosh(0.3 * s / C) * ccosh(0.7 * s / C));
}

static void a_resonator_on_a_side_port_splits_a_mode(void **state) {
  rig *r = *state;
  rig_duct(r, "tube", 1, 1e-3);
  thf_site *site = rig_point(r, "tube", 0.3);
  assert_done(r->error, thf_add_port(r->network, "side", site, r->error));
  thf_site_destroy(site);
  thf_response *resonator = NULL;
  assert_done(r->error, thf_response_resonator(2e-4, 1e-4, 0.03, 0.02, &resonator, r->error));
  rig_boundary(r, "tube.side", THF_IMPEDANCE, resonator);
  assert_modes_are_zeros(rig_solve(r, 10, 600, -300, 100), side_resonator, NULL, 1e-9);
  assert_int_equal(thf_modes_count(r->modes), 4);
}

static void a_choked_outlet_damps_as_marble_and_candel_say(void **state) {
  rig *r = *state;
  thf_response *nozzle = NULL;
  rig_duct(r, "tube", 1, 1e-3);
  assert_done(r->error, thf_response_choked(THF_CHOKED_OUTLET, 0.2, &nozzle, r->error));
  rig_boundary(r, "tube.out", THF_IMPEDANCE, nozzle);
  assert_int_equal(thf_modes_count(rig_solve(r, 10, 400, -100, 100)), 2);
  for (int m = 0; m < 2; m++)
    assert_close(eigenvalue_of(r->modes, m), C / 2 * (log(0.96 / 1.04) + 2 * M_PI * I * (m + 1)),
                 1e-10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      RIG_TEST(an_end_correction_adds_inertia), RIG_TEST(a_plate_has_howes_impedance),
      RIG_TEST(a_two_port_stands_for_its_duct), RIG_TEST(a_resonator_on_a_side_port_splits_a_mode),
      RIG_TEST(a_choked_outlet_damps_as_marble_and_candel_say)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
