/* The settings of a run in time. */
#include "case/sections/sections.h"

#include <limits.h>
#include <math.h>

#define MOST_STEPS 1e12
enum { START_DISTURBANCE, START_MODE, START_REST };

static int read_start(simulation *s, const node *n) {
  static const char *const keys[] = {"pressure seed", "mode pressure", ""};
  static const char *const starts[] = {"disturbance", "mode", "rest"};
  int kind = s->forcing.count ? START_REST : START_DISTURBANCE;
  if (n) {
    TRY(node_map(n));
    TRY(key_choice(n, "type", "disturbance mode rest", &kind));
    TRY(node_check_keys_of(n, "type", keys[kind]));
  }
  s->start = starts[kind];
  const node *mode = NULL;
  if (kind == START_MODE) TRY(node_need(n, "mode", &mode));
  TRY(node_integer(mode, 1, INT_MAX, &s->mode));
  TRY(node_integer(node_find(n, "seed"), 0, INT_MAX, &s->seed));
  return node_positive(node_find(n, "pressure"), &s->pressure);
}

int read_simulate(case_file *c) {
  simulation *s = &c->sections->simulate;
  *s = (simulation){.every = 1, .pressure = 1, .confined = true};
  const node *section;
  double duration;
  TRY(node_need(c->root, "simulate", &section));
  TRY(case_need_window(c));
  TRY(key_positive(section, "duration", &duration));
  TRY(key_positive(section, "step", &s->step));
  if (s->step > duration || duration / s->step > MOST_STEPS)
    return BAD_INPUT(section->at, "'duration' must be from 1 to %g times 'step'", MOST_STEPS);
  s->steps = ceil(duration / s->step * (1 - 1e-13));
  TRY(node_integer(node_find(section, "every"), 1, INT_MAX, &s->every));
  const node *focus = node_find(section, "focus");
  TRY(node_positive(focus, &s->focus));
  if (focus && (s->focus < c->frequency[0] || s->focus > c->frequency[1]))
    return BAD_INPUT(focus->at, "'focus' must be within the window's frequencies");
  TRY(node_boolean(node_find(section, "confine"), &s->confined));
  TRY(forcing_read(c, node_find(section, "forcing"), &s->forcing));
  return read_start(s, node_find(section, "start"));
}
