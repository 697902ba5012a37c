#include "network/rescale.h"

#include "network/formulation.h"

static const char *const gas_names[] = {"gas.sound_speed", "gas.density", "gas.gamma"};

static double named(const frame *fr, const char *name) {
  for (int k = 0; k < fr->parameter_count; k++)
    if (!strcmp(fr->parameter_names[k], name)) return fr->parameter[k];
  return NAN;
}

static gas gas_of(const frame *fr) {
  return (gas){.sound_speed = named(fr, gas_names[0]),
               .density = named(fr, gas_names[1]),
               .gamma = named(fr, gas_names[2])};
}

static int columns_of(const anchor *a, int index) {
  return a->subdomain == index ? terminal_columns(&(terminal){a->kind, &a->site, a->surface}) : 0;
}

/* Any trace besides those of the anchors, as of a local reference, has a scale of its own. */
static bool can_scale(const network *net, int index) {
  const subdomain *sub = &net->subdomain[index];
  int columns = 0;
  for (const port *p = net->port; p < net->port + net->port_count; p++)
    if (p->uses) columns += columns_of(&p->anchor, index);
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (const anchor *a = e->anchor; a < e->anchor + e->anchor_count; a++) {
      if (a->local && a->subdomain == index) return false;
      columns += columns_of(a, index);
    }
  return sub->basis && sub->basis->columns == columns && sub->frame->dimension > 1 &&
         sub->formulation == &orthogonal_formulation && !sub->in_flow &&
         isfinite(gas_expansion(gas_of(sub->frame)));
}

static const char *name_of(const network *net, parameter p) {
  if (p.ops != frame_parameter(0, 0).ops) return "";
  return net->subdomain[p.owner].frame->parameter_names[p.slot];
}

bool parameter_scales(const network *net, parameter p) {
  for (int k = 0; k < COUNT_OF(gas_names); k++)
    if (!strcmp(name_of(net, p), gas_names[k])) return can_scale(net, p.owner);
  return false;
}

double parameter_band_factor(const network *net, parameter p, double value) {
  return strcmp(name_of(net, p), gas_names[0]) ? 1 : value / parameter_get(net, p);
}

static void scale_trace(basis *b, int column, double factor) {
  for (int n = 0; n < b->size; n++) b->trace[at(n, column, b->size)] *= factor;
}

static int scale_basis(network *net, int index, gas from, fault *f) {
  static const basis_ops ops = {0};
  subdomain *sub = &net->subdomain[index];
  const basis *old = sub->basis;
  gas to = gas_of(sub->frame);
  basis *b = basis_new(sizeof *b, &ops, sub->frame, old->size, old->columns);
  if (!b) return FAIL_MEMORY(f);
  b->compliance = old->compliance * gas_stiffness(from) / gas_stiffness(to);
  b->accuracy = old->accuracy;
  for (int n = 0; n < b->size; n++) b->omega[n] = old->omega[n] * to.sound_speed / from.sound_speed;
  COPY(b->trace, old->trace, at(0, b->columns, b->size));
  for (int j = 0; j < b->columns; j++)
    scale_trace(b, j, sqrt(gas_stiffness(to) / gas_stiffness(from)));
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (const anchor *a = e->anchor; a < e->anchor + e->anchor_count; a++) {
      if (a->subdomain != index) continue;
      if (a->kind == TERMINAL_HEAT)
        scale_trace(b, a->column, gas_expansion(to) / gas_expansion(from));
      if (a->kind == TERMINAL_VELOCITY) scale_trace(b, a->column, from.density / to.density);
    }
  basis_release(old);
  sub->basis = b;
  sub->stale = false;
  return 0;
}

int network_rescale(network *net, const network *original, fault *f) {
  CHECK(network_locate(net, f));
  for (int i = 0; i < net->subdomain_count; i++) {
    const frame *first = original->subdomain[i].frame;
    if (net->subdomain[i].stale && net->subdomain[i].frame != first && can_scale(net, i))
      CHECK(scale_basis(net, i, gas_of(first), f));
  }
  return 0;
}
