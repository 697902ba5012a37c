#include "frames/fem/mesh_frame.h"

#include "base/file.h"
#include "frames/fem/loads.h"
#include "frames/fem/saved.h"
#include "frames/fem/weights.h"

static const char *const gas_names[] = {"gas.sound_speed", "gas.density", "gas.gamma"};
static const double first_corner[4] = {1, 0, 0, 0};

static gas uniform_gas(const double *parameter) {
  return (gas){parameter[0], parameter[1], parameter[2]};
}

gas mesh_frame_gas(const mesh_frame *fr, int cell, const double lambda[4]) {
  return fr->model->uniform ? uniform_gas(fr->frame.parameter) : model_gas(fr->model, cell, lambda);
}

gas_scale mesh_frame_scale(const mesh_frame *fr) {
  gas now = mesh_frame_gas(fr, 0, first_corner);
  gas original = model_gas(fr->model, 0, first_corner);
  return (gas_scale){now.sound_speed / original.sound_speed,
                     sqrt(gas_stiffness(now) / gas_stiffness(original))};
}

/* Means are taken about the first gas met, so that an even gas comes back exactly. */
typedef struct mean_gas {
  const mesh_frame *frame;
  gas first, excess;
  double total;
} mean_gas;

static void add_gas(void *context, int cell, const double lambda[4], double weight) {
  mean_gas *mean = context;
  gas g = mesh_frame_gas(mean->frame, cell, lambda);
  if (mean->total == 0) mean->first = g;
  mean->excess.sound_speed += weight * (g.sound_speed - mean->first.sound_speed);
  mean->excess.density += weight * (g.density - mean->first.density);
  mean->excess.gamma += weight * (g.gamma - mean->first.gamma);
  mean->total += weight;
}

static int locate(const frame *fr, const site *s, terminal_kind kind, place *where, fault *f) {
  mean_gas mean = {.frame = (const mesh_frame *)fr};
  const mesh *m = mean.frame->model->mesh;
  CHECK(terminal_check(m, s, kind, f));
  CHECK(weights_visit(m, s, add_gas, &mean, f));
  where->gas = (gas){mean.first.sound_speed + mean.excess.sound_speed / mean.total,
                     mean.first.density + mean.excess.density / mean.total,
                     mean.first.gamma + mean.excess.gamma / mean.total};
  where->area = s->kind == SITE_PORT || s->kind == SITE_PATCH ? mean.total : 0;
  return 0;
}

/* The side of an interior surface may be named by its group's number too, as in "7.front". */
static int find_port(const frame *fr, const char *name) {
  const mesh_groups *groups = &((const mesh_frame *)fr)->model->mesh->boundaries;
  const char *side = name + strspn(name, "0123456789");
  int found = groups_find(groups, name);
  for (int g = 0; found < 0 && side > name && g < groups->count; g++) {
    const char *stop = strrchr(groups->group[g].name, '.');
    if (groups->group[g].tag == strtoll(name, NULL, 10) && stop && !strcmp(stop, side)) found = g;
  }
  return found;
}

static void destroy(frame *fr) {
  mesh_frame *own = (mesh_frame *)fr;
  work_free(&own->saved);
  model_release(own->model);
  free(own->names);
}

static int vary(const frame *fr, int parameter, double value, const frame **varied, fault *f);

static const frame_ops ops = {.kind = "mesh",
                              .locate = locate,
                              .build = mesh_frame_build,
                              .vary = vary,
                              .find_port = find_port,
                              .face = mesh_frame_face,
                              .products = mesh_products,
                              .grid = mesh_frame_grid,
                              .cell_shares = mesh_cell_shares,
                              .destroy = destroy};

const mesh_frame *frame_as_mesh(const frame *fr) {
  return fr->ops == &ops ? (const mesh_frame *)fr : NULL;
}

static int assemble(const saved_frame *parts, const frame **fr, fault *f) {
  const mesh *m = parts->model->mesh;
  mesh_frame *made = (mesh_frame *)frame_new(sizeof *made, &ops);
  if (!made) return FAIL_MEMORY(f);
  made->model = model_retain(parts->model);
  made->fingerprint = parts->fingerprint;
  made->saved = work_share(&parts->work);
  made->names = NEW(const char *, m->boundaries.count);
  if (!made->names) {
    frame_release(&made->frame);
    return FAIL_MEMORY(f);
  }
  for (int g = 0; g < m->boundaries.count; g++) made->names[g] = m->boundaries.group[g].name;
  made->frame.dimension = m->dimension;
  made->frame.port_count = m->boundaries.count;
  made->frame.port_names = made->names;
  made->frame.parameter_count = parts->model->uniform ? COUNT_OF(gas_names) : 0;
  made->frame.parameter_names = gas_names;
  made->frame.parameter[0] = parts->gas.sound_speed;
  made->frame.parameter[1] = parts->gas.density;
  made->frame.parameter[2] = parts->gas.gamma;
  *fr = &made->frame;
  return 0;
}

static int vary(const frame *fr, int parameter, double value, const frame **varied, fault *f) {
  const mesh_frame *own = (const mesh_frame *)fr;
  double values[COUNT_OF(gas_names)];
  COPY(values, fr->parameter, COUNT_OF(gas_names));
  values[parameter] = value;
  CHECK(model_check_gas(uniform_gas(values), f));
  return assemble(&(saved_frame){own->model, own->fingerprint, uniform_gas(values), own->saved},
                  varied, f);
}

int mesh_frame_harmonic(const frame *fr, int order, const frame **made, fault *f) {
  CHECK(vary(fr, 0, fr->parameter[0], made, f));
  ((mesh_frame *)*made)->harmonic = order;
  return 0;
}

int mesh_frame_create(const fem_model *model, const frame **fr, fault *f) {
  saved_frame parts = {
      model, saved_fingerprint(model), model_gas(model, 0, first_corner), {.matrices = NULL}};
  return assemble(&parts, fr, f);
}

int mesh_frame_parse(const char *bytes, size_t size, const frame **fr, fault *f) {
  saved_frame parts;
  CHECK(saved_parse(bytes, size, &parts, f));
  int status = assemble(&parts, fr, f);
  work_free(&parts.work);
  model_release(parts.model);
  return status;
}

int mesh_frame_load(const char *path, const frame **fr, fault *f) {
  char *bytes;
  size_t size;
  CHECK(file_read(path, SAVED_MOST_BYTES, &bytes, &size, f));
  int status = mesh_frame_parse(bytes, size, fr, f);
  if (status) fault_prefix(f, "%s", path);
  free(bytes);
  return status;
}
