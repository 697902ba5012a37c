#include "analyses/published/expansion.h"

#include "analyses/published/waves.h"
#include "base/linalg/dense.h"
#include "network/interfaces.h"

/* What a subdomain asks of both families, with room for all of the network's. */
typedef struct demand {
  basis_request request;
  terminal *terminals;
  int *open_ports;
} demand;

static void add_terminal(demand *d, anchor *a) {
  a->column = d->request.terminal_count++;
  d->terminals[a->column] = (terminal){a->kind, &a->site, NULL};
}

static void gather_terminals(const expansion *x, int index, demand *d) {
  network *net = x->net;
  for (int p = 0; p < net->port_count; p++) {
    anchor *a = &net->port[p].anchor;
    if (a->subdomain == index && a->kind == TERMINAL_FLUX && x->port[p].role >= PORT_FREE)
      add_terminal(d, a);
  }
  for (element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; k < e->anchor_count; k++)
      if (e->anchor[k].subdomain == index) add_terminal(d, &e->anchor[k]);
}

static void open_ports(const expansion *x, int index, port_role role, demand *d) {
  for (int p = 0; p < x->net->port_count; p++)
    if (x->net->port[p].anchor.subdomain == index && x->port[p].role == role)
      d->open_ports[d->request.open_count++] = x->net->port[p].anchor.site.port;
}

static int build_family(const frame *fr, demand *d, int size, const basis **family, fault *f) {
  d->request.size = size;
  return (duct_is_uniform(fr) ? waves_build : fr->ops->build)(fr, &d->request, family, f);
}

static int build_families(const expansion *x, int index, int size, demand *d,
                          const basis *family[2], fault *f) {
  const frame *fr = x->net->subdomain[index].frame;
  gather_terminals(x, index, d);
  open_ports(x, index, PORT_OPEN, d);
  int always_open = d->request.open_count;
  open_ports(x, index, PORT_FREE, d);
  if (d->request.open_count > always_open) {
    CHECK(build_family(fr, d, size / 2, &family[1], f));
    size -= size / 2;
  }
  d->request.open_count = always_open;
  return build_family(fr, d, size, &family[0], f);
}

/* A duct's end is a face of one point. */
static int sample_end(expansion *x, const raw_frame *raw, const anchor *a, wall *w, fault *f) {
  double point[3] = {a->site.port * duct_end((const duct *)raw->basis.frame), 0, 0};
  double normal[3] = {a->site.port ? 1 : -1, 0, 0};
  double area = a->place.area;
  face end = {.count = 1, .point = point, .normal = normal, .weight = &area};
  return raw_frame_sample(raw, &end, &x->memory, w, f);
}

static int trace_scalar_port(expansion *x, raw_frame *raw, int p, fault *f) {
  const anchor *a = &x->net->port[p].anchor;
  raw_port *rp = &x->port[p];
  int size = raw->basis.size;
  rp->count = 1;
  rp->wavenumber = SCRATCH(&x->memory, double, 1);
  rp->pressure = SCRATCH(&x->memory, double, size);
  if (!rp->wavenumber || !rp->pressure) return FAIL_MEMORY(f);
  COPY(rp->pressure, raw->basis.trace + at(0, a->column, size), size);
  if (rp->role != PORT_FREE) return 0;
  CHECK(sample_end(x, raw, a, &rp->wall, f));
  rp->outflow = rp->wall.outflow;
  return 0;
}

static int build_frame(expansion *x, int index, int size, demand d, fault *f) {
  subdomain *sub = &x->net->subdomain[index];
  const basis *family[2] = {NULL, NULL};
  raw_frame *raw = NULL;
  int status = build_families(x, index, size, &d, family, f);
  if (!status) status = raw_frame_new(family[0], family[1], &raw, f);
  basis_release(family[0]);
  basis_release(family[1]);
  CHECK(status);
  basis_release(sub->basis);
  sub->basis = &raw->basis;
  if (raw_frame_reach(raw) < x->band / 1.3)
    notes_add(x->warnings,
              "%s: a frame of %d functions is too small for the window, so modes may be missing",
              sub->name, raw->basis.size);
  for (int p = 0; p < x->net->port_count; p++) {
    const anchor *a = &x->net->port[p].anchor;
    if (a->subdomain == index && a->kind == TERMINAL_FLUX && x->port[p].role >= PORT_FREE)
      CHECK(trace_scalar_port(x, raw, p, f));
  }
  return published_integrate_mesh(x, index, f);
}

static int build_frames(expansion *x, fault *f) {
  const network *net = x->net;
  int anchors = net->port_count;
  for (int e = 0; e < net->element_count; e++) anchors += net->element[e].anchor_count;
  int *size = SCRATCH(&x->memory, int, net->subdomain_count);
  demand d = {.terminals = SCRATCH(&x->memory, terminal, anchors),
              .open_ports = SCRATCH(&x->memory, int, net->port_count)};
  if (!size || !d.terminals || !d.open_ports) return FAIL_MEMORY(f);
  d.request = (basis_request){.band = x->band,
                              .rigid_only = true,
                              .terminals = d.terminals,
                              .open_ports = d.open_ports,
                              .progress = net->options.progress};
  CHECK(published_choose_sizes(x, size, f));
  for (int i = 0; i < net->subdomain_count; i++) {
    int status = build_frame(x, i, size[i], d, f);
    if (status) fault_prefix(f, "subdomain '%s'", net->subdomain[i].name);
    CHECK(status);
  }
  return 0;
}

/* Keeps of each trace its part on the singular vectors that the pseudo-inverse keeps. */
static int project(expansion *x, const raw_frame *raw, int count, double **traces, fault *f) {
  int n = raw->basis.size;
  double *projected = SCRATCH(&x->memory, double, at(0, count, n));
  if (!projected) return FAIL_MEMORY(f);
  dense_multiply("NN", n, count, n, 1, raw->projector, *traces, 0, projected);
  *traces = projected;
  return 0;
}

static int invert_grams(expansion *x, fault *f) {
  const network *net = x->net;
  for (int p = 0; p < net->port_count; p++)
    if (x->port[p].role == PORT_FREE && !x->port[p].nodes.count)
      raw_frame_add_wall((raw_frame *)raw_frame_of(net, net->port[p].anchor.subdomain),
                         &x->port[p].wall);
  for (int i = 0; i < net->subdomain_count; i++)
    CHECK(raw_frame_invert((raw_frame *)raw_frame_of(net, i), f));
  for (int p = 0; net->options.treatment[SVD_PROJECTION] && p < net->port_count; p++) {
    const raw_frame *raw = raw_frame_of(net, net->port[p].anchor.subdomain);
    raw_port *rp = &x->port[p];
    if (rp->role >= PORT_FREE) CHECK(project(x, raw, rp->count, &rp->pressure, f));
    if (rp->role == PORT_FREE) CHECK(project(x, raw, rp->count, &rp->outflow, f));
  }
  return 0;
}

int published_expand(expansion *x, fault *f) {
  network *net = x->net;
  if (net->subdomain_count == 0) return FAIL(f, FAULT_INPUT, "the network has no subdomain");
  network_outdate(net, -1);
  CHECK(network_locate(net, f));
  net->band = x->band;
  x->port = SCRATCH(&x->memory, raw_port, net->port_count);
  if (!x->port) return FAIL_MEMORY(f);
  CHECK(published_assign_roles(x, f));
  CHECK(build_frames(x, f));
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    if (has_surface_modes(net, e)) CHECK(published_project_faces(x, e, f));
  return invert_grams(x, f);
}

void published_expansion_free(expansion *x) {
  for (int p = 0; x->port && p < x->net->port_count; p++) face_free(&x->port[p].face);
  arena_free(&x->memory);
  x->port = NULL;
}
