#include "analyses/track/reduced.h"

#include "base/lanes.h"
#include "base/linalg/small.h"

/* A pole this near, relative to |s|, would swamp the rest of H, and so stays an unknown. */
#define NEAR_POLE 1e-5
#define TINY_PIVOT 1e-30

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
  cplx nominal = 0, nominal_slope = 0;
  for (int j = 0; j < pp->discs->laws; j++) {
    cplx slope = 0;
    if (!pp->discs->repeats[j]) nominal = law_at(pp, pp->nominal, j, &nominal_slope);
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

/* dR/ds becomes the slope of R D. */
HOT_LOOP static void combine_slopes(const reduced *pp) {
  int r = pp->discs->laws;
  for (int j = 0; j < r; j++) {
    cplx *slope = pp->rest_slope + at(0, j, r);
    small_scale(r, pp->change[j], slope, slope);
    small_add(r, pp->change_slope[j], pp->rest + at(0, j, r), slope);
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
  combine_slopes(pp);
  return 0;
}

/* The rows of the poles are eliminated first, which leaves I + H D, bordered by the near ones. */
HOT_LOOP static void fill(reduced *pp) {
  const disc *p = pp->disc;
  int r = pp->discs->laws, n = r + pp->near_count;
  for (int j = 0; j < r; j++) {
    cplx *column = pp->factors + at(0, j, n);
    for (int k = 0; k < p->poles; k++)
      DUO(pp->by_pole[k]) = duo_times(DUO(pp->inverse[k]), DUO(p->b[at(j, k, r)]));
    small_scale(r, 1, pp->rest + at(0, j, r), column);
    small_multiply(r, p->poles, p->c, pp->by_pole, column);
    for (int i = r; i < n; i++) DUO(column[i]) = DUO(p->b[at(j, pp->near[i - r], r)]);
    small_scale(n, pp->change[j], column, column);
    DUO(column[j]) += (duo){1, 0};
  }
  for (int j = r; j < n; j++) {
    cplx *column = pp->factors + at(0, j, n);
    small_scale(r, -1, p->c + at(0, pp->near[j - r], r), column);
    for (int i = r; i < n; i++) column[i] = i == j ? pp->s - p->s[pp->near[j - r]] : 0;
  }
}

static int factor(nep *p, fault *f) {
  (void)f;
  reduced *pp = (reduced *)p;
  pp->near_count = 0;
  for (int k = 0; k < pp->disc->poles; k++) {
    bool near = within(NEAR_POLE, pp->s, pp->disc->s[k]);
    DUO(pp->inverse[k]) = duo_of(near ? 0 : reciprocal(pp->s - pp->disc->s[k]));
    if (near) pp->near[pp->near_count++] = k;
  }
  fill(pp);
  small_factor(pp->discs->laws + pp->near_count, pp->factors, pp->pivot, TINY_PIVOT);
  return 0;
}

/* The poles are those of the laws. */
static cplx log_determinant(nep *p) {
  const reduced *pp = (const reduced *)p;
  product determinant = small_determinant(pp->discs->laws + pp->near_count, pp->factors, pp->pivot);
  for (int k = 0; k < pp->disc->poles; k++)
    if (pp->inverse[k] != 0) product_times(&determinant, pp->s - pp->disc->s[k]);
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

static inline void times_each(int n, const cplx *a, const cplx *x, cplx *y) {
  for (int i = 0; i < n; i++) DUO(y[i]) = duo_times(DUO(a[i]), DUO(x[i]));
}

/* The transpose exchanges C and -D B. */
HOT_LOOP static void solve(nep *p, bool transpose, cplx *x) {
  const reduced *pp = (const reduced *)p;
  const disc *d = pp->disc;
  int m = d->poles, r = pp->discs->laws;
  cplx *w = pp->work;
  times_each(m, pp->inverse, x, pp->by_pole);
  ZERO(w, r);
  small_multiply(r, m, transpose ? d->b : d->c, pp->by_pole, w);
  for (int j = 0; j < r; j++)
    DUO(w[j]) = DUO(x[m + j]) + (transpose ? -duo_times(DUO(pp->change[j]), DUO(w[j])) : DUO(w[j]));
  for (int i = 0; i < pp->near_count; i++) DUO(w[r + i]) = DUO(x[pp->near[i]]);
  small_solve(r + pp->near_count, pp->factors, pp->pivot, transpose, w);
  for (int j = 0; j < r; j++) {
    DUO(x[m + j]) = DUO(w[j]);
    if (!transpose) DUO(w[j]) = -duo_times(DUO(pp->change[j]), DUO(w[j]));
  }
  small_multiply_transposed(r, m, transpose ? d->c : d->b, w, x);
  times_each(m, pp->inverse, x, x);
  for (int i = 0; i < pp->near_count; i++) DUO(x[pp->near[i]]) = DUO(w[r + i]);
}

HOT_LOOP static void apply(nep *p, nep_part part, const cplx *x, cplx *y) {
  const reduced *pp = (const reduced *)p;
  int m = pp->disc->poles, r = pp->discs->laws;
  for (int k = 0; k < m; k++) DUO(y[k]) = part == NEP_DRIFT ? (duo){0} : DUO(x[k]);
  ZERO(y + m, r);
  if (part == NEP_SLOPE_TRANSPOSED) {
    small_multiply(r, m, pp->disc->b, x, y + m);
    times_each(r, pp->change_slope, y + m, y + m);
    small_multiply_transposed(r, r, pp->rest_slope, x + m, y + m);
    return;
  }
  times_each(r, part == NEP_DRIFT ? pp->drift : pp->change_slope, x + m, pp->work);
  if (part == NEP_DRIFT) small_multiply(r, r, pp->rest, pp->work, y + m);
  else small_multiply(r, r, pp->rest_slope, x + m, y + m);
  small_multiply_transposed(r, m, pp->disc->b, pp->work, y);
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
                  .inverse = SCRATCH(memory, cplx, n),
                  .by_pole = SCRATCH(memory, cplx, n),
                  .near = SCRATCH(memory, int, n),
                  .factors = SCRATCH(memory, cplx, n * n),
                  .work = SCRATCH(memory, cplx, n),
                  .pivot = SCRATCH(memory, int, n)};
  return memory->failed ? FAIL_MEMORY(f) : 0;
}
