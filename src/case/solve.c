/* Solving a case, and tracing the core's messages back to a line of it. */
#include "case/parts/parts.h"

#include <stdio.h>
#include <string.h>

/* The part of a case that a message names first. */
typedef struct culprit {
  const char *message, *mention;
  const node *source;
} culprit;

static bool is_name_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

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
static const node *narrowed(const node *map, const char *message) {
  culprit found = {.message = message, .source = map};
  for (int i = 0; map->kind == NODE_MAP && i < map->count; i++)
    if (strlen(map->keys[i]->text) > strlen("name"))
      consider(&found, map->keys[i]->text, false, map->items[i]);
  const node *shape = node_find(map, "shape");
  return !found.mention && shape && strstr(found.message, ": in '") ? shape : found.source;
}

int case_status_within(const node *map, thf_status status) {
  return status ? library_status(narrowed(map, library_message(map->at))->at, status) : 0;
}

/* A flame, probe or port is named along with its subdomain, and is the closer cause. */
static const node *named_part(const case_file *c, const char *message) {
  culprit found = {.message = message};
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

place case_place_of(const case_file *c, const char *message) {
  char plain[MESSAGE_BYTES] = "";
  for (size_t used = 0; c->sector && *message && used + 1 < sizeof plain; used++) {
    plain[used] = *message++;
    if (plain[used] == '\'') message = name_in_sector(message);
  }
  if (c->sector) c = c->sector, message = plain;
  const node *part = named_part(c, message), *solve = node_find(c->root, "solve");
  return narrowed(part ? part : solve ? solve : c->root, message)->at;
}

int case_status(const case_file *c, thf_status status) {
  return status ? library_status(case_place_of(c, library_message(c->root->at)), status) : 0;
}

int case_need_window(const case_file *c) {
  if (node_find(c->root, "solve")) return 0;
  return BAD_INPUT(
      c->root->at,
      "the key 'solve' is missing from the case; add 'solve: {frequency: [low, high]}'");
}

/* They take the place of the last solve's. */
static void note_warnings(const case_file *c, const char *text) {
  session *s = c->memory->session;
  size_t lasting = s->lasting;
  s->warnings[lasting] = '\0';
  for (size_t length; *text; text += length + (text[length] == '\n')) {
    char line[MESSAGE_BYTES];
    length = strcspn(text, "\n");
    (void)snprintf(line, sizeof line, "%.*s", (int)length, text);
    if (length) warn(case_place_of(c, line), "%s", line);
  }
  s->lasting = lasting;
}

int case_solve(const case_file *c, thf_modes **modes) {
  TRY(case_need_window(c));
  session_pause(c->memory->session);
  thf_status status = thf_eigensolve(c->network, c->frequency[0], c->frequency[1],
                                     c->growth_rate[0], c->growth_rate[1], modes, why(c->memory));
  session_resume(c->memory->session);
  note_warnings(c, status ? "" : thf_modes_warnings(*modes));
  return case_status(c, status);
}
