#include "network/element.h"

enum { LONGEST_NAME = 255 };

int check_name(const char *name, fault *f) {
  if (!name[0]) return FAIL(f, FAULT_INPUT, "a name must not be empty");
  if (strlen(name) <= LONGEST_NAME) return 0;
  return FAIL(f, FAULT_INPUT, "the name '%.20s...' is over %d bytes long", name, LONGEST_NAME);
}

int check_element_name(const network *net, const element_ops *kind, const char *name, fault *f) {
  CHECK(check_name(name, f));
  for (int i = 0; i < net->element_count; i++)
    if (net->element[i].ops == kind && strcmp(net->element[i].name, name) == 0)
      return FAIL(f, FAULT_INPUT, "the name '%s' is already in use", name);
  return 0;
}

int check_compact(const response *r, fault *f) {
  return r && r->station_count ? FAIL(f, FAULT_INPUT, "only a flame can have a local response") : 0;
}

int network_add_subdomain(network *net, const char *name, const frame *fr, fault *f) {
  CHECK(check_name(name, f));
  if (strchr(name, '.'))
    return FAIL(f, FAULT_INPUT, "the subdomain name '%s' must not hold a full stop", name);
  if (net->subdomain_count == MOST_SUBDOMAINS)
    return FAIL(f, FAULT_INPUT, "a network has a limit of %d subdomains", MOST_SUBDOMAINS);
  for (int i = 0; i < net->subdomain_count; i++)
    if (strcmp(net->subdomain[i].name, name) == 0)
      return FAIL(f, FAULT_INPUT, "there is already a subdomain '%s'", name);
  subdomain *grown = memory_grow(net->subdomain, &net->subdomain_capacity, net->subdomain_count + 1,
                                 sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  network_drop_circuit(net); /* its blocks point into the array */
  net->subdomain = grown;
  char *copy = text_copy(name);
  if (!copy) return FAIL_MEMORY(f);
  grown[net->subdomain_count++] = (subdomain){.name = copy,
                                              .frame = frame_retain(fr),
                                              .entropy_gain = 1,
                                              .formulation = net->options.formulation,
                                              .stale = true};
  return 0;
}

void element_set_law(element *e, int k, const response *r) {
  e->law[k] = law_of(response_retain(r));
}

draft draft_begin(const network *net, const element_ops *kind, int anchors, int laws) {
  return (draft){{.ops = kind, .port = {-1, -1}, .anchor_count = anchors, .law_count = laws},
                 net->port_count};
}

/* Counts an element's use of its ports, or with -1 takes it back, and outdates what it touches. */
static void attach(network *net, const element *e, int uses) {
  bool rigid = ends_port(e) && e->boundary == BOUNDARY_RIGID;
  net->regular = false;
  network_drop_circuit(net);
  for (int k = 0; k < e->anchor_count; k++) network_outdate(net, e->anchor[k].subdomain);
  for (int k = 0; k < 2 && e->port[k] >= 0 && !rigid && !plays(e, ROLE_INPUT); k++) {
    port *p = &net->port[e->port[k]];
    network_outdate(net, p->anchor.subdomain);
    if (network_open_face(net, e)) continue;
    p->uses += uses;
    if (p->uses > 0) continue;
    surface_release(p->anchor.surface);
    p->anchor.surface = NULL;
    p->anchor.kind = TERMINAL_FLUX;
    p->anchor.column = -1;
  }
}

int draft_commit(network *net, draft *d, int status, fault *f) {
  if (!status && net->element_count == MOST_ELEMENTS)
    status = FAIL(f, FAULT_INPUT,
                  "a network has a limit of %d connections, boundaries, flames, probes and sources",
                  MOST_ELEMENTS);
  element *grown = status ? NULL
                          : memory_grow(net->element, &net->element_capacity,
                                        net->element_count + 1, sizeof *grown);
  if (grown) {
    net->element = grown;
    grown[net->element_count++] = d->element;
    attach(net, &d->element, 1);
    return 0;
  }
  element_free(&d->element);
  while (net->port_count > d->port_count) port_free(&net->port[--net->port_count]);
  return status ? status : FAIL_MEMORY(f);
}

void network_remove_element(network *net, int index) {
  attach(net, &net->element[index], -1);
  element_free(&net->element[index]);
  net->element_count--;
  COPY(net->element + index, net->element + index + 1, net->element_count - index);
}

int anchor_locate(const network *net, anchor *a, fault *f) {
  const subdomain *sub = &net->subdomain[a->subdomain];
  const double *d = a->site.direction;
  if (a->kind == TERMINAL_VELOCITY && sub->frame->dimension > 1 && d[0] == 0 && d[1] == 0 &&
      d[2] == 0)
    return FAIL(f, FAULT_INPUT, "velocity in '%s' needs a direction", sub->name);
  terminal_kind kind = a->kind == TERMINAL_SURFACE ? TERMINAL_FLUX : a->kind;
  int status = sub->frame->ops->locate(sub->frame, &a->site, kind, &a->place, f);
  if (status) fault_prefix(f, "in '%s'", sub->name);
  return status;
}

int anchor_place(network *net, const named_site *where, terminal_kind kind, anchor *a, fault *f) {
  const site *source = &where->site;
  *a = (anchor){.kind = kind, .column = -1};
  if (source->kind == SITE_PORT) {
    int index = 0;
    CHECK(port_find(net, source->name, &index, f));
    a->subdomain = net->port[index].anchor.subdomain;
    source = &net->port[index].anchor.site;
  } else CHECK(network_find_subdomain(net, where->subdomain, &a->subdomain, f));
  CHECK(site_copy(source, &a->site, f));
  COPY(a->site.direction, where->site.direction, 3);
  return anchor_locate(net, a, f);
}
