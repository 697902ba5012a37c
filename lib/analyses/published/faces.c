/* Surface modal projection: the traces (phi | K_k) and (d phi / dn | K_k) of the raw frames on the
 * surface modes that Laurent's algorithm selects for them. */
#include "analyses/published/expansion.h"
#include "base/linalg/dense.h"
#include "geometry/surface/select.h"
#include "network/candidates.h"

/* The published threshold on the squares of singular values, relative to the largest. */
#define RANK_THRESHOLD 1e-2
enum { MESH_CANDIDATES = 200 };

typedef struct meeting {
  expansion *expansion;
  face_join join;
  raw_port *port[2];
  const raw_frame *raw[2];
  candidates candidates;
  bool *needed;
} meeting;

/* The highest wavenumber of any function of either frame. */
static double top_wavenumber(const meeting *m) {
  double top = 0;
  for (int i = 0; i < m->join.sides; i++)
    for (int n = 0; n < m->raw[i]->basis.size; n++)
      top = fmax(top, m->raw[i]->basis.omega[n] / m->join.anchor[i]->place.gas.sound_speed);
  return top;
}

static int project_nodes(const meeting *m, int i, fault *f) {
  const surface_modes *modes = m->candidates.side[i];
  raw_port *p = m->port[i];
  double *values = SCRATCH(&m->expansion->memory, double, at(0, modes->count, p->nodes.count));
  if (!values) return FAIL_MEMORY(f);
  CHECK(modes->ops->evaluate(modes, p->nodes.count, p->nodes.point, values, f));
  dense_multiply("TN", m->raw[i]->basis.size, p->count, p->nodes.count, 1, p->nodes.outflow, values,
                 0, p->outflow);
  return 0;
}

static int project_side(meeting *m, int i, double wavenumber, fault *f) {
  arena *memory = &m->expansion->memory;
  const surface_modes *modes = m->candidates.side[i];
  const frame *fr = m->join.frame[i];
  raw_port *p = m->port[i];
  int size = m->raw[i]->basis.size;
  CHECK(fr->ops->face(fr, m->join.anchor[i]->site.port, wavenumber, &p->face, f));
  CHECK(raw_frame_sample(m->raw[i], &p->face, memory, &p->wall, f));
  int points = p->face.count;
  double *values = SCRATCH(memory, double, at(0, modes->count, points));
  p->count = m->candidates.pure;
  p->pressure = SCRATCH(memory, double, at(0, p->count, size));
  p->outflow = SCRATCH(memory, double, at(0, p->count, size));
  p->wavenumber = SCRATCH(memory, double, p->count);
  if (memory->failed) return FAIL_MEMORY(f);
  COPY(p->wavenumber, m->candidates.own->wavenumber, p->count);
  CHECK(modes->ops->evaluate(modes, points, p->face.point, values, f));
  dense_multiply("TN", size, p->count, points, 1, p->wall.outflow, values, 0, p->outflow);
  for (int k = 0; k < p->count; k++)
    for (int q = 0; q < points; q++) values[at(q, k, points)] *= p->face.weight[q];
  dense_multiply("TN", size, p->count, points, 1, p->wall.value, values, 0, p->pressure);
  return p->nodes.count ? project_nodes(m, i, f) : 0;
}

static int mark_needed(meeting *m, int size, const double *traces, fault *f) {
  int count = m->candidates.pure;
  double *projections = SCRATCH(&m->expansion->memory, double, at(0, size, count));
  if (!projections) return FAIL_MEMORY(f);
  double largest = 0;
  for (int k = 0; k < count; k++) {
    const double *trace = traces + at(0, k, size);
    largest = fmax(largest, dense_dot(size, trace, trace));
    for (int n = 0; n < size; n++) projections[at(k, n, count)] = trace[n];
  }
  return surface_mark_needed(count, size, projections, m->candidates.own->wavenumber,
                             RANK_THRESHOLD * largest, m->needed, f);
}

static void keep_needed(const meeting *m, raw_port *p, int size) {
  p->count = 0;
  for (int k = 0; k < m->candidates.pure; k++) {
    if (!m->needed[k]) continue;
    COPY(p->pressure + at(0, p->count, size), p->pressure + at(0, k, size), size);
    COPY(p->outflow + at(0, p->count, size), p->outflow + at(0, k, size), size);
    p->wavenumber[p->count++] = p->wavenumber[k];
  }
}

static int project_and_select(meeting *m, fault *f) {
  double wavenumber = top_wavenumber(m);
  face_join join = m->join;
  bool analytic = join.frame[0]->ops->face_modes && join.frame[join.sides - 1]->ops->face_modes;
  CHECK(candidates_make(&join, analytic ? 1 : MESH_CANDIDATES, wavenumber, &m->candidates, f));
  m->needed = SCRATCH(&m->expansion->memory, bool, m->candidates.pure);
  if (!m->needed) return FAIL_MEMORY(f);
  wavenumber = fmax(wavenumber, m->candidates.own->wavenumber[m->candidates.pure - 1]);
  for (int i = 0; i < m->join.sides; i++) {
    CHECK(project_side(m, i, wavenumber, f));
    if (m->port[i]->role == PORT_FED) continue;
    CHECK(mark_needed(m, m->raw[i]->basis.size, m->port[i]->pressure, f));
    CHECK(mark_needed(m, m->raw[i]->basis.size, m->port[i]->outflow, f));
  }
  for (int i = 0; i < m->join.sides; i++) keep_needed(m, m->port[i], m->raw[i]->basis.size);
  return 0;
}

int published_project_faces(expansion *x, const element *e, fault *f) {
  meeting m = {.expansion = x, .join.sides = joins_ports(e) ? 2 : 1};
  m.join.has_impedance = ends_port(e) || e->law_count > 0;
  for (int i = 0; i < m.join.sides; i++) {
    m.join.anchor[i] = &x->net->port[e->port[i]].anchor;
    m.port[i] = &x->port[e->port[i]];
    m.raw[i] = raw_frame_of(x->net, m.join.anchor[i]->subdomain);
    m.join.frame[i] = m.raw[i]->basis.frame;
  }
  int status = project_and_select(&m, f);
  if (status) fault_prefix(f, "face '%s'", e->name);
  candidates_free(&m.candidates);
  return status;
}
