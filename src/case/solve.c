/* Solving a case, and tracing the library's refusals back to a line of it. */
#include "case/parts/parts.h"
#include "cli/progress.h"

#include <ctype.h>
#include <string.h>

/* The part of a case that a message names first. */
typedef struct culprit {
  const char *message, *mention;
  const node *source;
} culprit;

static bool is_name_letter(char c) { return isalnum((unsigned char)c) || c == '_'; }

/* A name counts between quotes, and a key as a whole word. */
static void consider(culprit *found, const char *name, bool quoted, const node *source) {
  size_t length = strlen(name);
  for (const char *at = strstr(found->message, name); at && length; at = strstr(at + 1, name)) {
    char before = *(at > found->message ? at - 1 : " "), after = at[length];
    if (quoted ? before != '\'' || after != '\'' : is_name_letter(before) || is_name_letter(after))
      continue;
    if (!found->mention || at < found->mention) *found = (culprit){found->message, at, source};
    return;
  }
}

/* The value in a map whose key the message speaks of, or else the map. A fault "in" a
 * subdomain that names no key is the shape's. */
static const node *narrowed(const node *map) {
  culprit found = {.message = thf_error_message(why()), .source = map};
  for (int i = 0; map->kind == NODE_MAP && i < map->count; i++)
    if (strlen(map->keys[i]->text) > strlen("name"))
      consider(&found, map->keys[i]->text, false, map->items[i]);
  const node *shape = node_find(map, "shape");
  return !found.mention && shape && strstr(found.message, ": in '") ? shape : found.source;
}

int case_status_within(const node *map, thf_status status) {
  return status ? library_status(narrowed(map)->at, status) : 0;
}

/* A flame, probe or port is named along with its subdomain, and is the closer cause. */
static const node *named_part(const case_file *c) {
  culprit found = {.message = thf_error_message(why())};
  for (int i = 0; i < c->flame_count; i++)
    consider(&found, c->flames[i].name, true, c->flames[i].source);
  for (int i = 0; i < c->probe_count; i++)
    consider(&found, c->probes[i].name, true, c->probes[i].source);
  for (int i = 0; i < c->source_count; i++)
    consider(&found, c->sources[i].name, true, c->sources[i].source);
  for (const case_link *link = c->links; link && link < c->links + c->link_count; link++) {
    const node *name = node_find(link->source, "name");
    if (name) consider(&found, name->text, true, link->source);
    for (int i = 0; i < link->count; i++)
      consider(&found, link->ports[i]->text, true, link->source);
  }
  if (found.source) return found.source;
  for (int i = 0; i < c->subdomain_count; i++)
    consider(&found, c->subdomains[i].name, true, c->subdomains[i].source);
  return found.source;
}

int case_status(const case_file *c, thf_status status) {
  if (status == THF_OK) return 0;
  const node *part = named_part(c), *solve = node_find(c->root, "solve");
  return case_status_within(part ? part : solve ? solve : c->root, status);
}

int case_need_window(const case_file *c) {
  if (node_find(c->root, "solve")) return 0;
  return BAD_INPUT(
      c->root->at,
      "the key 'solve' is missing from the case; add 'solve: {frequency: [low, high]}'");
}

int case_solve(const case_file *c, const thf_modes **modes) {
  TRY(case_need_window(c));
  thf_modes **found = pool_modes(c->memory);
  TRY(case_status(c, thf_eigensolve(c->network, c->frequency[0], c->frequency[1], c->growth_rate[0],
                                    c->growth_rate[1], found, why())));
  progress_clear();
  warn_lines((place){c->path, 0}, thf_modes_warnings(*found));
  *modes = *found;
  return 0;
}

int case_check_complete(const case_file *c, const thf_modes *modes) {
  if (thf_modes_complete(modes)) return 0;
  return FAILED(((place){c->path, 0}),
                "the list of modes is incomplete: the window may hold more than were found");
}
