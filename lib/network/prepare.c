#include "network/element.h"
#include "network/flow/flow.h"
#include "network/interfaces.h"
#include "network/sectors/harmonics.h"

/* Bases made for a band serve a narrower one down to this fraction of it. */
#define BAND_REUSE 0.6

static int locate_if_stale(const network *net, anchor *a, const char *owner, fault *f) {
  int status = net->subdomain[a->subdomain].stale ? anchor_locate(net, a, f) : 0;
  if (status) fault_prefix(f, "'%s'", owner);
  return status;
}

static int size_patch(network *net, port *p, const port *other, fault *f) {
  if (!p->auto_patch) return 0;
  site patch = port_patch(net, p, other->anchor.place.area);
  if (patch.size == p->anchor.site.size) return 0;
  p->anchor.site = patch;
  network_outdate(net, p->anchor.subdomain);
  return locate_if_stale(net, &p->anchor, p->name, f);
}

static int locate_element(network *net, element *e, fault *f) {
  for (int k = 0; e->port[1] >= 0 && k < 2; k++)
    CHECK(size_patch(net, &net->port[e->port[k]], &net->port[e->port[1 - k]], f));
  for (int k = 0; k < e->anchor_count; k++) CHECK(locate_if_stale(net, &e->anchor[k], e->name, f));
  return 0;
}

static void place_laws(const network *net, element *e) {
  for (int k = 0; k < e->law_count; k++) {
    place here = e->ops->law_place(net, e, k);
    e->law[k].gas = here.gas;
    e->law[k].area = here.area;
  }
}

int network_locate(network *net, fault *f) {
  for (int i = 0; i < net->port_count; i++)
    CHECK(locate_if_stale(net, &net->port[i].anchor, net->port[i].name, f));
  for (int i = 0; i < net->element_count; i++) CHECK(locate_element(net, &net->element[i], f));
  CHECK(flow_update(net, f));
  CHECK(harmonics_follow(net, f));
  for (int i = 0; i < net->element_count; i++) place_laws(net, &net->element[i]);
  return 0;
}

int network_prepare(network *net, double band, fault *f) {
  if (net->subdomain_count == 0) return FAIL(f, FAULT_INPUT, "the network has no subdomain");
  /* The results of a truncated basis depend on its size, and so on the very band. */
  double lowest = net->options.formulation->truncated ? net->band : BAND_REUSE * net->band;
  if (band > net->band || band < lowest) {
    network_outdate(net, -1);
    net->band = band;
  }
  if (net->circuit && !net->moved) return 0;
  CHECK(network_locate(net, f));
  if (net->circuit) return network_rewire(net, f);
  CHECK(interfaces_prepare(net, f));
  return network_wire(net, f);
}

static void warn_of_fit(const element *e, const response *r, double low, double high,
                        notes *warnings) {
  if (r->data_high == 0) return;
  double slack = 0.02 * r->data_high;
  if (low < r->data_low - slack || high > r->data_high + slack)
    notes_add(warnings,
              "'%s': its data cover %.4g to %.4g Hz, and the fit is extrapolated beyond them",
              e->name, r->data_low / TWO_PI, r->data_high / TWO_PI);
  if (r->data_error > POOR_DATA_ERROR)
    notes_add(warnings, "'%s': the fit of its data is %.0f%% off (RMS)", e->name,
              100 * r->data_error);
}

/* A damper between two ports takes the gas of the first, unless it has its own. */
static void warn_of_gas(const network *net, const element *e, notes *warnings) {
  if (e->port[1] < 0 || e->law_count != 1) return;
  if (!e->law->response->gas_parameter || response_has_gas(e->law->response)) return;
  const port *first = &net->port[e->port[0]], *second = &net->port[e->port[1]];
  double taken = first->anchor.place.gas.density, other = second->anchor.place.gas.density;
  if (fabs(other - taken) > 0.02 * taken)
    notes_add(warnings,
              "'%s': the damper's 'gas' matters and was not given: it takes this port's density of "
              "%.4g kg/m3, and not the %.4g of '%s'",
              first->name, taken, other, second->name);
}

void network_warnings(const network *net, double low, double high, notes *warnings) {
  for (int i = 0; i < net->subdomain_count; i++) {
    const subdomain *sub = &net->subdomain[i];
    if (sub->basis && sub->basis->warnings) notes_merge(warnings, sub->name, sub->basis->warnings);
    sub->formulation->warn(net, i, warnings);
  }
  for (int i = 0; i < net->element_count; i++)
    for (int k = 0; k < net->element[i].law_count; k++)
      warn_of_fit(&net->element[i], net->element[i].law[k].response, low, high, warnings);
  for (int i = 0; i < net->element_count; i++) warn_of_gas(net, &net->element[i], warnings);
  interfaces_warnings(net, low, high, warnings);
  flow_warnings(net, low, high, warnings);
  harmonics_warn(net, warnings);
}

void network_warn_of_window(const network *net, cplx low, cplx high, notes *warnings) {
  interfaces_warn_of_waves(net, low, high, warnings);
  flow_warn_of_window(net, low, high, warnings);
}
