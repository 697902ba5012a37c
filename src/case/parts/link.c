/* Boundaries, connections and two-ports. */
#include "case/input/names.h"
#include "case/parts/parts.h"
#include "common/words.h"

#include <limits.h>
#include <math.h>
#include <string.h>

/* Checks each port, and claims it: a port belongs to one link. */
static int add_link(case_file *c, case_link link) {
  link.subdomains = POOL_NEW(c->memory, int, link.count);
  for (int i = 0; i < link.count; i++) {
    const char *port;
    place at = link.ports[i]->at;
    TRY(node_text(link.ports[i], &port));
    TRY(case_find_port(c, port, at, &link.subdomains[i]));
    int earlier_line = names_find(c->used_ports, port);
    bool own_next =
        i == 1 && node_find(link.source, "sector") && !strcmp(port, link.ports[0]->text);
    if (earlier_line >= 0 && !own_next)
      return BAD_INPUT(at,
                       "the port '%s' is already used on line %d; a junction lists all its ports "
                       "in one connection",
                       port, earlier_line);
    names_set(c->used_ports, port, at.line);
  }
  *POOL_APPEND(c->memory, case_link, c->links, c->link_count) = link;
  return 0;
}

/* The status of the call that made a link. A mesh's ports are first looked up then, so a refusal
 * goes to the line of the port that it names. */
static int link_status(const case_link *link, thf_status status) {
  const char *quote = status ? strstr(library_message(link->source->at), "port '") : NULL;
  for (int i = 0; quote && i < link->count; i++) {
    const node *port = link->ports[i];
    const char *named = quote + strlen("port '");
    size_t length = strlen(port->text);
    if (!strncmp(named, port->text, length) && named[length] == '\'')
      return library_lookup_status(port->at, strchr(port->text, '.') + 1, status);
  }
  return case_status_within(link->source, status);
}

static int read_joined_ports(const node *n, int most, case_link *link) {
  const node *ports;
  TRY(node_need(n, "ports", &ports));
  TRY(node_list(ports, &link->count));
  link->ports = ports->items;
  if (link->count >= 2 && link->count <= most) return 0;
  if (most > 2) return BAD_INPUT(ports->at, "'ports' must list two or more, not %d", link->count);
  return BAD_INPUT(ports->at, "'ports' must list two for this %s, not %d", link->kind, link->count);
}

static int read_series_impedance(case_file *c, const node *n, const case_link *link,
                                 const thf_response **impedance) {
  const node *liner = node_find(n, "liner"), *length = node_find(n, "end_correction");
  if (liner) return read_response_as(c, liner, "liner", "", impedance);
  if (length) return read_response_as(c, length, "end-correction", "", impedance);
  const char *label =
      pool_format(c->memory, "%s to %s", link->ports[0]->text, link->ports[1]->text);
  return case_response(c, node_find(n, "impedance"), label, THF_FIT_PASSIVE_IMPEDANCE, impedance);
}

int read_connection(case_file *c, const node *n) {
  static const char *const kinds[] = {"junction", "liner", "end correction", "impedance"};
  const thf_response *impedance = NULL;
  int series = -1, next = -1;
  TRY(node_check_keys(n, "ports liner end_correction impedance loss sector"));
  TRY(need_sectors(c, n, "sector"));
  TRY(node_choice(node_find(n, "sector"), "next", &next));
  TRY(need_flow(c, n, "loss"));
  if (n->count > 1 + !!node_find(n, "loss") + !next)
    TRY(node_one_of(n, "liner end_correction impedance", &series));
  case_link link = {.source = n, .kind = kinds[series + 1]};
  TRY(read_joined_ports(n, series < 0 ? INT_MAX : 2, &link));
  TRY(add_link(c, link));
  if (series >= 0) TRY(read_series_impedance(c, n, &link, &impedance));
  for (int i = 1; i < link.count; i++)
    TRY(link_status(&link, (i == 1 && !next ? thf_connect_next : thf_connect)(
                               c->network, link.ports[0]->text, link.ports[i]->text, impedance,
                               why(c->memory))));
  return 0;
}

/* A measured end is kept passive, unless it says `passive: false`. */
static int read_valued_end(case_file *c, const node *n, int kind, const thf_response **response) {
  const char *port = node_find(n, "port")->text;
  bool passive = true;
  int form;
  TRY(node_check_keys_of(n, "port type value passive", TABLE_KEYS));
  TRY(node_boolean(node_find(n, "passive"), &passive));
  int32_t constraint = !passive                 ? THF_FIT_STABLE
                       : kind == THF_REFLECTION ? THF_FIT_PASSIVE_REFLECTION
                                                : THF_FIT_PASSIVE_IMPEDANCE;
  TRY(node_one_of(n, "value file data gain real", &form));
  if (form > 0) return read_table_response(c, n, "", port, constraint, response);
  TRY(node_check_keys(n, "port type value passive"));
  return case_response(c, node_find(n, "value"), port, constraint, response);
}

static int read_choked_end(const node *n, bool inlet, int *kind) {
  const node *type = node_find(n, "type"), *mach = node_find(n, "mach");
  if (mach) return BAD_INPUT(mach->at, "the flow gives this end's 'mach': leave it out");
  if (word_index_any_case(inlet ? "choked-inlet" : "choked-outlet", type->text) < 0)
    return BAD_INPUT(type->at, "this port is the flow's %s, so it cannot be a %s",
                     inlet ? "inlet" : "outlet", type->text);
  *kind = THF_CHOKED;
  return node_check_keys(n, "port type");
}

/* The first six types are the library's kinds, and the others are impedances. */
static int read_end(case_file *c, const node *n, int *kind, const thf_response **response) {
  const node *length = node_find(n, "end_correction");
  int end = flow_end(c, node_find(n, "port")->text);
  if (end && word_index_any_case("choked-inlet choked-outlet", node_find(n, "type")->text) >= 0)
    return read_choked_end(n, end > 0, kind);
  if (*kind > THF_REFLECTION) {
    *kind = THF_IMPEDANCE;
    return read_response_as(c, n, node_find(n, "type")->text, "port type", response);
  }
  if (*kind >= THF_IMPEDANCE) return read_valued_end(c, n, *kind, response);
  TRY(node_check_keys_of(n, "port type", *kind == THF_OPEN ? "end_correction" : ""));
  if (!length) return 0;
  *kind = THF_IMPEDANCE;
  return read_response_as(c, length, "end-correction", "", response);
}

int read_boundary(case_file *c, const node *n) {
  const char *types = "rigid open anechoic impedance admittance reflection " IMPEDANCE_RESPONSES;
  case_link link = {.source = n, .count = 1, .ports = POOL_NEW(c->memory, const node *, 1)};
  const thf_response *response = NULL;
  int kind;
  TRY(node_need(n, "port", link.ports));
  TRY(key_choice(n, "type", types, &kind));
  link.kind = node_find(n, "type")->text;
  TRY(add_link(c, link));
  TRY(read_end(c, n, &kind, &response));
  return link_status(
      &link, thf_add_boundary(c->network, link.ports[0]->text, kind, response, why(c->memory)));
}

static int read_entry(case_file *c, const node *n, const char *name, const char *entry,
                      const thf_response **response) {
  const char *label = pool_format(c->memory, "%s.%s", name, entry);
  const node *given = node_find(n, entry);
  if (!given && (node_find(n, "file") || node_find(n, "data")))
    return read_table_response(c, n, entry, label, THF_FIT_TWO_SIDED, response);
  TRY(node_need(n, entry, &given));
  return case_response(c, given, label, THF_FIT_TWO_SIDED, response);
}

/* Programs scale their waves in several ways, which agree only between like ports. */
static void check_wave_scale(const case_file *c, const case_link *link, int first_fit) {
  if (first_fit == c->fit_count || !c->fits[first_fit].quantity) return;
  gas a = c->subdomains[link->subdomains[0]].gas, b = c->subdomains[link->subdomains[1]].gas;
  double first = a.density * a.sound_speed, second = b.density * b.sound_speed;
  if (fabs(first - second) > 0.01 * first)
    warn(link->source->at,
         "the ports' gases differ, and the file's waves were taken as those of p / (rho c)");
}

int read_two_port(case_file *c, const node *n) {
  static const char *const entries[] = {"t11", "t12", "t21", "t22"};
  case_link link = {.source = n, .kind = "two-port"};
  const thf_response *t[4];
  const char *name;
  TRY(node_check_keys(
      n, "name ports t11 t12 t21 t22 file data frequency_unit phase_unit convention tolerance"));
  TRY(key_text(n, "name", &name));
  TRY(read_joined_ports(n, 2, &link));
  TRY(add_link(c, link));
  int first_fit = c->fit_count;
  for (int i = 0; i < 4; i++) TRY(read_entry(c, n, name, entries[i], &t[i]));
  check_wave_scale(c, &c->links[c->link_count - 1], first_fit);
  return link_status(&link,
                     thf_add_two_port(c->network, name, link.ports[0]->text, link.ports[1]->text,
                                      t[0], t[1], t[2], t[3], why(c->memory)));
}
