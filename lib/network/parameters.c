#include "network/parameters.h"

#include "network/elements.h"

static double *site_slot(site *s, int slot) {
  if (slot == SLOT_SIZE) return &s->size;
  return slot < SLOT_SIZE ? &s->at[slot] : &s->end[slot - SLOT_END];
}

double parameter_get(const network *net, parameter p) {
  switch (p.kind) {
  case PARAMETER_LAW: return net->element[p.owner].law[imax(p.part, 0)].parameter[p.slot];
  case PARAMETER_POWER: return net->element[p.owner].power;
  case PARAMETER_MEAN: return net->element[p.owner].mean;
  case PARAMETER_DAMPING: return net->subdomain[p.owner].damping;
  case PARAMETER_FRAME: return net->subdomain[p.owner].frame->parameter[p.slot];
  default: return *site_slot(&net->element[p.owner].anchor[p.part].site, p.slot);
  }
}

static int set_law(element *e, parameter p, double value, fault *f) {
  law *first = &e->law[imax(p.part, 0)];
  const law *end = p.part < 0 ? e->law + e->law_count : first + 1;
  CHECK(require_finite(first->response->parameter_names[p.slot], value, f));
  for (const law *l = first; l < end; l++) {
    double trial[RESPONSE_PARAMETERS];
    COPY(trial, l->parameter, RESPONSE_PARAMETERS);
    trial[p.slot] = value;
    if (l->response->ops->check) CHECK(l->response->ops->check(trial, f));
  }
  for (law *l = first; l < end; l++) l->parameter[p.slot] = value;
  return 0;
}

static int still_fits(const network *net, int index, const anchor *a, const char *owner, fault *f) {
  anchor trial = *a;
  int status = a->subdomain == index ? anchor_locate(net, &trial, f) : 0;
  if (status) fault_prefix(f, "'%s'", owner);
  return status;
}

/* A port's anchor, now that its subdomain's frame has taken the place of `old`. */
static anchor carried(const network *net, int index, const frame *old, const port *p) {
  anchor a = p->anchor;
  if (a.subdomain == index && p->opened && old->ops->carry_port)
    old->ops->carry_port(old, net->subdomain[index].frame, a.site.at);
  return a;
}

static int all_still_fit(const network *net, int index, const frame *old, fault *f) {
  for (const port *p = net->port; p < net->port + net->port_count; p++) {
    anchor a = carried(net, index, old, p);
    CHECK(still_fits(net, index, &a, p->name, f));
  }
  for (int i = 0; i < net->element_count; i++)
    for (int k = 0; k < net->element[i].anchor_count; k++)
      CHECK(still_fits(net, index, &net->element[i].anchor[k], net->element[i].name, f));
  return 0;
}

static void outdate(network *net, int index) {
  if (net->subdomain[index].waves) net->subdomain[index].stale = true;
  else network_outdate(net, index);
}

static int set_frame(network *net, parameter p, double value, bool check, fault *f) {
  subdomain *sub = &net->subdomain[p.owner];
  const frame *old = sub->frame;
  const frame *varied = NULL;
  CHECK(require_finite(old->parameter_names[p.slot], value, f));
  if (sub->waves) {
    outdate(net, p.owner);
    return duct_set(sub->waves, p.slot, value, f);
  }
  CHECK(old->ops->vary(old, p.slot, value, &varied, f));
  sub->frame = varied;
  int status = check ? all_still_fit(net, p.owner, old, f) : 0;
  for (int i = 0; !status && i < net->port_count; i++)
    net->port[i].anchor = carried(net, p.owner, old, net->port + i);
  if (status) sub->frame = old;
  else network_outdate(net, p.owner);
  frame_release(status ? varied : old);
  return status;
}

static int set_site(network *net, parameter p, double value, bool check, fault *f) {
  element *e = &net->element[p.owner];
  const anchor *end = e->anchor + (p.part ? e->anchor_count : 1);
  for (const anchor *a = e->anchor + p.part; a < end; a++) {
    anchor trial = *a;
    *site_slot(&trial.site, p.slot) = value;
    CHECK(site_check(&trial.site, f));
    if (check) CHECK(anchor_locate(net, &trial, f));
  }
  for (anchor *a = e->anchor + p.part; a < end; a++) *site_slot(&a->site, p.slot) = value;
  outdate(net, e->anchor[p.part].subdomain);
  return 0;
}

static int set(network *net, parameter p, double value, bool check, fault *f) {
  if (value == parameter_get(net, p)) return 0;
  switch (p.kind) {
  case PARAMETER_LAW: return set_law(&net->element[p.owner], p, value, f);
  case PARAMETER_POWER:
    return flame_set_power(&net->element[p.owner], value, net->element[p.owner].mean, f);
  case PARAMETER_MEAN:
    return flame_set_power(&net->element[p.owner], net->element[p.owner].power, value, f);
  case PARAMETER_DAMPING:
    CHECK(require_nonnegative("damping", value, f));
    net->subdomain[p.owner].damping = value;
    if (net->subdomain[p.owner].waves) outdate(net, p.owner);
    return 0;
  case PARAMETER_FRAME: return set_frame(net, p, value, check, f);
  default: return set_site(net, p, value, check, f);
  }
}

int parameter_set(network *net, parameter p, double value, fault *f) {
  return set(net, p, value, true, f);
}

int parameter_stage(network *net, parameter p, double value, fault *f) {
  return set(net, p, value, false, f);
}

int parameters_check_sites(const network *net, fault *f) {
  for (int i = 0; i < net->subdomain_count; i++)
    CHECK(all_still_fit(net, i, net->subdomain[i].frame, f));
  return 0;
}
