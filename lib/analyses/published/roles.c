/* What the published realisations can express, and the part that each port plays in them. */
#include "analyses/published/expansion.h"
#include "analyses/published/waves.h"

/* Two meshes of one surface agree in area to about this. */
#define SAME_AREA 0.02

#define REFUSE(f, ...)                                                                             \
  FAIL(f, FAULT_UNSUPPORTED, "the published formulation cannot express " __VA_ARGS__)

static const frame *frame_at(const network *net, const port *p) {
  return net->subdomain[p->anchor.subdomain].frame;
}

static port_role role_of(const network *net, const element *e, int side) {
  const port *p = &net->port[e->port[side]];
  const frame *fr = frame_at(net, p);
  bool own = p->anchor.site.kind == SITE_PORT;
  bool ends = ends_port(e);
  if (ends && e->boundary == BOUNDARY_RIGID) return PORT_RIGID;
  if (ends && e->boundary == BOUNDARY_OPEN && own && fr->dimension > 0) return PORT_OPEN;
  if (p->anchor.kind != TERMINAL_SURFACE) return own && fr->dimension == 1 ? PORT_FREE : PORT_FED;
  double covered = net->port[e->port[ends ? 0 : 1 - side]].anchor.place.area;
  return covered < (1 - SAME_AREA) * p->anchor.place.area ? PORT_FED : PORT_FREE;
}

static int assign(expansion *x, const element *e, int side, bool *taken, fault *f) {
  const port *p = &x->net->port[e->port[side]];
  const frame *fr = frame_at(x->net, p);
  port_role role = role_of(x->net, e, side);
  if (taken[e->port[side]])
    return REFUSE(f, "a junction of more than two ports, as at '%s'", p->name);
  if ((role == PORT_FREE || role == PORT_OPEN) && fr->dimension == 1 && !duct_is_uniform(fr))
    return REFUSE(f, "port '%s' of a duct that varies along its length: split it into uniform ones",
                  p->name);
  taken[e->port[side]] = true;
  x->port[e->port[side]].role = role;
  return 0;
}

/* At a jump, a sum of modes gives the mean of the two sides, never the upstream value. */
static int check_reference(const network *net, const element *flame, fault *f) {
  const anchor *reference = flame->anchor;
  if (reference->local) return REFUSE(f, "the local reference of '%s'", flame->name);
  if (reference->kind != TERMINAL_VELOCITY || reference->site.kind != SITE_POINT) return 0;
  if (net->subdomain[reference->subdomain].frame->dimension != 1) return 0;
  for (const anchor *part = reference + 1; part < reference + flame->anchor_count; part++)
    if (part->subdomain == reference->subdomain && part->site.kind == SITE_POINT &&
        part->site.at[0] == reference->site.at[0])
      return REFUSE(f, "the reference of '%s' at its own thin flame: move it upstream",
                    flame->name);
  return 0;
}

int published_assign_roles(expansion *x, fault *f) {
  const network *net = x->net;
  if (net->flow) return REFUSE(f, "a mean flow");
  bool *taken = SCRATCH(&x->memory, bool, net->port_count);
  if (!taken) return FAIL_MEMORY(f);
  for (const element *e = net->element; e < net->element + net->element_count; e++) {
    if (plays(e, ROLE_COUPLING)) return REFUSE(f, "the two-port '%s'", e->name);
    if (plays(e, ROLE_FEEDBACK)) CHECK(check_reference(net, e, f));
    if (plays(e, ROLE_IMPEDANCE)) CHECK(assign(x, e, 0, taken, f));
    if (joins_ports(e)) CHECK(assign(x, e, 1, taken, f));
  }
  return 0;
}
