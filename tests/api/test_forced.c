/* Forced responses and scattering matrices, against plane waves. */
#include "support/check.h"
#include "support/random_network.h"
#include "support/signals.h"

#define AIR_IMPEDANCE (AIR_DENSITY * AIR_SPEED)

static double wavenumber(double frequency) { return TWO_PI * frequency / AIR_SPEED; }

static thf_transfer *scatter(rig *r, int count, const char *const *ports, double frequency) {
  thf_transfer *t = NULL;
  assert_done(r->error, thf_scattering(r->network, count, ports, 1, &frequency, &t, r->error));
  return t;
}

static cplx entry(const thf_transfer *t, int row, int column) {
  double value[2];
  assert_int_equal(thf_transfer_value(t, 0, row, column, value, NULL), THF_OK);
  return make_cplx(value[0], value[1]);
}

static double loss(const thf_transfer *t, int row, int column) {
  double decibels = NAN;
  assert_int_equal(thf_transfer_loss(t, 0, row, column, &decibels, NULL), THF_OK);
  return decibels;
}

/* A duct of length 1, rigid at 0 and with the impedance z at 1. Its field is cos kx on one side of
 * the source, and z cos k(1 - x) + j sin k(1 - x) on the other. The frequencies include the rigid
 * duct's own, at which the frame is resonant. */
static void a_source_in_a_duct_gives_its_greens_function(void **state) {
  rig *r = *state;
  const double area = 2e-3, frequencies[] = {0.5, 40, 173.5, 347, 911, 2500};
  const cplx z = make_cplx(0.3, -0.2);
  thf_response *impedance = NULL;
  assert_done(r->error, thf_response_constant(creal(z), cimag(z), &impedance, r->error));
  rig_duct(r, "tube", 1, area);
  rig_boundary(r, "tube.out", THF_IMPEDANCE, impedance);
  rig_source(r, "speaker", rig_point(r, "tube", 0.6), THF_VOLUME_FLUX);
  rig_source(r, "heater", rig_point(r, "tube", 0.6), THF_HEAT_RELEASE);
  rig_source(r, "driver", rig_port(r, "tube.out"), THF_PRESSURE);
  rig_probe(r, "p", rig_point(r, "tube", 0.23), THF_PRESSURE);
  rig_probe(r, "u", rig_point(r, "tube", 0.59), THF_VELOCITY);
  for (int n = 0; n < COUNT_OF(frequencies); n++) {
    double k = wavenumber(frequencies[n]);
    cplx resonance = cos(k) + I * z * sin(k);
    cplx flux = AIR_IMPEDANCE / area * (z * cos(0.4 * k) + I * sin(0.4 * k)) / resonance;
    const cplx at_wall[] = {flux, flux * 0.4 / (AIR_IMPEDANCE * AIR_SPEED), 1 / resonance};
    for (int j = 0; j < COUNT_OF(at_wall); j++) {
      assert_close(rig_response(r, frequencies[n], 0, j), at_wall[j] * cos(0.23 * k), 1e-6);
      assert_close(rig_response(r, frequencies[n], 1, j),
                   -I * at_wall[j] * sin(0.59 * k) / AIR_IMPEDANCE, 1e-6);
    }
  }
}

static void a_piston_on_a_cylinder_sends_a_plane_wave(void **state) {
  rig *r = *state;
  thf_frame *frame = NULL;
  assert_done(r->error,
              thf_frame_cylinder(0.1, 0.5, AIR_SPEED, AIR_DENSITY, 1.4, &frame, r->error));
  rig_subdomain(r, "can", frame);
  rig_boundary(r, "can.out", THF_ANECHOIC, NULL);
  rig_source(r, "piston", rig_port(r, "can.in"), THF_VOLUME_FLUX);
  thf_site *site = NULL;
  assert_done(r->error, thf_site_point("can", 0.05, 0.02, 0.3, &site, r->error));
  rig_probe(r, "p", site, THF_PRESSURE);
  assert_close(rig_response(r, 600, 0, 0),
               AIR_IMPEDANCE / (PI * 0.01) * cexp(-0.3 * I * wavenumber(600)), 1e-6);
}

static void an_expansion_chamber_has_its_transmission_loss(void **state) {
  rig *r = *state;
  const double m = 9, length = 0.5;
  rig_duct(r, "inlet", 0.2, 1e-3);
  rig_duct(r, "chamber", length, m * 1e-3);
  rig_duct(r, "outlet", 0.3, 1e-3);
  rig_connect(r, "inlet.out", "chamber.in", NULL);
  rig_connect(r, "chamber.out", "outlet.in", NULL);
  rig_boundary(r, "outlet.out", THF_OPEN, NULL);
  for (int n = 1; n <= 16; n++) {
    double frequency = 86.75 * n, k = wavenumber(frequency);
    cplx passed = cexp(-0.5 * I * k) / (cos(k * length) + I * (m + 1 / m) / 2 * sin(k * length));
    thf_transfer *t = scatter(r, 2, (const char *[]){"inlet.in", "outlet.out"}, frequency);
    assert_close(entry(t, 1, 0), passed, 1e-6);
    assert_below(fabs(loss(t, 1, 0) - 10 * log10(1 + square((m - 1 / m) / 2 * sin(k * length)))),
                 1e-6);
    thf_transfer_destroy(t);
  }
}

/* The cut leaves out the duct that joins the port. */
static void one_port_gives_the_reflection_of_what_lies_behind_it(void **state) {
  rig *r = *state;
  thf_response *reflection = NULL;
  assert_done(r->error, thf_response_constant(0.5, 0.3, &reflection, r->error));
  rig_duct(r, "front", 0.4, 5e-3);
  rig_duct(r, "back", 0.7, 1e-3);
  rig_connect(r, "front.out", "back.in", NULL);
  rig_boundary(r, "back.out", THF_REFLECTION, reflection);
  const double frequencies[] = {300, AIR_SPEED / 0.8};
  for (int n = 0; n < COUNT_OF(frequencies); n++) {
    thf_transfer *t = scatter(r, 1, (const char *[]){"back.in"}, frequencies[n]);
    assert_close(entry(t, 0, 0), make_cplx(0.5, 0.3) * cexp(-1.4 * I * wavenumber(frequencies[n])),
                 1e-6);
    thf_transfer_destroy(t);
  }
}

static void a_lossless_junction_of_unlike_ducts_keeps_the_power(void **state) {
  rig *r = *state;
  thf_frame *hot = NULL;
  assert_done(r->error, thf_frame_duct(0.5, 4e-3, 700, 0.3, 1.3, &hot, r->error));
  rig_subdomain(r, "c", hot);
  rig_duct(r, "a", 0.3, 1e-3);
  rig_duct(r, "b", 0.8, 2e-3);
  rig_connect(r, "a.out", "b.in", NULL);
  rig_connect(r, "a.out", "c.in", NULL);
  thf_transfer *t = scatter(r, 3, (const char *[]){"a.in", "b.out", "c.out"}, 420);
  for (int j = 0; j < 3; j++) {
    double power = 0;
    for (int i = 0; i < 3; i++) {
      power += pow(10, -loss(t, i, j) / 10);
      assert_close(loss(t, i, j), loss(t, j, i), 1e-9);
    }
    assert_close(power, 1, 1e-9);
  }
  thf_transfer_destroy(t);
}

static void no_passive_network_reflects_more_than_it_gets(void **state) {
  rig *r = *state;
  for (int seed = 0; seed < 30; seed++) {
    rig_replace(r, random_passive_network((uint64_t)seed, CHAIN));
    thf_transfer *t = scatter(r, 1, (const char *[]){"d0.in"}, 20 + 37 * seed);
    assert_below(cabs(entry(t, 0, 0)), 1 + 1e-9);
    thf_transfer_destroy(t);
  }
}

static void bad_arguments_are_named(void **state) {
  rig *r = *state;
  thf_transfer *t = NULL;
  thf_error *e = r->error;
  const char *text = thf_error_message(e);
  double good = 100, zero = 0, value[2];
  rig_duct(r, "tube", 1, 1e-3);
  assert_refused(thf_forced_response(r->network, 1, &good, &t, e), THF_BAD_INPUT, text, "probe");
  assert_refused(thf_scattering(r->network, 1, (const char *[]){"tube.up"}, 1, &good, &t, e),
                 THF_BAD_INPUT, text, "up");
  const char *twice[] = {"tube.in", "tube.in"};
  assert_refused(thf_scattering(r->network, 2, twice, 1, &good, &t, e), THF_BAD_INPUT, text,
                 "twice");
  assert_refused(thf_scattering(r->network, 1, twice, 1, &zero, &t, e), THF_BAD_INPUT, text,
                 "frequency");
  t = scatter(r, 1, twice, good);
  assert_refused(thf_transfer_value(t, 0, 1, 0, value, e), THF_BAD_INPUT, text, "no entry");
  thf_transfer_destroy(t);
}

int main(void) {
  const struct CMUnitTest tests[] = {RIG_TEST(a_source_in_a_duct_gives_its_greens_function),
                                     RIG_TEST(a_piston_on_a_cylinder_sends_a_plane_wave),
                                     RIG_TEST(an_expansion_chamber_has_its_transmission_loss),
                                     RIG_TEST(one_port_gives_the_reflection_of_what_lies_behind_it),
                                     RIG_TEST(a_lossless_junction_of_unlike_ducts_keeps_the_power),
                                     RIG_TEST(no_passive_network_reflects_more_than_it_gets),
                                     RIG_TEST(bad_arguments_are_named)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
