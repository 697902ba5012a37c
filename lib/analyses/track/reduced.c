#include "analyses/track/reduced.h"

#include "base/lanes.h"
#include "base/linalg/small.h"

static int focus(nep *p, cplx s, fault *f) {
  (void)s;
  (void)f;
  const reduced *pp = (const reduced *)p;
  p->fixed = pp->disc->poles;
  p->size = p->fixed + pp->discs->laws;
  return 0;
}

static cplx law_at(const reduced *pp, const circuit *c, int j, cplx *slope) {
  block *b = c->block[pp->discs->block[j]];
  cplx value = 0;
  b->ops->transfer(b, pp->s, &value, slope);
  return value;
}

static void evaluate_laws(reduced *pp) {
  for (int j = 0; j < pp->discs->laws; j++) {
    cplx slope = 0;
    cplx nominal_slope = 0;
    cplx nominal = law_at(pp, pp->nominal, j, &nominal_slope);
    pp->law[j] = law_at(pp, pp->here, j, &slope);
    pp->change[j] = pp->law[j] - nominal;
    pp->change_slope[j] = slope - nominal_slope;
  }
}

/* R and its slope by Horner's rule, over as few terms as this s needs. */
HOT_LOOP static void evaluate_rest(const reduced *pp) {
  const disc *p = pp->disc;
  int width = padded(pp->discs->laws * pp->discs->laws);
  int terms = 2;
  while (abs2(pp->s - p->centre) >= p->reach[terms]) terms++;
  double shrink = 1 / p->radius;
  double x = creal(pp->s - p->centre) * shrink;
  double y = cimag(pp->s - p->centre) * shrink;
  for (int i = 0; i < width; i += LANES) {
    lanes real = {0}, imag = {0}, slope_real = {0}, slope_imag = {0};
    for (int d = terms - 1; d >= 0; d--) {
      const double *term = p->series + at(i, 2 * d, width);
      lanes turned = real + slope_real * x - slope_imag * y;
      slope_imag = imag + slope_real * y + slope_imag * x;
      slope_real = turned;
      turned = LANES_AT(term) + real * x - imag * y;
      imag = LANES_AT(term + width) + real * y + imag * x;
      real = turned;
    }
    for (int k = 0; k < LANES; k++) {
      DUO(pp->rest[i + k]) = (duo){real[k], imag[k]};
      DUO(pp->rest_slope[i + k]) = shrink * (duo){slope_real[k], slope_imag[k]};
    }
  }
}

HOT_LOOP static void fill(const reduced *pp) {
  const disc *p = pp->disc;
  int n = pp->nep.size;
  int m = p->poles;
  int r = pp->discs->laws;
  ZERO(pp->factors, m * n);
  for (int k = 0; k < m; k++) {
    DUO(pp->factors[at(k, k, n)]) = duo_of(pp->s - p->s[k]);
    for (int i = 0; i < r; i++) DUO(pp->factors[at(m + i, k, n)]) = -DUO(p->c[at(i, k, r)]);
  }
  for (int j = 0; j < r; j++) {
    cplx *column = pp->factors + at(0, m + j, n);
    cplx *slope = pp->slope + at(0, j, n);
    duo change = duo_of(pp->change[j]);
    duo change_slope = duo_of(pp->change_slope[j]);
    for (int k = 0; k < m; k++) {
      DUO(column[k]) = duo_times(change, DUO(p->b[at(j, k, r)]));
      DUO(slope[k]) = duo_times(change_slope, DUO(p->b[at(j, k, r)]));
    }
    for (int i = 0; i < r; i++) {
      duo rest = DUO(pp->rest[at(i, j, r)]);
      DUO(column[m + i]) = duo_times(change, rest);
      DUO(slope[m + i]) =
          duo_times(change_slope, rest) + duo_times(change, DUO(pp->rest_slope[at(i, j, r)]));
    }
    DUO(column[m + j]) += (duo){1, 0};
  }
}

static int evaluate(nep *p, cplx s, bool slope, fault *f) {
  (void)slope;
  reduced *pp = (reduced *)p;
  if (!(abs2(s - pp->disc->centre) <= square(pp->disc->radius)))
    return FAIL(f, FAULT_NUMERIC, "a mode left its disc");
  pp->s = s;
  evaluate_rest(pp);
  evaluate_laws(pp);
  fill(pp);
  return 0;
}

static int factor(nep *p, fault *f) {
  (void)f;
  const reduced *pp = (const reduced *)p;
  small_factor(p->size, pp->factors, pp->pivot, 0);
  return 0;
}

/* The poles are those of the laws. */
static cplx log_determinant(nep *p) {
  const reduced *pp = (const reduced *)p;
  product determinant = small_determinant(p->size, pp->factors, pp->pivot);
  for (int j = 0; j < pp->discs->laws; j++) {
    const block *b = pp->here->block[pp->discs->block[j]];
    b->ops->clear_poles(b, pp->s, &determinant);
  }
  return product_log(determinant);
}

static int drift(nep *p, bool *exists, fault *f) {
  (void)f;
  reduced *pp = (reduced *)p;
  for (int j = 0; j < pp->discs->laws; j++)
    pp->drift[j] = law_at(pp, pp->ahead, j, NULL) - pp->law[j];
  *exists = true;
  return 0;
}

static void solve(nep *p, bool transpose, cplx *x) {
  const reduced *pp = (const reduced *)p;
  small_solve(p->size, pp->factors, pp->pivot, transpose, x);
}

HOT_LOOP static void apply(nep *p, nep_part part, const cplx *x, cplx *y) {
  const reduced *pp = (const reduced *)p;
  int n = p->size;
  int m = pp->disc->poles;
  int r = pp->discs->laws;
  if (part == NEP_DRIFT) {
    for (int j = 0; j < r; j++) small_scale(1, pp->drift[j], x + m + j, pp->work + j);
    for (int k = 0; k < m; k++) y[k] = small_dot(r, pp->disc->b + at(0, k, r), pp->work);
    small_scale(r, *pp->work, pp->rest, y + m);
    for (int j = 1; j < r; j++) small_add(r, pp->work[j], pp->rest + at(0, j, r), y + m);
  } else if (part == NEP_SLOPE_TRANSPOSED) {
    for (int k = 0; k < m; k++) DUO(y[k]) = DUO(x[k]);
    for (int j = 0; j < r; j++) DUO(y[m + j]) = duo_of(small_dot(n, pp->slope + at(0, j, n), x));
  } else {
    small_scale(n, x[m], pp->slope, y);
    for (int j = 1; j < r; j++) small_add(n, x[m + j], pp->slope + at(0, j, n), y);
    for (int k = 0; k < m; k++) DUO(y[k]) += DUO(x[k]);
  }
}

static const nep_ops disc_ops = {focus, evaluate, factor, solve, apply, log_determinant, drift};

int reduced_init(reduced *pp, const disc_set *a, arena *memory, fault *f) {
  int r = a->laws;
  int n = r;
  for (int k = 0; k < a->count; k++) n = imax(n, r + a->disc[k].poles);
  *pp = (reduced){.nep = {.ops = &disc_ops, .radius = INFINITY},
                  .discs = a,
                  .law = SCRATCH(memory, cplx, r),
                  .change = SCRATCH(memory, cplx, r),
                  .change_slope = SCRATCH(memory, cplx, r),
                  .drift = SCRATCH(memory, cplx, r),
                  .rest = SCRATCH(memory, cplx, padded(r * r)),
                  .rest_slope = SCRATCH(memory, cplx, padded(r * r)),
                  .slope = SCRATCH(memory, cplx, n * r),
                  .factors = SCRATCH(memory, cplx, n * n),
                  .work = SCRATCH(memory, cplx, r),
                  .pivot = SCRATCH(memory, int, n)};
  return memory->failed ? FAIL_MEMORY(f) : 0;
}
