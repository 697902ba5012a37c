/* A case that describes one sector. Once that is read, the network and the case's lists become
 * those of the whole machine. */
#include "case/input/names.h"
#include "case/parts/parts.h"
#include "case/plan.h"

#include <limits.h>
#include <math.h>
#include <string.h>

int need_sectors(const case_file *c, const node *map, const char *key) {
  const node *given = node_find(map, key);
  if (!given || node_find(c->root, "sectors")) return 0;
  return BAD_INPUT(given->at, "'%s' needs the number of 'sectors', and the case has none", key);
}

/* The name, in sector k, of a part or a port. */
static const char *copy_name(const case_file *c, int k, const char *name) {
  return pool_format(c->memory, "sector%d.%s", k % c->sectors + 1, name);
}

/* Puts a copy of a scalar, with another text, in place of a map's value or a list's item. */
static const node **reword(pool *memory, const node **source, const node *old, const char *text) {
  node *made = POOL_NEW(memory, node, 2);
  const node **items = POOL_NEW(memory, const node *, (*source)->count), **changed = NULL;
  made[0] = **source, made[0].items = items;
  made[1] = *old;
  if (text) made[1].text = text;
  for (int i = made->count - 1; i >= 0; i--)
    if ((items[i] = (*source)->items[i]) == old) changed = items + i;
  if (changed) *changed = made + 1;
  *source = made;
  return changed;
}

static const char *rename_part(const case_file *c, int k, const node **source) {
  const node *name = node_find(*source, "name");
  return name ? (*reword(c->memory, source, name, copy_name(c, k, name->text)))->text : NULL;
}

static int subdomain_in(const case_file *c, int k, int subdomain) {
  const case_subdomain *s = c->sector->subdomains + subdomain;
  return s->shared ? subdomain : names_find(c->subdomain_names, copy_name(c, k, s->name));
}

static void repeat_subdomain(case_file *c, int k, case_subdomain s) {
  if (s.shared && k) return;
  if (!s.shared) s.name = rename_part(c, k, &s.source);
  names_set(c->subdomain_names, s.name, c->subdomain_count);
  *POOL_APPEND(c->memory, case_subdomain, c->subdomains, c->subdomain_count) = s;
}

static bool is_shared_face(const case_file *c, const case_link *link, int i) {
  const case_subdomain *s = c->sector->subdomains + link->subdomains[i];
  return s->shared &&
         !node_find(node_find(s->source, "ports"), strchr(link->ports[i]->text, '.') + 1);
}

static void repeat_link(case_file *c, int k, const case_link *one) {
  case_link link = *one;
  bool single = true;
  link.ports = POOL_NEW(c->memory, const node *, link.count);
  link.subdomains = POOL_NEW(c->memory, int, link.count);
  for (int i = 0; i < link.count; i++) {
    int sector = k + (i == 1 && node_find(link.source, "sector"));
    node *port = POOL_NEW(c->memory, node, 1);
    *port = *one->ports[i];
    if (!is_shared_face(c, one, i)) port->text = copy_name(c, sector, port->text), single = false;
    link.ports[i] = port;
    link.subdomains[i] = subdomain_in(c, sector, one->subdomains[i]);
  }
  if (single && k) return;
  const node *list = node_find(link.source, "ports");
  if (list) ((node *)*reword(c->memory, &link.source, list, NULL))->items = link.ports;
  else reword(c->memory, &link.source, one->ports[0], link.ports[0]->text);
  if (!single) rename_part(c, k, &link.source);
  *POOL_APPEND(c->memory, case_link, c->links, c->link_count) = link;
}

static void repeat_site(const case_file *c, int k, const node **source, case_site *site) {
  const node *in = node_find(*source, "in");
  site->subdomain = subdomain_in(c, k, site->subdomain);
  site->sector = k;
  if (in && c->subdomains) reword(c->memory, source, in, c->subdomains[site->subdomain].name);
  turn_centre(c, site);
}

void turn_centre(const case_file *c, case_site *site) {
  const case_subdomain *s = c->subdomains + site->subdomain;
  if (!site->sector || !(s->shared || s->type >= SUBDOMAIN_MESH)) return;
  double fraction = (double)site->sector / c->sectors, *p = site->point, x = p[0];
  if (s->type == SUBDOMAIN_RING) p[0] = fmod(x + fraction * s->length, s->length);
  else {
    p[0] = cos(2 * M_PI * fraction) * x - sin(2 * M_PI * fraction) * p[1];
    p[1] = sin(2 * M_PI * fraction) * x + cos(2 * M_PI * fraction) * p[1];
  }
}

static void repeat_flame(case_file *c, int k, case_flame flame) {
  flame.name = rename_part(c, k, &flame.source);
  repeat_site(c, k, &flame.source, &flame.shape);
  flame.reference.subdomain = subdomain_in(c, k, flame.reference.subdomain);
  *POOL_APPEND(c->memory, case_flame, c->flames, c->flame_count) = flame;
}

static case_signal signal_in(const case_file *c, int k, case_signal signal) {
  signal.name = rename_part(c, k, &signal.source);
  repeat_site(c, k, &signal.source, &signal.site);
  return signal;
}

/* A pressure behind a shared face is there only once. */
static void repeat_source(case_file *c, int k, const case_signal *one) {
  const node *port = node_find(one->source, "port");
  int subdomain = one->site.subdomain;
  bool single = port && one->quantity == THF_PRESSURE &&
                is_shared_face(c, &(case_link){.ports = &port, .subdomains = &subdomain}, 0);
  if (single && k) return;
  case_signal source = single ? *one : signal_in(c, k, *one);
  *POOL_APPEND(c->memory, case_signal, c->sources, c->source_count) = source;
}

static void repeat_lists(case_file *c) {
  case_file *one = POOL_NEW(c->memory, case_file, 1);
  *one = *c;
  c->sector = one;
  c->subdomain_count = c->link_count = c->flame_count = c->probe_count = c->source_count = 0;
  c->subdomains = NULL, c->links = NULL, c->flames = NULL, c->probes = c->sources = NULL;
  for (int k = 0; k < c->sectors; k++)
    for (int i = 0; i < one->subdomain_count; i++) repeat_subdomain(c, k, one->subdomains[i]);
  for (int k = 0; k < c->sectors; k++) {
    for (int i = 0; i < one->link_count; i++) repeat_link(c, k, one->links + i);
    for (int i = 0; i < one->flame_count; i++) repeat_flame(c, k, one->flames[i]);
    for (int i = 0; i < one->source_count; i++) repeat_source(c, k, one->sources + i);
    for (int i = 0; i < one->probe_count; i++) {
      case_signal probe = signal_in(c, k, one->probes[i]);
      *POOL_APPEND(c->memory, case_signal, c->probes, c->probe_count) = probe;
    }
  }
}

static int plan_mistuning(case_file *c, const node *key, const node *list, sample_plan *plan,
                          double *values) {
  double value;
  if (list->kind != NODE_LIST)
    return BAD_INPUT(list->at, "'%s' needs a list of %d values, one for each sector", key->text,
                     c->sectors);
  if (list->count != c->sectors)
    return BAD_INPUT(list->at, "'%s' needs %d values, one for each sector, not %d", key->text,
                     c->sectors, list->count);
  TRY(node_numbers(list, list->count, values));
  TRY(plan_add(&(sample_plan){.memory = c->memory}, c, key->text, key->at));
  if (name_in_sector(key->text) != key->text ||
      (!thf_get_parameter(c->network, key->text, &value, NULL) &&
       thf_get_parameter(c->network, copy_name(c, 0, key->text), &value, NULL)))
    return BAD_INPUT(key->at, "'%s' cannot be mistuned: it is no parameter that each sector has",
                     key->text);
  for (int k = 0; k < c->sectors; k++) TRY(plan_add(plan, c, copy_name(c, k, key->text), key->at));
  return 0;
}

/* The values are set together, since one may hold only with another. */
static int read_mistuning(case_file *c, const node *map) {
  sample_plan plan = {.memory = c->memory};
  TRY(node_map(map));
  if (!map || !map->count) return 0;
  double *sample = POOL_NEW(c->memory, double, (size_t)map->count *(size_t)c->sectors);
  for (int i = 0; i < map->count; i++)
    TRY(plan_mistuning(c, map->keys[i], map->items[i], &plan, sample + (ptrdiff_t)i * c->sectors));
  thf_status status = plan_set(&plan, c, sample);
  for (int i = 0; status && i < map->count; i++)
    if (strstr(library_message(map->at), map->keys[i]->text))
      return library_status(map->items[i]->at, status);
  return library_status(map->at, status);
}

int read_sectors(case_file *c) {
  const node *count = node_find(c->root, "sectors");
  TRY(need_sectors(c, c->root, "mistuning"));
  TRY(node_integer(count, 1, INT_MAX, &c->sectors));
  if (!count) return 0;
  const char **shared = POOL_NEW(c->memory, const char *, c->subdomain_count);
  int shared_count = 0;
  for (const case_subdomain *s = c->subdomains; s < c->subdomains + c->subdomain_count; s++)
    if (s->shared) shared[shared_count++] = s->name;
  thf_status status =
      thf_repeat_sector(c->network, c->sectors, shared_count, shared, why(c->memory));
  if (status && !strchr(library_message(count->at), '\'')) return library_status(count->at, status);
  TRY(case_status(c, status));
  repeat_lists(c);
  return read_mistuning(c, node_find(c->root, "mistuning"));
}
