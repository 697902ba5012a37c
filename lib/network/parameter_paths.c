/* The list of a network's parameters. A path is its owner's name, a group, and a leaf. */
#include "network/parameters.h"

#include <stdio.h>

typedef struct search {
  const char *path; /* the one sought; or NULL, to seek `index` */
  int index, seen;
  bool found;
  parameter parameter;
  char *found_path;
} search;

static const char *after(const char *text, const char *prefix) {
  size_t length = strlen(prefix);
  return text && strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

static void visit(search *s, const char *owner, const char *group, const char *leaf, parameter p) {
  const char *rest = after(after(after(after(s->path, owner), "."), group), leaf);
  bool match = s->path ? rest && !*rest : s->seen == s->index;
  s->seen++;
  if (!match || s->found) return;
  s->found = true;
  s->parameter = p;
  if (s->found_path)
    (void)snprintf(s->found_path, PARAMETER_PATH_SIZE, "%s.%s%s", owner, group, leaf);
}

static void visit_law(search *s, const element *e, int owner, int part, const char *group) {
  const response *r = e->law[part].response;
  for (int slot = 0; slot < r->parameter_count; slot++)
    visit(s, e->name, group, r->parameter_names[slot],
          (parameter){PARAMETER_LAW, owner, part, slot});
}

/* A flame of several parts has the parameters that all its responses share, with one value. */
static bool shared_by_parts(const element *e, int slot) {
  const response *first = e->law[0].response;
  for (int k = 1; k < e->law_count; k++) {
    const response *r = e->law[k].response;
    if (slot >= r->parameter_count || r->parameter[slot] != first->parameter[slot] ||
        strcmp(r->parameter_names[slot], first->parameter_names[slot]) != 0)
      return false;
  }
  return true;
}

static void visit_site(search *s, const network *net, int owner, int part) {
  static const char *const point[] = {"at.x", "at.y", "at.z"};
  static const char *const line[] = {"start.x", "start.y", "start.z", "",
                                     "end.x",   "end.y",   "end.z"};
  const element *e = &net->element[owner];
  site_kind kind = e->anchor[part].site.kind;
  int dimension = net->subdomain[e->anchor[part].subdomain].frame->dimension;
  const char *group = part ? "shape." : "reference.";
  parameter p = {PARAMETER_SITE, owner, part, 0};
  if (kind == SITE_REGION || kind == SITE_FIELD || kind == SITE_PORT) return;
  for (p.slot = 0; p.slot < dimension; p.slot++) {
    const char *leaf = kind == SITE_TABLE ? "shift" : dimension == 1 ? "at" : point[p.slot];
    visit(s, e->name, group, kind != SITE_LINE ? leaf : dimension == 1 ? "start" : line[p.slot], p);
  }
  for (p.slot = SLOT_END; kind == SITE_LINE && p.slot < SLOT_END + dimension; p.slot++)
    visit(s, e->name, group, dimension == 1 ? "end" : line[p.slot], p);
  p.slot = SLOT_SIZE;
  if (kind == SITE_GAUSSIAN || (kind == SITE_LINE && dimension > 1))
    visit(s, e->name, group, "thickness", p);
  if (kind == SITE_SPHERE || kind == SITE_PATCH) visit(s, e->name, group, "radius", p);
}

static void visit_flame(search *s, const network *net, int owner) {
  const element *e = &net->element[owner];
  const response *r = e->law[0].response;
  for (int slot = 0; slot < r->parameter_count; slot++)
    if (shared_by_parts(e, slot))
      visit(s, e->name, "ftf.", r->parameter_names[slot],
            (parameter){PARAMETER_LAW, owner, -1, slot});
  visit(s, e->name, "", "power", (parameter){PARAMETER_POWER, owner, 0, 0});
  visit(s, e->name, "", e->quantity == VELOCITY ? "mean_speed" : "mean_pressure",
        (parameter){PARAMETER_MEAN, owner, 0, 0});
  visit_site(s, net, owner, 1);
  visit_site(s, net, owner, 0);
}

static void visit_element(search *s, const network *net, int owner) {
  static const char *const entries[] = {"t11.", "t12.", "t21.", "t22."};
  const element *e = &net->element[owner];
  if (e->law_count == 0) return;
  if (e->kind == ELEMENT_FLAME) visit_flame(s, net, owner);
  else if (e->kind == ELEMENT_BOUNDARY) visit_law(s, e, owner, 0, "");
  else if (e->kind == ELEMENT_TWO_PORT)
    for (int k = 0; k < COUNT_OF(entries); k++) visit_law(s, e, owner, k, entries[k]);
  else if (e->law[0].response->narrow_side)
    visit(s, e->name, "", "end_correction", (parameter){PARAMETER_LAW, owner, 0, 0});
  else visit_law(s, e, owner, 0, "liner.");
}

static void visit_all(search *s, const network *net) {
  for (int i = 0; i < net->subdomain_count && !s->found; i++) {
    const subdomain *sub = &net->subdomain[i];
    int count = sub->frame->parameter_count + 1;
    if (s->path ? !after(s->path, sub->name) : s->index < s->seen || s->index >= s->seen + count) {
      s->seen += count;
      continue;
    }
    for (int slot = 0; slot < sub->frame->parameter_count; slot++)
      visit(s, sub->name, "", sub->frame->parameter_names[slot],
            (parameter){PARAMETER_FRAME, i, 0, slot});
    visit(s, sub->name, "", "damping", (parameter){PARAMETER_DAMPING, i, 0, 0});
  }
  for (int i = 0; i < net->element_count && !s->found; i++) visit_element(s, net, i);
}

int parameter_find(const network *net, const char *path, parameter *found, fault *f) {
  search s = {.path = path};
  visit_all(&s, net);
  *found = s.parameter;
  return s.found ? 0 : FAIL(f, FAULT_INPUT, "unknown parameter '%s'", path);
}

int parameter_count(const network *net) {
  search s = {.index = -1};
  visit_all(&s, net);
  return s.seen;
}

parameter parameter_at(const network *net, int index, char path[PARAMETER_PATH_SIZE]) {
  search s = {.index = index, .found_path = path};
  visit_all(&s, net);
  return s.parameter;
}
