#include "nep/roots.h"

#include "base/memory.h"

enum { MOST_ITERATIONS = 24, MOST_DEPTH = 60, MOST_ROUNDS = 3, CUT_TRIES = 4, PER_STRIP = 6 };
enum { ISOLATION = 4, MOST_GROWTHS = 5 };
#define CONVERGED 3e-8 /* the relative distance from which a zero is extrapolated */
#define BLURRED 1e-4   /* the largest such distance accepted where rounding allows no better */
#define APPROACH 0.01  /* each sample stands this far off the estimate, so never on the zero */

typedef struct finder {
  root_search *search;
  box outer;
  int expected, found; /* in the outer box */
} finder;

int roots_add(root_search *search, root r, fault *f) {
  root *grown = memory_grow(search->root, &search->capacity, search->count + 1, sizeof r);
  if (!grown) return FAIL_MEMORY(f);
  search->root = grown;
  grown[search->count++] = r;
  return 0;
}

static double width(box b) { return b.right - b.left; }
static double height(box b) { return b.top - b.bottom; }

/* Fits f'/f = m / (s - r) + g through three samples, the last being the newest. */
static cplx fit_pole(const log_sample p[3], cplx *m) {
  cplx d0 = p[0].s - p[2].s;
  cplx d1 = p[1].s - p[2].s;
  cplx e0 = p[0].slope - p[2].slope;
  cplx e1 = p[1].slope - p[2].slope;
  cplx offset = d0 * d1 * (p[0].slope - p[1].slope) / (e0 * d1 - e1 * d0);
  *m = (d1 - offset) * e1 * offset / d1;
  return p[2].s + offset;
}

/* The iteration may leave its box by half the box's size, and the outer box by a little. */
static bool in_reach(const finder *h, box b, cplx s) {
  double slack = fmax(width(b), height(b)) / 2;
  box o = h->outer;
  double beyond = 0.02 * fmin(width(o), height(o));
  box reach = {fmax(b.left - slack, o.left - beyond), fmin(b.right + slack, o.right + beyond),
               fmax(b.bottom - slack, o.bottom - fmin(beyond, fabs(o.bottom) / 2)),
               fmin(b.top + slack, o.top + beyond)};
  return box_holds(reach, s);
}

/* A zero, and the relative distance from which it was extrapolated. */
typedef struct estimate {
  root root;
  double blur;
} estimate;

/* Iterates from three samples around `start`, and keeps the sharpest estimate. */
static int iterate(const finder *h, box b, cplx start, estimate *best, fault *f) {
  static const cplx directions[] = {0.6 + 0.8 * I, -0.96 + 0.28 * I, 0.28 - 0.96 * I};
  log_sample p[3];
  double offset = 0.03 * fmin(width(b), height(b));
  *best = (estimate){.blur = BLURRED};
  for (int k = 0; k < 3; k++)
    CHECK(roots_sample(h->search, start + offset * directions[k], 1e-3 * offset, &p[k], f));
  for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    cplx m = 0;
    cplx s = fit_pole(p, &m);
    if (!in_reach(h, b, s)) break;
    double size = roots_size_at(h->search, s);
    double step = cabs(s - p[2].s);
    double whole = round(creal(m));
    double blur = step / size;
    if (whole >= 1 && whole <= 1e5 && cabs(m - whole) < 0.15 && blur < best->blur)
      *best = (estimate){{s, (int)whole, fmax(blur, CONVERGED) * size}, blur};
    if (best->blur < CONVERGED || step < 1e-4 * CONVERGED * size) break;
    offset = fmax(APPROACH * step, 0.3 * fmin(CONVERGED * size, step));
    p[0] = p[1];
    p[1] = p[2];
    CHECK(roots_sample(h->search, s + offset * directions[iteration % 3], 0.02 * offset, &p[2], f));
  }
  return 0;
}

static int record(finder *h, root r, fault *f) {
  CHECK(roots_add(h->search, r, f));
  if (box_holds(h->outer, r.s)) h->found += r.multiplicity;
  h->search->done = fmin(1, (double)h->found / h->expected);
  return roots_report(h->search, f);
}

/* Takes from a tally the zeros found in its box since number `first`. */
static void deduct(const root_search *search, box b, int first, tally *t) {
  for (int k = first; k < search->count; k++)
    if (box_holds(b, search->root[k].s)) {
      t->count -= search->root[k].multiplicity;
      t->sum -= search->root[k].multiplicity * search->root[k].s;
    }
}

static box around(cplx s, double reach) {
  return (box){creal(s) - reach, creal(s) + reach, cimag(s) - reach, cimag(s) + reach};
}

/* Whether a known zero may lie between two distances from s. */
static bool known_between(const root_search *search, cplx s, double inner, double outer) {
  for (const root *r = search->root; r && r < search->root + search->count; r++) {
    double distance = cabs(r->s - s);
    if (distance + r->reach > inner && distance - r->reach < outer) return true;
  }
  return false;
}

/* Among close zeros the fit's multiplicity can be anything, and a zero of a known cluster can be
 * found again. So the reach grows until a clear ring surrounds it, and what is new is counted. */
static int isolate(const root_search *search, root *r, fault *f) {
  if (r->multiplicity == 1 && !known_between(search, r->s, 0, 2 * ISOLATION * r->reach)) return 0;
  tally inner;
  CHECK(roots_count(search, around(r->s, r->reach), &inner, f));
  for (int growth = 0; growth < MOST_GROWTHS; growth++) {
    tally outer;
    CHECK(roots_count(search, around(r->s, ISOLATION * r->reach), &outer, f));
    if (outer.valid) r->multiplicity = outer.count;
    if (inner.valid && outer.valid && inner.count == outer.count &&
        !known_between(search, r->s, r->reach, 2 * ISOLATION * r->reach))
      break;
    inner = outer;
    r->reach *= ISOLATION;
  }
  return 0;
}

/* Iterates from the centroid for as long as that gives sharp zeros. */
static int iterate_all(finder *h, box b, tally *t, estimate *last, fault *f) {
  for (int outside = 0; t->count > 0 && outside < 3;) {
    cplx centre = t->sum / t->count;
    centre =
        make_cplx(clamp(creal(centre), b.left, b.right), clamp(cimag(centre), b.bottom, b.top));
    CHECK(iterate(h, b, centre, last, f));
    if (last->blur >= CONVERGED) break;
    CHECK(isolate(h->search, &last->root, f));
    if (last->root.multiplicity == 0) break;
    CHECK(record(h, last->root, f));
    deduct(h->search, b, h->search->count - 1, t);
    outside += !box_holds(b, last->root.s);
    *last = (estimate){0};
  }
  return 0;
}

/* Counts the first of `parts` strips of `rest`, and takes it off. A cut that meets a zero is moved.
 */
static int cut_strip(const finder *h, box *rest, bool across, int parts, box *strip, tally *t,
                     fault *f) {
  *t = (tally){0};
  for (int attempt = 0; attempt < CUT_TRIES && !t->valid; attempt++) {
    double fraction = (0.9371 + 0.0831 * attempt) / parts;
    *strip = *rest;
    if (parts > 1 && across) strip->top = rest->bottom + fraction * height(*rest);
    else if (parts > 1) strip->right = rest->left + fraction * width(*rest);
    else if (attempt) break;
    CHECK(roots_count(h->search, *strip, t, f));
  }
  if (across) rest->bottom = strip->top;
  else rest->left = strip->right;
  return 0;
}

/* Modes mostly lie along the frequency axis, so a crowded window is first cut across it. A blurred
 * estimate may be a cluster, which smaller boxes resolve. If they find nothing, the blur is
 * rounding, and the estimate is taken as it is. */
static int search_box(finder *h, box b, tally t, int depth, fault *f) {
  bool crowded = depth == 0 && t.count > 2 * PER_STRIP;
  estimate blurred = {0};
  if (!crowded) CHECK(iterate_all(h, b, &t, &blurred, f));
  int known = h->search->count;
  box rest = b;
  bool across = crowded || height(b) > width(b);
  int parts = crowded ? t.count / PER_STRIP : 2;
  for (; depth < MOST_DEPTH && parts > 0 && t.count > 0; parts--) {
    int first = h->search->count;
    box strip;
    tally inside;
    CHECK(cut_strip(h, &rest, across, parts, &strip, &inside, f));
    if (inside.count > 0) CHECK(search_box(h, strip, inside, depth + 1, f));
    deduct(h->search, b, first, &t);
  }
  bool usable = blurred.root.multiplicity > 0 && blurred.root.multiplicity <= t.count;
  if (usable && h->search->count == known && box_holds(b, blurred.root.s))
    return record(h, blurred.root, f);
  return 0;
}

int roots_find(root_search *search, box b, tally counted, fault *f) {
  finder h = {search, b, counted.count, 0};
  for (int round = 0; round < MOST_ROUNDS && counted.count > 0; round++) {
    int known = search->count;
    CHECK(search_box(&h, b, counted, round, f));
    if (search->count == known) break;
    CHECK(roots_count(search, b, &counted, f));
  }
  search->complete = counted.valid && counted.count == 0;
  return 0;
}

root roots_take_cluster(root_search *search, int k) {
  root cluster = search->root[k];
  for (root *r = search->root; r < search->root + k; r++) {
    if (r->s == 0 || cabs(r->s - cluster.s) > 2 * cluster.reach) continue;
    cluster.multiplicity += r->multiplicity;
    r->multiplicity = 0;
  }
  return cluster;
}
