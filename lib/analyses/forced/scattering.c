#include "analyses/forced/transfer.h"

#include "network/elements/elements.h"

#include <stdio.h>

static void remove_signals(network *net) {
  for (int k = net->element_count - 1; k >= 0; k--)
    if (plays(&net->element[k], ROLE_OUTPUT) || plays(&net->element[k], ROLE_INPUT))
      network_remove_element(net, k);
}

static int add_wave(network *net, int index, const char *name, fault *f) {
  named_site where = {.site = {.kind = SITE_PORT, .name = (char *)name}};
  char label[32];
  (void)snprintf(label, sizeof label, "wave %d", index + 1);
  CHECK(network_open_wave(net, label, &where, f));
  return network_add_probe(net, label, &where, PRESSURE, f);
}

static int open_ports(network *net, int count, const char *const *ports, fault *f) {
  remove_signals(net);
  for (int k = 0; k < count; k++) {
    if (!ports[k]) return FAIL(f, FAULT_INPUT, "a port's name is NULL");
    for (int earlier = 0; earlier < k; earlier++)
      if (!strcmp(ports[earlier], ports[k]))
        return FAIL(f, FAULT_INPUT, "port '%s' is listed twice", ports[k]);
  }
  for (int k = 0; k < count; k++) CHECK(add_wave(net, k, ports[k], f));
  return 0;
}

/* The pressure at a port is the sum of the waves that enter and leave. */
static int separate_waves(const network *net, transfer *tr, fault *f) {
  int n = tr->rows;
  tr->admittance = NEW(double, 2 * n);
  if (!tr->admittance) return FAIL_MEMORY(f);
  for (int k = 0, found = 0; k < net->element_count; k++) {
    if (!plays(&net->element[k], ROLE_INPUT)) continue;
    const port *p = &net->port[net->element[k].port[0]];
    double admittance = p->anchor.place.area / gas_impedance(p->anchor.place.gas);
    tr->admittance[found] = admittance * square(1 + p->mach);
    tr->admittance[n + found++] = admittance * square(1 - p->mach);
  }
  for (int k = 0; k < tr->count; k++) {
    cplx *matrix = transfer_matrix(tr, k);
    for (int j = 0; j < n; j++)
      for (int i = 0; i < n; i++) matrix[at(i, j, n)] -= i == j;
  }
  return 0;
}

int transfer_scattering(const network *net, int port_count, const char *const *ports, int count,
                        const double *frequency, transfer *tr, fault *f) {
  *tr = (transfer){0};
  CHECK(require_count("port_count", port_count, 1, MOST_SCATTERING_PORTS, f));
  REQUIRE_POINTER(ports, f);
  network opened = network_empty();
  int status = network_clone(net, &opened, f);
  if (!status) status = open_ports(&opened, port_count, ports, f);
  if (!status) status = transfer_forced(&opened, count, frequency, tr, f);
  if (!status) status = separate_waves(&opened, tr, f);
  network_free(&opened);
  return status;
}
