/* The pbf module alone. Each fit is judged on a grid of its own, against the true function. */
#include "responses/pbf/fit.h"
#include "support/check.h"

enum { CHECKS = 1999, MOST_ROWS = 4000 };
static const double TOP = 3000; /* rad/s */

typedef cplx (*formula)(const double *p, cplx s);

typedef struct truth {
  formula formula;
  double p[3];
} truth;

static cplx delay(const double *p, cplx s) { return p[0] * cexp(-s * p[1]); }
static cplx echo(const double *p, cplx s) { return cexp(-s * p[0]) + p[1] * cexp(-s * p[2]); }
static cplx lag(const double *p, cplx s) { return cexp(-s * p[0]) / (1 + s / p[1]); }
static cplx constant(const double *p, cplx s) { return make_cplx(p[0], p[1]) + 0 * s; }
static cplx resonator(const double *p, cplx s) { return p[0] + s * p[1] + p[2] / s; }
static cplx closed_tube(const double *p, cplx s) { return p[0] + 1 / ctanh(s * p[1] + p[2]); }
static cplx duct_entry(const double *p, cplx s) { return ccosh(s * p[0]); }
static cplx lowpass(const double *p, cplx s) {
  return cexp(-s * p[0]) / (1 + s / p[1] * (2 * p[2] + s / p[1]));
}

static cplx lossy(const double *p, cplx s) { return cexp(-s * p[0] - p[1] * csqrt(s / TOP)); }

static cplx true_value(const void *context, cplx s) {
  const truth *t = context;
  return t->formula(t->p, s);
}

/* The largest error along Re s = growth, relative to the largest |F| there. */
static double true_error(const pbf_fit *fit, const truth *t, double growth) {
  double worst = 0, peak = 0;
  for (int i = 0; i <= CHECKS; i++) {
    cplx s = make_cplx(growth, fit->low + (fit->high - fit->low) * i / CHECKS), slope;
    cplx exact = t->formula(t->p, s);
    cplx fitted = pbf_value(&fit->model, s, &slope) * cexp(s * fit->advance);
    assert_that(cplx_finite(fitted));
    worst = fmax(worst, cabs(fitted - exact));
    peak = fmax(peak, cabs(exact));
  }
  return worst / peak;
}

static double scanned_excess(const pbf *model, pbf_bound bound) {
  double worst =
      fmax(pbf_excess(bound, model->constant), pbf_excess(bound, pbf_at_frequency(model, 0)));
  for (int i = -5000; i <= 5000; i++)
    worst = fmax(worst, pbf_excess(bound, pbf_at_frequency(model, TOP * pow(10, i / 1000.0))));
  return worst;
}

static double largest_gain(const pbf *model) { return 1 + scanned_excess(model, PBF_BOUNDED_REAL); }

static void assert_sound(const pbf *model, pbf_bound bound) {
  for (int k = 0; k < model->count; k++) assert_that(model->term[k].c < 0);
  if (bound != PBF_STABLE) assert_below(scanned_excess(model, bound), 1e-9);
}

/* Every fit of a function is stable, keeps its bound, and tells its error to a quarter. */
static pbf_fit fit_function(const truth *t, double low, pbf_bound bound, double tolerance) {
  pbf_fit fit;
  fault f;
  assert_ok(pbf_fit_function(&(pbf_function){true_value, t, low, .high = TOP}, bound, tolerance,
                             &fit, &f),
            f.message);
  assert_sound(&fit.model, bound);
  assert_below(fabs(true_error(&fit, t, 0) - fit.largest), 0.25 * fit.largest + 1e-11);
  return fit;
}

static void delays_meet_their_tolerance_and_keep_their_gain(void **state) {
  (void)state;
  const double phases[] = {0.01, 0.1, 1, 2.1, 7, 30, 100, 250}, tolerances[] = {1e-3, 1e-6, 1e-8};
  for (int i = 0; i < COUNT_OF(phases); i++)
    for (int k = 0; k < COUNT_OF(tolerances); k++) {
      pbf_fit fit =
          fit_function(&(truth){delay, {1, phases[i] / TOP}}, 0, PBF_STABLE, tolerances[k]);
      assert_below(fit.largest, tolerances[k]);
      assert_below(largest_gain(&fit.model), 1.1);
      assert_below(fit.model.count, 16 + 0.65 * phases[i]);
      pbf_fit_free(&fit);
    }
}

static void echoes_and_slow_tails_are_found(void **state) {
  (void)state;
  const truth cases[] = {{echo, {0, 0.5, 0.015}}, {echo, {0.002, 1e-3, 0.03}}, {lag, {0.008, 15}}};
  for (const truth *t = cases; t < cases + COUNT_OF(cases); t++) {
    pbf_fit fit = fit_function(t, 0, PBF_STABLE, 1e-6);
    assert_below(fit.largest, 1e-6);
    pbf_fit_free(&fit);
  }
}

static void what_is_not_causal_gets_a_bounded_fit_and_a_true_error(void **state) {
  (void)state;
  const truth cases[] = {{echo, {-1e-4, 0.5, 0.005}}, {duct_entry, {3e-4}}};
  for (const truth *t = cases; t < cases + COUNT_OF(cases); t++) {
    pbf_fit fit = fit_function(t, 0, PBF_STABLE, 1e-6);
    assert_below(largest_gain(&fit.model), 2 * (t == cases ? 1.5 : 1));
    pbf_fit_free(&fit);
  }
}

static void a_fit_rescales_to_another_delay(void **state) {
  (void)state;
  pbf_fit fit = fit_function(&(truth){delay, {1, 0.004}}, 0, PBF_STABLE, 1e-7);
  pbf_rescale(&fit.model, 2.5);
  fit.high /= 2.5;
  assert_below(true_error(&fit, &(truth){delay, {1, 0.01}}, 0), 1e-7);
  pbf_fit_free(&fit);
}

static void complex_constants_are_passive_and_good_on_a_narrow_band(void **state) {
  (void)state;
  const double lows[] = {0.05, 0.7, 0.9}, allowed[] = {0.6, 3e-3, 1e-5};
  const truth cases[] = {{constant, {1, 1}}, {constant, {1, -1}}, {constant, {0.4, 0.3}}};
  for (int k = 0; k < COUNT_OF(cases); k++)
    for (int i = 0; i < COUNT_OF(lows); i++) {
      pbf_bound bound = k < 2 ? PBF_POSITIVE_REAL : PBF_BOUNDED_REAL;
      pbf_fit fit = fit_function(&cases[k], lows[i] * TOP, bound, 1e-6);
      assert_below(fit.largest, allowed[i]);
      pbf_fit_free(&fit);
    }
}

/* The third pin is out of reach: Re s > 0 allows |Im Z| / Re Z up to Im s / Re s only. */
static void a_poor_fit_meets_the_pins_that_passivity_allows(void **state) {
  (void)state;
  const cplx pins[] = {make_cplx(-300, 2000), make_cplx(40, 500), make_cplx(2000, 100),
                       make_cplx(0, 1200)};
  const truth cases[] = {{constant, {1, 1}}, {constant, {-0.6, -0.3}}};
  for (int k = 0; k < COUNT_OF(cases); k++) {
    pbf_bound bound = k ? PBF_BOUNDED_REAL : PBF_POSITIVE_REAL;
    pbf_function function = {true_value, &cases[k], TOP / 20, TOP, COUNT_OF(pins), pins, 1e-3};
    pbf_fit fit;
    fault f;
    assert_ok(pbf_fit_function(&function, bound, 1e-6, &fit, &f), f.message);
    assert_sound(&fit.model, bound);
    assert_close(fit.largest, true_error(&fit, &cases[k], 0), 0.25);
    for (int i = 0; i < COUNT_OF(pins); i++) {
      cplx slope, value = pbf_value(&fit.model, pins[i], &slope);
      if (i != 2) assert_close(value, true_value(&cases[k], pins[i]), 1e-4);
    }
    pbf_fit_free(&fit);
  }
}

/* A dip 1e-3 wide at 1e4, which no grid would meet. */
static void the_worst_breach_cannot_hide(void **state) {
  (void)state;
  pbf model = {1, 2, (pbf_term[]){{-1.5e-3, -1e-3, 1e4}, {1e-6, -1, 0}}};
  double excess, omega;
  fault f;
  assert_ok(pbf_worst_excess(&model, PBF_POSITIVE_REAL, &excess, &omega, &f), f.message);
  assert_close(excess, 0.5, 1e-6);
  assert_close(omega, 1e4, 1e-9);
  model.term[0].a *= -1;
  assert_ok(pbf_worst_excess(&model, PBF_BOUNDED_REAL, &excess, &omega, &f), f.message);
  assert_close(excess, 1.5, 1e-6);
}

typedef struct measurement {
  truth truth;
  int rows[2];
  double low[2], noise;
  bool cartesian, two_sided;
  pbf_bound bound;
  uint64_t seed;
  double tolerance;
} measurement;

static double gaussian(uint64_t *seed) {
  double radius = sqrt(-2 * log(1 - random_uniform(seed)));
  return radius * cos(TWO_PI * random_uniform(seed));
}

/* The phase is wrapped. */
static int measure_and_fit(measurement m, pbf_fit *fit, fault *f) {
  static double omega[2][MOST_ROWS], value[2][MOST_ROWS];
  for (int k = 0; k < 2; k++)
    for (int i = 0; i < m.rows[k]; i++) {
      omega[k][i] = m.low[k] + (TOP - m.low[k]) * i / (m.rows[k] - 1);
      double real = gaussian(&m.seed), imag = gaussian(&m.seed);
      cplx z = true_value(&m.truth, I * omega[k][i]) * (1 + m.noise * make_cplx(real, imag));
      value[k][i] = m.cartesian ? (k ? cimag(z) : creal(z)) : (k ? carg(z) : cabs(z));
    }
  pbf_table table = {
      !m.cartesian, m.two_sided, {m.rows[0], omega[0], value[0]}, {m.rows[1], omega[1], value[1]}};
  return pbf_fit_table(&table, m.bound, m.tolerance, fit, f);
}

static pbf_fit fit_table(measurement m) {
  pbf_fit fit;
  fault f;
  assert_ok(measure_and_fit(m, &fit, &f), f.message);
  assert_sound(&fit.model, m.bound);
  return fit;
}

static void assert_table_fit(measurement m, double on_the_axis, double off_it) {
  pbf_fit fit = fit_table(m);
  assert_below(true_error(&fit, &m.truth, 0), on_the_axis);
  assert_below(true_error(&fit, &m.truth, 100), off_it);
  assert_below(true_error(&fit, &m.truth, -100), off_it);
  pbf_fit_free(&fit);
}

static void clean_tables_hold_off_the_axis(void **state) {
  (void)state;
  const truth n_tau = {delay, {1.5, 0.003}};
  const measurement cases[] = {{n_tau, .rows = {14, 14}},
                               {n_tau, {60, 60}, .cartesian = true},
                               {n_tau, {36, 31}, .low = {20, -4}},
                               {n_tau, {40, 40}, .low = {1500, 1500}},
                               {n_tau, .rows = {MOST_ROWS, MOST_ROWS}},
                               {{delay, {1, 2e-4}}, .rows = {30, 30}},
                               {{echo, {0, 0.5, 0.009}}, .rows = {80, 80}}};
  for (int i = 0; i < COUNT_OF(cases); i++) assert_table_fit(cases[i], 2e-7, 1e-6);
  /* Off the axis, the relative error of a delay grows as e^{|growth| tau} or more. */
  assert_table_fit((measurement){{delay, {1, 0.02}}, .rows = {120, 120}}, 2e-7, 1e-5);
  assert_table_fit((measurement){{lowpass, {0, 1000, 0.45}}, .rows = {51, 72}}, 1e-5, 1e-3);
}

static void a_few_rows_are_joined_by_straight_lines(void **state) {
  (void)state;
  for (int rows = 2; rows < 10; rows++)
    assert_table_fit((measurement){{delay, {1, 8e-4}}, .rows = {rows, rows}}, 0.03, 0.04);
}

static void noise_is_reported_but_not_followed(void **state) {
  (void)state;
  uint64_t seed = 1;
  for (int trial = 0; trial < 40; trial++) {
    double tau = 0.001 + 0.007 * random_uniform(&seed), corner = 600 + 1500 * random_uniform(&seed);
    truth shapes[] = {{delay, {1, tau}}, {lag, {tau, corner}}, {lowpass, {tau, corner, 0.6}}};
    measurement m = {shapes[trial % 3],
                     {40 + 2 * trial, 120 - trial},
                     .noise = trial % 2 ? 0.05 : 0.005,
                     .seed = (uint64_t)trial};
    pbf_fit fit = fit_table(m);
    assert_close(fit.rms, sqrt(2) * m.noise, 0.35);
    assert_below(true_error(&fit, &m.truth, 0), 2.5 * m.noise);
    assert_below(true_error(&fit, &m.truth, -100), 5 * m.noise);
    assert_below(250, pbf_depth(&fit.model, m.bound, fit.low, fit.high));
    assert_below(largest_gain(&fit.model), 2);
    pbf_fit_free(&fit);
  }
}

static void passive_tables_stay_passive(void **state) {
  (void)state;
  const measurement cases[] = {
      {{resonator, {0.2, 1 / 1500.0, 1000}},
       {60, 60},
       {150, 150},
       .cartesian = true,
       .bound = PBF_POSITIVE_REAL},
      {{closed_tube, {0.1, 0.0015, 0.1}}, {100, 100}, {150, 150}, .bound = PBF_POSITIVE_REAL},
      {{delay, {-1, 0.002}}, {40, 40}, {150, 150}, .bound = PBF_BOUNDED_REAL},
      {{constant, {1, 0}}, {20, 20}, .bound = PBF_BOUNDED_REAL}};
  for (int i = 0; i < 2 * COUNT_OF(cases); i++) {
    measurement m = cases[i / 2];
    m.noise = i % 2 ? 0.02 : 0;
    pbf_fit fit = fit_table(m);
    assert_below(true_error(&fit, &m.truth, 0), 2e-4 + 2.5 * m.noise);
    pbf_fit_free(&fit);
  }
}

static void a_two_sided_table_may_anticipate(void **state) {
  (void)state;
  for (int k = 1; k <= 9; k *= 3)
    assert_table_fit(
        (measurement){{duct_entry, {3e-4 * k}}, {60, 60}, .cartesian = true, .two_sided = true},
        1e-7, 1e-6);
}

static void lossy_delays_and_slow_tails_reach_a_millionth(void **state) {
  (void)state;
  const measurement cases[] = {{{lossy, {0.042, 4.2}}, {100, 100}, {30, 30}, .cartesian = true},
                               {{lossy, {0.01, 8}}, {601, 601}, .cartesian = true},
                               {{lag, {0.021, 45}}, {200, 200}, {15, 15}, .cartesian = true},
                               {{lowpass, {0.006, 900, 0.3}}, .rows = {80, 80}}};
  for (int i = 0; i < COUNT_OF(cases); i++) {
    pbf_fit fit = fit_table(cases[i]);
    assert_below(fit.rms, 1e-6);
    if (fit.low > 0) assert_below(true_error(&fit, &cases[i].truth, 0), 1e-4);
    pbf_fit_free(&fit);
  }
}

/* With noise of 1e-4, the tighter tolerances are out of reach, and all give the same fit. */
static void a_looser_tolerance_is_met_or_misses_by_no_more(void **state) {
  (void)state;
  for (int noisy = 0; noisy < 2; noisy++) {
    measurement m = {{lag, {0.008, 45}}, {90, 90}, {15, 15}, .noise = noisy * 1e-4};
    double previous = 0;
    int most = PBF_MOST_TERMS;
    for (int digits = 7; digits > 0; digits -= 2) {
      m.tolerance = pow(0.1, digits);
      pbf_fit fit = fit_table(m);
      if (noisy && digits == 7) previous = fit.rms;
      assert_that(fit.rms <= fmax(m.tolerance, previous));
      assert_that(fit.model.count <= most);
      most = fit.model.count;
      pbf_fit_free(&fit);
    }
  }
}

/* Runs of F and F / 2 lie F / 4 from their mean, and their mean square is 5 |F|^2 / 8. */
static void the_error_is_against_every_row(void **state) {
  (void)state;
  double omega[60], gain[60], phase[60];
  for (int i = 0; i < 60; i++)
    omega[i] = 100.0 * (i % 30), gain[i] = i < 30 ? 1 : 0.5, phase[i] = -0.002 * omega[i];
  pbf_table table = {true, false, {60, omega, gain}, {60, omega, phase}};
  pbf_fit fit;
  fault f;
  assert_ok(pbf_fit_table(&table, PBF_STABLE, 0, &fit, &f), f.message);
  assert_close(fit.rms, sqrt(0.1), 1e-6);
  assert_close(fit.largest, 0.25, 1e-6);
  pbf_fit_free(&fit);
}

/* The reactance of the first rows is 400 times the resistance, and its noise 8 times. */
static void an_impedance_is_fitted_as_a_reflection(void **state) {
  (void)state;
  measurement m = {{resonator, {0.2, 1 / 1100.0, 3000}},
                   {40, 40},
                   {38, 38},
                   0.02,
                   .cartesian = true,
                   .bound = PBF_POSITIVE_REAL};
  double scatter = 0, size = 0;
  for (int i = 0; i < 40; i++) { /* |dR| = 2 |dZ| / |Z + 1|^2 */
    cplx z = true_value(&m.truth, I * (38 + (TOP - 38) * i / 39));
    scatter += 2 * square(2 * m.noise * cabs(z) / abs2(z + 1));
    size += abs2((z - 1) / (z + 1));
  }
  for (m.seed = 0; m.seed < 10; m.seed++) {
    pbf_fit fit = fit_table(m);
    assert_close(creal(pbf_at_frequency(&fit.model, sqrt(3000 * 1100.0))), 0.2, 0.08);
    assert_close(fit.rms, sqrt(scatter / size), 0.35);
    pbf_fit_free(&fit);
  }
}

static void the_uncertainty_is_that_of_repeated_measurements(void **state) {
  (void)state;
  const cplx points[] = {600 * I, 50 + 1500 * I, -100 + 2400 * I};
  measurement m = {{lag, {0.003, 1500}}, {70, 70}, .noise = 0.03};
  double actual[3] = {0}, claimed[3] = {0};
  for (m.seed = 0; m.seed < 20; m.seed++) {
    pbf_fit fit = fit_table(m);
    for (int i = 0; i < 3; i++) {
      cplx slope;
      actual[i] += abs2(pbf_value(&fit.model, points[i], &slope) - true_value(&m.truth, points[i]));
      claimed[i] += square(pbf_fit_uncertainty(&fit, points[i]));
    }
    pbf_fit_free(&fit);
  }
  for (int i = 0; i < 3; i++) {
    assert_below(0.8 * sqrt(actual[i]), sqrt(claimed[i]));
    assert_below(sqrt(claimed[i]), 2 * sqrt(actual[i]));
  }
}

static void hopeless_fits_are_refused(void **state) {
  (void)state;
  pbf_fit fit;
  fault f;
  truth slow = {delay, {1, 0.2}};
  assert_refused(pbf_fit_function(&(pbf_function){true_value, &slow, 0, .high = TOP}, PBF_STABLE,
                                  1e-3, &fit, &f),
                 FAULT_INPUT, f.message, "too long");
  assert_refused(measure_and_fit((measurement){slow, .rows = {900, 900}}, &fit, &f), FAULT_INPUT,
                 f.message, "too wide for its delay");
  assert_refused(measure_and_fit((measurement){{delay, {1, -0.003}}, .rows = {50, 50}}, &fit, &f),
                 FAULT_INPUT, f.message, "phase rises");
  assert_refused(
      measure_and_fit((measurement){{constant, {-1, 0}}, {50, 50}, .bound = PBF_POSITIVE_REAL},
                      &fit, &f),
      FAULT_INPUT, f.message, "passive");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(delays_meet_their_tolerance_and_keep_their_gain),
      cmocka_unit_test(echoes_and_slow_tails_are_found),
      cmocka_unit_test(what_is_not_causal_gets_a_bounded_fit_and_a_true_error),
      cmocka_unit_test(a_fit_rescales_to_another_delay),
      cmocka_unit_test(complex_constants_are_passive_and_good_on_a_narrow_band),
      cmocka_unit_test(a_poor_fit_meets_the_pins_that_passivity_allows),
      cmocka_unit_test(the_worst_breach_cannot_hide),
      cmocka_unit_test(clean_tables_hold_off_the_axis),
      cmocka_unit_test(a_few_rows_are_joined_by_straight_lines),
      cmocka_unit_test(noise_is_reported_but_not_followed),
      cmocka_unit_test(passive_tables_stay_passive),
      cmocka_unit_test(a_two_sided_table_may_anticipate),
      cmocka_unit_test(lossy_delays_and_slow_tails_reach_a_millionth),
      cmocka_unit_test(a_looser_tolerance_is_met_or_misses_by_no_more),
      cmocka_unit_test(the_error_is_against_every_row),
      cmocka_unit_test(an_impedance_is_fitted_as_a_reflection),
      cmocka_unit_test(the_uncertainty_is_that_of_repeated_measurements),
      cmocka_unit_test(hopeless_fits_are_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
