/* The argument principle. The logarithm is followed along each edge in steps short enough that its
 * slope changes little and predicts its change, so that no turn of the phase can be missed. */
#include "base/memory.h"
#include "nep/roots.h"

#define SLOPE_CHANGE 1.2 /* the most that (step) (change of f'/f) may be */
#define MISMATCH 0.25    /* between the change of ln f and the trapezoidal rule's */
#define SHORTEST 1e-10   /* relative step */
#define DIFFERENCE 1e-4  /* the step of the finite difference, relative to the contour's */
#define SPLIT 0.4713     /* off centre, so that evenly spaced zeros cannot hide between samples */
#define SLACK 0.15       /* a stored sample this near to that point, in steps, will do */
#define LIKE                                                                                       \
  0.7 /* the most that the ratio to an outline's function may change in a step, in ln              \
       */
enum { MOST_SAMPLES = 2000000, SAMPLES_PER_REPORT = 64, FACTORS_AT_ONCE = 8 };
enum { MOST_RECALLED = 4000 };

typedef struct walk {
  const root_search *search;
  cplx rise;   /* of ln f since the start, unwrapped */
  cplx moment; /* the integral of s d ln f */
  int samples;
  bool lost;
  outline *outline; /* if its nodes are to be kept */
} walk;

/* The value of z + 2 pi i k nearest to 0. */
static cplx unwrap(cplx z) {
  return make_cplx(creal(z), cimag(z) - TWO_PI * rint(cimag(z) / TWO_PI));
}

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

static product known_at(const root_search *search, cplx s) {
  product known = EMPTY_PRODUCT;
  cplx run = 1;
  int factors = 0;
  for (int r = 0; r < search->count; r++)
    for (int m = 0; m < search->root[r].multiplicity; m++) {
      run *= s - search->root[r].s;
      if (++factors % FACTORS_AT_ONCE) continue;
      product_times(&known, run);
      run = 1;
    }
  product_times(&known, run);
  return known;
}

/* ln f on either side of s, with no zero divided out. */
typedef struct stored_sample {
  cplx s, value[2];
  double step;
} stored_sample;

static int evaluate(const root_search *search, cplx s, double step, stored_sample *raw, fault *f) {
  *raw = (stored_sample){s, .step = step};
  return search->function.logarithms(search->function.context, (cplx[]){s - step / 2, s + step / 2},
                                     raw->value, f);
}

static log_sample deflated(const root_search *search, const stored_sample *raw) {
  cplx pair[2] = {raw->s - raw->step / 2, raw->s + raw->step / 2};
  cplx first = raw->value[0] - product_log(known_at(search, pair[0]));
  cplx change = unwrap(raw->value[1] - product_log(known_at(search, pair[1])) - first);
  return (log_sample){raw->s, first + change / 2, change / creal(pair[1] - pair[0])};
}

int roots_sample(const root_search *search, cplx s, double step, log_sample *sample, fault *f) {
  stored_sample raw;
  CHECK(evaluate(search, s, step, &raw, f));
  *sample = deflated(search, &raw);
  return 0;
}

static cplx predicted(const log_sample *a, const log_sample *b) {
  return (b->s - a->s) * (a->slope + b->slope) / 2;
}

static cplx mismatch(const log_sample *a, const log_sample *b) {
  return unwrap(b->value - a->value - predicted(a, b));
}

static bool resolved(const log_sample *a, const log_sample *b) {
  return abs2((b->s - a->s) * (b->slope - a->slope)) < square(SLOPE_CHANGE) &&
         abs2(mismatch(a, b)) < square(MISMATCH);
}

static int keep_node(outline *o, outline_node node, fault *f) {
  outline_node *grown = memory_grow(o->node, &o->capacity, o->count + 1, sizeof node);
  if (!grown) return FAIL_MEMORY(f);
  o->node = grown;
  grown[o->count++] = node;
  return 0;
}

/* The moment is taken by parts, with Hermite's rule. */
static int advance(walk *w, const log_sample *a, const log_sample *b, fault *f) {
  cplx h = b->s - a->s;
  cplx change = predicted(a, b) + mismatch(a, b);
  cplx moment = (a->s + h / 2) * change - h * h * (a->slope - b->slope) / 12;
  w->moment += moment;
  w->rise += change;
  outline *o = w->outline;
  if (!o) return 0;
  if (!o->count) CHECK(keep_node(o, (outline_node){a->s, a->value, 0}, f));
  return keep_node(o, (outline_node){b->s, o->node->value + w->rise, moment}, f);
}

/* A recent sample on the line through s, no further from it than `slack`, with a like step. */
static const stored_sample *stored_near(const sample_store *store, cplx s, cplx slack,
                                        double step) {
  double across = fabs(creal(slack)), along = fabs(cimag(slack));
  for (int k = store ? store->count - 1 : -1; k >= 0 && k >= store->count - MOST_RECALLED; k--) {
    const stored_sample *raw = store->sample + k;
    if (fabs(cimag(raw->s) - cimag(s)) <= along && fabs(creal(raw->s) - creal(s)) <= across &&
        raw->step <= 4 * step && raw->step >= step / 100)
      return raw;
  }
  return NULL;
}

/* The finite difference must also be short against the turning of the phase. */
static int take_sample(walk *w, cplx s, cplx slack, double length, log_sample *sample, fault *f) {
  sample_store *store = w->search->store;
  double step = fmin(DIFFERENCE * length, 1e-6 * w->search->scale);
  w->lost |= length < SHORTEST * roots_size_at(w->search, s) || ++w->samples > MOST_SAMPLES;
  if (w->samples % SAMPLES_PER_REPORT == 0) CHECK(roots_report(w->search, f));
  if (!store) return roots_sample(w->search, s, step, sample, f);
  const stored_sample *raw = stored_near(store, s, slack, step);
  if (!raw) {
    stored_sample *grown =
        memory_grow(store->sample, &store->capacity, store->count + 1, sizeof *grown);
    if (!grown) return FAIL_MEMORY(f);
    store->sample = grown;
    CHECK(evaluate(w->search, s, step, grown + store->count, f));
    raw = grown + store->count++;
  }
  *sample = deflated(w->search, raw);
  return 0;
}

static int follow(walk *w, const log_sample *a, const log_sample *b, fault *f) {
  log_sample inner;
  CHECK(take_sample(w, a->s + SPLIT * (b->s - a->s), SLACK * (b->s - a->s), cabs(b->s - a->s),
                    &inner, f));
  if (w->lost) return 0;
  if (resolved(a, &inner) && resolved(&inner, b)) {
    CHECK(advance(w, a, &inner, f));
    return advance(w, &inner, b, f);
  }
  CHECK(follow(w, a, &inner, f));
  return w->lost ? 0 : follow(w, &inner, b, f);
}

static int walk_around(walk *w, box b, fault *f) {
  cplx corner[] = {make_cplx(b.left, b.bottom), make_cplx(b.right, b.bottom),
                   make_cplx(b.right, b.top), make_cplx(b.left, b.top)};
  log_sample at_corner[4];
  for (int k = 0; k < 4; k++)
    CHECK(take_sample(w, corner[k], 0, fmin(b.right - b.left, b.top - b.bottom), &at_corner[k], f));
  for (int k = 0; k < 4 && !w->lost; k++)
    CHECK(follow(w, &at_corner[k], &at_corner[(k + 1) % 4], f));
  return 0;
}

/* ln of the function over the outline's, at a node. */
static cplx log_ratio(const root_search *search, int k) {
  const outline_node *node = search->outline->node + k;
  product known = known_at(search, node->s), own = search->on_outline[k];
  own.log_scale -= known.log_scale;
  product_times(&own, conj(known.mantissa) * (1 / abs2(known.mantissa)));
  return product_log(own) - node->value;
}

/* A step is walked afresh where the ratio changes much, or dips between the steps on either side,
 * as beside a double zero, whose whole turn would not show. */
static int walk_outline(walk *w, fault *f) {
  const outline_node *node = w->search->outline->node;
  int steps = w->search->outline->count - 1;
  cplx first = log_ratio(w->search, 0), last = log_ratio(w->search, 1);
  cplx before = unwrap(first - log_ratio(w->search, steps - 1)), change = unwrap(last - first);
  log_sample end = {.s = NAN};
  for (int k = 1; k <= steps && !w->lost; k++) {
    cplx next = log_ratio(w->search, k % steps + 1), after = unwrap(next - last);
    cplx from = node[k - 1].s, to = node[k].s;
    if (abs2(change) < square(LIKE) && creal(after - before) < LIKE) {
      w->rise += node[k].value - node[k - 1].value + change;
      w->moment += node[k].moment + (from + to) / 2 * change;
    } else {
      log_sample start = end;
      if (start.s != from) CHECK(take_sample(w, from, 0, cabs(to - from), &start, f));
      CHECK(take_sample(w, to, 0, cabs(to - from), &end, f));
      CHECK(resolved(&start, &end) ? advance(w, &start, &end, f) : follow(w, &start, &end, f));
    }
    before = change;
    change = after;
    last = next;
  }
  return 0;
}

static bool is_outlined(const outline *o, box b) {
  return o && o->count && o->box.left == b.left && o->box.right == b.right &&
         o->box.bottom == b.bottom && o->box.top == b.top;
}

/* The sum of the zeros is the integral of s f'/f over 2 pi i. */
int roots_count(const root_search *search, box b, tally *result, fault *f) {
  walk w = {.search = search};
  CHECK(is_outlined(search->outline, b) ? walk_outline(&w, f) : walk_around(&w, b, f));
  double turns = round(cimag(w.rise) / TWO_PI);
  bool valid = !w.lost && turns >= 0 && turns < MOST_SAMPLES;
  *result = (tally){valid, valid ? (int)turns : 0, w.moment / (TWO_PI * I)};
  return 0;
}

int roots_outline(const root_search *search, box b, outline *made, fault *f) {
  walk w = {.search = search, .outline = made};
  made->box = b;
  made->count = 0;
  int status = walk_around(&w, b, f);
  if (status || w.lost) made->count = 0;
  return status == FAULT_NUMERIC ? 0 : status;
}
