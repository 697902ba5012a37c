/* With the outflow u and the pressure p both scaled to power, each scalar port obeys one of:
 *     open        p = 0
 *     impedance   p - Z u = 0
 *     admittance  p - v = 0,        u - Y v = 0
 *     reflection  p + u - 2 v = 0,  v - u - R v = 0
 * The extra variable v lets Y = 0 and R = 1, where Z is infinite, be as regular as any other value.
 * Where a mean flow crosses a cavity's boundary, the outflow is one more variable: u less M p, with
 * M into the cavity. A duct's choked end is wired by the flow. */
#include "network/elements/elements.h"

static bool has_response(boundary_kind kind) {
  return kind >= BOUNDARY_IMPEDANCE && kind <= BOUNDARY_REFLECTION;
}

static int check_response(const char *name, boundary_kind kind, const response *r, fault *f) {
  if (has_response(kind) && !r)
    return FAIL(f, FAULT_INPUT, "the boundary at '%s' needs a response", name);
  if (!has_response(kind) && r)
    return FAIL(f, FAULT_INPUT,
                "the boundary at '%s' is rigid, open or anechoic, and takes no response", name);
  if (r && r->needs_port && kind != BOUNDARY_IMPEDANCE)
    return FAIL(f, FAULT_INPUT, "the response at '%s' (%s) is an impedance", name, r->ops->kind);
  return check_compact(r, f);
}

static int describe(network *net, const char *name, const response *r, element *e, fault *f) {
  CHECK(check_response(name, e->boundary, r, f));
  CHECK(port_find(net, name, &e->port[0], f));
  const port *p = &net->port[e->port[0]];
  if (port_end(net, e->port[0]))
    return FAIL(f, FAULT_INPUT, "port '%s' already has a boundary", p->name);
  if (p->uses) return FAIL(f, FAULT_INPUT, "port '%s' is already connected", p->name);
  if (e->boundary != BOUNDARY_RIGID && (p->auto_patch || !(p->anchor.place.area > 0)))
    return FAIL(f, FAULT_INPUT, "port '%s' has no area: make it a patch with a radius", p->name);
  CHECK(element_allocate(e, p->name, f));
  if (r) element_set_law(e, 0, r);
  return 0;
}

static bool is_crossed(const network *net, const element *e) {
  return e->in_flow && !is_duct(net->subdomain[net->port[e->port[0]].anchor.subdomain].frame);
}

static int conditions(const element *e) {
  return e->boundary == BOUNDARY_ADMITTANCE || e->boundary == BOUNDARY_REFLECTION ? 2 : 1;
}

/* The outflows come first, with the equations that hold p. */
static int variables(const network *net, const element *e) {
  bool closed = e->boundary == BOUNDARY_RIGID || e->boundary == BOUNDARY_CHOKED;
  if ((closed && !is_crossed(net, e)) || network_open_face(net, e)) return 0;
  return scalar_ports(&net->port[e->port[0]].anchor) * (conditions(e) + is_crossed(net, e));
}

/* The factor of p in the first equation, which for a rigid or choked end is Y p - u = 0. */
static double pressure_factor(const element *e, const port *p) {
  double gamma = p->anchor.place.gas.gamma;
  if (e->boundary != BOUNDARY_CHOKED) return e->boundary != BOUNDARY_RIGID;
  return p->mach > 0 ? gamma * p->mach / (1 + (gamma - 1) * square(p->mach))
                     : (1 - gamma) * p->mach / 2;
}

static void wire_condition(wirer *w, const element *e, int u, int v) {
  switch (e->boundary) {
  case BOUNDARY_RIGID:
  case BOUNDARY_CHOKED:
  case BOUNDARY_ANECHOIC: wire_direct(w, u, u, -1); break;
  case BOUNDARY_IMPEDANCE: wire_law(w, e->law, NULL, PASSIVITY_IMPEDANCE, u, u, -1); break;
  case BOUNDARY_ADMITTANCE:
    wire_direct(w, u, v, -1);
    wire_direct(w, v, u, 1);
    wire_law(w, e->law, NULL, PASSIVITY_IMPEDANCE, v, v, -1);
    break;
  case BOUNDARY_REFLECTION:
    wire_direct(w, u, u, 1);
    wire_direct(w, u, v, -2);
    wire_direct(w, v, v, 1);
    wire_direct(w, v, u, -1);
    wire_law(w, e->law, NULL, PASSIVITY_REFLECTION, v, v, -1);
    break;
  default: break;
  }
}

static int wire(wirer *w, element *e, fault *f) {
  const port *p = &w->net->port[e->port[0]];
  if (e->boundary == BOUNDARY_CHOKED && !e->in_flow)
    return FAIL(f, FAULT_INPUT,
                "the choked end '%s' is no inlet or outlet of a flow, so it needs its own mach",
                p->name);
  if (variables(w->net, e) == 0) return 0;
  const anchor *a = &p->anchor;
  double scale = power_scale(a->place.gas, scalar_area(a));
  for (int k = 0; k < scalar_ports(a); k++) {
    int u = e->variable + k, outflow = u + e->in_flow * conditions(e) * scalar_ports(a);
    wire_input(w, a, k, outflow, -scale);
    wire_output(w, a, k, u, scale * pressure_factor(e, p));
    wire_condition(w, e, u, u + scalar_ports(a));
    if (!e->in_flow) continue;
    wire_output(w, a, k, outflow, -scale * p->mach);
    wire_direct(w, outflow, u, 1);
    wire_direct(w, outflow, outflow, -1);
  }
  return 0;
}

static void list_parameters(listing *list, const network *net, int index) {
  if (net->element[index].law_count) list_law(list, net, index, 0, "");
}

static const element_ops ops = {ROLE_IMPEDANCE, first_port_place, list_parameters, variables, wire};

int network_add_boundary(network *net, const char *name, boundary_kind kind, const response *r,
                         fault *f) {
  draft d = draft_begin(net, &ops, 0, r ? 1 : 0);
  d.element.boundary = kind;
  CHECK(draft_commit(net, &d, describe(net, name, r, &d.element, f), f));
  port *p = &net->port[d.element.port[0]];
  if (kind >= BOUNDARY_ANECHOIC && port_is_face(net, p)) p->anchor.kind = TERMINAL_SURFACE;
  return 0;
}
