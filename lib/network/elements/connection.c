/* A flux q leaves the first port and enters the second, and p1 - p2 = rho c Z q / area. */
#include "network/elements/elements.h"
#include "network/interfaces.h"

static bool is_ideal(const element *e) { return joins_ports(e) && !e->law_count; }

/* Ports already at one pressure cannot be joined again: the flux around that loop would be free. */
static int check_not_joined(const network *net, int first, int second, fault *f) {
  if (!net->port[first].uses || !net->port[second].uses) return 0;
  bool *reached = NEW(bool, net->port_count);
  if (!reached) return FAIL_MEMORY(f);
  reached[first] = true;
  for (bool growing = true; growing;) {
    growing = false;
    for (const element *e = net->element; e < net->element + net->element_count; e++)
      if (is_ideal(e) && reached[e->port[0]] != reached[e->port[1]])
        growing = reached[e->port[0]] = reached[e->port[1]] = true;
  }
  bool joined = reached[second];
  free(reached);
  if (!joined) return 0;
  return FAIL(f, FAULT_INPUT, "ports '%s' and '%s' are already joined", net->port[first].name,
              net->port[second].name);
}

static bool is_interface(const network *net, const element *e) {
  return port_is_face(net, &net->port[e->port[0]]) && port_is_face(net, &net->port[e->port[1]]);
}

/* Whether the faces of a cut meet is known only with the number of sectors. */
static int check_interface(const network *net, const port *first, const port *second, bool cut,
                           fault *f) {
  if (first->uses || second->uses)
    return FAIL(f, FAULT_INPUT, "port '%s' is already connected",
                first->uses ? first->name : second->name);
  int status = cut ? 0 : interface_check(net, &first->anchor, &second->anchor, f);
  if (status) fault_prefix(f, "'%s' and '%s'", first->name, second->name);
  return status;
}

static int describe(network *net, const char *first, const char *second, const response *impedance,
                    element *e, fault *f) {
  CHECK(check_compact(impedance, f));
  CHECK(port_find(net, first, &e->port[0], f));
  CHECK(port_find(net, second, &e->port[1], f));
  const port *a = &net->port[e->port[0]];
  const port *b = &net->port[e->port[1]];
  if (a == b && !(e->to_next && impedance && !port_is_face(net, a)))
    return FAIL(f, FAULT_INPUT, "port '%s' cannot be joined to itself%s", a->name,
                e->to_next ? " in the next sector, but through an impedance and if it is no face"
                           : "");
  CHECK(ports_check_join(net, a, b, f));
  if (!impedance) CHECK(check_not_joined(net, e->port[0], e->port[1], f));
  if (is_interface(net, e)) CHECK(check_interface(net, a, b, e->to_next, f));
  CHECK(element_allocate(e, a->name, f));
  if (impedance) element_set_law(e, 0, impedance);
  return 0;
}

static int variables(const network *net, const element *e) {
  return e->in_flow ? e->law_count : scalar_ports(&net->port[e->port[0]].anchor);
}

static int wire(wirer *w, element *e, fault *f) {
  if (e->to_next && !w->net->sectors)
    return FAIL(f, FAULT_INPUT, "'%s' leads to the next sector, but the sector was not repeated",
                e->name);
  const anchor *first = &w->net->port[e->port[0]].anchor;
  const anchor *second = &w->net->port[e->port[1]].anchor;
  double scale = power_scale(e->law_count ? e->law->gas : first->place.gas,
                             fmin(scalar_area(first), scalar_area(second)));
  for (int k = 0; k < scalar_ports(first); k++) {
    int flux = e->variable + k;
    if (e->law_count) wire_law(w, e->law, NULL, PASSIVITY_IMPEDANCE, flux, flux, -1);
    if (e->in_flow) break;
    wire_input(w, first, k, flux, -scale);
    wire_input(w, second, k, flux, scale);
    wire_output(w, first, k, flux, scale);
    wire_output(w, second, k, flux, -scale);
  }
  return 0;
}

/* A patch may be cut by an edge of its wall, but carries the flux of the duct that joins it. */
static place law_place(const network *net, const element *e, int k) {
  const port *first = &net->port[e->port[0]], *second = &net->port[e->port[1]];
  bool second_is_narrower =
      first->auto_patch ||
      (!second->auto_patch && second->anchor.place.area < first->anchor.place.area);
  const port *narrower = second_is_narrower ? second : first;
  return (place){(e->law[k].response->narrow_side ? narrower : first)->anchor.place.gas,
                 narrower->anchor.place.area};
}

static void list_parameters(listing *list, const network *net, int index) {
  const element *e = &net->element[index];
  if (e->law_count && e->law->response->narrow_side)
    list_parameter(list, e->name, "", "end_correction", (parameter){&law_parameter, index, 0, 0});
  else if (e->law_count) list_law(list, net, index, 0, "liner.");
}

static const element_ops ops = {ROLE_IMPEDANCE, law_place, list_parameters, variables, wire};

static int join(network *net, const char *first, const char *second, const response *impedance,
                bool to_next, fault *f) {
  draft d = draft_begin(net, &ops, 0, impedance ? 1 : 0);
  d.element.to_next = to_next;
  CHECK(draft_commit(net, &d, describe(net, first, second, impedance, &d.element, f), f));
  if (is_interface(net, &d.element))
    for (int k = 0; k < 2; k++) net->port[d.element.port[k]].anchor.kind = TERMINAL_SURFACE;
  return 0;
}

int network_connect(network *net, const char *first, const char *second, const response *impedance,
                    fault *f) {
  return join(net, first, second, impedance, false, f);
}

int network_connect_next(network *net, const char *first, const char *second,
                         const response *impedance, fault *f) {
  if (!net->sectors) return join(net, first, second, impedance, true, f);
  return FAIL(f, FAULT_INPUT, "the network is already a whole machine: name each port's sector");
}
