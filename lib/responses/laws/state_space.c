/* The user's state space, G = c (sI - a)^-1 b + d. It is kept in the complex Schur form of a, where
 * a value is one back substitution, and repeated poles do no harm. */
#include "responses/laws/realisation.h"
#include "responses/laws/shifted.h"

#include <lapacke.h>

typedef struct state_space {
  response base;
  realisation given;
  cplx *t, *b, *c; /* t is upper triangular */
  arena storage;
} state_space;

/* With x = (sI - t)^-1 b, G = c x + d and dG/ds = -c (sI - t)^-1 x. */
static cplx value(const law *l, cplx s, cplx *slope) {
  const state_space *m = (const state_space *)l->response;
  int n = m->given.order;
  cplx x[RESPONSE_MOST_STATES], y[RESPONSE_MOST_STATES];
  COPY(x, m->b, n);
  ZERO(y, n);
  cplx sum = m->given.d;
  *slope = 0;
  for (int j = n - 1; j >= 0; j--) {
    const cplx *column = m->t + at(0, j, n);
    cplx inverse = reciprocal(s - column[j]);
    cplx state = x[j] * inverse, rate = (y[j] + state) * inverse;
    for (int i = 0; i < j; i++) x[i] += column[i] * state, y[i] += column[i] * rate;
    sum += m->c[j] * state;
    *slope -= m->c[j] * rate;
  }
  return shifted_value(l, s, sum, slope);
}

static cplx log_denominator(const law *l, cplx s) {
  const state_space *m = (const state_space *)l->response;
  cplx sum = 0;
  for (int j = 0; j < m->given.order; j++) sum += clog(s - m->t[at(j, j, m->given.order)]);
  return sum;
}

static int realise(const law *l, const realisation_request *request, realisation *r, fault *f) {
  const realisation *given = &((const state_space *)l->response)->given;
  int n = given->order;
  CHECK(realisation_new(n, r, f));
  COPY(r->a, given->a, n * n);
  COPY(r->b, given->b, n);
  COPY(r->c, given->c, n);
  r->d = given->d;
  return shifted_realise(l, request, r, f);
}

static void destroy(response *r) {
  realisation_free(&((state_space *)r)->given);
  arena_free(&((state_space *)r)->storage);
}

static const response_ops ops = {"state space", value, log_denominator, realise, NULL,
                                 destroy,       NULL};

/* Scales the states by powers of two, without which a companion form loses every digit. */
static void balance(realisation *r, double *scale) {
  int first, last;
  LAPACKE_dgebal_work(LAPACK_COL_MAJOR, 'S', r->order, r->a, r->order, &first, &last, scale);
  for (int i = 0; i < r->order; i++) r->b[i] /= scale[i], r->c[i] *= scale[i];
}

static int triangulate(state_space *m, arena *scratch, fault *f) {
  int n = m->given.order, sorted;
  m->t = SCRATCH(&m->storage, cplx, n * n);
  m->b = SCRATCH(&m->storage, cplx, n);
  m->c = SCRATCH(&m->storage, cplx, n);
  cplx *q = SCRATCH(scratch, cplx, n * n), *work = SCRATCH(scratch, cplx, 40 * n);
  double *real_work = SCRATCH(scratch, double, n);
  if (m->storage.failed || scratch->failed) return FAIL_MEMORY(f);
  if (n == 0) return 0;
  balance(&m->given, real_work);
  for (int i = 0; i < n * n; i++) m->t[i] = m->given.a[i];
  if (LAPACKE_zgees_work(LAPACK_COL_MAJOR, 'V', 'N', NULL, n, m->t, n, &sorted, work, q, n,
                         work + n, 39 * n, real_work, NULL))
    return FAIL(f, FAULT_NUMERIC, "the poles of the state space could not be found");
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++) {
      m->b[j] += conj(q[at(i, j, n)]) * m->given.b[i];
      m->c[j] += m->given.c[i] * q[at(i, j, n)];
    }
  return 0;
}

/* Poles on the axis, to rounding, are those of a lossless impedance. */
static int check_stable(const state_space *m, fault *f) {
  int n = m->given.order;
  double largest = 0;
  for (int j = 0; j < n; j++) largest = fmax(largest, cabs(m->t[at(j, j, n)]));
  for (int j = 0; j < n; j++) {
    cplx pole = m->t[at(j, j, n)];
    if (!(creal(pole) <= 1e-13 * largest))
      return FAIL(f, FAULT_INPUT, "the state space is unstable: it has a pole at %g%+gj 1/s",
                  creal(pole), cimag(pole));
  }
  return 0;
}

static int load(state_space *m, int order, const double *a, const double *b, const double *c,
                double d, fault *f) {
  CHECK(realisation_new(order, &m->given, f));
  for (int i = 0; i < order * order; i++) m->given.a[i] = a[i];
  for (int i = 0; i < order; i++) m->given.b[i] = b[i], m->given.c[i] = c[i];
  m->given.d = d;
  arena scratch = {0};
  int status = triangulate(m, &scratch, f);
  arena_free(&scratch);
  return status ? status : check_stable(m, f);
}

int response_state_space(int order, const double *a, const double *b, const double *c, double d,
                         response **out, fault *f) {
  if (order < 0 || order > RESPONSE_MOST_STATES)
    return FAIL(f, FAULT_INPUT, "order must be 0 to %d, not %d", RESPONSE_MOST_STATES, order);
  CHECK(require_finite_array("a", order * order, a, f));
  CHECK(require_finite_array("b", order, b, f));
  CHECK(require_finite_array("c", order, c, f));
  CHECK(require_finite("d", d, f));
  response *r;
  CHECK(shifted_create(sizeof(state_space), &ops, &r, f));
  int status = load((state_space *)r, order, a, b, c, d, f);
  if (status) response_release(r);
  else *out = r;
  return status;
}
