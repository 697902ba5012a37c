#include "network/sectors/harmonics.h"

#include "frames/fem/mesh_frame.h"
#include "network/element.h"

static const mesh *meridian_of(const subdomain *sub) {
  const mesh_frame *fr = frame_as_mesh(sub->frame);
  return fr && fr->model->mesh->radial ? fr->model->mesh : NULL;
}

int subdomain_axis(const subdomain *sub) {
  return meridian_of(sub) ? mesh_axis(meridian_of(sub)) : -1;
}

/* One that reaches the axis is a disc. */
double ring_patch_size(const subdomain *sub, const double point[3], double area) {
  double flat[3];
  mesh_flatten(meridian_of(sub), COPY(flat, point, 3));
  double radius = girth(meridian_of(sub)->radial, flat) / TWO_PI;
  return area < 4 * PI * square(radius) ? area / (4 * PI * radius) : sqrt(area / PI) - radius;
}

/* Order m has omega >= m c / r somewhere. */
int harmonics_needed(const network *net, double band) {
  double highest = 0;
  for (const subdomain *sub = net->subdomain; sub < net->subdomain + net->subdomain_count; sub++) {
    const mesh_frame *fr = frame_as_mesh(sub->frame);
    if (meridian_of(sub))
      highest = fmax(highest, 1 + band * fr->model->radial_delay / mesh_frame_scale(fr).omega);
  }
  return (int)fmin(highest, MOST_HARMONICS + 1);
}

/* The index of each original's harmonic of one order, or 0 if it has none. */
typedef struct images {
  int order, subdomains, ports, elements;
  int *subdomain, *port, *element;
} images;

static bool is_revolved(const images *x, const element *e) {
  bool all = plays(e, ROLE_IMPEDANCE) || plays(e, ROLE_FEEDBACK);
  for (int k = 0; k < 2; k++) all &= e->port[k] < 0 || x->port[e->port[k]];
  for (int k = 0; k < e->anchor_count; k++) all &= x->subdomain[e->anchor[k].subdomain] != 0;
  return all;
}

static int take_frame(const network *net, subdomain *sub, fault *f) {
  const frame *made = NULL;
  CHECK(mesh_frame_harmonic(net->subdomain[sub->harmonic.original].frame, abs(sub->harmonic.order),
                            &made, f));
  frame_release(sub->frame);
  sub->frame = made;
  return 0;
}

static int add_subdomain(network *net, const images *x, int i, fault *f) {
  subdomain *sub = net->subdomain + (x->subdomain[i] = net->subdomain_count++);
  CHECK(subdomain_copy(net->subdomain + i, sub, f));
  basis_release(sub->basis);
  free(sub->cache);
  sub->basis = NULL, sub->cache = NULL, sub->stale = true;
  sub->harmonic = (harmonic_tag){x->order, i};
  if (sub->copy.number) sub->copy.original = x->subdomain[sub->copy.original];
  return take_frame(net, sub, f);
}

static int add_port(network *net, const images *x, int i, fault *f) {
  port *p = net->port + (x->port[i] = net->port_count++);
  CHECK(port_copy(net->port + i, p, f));
  p->harmonic = (harmonic_tag){x->order, i};
  p->anchor.subdomain = x->subdomain[p->anchor.subdomain];
  p->loss = NAN;
  return 0;
}

static int add_element(network *net, const images *x, int i, fault *f) {
  const element *from = net->element + i;
  if (!is_revolved(x, from)) {
    for (int k = 0; k < 2 && from->port[1] >= 0; k++)
      if (x->port[from->port[k]]) net->port[x->port[from->port[k]]].uses--;
    return 0;
  }
  element *e = net->element + (x->element[i] = net->element_count++);
  CHECK(element_copy(from, e, f));
  e->harmonic = (harmonic_tag){x->order, i};
  e->temperature = 0;
  if (e->copy.number) e->copy.original = x->element[e->copy.original];
  for (int k = 0; k < 2 && e->port[k] >= 0; k++) e->port[k] = x->port[e->port[k]];
  for (anchor *a = e->anchor; a < e->anchor + e->anchor_count; a++)
    a->subdomain = x->subdomain[a->subdomain];
  return 0;
}

static int make_room(network *net, const images *x, fault *f) {
  subdomain *subdomains = memory_grow(net->subdomain, &net->subdomain_capacity,
                                      net->subdomain_count + x->subdomains, sizeof *subdomains);
  if (subdomains) net->subdomain = subdomains;
  port *ports =
      memory_grow(net->port, &net->port_capacity, net->port_count + x->ports + 1, sizeof *ports);
  if (ports) net->port = ports;
  element *elements = memory_grow(net->element, &net->element_capacity,
                                  net->element_count + x->elements + 1, sizeof *elements);
  if (elements) net->element = elements;
  return subdomains && ports && elements ? 0 : FAIL_MEMORY(f);
}

static int add_order(network *net, const images *x, fault *f) {
  CHECK(make_room(net, x, f));
  for (int i = 0; i < x->subdomains; i++)
    if (meridian_of(net->subdomain + i)) CHECK(add_subdomain(net, x, i, f));
  for (int i = 0; i < x->ports; i++)
    if (x->subdomain[net->port[i].anchor.subdomain]) CHECK(add_port(net, x, i, f));
  for (int i = 0; i < x->elements; i++) CHECK(add_element(net, x, i, f));
  return 0;
}

int harmonics_add(network *net, int highest, fault *f) {
  if (highest > MOST_HARMONICS)
    return FAIL(f, FAULT_INPUT,
                "the window holds more azimuthal orders than the limit of %d; narrow it, or check "
                "the scale of the axisymmetric mesh",
                MOST_HARMONICS);
  network_drop_circuit(net);
  images x = {0, net->subdomain_count, net->port_count, net->element_count,
              .subdomain = NEW(int, net->subdomain_count + net->port_count + net->element_count)};
  if (!x.subdomain) return FAIL_MEMORY(f);
  x.port = x.subdomain + x.subdomains;
  x.element = x.port + x.ports;
  int status = 0;
  net->harmonics = highest;
  net->regular = false;
  for (int k = 1; !status && k <= 2 * highest; k++) {
    x.order = harmonic_in_turn(k);
    status = add_order(net, &x, f);
  }
  free(x.subdomain);
  return status;
}

static void follow_anchor(network *net, const anchor *from, anchor *a) {
  bool moved = a->site.size != from->site.size;
  for (int d = 0; d < 3; d++)
    moved |= a->site.at[d] != from->site.at[d] || a->site.end[d] != from->site.end[d];
  if (moved) network_outdate(net, a->subdomain);
  COPY(a->site.at, from->site.at, 3);
  COPY(a->site.end, from->site.end, 3);
  a->site.size = from->site.size;
  a->place = from->place;
}

static int follow_subdomain(network *net, int index, fault *f) {
  subdomain *sub = net->subdomain + index;
  const subdomain *from = net->subdomain + sub->harmonic.original;
  bool changed = false;
  sub->damping = from->damping;
  for (int k = 0; k < sub->frame->parameter_count; k++)
    changed |= sub->frame->parameter[k] != from->frame->parameter[k];
  if (changed) network_outdate(net, index);
  return changed ? take_frame(net, sub, f) : 0;
}

int harmonics_follow(network *net, fault *f) {
  if (!net->harmonics) return 0;
  for (int i = 0; i < net->subdomain_count; i++)
    if (net->subdomain[i].harmonic.order) CHECK(follow_subdomain(net, i, f));
  for (port *p = net->port; p && p < net->port + net->port_count; p++) {
    if (!p->harmonic.order) continue;
    p->mach = net->port[p->harmonic.original].mach;
    if (p->uses) follow_anchor(net, &net->port[p->harmonic.original].anchor, &p->anchor);
  }
  for (element *e = net->element; e && e < net->element + net->element_count; e++) {
    if (!e->harmonic.order) continue;
    const element *from = net->element + e->harmonic.original;
    e->in_flow = from->in_flow;
    e->power = from->power, e->mean = from->mean, e->gain = from->gain;
    for (int k = 0; k < e->law_count; k++)
      COPY(e->law[k].parameter, from->law[k].parameter, RESPONSE_PARAMETERS);
    for (int k = 0; k < e->anchor_count; k++) follow_anchor(net, from->anchor + k, e->anchor + k);
  }
  return 0;
}

void harmonics_warn(const network *net, notes *warnings) {
  for (int i = 0; !net->harmonics && i < net->subdomain_count; i++)
    if (meridian_of(net->subdomain + i))
      notes_add(warnings, "'%s' is axisymmetric, and this analysis has only its azimuthal order 0",
                net->subdomain[i].name);
}

int harmonic_subdomain(const network *net, int index, int order) {
  for (int i = index; order && i < net->subdomain_count; i++)
    if (net->subdomain[i].harmonic.order == order && net->subdomain[i].harmonic.original == index)
      return i;
  return index;
}

/* Takes the field at a point from the meridian, where u_theta = -i m p / (r rho s). On the axis
 * that is i m u_r, which vanishes unless |m| is 1. */
static int revolve(const subdomain *sub, int order, cplx s, const double point[3], cplx *pressure,
                   cplx velocity[3], fault *f) {
  const mesh *m = meridian_of(sub);
  int radial = m->radial - 1, normal = m->normal;
  double side = mesh_side_of_axis(m), hand = (mesh_axis(m) + 1) % 3 == radial ? side : -side;
  double radius = hypot(point[radial], point[normal]);
  double angle = radius > 0 ? atan2(hand * point[normal], side * point[radial]) : 0;
  cplx outward = side * velocity[radial],
       around = abs(order) == 1 ? make_cplx(0, order) * outward : 0;
  if (order && radius > 1e-6 * box3_diagonal(&m->bounds)) {
    site here = {.kind = SITE_POINT, .at = {point[0], point[1], point[2]}};
    place there;
    CHECK(sub->frame->ops->locate(sub->frame, &here, TERMINAL_PRESSURE, &there, f));
    around = make_cplx(0, -order) * *pressure / (radius * there.gas.density * s);
  }
  velocity[radial] = side * (outward * cos(angle) - around * sin(angle));
  velocity[normal] = hand * (outward * sin(angle) + around * cos(angle));
  cplx phase = cexp(make_cplx(0, order * angle));
  *pressure *= phase;
  for (int d = 0; d < 3; d++) velocity[d] *= phase;
  return 0;
}

int harmonic_field(const network *net, int index, int order, const solution *v, int count,
                   const double *points, cplx *pressure, cplx *velocity, fault *f) {
  index = harmonic_subdomain(net, index, order);
  const subdomain *sub = net->subdomain + index;
  CHECK(sub->formulation->field(net, index, v, count, points, pressure, velocity, f));
  if (!meridian_of(sub)) return 0;
  grid g = {0};
  int status = points ? 0 : sub->frame->ops->grid(sub->frame, 0, &g, f);
  for (int i = 0; !status && i < count; i++)
    status = revolve(sub, order, v->s, (points ? points : g.node) + at(0, i, 3), pressure + i,
                     velocity + at(0, i, 3), f);
  grid_free(&g);
  return status;
}
