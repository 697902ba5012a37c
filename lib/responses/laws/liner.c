/* A plate of thickness h with holes of radius a at spacing d, and a bias flow U through them:
 *   Z = s d^2 / (c K),  with the Rayleigh conductivity  1 / K = 1 / (2 a g) + h / (pi a^2).
 * g is Howe's function of the Strouhal number x = -j s a / U:
 *   g = 1 + (P + j K1 sinh x) / (x (P - j K1 cosh x)),  P = (pi / 2) I1 e^{-x}.
 * Z is in proportion to the density in the holes. */
#include "responses/laws/damper.h"
#include "responses/laws/modified_bessel.h"
#include "responses/laws/realisation.h"

enum { RADIUS, SPACING, THICKNESS, BIAS_SPEED, OWN_GAS };
static const char *const names[] = {"radius",     "spacing",         "thickness",
                                    "bias_speed", "gas.sound_speed", "gas.density"};

/* x / g as a ratio of two functions with no pole, and their derivatives in x. */
typedef struct howe_ratio {
  cplx top, top_slope, bottom, bottom_slope;
} howe_ratio;

/* e^{-x} (x cosh x - sinh x) / x^2, by its series where the difference cancels. */
static cplx hyperbolic_excess(cplx x, cplx cosh_scaled, cplx sinh_scaled) {
  if (abs2(x) > 1) return (x * cosh_scaled - sinh_scaled) / (x * x);
  cplx sum = 1;
  for (int k = 9; k > 0; k--) sum = 1 + sum * x * x * (1.0 / (2 * k * (2 * k + 3)));
  return x * sum * cexp(-x) / 3;
}

/* top = x (P - j K1 cosh x), and bottom = P (1 + 1 / x) - j K1 (x cosh x - sinh x) / x. */
static howe_ratio howe_ratio_at(cplx x) {
  if (abs2(x) < 1e-40) return (howe_ratio){-I, 0, PI / 4, -I / 3};
  modified_bessel b = modified_bessel_scaled(x);
  cplx decay = cexp(-2 * x);
  cplx cosh_scaled = (1 + decay) / 2;
  cplx sinh_scaled = abs2(x) > 1 ? (1 - decay) / 2 : csinh(x) * cexp(-x);
  cplx excess = hyperbolic_excess(x, cosh_scaled, sinh_scaled);
  cplx p = PI / 2 * b.i1, p0 = PI / 2 * b.i0;
  /* (I0 (1 + x) / x - I1 (1 + 2 / x + 2 / x^2)) e^{-x}, which is -3 x / 8 near 0. */
  cplx regular = abs2(x) < 1e-12 ? -PI / 16 * x : (p0 * (1 + x) - p * (x + 2 + 2 / x)) / x;
  return (howe_ratio){.top = x * (p - I * b.k1 * cosh_scaled),
                      .top_slope = x * (p0 - p - I * (b.k1 * sinh_scaled - b.k0 * cosh_scaled)),
                      .bottom = p * (1 + 1 / x) - I * x * b.k1 * excess,
                      .bottom_slope =
                          regular - I * (b.k1 * sinh_scaled - excess * (x * b.k0 + 2 * b.k1))};
}

/* Howe's function branches at s = 0. Just under the negative real axis we continue it from above,
 * so that a contour may dip there. Elsewhere below, it is the conjugate of its mirror image. */
static bool is_mirrored(const double *p, cplx s) {
  return cimag(s) < 0 && (cimag(s) < creal(s) || -cimag(s) * p[RADIUS] > p[BIAS_SPEED]);
}

static cplx strouhal(const double *p, cplx s) {
  return make_cplx(cimag(s), -creal(s)) * (p[RADIUS] / p[BIAS_SPEED]);
}

/* s / g, and its derivative in s. With no flow g = 1, which leaves Rayleigh's conductivity. */
static cplx aperture(const double *p, cplx s, cplx *slope) {
  *slope = 1;
  if (p[BIAS_SPEED] == 0) return s;
  bool mirrored = is_mirrored(p, s);
  howe_ratio h = howe_ratio_at(strouhal(p, mirrored ? conj(s) : s));
  cplx ratio = h.top / h.bottom;
  *slope = (h.top_slope - ratio * h.bottom_slope) / h.bottom;
  cplx result = I * ratio * (p[BIAS_SPEED] / p[RADIUS]);
  if (mirrored) *slope = conj(*slope);
  return mirrored ? conj(result) : result;
}

/* The density in the holes, over rho c of the port. */
static double inertia(const law *l) { return damper_gas(l).density / gas_impedance(l->gas); }

static double aperture_mass(const law *l) {
  return inertia(l) * square(l->parameter[SPACING]) / (2 * l->parameter[RADIUS]);
}

/* The mass of the gas in the holes, over that of the gas around them. */
static double plug_ratio(const double *p) { return 2 * p[THICKNESS] / (PI * p[RADIUS]); }

static double still_mass(const law *l) { return aperture_mass(l) * (1 + plug_ratio(l->parameter)); }

static cplx howe_value(const law *l, cplx s, cplx *slope) {
  double plug = plug_ratio(l->parameter);
  cplx z = aperture_mass(l) * (aperture(l->parameter, s, slope) + plug * s);
  *slope = aperture_mass(l) * (*slope + plug);
  return z;
}

static cplx howe_log_denominator(const law *l, cplx s) {
  const double *p = l->parameter;
  if (p[BIAS_SPEED] == 0) return 0;
  if (is_mirrored(p, s)) return conj(clog(howe_ratio_at(strouhal(p, conj(s))).bottom));
  return clog(howe_ratio_at(strouhal(p, s)).bottom);
}

/* To second order, K = s (pi a^2 / 2U) (1 - s / pole). This pole is unstable. */
static double quadratic_pole(const double *p) {
  return p[BIAS_SPEED] / (4 * p[RADIUS] / (3 * PI) + p[THICKNESS] / 2);
}

static cplx quadratic_value(const law *l, cplx s, cplx *slope) {
  const double *p = l->parameter;
  double resistance = 2 * p[BIAS_SPEED] * square(p[SPACING] / p[RADIUS]) * inertia(l) / PI;
  double pole = quadratic_pole(p);
  cplx inverse = reciprocal(pole - s);
  cplx z = resistance * pole * inverse;
  *slope = z * inverse;
  return z;
}

static cplx quadratic_log_denominator(const law *l, cplx s) {
  return clog(1 - s / quadratic_pole(l->parameter));
}

/* What the flow adds to the impedance of the plate in still gas. It is bounded and passive. */
static cplx vortex_value(const law *l, cplx s, cplx *slope) {
  cplx z = howe_value(l, s, slope);
  *slope -= still_mass(l);
  return z - s * still_mass(l);
}

static int howe_realise(const law *l, const realisation_request *request, realisation *r,
                        fault *f) {
  static const response_ops vortex_ops = {.value = vortex_value};
  response vortices = {.ops = &vortex_ops,
                       .parameter_count = l->response->parameter_count,
                       .gas_parameter = OWN_GAS};
  law added = *l;
  added.response = &vortices;
  if (l->parameter[BIAS_SPEED] == 0) return realisation_lumped(0, still_mass(l), r, f);
  CHECK(realise_by_fit(&added, request, r, f));
  r->mass = still_mass(l);
  return 0;
}

static int howe_check(const double *p, fault *f) {
  CHECK(require_positive("radius", p[RADIUS], f));
  CHECK(require_positive("spacing", p[SPACING], f));
  CHECK(require_nonnegative("thickness", p[THICKNESS], f));
  CHECK(require_nonnegative("bias_speed", p[BIAS_SPEED], f));
  CHECK(damper_check_gas(p + OWN_GAS, f));
  if (PI * square(p[RADIUS]) < square(p[SPACING])) return 0;
  return FAIL(f, FAULT_INPUT, "holes of radius %g at a spacing of %g leave no plate", p[RADIUS],
              p[SPACING]);
}

static int quadratic_check(const double *p, fault *f) {
  CHECK(howe_check(p, f));
  return require_positive("bias_speed", p[BIAS_SPEED], f);
}

static const response_ops howe_ops = {
    "howe", howe_value, howe_log_denominator, howe_realise, howe_check, NULL, NULL};
static const response_ops quadratic_ops = {"howe-quadratic",
                                           quadratic_value,
                                           quadratic_log_denominator,
                                           realise_by_fit,
                                           quadratic_check,
                                           NULL,
                                           NULL};

int response_liner(bool quadratic, double radius, double spacing, double thickness,
                   double bias_speed, response **out, fault *f) {
  double parameter[] = {radius, spacing, thickness, bias_speed, 0, 0};
  return damper_create(quadratic ? &quadratic_ops : &howe_ops, COUNT_OF(names), names, parameter,
                       out, f);
}
