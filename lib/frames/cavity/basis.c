#include "frames/cavity/basis.h"

#include "frames/cavity/refinement.h"
#include "frames/cavity/resolution.h"
#include "frames/cavity/survey.h"

#define DEFAULT_TOLERANCE 1e-6
/* Modes are kept up to one of these multiples of the band, the first if that leaves few. */
#define WIDE_MARGIN 2.0
#define NARROW_MARGIN 1.5
/* A source's transfer functions move eigenvalues by far less than their own error. */
#define LEVERAGE 100
enum { FEW_MODES = 400, GALERKIN_SIZE = 100, TERMS_PER_LOAD = 3 };

static void free_functions(cavity_functions *fn) {
  reduction_free(&fn->reduction);
  near_field_free(&fn->near);
  expansion_clear(&fn->expansion);
}

static void destroy(basis *b) { free_functions(&((cavity_basis *)b)->functions); }

static const basis_ops cavity_basis_ops = {.field = cavity_field, .destroy = destroy};

static column_role role_of(const terminal *t) {
  if (t->site->kind == SITE_PORT && t->kind != TERMINAL_VELOCITY) return COLUMN_FACE;
  if (t->kind == TERMINAL_PRESSURE || t->kind == TERMINAL_VELOCITY) return COLUMN_SENSOR;
  return t->kind == TERMINAL_FLUX && t->site->kind == SITE_PATCH ? COLUMN_PATCH : COLUMN_SOURCE;
}

static int check_terminal(const cavity_task *task, const terminal *t, fault *f) {
  const site *s = t->site;
  if (t->kind != TERMINAL_FLUX || s->kind == SITE_PORT) return 0;
  if (s->kind == SITE_POINT)
    return FAIL(f, FAULT_INPUT,
                "the port or source at (%g, %g, %g) has no area: join a duct to it, or make it a "
                "patch with a radius",
                s->at[0], s->at[1], s->at[2]);
  wall w = cavity_wall_of(task->cavity, s);
  if (s->kind != SITE_PATCH || !task->geometry.open[w.axis][w.side]) return 0;
  return FAIL(f, FAULT_INPUT, "the patch at (%g, %g, %g) lies on an open face", s->at[0], s->at[1],
              s->at[2]);
}

static int describe_task(cavity_task *task, fault *f) {
  const basis_request *request = task->request;
  for (int i = 0; i < request->open_count; i++) {
    wall w = task->cavity->wall[request->open_ports[i]];
    if (geometry_flat(&task->geometry, w.axis))
      return FAIL(f, FAULT_INPUT, "a thin annulus cannot be open at a radius: use an annulus");
    task->geometry.open[w.axis][w.side] = true;
  }
  for (const terminal *t = request->terminals; t < request->terminals + request->terminal_count;
       t++) {
    CHECK(check_terminal(task, t, f));
    column c = {t, role_of(t)};
    task->sources += column_is_source(c);
    for (int k = 0; k < terminal_columns(t); k++) task->column[task->columns++] = c;
  }
  return 0;
}

static int count_below(const expansion *e, double wavenumber) {
  int count = 0;
  while (count < e->count && e->mode[count].eigenvalue <= square(wavenumber) * (1 + 1e-9)) count++;
  return count;
}

/* Leaves out the cosine of a double mode rather than part it from its sine. */
static int whole_pairs(const expansion *e, int count) {
  return count - (e->factors.a.periodic && count > 1 && e->mode[count - 1].index[AXIS_A] % 2 == 1);
}

/* Raises the wavenumber until that many true modes are below it. */
static int list_at_least(const cavity_task *task, double wavenumber, int modes, expansion *e,
                         fault *f) {
  if (modes > 1) wavenumber = fmax(wavenumber, wavenumber_of_mode(&task->geometry, 1.2 * modes));
  for (;; wavenumber *= 1.3) {
    resolution r;
    CHECK(resolution_for_band(task, wavenumber, &r, f));
    expansion_clear(e);
    CHECK(expansion_list(task, &r, e, f));
    if (count_below(e, wavenumber) >= modes) return 0;
  }
}

static int make_rigid(const cavity_task *task, cavity_functions *fn, double *error, fault *f) {
  int size = task->request->size;
  expansion *e = &fn->expansion;
  if (size) CHECK(list_at_least(task, 0, size, e, f));
  else CHECK(list_at_least(task, WIDE_MARGIN * task->band, GALERKIN_SIZE, e, f));
  size = size ? whole_pairs(e, size) : count_below(e, e->resolution.cutoff);
  *error = fmin(1, task->band / sqrt(e->mode[size - 1].eigenvalue));
  return reduction_keep(e, size, &fn->reduction, f);
}

static int make_survey(const cavity_task *task, cavity_functions *fn, fault *f) {
  expansion *e = &fn->expansion;
  bool entangled = survey_is_entangled(task);
  CHECK(list_at_least(task, (entangled ? WIDE_MARGIN : NARROW_MARGIN) * task->band, 1, e, f));
  reduction_plan plan = {count_below(e, e->resolution.cutoff), -1, true, false, 1e-10, 1e-10};
  if (entangled) {
    CHECK(reduction_keep(e, plan.low, &fn->reduction, f));
    return survey_add_responses(task, e, plan.low, &fn->reduction, f);
  }
  return reduction_build(task, e, &plan, &fn->reduction, f);
}

/* Shares a given size between low modes, static responses and the near field. */
static void fit_size(const cavity_task *task, cavity_functions *fn, reduction_plan *plan) {
  const expansion *e = &fn->expansion;
  int size = task->request->size, in_band = imax(count_below(e, task->band), 1);
  if (size < in_band + task->columns + 2 * fn->near.count) near_field_free(&fn->near);
  size -= 2 * fn->near.count;
  plan->low = whole_pairs(e, imin(size, imax(in_band, size - TERMS_PER_LOAD * task->columns)));
  plan->most = size - plan->low;
  plan->tolerance = plan->loose_tolerance = 0;
}

static int add_near_functions(cavity_functions *fn, fault *f) {
  const near_field *near = &fn->near;
  for (int k = 0; k < 2 * near->count; k++) {
    mode_sum function = {.wavenumber = sqrt(near->pole[k / near->count]),
                         .near = k,
                         .trace = near->trace + k,
                         .stride = 2 * near->count};
    CHECK(reduction_add(&fn->reduction, function, f));
  }
  return 0;
}

/* The error of a transfer function between two loads is the square of their fields' errors. Without
 * sources, sensors are no loads, as they would join the faces' groups. */
static double loose_tolerance(const cavity_task *task) {
  for (int c = 0; task->sources == 0 && c < task->columns; c++)
    if (task->column[c].role == COLUMN_SENSOR) return task->tolerance;
  return 0.3 * sqrt(task->tolerance);
}

static int make_complete(const cavity_task *task, cavity_functions *fn, double *error, fault *f) {
  expansion *e = &fn->expansion;
  bool few = modes_below(&task->geometry, WIDE_MARGIN * task->band) < FEW_MODES;
  double kept = (few ? WIDE_MARGIN : NARROW_MARGIN) * task->band;
  CHECK(list_at_least(task, kept, imax(task->request->size, 1), e, f));
  resolution base = e->resolution;
  if (task->sources) CHECK(refine_expansion(task, &base, e, &fn->near, error, f));
  reduction_plan plan = {count_below(e, base.cutoff), -1, false, task->sources > 0, task->tolerance,
                         loose_tolerance(task)};
  int near_sources = fn->near.count;
  if (task->request->size) fit_size(task, fn, &plan);
  CHECK(reduction_build(task, e, &plan, &fn->reduction, f));
  bool starved = plan.low < count_below(e, task->band / 1.3) || fn->near.count < near_sources;
  *error = starved ? 1 : fmax(*error, square(fn->reduction.error));
  return add_near_functions(fn, f);
}

static int by_wavenumber(const void *first, const void *second) {
  const mode_sum *p = first, *q = second;
  if (p->wavenumber != q->wavenumber) return p->wavenumber < q->wavenumber ? -1 : 1;
  return p->count && q->count ? p->mode[0] - q->mode[0] : p->near - q->near;
}

static double trace_unit(gas medium, terminal_kind kind) {
  double unit = sqrt(gas_stiffness(medium));
  if (kind == TERMINAL_HEAT) return unit * gas_expansion(medium);
  return kind == TERMINAL_VELOCITY ? -unit / medium.density : unit;
}

static void fill_basis(const cavity_task *task, reduction *r, basis *b) {
  gas medium = task->cavity->gas;
  qsort(r->function, (size_t)r->size, sizeof *r->function, by_wavenumber);
  for (int n = 0; n < r->size; n++) b->omega[n] = medium.sound_speed * r->function[n].wavenumber;
  for (int c = 0; c < task->columns; c++) {
    double unit = trace_unit(medium, task->column[c].terminal->kind);
    for (int n = 0; n < r->size; n++)
      b->trace[at(n, c, r->size)] = unit * r->function[n].trace[at(0, c, r->function[n].stride)];
  }
  b->compliance = geometry_measure(&task->geometry) / gas_stiffness(medium);
}

static int add_warning(const cavity_task *task, basis *b, fault *f) {
  if (task->request->rigid_only || b->accuracy <= LEVERAGE * task->tolerance) return 0;
  notes warning = {{0}};
  if (task->request->size)
    notes_add(&warning, "a frame of %d functions is too small for this window and tolerance",
              b->size);
  else
    notes_add(&warning,
              "the field around the %s's patches and flames is known only to about %.0e; modes "
              "that depend strongly on it may miss the tolerance",
              b->frame->ops->kind, b->accuracy);
  b->warnings = text_copy(warning.text);
  return b->warnings ? 0 : FAIL_MEMORY(f);
}

/* The basis takes over the functions. */
static int wrap(const cavity_task *task, cavity_functions *fn, double error, const basis **built,
                fault *f) {
  basis *b = basis_new(sizeof(cavity_basis), &cavity_basis_ops, &task->cavity->frame,
                       fn->reduction.size, task->columns);
  if (!b) return FAIL_MEMORY(f);
  fill_basis(task, &fn->reduction, b);
  b->band = task->request->band;
  b->accuracy = fmax(error, 1e-12);
  free(fn->expansion.trace);
  fn->expansion.trace = NULL;
  ((cavity_basis *)b)->functions = *fn;
  *fn = (cavity_functions){0};
  int status = add_warning(task, b, f);
  if (status) basis_release(b);
  else *built = b;
  return status;
}

static int make_functions(const cavity_task *task, cavity_functions *fn, double *error, fault *f) {
  if (task->request->survey) return make_survey(task, fn, f);
  return (task->request->rigid_only ? make_rigid : make_complete)(task, fn, error, f);
}

int cavity_build(const frame *fr, const basis_request *request, const basis **built, fault *f) {
  const cavity *cv = as_cavity(fr);
  cavity_task task = {.cavity = cv,
                      .request = request,
                      .geometry = cv->geometry,
                      .band = request->band / cv->gas.sound_speed,
                      .tolerance = request->tolerance > 0 ? request->tolerance : DEFAULT_TOLERANCE,
                      .column = NEW(column, request_columns(request))};
  cavity_functions fn = {.band = request->band};
  double error = 0;
  int status = task.column ? describe_task(&task, f) : FAIL_MEMORY(f);
  if (!status) status = make_functions(&task, &fn, &error, f);
  if (!status) status = wrap(&task, &fn, error, built, f);
  free_functions(&fn);
  free(task.column);
  return status;
}
