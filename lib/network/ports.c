#include "network/element.h"
#include "network/sectors/harmonics.h"
#include "network/sectors/sectors.h"

#include <stdio.h>

enum { PORT_NAME_SIZE = 1024, PORTS_LISTED = 12 };

static int listed_port(const network *net, const char *name) {
  for (int i = 0; i < net->port_count; i++)
    if ((net->port[i].opened || net->port[i].copy.number) && name_covers(name, net->port[i].name))
      return i;
  return -1;
}

/* Takes the port, and frees it on failure. */
static int list_port(network *net, port *p, const char *subdomain_name, const char *name,
                     fault *f) {
  char full[PORT_NAME_SIZE];
  (void)snprintf(full, sizeof full, "%s.%s", subdomain_name, name);
  p->name = text_copy(full);
  p->loss = NAN;
  port *grown =
      p->name ? memory_grow(net->port, &net->port_capacity, net->port_count + 1, sizeof *p) : NULL;
  if (!grown) {
    port_free(p);
    return FAIL_MEMORY(f);
  }
  network_drop_circuit(net); /* its tappings point into the array */
  net->port = grown;
  grown[net->port_count++] = *p;
  return 0;
}

static void append_name(char *list, int *count, const char *name) {
  size_t used = strlen(list);
  if (++*count > PORTS_LISTED + 1) return;
  (void)snprintf(list + used, PORT_NAME_SIZE - used, "%s%s", used ? ", " : "",
                 *count > PORTS_LISTED ? "..." : name);
}

/* What follows its subdomain's name and a full stop; or NULL. */
static const char *own_part(const network *net, const char *name) {
  const char *stop = strchr(net->sectors ? plain_name(name) : name, '.');
  return stop ? stop + 1 : NULL;
}

static int unknown_port(const network *net, int index, const char *name, fault *f) {
  const subdomain *sub = &net->subdomain[index];
  char list[PORT_NAME_SIZE] = "";
  int count = 0;
  for (int k = 0; k < sub->frame->port_count; k++)
    append_name(list, &count, sub->frame->port_names[k]);
  for (const port *p = net->port; p && p < net->port + net->port_count; p++)
    if (p->opened && p->anchor.subdomain == index)
      append_name(list, &count, own_part(net, p->name));
  return FAIL(f, FAULT_INPUT, "unknown port '%s': '%s' has %s", name, sub->name,
              count ? list : "no ports");
}

static int port_subdomain(const network *net, const char *name, int *index, fault *f) {
  char prefix[PORT_NAME_SIZE];
  const char *own = own_part(net, name);
  if (!own) return FAIL(f, FAULT_INPUT, "unknown port '%s': write it as subdomain.port", name);
  (void)snprintf(prefix, sizeof prefix, "%.*s", (int)(own - 1 - name), name);
  int status = network_find_subdomain(net, prefix, index, f);
  if (status) fault_prefix(f, "port '%s'", name);
  return status;
}

int port_find(network *net, const char *name, int *index, fault *f) {
  *index = listed_port(net, name);
  if (*index >= 0) return 0;
  int owner = 0;
  CHECK(port_subdomain(net, name, &owner, f));
  const subdomain *sub = &net->subdomain[owner];
  const char *own_name = own_part(net, name);
  int number = frame_find_port(sub->frame, own_name);
  if (number < 0) return unknown_port(net, owner, name, f);
  for (*index = 0; *index < net->port_count; ++*index) {
    const port *p = &net->port[*index];
    if (!p->opened && p->anchor.subdomain == owner && p->anchor.site.port == number) return 0;
  }
  port p = {.anchor = {.subdomain = owner,
                       .site = {.kind = SITE_PORT, .port = number},
                       .kind = TERMINAL_FLUX,
                       .column = -1}};
  CHECK(anchor_locate(net, &p.anchor, f));
  return list_port(net, &p, sub->name, own_name, f);
}

static int check_new_port(const network *net, const subdomain *sub, const char *name, fault *f) {
  char full[PORT_NAME_SIZE];
  (void)snprintf(full, sizeof full, "%s.%s", sub->name, name);
  if (listed_port(net, full) < 0 && frame_find_port(sub->frame, name) < 0) return 0;
  return FAIL(f, FAULT_INPUT, "there is already a port '%s'", full);
}

int network_add_port(network *net, const char *name, const named_site *where, fault *f) {
  CHECK(check_name(name, f));
  if (where->site.kind == SITE_PORT)
    return FAIL(f, FAULT_INPUT, "port '%s' cannot be opened on another port", name);
  int owner = 0;
  CHECK(network_find_subdomain(net, where->subdomain, &owner, f));
  const subdomain *sub = &net->subdomain[owner];
  CHECK(check_new_port(net, sub, name, f));
  port p = {.opened = true,
            .auto_patch = sub->frame->dimension > 1 && where->site.kind == SITE_POINT};
  int status = anchor_place(net, where, TERMINAL_FLUX, &p.anchor, f);
  COPY(p.position, where->site.at, 3);
  if (sub->frame->ops->carry_port) p.home = frame_retain(sub->frame);
  if (!status) return list_port(net, &p, sub->name, name, f);
  fault_prefix(f, "port '%s'", name);
  port_free(&p);
  return status;
}

const element *port_end(const network *net, int index) {
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    if (ends_port(e) && e->port[0] == index) return e;
  return NULL;
}

cplx element_impedance(const element *e, cplx s) {
  if (!e->law_count)
    return !ends_port(e) || e->boundary == BOUNDARY_OPEN ? 0
           : e->boundary == BOUNDARY_ANECHOIC            ? 1
                                                         : INFINITY;
  cplx slope, value = law_value(&e->law[0], s, &slope);
  if (!ends_port(e)) return value;
  if (e->boundary == BOUNDARY_ADMITTANCE) return 1 / value;
  return e->boundary == BOUNDARY_REFLECTION ? (1 + value) / (1 - value) : value;
}

place first_port_place(const network *net, const element *e, int k) {
  (void)k;
  return net->port[e->port[0]].anchor.place;
}

bool network_open_face(const network *net, const element *e) {
  return ends_port(e) && e->boundary == BOUNDARY_OPEN && port_is_face(net, &net->port[e->port[0]]);
}

bool port_is_face(const network *net, const port *p) {
  return !p->opened && net->subdomain[p->anchor.subdomain].frame->ops->face;
}

site port_patch(const network *net, const port *p, double area) {
  site patch = p->anchor.site;
  patch.kind = SITE_PATCH;
  const subdomain *sub = net->subdomain + p->anchor.subdomain;
  patch.size = subdomain_axis(sub) >= 0     ? ring_patch_size(sub, patch.at, area)
               : sub->frame->dimension == 2 ? area / 2
                                            : sqrt(area / PI);
  return patch;
}

static int check_side(const network *net, const port *p, const port *other, fault *f) {
  if (port_end(net, (int)(p - net->port)))
    return FAIL(f, FAULT_INPUT, "port '%s' already has a boundary", p->name);
  if (p->uses && (p->anchor.kind == TERMINAL_SURFACE || p->auto_patch))
    return FAIL(f, FAULT_INPUT, "port '%s' is already connected", p->name);
  if (!p->auto_patch) return 0;
  if (other->auto_patch || !(other->anchor.place.area > 0))
    return FAIL(f, FAULT_INPUT, "neither '%s' nor '%s' has an area: give a patch a radius", p->name,
                other->name);
  anchor patch = p->anchor;
  patch.site = port_patch(net, p, other->anchor.place.area);
  int status = anchor_locate(net, &patch, f);
  if (status) fault_prefix(f, "port '%s'", p->name);
  return status;
}

int ports_check_join(const network *net, const port *first, const port *second, fault *f) {
  if (!(first->anchor.place.area > 0) && !first->auto_patch)
    return FAIL(f, FAULT_INPUT, "port '%s' has no area", first->name);
  if (!(second->anchor.place.area > 0) && !second->auto_patch)
    return FAIL(f, FAULT_INPUT, "port '%s' has no area", second->name);
  CHECK(check_side(net, first, second, f));
  return check_side(net, second, first, f);
}
