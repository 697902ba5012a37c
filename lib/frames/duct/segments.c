#include "frames/duct/segments.h"

#include "base/linalg/legendre.h"

/* The modes come from a dense eigenproblem, which takes some seconds at the first of these. */
enum { MOST_FUNCTIONS = 4000, MOST_KINKS = 200, SMOOTHED_DEGREE = 8, GRADED_DEGREE = 24 };

typedef struct planner {
  const duct *duct;
  const basis_request *request;
  double band, digits; /* digits is -ln(tolerance) */
  double *breaks;
  int count, capacity;
  bool failed;
  segments *plan;
} planner;

static void add_break(planner *p, double x) {
  double length = duct_end(p->duct);
  if (p->duct->ring) x -= length * floor(x / length);
  double *grown = memory_grow(p->breaks, &p->capacity, p->count + 1, sizeof *grown);
  p->failed |= !grown;
  if (!grown) return;
  p->breaks = grown;
  p->breaks[p->count++] = clamp(x, 0, length);
}

/* Velocity at a thin flame is the upstream value, so a flame that listens at the very inlet where
 * it sits moves a hair inside. */
double terminal_position(const duct *d, const basis_request *request, const terminal *t) {
  double x = duct_point(d, t->site);
  if (t->kind != TERMINAL_HEAT || x > duct_resolution(d)) return x;
  for (const terminal *u = request->terminals; u < request->terminals + request->terminal_count;
       u++)
    if (u->kind == TERMINAL_VELOCITY && site_is_point(u->site) &&
        duct_point(d, u->site) <= duct_resolution(d))
      return 1e-8 * duct_end(d);
  return x;
}

static double gaussian_reach(const planner *p, const site *s) {
  return s->size * sqrt((p->digits + 2) / GAUSSIAN_RATE);
}

/* Every row of a short table is a break; of a long one, only evenly spaced rows and the steps. */
static int row_stride(planner *p, int rows) {
  p->plan->smoothed |= rows > MOST_KINKS;
  return rows > MOST_KINKS ? 2 * rows / MOST_KINKS : 1;
}

static void break_at_site(planner *p, const terminal *t) {
  const site *s = t->site;
  if (site_is_point(s)) {
    if (t->kind == TERMINAL_FLUX || t->kind == TERMINAL_HEAT)
      add_break(p, terminal_position(p->duct, p->request, t));
    return;
  }
  double span = s->kind == SITE_LINE ? s->end[0] - s->at[0] : 1;
  int stride = row_stride(p, s->count);
  for (int i = 0; i < s->count; i++)
    if (i % stride == 0 || i == s->count - 1 || s->x[i] == s->x[i - 1])
      add_break(p, s->at[0] + span * s->x[i]);
  if (s->kind == SITE_TABLE) return;
  double reach = s->kind == SITE_GAUSSIAN ? gaussian_reach(p, s) : s->size;
  add_break(p, s->kind == SITE_LINE ? s->at[0] : s->at[0] - reach);
  add_break(p, s->kind == SITE_LINE ? s->end[0] : s->at[0] + reach);
}

/* The jump in the slope of ln(area / density) at a row, over the whole length. */
static double kink(const duct *d, int i) {
  const duct_row *r = d->row + i;
  if (r[0].x == r[-1].x || r[0].x == r[1].x) return INFINITY;
  double level[3];
  for (int k = 0; k < 3; k++) level[k] = log(r[k - 1].area / r[k - 1].gas.density);
  return duct_end(d) * fabs((level[2] - level[1]) / (r[1].x - r[0].x) -
                            (level[1] - level[0]) / (r[0].x - r[-1].x));
}

static void break_at_rows(planner *p) {
  const duct *d = p->duct;
  int stride = row_stride(p, d->rows);
  double total = 0;
  for (int i = 1; stride > 1 && i < d->rows - 1; i++) total += isinf(kink(d, i)) ? 0 : kink(d, i);
  for (int i = 1; i < d->rows - 1; i++)
    if (i % stride == 0 || kink(d, i) > 1e-6 + 2 * total / MOST_KINKS) add_break(p, d->row[i].x);
}

/* The Legendre coefficients of e^{izt} fall as z^n / (2n - 1)!!. */
static int wave_degree(double z, double digits) {
  int n = 1;
  for (double size = log(z); n < MOST_FUNCTIONS && (size > -digits || n < z); n++)
    size += log(z / (2 * n + 1));
  return n + 1;
}

/* Those of 1 / (a linear function) fall as powers of its zero's Bernstein radius. */
static int graded_degree(place a, place b, double digits) {
  double ratio[] = {a.area / b.area, a.gas.density / b.gas.density,
                    a.gas.sound_speed / b.gas.sound_speed};
  double worst = 0;
  for (int k = 0; k < COUNT_OF(ratio); k++)
    worst = fmax(worst, fabs(ratio[k] - 1) / (ratio[k] + 1));
  return worst > 1e-14 ? (int)fmin(MOST_FUNCTIONS, 2 + digits / acosh(1 / worst)) : 0;
}

/* Those of a Gaussian fall as e^{-n^2 thickness^2 / (5.545 width^2)}. */
static int gaussian_degree(const planner *p, double start, double end) {
  int degree = 0;
  for (int t = 0; t < p->request->terminal_count; t++) {
    const site *s = p->request->terminals[t].site;
    double distance = fabs((start + end) / 2 - s->at[0]);
    if (p->duct->ring) distance = fmin(distance, duct_end(p->duct) - distance);
    if (s->kind == SITE_GAUSSIAN && distance < gaussian_reach(p, s))
      degree = imax(degree, 8 + (int)((end - start) / s->size * sqrt(GAUSSIAN_RATE * p->digits)));
  }
  return degree;
}

static int add_segment(planner *p, double start, double end, fault *f) {
  const duct *d = p->duct;
  segments *plan = p->plan;
  double width = end - start;
  place a = duct_section(d, start + 1e-6 * width);
  place b = duct_section(d, end - 1e-6 * width);
  int graded = graded_degree(a, b, p->digits);
  if (graded > GRADED_DEGREE && width > 1e-6 * duct_end(d)) {
    CHECK(add_segment(p, start, start + width / 2, f));
    return add_segment(p, start + width / 2, end, f);
  }
  double z = p->band * d->stretch * width / (2 * fmin(a.gas.sound_speed, b.gas.sound_speed));
  int waves = wave_degree(z, p->digits);
  int degree = imax(imax(waves, plan->smoothed ? SMOOTHED_DEGREE : 3),
                    imax(graded, gaussian_degree(p, start, end)) + (int)fmin(z, MOST_FUNCTIONS));
  if (plan->size + degree > MOST_FUNCTIONS)
    return FAIL(f, FAULT_INPUT,
                "the %s needs over %d functions, for %.3g wavelengths and %d breaks: "
                "lower the frequency, or split it",
                d->frame.ops->kind, MOST_FUNCTIONS, p->band * duct_transit(d) / TWO_PI,
                p->count - 2);
  segment *grown = memory_grow(plan->segment, &plan->capacity, plan->count + 1, sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  plan->segment = grown;
  double scale = sqrt(d->stretch * a.gas.density / (a.area * width));
  plan->segment[plan->count++] = (segment){start, end, plan->size, degree, scale};
  plan->size += degree;
  plan->degree = imax(plan->degree, degree);
  return 0;
}

static int compare_doubles(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static int fill_between_breaks(planner *p, fault *f) {
  const duct *d = p->duct;
  qsort(p->breaks, (size_t)p->count, sizeof *p->breaks, compare_doubles);
  double start = 0;
  for (int i = 0; i < p->count; i++) {
    double x = p->breaks[i];
    if (x - start <= duct_resolution(d) || duct_end(d) - x <= duct_resolution(d)) continue;
    CHECK(add_segment(p, start, x, f));
    start = x;
  }
  return add_segment(p, start, duct_end(d), f);
}

int segments_plan(const duct *d, const basis_request *request, double band, double tolerance,
                  segments *plan, fault *f) {
  planner p = {
      .duct = d, .request = request, .band = band, .digits = -log(tolerance), .plan = plan};
  *plan = (segments){0};
  add_break(&p, 0);
  add_break(&p, duct_end(d));
  break_at_rows(&p);
  for (int t = 0; t < request->terminal_count; t++) break_at_site(&p, &request->terminals[t]);
  int status = p.failed ? FAIL_MEMORY(f) : fill_between_breaks(&p, f);
  free(p.breaks);
  return status;
}

const segment *segments_find(const duct *d, const segments *plan, double x) {
  int high = plan->count - 1;
  for (int low = -1; high - low > 1;) {
    int middle = (low + high) / 2;
    if (plan->segment[middle].end + duct_resolution(d) < x) low = middle;
    else high = middle;
  }
  return &plan->segment[high];
}

/* The integral of P_k is (P_{k+1} - P_{k-1}) / (2k + 1). */
void segment_functions(const segment *s, double x, double *value, double *slope) {
  double half = (s->end - s->start) / 2;
  double t = clamp((x - s->start) / half - 1, -1, 1);
  legendre_values(s->degree, t, slope);
  value[0] = s->scale * half * (t + 1);
  for (int k = 1; k < s->degree; k++)
    value[k] = s->scale * half * (slope[k + 1] - slope[k - 1]) / sqrt(2 * k + 1);
  for (int k = 0; k < s->degree; k++) slope[k] *= s->scale * sqrt(2 * k + 1);
}
