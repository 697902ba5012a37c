#include "cli/time_sweep.h"

enum { DEFAULT_POINTS = 200, MOST_POINTS = 1000000 };

static int read_list(const case_file *c, const node *section, frequency_list *list) {
  const node *given = node_find(section, "frequencies");
  if (node_find(section, "frequency") || node_find(section, "points"))
    return BAD_INPUT(given->at, "'frequencies' replaces 'frequency' and 'points'");
  TRY(node_array(given, c->memory, &list->count, &list->hz));
  if (!list->count) return BAD_INPUT(given->at, "'frequencies' is empty");
  for (int k = 0; k < list->count; k++) TRY(node_positive(given->items[k], &list->hz[k]));
  return 0;
}

/* There is no response at 0 Hz, so a range from there starts one interval later. */
static int read_range(const case_file *c, const node *section, frequency_list *list) {
  const node *given = node_find(section, "frequency");
  double range[2] = {c->frequency[0], c->frequency[1]};
  if (!given) TRY(case_need_window(c));
  TRY(node_range(given, range));
  if (given && range[0] < 0) return BAD_INPUT(given->at, "'frequency' must not be negative");
  list->count = DEFAULT_POINTS;
  TRY(node_integer(node_find(section, "points"), 2, MOST_POINTS, &list->count));
  double low = range[0] > 0 ? range[0] : range[1] / list->count;
  list->hz = POOL_NEW(c->memory, double, list->count);
  for (int k = 0; k < list->count; k++)
    list->hz[k] = low + (range[1] - low) * k / (list->count - 1);
  return 0;
}

int frequency_sweep_read(const arguments *args, const case_file *c, const char *section,
                         frequency_list *list) {
  double amplitude = 0;
  TRY(option_number(args, "amplitude", &amplitude));
  CALL(NOWHERE, thf_set_amplitude(c->network, NULL, amplitude, why()));
  const node *n = node_find(c->root, section);
  return (node_find(n, "frequencies") ? read_list : read_range)(c, n, list);
}
