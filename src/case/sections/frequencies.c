/* The frequencies of a forced response, the ports of a scattering matrix, and the amplitudes of a
 * limit cycle. */
#include "case/sections/sections.h"

enum { DEFAULT_POINTS = 200, MOST_POINTS = 1000000 };

static int read_list(const case_file *c, const node *section, number_list *list) {
  const node *given = node_find(section, "frequencies");
  if (node_find(section, "frequency") || node_find(section, "points"))
    return BAD_INPUT(given->at, "'frequencies' replaces 'frequency' and 'points'");
  TRY(node_array(given, c->memory, &list->count, &list->values));
  if (!list->count) return BAD_INPUT(given->at, "'frequencies' is empty");
  for (int k = 0; k < list->count; k++) TRY(node_positive(given->items[k], &list->values[k]));
  return 0;
}

/* There is no response at 0 Hz, so a range from there starts one interval later. */
static int read_range(const case_file *c, const node *section, number_list *list) {
  const node *given = node_find(section, "frequency");
  double range[2] = {c->frequency[0], c->frequency[1]};
  if (!given) TRY(case_need_window(c));
  TRY(node_range(given, range));
  if (given && range[0] < 0) return BAD_INPUT(given->at, "'frequency' must not be negative");
  list->count = DEFAULT_POINTS;
  TRY(node_integer(node_find(section, "points"), 2, MOST_POINTS, &list->count));
  double low = range[0] > 0 ? range[0] : range[1] / list->count;
  list->values = POOL_NEW(c->memory, double, list->count);
  for (int k = 0; k < list->count; k++)
    list->values[k] = low + (range[1] - low) * k / (list->count - 1);
  return 0;
}

static int read_frequencies(const case_file *c, const char *key, number_list *list) {
  const node *n = node_find(c->root, key);
  return (node_find(n, "frequencies") ? read_list : read_range)(c, n, list);
}

int read_response_section(case_file *c) {
  return read_frequencies(c, "response", &c->sections->response);
}

int read_scattering(case_file *c) {
  return read_frequencies(c, "scattering", &c->sections->scattering);
}

int read_scattering_ports(case_file *c) {
  const node *listed = node_find(node_find(c->root, "scattering"), "ports");
  int count, subdomain;
  TRY(node_list(listed, &count));
  for (int k = 0; k < count; k++) {
    const char *name;
    TRY(node_text(listed->items[k], &name));
    TRY(case_find_port(c, name, listed->items[k]->at, &subdomain));
  }
  c->sections->scattering_ports = listed;
  return 0;
}

int read_limit_cycle(case_file *c) {
  const node *section = node_find(c->root, "limit_cycle"), *list;
  number_list *a = &c->sections->amplitudes;
  if (!section) return 0;
  TRY(node_need(section, "amplitudes", &list));
  TRY(node_array(list, c->memory, &a->count, &a->values));
  for (int k = 0; k < a->count; k++)
    if (k ? a->values[k] <= a->values[k - 1] : a->values[k] < 0)
      return BAD_INPUT(list->items[k]->at, "'amplitudes' must rise from 0 or more");
  return 0;
}
