/* Responses that are given by a formula or by coefficients. */
#include "case/parts/parts.h"
#include "common/words.h"

#include <string.h>

enum { LIMIT_ORDER = 1000 };

/* A response that is being read. */
typedef struct response_reader {
  pool *memory;
  const node *n;
  int32_t variant;
  thf_response **handle;
  const case_file *c;
} response_reader;

static int make_constant(const node *n, thf_response **handle) {
  double value[2];
  TRY(node_complex(n, value));
  return library_status(n->at,
                        thf_response_constant(value[0], value[1], handle, n->at.session->error));
}

static int read_constant(const response_reader *r) {
  const node *value;
  TRY(node_need(r->n, "value", &value));
  return make_constant(value, r->handle);
}

static int read_n_tau(const response_reader *r) {
  double n, tau, cutoff = 0;
  TRY(key_number(r->n, "n", &n));
  TRY(key_number(r->n, "tau", &tau));
  TRY(node_number(node_find(r->n, "cutoff"), &cutoff));
  return library_status(r->n->at, thf_response_n_tau(n, tau, cutoff, r->handle, why(r->memory)));
}

/* A list of `count` numbers, or one number for them all. */
static int read_repeated(const response_reader *r, const node *n, int count, double **values) {
  *values = POOL_NEW(r->memory, double, count);
  if (n && n->kind == NODE_LIST) return node_numbers(n, count, *values);
  for (int i = 0; i < count; i++) TRY(node_number(n, *values + i));
  return 0;
}

static int read_delays(const response_reader *r) {
  const node *gains, *delays;
  double *n, *tau, *spread;
  TRY(node_need(r->n, "n", &gains));
  TRY(node_need(r->n, "tau", &delays));
  int count = delays->kind == NODE_LIST ? delays->count : 1;
  TRY(read_repeated(r, gains, count, &n));
  TRY(read_repeated(r, delays, count, &tau));
  TRY(read_repeated(r, node_find(r->n, "spread"), count, &spread));
  return library_status(r->n->at,
                        thf_response_delays(count, n, tau, spread, r->handle, why(r->memory)));
}

static int read_pbf(const response_reader *r) {
  double constant = 0, *terms, *real_terms;
  int count, real_count;
  TRY(node_number(node_find(r->n, "constant"), &constant));
  TRY(node_rows(node_find(r->n, "terms"), 3, r->memory, &count, &terms));
  TRY(node_rows(node_find(r->n, "real_terms"), 2, r->memory, &real_count, &real_terms));
  if (r->n->count == 1) return BAD_INPUT(r->n->at, "a 'pbf' response needs 'terms'");
  return library_status(r->n->at, thf_response_pbf(constant, count, terms, real_count, real_terms,
                                                   r->handle, why(r->memory)));
}

static int read_state_space(const response_reader *r) {
  const node *a, *b, *c;
  int order;
  double *by_rows, d = 0;
  TRY(node_need(r->n, "a", &a));
  TRY(node_need(r->n, "b", &b));
  TRY(node_need(r->n, "c", &c));
  if (a->count > LIMIT_ORDER)
    return BAD_INPUT(a->at, "'a' is over the limit of %d rows", LIMIT_ORDER);
  TRY(node_rows(a, a->count, r->memory, &order, &by_rows));
  double *by_columns = POOL_NEW(r->memory, double, order *order);
  double *input = POOL_NEW(r->memory, double, order), *output = POOL_NEW(r->memory, double, order);
  for (int i = 0; i < order * order; i++) by_columns[i] = by_rows[i % order * order + i / order];
  TRY(node_numbers(b, order, input));
  TRY(node_numbers(c, order, output));
  TRY(node_number(node_find(r->n, "d"), &d));
  return library_status(r->n->at, thf_response_state_space(order, by_columns, input, output, d,
                                                           r->handle, why(r->memory)));
}

static int read_kinematic(const response_reader *r) {
  double radius, rod_radius = 0, flame_speed, flow_speed, convection = 1;
  TRY(key_positive(r->n, "radius", &radius));
  TRY(node_number(node_find(r->n, "rod_radius"), &rod_radius));
  TRY(key_positive(r->n, "flame_speed", &flame_speed));
  TRY(key_positive(r->n, "flow_speed", &flow_speed));
  TRY(node_number(node_find(r->n, "convection"), &convection));
  return library_status(r->n->at,
                        thf_response_kinematic(r->variant, radius, rod_radius, flame_speed,
                                               flow_speed, convection, r->handle, why(r->memory)));
}

/* The case's gas, at the pressure of the first port of the link that is being read. */
static gas gas_at_link(const case_file *c) {
  if (c->link_count == 0) return c->gas;
  gas port = c->subdomains[c->links[c->link_count - 1].subdomains[0]].gas;
  return port.sound_speed > 0 ? ideal_gas(c->gas, 300, gas_pressure(port)) : c->gas;
}

static int read_purge(const response_reader *r, const thf_response *damper) {
  const node *given = node_find(r->n, "gas");
  gas own = given ? gas_at_link(r->c) : (gas){0};
  double speed = 0;
  TRY(read_gas(given, &own));
  TRY(node_number(node_find(r->n, "purge_speed"), &speed));
  return library_status(r->n->at, thf_response_purged(damper, own.sound_speed, own.density,
                                                      own.gamma, speed, r->handle, why(r->memory)));
}

static int read_liner(const response_reader *r) {
  int model = THF_HOWE;
  double radius, spacing, thickness, bias_speed;
  TRY(node_choice(node_find(r->n, "model"), "howe howe-quadratic", &model));
  TRY(key_positive(r->n, "radius", &radius));
  TRY(key_positive(r->n, "spacing", &spacing));
  TRY(key_number(r->n, "thickness", &thickness));
  TRY(key_number(r->n, "bias_speed", &bias_speed));
  thf_response **liner = pool_response(r->memory);
  TRY(library_status(r->n->at, thf_response_liner(model, radius, spacing, thickness, bias_speed,
                                                  liner, why(r->memory))));
  return read_purge(r, *liner);
}

static int read_end_correction(const response_reader *r) {
  double length;
  if (r->n->kind == NODE_MAP) TRY(key_number(r->n, "length", &length));
  else TRY(node_number(r->n, &length));
  return library_status(r->n->at, thf_response_end_correction(length, r->handle, why(r->memory)));
}

static int read_choked(const response_reader *r) {
  double mach;
  TRY(key_number(r->n, "mach", &mach));
  return library_status(r->n->at, thf_response_choked(r->variant, mach, r->handle, why(r->memory)));
}

static int read_radiation(const response_reader *r) {
  double radius = 0;
  TRY(node_positive(node_find(r->n, "radius"), &radius));
  return library_status(r->n->at,
                        thf_response_radiation(r->variant, radius, r->handle, why(r->memory)));
}

static int read_resonator(const response_reader *r) {
  double volume, area, length, resistance = 0;
  TRY(key_positive(r->n, "volume", &volume));
  TRY(key_positive(r->n, "neck_area", &area));
  TRY(key_positive(r->n, "neck_length", &length));
  TRY(node_number(node_find(r->n, "resistance"), &resistance));
  thf_response **resonator = pool_response(r->memory);
  TRY(library_status(r->n->at, thf_response_resonator(volume, area, length, resistance, resonator,
                                                      why(r->memory))));
  return read_purge(r, *resonator);
}

static const char TYPES[] = GENERAL_RESPONSES " " IMPEDANCE_RESPONSES;

static const struct {
  const char *keys;
  int (*read)(const response_reader *r); /* NULL for a table */
  int32_t variant;
} types[] = {
    {"value", read_constant, 0},
    {"n tau cutoff", read_n_tau, 0},
    {"n tau spread", read_delays, 0},
    {TABLE_KEYS, NULL, 0},
    {"constant terms real_terms", read_pbf, 0},
    {"a b c d", read_state_space, 0},
    {"radius flame_speed flow_speed convection", read_kinematic, THF_CONICAL},
    {"radius rod_radius flame_speed flow_speed convection", read_kinematic, THF_V_FLAME},
    {"model radius spacing thickness bias_speed gas", read_liner, 0},
    {"length", read_end_correction, 0},
    {"mach", read_choked, THF_CHOKED_INLET},
    {"mach", read_choked, THF_CHOKED_OUTLET},
    {"radius", read_radiation, THF_UNFLANGED},
    {"radius", read_radiation, THF_FLANGED},
    {"volume neck_area neck_length resistance gas purge_speed", read_resonator, 0},
};

int read_response_as(case_file *c, const node *n, const char *type_name, const char *others,
                     const thf_response **response) {
  int type = word_index_any_case(TYPES, type_name);
  if (n->kind != NODE_SCALAR || types[type].read != read_end_correction)
    TRY(node_check_keys_of(n, others, types[type].keys));
  response_reader r = {c->memory, n, types[type].variant, pool_response(c->memory), c};
  TRY(types[type].read(&r));
  *response = *r.handle;
  return 0;
}

int case_response(case_file *c, const node *n, const char *label, int32_t constraint,
                  const thf_response **response) {
  if (n->kind != NODE_MAP) {
    thf_response **handle = pool_response(c->memory);
    TRY(make_constant(n, handle));
    *response = *handle;
    return 0;
  }
  int type;
  TRY(key_choice(n, "type", TYPES, &type));
  if (types[type].read) return read_response_as(c, n, node_find(n, "type")->text, "type", response);
  TRY(node_check_keys_of(n, "type", TABLE_KEYS));
  return read_table_response(c, n, "", label, constraint, response);
}
