#include "analyses/budget/section.h"

#include "analyses/modes/machine.h"
#include "geometry/mesh/vector3.h"
#include "network/sectors/sectors.h"

enum { PEAK_SAMPLES = 128 };

int view_sample(const mode_view *view, int count, const double *points, cplx *pressure, fault *f) {
  cplx *velocity = NEW(cplx, at(0, count, 3));
  if (!velocity) return FAIL_MEMORY(f);
  int status = machine_shape(view->spectrum, view->mode, view->index, true, true, count, points,
                             pressure, velocity, f);
  for (int i = 0; !status && i < count; i++)
    if (cplx_finite(pressure[i])) pressure[i] /= view->phase;
  free(velocity);
  return status;
}

/* The samples are cells that the golden ratio spreads through the grid. */
static int find_peak(mode_view *view, const grid *g, fault *f) {
  double points[PEAK_SAMPLES][3];
  cplx pressure[PEAK_SAMPLES], largest = 0;
  for (int i = 0; i < PEAK_SAMPLES; i++)
    grid_centre(g, (int)(fmod(i * 0.6180339887498949, 1) * g->cell_count), points[i]);
  CHECK(view_sample(view, PEAK_SAMPLES, *points, pressure, f));
  COPY(view->peak, points[0], 3);
  for (int i = 0; i < PEAK_SAMPLES; i++)
    if (abs2(pressure[i]) > abs2(largest)) largest = pressure[i], COPY(view->peak, points[i], 3);
  if (largest != 0) view->phase = largest / cabs(largest);
  return 0;
}

int view_create(const spectrum *sp, int m, int index, mode_view *view, fault *f) {
  const network *net = &sp->network;
  const subdomain *sub = net->subdomain + index;
  if (sub->frame->dimension < 2 || !sub->frame->ops->grid)
    return FAIL(f, FAULT_INPUT, "the subdomain '%s' is no cavity or mesh", sub->name);
  grid g;
  CHECK(sub->frame->ops->grid(sub->frame, 0, &g, f));
  *view = (mode_view){
      sp, m, index, {INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}, .phase = 1};
  if (sectors_turn(net, index) != 0) view->index = sectors_first_copy(net, index);
  double turned = 0;
  for (int piece = view->index; piece >= 0; piece = machine_next_piece(net, piece)) {
    turn_about_z(sectors_turn(net, piece) - turned, g.node_count, g.node);
    turned = sectors_turn(net, piece);
    for (ptrdiff_t i = 0; i < at(0, g.node_count, 3); i++) {
      view->low[i % 3] = fmin(view->low[i % 3], g.node[i]);
      view->high[i % 3] = fmax(view->high[i % 3], g.node[i]);
    }
  }
  turn_about_z(sectors_turn(net, index) - turned, g.node_count, g.node);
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
