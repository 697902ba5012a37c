/* The argument principle. The logarithm is followed along each edge in steps short enough that its
 * slope changes little and predicts its change, so that no turn of the phase can be missed. */
#include "base/product.h"
#include "nep/roots.h"

#define SLOPE_CHANGE 1.2 /* the most that (step) (change of f'/f) may be */
#define MISMATCH 0.25    /* between the change of ln f and the trapezoidal rule's */
#define SHORTEST 1e-10   /* relative step */
#define DIFFERENCE 1e-4  /* the step of the finite difference, relative to the contour's */
#define SPLIT 0.4713     /* off centre, so that evenly spaced zeros cannot hide between samples */
enum { MOST_SAMPLES = 2000000, SAMPLES_PER_REPORT = 64 };

typedef struct walk {
  const root_search *search;
  cplx rise;     /* of ln f since the start, unwrapped */
  cplx integral; /* of that rise along the path */
  int samples;
  bool lost;
} walk;

/* The value of z + 2 pi i k nearest to 0. */
static cplx unwrap(cplx z) { return make_cplx(creal(z), remainder(cimag(z), TWO_PI)); }

static int log_determinants(void *context, const cplx s[2], cplx value[2], fault *f) {
  nep *t = context;
  CHECK(t->ops->focus(t, s[0], f));
  for (int k = 0; k < 2; k++) {
    CHECK(nep_factor_at(t, s[k], false, f));
    value[k] = t->ops->log_determinant(t);
  }
  return 0;
}

analytic nep_determinant(nep *t) { return (analytic){log_determinants, t}; }

int roots_sample(const root_search *search, cplx s, double step, log_sample *sample, fault *f) {
  cplx pair[2] = {s - step / 2, s + step / 2};
  cplx value[2];
  CHECK(search->function.logarithms(search->function.context, pair, value, f));
  for (int k = 0; k < 2; k++) {
    product known = EMPTY_PRODUCT;
    for (int r = 0; r < search->count; r++)
      for (int m = 0; m < search->root[r].multiplicity; m++)
        product_times(&known, pair[k] - search->root[r].s);
    value[k] -= product_log(known);
  }
  cplx change = unwrap(value[1] - value[0]);
  *sample = (log_sample){s, value[0] + change / 2, change / creal(pair[1] - pair[0])};
  return 0;
}

static cplx predicted(const log_sample *a, const log_sample *b) {
  return (b->s - a->s) * (a->slope + b->slope) / 2;
}

static cplx mismatch(const log_sample *a, const log_sample *b) {
  return unwrap(b->value - a->value - predicted(a, b));
}

static bool resolved(const log_sample *a, const log_sample *b) {
  return cabs((b->s - a->s) * (b->slope - a->slope)) < SLOPE_CHANGE &&
         cabs(mismatch(a, b)) < MISMATCH;
}

/* The integral is Hermite's rule. */
static void advance(walk *w, const log_sample *a, const log_sample *b) {
  cplx h = b->s - a->s;
  cplx change = predicted(a, b) + mismatch(a, b);
  w->integral += h * (w->rise + change / 2) + h * h * (a->slope - b->slope) / 12;
  w->rise += change;
}

/* The finite difference must also be short against the turning of the phase. */
static int take_sample(walk *w, cplx s, double length, log_sample *sample, fault *f) {
  w->lost |= length < SHORTEST * roots_size_at(w->search, s) || ++w->samples > MOST_SAMPLES;
  if (w->samples % SAMPLES_PER_REPORT == 0) CHECK(roots_report(w->search, f));
  return roots_sample(w->search, s, fmin(DIFFERENCE * length, 1e-6 * w->search->scale), sample, f);
}

static int follow(walk *w, const log_sample *a, const log_sample *b, fault *f) {
  log_sample inner;
  CHECK(take_sample(w, a->s + SPLIT * (b->s - a->s), cabs(b->s - a->s), &inner, f));
  if (w->lost) return 0;
  if (resolved(a, &inner) && resolved(&inner, b)) {
    advance(w, a, &inner);
    advance(w, &inner, b);
    return 0;
  }
  CHECK(follow(w, a, &inner, f));
  return w->lost ? 0 : follow(w, &inner, b, f);
}

/* The sum of the zeros is the integral of s f'/f over 2 pi i, taken here by parts. */
int roots_count(const root_search *search, box b, tally *result, fault *f) {
  cplx corner[] = {make_cplx(b.left, b.bottom), make_cplx(b.right, b.bottom),
                   make_cplx(b.right, b.top), make_cplx(b.left, b.top)};
  log_sample at_corner[4];
  walk w = {.search = search};
  for (int k = 0; k < 4; k++)
    CHECK(take_sample(&w, corner[k], fmin(b.right - b.left, b.top - b.bottom), &at_corner[k], f));
  for (int k = 0; k < 4 && !w.lost; k++)
    CHECK(follow(&w, &at_corner[k], &at_corner[(k + 1) % 4], f));
  double turns = round(cimag(w.rise) / TWO_PI);
  bool valid = !w.lost && turns >= 0 && turns < MOST_SAMPLES;
  *result = (tally){valid, valid ? (int)turns : 0, turns * corner[0] - w.integral / (TWO_PI * I)};
  return 0;
}
