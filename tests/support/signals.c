#include "signals.h"

#include "check.h"

thf_site *rig_port(rig *r, const char *port) {
  thf_site *site = NULL;
  assert_done(r->error, thf_site_port(port, &site, r->error));
  return site;
}

void rig_probe(rig *r, const char *name, thf_site *site, int32_t quantity) {
  assert_done(r->error, thf_add_probe(r->network, name, site, quantity, r->error));
  thf_site_destroy(site);
}

void rig_source(rig *r, const char *name, thf_site *site, int32_t quantity) {
  assert_done(r->error, thf_add_source(r->network, name, site, quantity, r->error));
  thf_site_destroy(site);
}

void rig_set(rig *r, const char *path, double value) {
  assert_done(r->error, thf_set_parameter(r->network, path, value, r->error));
}

cplx rig_response(rig *r, double frequency, int probe, int source) {
  thf_transfer *transfer = NULL;
  double value[2];
  assert_done(r->error, thf_forced_response(r->network, 1, &frequency, &transfer, r->error));
  assert_done(r->error, thf_transfer_value(transfer, 0, probe, source, value, r->error));
  thf_transfer_destroy(transfer);
  return make_cplx(value[0], value[1]);
}

cplx rig_eigenvalue(const rig *r, int mode) {
  return make_cplx(thf_mode_growth_rate(r->modes, mode),
                   TWO_PI * thf_mode_frequency(r->modes, mode));
}

void rig_replace(rig *r, thf_network *network) {
  thf_network_destroy(r->network);
  r->network = network;
  if (!network) assert_done(r->error, thf_network_create(&r->network, r->error));
}
