/* What a family needs to know of the responses that it is made of. */
#include "responses/describing/family.h"
#include "responses/describing/saturating.h"

enum { LAG_SAMPLES = 512 };

static cplx value_at(const response *r, double omega) {
  law l = law_of(r);
  cplx slope;
  return law_value(&l, I * omega, &slope);
}

/* The mean turn of F2 conj(F1) from one frequency to the next gives the delay, and the phase is
 * what then remains. A phase of pi is a change of sign, through which the gain passes by zero. */
lag lag_between(const response *first, const response *second, double high) {
  response both = {0};
  inherit_data_band(&both, first);
  inherit_data_band(&both, second);
  double low = both.data_low, width = (both.data_high > low ? both.data_high - low : high);
  double spacing = width / LAG_SAMPLES;
  cplx cross[LAG_SAMPLES], turn = 0, rest = 0;
  for (int k = 0; k < LAG_SAMPLES; k++) {
    double omega = low + (k + 0.5) * spacing;
    cross[k] = value_at(second, omega) * conj(value_at(first, omega));
    if (k) turn += cross[k] * conj(cross[k - 1]);
  }
  if (!cplx_finite(turn) || turn == 0) return (lag){0, 0};
  double delay = -carg(turn) / spacing;
  for (int k = 0; k < LAG_SAMPLES; k++)
    rest += cross[k] * cexp(I * (low + (k + 0.5) * spacing) * delay);
  return (lag){delay, fabs(cimag(rest)) > 1e-9 * cabs(rest) ? -carg(rest) : 0};
}

bool same_poles(const response *first, const response *second) {
  law a = law_of(first), b = law_of(second);
  const cplx probes[] = {make_cplx(31, 172), make_cplx(590, 8300)};
  for (int k = 0; k < COUNT_OF(probes); k++)
    if (law_log_denominator(&a, probes[k]) != law_log_denominator(&b, probes[k])) return false;
  return true;
}

int require_flame_response(const response *r, fault *f) {
  if (!r) return FAIL(f, FAULT_INPUT, "a response is NULL");
  if (r->needs_port)
    return FAIL(f, FAULT_INPUT, "a %s response is an impedance, not a flame's", r->ops->kind);
  return 0;
}

static int require_member(const response *r, fault *f) {
  saturation s;
  CHECK(require_flame_response(r, f));
  if (r->station_count)
    return FAIL(f, FAULT_INPUT,
                "a local response cannot be interpolated: give its stations the amplitudes");
  if (saturation_of(r, &s))
    return FAIL(f, FAULT_INPUT, "a saturating response cannot be interpolated: saturate the whole");
  return 0;
}

int require_family(const char *knots, int count, int most, const double *knot,
                   const response *const *member, fault *f) {
  CHECK(require_count("the number of responses", count, 1, most, f));
  CHECK(require_finite_array(knots, count, knot, f));
  CHECK(require_nonnegative(knots, knot[0], f));
  if (!member) return FAIL(f, FAULT_INPUT, "argument 'responses' is NULL");
  for (int k = 0; k < count; k++) {
    if (k && knot[k] <= knot[k - 1])
      return FAIL(f, FAULT_INPUT, "%s must rise, but %g follows %g", knots, knot[k], knot[k - 1]);
    CHECK(require_member(member[k], f));
  }
  return 0;
}

void inherit_parameters(response *to, const response *from) {
  to->parameter_count = from->parameter_count;
  to->parameter_names = from->parameter_names;
  COPY(to->parameter, from->parameter, RESPONSE_PARAMETERS);
}

void inherit_data_band(response *to, const response *from) {
  if (from->data_depth > 0)
    to->data_depth = to->data_depth > 0 ? fmin(to->data_depth, from->data_depth) : from->data_depth;
  if (from->data_high == 0) return;
  to->data_low = fmax(to->data_low, from->data_low);
  to->data_high = to->data_high > 0 ? fmin(to->data_high, from->data_high) : from->data_high;
  to->data_error = fmax(to->data_error, from->data_error);
}
