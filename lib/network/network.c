#include "network/network.h"

#include "network/element.h"
#include "network/flow/flow.h"
#include "network/sectors/sectors.h"

network network_empty(void) {
  return (network){
      .options = {.formulation = &orthogonal_formulation, .treatment = {true, true, true, false}}};
}

static int anchor_copy(const anchor *from, anchor *to, fault *f) {
  *to = *from;
  surface_retain(to->surface);
  return site_copy(&from->site, &to->site, f);
}

static void anchor_free(anchor *a) {
  site_free(&a->site);
  surface_release(a->surface);
}

void port_free(port *p) {
  free(p->name);
  frame_release(p->home);
  anchor_free(&p->anchor);
}

void element_free(element *e) {
  for (int k = 0; e->anchor && k < e->anchor_count; k++) anchor_free(&e->anchor[k]);
  for (int k = 0; e->law && k < e->law_count; k++) response_release(e->law[k].response);
  free(e->name);
  free(e->anchor);
  free(e->law);
  free(e->share);
}

int element_allocate(element *e, const char *name, fault *f) {
  e->name = text_copy(name);
  e->anchor = NEW(anchor, e->anchor_count);
  e->law = NEW(law, e->law_count);
  e->share = NEW(double, e->law_count);
  return e->name && e->anchor && e->law && e->share ? 0 : FAIL_MEMORY(f);
}

int element_copy(const element *from, element *to, fault *f) {
  *to = *from;
  CHECK(element_allocate(to, from->name, f));
  COPY(to->law, from->law, from->law_count);
  COPY(to->share, from->share, from->law_count);
  for (int k = 0; k < to->law_count; k++) response_retain(to->law[k].response);
  for (int k = 0; k < to->anchor_count; k++)
    CHECK(anchor_copy(&from->anchor[k], &to->anchor[k], f));
  return 0;
}

int port_copy(const port *from, port *to, fault *f) {
  *to = *from;
  to->name = text_copy(from->name);
  if (from->home) frame_retain(from->home);
  CHECK(anchor_copy(&from->anchor, &to->anchor, f));
  return to->name ? 0 : FAIL_MEMORY(f);
}

int subdomain_own_frame(subdomain *sub, fault *f) {
  CHECK(duct_copy((const duct *)sub->frame, &sub->waves, f));
  frame_release(sub->frame);
  sub->frame = &sub->waves->frame;
  return 0;
}

int subdomain_copy(const subdomain *from, subdomain *to, fault *f) {
  *to = *from;
  frame_retain(to->frame);
  basis_retain(to->basis);
  to->name = text_copy(from->name);
  to->cache = from->cache ? text_copy(from->cache) : NULL;
  if (to->waves) CHECK(subdomain_own_frame(to, f));
  return to->name && (to->cache || !from->cache) ? 0 : FAIL_MEMORY(f);
}

static int copy_parts(const network *from, network *to, fault *f) {
  for (int i = 0; i < from->subdomain_count; i++)
    CHECK(subdomain_copy(&from->subdomain[i], &to->subdomain[to->subdomain_count++], f));
  for (int i = 0; i < from->port_count; i++)
    CHECK(port_copy(&from->port[i], &to->port[to->port_count++], f));
  for (int i = 0; i < from->element_count; i++)
    CHECK(element_copy(&from->element[i], &to->element[to->element_count++], f));
  return flow_copy(from, to, f);
}

int network_reserve(const network *from, int times, network *to, fault *f) {
  *to = (network){.subdomain_capacity = times * from->subdomain_count,
                  .port_capacity = times * from->port_count,
                  .element_capacity = times * from->element_count,
                  .options = from->options,
                  .band = from->band,
                  .layout = from->layout};
  to->subdomain = NEW(subdomain, to->subdomain_capacity);
  to->port = NEW(port, to->port_capacity);
  to->element = NEW(element, to->element_capacity);
  return to->subdomain && to->port && to->element ? 0 : FAIL_MEMORY(f);
}

int network_clone(const network *from, network *to, fault *f) {
  int status = network_reserve(from, 1, to, f);
  to->regular = from->regular;
  to->harmonics = from->harmonics;
  to->sectors = sectors_retain(from->sectors);
  if (!status) status = copy_parts(from, to, f);
  if (status) network_free(to);
  return status;
}

void network_free(network *net) {
  network_drop_circuit(net);
  flow_free(net);
  sectors_release(net->sectors);
  for (int i = 0; i < net->element_count; i++) element_free(&net->element[i]);
  for (int i = 0; i < net->port_count; i++) port_free(&net->port[i]);
  for (int i = 0; i < net->subdomain_count; i++) {
    subdomain *sub = &net->subdomain[i];
    basis_release(sub->basis);
    frame_release(sub->frame);
    free(sub->name);
    free(sub->cache);
  }
  free(net->element);
  free(net->port);
  free(net->subdomain);
  *net = network_empty();
}

int network_find_subdomain(const network *net, const char *name, int *index, fault *f) {
  for (int i = 0; i < net->subdomain_count; i++)
    if (name_covers(name, net->subdomain[i].name)) {
      *index = i;
      return 0;
    }
  return FAIL(f, FAULT_INPUT, "unknown subdomain '%s'", name);
}

void network_outdate(network *net, int index) {
  network_drop_circuit(net);
  if (index >= 0) net->subdomain[index].stale = true;
  else
    for (int i = 0; i < net->subdomain_count; i++) net->subdomain[i].stale = true;
}

void network_move(network *net, int index) {
  if (net->subdomain[index].formulation->movable) net->moved = net->subdomain[index].stale = true;
  else network_outdate(net, index);
}
