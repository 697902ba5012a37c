/* Meshed subdomains: their gas, their interior surfaces, and the files that keep their frames. */
#include "case/parts/parts.h"
#include "common/words.h"

/* x, y, z of each node. */
static int mesh_points(case_file *c, const case_subdomain *s, pool *memory, double **points) {
  *points = POOL_NEW(memory, double, 3 * thf_mesh_node_count(s->mesh));
  return library_status(s->source->at, thf_mesh_nodes(s->mesh, *points, why(c->memory)));
}

/* A field of the gas, or `uniform` if the key is absent and that is not 0. */
static int read_gas_part(case_file *c, const case_subdomain *s, const node *n, const char *key,
                         dimension measures, double uniform, case_field *field) {
  node *fallback = POOL_NEW(c->memory, node, 1);
  *fallback = (node){.at = n->at, .text = pool_format(c->memory, "%.17g", uniform)};
  const node *part = fallback;
  if (uniform == 0 || node_find(n, key)) TRY(node_need(n, key, &part));
  TRY(read_mesh_field(c, s, part, measures, field));
  double least = measures == UNIT_NONE, *x;
  const double *values = field->on_cells ? field->on_cells : field->on_nodes;
  int count = (field->on_cells ? thf_mesh_cell_count : thf_mesh_node_count)(s->mesh), i = 0;
  while (i < count && values[i] > least) i++;
  if (i == count) return 0;
  if (field->is_number) return BAD_INPUT(part->at, "'%s' must be above %g", key, least);
  if (field->on_cells)
    return BAD_INPUT(part->at,
                     "'%s' must be above %g in every cell, but the field '%s' is %g in one", key,
                     least, part->text, values[i]);
  TRY(mesh_points(c, s, c->memory, &x));
  return BAD_INPUT(
      part->at, "'%s' must be above %g at every node, but the field '%s' is %g at (%g, %g, %g) m",
      key, least, part->text, values[i], x[3 * i], x[3 * i + 1], x[3 * i + 2]);
}

static int read_gas_field(case_file *c, const case_subdomain *s, const node *n, thf_mesh *mesh) {
  int by_temperature;
  case_field part[3];
  gas g = s->gas;
  TRY(node_check_keys(n, "sound_speed density temperature pressure gas_constant gamma"));
  TRY(node_one_of(n, "sound_speed temperature", &by_temperature));
  TRY(node_check_keys_of(n, "gamma gas_constant",
                         by_temperature ? "temperature pressure" : "sound_speed density"));
  TRY(node_positive(node_find(n, "gas_constant"), &g.gas_constant));
  TRY(read_gas_part(c, s, n, "gamma", UNIT_NONE, g.gamma, &part[2]));
  TRY(by_temperature ? read_gas_part(c, s, n, "temperature", UNIT_TEMPERATURE, 0, &part[0])
                     : read_gas_part(c, s, n, "sound_speed", UNIT_SPEED, 0, &part[0]));
  TRY(by_temperature ? read_gas_part(c, s, n, "pressure", UNIT_PRESSURE, gas_pressure(g), &part[1])
                     : read_gas_part(c, s, n, "density", UNIT_DENSITY, 0, &part[1]));
  bool on_cells = part[0].on_cells && part[1].on_cells && part[2].on_cells;
  int count = (on_cells ? thf_mesh_cell_count : thf_mesh_node_count)(mesh);
  double *value[3];
  for (int k = 0; k < 3; k++) value[k] = on_cells ? part[k].on_cells : part[k].on_nodes;
  for (int i = 0; by_temperature && i < count; i++) {
    g.gamma = value[2][i];
    g = ideal_gas(g, value[0][i], value[1][i]);
    value[0][i] = g.sound_speed;
    value[1][i] = g.density;
  }
  thf_status status = (on_cells ? thf_mesh_set_cell_gas : thf_mesh_set_gas_field)(
      mesh, value[0], value[1], value[2], why(c->memory));
  if (status != THF_BAD_INPUT) return library_status(n->at, status);
  return BAD_INPUT(n->at, "the gas of '%s' and '%s': %s", part[0].source->text,
                   part[1].source->text, library_message(n->at));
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

static int read_interior_walls(case_file *c, const case_subdomain *s, thf_mesh *mesh) {
  const node *interior = node_find(s->source, "interior");
  TRY(node_map(interior));
  for (int i = 0; interior && i < interior->count; i++) {
    const node *group = interior->keys[i], *n = interior->items[i];
    int kind = THF_RIGID, series;
    if (n->kind != NODE_MAP) TRY(node_choice(n, "rigid open", &kind));
    else {
      TRY(node_check_keys(n, "liner impedance"));
      TRY(node_one_of(n, "liner impedance", &series));
    }
    TRY(library_lookup_status(group->at, group->text,
                              thf_mesh_set_interior(mesh, group->text, kind, why(c->memory))));
  }
  return 0;
}

static int find_plane(case_file *c, case_subdomain *s) {
  pool *scratch = pool_child(c->memory);
  double *x;
  bool varies[3] = {false};
  TRY(mesh_points(c, s, scratch, &x));
  for (int i = 3 * thf_mesh_node_count(s->mesh) - 1; i >= 0; i--) varies[i % 3] |= x[i] != x[i % 3];
  s->needs_z = !varies[0] || !varies[1];
  pool_free(scratch);
  return 0;
}

/* A group, or {plane: GROUP, cut: GROUP}. */
static int read_mirror(case_file *c, const node *n, thf_mesh *mesh) {
  const char *plane = NULL, *cut = NULL;
  if (!n) return 0;
  if (n->kind == NODE_MAP) TRY(node_check_keys(n, "plane cut"));
  TRY(n->kind == NODE_MAP ? key_text(n, "plane", &plane) : node_text(n, &plane));
  TRY(node_text(node_find(n, "cut"), &cut));
  return library_status(n->at, thf_mesh_mirror(mesh, plane, cut, why(c->memory)));
}

static int read_axis(case_file *c, const node *n, thf_mesh *mesh) {
  int axis = 0;
  TRY(node_choice(n, "x y z", &axis));
  return n ? library_status(n->at, thf_mesh_set_axis(mesh, axis, why(c->memory))) : 0;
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
  TRY(read_mirror(c, node_find(s->source, "mirror"), *mesh));
  TRY(read_axis(c, node_find(s->source, "axisymmetric"), *mesh));
  TRY(find_plane(c, s));
  TRY(read_interior_walls(c, s, *mesh));
  TRY(read_field_file(c, s, scale));
  TRY(read_mesh_gas(c, s, *mesh));
  return library_status(s->source->at, thf_frame_mesh(*mesh, order, frame, why(c->memory)));
}

/* A liner or an impedance is the connection {ports: [front, back], liner: ...}. */
static int join_sides(case_file *c, const case_subdomain *s, const node *group, const node *n) {
  enum { FRONT, BACK, PORTS, KEY, LINK, NODES };
  node *made = POOL_NEW(c->memory, node, NODES);
  const node **list = POOL_NEW(c->memory, const node *, 6);
  for (int k = 0; k < NODES; k++)
    made[k] = (node){.at = group->at, .label = group->text, .text = ""};
  for (int k = FRONT; k <= BACK; k++) {
    made[k].text = pool_format(c->memory, "%s.%s.%s", s->name, group->text, k ? "back" : "front");
    list[k] = &made[k];
  }
  made[PORTS].kind = NODE_LIST, made[PORTS].count = 2, made[PORTS].items = list;
  made[KEY].text = "ports";
  list[2] = &made[KEY], list[3] = n->keys[0], list[4] = &made[PORTS], list[5] = n->items[0];
  made[LINK].kind = NODE_MAP, made[LINK].count = 2, made[LINK].keys = list + 2,
  made[LINK].items = list + 4;
  return read_connection(c, &made[LINK]);
}

int read_mesh_settings(case_file *c, const case_subdomain *s) {
  const node *interior = node_find(s->source, "interior");
  for (int i = 0; interior && i < interior->count; i++)
    if (interior->items[i]->kind == NODE_MAP)
      TRY(join_sides(c, s, interior->keys[i], interior->items[i]));
  const node *own = node_find(s->source, "cache");
  const char *path = NULL;
  TRY(node_path(own, c->memory, &path));
  if (!own) return 0;
  return library_status(own->at, thf_set_frame_cache(c->network, s->name, path, why(c->memory)));
}
