#include "case/plan.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* A * stands for any text, and letter case does not count. */
static bool matches(const char *pattern, const char *text) {
  const char *after_star = NULL, *resume = NULL;
  while (*text) {
    if (*pattern == '*') {
      after_star = ++pattern;
      resume = text;
    } else if (tolower((unsigned char)*pattern) == tolower((unsigned char)*text)) {
      pattern++;
      text++;
    } else if (after_star) {
      pattern = after_star;
      text = ++resume;
    } else return false;
  }
  return !pattern[strspn(pattern, "*")];
}

static bool value_of(const case_file *c, const char *path, double *value) {
  return thf_get_parameter(c->network, path, value, NULL) == THF_OK;
}

static void add(sample_plan *plan, const char *path, double factor, double power) {
  *POOL_APPEND(plan->memory, planned, plan->parameters, plan->count) = (planned){
      pool_format(plan->memory, "%s", path), plan->columns, factor, power, nowhere(plan->memory)};
}

/* A mistuned parameter goes to the column's value from its own in each sector. */
static void add_path(sample_plan *plan, const case_file *c, const char *path) {
  char own[THF_PATH_SIZE];
  double first = 0, value = 0;
  bool mistuned = false;
  for (int pass = 0; pass <= mistuned; pass++)
    for (int k = 1; k <= c->sectors; k++) {
      (void)snprintf(own, sizeof own, "sector%d.%s", k, path);
      if (pass) add(plan, own, 1, 1);
      else if (!value_of(c, own, k == 1 ? &first : &value)) break;
      else mistuned |= k > 1 && value != first;
    }
  if (!mistuned) add(plan, path, 1, 1);
}

/* The list of a machine's parameters has their plain paths. */
static void add_matching(sample_plan *plan, const case_file *c, const char *name) {
  char path[THF_PATH_SIZE];
  for (int i = 0, count = thf_parameter_count(c->network); i < count; i++) {
    if (thf_parameter_path(c->network, i, path, sizeof path, NULL) != THF_OK) continue;
    bool plain = matches(name, path);
    if (plain) add_path(plan, c, path);
    for (int k = 1; !plain && k <= c->sectors; k++) {
      char own[THF_PATH_SIZE + sizeof "sector2147483647."];
      (void)snprintf(own, sizeof own, "sector%d.%s", k, path);
      if (matches(name, own) && value_of(c, own, &(double){0})) add(plan, own, 1, 1);
    }
  }
}

static bool has_temperature(const case_file *c, const case_subdomain *s) {
  const node *own = node_find(s->source, "gas");
  return node_find(own ? own : node_find(c->root, "gas"), "temperature") != NULL;
}

/* At constant pressure, c goes as the root of the temperature, and density as its inverse. */
static void add_temperature(sample_plan *plan, const case_file *c, const case_subdomain *s) {
  const char *speed_path = pool_format(plan->memory, "%s.gas.sound_speed", s->name);
  const char *density_path = pool_format(plan->memory, "%s.gas.density", s->name);
  double speed = 0, density = 0;
  if (!value_of(c, speed_path, &speed) || !value_of(c, density_path, &density)) return;
  double temperature = speed * speed / (s->gas.gamma * s->gas.gas_constant);
  add(plan, speed_path, speed / sqrt(temperature), 0.5);
  add(plan, density_path, density * temperature, -1);
}

static void add_temperatures(sample_plan *plan, const case_file *c, const char *name) {
  for (const case_subdomain *s = c->subdomains; s < c->subdomains + c->subdomain_count; s++)
    if (has_temperature(c, s) &&
        (matches(name, pool_format(plan->memory, "%s.gas.temperature", s->name)) ||
         matches(name, pool_format(plan->memory, "%s.gas.temperature", name_in_sector(s->name)))))
      add_temperature(plan, c, s);
}

/* The flow's `entropy` is that of each duct which has none of its own. */
static void add_entropies(sample_plan *plan, const case_file *c, const char *name) {
  if (!matches(name, "flow.entropy.gain") && !matches(name, "flow.entropy.spread")) return;
  const case_file *one = c->sector ? c->sector : c;
  for (const case_subdomain *s = one->subdomains; s < one->subdomains + one->subdomain_count; s++)
    if (!node_find(s->source, "entropy"))
      add_matching(plan, c,
                   pool_format(plan->memory, "%s.entropy.%s", s->name,
                               matches(name, "flow.entropy.gain") ? "gain" : "spread"));
}

int plan_add(sample_plan *plan, const case_file *c, const char *name, place at) {
  int first = plan->count;
  double value = 0;
  if (value_of(c, name, &value)) add_path(plan, c, name);
  else add_matching(plan, c, name);
  bool ambiguous = plan->count > first + 1 && !strchr(name, '*') &&
                   strcmp(name_in_sector(plan->parameters[first].path),
                          name_in_sector(plan->parameters[plan->count - 1].path)) != 0;
  if (plan->count == first) add_temperatures(plan, c, name);
  if (plan->count == first) add_entropies(plan, c, name);
  if (plan->count == first) return case_check_parameter(c, name, at);
  if (ambiguous)
    return BAD_INPUT(at, "'%s' may be '%s' or '%s'", name, plan->parameters[first].path,
                     plan->parameters[plan->count - 1].path);
  for (int k = first; k < plan->count; k++) plan->parameters[k].at = at;
  *POOL_APPEND(plan->memory, const char *, plan->names, plan->columns) =
      pool_format(plan->memory, "%s", name);
  return 0;
}

thf_status plan_set(const sample_plan *plan, case_file *c, const double *sample) {
  const char **paths = POOL_NEW(plan->memory, const char *, plan->count);
  double *values = POOL_NEW(plan->memory, double, plan->count);
  for (int i = 0; i < plan->count; i++) paths[i] = plan->parameters[i].path;
  plan_values(plan, sample, values);
  TRY(thf_set_parameters(c->network, plan->count, paths, values, why(plan->memory)));
  case_refresh_geometry(c);
  return THF_OK;
}

/* A negative temperature is passed on as it is, to be refused. */
void plan_values(const sample_plan *plan, const double *sample, double *values) {
  for (const planned *p = plan->parameters; p < plan->parameters + plan->count; p++) {
    double x = sample[p->column];
    *values++ = p->power == 1 || x <= 0 ? x : p->factor * pow(x, p->power);
  }
}

void plan_direction(const sample_plan *plan, const double *sample, int column, double *direction) {
  for (const planned *p = plan->parameters; p < plan->parameters + plan->count; p++)
    *direction++ =
        p->column == column ? p->factor * p->power * pow(sample[column], p->power - 1) : 0;
}
