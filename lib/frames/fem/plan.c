#include "frames/fem/plan.h"

#include "frames/fem/modes.h"
#include "frames/fem/responses.h"
#include "frames/fem/saved.h"

static const double default_tolerance = 1e-5;
/* How far past the band the modes go. Alone, they need a longer run. */
static const double mode_reach = 1.5, rigid_only_reach = 3;
/* Bands are rounded up to these steps, so that a small change of gas or window costs nothing. */
static const double steps_per_octave = 8;
/* A factor up to this size stays with its basis, for the next flame position. */
static const double kept_factor_bytes = 1e9;
/* Pressure-release modes need a second factor and a second eigensolve, and the responses meet the
 * tolerance without them. So they are added only up to this size of factor. */
static const double release_factor_bytes = 5e7;

enum { PREVIOUS, LOADED, CACHED, SOURCES };

typedef struct planner {
  const mesh_frame *frame;
  const basis_request *request;
  const opening *opening;
  const loads *loads;
  purpose purpose;
  fem_work source[SOURCES]; /* only the cached one is owned */
  fem_work *work;
} planner;

static purpose purpose_of(const mesh_frame *fr, const basis_request *request, const loads *l) {
  double band = fmax(request->band / mesh_frame_scale(fr).omega, 1e-3 * sqrt(fr->model->shift));
  purpose aim = {.band = exp2(ceil(steps_per_octave * log2(band) - 1e-9) / steps_per_octave),
                 .loads = l->unit.columns,
                 .mark = l->mark};
  if (request->survey) return aim;
  aim.tolerance = request->tolerance > 0 ? request->tolerance : default_tolerance;
  aim.size = request->size;
  aim.rigid_only = request->rigid_only;
  if (aim.rigid_only) aim.loads = 0;
  return aim;
}

static bool serves(const family *set, uint64_t key, const purpose *aim, bool exactly) {
  return set && set->key == key && purpose_covers(&set->purpose, aim) &&
         (!exactly || purpose_covers(aim, &set->purpose));
}

/* Takes the survey or the responses from the first source that has them. */
static bool reuse(const planner *p, int kind) {
  for (int i = 0; i < SOURCES; i++) {
    const family *const *found = p->source[i].family;
    if (!serves(found[kind], p->opening->key, &p->purpose, i != LOADED)) continue;
    for (int k = kind == SURVEY ? SURVEY : 0; k <= kind; k++) work_set(p->work, k, found[k]);
    return true;
  }
  return false;
}

static int need_matrices(const planner *p, fault *f) {
  if (p->work->matrices) return 0;
  return matrices_create(p->frame->model, p->opening, p->request->progress, &p->work->matrices, f);
}

static const family *most_modes(const planner *p, int kind, uint64_t key) {
  const family *best = NULL;
  for (int i = 0; i < SOURCES; i++) {
    const family *set = p->source[i].family[kind];
    if (set && set->key == key && (!best || set->count > best->count)) best = set;
  }
  return best;
}

/* The opening's own matrices are made if they are NULL and are needed. */
static int find_modes(const planner *p, int kind, const opening *o, const matrices **own,
                      mode_range range, fault *f) {
  const fem_model *model = p->frame->model;
  const family *known = most_modes(p, kind, o->key);
  work_set(p->work, kind, known);
  if (known && modes_hold(known, range)) return 0;
  CHECK(modes_check_range(model, range, f));
  if (!*own) CHECK(matrices_create(model, o, p->request->progress, own, f));
  const char *stage = kind == RIGID_MODES ? "rigid-wall modes" : "pressure-release modes";
  const family *modes;
  CHECK(modes_compute(model, o, *own, known, range, p->request->progress, stage, &modes, f));
  work_set(p->work, kind, modes);
  family_release(modes);
  return 0;
}

/* These have p = 0 on the faces with surface modes as well as on the open ones. */
static int find_release_modes(const planner *p, response_problem *problem, fault *f) {
  const basis_request *request = p->request;
  int count = request->open_count;
  int *ports = NEW(int, count + request->terminal_count);
  if (!ports) return FAIL_MEMORY(f);
  for (int i = 0; i < count; i++) ports[i] = request->open_ports[i];
  for (int t = 0; t < request->terminal_count; t++)
    if (request->terminals[t].kind == TERMINAL_SURFACE)
      ports[count++] = request->terminals[t].site->port;
  opening released;
  const matrices *own = NULL;
  mode_range range = {0, p->purpose.band};
  int status = opening_create(p->frame->model, p->frame->harmonic, count, ports, &released, f);
  if (!status && released.key != p->opening->key) {
    status = find_modes(p, RELEASE_MODES, &released, &own, range, f);
    problem->release = p->work->family[RELEASE_MODES];
    if (!status) problem->release_modes = modes_within(problem->release, range);
  }
  matrices_release(own);
  free(released.held);
  free(ports);
  return status;
}

/* Of a size that is given, each load takes up to two functions, and the modes at least half. */
static mode_range rigid_range(const purpose *aim) {
  if (aim->size > 0) return (mode_range){imax(aim->size - 2 * aim->loads, (aim->size + 1) / 2), 0};
  return (mode_range){1, aim->band * (aim->rigid_only ? rigid_only_reach : mode_reach)};
}

/* Earlier work that holds the whole static response to each of its loads, or NULL. */
static const fem_work *earlier_responses(const planner *p) {
  for (int i = 0; i < SOURCES; i++) {
    const family *set = p->source[i].family[RESPONSES];
    if (set && set->key == p->opening->key && set->purpose.size == 0) return &p->source[i];
  }
  return NULL;
}

/* With no loads, or with the classical expansion, the modes are the whole basis. */
static int no_responses(const planner *p, const response_problem *problem, const family **responses,
                        fault *f) {
  family *made = family_new(p->opening->key, problem->rigid->rows, 0, &p->purpose);
  if (!made) return FAIL_MEMORY(f);
  double left_out = fmin(1, p->purpose.band / family_floor(problem->rigid, problem->modes));
  made->modes = problem->modes;
  made->accuracy = p->purpose.rigid_only || left_out == 1 ? square(left_out) : 1e-12;
  *responses = made;
  return 0;
}

static int compute(const planner *p, int kind, fault *f) {
  mode_range range = rigid_range(&p->purpose);
  response_problem problem = {.loads = p->loads,
                              .purpose = &p->purpose,
                              .earlier = earlier_responses(p),
                              .progress = p->request->progress};
  bool loaded = kind == SURVEY || p->purpose.loads > 0;
  work_set(p->work, RESPONSES, NULL);
  CHECK(find_modes(p, RIGID_MODES, p->opening, &p->work->matrices, range, f));
  if (loaded) CHECK(need_matrices(p, f));
  if (kind == RESPONSES && loaded && p->purpose.size == 0 &&
      cholesky_bytes(p->work->matrices->factor) <= release_factor_bytes)
    CHECK(find_release_modes(p, &problem, f));
  problem.matrices = p->work->matrices;
  problem.rigid = p->work->family[RIGID_MODES];
  problem.modes = modes_within(problem.rigid, range);
  const family *made;
  if (!loaded) CHECK(no_responses(p, &problem, &made, f));
  else CHECK((kind == SURVEY ? responses_survey : responses_compute)(&problem, &made, f));
  work_set(p->work, kind, made);
  family_release(made);
  return 0;
}

static bool cache_is_current(const planner *p) {
  for (int kind = RESPONSES; kind <= SURVEY; kind++) {
    const family *set = p->work->family[kind];
    if (set && !serves(p->source[CACHED].family[kind], set->key, &set->purpose, true)) return false;
  }
  return true;
}

/* A cache that cannot be read or written costs time, but no result. */
static int excuse(int status, const char *consequence, notes *warnings, const fault *f) {
  if (status == 0 || status == FAULT_MEMORY) return status;
  notes_add(warnings, "the frame cache %s: %s", consequence, f->message);
  return 0;
}

static int carry_out(planner *p, notes *warnings, fault *f) {
  const char *cache = p->request->cache;
  int kind = p->request->survey ? SURVEY : RESPONSES;
  if (kind == SURVEY && reuse(p, kind)) return 0;
  if (cache) {
    int status = saved_read_cache(cache, p->frame, &p->source[CACHED], f);
    if (status == FAULT_FILE) cache = NULL;
    CHECK(excuse(status, cache ? "was of no use, so the frame was rebuilt" : "was left alone",
                 warnings, f));
  }
  if (!reuse(p, kind)) CHECK(compute(p, kind, f));
  if (kind == SURVEY) return 0;
  if (p->work->matrices && cholesky_bytes(p->work->matrices->factor) > kept_factor_bytes) {
    matrices_release(p->work->matrices);
    p->work->matrices = NULL;
  }
  if (!cache || cache_is_current(p)) return 0;
  return excuse(saved_write(cache, p->frame, p->work, f), "was not updated", warnings, f);
}

int plan_work(const mesh_frame *fr, const basis_request *request, const opening *o, const loads *l,
              fem_work *work, notes *warnings, fault *f) {
  planner p = {fr, request, o, l, purpose_of(fr, request, l), {[LOADED] = fr->saved}, work};
  const mesh_frame *before = request->previous ? frame_as_mesh(request->previous->frame) : NULL;
  if (before && before->fingerprint == fr->fingerprint)
    p.source[PREVIOUS] = ((const mesh_basis *)request->previous)->work;
  *work = work_share(&p.source[PREVIOUS]);
  if (work->matrices && work->matrices->key != o->key) work_free(work);
  int status = carry_out(&p, warnings, f);
  work_free(&p.source[CACHED]);
  return status;
}
