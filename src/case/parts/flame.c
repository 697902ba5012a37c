/* Flames, probes and sources. */
#include "case/parts/nonlinear.h"
#include "case/parts/parts.h"
#include "common/words.h"

#include <string.h>

static int read_reference(case_file *c, case_flame *flame) {
  const node *n = flame->source, *reference;
  int by_pressure;
  TRY(node_need(n, "reference", &reference));
  TRY(node_check_keys_of(reference, LOCATION_KEYS, "quantity"));
  TRY(read_location(c, reference, flame->shape.subdomain, &flame->reference));
  TRY(node_one_of(n, "mean_speed mean_pressure", &by_pressure));
  const char *mean = by_pressure ? "mean_pressure" : "mean_speed";
  const node *quantity = node_find(reference, "quantity");
  int stated = flame->quantity = by_pressure ? THF_PRESSURE : THF_VELOCITY;
  TRY(node_choice(quantity, "pressure velocity", &stated));
  if (quantity && stated != flame->quantity)
    return BAD_INPUT(quantity->at, "a %s reference needs '%s', not '%s'", quantity->text,
                     by_pressure ? "mean_speed" : "mean_pressure", mean);
  return key_number(n, mean, &flame->mean);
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
  }
  return case_response(c, ftf, flame->name, THF_FIT_STABLE, &flame->ftf);
}

int read_flame(case_file *c, const node *n) {
  case_flame flame = {.source = n};
  const node *shape;
  const char *in;
  int subdomain;
  TRY(node_check_keys(n, "name in shape reference power mean_speed mean_pressure ftf saturation"));
  TRY(key_text(n, "name", &flame.name));
  TRY(key_text(n, "in", &in));
  TRY(case_find_subdomain(c, in, node_find(n, "in")->at, &subdomain));
  TRY(node_need(n, "shape", &shape));
  TRY(read_shape(c, shape, subdomain, &flame.shape));
  TRY(read_reference(c, &flame));
  TRY(key_number(n, "power", &flame.power));
  TRY(read_ftf(c, &flame));
  if (!flame.ftf || node_find(n, "saturation")) TRY(nonlinear_add_flame(c, &flame));
  else
    TRY(case_status_within(n, thf_add_pbf_flame(c->network, flame.name, flame.shape.handle,
                                                flame.reference.handle, flame.quantity, flame.ftf,
                                                flame.power, flame.mean, why(c->memory))));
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
