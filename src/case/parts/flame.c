/* Flames, probes and sources. */
#include "case/parts/nonlinear.h"
#include "case/parts/parts.h"
#include "common/words.h"

#include <math.h>
#include <string.h>

static int read_reference(case_file *c, case_flame *flame) {
  const node *n = flame->source, *reference;
  int by_pressure;
  TRY(node_need(n, "reference", &reference));
  bool local = word_index_any_case("local", reference->text) == 0;
  if (!local) {
    TRY(node_check_keys_of(reference, LOCATION_KEYS, "quantity"));
    TRY(read_location(c, reference, flame->shape.subdomain, &flame->reference));
  }
  if (node_find(c->root, "flow") && !node_find(n, "mean_speed") && !node_find(n, "mean_pressure")) {
    flame->quantity = local ? THF_PRESSURE : THF_VELOCITY;
    return node_choice(node_find(reference, "quantity"), "pressure velocity", &flame->quantity);
  }
  TRY(node_one_of(n, "mean_speed mean_pressure", &by_pressure));
  if (local && !by_pressure)
    return BAD_INPUT(reference->at, "a local reference needs 'mean_pressure', not 'mean_speed'");
  const char *mean = by_pressure ? "mean_pressure" : "mean_speed";
  const node *quantity = node_find(reference, "quantity");
  int stated = flame->quantity = by_pressure ? THF_PRESSURE : THF_VELOCITY;
  TRY(node_choice(quantity, "pressure velocity", &stated));
  if (quantity && stated != flame->quantity)
    return BAD_INPUT(quantity->at, "a %s reference needs '%s', not '%s'", quantity->text,
                     by_pressure ? "mean_speed" : "mean_pressure", mean);
  return (node_find(c->root, "flow") ? key_positive : key_number)(n, mean, &flame->mean);
}

static bool names_field(const node *ftf, const char *key) {
  const node *n = node_find(ftf, key);
  return n && n->kind == NODE_MAP;
}

/* Half as much again as the largest |s| / 2 pi of the window, which the case reads only later. */
static int window_reach(const case_file *c, const node *ftf, double *reach) {
  const node *solve = node_find(c->root, "solve");
  double frequency[2] = {0}, growth[2] = {0};
  TRY(node_range(node_find(solve, "frequency"), frequency));
  TRY(node_range(node_find(solve, "growth_rate"), growth));
  *reach =
      1.5 * hypot(frequency[1], fmax(frequency[1] / 2, fmax(-growth[0], growth[1]) / (2 * M_PI)));
  return *reach > 0 ? 0 : BAD_INPUT(ftf->at, "fields of 'n' and 'tau' need a 'solve' window");
}

/* A number stays in the response, where it is a parameter, and a field goes to the shape. */
static int read_n_tau_fields(case_file *c, const node *ftf, case_flame *flame) {
  static const char *const keys[] = {"n", "tau"};
  const node plain[] = {{.at = ftf->at, .text = "1"}, {.at = ftf->at, .text = "0"}};
  const case_subdomain *s = &c->subdomains[flame->shape.subdomain];
  case_field field[2];
  double number[2] = {1, 0}, cutoff = 0, reach;
  TRY(node_check_keys(ftf, "type n tau cutoff"));
  TRY(node_number(node_find(ftf, "cutoff"), &cutoff));
  TRY(window_reach(c, ftf, &reach));
  for (int k = 0; k < 2; k++) {
    const node *name = &plain[k];
    if (names_field(ftf, keys[k])) {
      TRY(node_check_keys(node_find(ftf, keys[k]), "field"));
      TRY(node_need(node_find(ftf, keys[k]), "field", &name));
    } else TRY(key_number(ftf, keys[k], &number[k]));
    TRY(read_mesh_field(c, s, name, k ? UNIT_TIME : UNIT_NONE, &field[k]));
  }
  bool on_cells = field[0].on_cells && field[1].on_cells;
  TRY(field_status(&field[names_field(ftf, "tau")],
                   thf_site_set_delays(
                       flame->shape.handle, s->mesh, on_cells ? THF_ON_CELLS : THF_ON_NODES,
                       on_cells ? field[0].on_cells : field[0].on_nodes,
                       on_cells ? field[1].on_cells : field[1].on_nodes, reach, why(c->memory))));
  thf_response **made = pool_response(c->memory);
  CALL(ftf->at, thf_response_n_tau(number[0], number[1], cutoff, made, why(c->memory)));
  flame->ftf = *made;
  return 0;
}

/* Leaves flame->ftf NULL for a type that nonlinear_add_flame reads. */
static int read_ftf(case_file *c, case_flame *flame) {
  const node *ftf;
  TRY(node_need(flame->source, "ftf", &ftf));
  if (ftf->kind == NODE_MAP) {
    int type;
    TRY(key_choice(ftf, "type",
                   pool_format(c->memory, "%s %s", GENERAL_RESPONSES, NONLINEAR_FTF_TYPES), &type));
    if (word_index_any_case(GENERAL_RESPONSES, node_find(ftf, "type")->text) < 0) return 0;
    if (word_index_any_case("n-tau", node_find(ftf, "type")->text) == 0 &&
        (names_field(ftf, "n") || names_field(ftf, "tau")))
      return read_n_tau_fields(c, ftf, flame);
  }
  return case_response(c, ftf, flame->name, THF_FIT_STABLE, &flame->ftf);
}

static int add_steady(case_file *c, case_flame *flame) {
  TRY(node_check_keys(flame->source, "name in shape power temperature"));
  thf_response **none = pool_response(c->memory);
  CALL(flame->source->at, thf_response_constant(0, 0, none, why(c->memory)));
  flame->ftf = *none;
  flame->reference = flame->shape;
  return case_status_within(flame->source,
                            thf_add_steady_flame(c->network, flame->name, flame->shape.handle,
                                                 flame->power, why(c->memory)));
}

static int add_unsteady(case_file *c, case_flame *flame) {
  const node *n = flame->source;
  TRY(read_reference(c, flame));
  TRY(read_ftf(c, flame));
  bool nonlinear = !flame->ftf || node_find(n, "saturation");
  if (nonlinear && !flame->reference.handle)
    return BAD_INPUT(node_find(n, "reference")->at, "a local reference needs one linear response");
  if (nonlinear) TRY(nonlinear_add_flame(c, flame));
  else if (!flame->reference.handle)
    TRY(case_status_within(n, thf_add_local_flame(c->network, flame->name, flame->shape.handle,
                                                  flame->ftf, flame->power, flame->mean,
                                                  why(c->memory))));
  else
    TRY(case_status_within(n,
                           thf_add_pbf_flame(c->network, flame->name, flame->shape.handle,
                                             flame->reference.handle, flame->quantity, flame->ftf,
                                             flame->power, flame->mean, why(c->memory))));
  return 0;
}

int read_flame(case_file *c, const node *n) {
  case_flame flame = {.source = n};
  const node *shape;
  const char *in;
  int subdomain;
  TRY(node_check_keys(
      n, "name in shape reference power temperature mean_speed mean_pressure ftf saturation"));
  TRY(key_text(n, "name", &flame.name));
  TRY(key_text(n, "in", &in));
  TRY(case_find_subdomain(c, in, node_find(n, "in")->at, &subdomain));
  TRY(node_need(n, "shape", &shape));
  TRY(read_shape(c, shape, subdomain, &flame.shape));
  const node *temperature = node_find(n, "temperature");
  bool flows = node_find(c->root, "flow");
  double kelvin = 0;
  TRY(need_flow(c, n, "temperature"));
  if (flows) TRY(node_one_of(n, "power temperature", &(int){0}));
  TRY(temperature ? node_positive(temperature, &kelvin) : key_number(n, "power", &flame.power));
  TRY((flows && !node_find(n, "ftf") && !node_find(n, "reference") ? add_steady
                                                                   : add_unsteady)(c, &flame));
  if (temperature)
    CALL(temperature->at,
         thf_set_flame_temperature(c->network, flame.name, kelvin, why(c->memory)));
  *POOL_APPEND(c->memory, case_flame, c->flames, c->flame_count) = flame;
  return 0;
}

static int read_signal(case_file *c, const node *n, const char *quantities, case_signal *signal) {
  *signal = (case_signal){.source = n};
  TRY(node_check_keys_of(n, "name quantity", LOCATION_KEYS));
  TRY(key_text(n, "name", &signal->name));
  TRY(node_choice(node_find(n, "quantity"), quantities, &signal->quantity));
  return read_location(c, n, -1, &signal->site);
}

int read_probe(case_file *c, const node *n) {
  case_signal probe;
  TRY(read_signal(c, n, "pressure velocity", &probe));
  CALL(n->at,
       thf_add_probe(c->network, probe.name, probe.site.handle, probe.quantity, why(c->memory)));
  *POOL_APPEND(c->memory, case_signal, c->probes, c->probe_count) = probe;
  return 0;
}

int read_source(case_file *c, const node *n) {
  static const int32_t quantities[] = {THF_VOLUME_FLUX, THF_HEAT_RELEASE, THF_PRESSURE};
  case_signal source;
  TRY(read_signal(c, n, "volume-flux heat-release pressure", &source));
  source.quantity = quantities[source.quantity];
  CALL(n->at, thf_add_source(c->network, source.name, source.site.handle, source.quantity,
                             why(c->memory)));
  *POOL_APPEND(c->memory, case_signal, c->sources, c->source_count) = source;
  return 0;
}
