/* The top level of a case file. */
#include "case/input/names.h"
#include "case/parts/parts.h"
#include "case/sections/sections.h"
#include "common/words.h"

#include <stdio.h>
#include <string.h>

typedef int part_reader(case_file *c, const node *n);

/* The keys of a case. Lists of parts are read in this order. A section is read only when it is
 * asked for, but an unknown key in it is always an error. */
static const struct {
  const char *key;
  part_reader *read_part; /* of each item in its list */
  const char *section_keys;
} top_level[] = {
    {"format", NULL, NULL},
    {"title", NULL, NULL},
    {"gas", NULL, NULL},
    {"sectors", NULL, NULL},
    {"mistuning", NULL, NULL},
    {"subdomains", read_subdomain, NULL},
    {"connections", read_connection, NULL},
    {"two_ports", read_two_port, NULL},
    {"boundaries", read_boundary, NULL},
    {"flow", NULL, NULL},
    {"flames", read_flame, NULL},
    {"probes", read_probe, NULL},
    {"sources", read_source, NULL},
    {"solve", NULL, NULL},
    {"simulate", NULL, "duration step every start forcing confine focus"},
    {"response", NULL, "frequency points frequencies"},
    {"scattering", NULL, "frequency points frequencies ports"},
    {"limit_cycle", NULL, "amplitudes"},
};
enum { TOP_LEVEL_COUNT = sizeof top_level / sizeof top_level[0] };

static const char *top_level_keys(pool *memory) {
  const char *keys = top_level[0].key;
  for (int i = 1; i < TOP_LEVEL_COUNT; i++)
    keys = pool_format(memory, "%s %s", keys, top_level[i].key);
  return keys;
}

static int check_sections(const node *root) {
  for (int i = 0; i < TOP_LEVEL_COUNT; i++)
    if (top_level[i].section_keys)
      TRY(node_check_keys(node_find(root, top_level[i].key), top_level[i].section_keys));
  return 0;
}

static int read_format(const node *root) {
  double format;
  TRY(key_number(root, "format", &format));
  if (format == 1) return 0;
  return BAD_INPUT(node_find(root, "format")->at, "this version reads 'format: 1', not %g", format);
}

static int read_each(case_file *c, const char *key, part_reader *read) {
  const node *list = node_find(c->root, key);
  int count;
  TRY(node_list(list, &count));
  for (int i = 0; i < count; i++) {
    TRY(check_cancelled(c->memory));
    if (list->items[i]->kind != NODE_MAP)
      return BAD_INPUT(list->items[i]->at, "each of '%s' must be a map of keys and values", key);
    TRY(read(c, list->items[i]));
  }
  return 0;
}

static int read_network(case_file *c) {
  const node *subdomains;
  TRY(read_gas(node_find(c->root, "gas"), &c->gas));
  TRY(node_need(c->root, "subdomains", &subdomains));
  for (int i = 0; i < TOP_LEVEL_COUNT; i++) {
    if (!strcmp(top_level[i].key, "flow")) TRY(read_flow(c));
    if (!top_level[i].read_part) continue;
    TRY(read_each(c, top_level[i].key, top_level[i].read_part));
    if (!c->subdomain_count) return BAD_INPUT(subdomains->at, "'subdomains' is empty");
  }
  TRY(read_sectors(c));
  return check_flow(c);
}

static int read_treatments(case_file *c, const node *n) {
  const char *treatments = "energy_criterion decoupling artificial_damping svd_projection";
  TRY(node_check_keys(n, treatments));
  for (int i = 0; n && i < n->count; i++) {
    bool enabled;
    TRY(node_boolean(n->items[i], &enabled));
    CALL(n->items[i]->at, thf_set_treatment(c->network, word_index(treatments, n->keys[i]->text),
                                            enabled, why(c->memory)));
  }
  return 0;
}

static int read_formulation(case_file *c, const node *solve) {
  const node *treatments = node_find(solve, "treatments");
  int formulation = THF_ORTHOGONAL;
  bool list_spurious = false;
  TRY(node_choice(node_find(solve, "formulation"), "orthogonal published galerkin", &formulation));
  TRY(node_boolean(node_find(solve, "list_spurious"), &list_spurious));
  CALL(solve->at, thf_set_formulation(c->network, formulation, why(c->memory)));
  if (list_spurious)
    CALL(solve->at, thf_set_list_spurious(c->network, list_spurious, why(c->memory)));
  if (treatments && formulation != THF_PUBLISHED)
    warn(treatments->at, "'treatments' has no effect without 'formulation: published'");
  return read_treatments(c, treatments);
}

static int read_solve(case_file *c, const node *solve) {
  const node *frequency, *tolerance = node_find(solve, "tolerance");
  double value = 0;
  TRY(node_check_keys(solve,
                      "frequency growth_rate tolerance formulation treatments list_spurious"));
  TRY(node_need(solve, "frequency", &frequency));
  TRY(node_range(frequency, c->frequency));
  if (c->frequency[0] < 0) return BAD_INPUT(frequency->at, "'frequency' must not be negative");
  TRY(node_range(node_find(solve, "growth_rate"), c->growth_rate));
  TRY(node_positive(tolerance, &value));
  if (tolerance) CALL(tolerance->at, thf_set_tolerance(c->network, value, why(c->memory)));
  return read_formulation(c, solve);
}

int case_check_parameter(const case_file *c, const char *path, place at) {
  double value;
  if (thf_get_parameter(c->network, path, &value, NULL) == THF_OK) return 0;
  if (c->sectors && name_in_sector(path) != path &&
      thf_get_parameter(c->network, name_in_sector(path), &value, NULL) == THF_OK)
    return BAD_INPUT(at,
                     "unknown parameter '%s': the sectors are 1 to %d, and shared parts in none",
                     path, c->sectors);
  suggestion hint = {.word = name_in_sector(path)};
  char known[THF_PATH_SIZE];
  for (int i = 0, count = thf_parameter_count(c->network); i < count; i++)
    if (thf_parameter_path(c->network, i, known, sizeof known, NULL) == THF_OK)
      suggestion_offer(&hint, known);
  if (*hint.best) return BAD_INPUT(at, "unknown parameter '%s'%s", path, suggestion_text(&hint));
  return BAD_INPUT(at, "unknown parameter '%s'; 'thermoframe check' lists those of a case", path);
}

void case_refresh_geometry(case_file *c) {
  char path[THF_PATH_SIZE];
  for (int i = 0; i < c->subdomain_count; i++) {
    case_subdomain *s = &c->subdomains[i];
    const char *size = s->type == SUBDOMAIN_RING ? "circumference" : "length";
    (void)snprintf(path, sizeof path, "%s.%s", s->name, size);
    if (is_one_dimensional(s)) (void)thf_get_parameter(c->network, path, &s->length, NULL);
  }
  for (int i = 0; i < c->flame_count; i++) {
    (void)snprintf(path, sizeof path, "%s.shape.at", c->flames[i].name);
    if (thf_get_parameter(c->network, path, c->flames[i].shape.point, NULL) == THF_OK)
      turn_centre(c, &c->flames[i].shape);
  }
}

int case_load(case_file *c, const char *path, const char *text) {
  pool *memory = c->memory;
  c->gas = (gas){.gamma = 1.4, .gas_constant = 287.05};
  c->subdomain_names = names_new(memory);
  c->used_ports = names_new(memory);
  c->fit_keys = names_new(memory);
  c->sections = POOL_NEW(memory, sections, 1);
  path = pool_format(memory, "%s", path);
  TRY(text ? node_parse(path, text, "the case", memory, &c->root)
           : node_load(path, nowhere(memory), "the case", memory, &c->root));
  c->path = c->root->at.file;
  c->title = file_name(c->path);
  TRY(node_map(c->root));
  if (node_find(c->root, "format")) TRY(read_format(c->root));
  TRY(node_check_keys(c->root, top_level_keys(memory)));
  TRY(read_format(c->root));
  TRY(check_sections(c->root));
  TRY(node_text(node_find(c->root, "title"), &c->title));
  thf_network **network = pool_network(memory);
  CALL(nowhere(memory), thf_network_create(network, why(c->memory)));
  c->network = *network;
  CALL(nowhere(memory), thf_set_progress(c->network, memory->session->progress,
                                         memory->session->context, why(c->memory)));
  TRY(read_network(c));
  if (node_find(c->root, "solve")) TRY(read_solve(c, node_find(c->root, "solve")));
  return 0;
}
