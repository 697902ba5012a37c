/* The formulation of a uniform duct or ring by exact plane waves. */
#include "base/linalg/legendre.h"
#include "network/blocks/wave_block.h"
#include "network/wiring.h"

/* With a looser tolerance, the modes of a solve are too far from those of exact waves. */
#define LOOSEST 1e-7
enum { SPREAD_POINTS = 48 };

static int build(network *net, int index, block_count *count, fault *f) {
  (void)net, (void)index, (void)f;
  *count = (block_count){.blocks = 1};
  return 0;
}

static int wire(wirer *w, int index, tappings t, fault *f) {
  const subdomain *sub = &w->net->subdomain[index];
  block **b = w->circuit->block + sub->first_block;
  if (!*b) *b = wave_block_new(sub->waves, &sub->damping, t);
  CHECK(wire_tappings(*b, t, f));
  return sub->stale || !w->again ? (*b)->ops->move(*b, w->net->band, f) : 0;
}

static int at_point(const network *net, int index, const solution *v, double x, cplx field[2],
                    fault *f) {
  int b = net->subdomain[index].first_block;
  return wave_block_field(net->circuit->block[b], b, v, x, field, f);
}

static int field(const network *net, int index, const solution *v, int count, const double *points,
                 cplx *pressure, cplx *velocity, fault *f) {
  return field_along_duct(at_point, net, index, v, count, points, pressure, velocity, f);
}

/* Panels end at each input, where the pressure may have a kink. */
static int measure(const network *net, int index, const solution *v, pressure_norm *sum, fault *f) {
  const duct *d = net->subdomain[index].waves;
  tappings t = network_tappings(net, index);
  for (double span[] = {0, 0}; span[0] < duct_end(d); span[0] = span[1]) {
    span[1] = duct_end(d);
    for (int j = 0; j < t.inputs; j++) {
      const site *s = t.list[j].terminal.site;
      int steps = site_is_point(s) ? 0 : s->kind == SITE_GAUSSIAN ? 2 : 1;
      for (int k = -steps; k <= steps; k++) {
        double x = duct_point(d, s) + k * s->size;
        if (d->ring && k) x -= duct_end(d) * floor(x / duct_end(d));
        if (x > span[0] && x < span[1]) span[1] = x;
      }
    }
    int panels = 1 + (int)(cabs(v->s) * duct_transit(d) * (span[1] - span[0]) / duct_end(d));
    CHECK(measure_along_duct(at_point, net, index, v, span, panels, d->row->gas, sum, f));
  }
  return 0;
}

/* The mean pressure over a site, which a duct's ends cut and a ring wraps. */
static int mean_pressure(const network *net, int index, const solution *v, const site *s,
                         cplx *mean, fault *f) {
  const duct *d = net->subdomain[index].waves;
  double point[SPREAD_POINTS] = {0}, weight[SPREAD_POINTS] = {1}, low[3], high[3], total = 0;
  int count = site_is_point(s) ? 1 : SPREAD_POINTS;
  site_bounds(s, low, high);
  if (!d->ring) *low = fmax(*low, 0), *high = fmin(*high, duct_end(d));
  if (count > 1) gauss_rule(count, point, weight);
  *mean = 0;
  for (int q = 0; q < count; q++) {
    double x = count > 1 ? *low + (*high - *low) * (1 + point[q]) / 2 : duct_point(d, s);
    cplx field[2];
    if (count > 1) weight[q] *= site_weight(s, 1, &x), x -= duct_end(d) * floor(x / duct_end(d));
    CHECK(at_point(net, index, v, x, field, f));
    *mean += weight[q] * field[0];
    total += weight[q];
  }
  *mean /= total;
  return 0;
}

static int energy(const network *net, int index, const solution *v, energy_sums *sums, fault *f) {
  const subdomain *sub = &net->subdomain[index];
  pressure_norm norm = {0};
  CHECK(measure(net, index, v, &norm, f));
  sums->potential[index] = norm.square;
  sums->energy[index] = norm.square + norm.kinetic;
  sums->subdomain[index] -= sub->damping * norm.square;
  tappings t = network_tappings(net, index);
  for (const tapping *in = t.list; in < t.list + t.inputs; in++) {
    cplx pressure;
    CHECK(mean_pressure(net, index, v, in->terminal.site, &pressure, f));
    double flux = in->terminal.kind == TERMINAL_HEAT ? gas_expansion(sub->waves->row->gas) : 1;
    sums->element[in->element] += flux * creal(conj(pressure) * solution_input(v, in->tap));
  }
  return 0;
}

static double compliance(const network *net, int index) {
  const duct *d = net->subdomain[index].waves;
  return duct_end(d) * d->stretch * d->row->area / gas_stiffness(d->row->gas);
}

static const formulation wave_formulation = {false, true,    build,  wire,       no_amplitudes,
                                             field, measure, energy, compliance, no_warnings};

static bool takes_anchor(int index, const anchor *a) {
  return a->subdomain != index || wave_block_takes(&a->site, a->kind != TERMINAL_HEAT);
}

static bool takes_waves(const network *net, int index) {
  const subdomain *sub = &net->subdomain[index];
  if (sub->formulation != &orthogonal_formulation || net->options.tolerance > LOOSEST ||
      sub->frame_size || !duct_can_vary(sub->frame))
    return false;
  for (const port *p = net->port; p < net->port + net->port_count; p++)
    if (p->uses && !takes_anchor(index, &p->anchor)) return false;
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; k < e->anchor_count; k++)
      if (!takes_anchor(index, &e->anchor[k])) return false;
  return true;
}

bool sizes_a_patch(const network *net, int index) {
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; e->port[1] >= 0 && k < 2; k++)
      if (net->port[e->port[k]].auto_patch && net->port[e->port[1 - k]].anchor.subdomain == index)
        return true;
  return false;
}

/* Those that do not change take waves too, so that like ducts stay alike and double modes double.
 */
int network_use_waves(network *net, fault *f) {
  for (int i = 0; i < net->subdomain_count; i++) {
    subdomain *sub = &net->subdomain[i];
    if (!takes_waves(net, i)) continue;
    CHECK(subdomain_own_frame(sub, f));
    network_outdate(net, i);
    basis_release(sub->basis);
    sub->basis = NULL;
    sub->formulation = &wave_formulation;
  }
  return 0;
}

void network_reset_waves(network *net, const network *original) {
  for (int i = 0; i < net->subdomain_count; i++) {
    const frame *own = net->subdomain[i].frame, *first = original->subdomain[i].frame;
    bool changed = false;
    for (int k = 0; net->subdomain[i].waves && k < own->parameter_count; k++)
      changed |= own->parameter[k] != first->parameter[k];
    if (!changed) continue;
    duct_assign(net->subdomain[i].waves, (const duct *)first);
    network_move(net, i);
  }
}
