#include "responses/describing/family.h"

#include "responses/laws/kinds.h"
#include "responses/laws/realisation.h"

enum { GAIN, DELAY };
static const char *const names[] = {"gain", "delay"};

typedef struct member {
  const response *response;
  double knot;
  lag to_next;
  bool poles_as_next;
} member;

typedef struct family {
  response response;
  bool by_amplitude, silent;
  double position; /* among the knots, unless the amplitude is */
  int count;
  member member[];
} family;

/* The member at or before the law's position, and the fraction of the way to the next. */
static const member *locate(const law *l, double *fraction) {
  const family *fam = (const family *)l->response;
  double position = fam->by_amplitude ? l->amplitude : fam->position;
  const member *m = fam->member, *last = fam->member + fam->count - 1;
  while (m < last && position >= m[1].knot) m++;
  *fraction = m < last ? fmax(0, (position - m->knot) / (m[1].knot - m->knot)) : 0;
  return m;
}

static law member_law(const member *m, const law *l) {
  law own = law_of(m->response);
  own.amplitude = l->amplitude;
  return own;
}

/* Adds weight F e^{-s delay - j phase} to sum[0], and its slope to sum[1]. */
static void add_member(const member *m, const law *l, cplx s, double weight, lag extra, cplx *sum) {
  law own = member_law(m, l);
  double delay = extra.delay + l->parameter[DELAY];
  cplx slope = 0, value = law_value(&own, s, &slope);
  cplx factor = weight * l->parameter[GAIN] * cexp(-s * delay - I * extra.phase);
  sum[0] += factor * value;
  sum[1] += factor * (slope - delay * value);
}

static cplx value(const law *l, cplx s, cplx *slope) {
  double t;
  const member *m = locate(l, &t);
  lag whole = m->to_next;
  cplx sum[2] = {0, 0};
  add_member(m, l, s, 1 - t, (lag){t * whole.delay, t * whole.phase}, sum);
  if (t > 0) add_member(m + 1, l, s, t, (lag){(t - 1) * whole.delay, (t - 1) * whole.phase}, sum);
  *slope = sum[1];
  return sum[0];
}

static cplx log_denominator(const law *l, cplx s) {
  if (((const family *)l->response)->silent) return 0;
  double t;
  const member *m = locate(l, &t);
  law own = member_law(m, l);
  cplx sum = law_log_denominator(&own, s);
  if (t == 0 || m->poles_as_next) return sum;
  own = member_law(m + 1, l);
  return sum + law_log_denominator(&own, s);
}

static double member_uncertainty(const member *m, const law *l, cplx s, double delay) {
  law own = member_law(m, l);
  return law_uncertainty(&own, s) * exp(-creal(s) * (delay + l->parameter[DELAY]));
}

static double uncertainty(const law *l, cplx s) {
  double t;
  const member *m = locate(l, &t);
  double first = (1 - t) * member_uncertainty(m, l, s, t * m->to_next.delay);
  double second = t > 0 ? t * member_uncertainty(m + 1, l, s, (t - 1) * m->to_next.delay) : 0;
  return fabs(l->parameter[GAIN]) * hypot(first, second);
}

static int realise(const law *l, const realisation_request *request, realisation *r, fault *f) {
  double t;
  law own = member_law(locate(l, &t), l);
  if (t > 0 || l->parameter[DELAY] != 0) return realise_by_fit(l, request, r, f);
  CHECK(own.response->ops->realise(&own, request, r, f));
  realisation_scale(r, l->parameter[GAIN]);
  return 0;
}

static void destroy(response *r) {
  const family *fam = (const family *)r;
  for (int k = 0; k < fam->count; k++) response_release(fam->member[k].response);
}

static const response_ops ops = {.kind = "describing",
                                 .value = value,
                                 .log_denominator = log_denominator,
                                 .realise = realise,
                                 .destroy = destroy,
                                 .uncertainty = uncertainty};

static int family_new(int count, const double *knot, const response *const *responses, family **out,
                      fault *f) {
  response *made;
  size_t bytes = sizeof(family) + (size_t)count * sizeof(member);
  CHECK(response_create(bytes, &ops, COUNT_OF(names), names, (double[]){1, 0}, &made, f));
  family *fam = *out = (family *)made;
  fam->count = count;
  for (int k = 0; k < count; k++) {
    fam->member[k] = (member){response_retain(responses[k]), .knot = knot[k]};
    inherit_data_band(made, responses[k]);
  }
  return 0;
}

int family_at(const response *first, const response *second, lag between, double fraction,
              bool silent, response **out, fault *f) {
  family *fam;
  CHECK(family_new(second ? 2 : 1, (double[]){0, 1}, (const response *[]){first, second}, &fam, f));
  fam->member[0].to_next = between;
  fam->position = fraction;
  fam->silent = silent;
  *out = &fam->response;
  return 0;
}

int response_describing(int count, const double *amplitude, const response *const *level,
                        response **out, fault *f) {
  CHECK(require_family("amplitude", count, MOST_AMPLITUDES, amplitude, level, f));
  double range[2];
  for (int k = 0; k < count; k++)
    if (response_tabulated(level[k], range))
      return FAIL(f, FAULT_INPUT, "response %d is itself a describing function", k);
  family *fam;
  CHECK(family_new(count, amplitude, level, &fam, f));
  fam->by_amplitude = true;
  for (int k = 0; k + 1 < count; k++) {
    fam->member[k].to_next = lag_between(level[k], level[k + 1], 1);
    fam->member[k].poles_as_next = same_poles(level[k], level[k + 1]);
  }
  *out = &fam->response;
  return 0;
}

/* A station's members are never stations, so this goes at most one level down. */
bool response_tabulated(const response *r, double range[2]) {
  if (r->ops != &ops) return false;
  const family *fam = (const family *)r;
  for (int k = 0; k < fam->count && !fam->by_amplitude; k++)
    if (fam->member[k].response->ops == &ops) fam = (const family *)fam->member[k].response;
  range[0] = fam->member[0].knot;
  range[1] = fam->member[fam->count - 1].knot;
  return fam->by_amplitude;
}
