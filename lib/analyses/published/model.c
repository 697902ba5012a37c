#include "analyses/published/model.h"

#include "analyses/published/couplings.h"
#include "analyses/published/spurious.h"
#include "analyses/published/subdomain.h"
#include "network/interfaces.h"

typedef struct model {
  const expansion *expansion;
  const network *net;
  const fits *fits;
  bool outside;
  diagram diagram;
  subdomain_part *subdomain;
} model;

static side add_side(model *m, int p, int k) {
  const anchor *a = &m->net->port[p].anchor;
  const raw_port *rp = &m->expansion->port[p];
  const subdomain_part *sub = &m->subdomain[a->subdomain];
  ptrdiff_t column = at(0, k, sub->raw->basis.size);
  side s = {.free = rp->role == PORT_FREE, .place = a->place};
  if (a->kind == TERMINAL_SURFACE) s.place.area = 1;
  s.pressure = subdomain_pressure(sub, rp->pressure + column);
  s.inflow = subdomain_drive(sub, rp->pressure + column, 1);
  if (!s.free) return s;
  s.elastance = raw_frame_kernel(sub->raw, rp->pressure + column);
  s.mobility = raw_frame_kernel(sub->raw, rp->outflow + column);
  s.outflow = subdomain_velocity(sub, rp->outflow + column);
  s.potential = subdomain_drive(sub, rp->outflow + column, -1);
  return s;
}

static double joined_area(const network *net, const element *e) {
  if (has_surface_modes(net, e)) return 1;
  if (e->law_count) return e->law->area;
  return fmin(net->port[e->port[0]].anchor.place.area,
              net->port[e->port[e->port[1] >= 0]].anchor.place.area);
}

static void add_coupling(model *m, const element *e) {
  const raw_port *first = &m->expansion->port[e->port[0]];
  coupling c = {.diagram = &m->diagram,
                .band = m->expansion->band,
                .area = joined_area(m->net, e),
                .law = e->law_count ? e->law : NULL,
                .fit = fits_of(m->fits, e)};
  for (int k = 0; k < first->count; k++) {
    c.wavenumber = first->wavenumber[k];
    side one = add_side(m, e->port[0], k);
    if (ends_port(e)) couple_boundary(&c, &one, e->boundary);
    else couple_ports(&c, &one, (side[]){add_side(m, e->port[1], k)});
  }
}

static void add_anchor(model *m, const anchor *a) {
  const subdomain_part *sub = &m->subdomain[a->subdomain];
  const double *trace = sub->raw->basis.trace + at(0, a->column, sub->raw->basis.size);
  if (a->kind == TERMINAL_PRESSURE) diagram_probe(&m->diagram, subdomain_pressure(sub, trace));
  else if (a->kind == TERMINAL_VELOCITY) diagram_probe(&m->diagram, subdomain_velocity(sub, trace));
  else diagram_source(&m->diagram, subdomain_drive(sub, trace, 1));
}

static int join_acoustics(model *m, descriptor *system, fault *f) {
  const network *net = m->net;
  m->subdomain = SCRATCH(&m->diagram.memory, subdomain_part, net->subdomain_count);
  if (!m->subdomain) return FAIL_MEMORY(f);
  for (int i = 0; i < net->subdomain_count; i++)
    m->subdomain[i] = subdomain_add(&m->diagram, raw_frame_of(net, i), net->subdomain[i].damping);
  for (const element *e = net->element; e < net->element + net->element_count; e++) {
    if (plays(e, ROLE_IMPEDANCE)) add_coupling(m, e);
    if (!plays(e, ROLE_FEEDBACK) && !m->outside) continue;
    if (plays(e, ROLE_INPUT) && e->quantity == PRESSURE)
      return FAIL(f, FAULT_UNSUPPORTED,
                  "the published formulation cannot express the pressure source '%s'", e->name);
    for (int k = 0; k < e->anchor_count; k++) add_anchor(m, &e->anchor[k]);
  }
  return diagram_join(&m->diagram, system, f);
}

static void close_flame(model *m, const element *e, part *acoustics) {
  diagram *d = &m->diagram;
  int reference = diagram_output(d, acoustics);
  for (int k = 0; k < e->law_count; k++) {
    int release = couple_response(d, fits_of(m->fits, e) + k, reference);
    diagram_link(d, release, diagram_input(d, acoustics), e->gain * e->share[k]);
  }
}

/* The acoustics' inputs and outputs come in the order in which join_acoustics made them. */
static int join_flames(model *m, const state_space *acoustics, descriptor *system, fault *f) {
  const network *net = m->net;
  diagram *d = &m->diagram;
  part *p = diagram_part(d, state_space_block(acoustics));
  for (const element *e = net->element; e < net->element + net->element_count; e++) {
    if (plays(e, ROLE_FEEDBACK)) close_flame(m, e, p);
    if (plays(e, ROLE_INPUT) && m->outside) diagram_source(d, diagram_input(d, p));
    if (plays(e, ROLE_OUTPUT) && m->outside) diagram_probe(d, diagram_output(d, p));
  }
  return diagram_join(d, system, f);
}

bool model_has_flame(const network *net) {
  for (int e = 0; e < net->element_count; e++)
    if (plays(&net->element[e], ROLE_FEEDBACK)) return true;
  return false;
}

int model_assemble(const expansion *x, const fits *all, bool outside, descriptor *system,
                   fault *f) {
  model m = {.expansion = x, .net = x->net, .fits = all, .outside = outside};
  int status = join_acoustics(&m, system, f);
  diagram_free(&m.diagram);
  if (status || !model_has_flame(m.net)) return status;
  state_space acoustics;
  status = explicit_form(system, INFINITY, &acoustics, f);
  descriptor_free(system);
  if (!status) status = progress_report(m.net->options.progress, "spurious modes", 0, f);
  if (!status) status = spurious_treat(m.net, &acoustics, f);
  if (!status) status = join_flames(&m, &acoustics, system, f);
  diagram_free(&m.diagram);
  state_space_free(&acoustics);
  return status;
}
