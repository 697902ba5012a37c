/* Kinematic flames, against quadrature of the linearised G-equation. */
#include "base/linalg/dense.h"
#include "responses/laws/kinds.h"
#include "support/check.h"

typedef struct burner {
  bool conical;
  double radius, rod_radius, flame_speed, flow_speed, convection;
} burner;

/* Along the front, s xi + u cos(alpha) xi' = sin(alpha) v' for v' = u e^{-s y / wave speed}. This
 * steps xi and the change of area by Runge and Kutta's rule. */
static cplx by_quadrature(burner b, cplx s) {
  enum { STEPS = 4000 };
  double sine = b.flame_speed / b.flow_speed, cosine = sqrt(1 - sine * sine);
  double step = (b.radius - b.rod_radius) / sine / STEPS;
  cplx xi = 0, area = 0;
  for (int i = 0; i < STEPS; i++) {
    static const double node[] = {0, 0.5, 0.5, 1}, weight[] = {1, 2, 2, 1};
    cplx start = xi, slope = 0;
    for (int k = 0; k < 4; k++) {
      double along = (i + node[k]) * step;
      double r = b.conical ? b.radius - along * sine : b.rod_radius + along * sine;
      cplx drive = b.flame_speed * cexp(-s * along * cosine * b.convection / b.flow_speed);
      slope = (drive - s * (start + node[k] * step * slope)) / (b.flow_speed * cosine);
      xi += step * weight[k] / 6 * slope;
      area += step * weight[k] / 6 * TWO_PI * r * slope * cosine / sine;
    }
  }
  return area / (PI * (square(b.radius) - square(b.rod_radius)) / sine);
}

static law law_for(burner b) {
  response *r;
  fault f;
  assert_ok(response_kinematic(b.conical, b.radius, b.rod_radius, b.flame_speed, b.flow_speed,
                               b.convection, &r, &f),
            f.message);
  return law_of(r);
}

/* The last of each shape have a wave that keeps pace with the wrinkles, or nearly. */
static const burner BURNERS[] = {
    {true, 0.011, 0, 0.39, 1.3, 1},         {true, 0.011, 0, 0.39, 1.3, 0},
    {true, 0.005, 0, 0.3, 0.5, 2.5},        {true, 0.011, 0, 0.3, 0.5, 1.5625},
    {false, 0.011, 0.003, 0.39, 1.3, 1},    {false, 0.011, 0, 0.39, 1.3, 0},
    {false, 0.01, 0.002, 0.3, 0.5, 1.5625}, {false, 0.01, 0.002, 0.4, 4000, 1}};

static void values_and_slopes_match_the_quadrature(void **state) {
  (void)state;
  const cplx points[] = {
      0, 1e-7 * I, 0.01 - 0.02 * I, 20 * I, -15 + 31 * I, 40 + 300 * I, -60 + 900 * I};
  for (const burner *b = BURNERS; b < BURNERS + COUNT_OF(BURNERS); b++) {
    law l = law_for(*b);
    for (const cplx *s = points; s < points + COUNT_OF(points); s++) {
      cplx slope, value = law_value(&l, *s, &slope);
      assert_close(value, by_quadrature(*b, *s), 1e-8);
      assert_close(slope, (by_quadrature(*b, *s + 1e-3) - by_quadrature(*b, *s - 1e-3)) / 2e-3,
                   1e-6);
    }
    response_release(l.response);
  }
}

static cplx realised_value(const realisation *r, cplx s) {
  int n = r->order;
  cplx *a = NEW(cplx, n * n + n), *x = a + at(0, n, n), sum = r->d;
  fault f;
  for (int i = 0; i < n * n; i++) a[i] = (i % (n + 1) ? 0 : s) - r->a[i];
  for (int i = 0; i < n; i++) x[i] = r->b[i];
  assert_ok(dense_complex_solve(n, 1, a, x, &f), f.message);
  for (int i = 0; i < n; i++) sum += r->c[i] * x[i];
  free(a);
  return sum;
}

static void state_spaces_follow_them(void **state) {
  (void)state;
  for (const burner *b = BURNERS; b < BURNERS + COUNT_OF(BURNERS); b++) {
    law l = law_for(*b);
    realisation r;
    fault f;
    realisation_request request = {.high = 1200, .tolerance = 1e-6};
    assert_ok(l.response->ops->realise(&l, &request, &r, &f), f.message);
    assert_below(r.error, 1e-6);
    assert_below(cabs(realised_value(&r, 777 * I) - by_quadrature(*b, 777 * I)), 3e-6);
    realisation_free(&r);
    response_release(l.response);
  }
}

static void impossible_flames_are_refused(void **state) {
  (void)state;
  response *r;
  fault f;
  assert_refused(response_kinematic(true, 0.01, 0, 1, 1, 1, &r, &f), FAULT_INPUT, f.message,
                 "flow_speed");
  assert_refused(response_kinematic(true, 0.01, 0.001, 1, 2, 1, &r, &f), FAULT_INPUT, f.message,
                 "rod_radius");
  assert_refused(response_kinematic(false, 0.01, 0.01, 1, 2, 1, &r, &f), FAULT_INPUT, f.message,
                 "rod_radius");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(values_and_slopes_match_the_quadrature),
                                     cmocka_unit_test(state_spaces_follow_them),
                                     cmocka_unit_test(impossible_flames_are_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
