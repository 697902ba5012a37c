/* The top level of a case file, and the options that change a case. */
#include "case/input/names.h"
#include "case/input/words.h"
#include "case/parts/parts.h"
#include "cli/progress.h"

#include <string.h>

static const char KEYS[] = "format title gas subdomains connections two_ports boundaries flames "
                           "probes sources solve simulate response scattering limit_cycle";

/* The commands of the same names read these sections, but an unknown key is an error for all. */
static int check_sections(const node *root) {
  static const char *const sections[][2] = {
      {"simulate", "duration step every start forcing confine focus"},
      {"response", "frequency points frequencies"},
      {"scattering", "frequency points frequencies ports"},
      {"limit_cycle", "amplitudes"}};
  for (size_t i = 0; i < sizeof sections / sizeof sections[0]; i++)
    TRY(node_check_keys(node_find(root, sections[i][0]), sections[i][1]));
  return 0;
}

static int read_format(const node *root) {
  double format;
  TRY(key_number(root, "format", &format));
  if (format == 1) return 0;
  return BAD_INPUT(node_find(root, "format")->at, "this version reads 'format: 1', not %g", format);
}

static int read_each(case_file *c, const char *key, int (*read)(case_file *, const node *)) {
  const node *list = node_find(c->root, key);
  int count;
  TRY(node_list(list, &count));
  for (int i = 0; i < count; i++) {
    if (interrupted()) return library_status(NOWHERE, THF_CANCELLED);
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
  TRY(read_each(c, "subdomains", read_subdomain));
  if (!c->subdomain_count) return BAD_INPUT(subdomains->at, "'subdomains' is empty");
  TRY(read_each(c, "connections", read_connection));
  TRY(read_each(c, "two_ports", read_two_port));
  TRY(read_each(c, "boundaries", read_boundary));
  TRY(read_each(c, "flames", read_flame));
  TRY(read_each(c, "probes", read_probe));
  return read_each(c, "sources", read_source);
}

static int read_treatments(case_file *c, const node *n) {
  const char *treatments = "energy_criterion decoupling artificial_damping svd_projection";
  TRY(node_check_keys(n, treatments));
  for (int i = 0; n && i < n->count; i++) {
    bool enabled;
    TRY(node_boolean(n->items[i], &enabled));
    CALL(n->items[i]->at,
         thf_set_treatment(c->network, word_index(treatments, n->keys[i]->text), enabled, why()));
  }
  return 0;
}

static int read_formulation(case_file *c, const node *solve) {
  const node *treatments = node_find(solve, "treatments");
  int formulation = THF_ORTHOGONAL;
  bool list_spurious = false;
  TRY(node_choice(node_find(solve, "formulation"), "orthogonal published galerkin", &formulation));
  TRY(node_boolean(node_find(solve, "list_spurious"), &list_spurious));
  CALL(solve->at, thf_set_formulation(c->network, formulation, why()));
  if (list_spurious) CALL(solve->at, thf_set_list_spurious(c->network, list_spurious, why()));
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
  if (tolerance) CALL(tolerance->at, thf_set_tolerance(c->network, value, why()));
  return read_formulation(c, solve);
}

int case_check_parameter(const case_file *c, const char *path, place at) {
  double value;
  if (thf_get_parameter(c->network, path, &value, why()) == THF_OK) return 0;
  suggestion hint = {.word = path};
  char known[THF_PATH_SIZE];
  for (int i = 0, count = thf_parameter_count(c->network); i < count; i++)
    if (thf_parameter_path(c->network, i, known, sizeof known, NULL) == THF_OK)
      suggestion_offer(&hint, known);
  if (*hint.best) return BAD_INPUT(at, "unknown parameter '%s'%s", path, suggestion_text(&hint));
  return BAD_INPUT(at, "unknown parameter '%s'; 'thermoframe check' lists those of a case", path);
}

static int apply_setting(case_file *c, const char *setting) {
  const char *equals = strrchr(setting, '=');
  double value;
  if (!equals || !parse_number(equals + 1, &value))
    return BAD_INPUT(NOWHERE, "--set needs PATH=NUMBER, not '%s'", setting);
  const char *path = pool_text(c->memory, setting, (size_t)(equals - setting));
  TRY(case_check_parameter(c, path, NOWHERE));
  return library_status(NOWHERE, thf_set_parameter(c->network, path, value, why()));
}

/* A setting may have changed a length, or moved a flame. */
static void refresh_geometry(case_file *c) {
  for (int i = 0; i < c->subdomain_count; i++) {
    case_subdomain *s = &c->subdomains[i];
    const char *size = s->type == SUBDOMAIN_RING ? "circumference" : "length";
    if (is_one_dimensional(s))
      (void)thf_get_parameter(c->network, pool_format(c->memory, "%s.%s", s->name, size),
                              &s->length, NULL);
  }
  for (int i = 0; i < c->flame_count; i++)
    (void)thf_get_parameter(c->network, pool_format(c->memory, "%s.shape.at", c->flames[i].name),
                            c->flames[i].shape.point, NULL);
}

static int apply_settings(case_file *c, const arguments *args) {
  const char *setting;
  for (int i = 0; (setting = option_text_at(args, "set", i)); i++) TRY(apply_setting(c, setting));
  if (option_given(args, "set")) refresh_geometry(c);
  return 0;
}

int case_load(const arguments *args, pool *memory, case_file *c) {
  *c = (case_file){.memory = memory,
                   .cache_folder = option_text(args, "cache"),
                   .gas = {.gamma = 1.4, .gas_constant = 287.05},
                   .subdomain_names = names_new(memory),
                   .used_ports = names_new(memory),
                   .fit_keys = names_new(memory)};
  TRY(node_load(args->operands[0], NOWHERE, "the case", memory, &c->root));
  c->path = c->root->at.file;
  c->title = file_name(c->path);
  TRY(node_map(c->root));
  if (node_find(c->root, "format")) TRY(read_format(c->root));
  TRY(node_check_keys(c->root, KEYS));
  TRY(read_format(c->root));
  TRY(check_sections(c->root));
  TRY(node_text(node_find(c->root, "title"), &c->title));
  thf_network **network = pool_network(memory);
  CALL(NOWHERE, thf_network_create(network, why()));
  c->network = *network;
  CALL(NOWHERE, thf_set_progress(c->network, progress_report, NULL, why()));
  TRY(read_network(c));
  if (node_find(c->root, "solve")) TRY(read_solve(c, node_find(c->root, "solve")));
  return apply_settings(c, args);
}
