#include "responses/describing/saturating.h"

#include "responses/describing/family.h"
#include "responses/laws/realisation.h"

/* Each has its own ops, to borrow the linear response's check of the parameters. */
typedef struct saturating {
  response response;
  response_ops ops;
  const response *linear;
  saturation saturation;
} saturating;

static double clip_gain(double ratio) {
  if (ratio <= 1) return 1;
  double edge = 1 / ratio;
  return 2 / PI * (asin(edge) + edge * sqrt(1 - edge * edge));
}

/* (4 / pi) times the integral of tanh(ratio sin t) sin t / ratio over a quarter period. The
 * midpoint rule's error falls as exp(-2 pi points / ratio). */
static double tanh_gain(double ratio) {
  if (ratio < 1e-8) return 1;
  if (ratio > 100) return 4 / (PI * ratio) * (1 - square(PI / ratio) / 24);
  int points = 12 + (int)(5 * ratio);
  double sum = 0;
  for (int k = 0; k < points; k++) {
    double sine = sin(PI / 2 * (k + 0.5) / points);
    sum += tanh(ratio * sine) * sine;
  }
  return 2 * sum / (points * ratio);
}

double saturation_gain(saturation s, double amplitude) {
  return (s.curve == SATURATION_TANH ? tanh_gain : clip_gain)(amplitude / s.limit);
}

static law linear_law(const law *l) {
  law linear = *l;
  linear.response = ((const saturating *)l->response)->linear;
  return linear;
}

static double gain_of(const law *l) {
  return saturation_gain(((const saturating *)l->response)->saturation, l->amplitude);
}

static cplx value(const law *l, cplx s, cplx *slope) {
  law linear = linear_law(l);
  double gain = gain_of(l);
  cplx result = gain * law_value(&linear, s, slope);
  *slope *= gain;
  return result;
}

static cplx log_denominator(const law *l, cplx s) {
  law linear = linear_law(l);
  return law_log_denominator(&linear, s);
}

static double uncertainty(const law *l, cplx s) {
  law linear = linear_law(l);
  return gain_of(l) * law_uncertainty(&linear, s);
}

static int realise(const law *l, const realisation_request *request, realisation *r, fault *f) {
  law linear = linear_law(l);
  CHECK(linear.response->ops->realise(&linear, request, r, f));
  realisation_scale(r, gain_of(l));
  return 0;
}

static void destroy(response *r) { response_release(((saturating *)r)->linear); }

bool saturation_of(const response *r, saturation *s) {
  if (r->ops->value != value) return false;
  *s = ((const saturating *)r)->saturation;
  return true;
}

static int wrap(const response *linear, saturation s, response **out, fault *f) {
  saturation inner;
  double range[2];
  if (saturation_of(linear, &inner) || response_tabulated(linear, range))
    return FAIL(f, FAULT_INPUT, "the response to saturate already depends on amplitude");
  saturating *made = (saturating *)response_new(sizeof *made, NULL);
  if (!made) return FAIL_MEMORY(f);
  made->ops = (response_ops){.kind = "saturating",
                             .value = value,
                             .log_denominator = log_denominator,
                             .realise = realise,
                             .check = linear->ops->check,
                             .destroy = destroy,
                             .uncertainty = uncertainty};
  made->response.ops = &made->ops;
  made->linear = response_retain(linear);
  made->saturation = s;
  inherit_parameters(&made->response, linear);
  inherit_data_band(&made->response, linear);
  *out = &made->response;
  return 0;
}

static int wrap_stations(const response *local, saturation s, response **out, fault *f) {
  int count = local->station_count, status = 0;
  response **station = NEW(response *, count);
  if (!station) return FAIL_MEMORY(f);
  for (int k = 0; k < count && !status; k++)
    status = wrap(local->station_response[k], s, &station[k], f);
  if (!status)
    status = response_of_stations(count, local->station, (const response *const *)station, out, f);
  for (int k = 0; k < count; k++) response_release(station[k]);
  free(station);
  return status;
}

int response_saturating(const response *linear, saturation s, response **out, fault *f) {
  CHECK(require_positive("limit", s.limit, f));
  CHECK(require_flame_response(linear, f));
  return (linear->station_count ? wrap_stations : wrap)(linear, s, out, f);
}
