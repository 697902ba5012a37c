/* The mean flow, and the keys of other parts that belong to it. */
#include "case/parts/parts.h"

#include <string.h>

int need_flow(const case_file *c, const node *map, const char *key) {
  const node *given = node_find(map, key);
  if (!given || node_find(c->root, "flow")) return 0;
  return BAD_INPUT(given->at, "'%s' needs a mean flow, and the case has no 'flow'", key);
}

int flow_end(const case_file *c, const char *port) {
  const node *flow = node_find(c->root, "flow");
  const node *inlet = node_find(flow, "inlet"), *outlet = node_find(flow, "outlet");
  if (inlet && !strcmp(inlet->text, port)) return 1;
  for (int k = 0; outlet && outlet->kind == NODE_LIST && k < outlet->count; k++)
    if (!strcmp(outlet->items[k]->text, port)) return -1;
  return outlet && (!strcmp(outlet->text, port) || node_find(outlet, port)) ? -1 : 0;
}

static int read_end(const case_file *c, const node *n, const char **port, int *subdomain) {
  TRY(node_text(n, port));
  return case_find_port(c, *port, n->at, subdomain);
}

/* One port, or a map from each of several to its share. */
static int set_flow(case_file *c, const node *flow, int32_t given, double value) {
  const node *inlet, *outlet;
  const char *first;
  int subdomain, unused;
  TRY(node_need(flow, "inlet", &inlet));
  TRY(node_need(flow, "outlet", &outlet));
  TRY(read_end(c, inlet, &first, &subdomain));
  if (outlet->kind == NODE_LIST)
    return BAD_INPUT(outlet->at, "several outlets need their shares: write {PORT: share, ...}");
  bool several = outlet->kind == NODE_MAP;
  int count = several ? outlet->count : 1;
  const char **ports = POOL_NEW(c->memory, const char *, count);
  double *shares = several ? POOL_NEW(c->memory, double, count) : NULL;
  for (int k = 0; k < count; k++) {
    TRY(read_end(c, several ? outlet->keys[k] : outlet, ports + k, &unused));
    if (several) TRY(node_positive(outlet->items[k], shares + k));
  }
  const case_subdomain *s = c->subdomains + subdomain;
  if (s->lacks_gas) return need_gas(&(case_subdomain){.name = s->name, .source = s->source});
  return case_status_within(flow, thf_set_flow(c->network, first, count, ports, shares, given,
                                               value, s->gas.gas_constant, why(c->memory)));
}

static int read_entropy(case_file *c, const case_subdomain *s, const node *common) {
  static const char *const keys[] = {"gain", "spread"};
  const node *own = node_find(s->source, "entropy"), *n = own ? own : common;
  TRY(node_check_keys(n, "gain spread"));
  for (int k = 0; k < 2; k++) {
    const char *path = pool_format(c->memory, "%s.entropy.%s", s->name, keys[k]);
    const node *given = node_find(n, keys[k]);
    double value;
    if (thf_get_parameter(c->network, path, &value, NULL))
      return own ? BAD_INPUT(own->at, "no flow passes '%s', so it has no entropy waves", s->name)
                 : 0;
    TRY(node_number(given, &value));
    if (given) CALL(given->at, thf_set_parameter(c->network, path, value, why(c->memory)));
  }
  return 0;
}

int read_flow(case_file *c) {
  const node *flow = node_find(c->root, "flow");
  int by_mach;
  double value;
  if (!flow) return 0;
  TRY(node_check_keys(flow, "inlet outlet mass_flow mach entropy"));
  TRY(node_one_of(flow, "mass_flow mach", &by_mach));
  TRY(key_positive(flow, by_mach ? "mach" : "mass_flow", &value));
  TRY(set_flow(c, flow, by_mach ? THF_FLOW_MACH : THF_FLOW_MASS_FLOW, value));
  for (int i = 0; i < c->subdomain_count; i++)
    TRY(read_entropy(c, c->subdomains + i, node_find(flow, "entropy")));
  for (const case_link *link = c->links; link < c->links + c->link_count; link++) {
    const node *loss = node_find(link->source, "loss");
    TRY(node_number(loss, &value));
    if (loss) CALL(loss->at, thf_set_loss(c->network, link->ports[0]->text, value, why(c->memory)));
  }
  return 0;
}

/* A frame whose gas varies in space, or that was made elsewhere, keeps its own. */
static bool keeps_gas(const case_subdomain *s) {
  return s->type == SUBDOMAIN_ARRAYS || s->type == SUBDOMAIN_SAVED ||
         node_find(s->source, "regions") || node_find(s->source, "gas_field");
}

static bool holds_inlet(const case_file *c, const case_subdomain *s) {
  const char *inlet = node_find(node_find(c->root, "flow"), "inlet")->text;
  const char *name = name_in_sector(s->name);
  return !strncmp(inlet, name, strlen(name)) && inlet[strlen(name)] == '.';
}

int check_flow(case_file *c) {
  if (!node_find(c->root, "flow")) return 0;
  for (const case_subdomain *s = c->subdomains; s < c->subdomains + c->subdomain_count; s++) {
    double state[THF_FLOW_VALUES];
    TRY(case_status(c, thf_mean_flow(c->network, s->name, 1, state, why(c->memory))));
    bool tabulated = s->gas_source && s->gas_source != node_find(s->source, "gas");
    if (s->gas_source && !keeps_gas(s) && state[THF_FLOW_ORDER] > 0 &&
        (tabulated || !holds_inlet(c, s)))
      return BAD_INPUT(s->gas_source->at, "the flow sets the gas of '%s': leave out %s", s->name,
                       tabulated ? "its table's temperature or sound speed" : "its 'gas'");
    if (s->lacks_gas && !tabulated && !keeps_gas(s) && state[THF_FLOW_ORDER] == 0)
      return BAD_INPUT(s->source->at, "no flow passes '%s', so it needs a 'gas'", s->name);
  }
  return 0;
}
