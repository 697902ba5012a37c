/* Premixed flames from the linearised G-equation, after Schuller, Durox and Candel. A front at an
 * angle alpha to the flow, sin alpha = flame_speed / flow_speed, is anchored at X = 0 and ends at
 * X = 1. Wrinkles cross it in tau = (radius - rod_radius) / (flame_speed cos alpha), and the
 * velocity wave that drives them in beta tau, with beta = convection cos^2 alpha. With x = s tau,
 *   x xi + d xi / dX = e^{-beta x X},  xi(0) = 0.
 * The area of a cone changes as the mean of xi, and that of a V as the mean of r d xi / dX. */
#include "responses/laws/kinds.h"
#include "responses/laws/realisation.h"

enum { RADIUS, FLAME_SPEED, FLOW_SPEED, CONVECTION, ROD_RADIUS };
static const char *const names[] = {"radius", "flame_speed", "flow_speed", "convection",
                                    "rod_radius"};
enum { SERIES_TERMS = 20 };

/* xi(1) and the mean of xi, with their derivatives in s. They are the divided differences of exp at
 * (-x, -beta x) and (-x, -beta x, 0), so neither x = 0 nor beta = 1 is singular. */
typedef struct displacement {
  cplx end, end_slope, mean, mean_slope;
} displacement;

/* (1 - e^{-z}) / z */
static cplx mean_decay(cplx z) {
  if (abs2(z) > 0.25) return (1 - cexp(-z)) / z;
  cplx sum = 1;
  for (int k = 15; k > 1; k--) sum = 1 - sum * z / k;
  return sum;
}

/* With h_k the sum of early^i late^(k - i), the terms are h_k (-s)^k over (k + 1)! and (k + 2)!. */
static displacement by_series(double early, double late, cplx s) {
  displacement d = {1, 0, 0.5, 0};
  double h = 1, ratio = 1;
  cplx factor = -late / 2;
  for (int k = 1; k < SERIES_TERMS; k++) {
    h += ratio *= early / late;
    cplx part = h * factor;
    d.end += part * s;
    d.end_slope += part * k;
    d.mean += part * s / (k + 2);
    d.mean_slope += part * k / (k + 2);
    factor *= -late * s / (k + 2);
  }
  return d;
}

static displacement displacement_at(const double *p, cplx s) {
  double cos2 = 1 - square(p[FLAME_SPEED] / p[FLOW_SPEED]), beta = p[CONVECTION] * cos2;
  double tau = (p[RADIUS] - p[ROD_RADIUS]) / (p[FLAME_SPEED] * sqrt(cos2));
  double early = tau * fmin(beta, 1), late = tau * fmax(beta, 1);
  if (abs2(s * late) < 1) return by_series(early, late, s);
  cplx end = delay_value(s, early) * mean_decay(s * (late - early));
  cplx mean = (mean_decay(s * early) - end) / (s * late);
  return (displacement){end, (delay_value(s, late) - end) / s - early * end, mean,
                        (end - 2 * mean) / s};
}

static cplx conical_value(const law *l, cplx s, cplx *slope) {
  displacement d = displacement_at(l->parameter, s);
  *slope = 2 * d.mean_slope;
  return 2 * d.mean;
}

static cplx v_value(const law *l, cplx s, cplx *slope) {
  displacement d = displacement_at(l->parameter, s);
  double a = l->parameter[ROD_RADIUS], b = l->parameter[RADIUS];
  *slope = 2 * (b * d.end_slope - (b - a) * d.mean_slope) / (a + b);
  return 2 * (b * d.end - (b - a) * d.mean) / (a + b);
}

static int check(const double *p, fault *f) {
  CHECK(require_positive("radius", p[RADIUS], f));
  CHECK(require_positive("flame_speed", p[FLAME_SPEED], f));
  CHECK(require_nonnegative("convection", p[CONVECTION], f));
  CHECK(require_nonnegative("rod_radius", p[ROD_RADIUS], f));
  if (p[ROD_RADIUS] >= p[RADIUS])
    return FAIL(f, FAULT_INPUT, "rod_radius must be below the radius of %g, not %g", p[RADIUS],
                p[ROD_RADIUS]);
  if (p[FLOW_SPEED] > p[FLAME_SPEED]) return 0;
  return FAIL(f, FAULT_INPUT, "flow_speed must be above the flame_speed of %g, not %g",
              p[FLAME_SPEED], p[FLOW_SPEED]);
}

static const response_ops conical_ops = {
    .kind = "conical", .value = conical_value, .realise = realise_by_fit, .check = check};
static const response_ops v_ops = {
    .kind = "v-flame", .value = v_value, .realise = realise_by_fit, .check = check};

int response_kinematic(bool conical, double radius, double rod_radius, double flame_speed,
                       double flow_speed, double convection, response **out, fault *f) {
  double parameter[] = {radius, flame_speed, flow_speed, convection, rod_radius};
  if (conical && rod_radius != 0)
    return FAIL(f, FAULT_INPUT, "a conical flame's rod_radius must be 0, not %g", rod_radius);
  return response_create(sizeof(response), conical ? &conical_ops : &v_ops,
                         COUNT_OF(names) - conical, names, parameter, out, f);
}
