/* (p2, u2) = T (p1, u1), with each pressure over its rho c. The variables are u1, u2 and p1. */
#include "network/elements/elements.h"

static int describe(network *net, const char *name, const char *first, const char *second,
                    const response *const matrix[4], element *e, fault *f) {
  CHECK(check_element_name(net, e->ops, name, f));
  CHECK(port_find(net, first, &e->port[0], f));
  CHECK(port_find(net, second, &e->port[1], f));
  if (e->port[0] == e->port[1])
    return FAIL(f, FAULT_INPUT, "port '%s' cannot be joined to itself", first);
  CHECK(ports_check_join(net, &net->port[e->port[0]], &net->port[e->port[1]], f));
  CHECK(element_allocate(e, name, f));
  for (int k = 0; k < 4; k++) {
    CHECK(check_compact(matrix[k], f));
    element_set_law(e, k, matrix[k]);
  }
  return 0;
}

static int variables(const network *net, const element *e) {
  (void)net;
  (void)e;
  return 3;
}

static int wire(wirer *w, element *e, fault *f) {
  (void)f;
  const anchor *first = &w->net->port[e->port[0]].anchor;
  const anchor *second = &w->net->port[e->port[1]].anchor;
  double scale1 = power_scale(first->place.gas, first->place.area);
  double scale2 = power_scale(second->place.gas, second->place.area);
  double ratio = (scale1 / first->place.area) / (scale2 / second->place.area);
  int u1 = e->variable;
  int u2 = u1 + 1;
  int p1 = u1 + 2;
  wire_input(w, first, 0, u1, -scale1);
  wire_output(w, first, 0, u1, scale1);
  wire_direct(w, u1, p1, -1);
  wire_input(w, second, 0, u2, scale2);
  wire_output(w, second, 0, u2, scale2);
  wire_direct(w, p1, u2, 1);
  for (int k = 0; k < 4; k++)
    wire_law(w, &e->law[k], NULL, PASSIVITY_NONE, k < 2 ? u2 : p1, k % 2 ? u1 : p1, -ratio);
  return 0;
}

static void list_parameters(listing *list, const network *net, int index) {
  static const char *const entries[] = {"t11.", "t12.", "t21.", "t22."};
  for (int k = 0; k < COUNT_OF(entries); k++) list_law(list, net, index, k, entries[k]);
}

static const element_ops ops = {ROLE_COUPLING, first_port_place, list_parameters, variables, wire};

int network_add_two_port(network *net, const char *name, const char *first, const char *second,
                         const response *const matrix[4], fault *f) {
  draft d = draft_begin(net, &ops, 0, 4);
  return draft_commit(net, &d, describe(net, name, first, second, matrix, &d.element, f), f);
}
