/* Every kind of response: its values, slope, poles and state space, and the modes of a table. */
#include "api/response_handle.h"
#include "base/linalg/dense.h"
#include "support/check.h"
#include "support/dispersion.h"
#include "support/ducts.h"

#define C AIR_SPEED
#define AREA 0.01
enum { ROWS = 60, KINDS = 14 };
static const double PORT[] = {C, 1.4, AREA};

/* The last response made. MAKE(r, name, ...) calls thf_response_name and gives its result. */
static thf_response *made;
#define MAKE(r, name, ...)                                                                         \
  (assert_done((r)->error, thf_response_##name(__VA_ARGS__, &made, (r)->error)), made)

static cplx value_of(const thf_response *response, cplx s) {
  cplx value = 0;
  assert_int_equal(thf_response_value(response, PORT, (double *)&s, (double *)&value, NULL),
                   THF_OK);
  return value;
}

/* Destroys the response. */
static void assert_value(thf_response *response, cplx s, cplx expected, double tolerance) {
  assert_close(value_of(response, s), expected, tolerance);
  thf_response_destroy(response);
}

static int32_t lagging(void *context, const double s[2], double value[2]) {
  cplx z = make_cplx(s[0], s[1]);
  *(cplx *)value = cexp(-0.002 * z) + 0.3 * cexp(-0.005 * z);
  return context != NULL;
}

/* 1e9 / (s + 1000)^3, in companion form. */
static thf_response *triple_pole(rig *r) {
  return MAKE(r, state_space, 3, (double[]){0, 0, -1e9, 1, 0, -3e6, 0, 1, -3e3},
              (double[]){0, 0, 1}, (double[]){1e9, 0, 0}, 0.5);
}

static void formulas_hold_off_the_axis(void **state) {
  rig *r = *state;
  for (int k = -2; k <= 2; k++) {
    cplx s = make_cplx(1500 * k, 700 + 400 * k * k);
    assert_value(MAKE(r, constant, 2, -3), s, 2 - 3 * I, 0);
    assert_value(MAKE(r, n_tau, 2, 0.003, 150), s, 2 * cexp(-0.003 * s) / (1 + s / (300 * PI)),
                 1e-14);
    assert_value(
        MAKE(r, delays, 2, (double[]){1, -2}, (double[]){0.001, 0.004}, (double[]){0, 1e-3}), s,
        cexp(-0.001 * s) - 2 * cexp(-0.004 * s + 5e-7 * s * s), 1e-13);
    assert_value(MAKE(r, pbf, 0.5, 1, (double[]){30, -200, 900}, 1, (double[]){70, -50}), s,
                 0.5 + 60 * s / (s * s + 400 * s + 81e4) + 70 / (s + 50), 1e-14);
    assert_value(triple_pole(r), s, 0.5 + 1e9 / cpow(s + 1000, 3), 1e-12);
    assert_value(MAKE(r, callback, lagging, NULL), s, cexp(-0.002 * s) + 0.3 * cexp(-0.005 * s),
                 1e-14);
    assert_value(MAKE(r, end_correction, 0.02), s, 0.02 * s / C, 1e-14);
  }
}

/* From Howe's formula in SciPy's Bessel functions: a = 3 mm, d = 35 mm, h = 1.5 mm, U = 10 m/s. */
static void howes_plate_matches_an_independent_evaluation(void **state) {
  rig *r = *state;
  const cplx table[][2] = {{3000 * I, 2.2252172713467178 + 2.0938296371975316 * I},
                           {500 + 6000 * I, 2.4793249312949763 + 4.462174050902139 * I},
                           {-800 + 900 * I, 1.8645302242726944 + 0.42292099534805616 * I},
                           {-2000 + 20000 * I, 0.4141153506023554 + 15.430499504237188 * I},
                           {100 + 70000 * I, 2.0398306905602435 + 54.27305266355881 * I},
                           {300 + 50 * I, 2.6678560333152226 + 0.030380753372044877 * I}};
  for (int i = 0; i < COUNT_OF(table); i++) {
    assert_value(MAKE(r, liner, THF_HOWE, 3e-3, 0.035, 1.5e-3, 10), table[i][0], table[i][1],
                 1e-12);
    assert_value(MAKE(r, liner, THF_HOWE, 3e-3, 0.035, 1.5e-3, 10), conj(table[i][0]),
                 conj(table[i][1]), 1e-12);
  }
}

static void plates_have_their_limits(void **state) {
  rig *r = *state;
  const double a = 3e-3, d = 0.035, h = 1.5e-3, u = 10, porosity = PI * a * a / (d * d);
  cplx s = make_cplx(-300, 2000);
  cplx rayleigh = s * (PI * a / 2 + h) / (porosity * C);
  assert_value(MAKE(r, liner, THF_HOWE, a, d, h, 0), s, rayleigh, 1e-14);
  assert_value(MAKE(r, liner, THF_HOWE, a, d, h, 1e-5), s, rayleigh, 1e-5);
  assert_value(MAKE(r, liner, THF_HOWE, a, d, h, u), 0, 2 * u / (porosity * C), 1e-14);
  cplx conductivity = PI * a * a / (2 * u) * s - (2 * a / 3 + PI * h / 4) * square(a / u) * s * s;
  assert_value(MAKE(r, liner, THF_HOWE_QUADRATIC, a, d, h, u), s, s * d * d / (C * conductivity),
               1e-14);
  thf_response *full = MAKE(r, liner, THF_HOWE, a, d, h, u);
  assert_value(MAKE(r, liner, THF_HOWE_QUADRATIC, a, d, h, u), I, value_of(full, I), 1e-6);
  thf_response_destroy(full);
}

static cplx impedance_of(cplx reflection) { return (1 + reflection) / (1 - reflection); }

static void nozzles_and_open_ends_reflect_as_the_textbooks_say(void **state) {
  rig *r = *state;
  const double m = 0.2, ka = 1e-3, radius = sqrt(AREA / PI);
  assert_value(MAKE(r, choked, THF_CHOKED_OUTLET, m), I,
               impedance_of((1 - 0.2 * m) / (1 + 0.2 * m)), 1e-13);
  assert_value(MAKE(r, choked, THF_CHOKED_INLET, m), I,
               impedance_of((1 - 1.4 * m + 0.4 * m * m) / (1 + 1.4 * m + 0.4 * m * m)), 1e-13);
  for (int end = THF_UNFLANGED; end <= THF_FLANGED; end++) {
    cplx z = value_of(MAKE(r, radiation, end, 0), I * ka * C / radius);
    thf_response_destroy(made);
    assert_close(creal(z), ka * ka / (end == THF_FLANGED ? 2 : 4), 1e-5);
    assert_close(cimag(z), ka * (end == THF_FLANGED ? 0.8216 : 0.6133), 1e-5);
  }
  /* Levine and Schwinger's integrals at ka = 0.5. */
  cplx z = value_of(MAKE(r, radiation, THF_UNFLANGED, 0.05), I * 0.5 * C / 0.05);
  thf_response_destroy(made);
  assert_close((z - 1) / (z + 1), -0.748936 + 0.492648 * I, 0.01);
  double helmholtz = C * sqrt(1e-4 / (2e-3 * 0.03));
  assert_value(MAKE(r, resonator, 2e-3, 1e-4, 0.03, 0.02), I * helmholtz, 0.02 * AREA / 1e-4,
               1e-12);
}

/* n e^{-s tau}, as gain and wrapped phase up to 500 Hz, with noise spread evenly within +-noise. */
static thf_response *n_tau_table(rig *r, double tau, double noise, uint64_t seed,
                                 int32_t constraint) {
  double hz[ROWS], gain[ROWS], phase[ROWS];
  for (int i = 0; i < ROWS; i++) {
    hz[i] = 500.0 * i / (ROWS - 1);
    gain[i] = 1 + noise * (2 * random_uniform(&seed) - 1);
    phase[i] = remainder(noise * (2 * random_uniform(&seed) - 1) - TWO_PI * hz[i] * tau, TWO_PI);
  }
  return MAKE(r, table, THF_GAIN_PHASE, ROWS, hz, gain, ROWS, hz, phase, constraint, 0);
}

static thf_response *example(rig *r, int kind) {
  switch (kind) {
  case 0: return MAKE(r, constant, 2, 0);
  case 1: return MAKE(r, n_tau, 2, 0.003, 150);
  case 2:
    return MAKE(r, delays, 2, (double[]){1, -2}, (double[]){0.002, 0.004}, (double[]){0, 3e-4});
  case 3: return MAKE(r, pbf, 0.5, 1, (double[]){30, -200, 900}, 1, (double[]){70, -50});
  case 4: return triple_pole(r);
  case 5: return MAKE(r, callback, lagging, NULL);
  case 6: return n_tau_table(r, 0.003, 0, 0, THF_FIT_STABLE);
  case 7: return MAKE(r, end_correction, 0.02);
  case 8: return MAKE(r, choked, THF_CHOKED_INLET, 0.1);
  case 9: return MAKE(r, radiation, THF_FLANGED, 0.1);
  case 10: return MAKE(r, resonator, 2e-3, 1e-4, 0.03, 0.02);
  case 11: return MAKE(r, liner, THF_HOWE, 3e-3, 0.035, 1.5e-3, 10);
  case 12: return MAKE(r, liner, THF_HOWE, 3e-3, 0.035, 0, 0.4);
  default: return MAKE(r, liner, THF_HOWE_QUADRATIC, 1e-3, 0.01, 1e-3, 30);
  }
}

/* With every parameter changed in place, as a sample changes them. */
static law varied_law(const thf_response *response) {
  law l;
  assert_int_equal(law_at_port(response, PORT, &l, NULL), 0);
  for (int i = 0; i < l.response->parameter_count; i++) {
    l.parameter[i] *= 1.1;
    if (strcmp(l.response->parameter_names[i], "tau") == 0) l.parameter[i] += 5e-4;
  }
  return l;
}

static cplx central_difference(const law *l, cplx s, cplx step) {
  cplx unused;
  return (law_value(l, s + step, &unused) - law_value(l, s - step, &unused)) / (2 * step);
}

static void assert_slope(const law *l, cplx s) {
  cplx slope, value = law_value(l, s, &slope);
  cplx difference = (4 * central_difference(l, s, 0.1 * I) - central_difference(l, s, 0.2 * I)) / 3;
  assert_below(cabs(slope - difference), 1e-6 * (cabs(slope) + cabs(value / s)));
}

static void slopes_match_differences(void **state) {
  uint64_t seed = 2;
  for (int kind = 0; kind <= KINDS; kind++) {
    thf_response *response =
        kind < KINDS ? example(*state, kind) : n_tau_table(*state, -0.001, 0, 0, THF_FIT_TWO_SIDED);
    law l = varied_law(response);
    for (int i = 0; i < 200; i++) {
      double growth = 3000 * random_uniform(&seed) - 1500;
      assert_slope(&l, make_cplx(growth, 30 + 3000 * random_uniform(&seed)));
    }
    thf_response_destroy(response);
  }
}

/* The eigensolver counts on F times its denominator having no pole, and so no contour integral. */
static void denominators_cancel_every_pole(void **state) {
  const cplx centre = make_cplx(-500, 2600);
  for (int kind = 0; kind < KINDS; kind++) {
    thf_response *response = example(*state, kind);
    law l = varied_law(response);
    cplx integral = 0, slope;
    double size = 0;
    for (int i = 0; i < 4000; i++) {
      cplx arm = 2500 * cexp(I * TWO_PI * i / 4000), s = centre + arm;
      cplx part = arm * law_value(&l, s, &slope) *
                  cexp(law_log_denominator(&l, s) - law_log_denominator(&l, centre));
      integral += part;
      size += cabs(part);
    }
    assert_below(cabs(integral), 1e-9 * size);
    thf_response_destroy(response);
  }
}

static cplx realised_value(const realisation *r, cplx s) {
  int n = r->order;
  cplx *matrix = NEW(cplx, at(0, n + 1, n));
  assert_that(matrix);
  cplx *x = matrix + at(0, n, n), sum = r->d + s * r->mass;
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) matrix[at(i, j, n)] = (i == j ? s : 0) - r->a[at(i, j, n)];
    x[j] = r->b[j];
  }
  if (n > 0) assert_int_equal(dense_complex_solve(n, 1, matrix, x, NULL), 0);
  for (int i = 0; i < n; i++) sum += r->c[i] * x[i];
  free(matrix);
  return sum;
}

static void assert_realised(const law *l, bool as_pbf, double allowed) {
  bool passive = l->response->needs_port;
  realisation_request request = {.high = 3000,
                                 .tolerance = 1e-6,
                                 .passivity = passive ? PASSIVITY_IMPEDANCE : PASSIVITY_NONE,
                                 .as_pbf = as_pbf};
  realisation r;
  fault f;
  assert_ok(l->response->ops->realise(l, &request, &r, &f), f.message);
  assert_below(r.error, allowed);
  double worst = 0, peak = 0;
  for (int i = 0; i <= 100; i++) {
    cplx s = make_cplx(0, 0.01 + 29.99 * i), slope, exact = law_value(l, s, &slope);
    worst = fmax(worst, cabs(realised_value(&r, s) - exact));
    peak = fmax(peak, cabs(exact));
  }
  assert_below(worst / peak, 1.3 * r.error + 1e-10);
  for (int i = -600; passive && i <= 1600; i++)
    assert_below(-creal(realised_value(&r, I * pow(10, i / 200.0))), 1e-10);
  assert_that(r.mass >= 0);
  realisation_free(&r);
}

static void state_spaces_match_and_impedances_stay_passive(void **state) {
  for (int kind = 0; kind < KINDS; kind++) {
    thf_response *response = example(*state, kind);
    law l = varied_law(response);
    assert_realised(&l, false, kind < 12 ? 1e-6 : 1e-4);
    if (kind == 1) assert_realised(&l, true, 1e-6);
    thf_response_destroy(response);
  }
}

static void a_fit_is_rescaled_and_rebuilt_from_its_coefficients(void **state) {
  rig *r = *state;
  thf_response *delay = MAKE(r, n_tau, 1, 0.004, 0), *fit = MAKE(r, fit, delay, NULL, 600, 1e-7);
  thf_response *longer = MAKE(r, rescale, fit, 1.5);
  double band[2], errors[2], constant, terms[3 * ROWS], real_terms[2 * ROWS];
  int32_t count, real_count;
  assert_done(r->error,
              thf_response_fit_report(longer, band, errors, &count, &real_count, r->error));
  assert_close(band[1], 400, 1e-14);
  assert_that(errors[0] <= errors[1] && errors[1] <= 1e-7 && count + real_count <= ROWS);
  assert_done(r->error, thf_response_coefficients(longer, &constant, terms, real_terms, r->error));
  assert_value(MAKE(r, pbf, constant, count, terms, real_count, real_terms), 2500 * I,
               cexp(-15 * I), 1e-7);
  thf_response_destroy(delay);
  thf_response_destroy(fit);
  thf_response_destroy(longer);
}

/* A Rijke tube in the default window of growth rates. It takes the response. */
static thf_modes *rijke_modes(thf_response *ftf) {
  void *state = NULL;
  assert_int_equal(rig_setup(&state), 0);
  rig *r = state;
  thf_modes *modes = NULL;
  thf_site *at = rig_point(r, "tube", 0.27);
  rig_duct(r, "tube", 1, AREA);
  rig_boundary(r, "tube.out", THF_REFLECTION, MAKE(r, constant, -0.9, 0));
  assert_done(r->error,
              thf_add_pbf_flame(r->network, "flame", at, at, THF_VELOCITY, ftf, 1500, 1, r->error));
  assert_done(r->error, thf_eigensolve(r->network, 10, 480, 0, 0, &modes, r->error));
  assert_that(thf_modes_complete(modes));
  thf_site_destroy(at);
  thf_response_destroy(ftf);
  rig_teardown(&state);
  return modes;
}

/* Every mode of `these` above -100 1/s is one of `those`. Returns how many are unstable. */
static int assert_among(const thf_modes *these, const thf_modes *those, double tolerance) {
  int unstable = 0;
  for (int i = 0; i < thf_modes_count(these); i++) {
    cplx s = eigenvalue_of(these, i);
    double nearest = INFINITY;
    for (int k = 0; k < thf_modes_count(those); k++)
      nearest = fmin(nearest, cabs(eigenvalue_of(those, k) / s - 1));
    if (creal(s) > -100) assert_below(nearest, tolerance);
    unstable += creal(s) > 0;
  }
  return unstable;
}

static void a_table_gives_the_modes_of_its_flame_and_no_others(void **state) {
  rig *r = *state;
  int unstable = 0;
  for (int trial = 0; trial < 12; trial++) {
    double tau = 0.001 + 0.0007 * trial, noise = trial % 2 ? 0.08 : 0;
    thf_modes *exact = rijke_modes(MAKE(r, n_tau, 1, tau, 0));
    thf_modes *fitted = rijke_modes(n_tau_table(r, tau, noise, (uint64_t)trial, THF_FIT_STABLE));
    unstable += assert_among(exact, fitted, noise > 0 ? 0.02 : 1e-7);
    assert_among(fitted, exact, noise > 0 ? 0.02 : 1e-7);
    thf_modes_destroy(exact);
    thf_modes_destroy(fitted);
  }
  assert_that(unstable >= 6);
}

/* Half of a closed tube of 1 m is a table, so its modes stay at multiples of c / 2. */
static void a_tabulated_two_port_stands_for_its_duct(void **state) {
  rig *r = *state;
  double hz[ROWS], cosine[ROWS], sine[ROWS], zero[ROWS] = {0};
  for (int i = 0; i < ROWS; i++) {
    hz[i] = 10.0 * (i + 1);
    cosine[i] = cos(PI * hz[i] / C);
    sine[i] = -sin(PI * hz[i] / C);
  }
  thf_response *diagonal =
      MAKE(r, table, THF_REAL_IMAG, ROWS, hz, cosine, ROWS, hz, zero, THF_FIT_TWO_SIDED, 0);
  thf_response *across =
      MAKE(r, table, THF_REAL_IMAG, ROWS, hz, zero, ROWS, hz, sine, THF_FIT_TWO_SIDED, 0);
  rig_duct(r, "a", 0.2, AREA);
  rig_duct(r, "b", 0.3, AREA);
  assert_done(r->error, thf_add_two_port(r->network, "box", "a.out", "b.in", diagonal, across,
                                         across, diagonal, r->error));
  thf_response_destroy(diagonal);
  thf_response_destroy(across);
  assert_int_equal(thf_modes_count(rig_solve(r, 20, 590, -200, 200)), 3);
  for (int m = 0; m < 3; m++) assert_close(eigenvalue_of(r->modes, m), I * PI * C * (m + 1), 1e-7);
}

#define REFUSED(words, name, ...)                                                                  \
  assert_refused(thf_response_##name(__VA_ARGS__, &untouched, e), THF_BAD_INPUT,                   \
                 thf_error_message(e), words)

static void bad_formulas_are_refused_by_name(void **state) {
  thf_error *e = ((rig *)*state)->error;
  thf_response *untouched = NULL;
  const double one[] = {1}, minus[] = {-1};
  REFUSED("value.imag", constant, 1, NAN);
  REFUSED("tau", n_tau, 1, -1e-3, 0);
  REFUSED("cutoff", n_tau, 1, 1e-3, -5);
  REFUSED("count", delays, 0, one, one, NULL);
  REFUSED("spread", delays, 1, one, one, minus);
  REFUSED("unstable", state_space, 1, one, one, one, 0);
  REFUSED("order", state_space, 257, one, one, one, 0);
  REFUSED("function", callback, NULL, NULL);
  REFUSED("not stable", pbf, 0, 1, (double[]){1, 0, 5}, 0, NULL);
  REFUSED("out of range", pbf, 0, 1, (double[]){1, -1, 1e200}, 0, NULL);
  REFUSED("model", liner, 2, 1e-3, 1e-2, 0, 5);
  REFUSED("no plate", liner, THF_HOWE, 1e-2, 1e-2, 0, 5);
  REFUSED("bias_speed", liner, THF_HOWE_QUADRATIC, 1e-3, 1e-2, 0, 0);
  REFUSED("length", end_correction, -1);
  REFUSED("mach", choked, THF_CHOKED_INLET, 1);
  REFUSED("radius", radiation, THF_FLANGED, INFINITY);
  REFUSED("volume", resonator, 0, 1e-4, 0.01, 0);
  assert_null(untouched);
}

static void bad_tables_and_fits_are_refused_by_name(void **state) {
  rig *r = *state;
  thf_error *e = r->error;
  thf_response *untouched = NULL;
  const double hz[] = {10, 20}, ones[] = {1, 1};
  REFUSED("rows", table, THF_GAIN_PHASE, 1, hz, ones, 2, hz, ones, THF_FIT_STABLE, 0);
  REFUSED("second", table, THF_GAIN_PHASE, 2, hz, ones, 2, hz, (double[]){0, NAN}, THF_FIT_STABLE,
          0);
  REFUSED("one frequency", table, THF_REAL_IMAG, 2, ones, ones, 2, hz, ones, THF_FIT_STABLE, 0);
  REFUSED("no band", table, THF_REAL_IMAG, 2, hz, ones, 2, (double[]){30, 40}, ones, THF_FIT_STABLE,
          0);
  REFUSED("decibels", table, THF_GAIN_PHASE, 2, hz, (double[]){3, -6}, 2, hz, ones, THF_FIT_STABLE,
          0);
  REFUSED("constraint", table, THF_GAIN_PHASE, 2, hz, ones, 2, hz, ones, 4, 0);
  REFUSED("tolerance", table, THF_GAIN_PHASE, 2, hz, ones, 2, hz, ones, THF_FIT_STABLE, -1);
  REFUSED("needs a port", fit, MAKE(r, end_correction, 0.1), NULL, 100, 0);
  REFUSED("frequency_high", fit, made, PORT, 0, 0);
  REFUSED("not a fit", rescale, made, 2);
  thf_response_destroy(made);
  REFUSED("out of range", rescale, n_tau_table(r, -0.001, 0, 0, THF_FIT_TWO_SIDED), 1e-200);
  assert_refused(thf_response_coefficients(made, NULL, NULL, NULL, e), THF_UNSUPPORTED,
                 thf_error_message(e), "two-sided");
  thf_response_destroy(made);
  assert_refused(thf_response_fit(MAKE(r, callback, lagging, r), NULL, 100, 0, &untouched, e),
                 THF_FAILED, thf_error_message(e), "no finite value");
  thf_response_destroy(made);
  assert_null(untouched);
}

int main(void) {
  const struct CMUnitTest tests[] = {RIG_TEST(formulas_hold_off_the_axis),
                                     RIG_TEST(howes_plate_matches_an_independent_evaluation),
                                     RIG_TEST(plates_have_their_limits),
                                     RIG_TEST(nozzles_and_open_ends_reflect_as_the_textbooks_say),
                                     RIG_TEST(slopes_match_differences),
                                     RIG_TEST(denominators_cancel_every_pole),
                                     RIG_TEST(state_spaces_match_and_impedances_stay_passive),
                                     RIG_TEST(a_fit_is_rescaled_and_rebuilt_from_its_coefficients),
                                     RIG_TEST(a_table_gives_the_modes_of_its_flame_and_no_others),
                                     RIG_TEST(a_tabulated_two_port_stands_for_its_duct),
                                     RIG_TEST(bad_formulas_are_refused_by_name),
                                     RIG_TEST(bad_tables_and_fits_are_refused_by_name)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
