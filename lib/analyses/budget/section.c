#include "analyses/budget/section.h"

enum { PEAK_SAMPLES = 128 };

int view_sample(const mode_view *view, int count, double *points, cplx *pressure, fault *f) {
  const frame *fr = view->spectrum->network.subdomain[view->index].frame;
  cplx *values = NEW(cplx, at(0, count, 4));
  if (!values) return FAIL_MEMORY(f);
  int inside = 0;
  for (int i = 0; i < count; i++) {
    site point = {.kind = SITE_POINT};
    COPY(point.at, points + 3 * i, 3);
    pressure[i] = fr->ops->locate(fr, &point, TERMINAL_PRESSURE, &(place){0}, f) ? NAN : 0;
    if (pressure[i] == 0) COPY(points + 3 * inside++, point.at, 3);
  }
  int status = spectrum_shape(view->spectrum, view->mode, view->index, inside, points, values,
                              values + inside, f);
  for (int i = 0, next = 0; !status && i < count; i++)
    if (pressure[i] == 0) pressure[i] = values[next++] / view->phase;
  free(values);
  return status;
}

/* The samples are cells that the golden ratio spreads through the grid. */
static int find_peak(mode_view *view, const grid *g, fault *f) {
  double points[PEAK_SAMPLES][3], copy[PEAK_SAMPLES][3];
  cplx pressure[PEAK_SAMPLES], largest = 0;
  for (int i = 0; i < PEAK_SAMPLES; i++)
    grid_centre(g, (int)(fmod(i * 0.6180339887498949, 1) * g->cell_count), points[i]);
  CHECK(view_sample(view, PEAK_SAMPLES, COPY(copy, points, PEAK_SAMPLES), pressure, f));
  COPY(view->peak, points[0], 3);
  for (int i = 0; i < PEAK_SAMPLES; i++)
    if (abs2(pressure[i]) > abs2(largest)) largest = pressure[i], COPY(view->peak, points[i], 3);
  if (largest != 0) view->phase = largest / cabs(largest);
  return 0;
}

int view_create(const spectrum *sp, int m, int index, mode_view *view, fault *f) {
  const subdomain *sub = sp->network.subdomain + index;
  if (sub->frame->dimension < 2 || !sub->frame->ops->grid)
    return FAIL(f, FAULT_INPUT, "the subdomain '%s' is no cavity or mesh", sub->name);
  grid g;
  CHECK(sub->frame->ops->grid(sub->frame, 0, &g, f));
  *view = (mode_view){
      sp, m, index, {INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}, .phase = 1};
  for (ptrdiff_t i = 0; i < at(0, g.node_count, 3); i++) {
    view->low[i % 3] = fmin(view->low[i % 3], g.node[i]);
    view->high[i % 3] = fmax(view->high[i % 3], g.node[i]);
  }
  int status = find_peak(view, &g, f);
  grid_free(&g);
  return status;
}

int view_section(const mode_view *view, int axis, int n, cplx *pressure, fault *f) {
  double *points = NEW(double, at(0, n * n, 3));
  if (!points) return FAIL_MEMORY(f);
  for (int i = 0; i < n * n; i++)
    for (int k = 0; k < 3; k++) {
      int d = (axis + k) % 3, step = k == 1 ? i % n : i / n;
      points[3 * i + d] =
          k ? view->low[d] + (view->high[d] - view->low[d]) * (step + 0.5) / n : view->peak[d];
    }
  int status = view_sample(view, n * n, points, pressure, f);
  free(points);
  return status;
}
