/* Probes and sources: the outputs and inputs of the network. */
#include "base/linalg/dense.h"
#include "network/elements.h"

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
  const element *boundary = port_user(net, e->port[0], ELEMENT_BOUNDARY);
  if (!boundary || boundary->boundary == BOUNDARY_RIGID)
    return FAIL(f, FAULT_INPUT, "a pressure source needs a boundary that is not rigid at '%s'",
                where->site.name);
  if (network_open_face(net, boundary))
    return FAIL(f, FAULT_INPUT,
                "a pressure source cannot act on the open face '%s': give it an impedance of 0",
                where->site.name);
  return element_allocate(e, name, f);
}

static int add_signal(network *net, element_kind kind, const char *name, const named_site *where,
                      quantity q, fault *f) {
  bool behind = kind == ELEMENT_SOURCE && q == PRESSURE;
  draft d = draft_begin(net, kind, behind ? 0 : 1, 0);
  d.element.quantity = q;
  int status = check_element_name(net, kind, name, f);
  if (!status)
    status =
        (behind ? describe_behind_boundary : describe_at_site)(net, name, where, &d.element, f);
  if (status) fault_prefix(f, "%s '%.255s'", kind == ELEMENT_PROBE ? "probe" : "source", name);
  return draft_commit(net, &d, status, f);
}

int network_add_probe(network *net, const char *name, const named_site *where, quantity sensed,
                      fault *f) {
  return add_signal(net, ELEMENT_PROBE, name, where, sensed, f);
}

int network_add_source(network *net, const char *name, const named_site *where, quantity imposed,
                       fault *f) {
  return add_signal(net, ELEMENT_SOURCE, name, where, imposed, f);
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
  const element *boundary = port_user(w->net, e->port[0], ELEMENT_BOUNDARY);
  const anchor *a = &w->net->port[e->port[0]].anchor;
  if (!boundary) return FAIL(f, FAULT_INPUT, "source '%s' has lost its boundary", e->name);
  double *component = NEW(double, scalar_ports(a));
  if (!component) return FAIL_MEMORY(f);
  component[0] = 1;
  int status = a->surface ? uniform_components(w->net, a, component, f) : 0;
  for (int k = 0; !status && k < scalar_ports(a); k++)
    wire_direct(w, boundary->variable + k, source,
                -component[k] * power_scale(a->place.gas, scalar_area(a)));
  free(component);
  return status;
}

static int wire_source(wirer *w, element *e, fault *f) {
  int source = w->circuit->wiring.ports + e->variable;
  if (e->quantity == PRESSURE) return wire_pressure_source(w, e, source, f);
  wire_input(w, e->anchor, 0, source, 1);
  return 0;
}

const element_ops probe_ops = {NULL, wire_probe};
const element_ops source_ops = {NULL, wire_source};
