#include "cli/progress.h"
#include "cli/time_forcing.h"
#include "cli/time_sheet.h"

#include <limits.h>
#include <math.h>
#include <string.h>

POOL_HANDLE(stepper)

#define MOST_STEPS 1e12
#define POOR_FIT 1e-3
enum { STEPS_BETWEEN_CHECKS = 256 };

typedef enum start_kind { START_DISTURBANCE, START_MODE, START_REST } start_kind;

typedef struct simulation {
  case_file c;
  const node *section;
  double step, focus;
  int64_t steps;
  int every;
  forcing_list forcing;
  start_kind start;
  int mode, seed;
  double pressure;
  bool confined, with_energy;
  thf_stepper *stepper;
  size_t warned; /* the length of the stepper's warnings that has been shown */
  sheet out;
} simulation;

static int read_start(simulation *s, const node *n) {
  static const char *const keys[] = {"pressure seed", "mode pressure", ""};
  int kind = s->forcing.count ? START_REST : START_DISTURBANCE;
  if (n) {
    TRY(node_map(n));
    TRY(key_choice(n, "type", "disturbance mode rest", &kind));
    TRY(node_check_keys_of(n, "type", keys[kind]));
  }
  s->start = (start_kind)kind;
  const node *mode = NULL;
  if (kind == START_MODE) TRY(node_need(n, "mode", &mode));
  TRY(node_integer(mode, 1, INT_MAX, &s->mode));
  TRY(node_integer(node_find(n, "seed"), 0, INT_MAX, &s->seed));
  return node_positive(node_find(n, "pressure"), &s->pressure);
}

static int read_settings(simulation *s) {
  double duration;
  TRY(node_need(s->c.root, "simulate", &s->section));
  TRY(case_need_window(&s->c));
  TRY(key_positive(s->section, "duration", &duration));
  TRY(key_positive(s->section, "step", &s->step));
  if (s->step > duration || duration / s->step > MOST_STEPS)
    return BAD_INPUT(s->section->at, "'duration' must be from 1 to %g times 'step'", MOST_STEPS);
  s->steps = (int64_t)ceil(duration / s->step * (1 - 1e-13));
  TRY(node_integer(node_find(s->section, "every"), 1, INT_MAX, &s->every));
  const node *focus = node_find(s->section, "focus");
  TRY(node_positive(focus, &s->focus));
  if (focus && (s->focus < s->c.frequency[0] || s->focus > s->c.frequency[1]))
    return BAD_INPUT(focus->at, "'focus' must be within the window's frequencies");
  TRY(node_boolean(node_find(s->section, "confine"), &s->confined));
  if (!s->c.probe_count && !s->with_energy)
    return BAD_INPUT(s->section->at, "a run needs 'probes', or --energy, to show anything");
  TRY(forcing_read(&s->c, node_find(s->section, "forcing"), &s->forcing));
  return read_start(s, node_find(s->section, "start"));
}

static int create_stepper(simulation *s, double focus) {
  const case_file *c = &s->c;
  thf_stepper **made = pool_stepper(c->memory);
  if (focus != 0) focus = fmin(fmax(focus, c->frequency[0]), c->frequency[1]);
  TRY(case_status(c, thf_stepper_create(c->network, c->frequency[0], c->frequency[1], focus,
                                        s->step, made, why())));
  s->stepper = *made;
  return library_status(NOWHERE, thf_stepper_confine(*made, s->confined, why()));
}

static int leading_mode(const thf_modes *modes) {
  int leading = 0;
  for (int k = 1; k < thf_modes_count(modes); k++)
    if (thf_mode_growth_rate(modes, k) > thf_mode_growth_rate(modes, leading)) leading = k;
  return leading;
}

/* Poor fits are made again about the mode that will show. */
static int start_from_modes(simulation *s) {
  const thf_modes *modes;
  TRY(case_solve(&s->c, &modes));
  int count = thf_modes_count(modes), mode = s->mode ? s->mode - 1 : leading_mode(modes);
  if (!count)
    return BAD_INPUT(s->section->at,
                     "the window holds no mode to disturb: widen it, or give a 'forcing'");
  if (mode >= count)
    return BAD_INPUT(s->section->at, "there is no mode %d to start from: the window holds %d",
                     mode + 1, count);
  double error;
  CALL(NOWHERE, thf_stepper_fits(s->stepper, NULL, &error, why()));
  if (s->focus == 0 && error > POOR_FIT) TRY(create_stepper(s, thf_mode_frequency(modes, mode)));
  thf_status status = s->mode ? thf_stepper_start(s->stepper, modes, mode, s->pressure, why())
                              : thf_stepper_disturb(s->stepper, modes, s->seed, s->pressure, why());
  if (status != THF_BAD_INPUT) return library_status(s->section->at, status);
  return FAILED(s->section->at,
                "the fits do not hold the mode at %g Hz and %g 1/s: start at rest with a 'forcing'",
                thf_mode_frequency(modes, mode), thf_mode_growth_rate(modes, mode));
}

static int report_fits(const simulation *s) {
  double band[2], error;
  CALL(NOWHERE, thf_stepper_fits(s->stepper, band, &error, why()));
  progress_clear();
  (void)fprintf(stderr, "The model holds from %.4g to %.4g Hz, with fits within %.1g.\n", band[0],
                band[1], error);
  return 0;
}

static void show_new_warnings(simulation *s) {
  const char *text = thf_stepper_warnings(s->stepper);
  if (strlen(text) > s->warned) warn_lines((place){s->c.path, 0}, text + s->warned);
  s->warned = strlen(text);
}

static void print_headings(simulation *s) {
  sheet_heading(&s->out, "time_s", "");
  for (int k = 0; k < s->c.probe_count; k++) sheet_heading(&s->out, s->c.probes[k].name, "");
  if (s->with_energy) sheet_heading(&s->out, "energy_j", "");
  sheet_end_row(&s->out);
}

static void print_row(simulation *s) {
  sheet_number(&s->out, thf_stepper_time(s->stepper));
  for (int k = 0; k < s->c.probe_count; k++)
    sheet_number(&s->out, thf_stepper_probe(s->stepper, k));
  if (s->with_energy) sheet_number(&s->out, thf_stepper_energy(s->stepper));
  sheet_end_row(&s->out);
}

static thf_status advance_to(simulation *s, double time) {
  for (int k = 0; s->forcing.count && k < s->c.source_count; k++)
    TRY(thf_stepper_set_source(s->stepper, k, forcing_value(&s->forcing, k, time), why()));
  return thf_stepper_advance(s->stepper, why());
}

static int stream(simulation *s) {
  show_new_warnings(s);
  print_headings(s);
  print_row(s);
  thf_status status = THF_OK;
  for (int64_t n = 1; n <= s->steps && !status; n++) {
    status = advance_to(s, (double)n * s->step);
    if (!status && n % s->every == 0) print_row(s);
    if (n % STEPS_BETWEEN_CHECKS) continue;
    show_new_warnings(s);
    if (ferror(stdout)) return output_flush();
    if (progress_report(NULL, "time steps", (double)n / (double)s->steps))
      return FAILED(NOWHERE, "interrupted at %g s", thf_stepper_time(s->stepper));
  }
  progress_clear();
  show_new_warnings(s);
  return library_status(s->section->at, status);
}

static int run(const arguments *args, pool *memory) {
  simulation s = {.every = 1,
                  .pressure = 1,
                  .confined = true,
                  .with_energy = option_given(args, "energy"),
                  .out = sheet_start(args, memory)};
  TRY(case_load(args, memory, &s.c));
  TRY(read_settings(&s));
  TRY(create_stepper(&s, s.focus));
  if (s.start != START_REST) TRY(start_from_modes(&s));
  if (!option_given(args, "quiet")) TRY(report_fits(&s));
  return stream(&s);
}

const command simulate_command = {
    .name = "simulate",
    .operands = "CASE",
    .summary = "Step the network in time, and give each probe's signal",
    .details = "The case's `simulate` section gives the duration, the step, and any start or\n"
               "forcing. With neither, the run starts from 1 Pa shared among the modes of the\n"
               "`solve` window.\n",
    .options =
        (const option[]){{"energy", NULL, "add the acoustic energy as a column", false}, {0}},
    .run = run};
