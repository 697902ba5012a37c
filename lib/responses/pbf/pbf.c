#include "responses/pbf/pbf.h"

#include "base/memory.h"

static cplx denominator(pbf_term t, cplx s) {
  return t.omega > 0 ? s * (s - 2 * t.c) + square(t.omega) : s - 2 * t.c;
}

cplx pbf_value(const pbf *p, cplx s, cplx *slope) {
  cplx sum = p->constant, derivative = 0;
  for (int k = 0; k < p->count; k++) {
    pbf_term t = p->term[k];
    cplx bottom = denominator(t, s);
    cplx inverse = conj(bottom) * (1 / abs2(bottom));
    cplx part = 2 * t.a * inverse;
    sum += t.omega > 0 ? part * s : part;
    derivative += t.omega > 0 ? part * inverse * (square(t.omega) - s * s) : -part * inverse;
  }
  *slope = derivative;
  return sum;
}

cplx pbf_at_frequency(const pbf *p, double omega) {
  cplx slope;
  return pbf_value(p, make_cplx(0, omega), &slope);
}

cplx pbf_log_denominator(const pbf *p, cplx s) {
  cplx sum = 0, product = 1;
  for (int k = 0; k < p->count; k++) {
    product *= denominator(p->term[k], s);
    if (k % 8 < 7) continue; /* eight factors cannot overflow, and logarithms are slow */
    sum += clog(product);
    product = 1;
  }
  return sum + clog(product);
}

cplx pbf_pole(pbf_term t) {
  if (t.omega == 0) return 2 * t.c;
  double gap = (t.omega + t.c) * (t.omega - t.c);
  return gap >= 0 ? make_cplx(t.c, sqrt(gap)) : square(t.omega) / (t.c - sqrt(-gap));
}

double pbf_depth(const pbf *p, pbf_bound bound, double low, double high) {
  double depth = INFINITY;
  for (int k = 0; k < p->count; k++) {
    if (bound == PBF_POSITIVE_REAL && p->term[k].omega == 0) continue;
    cplx pole = pbf_pole(p->term[k]);
    depth = fmin(depth, cabs(pole - make_cplx(0, clamp(cimag(pole), low, high))));
  }
  return depth;
}

void pbf_scale(pbf *p, double factor) {
  p->constant *= factor;
  for (int k = 0; k < p->count; k++) p->term[k].a *= factor;
}

void pbf_rescale(pbf *p, double factor) {
  for (pbf_term *t = p->term; t < p->term + p->count; t++)
    *t = (pbf_term){t->a / factor, t->c / factor, t->omega / factor};
}

int pbf_copy(const pbf *p, pbf *copy, fault *f) {
  pbf_term *terms = DUPLICATE(pbf_term, p->term, p->count);
  if (!terms) return FAIL_MEMORY(f);
  *copy = (pbf){p->constant, p->count, terms};
  return 0;
}

void pbf_assign(pbf *to, const pbf *from) {
  COPY(to->term, from->term, from->count);
  to->count = from->count;
  to->constant = from->constant;
}

void pbf_free(pbf *p) {
  free(p->term);
  *p = (pbf){0};
}

int pbf_order(const pbf *p) {
  int order = 0;
  for (int k = 0; k < p->count; k++) order += p->term[k].omega > 0 ? 2 : 1;
  return order;
}

/* Each term is an oscillator, with its velocity as the first state. */
void pbf_state_space(const pbf *p, double *a, double *b, double *c) {
  int order = pbf_order(p);
  for (int k = 0, i = 0; k < p->count; k++, i++) {
    pbf_term t = p->term[k];
    a[at(i, i, order)] = 2 * t.c;
    b[i] = sqrt(fabs(2 * t.a));
    c[i] = copysign(b[i], t.a);
    if (t.omega == 0) continue;
    a[at(i, i + 1, order)] = -t.omega;
    a[at(i + 1, i, order)] = t.omega;
    i++;
  }
}
