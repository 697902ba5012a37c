#include "cli/case.h"

#include "cli/output.h"
#include "cli/progress.h"
#include "common/words.h"

#include <math.h>
#include <string.h>

POOL_HANDLE(case)

static int32_t ask_to_stop(void *context, const char *stage, double fraction) {
  (void)context, (void)stage, (void)fraction;
  return interrupted();
}

int case_relay(const case_file *c, thf_status status) {
  const char *warnings = thf_case_warnings(c->handle);
  relay_warnings(warnings + *c->warned);
  *c->warned = strlen(warnings);
  return relay_status(status);
}

int case_start(pool *memory, case_file *c) {
  thf_case **made = pool_case(memory);
  TRY(relay_status(thf_case_create(ask_to_stop, NULL, made, why())));
  *c = (case_file){.memory = memory, .handle = *made, .warned = POOL_NEW(memory, size_t, 1)};
  return 0;
}

int case_count(const case_file *c, const char *list, int *count) {
  return case_relay(c, thf_case_count(c->handle, list, count, why()));
}

const char *case_text(const case_file *c, const char *list, int index, const char *key) {
  const char *text = NULL;
  (void)thf_case_text(c->handle, list, index, key, &text, NULL);
  return text;
}

double case_number(const case_file *c, const char *list, int index, const char *key) {
  double value = NAN;
  (void)thf_case_numbers(c->handle, list, index, key, 1, &value, NULL, NULL);
  return value;
}

double *case_numbers(const case_file *c, const char *list, int index, const char *key, int *count) {
  *count = 0;
  (void)thf_case_numbers(c->handle, list, index, key, 0, NULL, count, NULL);
  double *values = POOL_NEW(c->memory, double, *count);
  (void)thf_case_numbers(c->handle, list, index, key, *count, values, NULL, NULL);
  return values;
}

place case_place(const case_file *c, const char *list, int index) {
  return (place){c->path, (int)case_number(c, list, index, "line")};
}

int case_measured(const case_file *c, int index, measured *m) {
  const thf_response *fit;
  TRY(case_relay(c, thf_case_response(c->handle, "fits", index, &fit, why())));
  *m = (measured){.label = case_text(c, "fits", index, "name"),
                  .columns = (int32_t)case_number(c, "fits", index, "columns"),
                  .fit = fit};
  m->frequency[0] = case_numbers(c, "fits", index, "first_frequency", &m->rows[0]);
  m->values[0] = case_numbers(c, "fits", index, "first", &m->rows[0]);
  m->frequency[1] = case_numbers(c, "fits", index, "second_frequency", &m->rows[1]);
  m->values[1] = case_numbers(c, "fits", index, "second", &m->rows[1]);
  return 0;
}

static int describe_subdomains(case_file *c) {
  TRY(case_count(c, "subdomains", &c->subdomain_count));
  c->subdomains = POOL_NEW(c->memory, case_subdomain, c->subdomain_count);
  for (int i = 0; i < c->subdomain_count; i++) {
    const char *type = case_text(c, "subdomains", i, "type");
    c->subdomains[i] = (case_subdomain){
        case_text(c, "subdomains", i, "name"), type, case_place(c, "subdomains", i),
        (subdomain_type)word_index_any_case("duct ring arrays mesh saved-frame", type),
        case_number(c, "subdomains", i, "length")};
  }
  return 0;
}

static int describe_links(case_file *c) {
  TRY(case_count(c, "links", &c->link_count));
  c->links = POOL_NEW(c->memory, case_link, c->link_count);
  for (int i = 0; i < c->link_count; i++) {
    case_link *link = &c->links[i];
    link->kind = case_text(c, "links", i, "kind");
    link->count = (int)case_number(c, "links", i, "port_count");
    link->ports = POOL_NEW(c->memory, const char *, link->count);
    link->subdomains = POOL_NEW(c->memory, int, link->count);
    for (int k = 0; k < link->count; k++) {
      link->ports[k] = case_text(
          c, "links", i, link->count == 1 ? "port" : pool_format(c->memory, "ports.%d", k + 1));
      TRY(case_relay(c,
                     thf_case_subdomain(c->handle, link->ports[k], &link->subdomains[k], why())));
    }
  }
  return 0;
}

static int describe_flames(case_file *c) {
  TRY(case_count(c, "flames", &c->flame_count));
  c->flames = POOL_NEW(c->memory, case_flame, c->flame_count);
  for (int i = 0; i < c->flame_count; i++) {
    case_flame *flame = &c->flames[i];
    *flame = (case_flame){.name = case_text(c, "flames", i, "name"),
                          .position = case_number(c, "flames", i, "centre")};
    TRY(case_relay(c, thf_case_subdomain(c->handle, case_text(c, "flames", i, "in"),
                                         &flame->subdomain, why())));
  }
  return 0;
}

static int describe_signals(case_file *c, const char *list, int *count, case_signal **signals) {
  TRY(case_count(c, list, count));
  *signals = POOL_NEW(c->memory, case_signal, *count);
  for (int i = 0; i < *count; i++) (*signals)[i].name = case_text(c, list, i, "name");
  return 0;
}

static int describe(case_file *c) {
  c->path = case_text(c, "case", 0, "path");
  c->title = case_text(c, "case", 0, "title");
  c->at = case_place(c, "case", 0);
  (void)thf_case_numbers(c->handle, "solve", 0, "frequency", 2, c->frequency, NULL, NULL);
  (void)thf_case_numbers(c->handle, "solve", 0, "growth_rate", 2, c->growth_rate, NULL, NULL);
  TRY(describe_subdomains(c));
  TRY(describe_links(c));
  TRY(describe_flames(c));
  TRY(describe_signals(c, "probes", &c->probe_count, &c->probes));
  TRY(describe_signals(c, "sources", &c->source_count, &c->sources));
  return case_count(c, "fits", &c->fit_count);
}

static int apply_settings(const case_file *c, const arguments *args) {
  const char **paths = POOL_NEW(c->memory, const char *, args->given_count), *setting;
  double *values = POOL_NEW(c->memory, double, args->given_count);
  int count = 0;
  for (; (setting = option_text_at(args, "set", count)); count++) {
    const char *equals = strrchr(setting, '=');
    if (!equals || !parse_number(equals + 1, &values[count]))
      return BAD_INPUT(NOWHERE, "--set needs PATH=NUMBER, not '%s'", setting);
    paths[count] = pool_text(c->memory, setting, (size_t)(equals - setting));
  }
  return case_relay(c, thf_case_set(c->handle, count, paths, values, why()));
}

const char *file_name_of(const case_subdomain *s) {
  const char *stop = strchr(s->name, '.');
  if (s->type < SUBDOMAIN_MESH || !stop) return s->name;
  return strncmp(s->name, "sector1.", strlen("sector1.")) ? NULL : stop + 1;
}

static int apply_cache(const case_file *c, const char *folder) {
  const char *file = file_name(c->path);
  for (const case_subdomain *s = c->subdomains; s < c->subdomains + c->subdomain_count; s++) {
    if (s->type != SUBDOMAIN_MESH || !file_name_of(s)) continue;
    const char *name =
        pool_format(c->memory, "%.*s-%s", (int)strcspn(file, "."), file, file_name_of(s));
    TRY(output_folder(folder));
    CALL(NOWHERE, thf_set_frame_cache(c->network, s->name,
                                      output_path(folder, name, ".thframe", c->memory), why()));
  }
  return 0;
}

int case_load(const arguments *args, pool *memory, case_file *c) {
  TRY(case_start(memory, c));
  TRY(case_relay(c, thf_case_load(c->handle, args->operands[0], NULL, why())));
  TRY(apply_settings(c, args));
  TRY(describe(c));
  thf_network **network = pool_network(memory);
  TRY(case_relay(c, thf_case_network(c->handle, network, why())));
  c->network = *network;
  CALL(NOWHERE, thf_set_progress(c->network, progress_report, NULL, why()));
  return option_given(args, "cache") ? apply_cache(c, option_text(args, "cache")) : 0;
}

static place place_of(const case_file *c, const char *message) {
  return (place){c->path, thf_case_line(c->handle, message)};
}

int case_status(const case_file *c, thf_status status) {
  return status ? library_status(place_of(c, thf_error_message(why())), status) : 0;
}

void case_warn(const case_file *c, const char *about, const char *warnings) {
  for (size_t length; *warnings; warnings += length + (warnings[length] == '\n')) {
    length = strcspn(warnings, "\n");
    const char *line = pool_text(c->memory, warnings, length);
    place at = place_of(c, line);
    if (about) at = (place){pool_format(c->memory, "%s:%d: %s", at.file, at.line, about), 0};
    if (length) warn(at, "%s", line);
  }
}

/* The command's network is solved, so that what it prepares also serves the command's next call. */
int case_solve(const case_file *c, const thf_modes **modes) {
  int windows;
  TRY(case_count(c, "solve", &windows));
  thf_modes **found = pool_modes(c->memory);
  TRY(case_status(c, thf_eigensolve(c->network, c->frequency[0], c->frequency[1], c->growth_rate[0],
                                    c->growth_rate[1], found, why())));
  progress_clear();
  case_warn(c, NULL, thf_modes_warnings(*found));
  *modes = *found;
  return 0;
}

int case_check_complete(const case_file *c, const thf_modes *modes) {
  if (thf_modes_complete(modes)) return 0;
  return FAILED(((place){c->path, 0}),
                "the list of modes is incomplete: the window may hold more than were found");
}
