/* A duct's quadrature of the products of its functions over a site. */
#include "frames/frame/products.h"

#include "base/linalg/legendre.h"
#include "base/sort.h"
#include "frames/duct/duct.h"

enum { PANEL_POINTS = 8, GAUSSIAN_PANELS = 8 };

/* The rows of the duct and of the site, and the site's ends, which may reach round a ring. */
static int list_breaks(const duct *d, const site *s, double *x) {
  double low[3], high[3];
  int count = 0;
  site_bounds(s, low, high);
  for (int i = 0; i < d->rows; i++) x[count++] = d->row[i].x;
  for (int i = 0; s->kind == SITE_TABLE && i < s->count; i++) x[count++] = s->at[0] + s->x[i];
  for (int turn = -d->ring; turn <= d->ring; turn++) {
    x[count++] = low[0] + turn * duct_end(d);
    x[count++] = high[0] + turn * duct_end(d);
  }
  for (int i = 0; i < count; i++) x[i] = clamp(x[i], 0, duct_end(d));
  SORT_RISING(x, count);
  return count;
}

int duct_products(const basis *b, const site *s, double band, products *sums, fault *f) {
  (void)band;
  const duct *d = (const duct *)b->frame;
  int room = d->rows + s->count + 6, least = s->kind == SITE_GAUSSIAN ? GAUSSIAN_PANELS : 1,
      count = 0;
  double *x = SCRATCH(&sums->memory, double, room), node[PANEL_POINTS], weight[PANEL_POINTS];
  weighted_point *point =
      SCRATCH(&sums->memory, weighted_point, at(0, room * least + 2 * b->size, PANEL_POINTS));
  if (!x || !point) return FAIL_MEMORY(f);
  gauss_rule(PANEL_POINTS, node, weight);
  for (int i = list_breaks(d, s, x) - 1; i > 0; i--) {
    int panels = least + (int)(2 * b->size * (x[i] - x[i - 1]) / duct_end(d));
    double half = (x[i] - x[i - 1]) / (2 * panels);
    for (int k = 0; k < panels; k++)
      for (int q = 0; q < PANEL_POINTS; q++) {
        double along = x[i - 1] + half * (2 * k + 1 + node[q]);
        place here = duct_section(d, along);
        double w = half * weight[q] * duct_line_density(d, s, along, here.area);
        if (w > 0) point[count++] = (weighted_point){{along}, w, gas_expansion(here.gas)};
      }
  }
  return products_add_points(sums, b, count, point, f);
}
