#include "frames/cavity/site_trace.h"

#include "base/linalg/dense.h"

enum { TRACE_NODES = 16 };

typedef struct tracer {
  const expansion *expansion;
  cloud cloud;
  const double *direction; /* of the derivative; NULL for the value */
  double *value, *slope;   /* the terms of one factor at one node */
  double *row[3];          /* sums along the first axis, of the value and the two derivatives */
  /* Integrals over a slice's section (b x a) and along it: of the value, then the derivative. */
  double *section[2], *axial[2];
  double *work;
} tracer;

cloud cloud_for(const expansion *e, int nodes) {
  cloud c = {.geometry = &e->factors.geometry, .wavenumber = e->resolution.cutoff, .nodes = nodes};
  COPY(c.degree, e->resolution.degree, AXES);
  return c;
}

static void add_scaled(int count, double scale, const double *x, double *sum) {
  for (int i = 0; i < count; i++) sum[i] += scale * x[i];
}

static void add_to_row(tracer *t, section_node n) {
  const factors *fs = &t->expansion->factors;
  factor_terms(&fs->a, n.a, t->value, t->direction ? t->slope : NULL);
  add_scaled(fs->a.terms, n.weight, t->value, t->row[0]);
  if (!t->direction) return;
  double metric[AXES][3];
  geometry_metric(&fs->geometry, (double[]){n.a, n.b, 0}, metric);
  add_scaled(fs->a.terms, n.weight * dense_dot(3, metric[AXIS_A], t->direction), t->slope,
             t->row[1]);
  add_scaled(fs->a.terms, n.weight * dense_dot(3, metric[AXIS_B], t->direction), t->value,
             t->row[2]);
}

static void end_row(tracer *t, double b) {
  const factors *fs = &t->expansion->factors;
  int terms = fs->b->terms;
  factor_terms(fs->b, b, t->value, t->slope);
  dense_multiply("NT", terms, fs->a.terms, 1, 1, t->value, t->row[0], 1, t->section[0]);
  if (t->direction) {
    dense_multiply("NT", terms, fs->a.terms, 1, 1, t->value, t->row[1], 1, t->section[1]);
    dense_multiply("NT", terms, fs->a.terms, 1, 1, t->slope, t->row[2], 1, t->section[1]);
  }
  for (int i = 0; i < 3; i++) ZERO(t->row[i], fs->a.terms);
}

/* Turns integrals of terms into integrals of modes, in place. */
static void section_to_modes(const factors *fs, double *section, double *work) {
  int terms = fs->b->terms;
  if (fs->a.periodic) COPY(work, section, at(0, fs->a.terms, terms));
  else dense_multiply("NN", terms, fs->a.count, fs->a.terms, 1, section, fs->a.vector, 0, work);
  for (int a = 0; a < fs->a.count; a++) {
    const factor *across = factor_along(fs, AXIS_B, a);
    for (int b = 0; b < across->count; b++)
      section[at(b, a, terms)] = factor_mode(across, b, work + at(0, a, terms));
  }
}

static void integrate_section(tracer *t, const section_node *first, const section_node *end) {
  const factors *fs = &t->expansion->factors;
  int parts = t->direction ? 2 : 1;
  for (int i = 0; i < parts; i++) ZERO(t->section[i], at(0, fs->a.terms, fs->b->terms));
  for (const section_node *n = first; n < end; n++) {
    add_to_row(t, *n);
    if (n + 1 == end || n[1].b != n->b) end_row(t, n->b);
  }
  for (int i = 0; i < parts; i++) section_to_modes(fs, t->section[i], t->work);
}

static void integrate_axial(tracer *t, const rule_node *first, const rule_node *end) {
  const factor *along = &t->expansion->factors.z;
  double *sum = t->work, *slope_sum = t->work + along->terms;
  ZERO(sum, 2 * along->terms);
  for (const rule_node *n = first; n < end; n++) {
    factor_terms(along, n->x, t->value, t->slope);
    add_scaled(along->terms, n->weight, t->value, sum);
    add_scaled(along->terms, n->weight, t->slope, slope_sum);
  }
  for (int z = 0; z < along->count; z++) {
    t->axial[0][z] = factor_mode(along, z, sum);
    if (t->direction) t->axial[1][z] = t->direction[2] * factor_mode(along, z, slope_sum);
  }
}

static void add_slice(tracer *t, int index, double *trace) {
  const expansion *e = t->expansion;
  slice start = slice_start(&t->cloud, index), end = t->cloud.slice[index];
  if (start.section_end == end.section_end) return;
  integrate_section(t, t->cloud.section + start.section_end, t->cloud.section + end.section_end);
  integrate_axial(t, t->cloud.axial.node + start.axial_end, t->cloud.axial.node + end.axial_end);
  for (int n = 0; n < e->count; n++) {
    const int *i = e->mode[n].index;
    ptrdiff_t ab = at(i[AXIS_B], i[AXIS_A], e->factors.b->terms);
    trace[n] += t->direction ? t->section[1][ab] * t->axial[0][i[AXIS_Z]] +
                                   t->section[0][ab] * t->axial[1][i[AXIS_Z]]
                             : t->section[0][ab] * t->axial[0][i[AXIS_Z]];
  }
}

static int tracer_allocate(tracer *t, arena *scratch, fault *f) {
  const factors *fs = &t->expansion->factors;
  int most = imax(fs->a.terms, imax(fs->b->terms, fs->z.terms));
  ptrdiff_t section = at(0, fs->a.terms, fs->b->terms);
  double *room = SCRATCH(scratch, double, 9 * most + 3 * section);
  if (!room) return FAIL_MEMORY(f);
  double **vectors[] = {&t->value,  &t->slope,    &t->row[0],  &t->row[1],
                        &t->row[2], &t->axial[0], &t->axial[1]};
  for (int i = 0; i < COUNT_OF(vectors); i++, room += most) *vectors[i] = room;
  t->section[0] = room;
  t->section[1] = room + section;
  t->work = room + 2 * section;
  return 0;
}

int trace_sites(const cavity_task *task, expansion *e, fault *f) {
  arena scratch = {0};
  tracer t = {.expansion = e, .cloud = cloud_for(e, TRACE_NODES)};
  int status = tracer_allocate(&t, &scratch, f);
  for (int c = 0; !status && c < task->columns; c++) {
    const terminal *end = task->column[c].terminal;
    if (task->column[c].role == COLUMN_FACE) continue;
    t.direction = end->kind == TERMINAL_VELOCITY ? end->site->direction : NULL;
    status = cloud_fill(&t.cloud, end->site, cavity_wall_of(task->cavity, end->site), f);
    for (int i = 0; !status && i < t.cloud.slice_count; i++)
      add_slice(&t, i, e->trace + at(0, c, e->count));
  }
  cloud_free(&t.cloud);
  arena_free(&scratch);
  return status;
}
