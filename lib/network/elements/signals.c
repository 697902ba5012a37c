/* Probes and sources: the outputs and inputs of the network. */
#include "base/linalg/dense.h"
#include "network/elements/elements.h"
#include "network/flow/flow.h"

static int describe_at_site(network *net, const char *name, const named_site *where, element *e,
                            fault *f) {
  static const terminal_kind kinds[] = {TERMINAL_PRESSURE, TERMINAL_VELOCITY, TERMINAL_FLUX,
                                        TERMINAL_HEAT};
  CHECK(element_allocate(e, name, f));
  return anchor_place(net, where, kinds[e->quantity], e->anchor, f);
}

static int describe_behind_boundary(network *net, const char *name, const named_site *where,
                                    element *e, fault *f) {
  if (where->site.kind != SITE_PORT)
    return FAIL(f, FAULT_INPUT, "a pressure source must be at a port");
  CHECK(port_find(net, where->site.name, &e->port[0], f));
  const element *boundary = port_end(net, e->port[0]);
  if (!boundary || boundary->boundary == BOUNDARY_RIGID || boundary->boundary == BOUNDARY_CHOKED)
    return FAIL(f, FAULT_INPUT, "a pressure source needs a boundary that is not rigid at '%s'",
                where->site.name);
  if (network_open_face(net, boundary))
    return FAIL(f, FAULT_INPUT,
                "a pressure source cannot act on the open face '%s': give it an impedance of 0",
                where->site.name);
  return element_allocate(e, name, f);
}

static int add_signal(network *net, const element_ops *kind, const char *name,
                      const named_site *where, quantity q, fault *f) {
  bool behind = kind->role == ROLE_INPUT && q == PRESSURE;
  draft d = draft_begin(net, kind, behind ? 0 : 1, 0);
  d.element.quantity = q;
  int status = check_element_name(net, kind, name, f);
  if (!status)
    status =
        (behind ? describe_behind_boundary : describe_at_site)(net, name, where, &d.element, f);
  if (status) fault_prefix(f, "%s '%.255s'", kind->role == ROLE_OUTPUT ? "probe" : "source", name);
  return draft_commit(net, &d, status, f);
}

static int wire_probe(wirer *w, element *e, fault *f) {
  (void)f;
  wire_output(w, e->anchor, 0, w->circuit->wiring.ports + e->variable, 1);
  return 0;
}

/* A uniform pressure has the components (1 | K_k) on the surface modes. */
static int uniform_components(const network *net, const anchor *a, double *component, fault *f) {
  const frame *fr = net->subdomain[a->subdomain].frame;
  const surface_modes *modes = a->surface;
  face fc = {0};
  CHECK(fr->ops->face(fr, a->site.port, modes->wavenumber[modes->count - 1], &fc, f));
  double *values = NEW(double, at(0, modes->count, fc.count));
  int status = values ? modes->ops->evaluate(modes, fc.count, fc.point, values, f) : FAIL_MEMORY(f);
  if (!status) dense_multiply("TN", modes->count, 1, fc.count, 1, values, fc.weight, 0, component);
  free(values);
  face_free(&fc);
  return status;
}

/* The boundary's equations then hold p less the source. */
static int wire_pressure_source(wirer *w, const element *e, int source, fault *f) {
  const element *boundary = port_end(w->net, e->port[0]);
  const anchor *a = &w->net->port[e->port[0]].anchor;
  if (!boundary) return FAIL(f, FAULT_INPUT, "source '%s' has lost its boundary", e->name);
  double weight = -(e->wave ? 2 : 1) * power_scale(a->place.gas, scalar_area(a));
  if (!a->surface) wire_direct(w, boundary->variable, source, weight);
  else if (w->again) w->terms += a->surface->count; /* a face does not move */
  if (!a->surface || w->again) return 0;
  double *component = NEW(double, a->surface->count);
  int status = component ? uniform_components(w->net, a, component, f) : FAIL_MEMORY(f);
  for (int k = 0; !status && k < a->surface->count; k++)
    wire_direct(w, boundary->variable + k, source, weight * component[k]);
  free(component);
  return status;
}

static int wire_source(wirer *w, element *e, fault *f) {
  int source = w->circuit->wiring.ports + e->variable;
  if (e->quantity == PRESSURE) return wire_pressure_source(w, e, source, f);
  wire_input(w, e->anchor, 0, source, 1);
  return 0;
}

static int no_variables(const network *net, const element *e) {
  (void)net, (void)e;
  return 0;
}

static void no_parameters(listing *list, const network *net, int index) {
  (void)list, (void)net, (void)index;
}

static const element_ops probe_ops = {ROLE_OUTPUT, first_port_place, no_parameters, no_variables,
                                      wire_probe};
static const element_ops source_ops = {ROLE_INPUT, first_port_place, no_parameters, no_variables,
                                       wire_source};

int network_add_probe(network *net, const char *name, const named_site *where, quantity sensed,
                      fault *f) {
  return add_signal(net, &probe_ops, name, where, sensed, f);
}

int network_add_source(network *net, const char *name, const named_site *where, quantity imposed,
                       fault *f) {
  return add_signal(net, &source_ops, name, where, imposed, f);
}

static int cut_port(network *net, const char *name, fault *f) {
  int index;
  CHECK(port_find(net, name, &index, f));
  CHECK(flow_cut(net, index, f));
  for (int k = net->element_count - 1; k >= 0; k--) {
    const element *e = net->element + k;
    if (e->port[0] != index && e->port[1] != index) continue;
    if (plays(e, ROLE_INPUT))
      return FAIL(f, FAULT_INPUT, "port '%s' already has the source '%s'", name, e->name);
    network_remove_element(net, k);
  }
  return 0;
}

int network_open_wave(network *net, const char *name, const named_site *where, fault *f) {
  if (where->site.kind != SITE_PORT) return FAIL(f, FAULT_INPUT, "a wave must enter at a port");
  CHECK(cut_port(net, where->site.name, f));
  CHECK(network_add_boundary(net, where->site.name, BOUNDARY_ANECHOIC, NULL, f));
  CHECK(network_add_source(net, name, where, PRESSURE, f));
  net->element[net->element_count - 1].wave = true;
  return 0;
}

int network_add_wave(network *net, const char *name, const named_site *where, fault *f) {
  network opened = network_empty();
  int status = network_clone(net, &opened, f);
  if (!status) status = network_open_wave(&opened, name, where, f);
  network_free(status ? &opened : net);
  if (!status) *net = opened;
  return status;
}
