/* Places in a subdomain: flames' shapes, references, probes, sources and side ports. */
#include "case/parts/parts.h"

#include <math.h>

/* Its unit does not matter, for it is normalised. */
static const column_kind WEIGHT = {"weight w q h value heat_release", UNIT_ANY};

/* A site that is being read. */
typedef struct site_reader {
  case_file *c;
  const node *n;
  const case_subdomain *s;
  double *centre;
  thf_site **handle;
} site_reader;

static int read_vector(const case_subdomain *s, const node *n, double vector[3]) {
  vector[2] = 0;
  if (s->needs_z && n->count != 3)
    return BAD_INPUT(n->at, "'%s' must be [x, y, z], as '%s' is not in a plane z = constant",
                     n->label, s->name);
  if (n->kind == NODE_LIST && (n->count == 2 || n->count == 3))
    return node_numbers(n, n->count, vector);
  return BAD_INPUT(n->at, "'%s' must be [x, y, z], or [x, y] on a plane mesh", n->label);
}

static int read_point(const case_subdomain *s, const node *n, double point[3]) {
  if (!is_one_dimensional(s)) return read_vector(s, n, point);
  point[1] = point[2] = 0;
  return node_number(n, point);
}

static int read_angle(const case_subdomain *s, const node *n, double point[3]) {
  if (s->type != SUBDOMAIN_RING)
    return BAD_INPUT(n->at, "'angle' is for rings, and '%s' is not one; use 'at'", s->name);
  double degrees;
  TRY(node_number(n, &degrees));
  degrees = fmod(degrees, 360);
  point[0] = s->length * (degrees < 0 ? degrees + 360 : degrees) / 360;
  point[1] = point[2] = 0;
  return 0;
}

static int read_centre(const site_reader *r) {
  int by_angle;
  TRY(node_one_of(r->n, "at angle", &by_angle));
  return by_angle ? read_angle(r->s, node_find(r->n, "angle"), r->centre)
                  : read_point(r->s, node_find(r->n, "at"), r->centre);
}

static int make_point(const site_reader *r) {
  const double *p = r->centre;
  return library_status(r->n->at,
                        thf_site_point(r->s->name, p[0], p[1], p[2], r->handle, why(r->c->memory)));
}

static int read_thin(const site_reader *r) {
  TRY(read_centre(r));
  return make_point(r);
}

typedef thf_status sized_site(const char *subdomain, double x, double y, double z, double size,
                              thf_site **site, thf_error *error);

static int read_sized(const site_reader *r, const char *key, sized_site *make) {
  double size;
  const double *p = r->centre;
  TRY(read_centre(r));
  TRY(key_positive(r->n, key, &size));
  return library_status(r->n->at,
                        make(r->s->name, p[0], p[1], p[2], size, r->handle, why(r->c->memory)));
}

static int read_gaussian(const site_reader *r) {
  return read_sized(r, "thickness", thf_site_gaussian);
}

static int read_sphere(const site_reader *r) { return read_sized(r, "radius", thf_site_sphere); }

static int read_patch(const site_reader *r) { return read_sized(r, "radius", thf_site_patch); }

static int read_line(const site_reader *r) {
  const node *from, *to;
  double start[3], end[3], thickness = 0;
  TRY(node_need(r->n, "from", &from));
  TRY(node_need(r->n, "to", &to));
  TRY(read_point(r->s, from, start));
  TRY(read_point(r->s, to, end));
  if (!is_one_dimensional(r->s) || node_find(r->n, "thickness"))
    TRY(key_positive(r->n, "thickness", &thickness));
  for (int i = 0; i < 3; i++) r->centre[i] = (start[i] + end[i]) / 2;
  return library_status(
      r->n->at, thf_site_line(r->s->name, start, end, thickness, r->handle, why(r->c->memory)));
}

static int read_weights(const site_reader *r) {
  int is_data;
  table *t;
  double *x, *weight, moment = 0, total = 0;
  TRY(node_one_of(r->n, "file data", &is_data));
  TRY(table_from_node(node_find(r->n, is_data ? "data" : "file"), r->c->memory, &t));
  TRY(table_column(t, &POSITION_COLUMN, 0, &x));
  TRY(table_column(t, &WEIGHT, 1, &weight));
  for (int row = 0; row < table_rows(t); row++) {
    moment += x[row] * fabs(weight[row]);
    total += fabs(weight[row]);
  }
  r->centre[0] = moment / total;
  return library_status(table_place(t, -1), thf_site_table(r->s->name, table_rows(t), x, weight,
                                                           r->handle, why(r->c->memory)));
}

static int read_named_region(const site_reader *r, const char *key) {
  const char *name;
  TRY(key_text(r->n, key, &name));
  return library_status(r->n->at, thf_site_region(r->s->name, name, r->handle, why(r->c->memory)));
}

static int read_region(const site_reader *r) { return read_named_region(r, "name"); }

static int read_field(const site_reader *r) {
  const node *name;
  case_field weight;
  const case_subdomain *s = r->s;
  thf_error *error = why(r->c->memory);
  TRY(node_need(r->n, "name", &name));
  TRY(read_mesh_field(r->c, s, name, UNIT_ANY, &weight));
  return field_status(&weight,
                      weight.on_cells
                          ? thf_site_cell_field(s->name, s->mesh, weight.on_cells, r->handle, error)
                          : thf_site_field(s->name, thf_mesh_node_count(s->mesh), weight.on_nodes,
                                           r->handle, error));
}

static const char SHAPES[] = "thin point gaussian sphere patch line table region field";

static const struct {
  const char *keys;
  int (*read)(const site_reader *r);
} shapes[] = {
    {"at angle", read_thin},
    {"at angle", read_thin},
    {"at angle thickness", read_gaussian},
    {"at angle radius", read_sphere},
    {"at radius", read_patch},
    {"from to thickness", read_line},
    {"file data", read_weights},
    {"name", read_region},
    {"name", read_field},
};

static site_reader start_site(case_file *c, const node *n, int subdomain, case_site *site) {
  *site = (case_site){.subdomain = subdomain, .point = {NAN, NAN, NAN}};
  return (site_reader){c, n, &c->subdomains[subdomain], site->point, pool_site(c->memory)};
}

static int finish_site(const site_reader *r, int status, case_site *site) {
  site->handle = *r->handle;
  return status;
}

int read_shape(case_file *c, const node *n, int subdomain, case_site *site) {
  int type;
  TRY(key_choice(n, "type", SHAPES, &type));
  TRY(node_check_keys_of(n, "type", shapes[type].keys));
  site_reader r = start_site(c, n, subdomain, site);
  return finish_site(&r, shapes[type].read(&r), site);
}

static int read_port_site(case_file *c, const node *n, case_site *site) {
  const char *port;
  int subdomain, ignored;
  TRY(node_one_of(n, "port in", &ignored));
  TRY(key_text(n, "port", &port));
  TRY(case_find_port(c, port, node_find(n, "port")->at, &subdomain));
  site_reader r = start_site(c, n, subdomain, site);
  return finish_site(&r, library_status(n->at, thf_site_port(port, r.handle, why(c->memory))),
                     site);
}

static int read_undirected(case_file *c, const node *n, int subdomain, case_site *site) {
  enum { AT, ANGLE, REGION, PORT, SHAPE };
  int form;
  const char *name;
  const node *radius = node_find(n, "radius");
  TRY(node_one_of(n, "at angle region port shape", &form));
  if (radius && form > ANGLE)
    return BAD_INPUT(radius->at, "'radius' goes only with 'at' or 'angle'");
  if (form == PORT) return read_port_site(c, n, site);
  if (subdomain < 0 || node_find(n, "in")) {
    TRY(key_text(n, "in", &name));
    TRY(case_find_subdomain(c, name, node_find(n, "in")->at, &subdomain));
  }
  if (form == SHAPE) return read_shape(c, node_find(n, "shape"), subdomain, site);
  site_reader r = start_site(c, n, subdomain, site);
  if (form == REGION) return finish_site(&r, read_named_region(&r, "region"), site);
  return finish_site(&r, radius ? read_sphere(&r) : read_thin(&r), site);
}

int read_location(case_file *c, const node *n, int subdomain, case_site *site) {
  TRY(read_undirected(c, n, subdomain, site));
  const node *direction = node_find(n, "direction");
  if (!direction) return 0;
  double d[3];
  if (direction->kind == NODE_LIST) TRY(read_vector(&c->subdomains[site->subdomain], direction, d));
  else TRY(read_point(&c->subdomains[site->subdomain], direction, d));
  return library_status(direction->at,
                        thf_site_set_direction(site->handle, d[0], d[1], d[2], why(c->memory)));
}

int read_opening(case_file *c, const node *n, int subdomain, case_site *site) {
  site_reader r = start_site(c, n, subdomain, site);
  if (n->kind == NODE_MAP) {
    TRY(node_check_keys(n, is_one_dimensional(r.s) ? "at angle" : "at radius"));
    return finish_site(&r, node_find(n, "radius") ? read_patch(&r) : read_thin(&r), site);
  }
  TRY((r.s->type == SUBDOMAIN_RING ? read_angle : read_point)(r.s, n, r.centre));
  return finish_site(&r, make_point(&r), site);
}
