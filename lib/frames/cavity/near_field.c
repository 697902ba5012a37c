#include "frames/cavity/near_field.h"

#include "base/linalg/dense.h"
#include "frames/cavity/profiles.h"
#include "frames/cavity/site_trace.h"

/* k^2 t0 at the top of the list. */
#define DECAY 16
#define STIFFNESS 1e6
/* The nodes each way on a site where a field is read, by where that field comes from. */
enum { FAR_NODES = 4, NEAR_NODES = 8, OWN_NODES = 16 };

/* Splits C1 and C2 into the soft and the stiff response. */
static void split_moments(const near_field *near, double moment[2]) {
  double soft = near->pole[0] * moment[1];
  moment[1] = moment[0] - soft;
  moment[0] = soft;
}

/* What diffusion counts again of a listed mode: the integrals of exp(-k^2 t) and t exp(-k^2 t). */
static void overlap_of_mode(const near_field *near, double eigenvalue, double share[2]) {
  double t0 = square(near->spread) / 2, x = eigenvalue * t0;
  share[0] = t0 * (x > 0 ? -expm1(-x) / x : 1);
  share[1] = t0 * t0 * (x > 1e-4 ? (-expm1(-x) - x * exp(-x)) / (x * x) : 0.5 - x / 3 + x * x / 8);
  split_moments(near, share);
}

static int add_source(const cavity_task *task, const expansion *e, int c, near_field *near,
                      fault *f) {
  const site *s = task->column[c].terminal->site;
  int j = near->count;
  CHECK(site_copy(s, &near->site[j], f));
  near->count++;
  near->patches += task->column[c].role == COLUMN_PATCH;
  near->column[j] = c;
  emitter_start(&near->emitter[j], near->geometry, &near->site[j], cavity_wall_of(task->cavity, s),
                near->spread);
  COPY(near->load + at(0, j, e->count), e->trace + at(0, c, e->count), e->count);
  return 0;
}

static int gather_sources(const cavity_task *task, const expansion *e, near_field *near, fault *f) {
  near->geometry = SCRATCH(&near->memory, geometry, 1);
  near->column = SCRATCH(&near->memory, int, task->sources);
  near->site = SCRATCH(&near->memory, site, task->sources);
  near->emitter = SCRATCH(&near->memory, emitter, task->sources);
  near->load = SCRATCH(&near->memory, double, at(0, task->sources, e->count));
  for (int p = 0; p < 2; p++)
    near->residual[p] = SCRATCH(&near->memory, double, at(0, task->sources, task->columns));
  if (near->memory.failed) return FAIL_MEMORY(f);
  *near->geometry = task->geometry;
  for (column_role role = COLUMN_PATCH; role <= COLUMN_SOURCE; role++)
    for (int c = 0; c < task->columns; c++)
      if (task->column[c].role == role) CHECK(add_source(task, e, c, near, f));
  return 0;
}

/* The two responses to a source, averaged over a cloud: their values, or a derivative. */
static void read_source(const near_field *near, profiles *tables, int j, const cloud *c,
                        const double *direction, double response[2]) {
  response[0] = response[1] = 0;
  for (int i = 0; i < c->slice_count; i++) {
    slice start = slice_start(c, i);
    for (int z = start.axial_end; z < c->slice[i].axial_end; z++) {
      if (!direction && profiles_read(tables, j, c, i, c->axial.node[z], response)) continue;
      for (int n = start.section_end; n < c->slice[i].section_end; n++) {
        jet moment[2];
        double q[AXES] = {c->section[n].a, c->section[n].b, c->axial.node[z].x};
        emitter_field(&near->emitter[j], q, moment);
        for (int m = 0; m < 2; m++)
          response[m] +=
              c->section[n].weight * c->axial.node[z].weight *
              (direction ? dense_dot(3, direction, moment[m].gradient) : moment[m].value);
      }
    }
  }
  split_moments(near, response);
}

/* Reads the sources that need this many nodes. A patch reads only the patches up to itself; the
 * rest follow by symmetry. */
static int read_sources(const cavity_task *task, int c, int nodes, near_field *near,
                        profiles *tables, cloud *target, fault *f) {
  const terminal *t = task->column[c].terminal;
  double low[3] = {-INFINITY, -INFINITY, -INFINITY}, high[3] = {INFINITY, INFINITY, INFINITY};
  if (t->site->kind != SITE_PORT) site_bounds(t->site, low, high);
  target->nodes = 0;
  for (int j = 0; j < near->count; j++) {
    bool mutual = j < near->patches && task->column[c].role == COLUMN_PATCH;
    double gap = emitter_gap(&near->emitter[j], low, high);
    if ((mutual && near->column[j] > c) || gap > near->emitter[j].reach) continue;
    int needed = near->column[j] == c      ? OWN_NODES
                 : gap > 2 * t->site->size ? FAR_NODES
                                           : NEAR_NODES;
    if (needed != nodes) continue;
    if (nodes != target->nodes) {
      target->nodes = nodes;
      CHECK(cloud_fill(target, t->site, cavity_wall_of(task->cavity, t->site), f));
      CHECK(profiles_aim(tables, target, f));
    }
    double response[2];
    read_source(near, tables, j, target, t->kind == TERMINAL_VELOCITY ? t->site->direction : NULL,
                response);
    for (int p = 0; p < 2; p++) near->residual[p][at(c, j, task->columns)] = response[p];
  }
  return 0;
}

static void mirror_patches(int columns, near_field *near) {
  for (int p = 0; p < 2; p++)
    for (int j = 0; j < near->patches; j++)
      for (int i = 0; i < j; i++)
        near->residual[p][at(near->column[i], j, columns)] =
            near->residual[p][at(near->column[j], i, columns)];
}

static int subtract_modes(int columns, const expansion *e, near_field *near, fault *f) {
  ptrdiff_t size = at(0, near->count, e->count);
  double *weighted = NEW(double, 2 * size);
  if (!weighted) return FAIL_MEMORY(f);
  for (int n = 0; n < e->count; n++) {
    double share[2];
    overlap_of_mode(near, e->mode[n].eigenvalue, share);
    for (ptrdiff_t i = n; i < size; i += e->count) {
      weighted[i] = share[0] * near->load[i];
      weighted[size + i] = share[1] * near->load[i];
    }
  }
  for (int p = 0; p < 2; p++)
    dense_multiply("TN", columns, near->count, e->count, -1, e->trace, weighted + p * size, 1,
                   near->residual[p]);
  free(weighted);
  return 0;
}

int near_field_measure(const cavity_task *task, const expansion *e, near_field *near, fault *f) {
  near->spread = sqrt(2 * DECAY) / e->resolution.resolved;
  near->pole[0] = square(e->resolution.resolved);
  near->pole[1] = STIFFNESS * near->pole[0];
  for (int d = 0; d < AXES; d++)
    if (geometry_flat(&task->geometry, d) || geometry_span(&task->geometry, d) < near->spread)
      return 0;
  CHECK(gather_sources(task, e, near, f));
  cloud target = cloud_for(e, 0);
  static const int nodes[] = {FAR_NODES, NEAR_NODES, OWN_NODES};
  profiles tables = {0};
  int status = profiles_start(&tables, near->count, near->emitter, f);
  for (int c = 0; c < task->columns; c++) {
    if (task->column[c].role != COLUMN_PATCH && task->column[c].role != COLUMN_SENSOR) continue;
    for (int k = 0; !status && k < COUNT_OF(nodes); k++)
      status = read_sources(task, c, nodes[k], near, &tables, &target, f);
  }
  profiles_free(&tables);
  cloud_free(&target);
  if (status) return status;
  mirror_patches(task->columns, near);
  return subtract_modes(task->columns, e, near, f);
}

static void keep_chosen(int columns, int modes, const bool *chosen, near_field *near) {
  int kept = 0, patches = 0;
  for (int j = 0; j < near->count; j++) {
    if (!chosen[near->column[j]]) {
      site_free(&near->site[j]);
      continue;
    }
    patches += j < near->patches;
    near->column[kept] = near->column[j];
    near->site[kept] = near->site[j];
    near->emitter[kept] = near->emitter[j];
    near->emitter[kept].site = &near->site[kept];
    COPY(near->load + at(0, kept, modes), near->load + at(0, j, modes), modes);
    for (int p = 0; p < 2; p++)
      COPY(near->residual[p] + at(0, kept, columns), near->residual[p] + at(0, j, columns),
           columns);
    kept++;
  }
  near->count = kept;
  near->patches = patches;
}

/* The traces of part p's functions on a column, before they are scaled by their wavenumber. */
static double *part_trace(const near_field *near, int p, int c) {
  return near->trace + at(p * near->count, c, 2 * near->count);
}

/* The patches' block is V D V^T, which gives functions with the traces V sqrt(D). Rounding and
 * curvature may leave part of D negative; that is raised, and in the soft part given back. */
static int patch_functions(int columns, int p, near_field *near, double *block, fault *f) {
  int n = near->patches;
  double *values = block + at(0, n, n);
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      block[at(i, j, n)] = near->residual[p][at(near->column[i], j, columns)];
  CHECK(dense_symmetric_eigen(n, block, values, f));
  for (int k = 0; k < n; k++) {
    const double *v = block + at(0, k, n);
    double kept = fmax(fabs(values[k]), 1e-8 / near->spread);
    for (int j = 0; j < n; j++) {
      part_trace(near, p, near->column[j])[k] = v[j] * sqrt(kept);
      near->mix[p][at(j, k, near->count)] = v[j] / sqrt(kept);
      for (int i = 0; p == 0 && kept > values[k] && i < n; i++)
        near->residual[1][at(near->column[i], j, columns)] -= (kept - values[k]) * v[i] * v[j];
    }
  }
  return 0;
}

/* A source that is never read drives the patches' functions, by reciprocity, and one of its own
 * that no patch sees. Its trace on that is free, and is taken too small to affect a mode's norm. */
static void source_function(int columns, int p, int j, near_field *near, double *on_patches) {
  int n = near->patches;
  double *trace = part_trace(near, p, near->column[j]);
  double *own = near->mix[p] + at(0, j, near->count);
  trace[j] = 1e-2 / sqrt(near->spread);
  own[j] = 1 / trace[j];
  for (int i = 0; i < n; i++) on_patches[i] = near->residual[p][at(near->column[i], j, columns)];
  for (int k = 0; k < n; k++)
    trace[k] = dense_dot(n, near->mix[p] + at(0, k, near->count), on_patches);
  dense_multiply_within(n, 1, n, -own[j], near->mix[p], near->count, trace, n, 0, own, n);
}

/* `read` holds columns x count. */
static void finish_traces(const cavity_task *task, int p, near_field *near, double *read) {
  int n = near->count;
  dense_multiply("TT", n, task->columns, n, 1, near->mix[p], near->residual[p], 0, read);
  for (int c = 0; c < task->columns; c++) {
    double *trace = part_trace(near, p, c);
    if (task->column[c].role == COLUMN_SENSOR) COPY(trace, read + at(0, c, n), n);
    for (int k = 0; k < n; k++) trace[k] *= sqrt(near->pole[p]);
  }
}

int near_field_finish(const cavity_task *task, int modes, const bool *chosen, near_field *near,
                      fault *f) {
  keep_chosen(task->columns, modes, chosen, near);
  int n = near->count;
  near->trace = SCRATCH(&near->memory, double, at(0, task->columns, 2 * n));
  for (int p = 0; p < 2; p++) near->mix[p] = SCRATCH(&near->memory, double, at(0, n, n));
  double *block = NEW(double, at(0, task->columns + 1, n));
  int status = block && !near->memory.failed ? 0 : FAIL_MEMORY(f);
  for (int p = 0; p < 2 && !status; p++) {
    status = patch_functions(task->columns, p, near, block, f);
    for (int j = near->patches; j < n; j++) source_function(task->columns, p, j, near, block);
    finish_traces(task, p, near, block);
  }
  free(block);
  return status;
}

void near_field_free(near_field *near) {
  for (int j = 0; j < near->count; j++) site_free(&near->site[j]);
  arena_free(&near->memory);
  *near = (near_field){0};
}

void near_field_expand(const near_field *near, const expansion *e, const cplx *amplitude,
                       cplx *strength, cplx *modal) {
  int n = near->count;
  ZERO(strength, 2 * n);
  for (int p = 0; p < 2; p++)
    for (int k = 0; k < n; k++)
      for (int j = 0; j < n; j++)
        strength[p * n + j] +=
            sqrt(near->pole[p]) * near->mix[p][at(j, k, n)] * amplitude[p * n + k];
  for (int m = 0; n > 0 && m < e->count; m++) {
    double share[2];
    overlap_of_mode(near, e->mode[m].eigenvalue, share);
    for (int j = 0; j < n; j++)
      modal[m] -=
          near->load[at(m, j, e->count)] * (share[0] * strength[j] + share[1] * strength[n + j]);
  }
}

void near_field_at(const near_field *near, const cplx *strength, const double q[AXES], cplx *value,
                   cplx gradient[3]) {
  double point[3];
  if (near->count > 0) geometry_point(near->geometry, q, point);
  for (int j = 0; j < near->count; j++) {
    if (strength[j] == 0 && strength[near->count + j] == 0) continue;
    if (emitter_gap(&near->emitter[j], point, point) > near->emitter[j].reach) continue;
    jet moment[2];
    emitter_field(&near->emitter[j], q, moment);
    cplx first = strength[near->count + j], second = near->pole[0] * (strength[j] - first);
    *value += first * moment[0].value + second * moment[1].value;
    for (int d = 0; d < 3; d++)
      gradient[d] += first * moment[0].gradient[d] + second * moment[1].gradient[d];
  }
}
