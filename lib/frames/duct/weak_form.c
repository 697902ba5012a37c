#include "frames/duct/weak_form.h"

#include "base/linalg/legendre.h"

enum { EXTRA_POINTS = 3 };

typedef struct integrator {
  const duct *duct;
  const segments *plan;
  const basis_request *request;
  weak_form *form;
  double *value, *slope; /* of the segment's functions at the current point */
  double *point, *weight;
  int points;
  double *total; /* the integral of each terminal's weight */
} integrator;

/* Adds a term `factor` phi(x) to a functional, for x in segment s. The first functions of earlier
 * segments are level there, so segments are taken from last to first and gather that in `level`. */
static void add_values(const integrator *in, const segment *s, double factor, double *functional,
                       double *level) {
  for (int k = 0; k < s->degree; k++) functional[s->first + k] += factor * in->value[k];
  *level += factor;
}

/* Before segment s is integrated, `level` holds the sum over the segments past it. */
static void add_level(const segment *s, double level, double *functional) {
  functional[s->first] += segment_rise(s) * level;
}

static void add_to_terminal(const integrator *in, const segment *s, int t, place here, double w) {
  const terminal *term = &in->request->terminals[t];
  double *trace = in->form->trace + at(0, t, in->plan->size);
  in->total[t] += w;
  if (term->kind != TERMINAL_VELOCITY) {
    double factor = term->kind == TERMINAL_HEAT ? w * gas_expansion(here.gas) : w;
    add_values(in, s, factor, trace, &in->form->uniform[t]);
    return;
  }
  double factor = (term->site->direction[0] < 0 ? w : -w) / (here.gas.density * in->duct->stretch);
  for (int k = 0; k < s->degree; k++) trace[s->first + k] += factor * in->slope[k];
}

double duct_line_density(const duct *d, const site *s, double x, double area) {
  if (s->kind == SITE_TABLE || s->kind == SITE_LINE) return site_weight(s, 1, &x);
  double w = 0;
  for (int turn = -d->ring; turn <= d->ring; turn++)
    w += site_weight(s, 1, &(double){x + turn * duct_end(d)});
  return w * area;
}

static void add_point(const integrator *in, const segment *s, double x, double dx) {
  weak_form *form = in->form;
  place here = duct_section(in->duct, x);
  double mass = dx * in->duct->stretch * here.area / gas_stiffness(here.gas);
  double stiffness = dx * here.area / (here.gas.density * in->duct->stretch);
  segment_functions(s, x, in->value, in->slope);
  for (int j = 0; j < s->degree; j++) {
    ptrdiff_t column = at(s->first, s->first + j, in->plan->size);
    for (int i = j; i < s->degree; i++) {
      form->mass[column + i] += mass * in->value[j] * in->value[i];
      form->stiffness[column + i] += stiffness * in->slope[j] * in->slope[i];
    }
  }
  add_values(in, s, mass, form->mean, &form->compliance);
  for (int t = 0; t < in->request->terminal_count; t++) {
    double w = dx * duct_line_density(in->duct, in->request->terminals[t].site, x, here.area);
    if (w > 0) add_to_terminal(in, s, t, here, w);
  }
}

/* The next x past this one at which the duct's table, or a site's, has a row. */
static double next_kink(const integrator *in, double x, double end) {
  const duct *d = in->duct;
  double past = x + duct_resolution(d);
  if (!in->plan->smoothed) return end;
  double next = d->row[duct_row_after(d, past)].x;
  for (int t = 0; t < in->request->terminal_count; t++) {
    const site *s = in->request->terminals[t].site;
    for (int i = 0; s->kind == SITE_TABLE && i < s->count && s->at[0] + s->x[i] < next; i++)
      if (s->at[0] + s->x[i] > past) next = s->at[0] + s->x[i];
  }
  return next > x && next < end - duct_resolution(d) ? next : end;
}

static void add_point_terminals(const integrator *in, const segment *s) {
  for (int t = 0; t < in->request->terminal_count; t++) {
    const terminal *term = &in->request->terminals[t];
    if (!site_is_point(term->site)) continue;
    double x = terminal_position(in->duct, in->request, term);
    if (segments_find(in->duct, in->plan, x) != s) continue;
    segment_functions(s, x, in->value, in->slope);
    add_to_terminal(in, s, t, duct_section(in->duct, fmin(x, s->end)), 1);
  }
}

static void add_segment(integrator *in, const segment *s) {
  weak_form *form = in->form;
  int size = in->plan->size;
  form->mass[at(s->first, s->first, size)] = square(segment_rise(s)) * form->compliance;
  add_level(s, form->compliance, form->mean);
  for (int t = 0; t < in->request->terminal_count; t++)
    add_level(s, form->uniform[t], form->trace + at(0, t, size));
  if (in->points != s->degree + EXTRA_POINTS) {
    in->points = s->degree + EXTRA_POINTS;
    gauss_rule(in->points, in->point, in->weight);
  }
  for (double start = s->start; start < s->end;) {
    double end = next_kink(in, start, s->end);
    double half = (end - start) / 2;
    for (int q = 0; q < in->points; q++)
      add_point(in, s, start + half * (1 + in->point[q]), half * in->weight[q]);
    start = end;
  }
  add_point_terminals(in, s);
  for (int i = s->first + s->degree; i < size; i++)
    form->mass[at(i, s->first, size)] = segment_rise(s) * form->mean[i];
}

/* Takes each function's mean away, mirrors the lower triangles, and normalises the sites. */
static int finish(const integrator *in, fault *f) {
  weak_form *form = in->form;
  int size = in->plan->size;
  for (int i = 0; i < size; i++) form->mean[i] /= form->compliance;
  for (int j = 0; j < size; j++)
    for (int i = j; i < size; i++) {
      form->mass[at(i, j, size)] -= form->compliance * form->mean[i] * form->mean[j];
      form->mass[at(j, i, size)] = form->mass[at(i, j, size)];
      form->stiffness[at(j, i, size)] = form->stiffness[at(i, j, size)];
    }
  for (int t = 0; t < in->request->terminal_count; t++) {
    if (!(in->total[t] > 0))
      return FAIL(f, FAULT_INPUT, "a %s site is too thin to resolve: use a point",
                  site_kind_name(in->request->terminals[t].site->kind));
    double *trace = form->trace + at(0, t, size);
    form->uniform[t] /= in->total[t];
    for (int i = 0; i < size; i++)
      trace[i] = trace[i] / in->total[t] - form->uniform[t] * form->mean[i];
  }
  return 0;
}

int weak_form_assemble(const duct *d, const segments *plan, const basis_request *request,
                       arena *memory, weak_form *form, fault *f) {
  int size = plan->size;
  int room = plan->degree + EXTRA_POINTS;
  *form = (weak_form){.mass = SCRATCH(memory, double, at(0, size, size)),
                      .stiffness = SCRATCH(memory, double, at(0, size, size)),
                      .trace = SCRATCH(memory, double, at(0, request->terminal_count, size)),
                      .uniform = SCRATCH(memory, double, request->terminal_count),
                      .mean = SCRATCH(memory, double, size)};
  integrator in = {.duct = d,
                   .plan = plan,
                   .request = request,
                   .form = form,
                   .value = SCRATCH(memory, double, room),
                   .slope = SCRATCH(memory, double, room),
                   .point = SCRATCH(memory, double, room),
                   .weight = SCRATCH(memory, double, room),
                   .total = SCRATCH(memory, double, request->terminal_count)};
  if (memory->failed) return FAIL_MEMORY(f);
  for (int e = plan->count - 1; e >= 0; e--) add_segment(&in, &plan->segment[e]);
  return finish(&in, f);
}
