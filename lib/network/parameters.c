#include "network/parameters.h"

#include "network/element.h"
#include "network/flow/flow.h"
#include "network/sectors/harmonics.h"
#include "network/sectors/sectors.h"

/* A site's slots are at[0..2], its size, and end[0..2]. */
enum { SLOT_SIZE = 3, SLOT_END = 4 };

static double *site_slot(site *s, int slot) {
  if (slot == SLOT_SIZE) return &s->size;
  return slot < SLOT_SIZE ? &s->at[slot] : &s->end[slot - SLOT_END];
}

static double get_law(const network *net, parameter p) {
  return net->element[p.owner].law[imax(p.part, 0)].parameter[p.slot];
}

static int set_law(network *net, parameter p, double value, bool check, fault *f) {
  (void)check;
  element *e = &net->element[p.owner];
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

/* The laws of its harmonics change too. */
effect changes_laws(const network *net, parameter p) {
  (void)p;
  return net->harmonics ? CHANGES_BLOCKS : CHANGES_LAWS;
}

const parameter_ops law_parameter = {get_law, set_law, changes_laws, .least_scale = 1e-3};

void list_law(listing *list, const network *net, int owner, int part, const char *group) {
  const element *e = &net->element[owner];
  const response *r = e->law[part].response;
  for (int slot = 0; slot < r->parameter_count; slot++)
    list_parameter(list, e->name, group, r->parameter_names[slot],
                   (parameter){&law_parameter, owner, part, slot});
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

static double get_frame(const network *net, parameter p) {
  return net->subdomain[p.owner].frame->parameter[p.slot];
}

static int set_frame(network *net, parameter p, double value, bool check, fault *f) {
  subdomain *sub = &net->subdomain[p.owner];
  const frame *old = sub->frame;
  const frame *varied = NULL;
  CHECK(require_finite(old->parameter_names[p.slot], value, f));
  if (sub->waves) {
    network_move(net, p.owner);
    return duct_set(sub->waves, p.slot, value, f);
  }
  CHECK(old->ops->vary(old, p.slot, value, &varied, f));
  sub->frame = varied;
  int status = check ? all_still_fit(net, p.owner, old, f) : 0;
  for (int i = 0; !status && i < net->port_count; i++)
    net->port[i].anchor = carried(net, p.owner, old, net->port + i);
  if (status) sub->frame = old;
  else network_move(net, p.owner);
  frame_release(status ? varied : old);
  return status;
}

/* What moves the mean flow moves the gas of every cavity after it. */
static effect moving_effect(const network *net, int index, parameter p) {
  const subdomain *sub = &net->subdomain[index];
  return !sub->formulation->movable ? REBUILDS : sub->in_flow ? flow_effect(net, p) : MOVES_CIRCUIT;
}

static effect frame_effect(const network *net, parameter p) {
  bool patch = (p.slot == DUCT_AREA || p.slot == DUCT_RADIUS) && sizes_a_patch(net, p.owner);
  return patch ? REBUILDS : moving_effect(net, p.owner, p);
}

parameter frame_parameter(int index, int slot) {
  static const parameter_ops ops = {get_frame, set_frame, frame_effect, 0, 0};
  return (parameter){&ops, index, 0, slot};
}

static double get_damping(const network *net, parameter p) {
  return net->subdomain[p.owner].damping;
}

/* A basis does not depend on it. */
static int set_damping(network *net, parameter p, double value, bool check, fault *f) {
  (void)check;
  CHECK(require_nonnegative("damping", value, f));
  net->subdomain[p.owner].damping = value;
  if (net->subdomain[p.owner].formulation->movable) network_move(net, p.owner);
  return 0;
}

static effect damping_effect(const network *net, parameter p) {
  (void)net, (void)p;
  return CHANGES_BLOCKS;
}

void list_subdomain(listing *list, const network *net, int index) {
  static const parameter_ops damping = {get_damping, set_damping, damping_effect,
                                        .band_scale = 0.01};
  const subdomain *sub = &net->subdomain[index];
  for (int slot = 0; slot < sub->frame->parameter_count; slot++)
    if (!sub->in_flow || strncmp(sub->frame->parameter_names[slot], "gas.", strlen("gas.")) != 0)
      list_parameter(list, sub->name, "", sub->frame->parameter_names[slot],
                     frame_parameter(index, slot));
  list_parameter(list, sub->name, "", "damping", (parameter){&damping, index, 0, 0});
}

/* A place in a shared subdomain is given as if in the first sector. */
static int sectors_before(copy_tag copy) { return imax(copy.number - 1, 0); }

static double get_site(const network *net, parameter p) {
  const element *e = &net->element[p.owner];
  site s = e->anchor[p.part].site;
  sectors_turn_site(net, e->anchor[p.part].subdomain, -sectors_before(e->copy), &s);
  return *site_slot(&s, p.slot);
}

static void change_site(const network *net, parameter p, double value, anchor *a) {
  int turns = sectors_before(net->element[p.owner].copy);
  sectors_turn_site(net, a->subdomain, -turns, &a->site);
  *site_slot(&a->site, p.slot) = value;
  sectors_turn_site(net, a->subdomain, turns, &a->site);
}

static int set_site(network *net, parameter p, double value, bool check, fault *f) {
  element *e = &net->element[p.owner];
  const anchor *end = e->anchor + (p.part ? e->anchor_count : 1);
  for (const anchor *a = e->anchor + p.part; a < end; a++) {
    anchor trial = *a;
    change_site(net, p, value, &trial);
    CHECK(site_check(&trial.site, f));
    if (check) CHECK(anchor_locate(net, &trial, f));
  }
  for (anchor *a = e->anchor + p.part; a < end; a++) change_site(net, p, value, a);
  network_move(net, e->anchor[p.part].subdomain);
  return 0;
}

static effect site_effect(const network *net, parameter p) {
  return moving_effect(net, net->element[p.owner].anchor[p.part].subdomain, p);
}

void list_site(listing *list, const network *net, int owner, int part, const char *group) {
  static const parameter_ops of_site = {get_site, set_site, site_effect, .least_scale = 0.01};
  static const char *const point[] = {"at.x", "at.y", "at.z"};
  static const char *const line[] = {"start.x", "start.y", "start.z", "",
                                     "end.x",   "end.y",   "end.z"};
  const element *e = &net->element[owner];
  site_kind kind = e->anchor[part].site.kind;
  int dimension = net->subdomain[e->anchor[part].subdomain].frame->dimension;
  parameter p = {&of_site, owner, part, 0};
  if (kind == SITE_REGION || kind == SITE_FIELD || kind == SITE_PORT) return;
  for (p.slot = 0; p.slot < imin(dimension, 3); p.slot++) {
    const char *leaf = kind == SITE_TABLE ? "shift" : dimension == 1 ? "at" : point[p.slot];
    list_parameter(list, e->name, group,
                   kind != SITE_LINE ? leaf
                   : dimension == 1  ? "start"
                                     : line[p.slot],
                   p);
  }
  for (p.slot = SLOT_END; kind == SITE_LINE && p.slot < SLOT_END + imin(dimension, 3); p.slot++)
    list_parameter(list, e->name, group, dimension == 1 ? "end" : line[p.slot], p);
  p.slot = SLOT_SIZE;
  if (kind == SITE_GAUSSIAN || (kind == SITE_LINE && dimension > 1))
    list_parameter(list, e->name, group, "thickness", p);
  if (kind == SITE_SPHERE || kind == SITE_PATCH) list_parameter(list, e->name, group, "radius", p);
}

enum { SLOT_ROTATION = 3 };

static double get_port(const network *net, parameter p) {
  return net->port[p.owner].position[p.slot];
}

static int set_port(network *net, parameter p, double value, bool check, fault *f) {
  port *moved = &net->port[p.owner];
  anchor trial = moved->anchor;
  double to[4], *at = trial.site.at;
  CHECK(require_finite("a port's position", value, f));
  COPY(to, moved->position, 4);
  to[p.slot] = value;
  at[0] = to[0] * cos(to[SLOT_ROTATION]) - to[1] * sin(to[SLOT_ROTATION]);
  at[1] = to[0] * sin(to[SLOT_ROTATION]) + to[1] * cos(to[SLOT_ROTATION]);
  at[2] = to[2];
  const frame *now = net->subdomain[trial.subdomain].frame;
  if (moved->home && moved->home != now) now->ops->carry_port(moved->home, now, at);
  sectors_turn_site(net, trial.subdomain, sectors_before(moved->copy), &trial.site);
  if (check) CHECK(still_fits(net, trial.subdomain, &trial, moved->name, f));
  moved->position[p.slot] = value;
  COPY(moved->anchor.site.at, at, 3);
  network_move(net, trial.subdomain);
  return 0;
}

static effect port_effect(const network *net, parameter p) {
  return moving_effect(net, net->port[p.owner].anchor.subdomain, p);
}

void list_port_position(listing *list, const network *net, int index) {
  static const parameter_ops ops = {get_port, set_port, port_effect, .least_scale = 0.01};
  static const char *const leaves[] = {"at.x", "at.y", "at.z", "rotation"};
  const port *p = &net->port[index];
  site_kind kind = p->anchor.site.kind;
  int dimension = net->subdomain[p->anchor.subdomain].frame->dimension;
  if (!p->opened || (kind != SITE_POINT && kind != SITE_PATCH)) return;
  for (int slot = 0; slot < dimension + (dimension == 3); slot++)
    list_parameter(list, p->name, "", dimension == 1 ? "at" : leaves[slot],
                   (parameter){&ops, index, 0, slot});
}

static int change(network *net, parameter p, double value, bool check, fault *f) {
  if (value == parameter_get(net, p) && !sectors_differ(net, p)) return 0;
  CHECK(p.ops->set(net, p, value, check, f));
  return net->harmonics ? harmonics_follow(net, f) : 0;
}

int parameter_set(network *net, parameter p, double value, fault *f) {
  return change(net, p, value, true, f);
}

int parameter_stage(network *net, parameter p, double value, fault *f) {
  return change(net, p, value, false, f);
}

int parameters_check_sites(const network *net, fault *f) {
  for (const port *p = net->port; p < net->port + net->port_count; p++)
    CHECK(still_fits(net, p->anchor.subdomain, &p->anchor, p->name, f));
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (const anchor *a = e->anchor; a < e->anchor + e->anchor_count; a++)
      CHECK(still_fits(net, a->subdomain, a, e->name, f));
  return 0;
}
