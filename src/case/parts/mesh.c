/* Meshed subdomains: their gas, their nodal fields, and the files that keep their frames. */
#include "case/parts/parts.h"
#include "common/words.h"

int read_nodal_field(case_file *c, const case_subdomain *s, const node *n, double **values) {
  if (!s->mesh) return BAD_INPUT(n->at, "a nodal field needs a mesh, and '%s' is not one", s->name);
  int count = thf_mesh_node_count(s->mesh);
  const char *name;
  double uniform;
  TRY(node_text(n, &name));
  *values = POOL_NEW(c->memory, double, count);
  if (!parse_number(name, &uniform))
    return library_lookup_status(n->at, name,
                                 thf_mesh_node_data(s->mesh, name, *values, why(c->memory)));
  for (int i = 0; i < count; i++) (*values)[i] = uniform;
  return 0;
}

/* A field of the gas, or `uniform` if the key is absent and that is not 0. */
static int read_gas_part(case_file *c, const case_subdomain *s, const node *n, const char *key,
                         double uniform, double **values) {
  const node fallback = {.at = n->at, .text = pool_format(c->memory, "%.17g", uniform)},
             *part = &fallback;
  if (uniform == 0 || node_find(n, key)) TRY(node_need(n, key, &part));
  TRY(read_nodal_field(c, s, part, values));
  for (int i = 0, count = thf_mesh_node_count(s->mesh); i < count; i++)
    if (!((*values)[i] > 0))
      return BAD_INPUT(part->at, "'%s' must be above 0 at every node, not %g", key, (*values)[i]);
  return 0;
}

static int read_gas_field(case_file *c, const case_subdomain *s, const node *n, thf_mesh *mesh) {
  int by_temperature;
  double *first, *second, *gamma;
  gas g = s->gas;
  TRY(node_check_keys(n, "sound_speed density temperature pressure gas_constant gamma"));
  TRY(node_one_of(n, "sound_speed temperature", &by_temperature));
  TRY(node_check_keys_of(n, "gamma gas_constant",
                         by_temperature ? "temperature pressure" : "sound_speed density"));
  TRY(node_positive(node_find(n, "gas_constant"), &g.gas_constant));
  TRY(read_gas_part(c, s, n, "gamma", g.gamma, &gamma));
  TRY(read_gas_part(c, s, n, by_temperature ? "temperature" : "sound_speed", 0, &first));
  TRY(read_gas_part(c, s, n, by_temperature ? "pressure" : "density",
                    by_temperature ? gas_pressure(g) : 0, &second));
  for (int i = 0, count = thf_mesh_node_count(mesh); by_temperature && i < count; i++) {
    g.gamma = gamma[i];
    g = ideal_gas(g, first[i], second[i]);
    first[i] = g.sound_speed;
    second[i] = g.density;
  }
  return library_status(n->at, thf_mesh_set_gas_field(mesh, first, second, gamma, why(c->memory)));
}

static int read_mesh_gas(case_file *c, const case_subdomain *s, thf_mesh *mesh) {
  const node *regions = node_find(s->source, "regions"), *field = node_find(s->source, "gas_field");
  if (!regions && !field) TRY(need_gas(s));
  if (field) TRY(read_gas_field(c, s, field, mesh));
  else if (s->gas.sound_speed > 0)
    CALL(s->source->at, thf_mesh_set_gas(mesh, NULL, s->gas.sound_speed, s->gas.density,
                                         s->gas.gamma, why(c->memory)));
  TRY(node_map(regions));
  for (int i = 0; regions && i < regions->count; i++) {
    gas g = s->gas;
    TRY(read_gas(regions->items[i], &g));
    const node *group = regions->keys[i];
    TRY(library_lookup_status(
        group->at, group->text,
        thf_mesh_set_gas(mesh, group->text, g.sound_speed, g.density, g.gamma, why(c->memory))));
  }
  return 0;
}

int read_mesh(case_file *c, case_subdomain *s, thf_frame **frame) {
  const node *file;
  const char *path;
  double scale = 1;
  int order = 2;
  TRY(node_need(s->source, "file", &file));
  TRY(node_path(file, c->memory, &path));
  TRY(node_positive(node_find(s->source, "scale"), &scale));
  TRY(node_integer(node_find(s->source, "order"), 1, 2, &order));
  thf_mesh **mesh = pool_mesh(c->memory);
  CALL(file->at, thf_mesh_read(path, scale, mesh, why(c->memory)));
  s->mesh = *mesh;
  TRY(read_mesh_gas(c, s, *mesh));
  return library_status(s->source->at, thf_frame_mesh(*mesh, order, frame, why(c->memory)));
}

int read_mesh_cache(case_file *c, const case_subdomain *s) {
  const node *own = node_find(s->source, "cache");
  const char *path = NULL;
  TRY(node_path(own, c->memory, &path));
  if (!own) return 0;
  return library_status(own->at, thf_set_frame_cache(c->network, s->name, path, why(c->memory)));
}
