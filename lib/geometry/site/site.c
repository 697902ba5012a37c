#include "geometry/site/site.h"

#include "base/memory.h"
#include "base/numbers.h"

/* A field may dip under zero by this share of its peak, as a flow solver's does. It is zero there.
 */
static const double noise = 1e-3;

const char *site_kind_name(site_kind kind) {
  static const char *const names[] = {"point", "Gaussian", "sphere",      "patch", "line",
                                      "table", "region",   "nodal field", "port"};
  return names[kind];
}

static int check_weights(const site *s, fault *f) {
  CHECK(require_finite_array("weight", s->count, s->weight, f));
  double total = 0, least = 0;
  for (int i = 0; s->kind == SITE_FIELD && i < s->count; i++)
    least = fmin(least, -noise * s->weight[i]);
  for (int i = 0; i < s->count; i++) {
    if (s->weight[i] < least)
      return FAIL(f, FAULT_INPUT, "weight[%d] must not be negative, but is %g", i, s->weight[i]);
    if (s->kind == SITE_FIELD) total += fmax(s->weight[i], 0);
    else if (i > 0) total += (s->x[i] - s->x[i - 1]) * (s->weight[i] + s->weight[i - 1]);
  }
  return total > 0 ? 0 : FAIL(f, FAULT_INPUT, "the weight is zero everywhere");
}

static int check_table(const site *s, fault *f) {
  if (s->count < 2) return FAIL(f, FAULT_INPUT, "a table needs at least 2 rows, not %d", s->count);
  CHECK(require_finite_array("x", s->count, s->x, f));
  for (int i = 1; i < s->count; i++)
    if (s->x[i] < s->x[i - 1])
      return FAIL(f, FAULT_INPUT, "x must rise, but %g follows %g", s->x[i], s->x[i - 1]);
  return check_weights(s, f);
}

static int check_line(const site *s, fault *f) {
  CHECK(require_finite_array("end", 3, s->end, f));
  CHECK(require_nonnegative("thickness", s->size, f));
  if (s->at[0] == s->end[0] && s->at[1] == s->end[1] && s->at[2] == s->end[2])
    return FAIL(f, FAULT_INPUT, "a line's start and end must differ");
  return s->count ? check_table(s, f) : 0;
}

int site_check(const site *s, fault *f) {
  CHECK(require_finite_array("position", 3, s->at, f));
  switch (s->kind) {
  case SITE_GAUSSIAN: return require_positive("thickness", s->size, f);
  case SITE_SPHERE:
  case SITE_PATCH: return require_positive("radius", s->size, f);
  case SITE_LINE: return check_line(s, f);
  case SITE_TABLE: return check_table(s, f);
  case SITE_FIELD: return check_weights(s, f);
  default: return 0;
  }
}

int site_copy(const site *from, site *to, fault *f) {
  *to = *from;
  if (to->delays) refcount_add(&to->delays->owners);
  to->name = from->name ? text_copy(from->name) : NULL;
  to->x = from->x ? DUPLICATE(double, from->x, from->count) : NULL;
  to->weight = from->weight ? DUPLICATE(double, from->weight, from->count) : NULL;
  if (!to->name == !from->name && !to->x == !from->x && !to->weight == !from->weight) return 0;
  site_free(to);
  return FAIL_MEMORY(f);
}

void site_free(site *s) {
  delays_release(s->delays);
  free(s->name);
  free(s->x);
  free(s->weight);
  *s = (site){0};
}

static double table_weight(const site *s, double x) {
  if (x < s->x[0] || x > s->x[s->count - 1]) return 0;
  int low = 0;
  for (int high = s->count - 1; high - low > 1;) {
    int middle = (low + high) / 2;
    if (s->x[middle] <= x) low = middle;
    else high = middle;
  }
  double width = s->x[low + 1] - s->x[low];
  double t = width > 0 ? (x - s->x[low]) / width : 0;
  return (1 - t) * s->weight[low] + t * s->weight[low + 1];
}

static double line_weight(const site *s, int dimension, const double *point, double distance2) {
  double length2 = 0;
  double along = 0;
  for (int d = 0; d < dimension; d++) {
    length2 += square(s->end[d] - s->at[d]);
    along += (point[d] - s->at[d]) * (s->end[d] - s->at[d]);
  }
  if (length2 == 0 || along < 0 || along > length2) return 0;
  double profile = s->count ? table_weight(s, along / length2) : 1;
  if (dimension == 1) return profile;
  double across2 = fmax(0, distance2 - along * along / length2);
  return s->size > 0 ? profile * exp(-GAUSSIAN_RATE * across2 / square(s->size)) : 0;
}

double site_weight(const site *s, int dimension, const double *point) {
  double distance2 = 0;
  for (int d = 0; d < dimension; d++) distance2 += square(point[d] - s->at[d]);
  switch (s->kind) {
  case SITE_GAUSSIAN: return exp(-GAUSSIAN_RATE * distance2 / square(s->size));
  case SITE_SPHERE:
  case SITE_PATCH: return distance2 <= square(s->size);
  case SITE_LINE: return line_weight(s, dimension, point, distance2);
  case SITE_TABLE: return table_weight(s, point[0] - s->at[0]);
  default: return 0;
  }
}

void site_bounds(const site *s, double low[3], double high[3]) {
  bool gaussian = s->kind == SITE_GAUSSIAN || s->kind == SITE_LINE;
  double reach = gaussian ? GAUSSIAN_REACH * s->size : s->size;
  const double *end = s->kind == SITE_LINE ? s->end : s->at;
  for (int d = 0; d < 3; d++) {
    low[d] = fmin(s->at[d], end[d]) - reach;
    high[d] = fmax(s->at[d], end[d]) + reach;
  }
  if (s->kind != SITE_TABLE) return;
  low[0] = s->at[0] + s->x[0];
  high[0] = s->at[0] + s->x[s->count - 1];
}
