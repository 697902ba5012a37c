#include "cli/case.h"
#include "cli/progress.h"
#include "cli/time_sheet.h"

#include <math.h>
#include <string.h>

POOL_HANDLE(stepper)

#define POOR_FIT 1e-3
enum { STEPS_BETWEEN_CHECKS = 256 };

typedef struct simulation {
  case_file c;
  place at;
  double step, focus;
  int64_t steps;
  int every;
  double *forcing; /* on each source, or NULL */
  int mode, seed;
  double pressure;
  bool at_rest, confined, with_energy;
  thf_stepper *stepper;
  size_t warned; /* the length of the stepper's warnings that has been shown */
  sheet out;
} simulation;

static double setting(const simulation *s, const char *key) {
  return case_number(&s->c, "simulate", 0, key);
}

static int read_settings(simulation *s) {
  int sections;
  TRY(case_count(&s->c, "simulate", &sections));
  s->at = case_place(&s->c, "simulate", 0);
  if (!s->c.probe_count && !s->with_energy)
    return BAD_INPUT(s->at, "a run needs 'probes', or --energy, to show anything");
  s->step = setting(s, "step");
  s->steps = (int64_t)setting(s, "steps");
  s->every = (int)setting(s, "every");
  s->focus = setting(s, "focus");
  s->confined = setting(s, "confine") != 0;
  s->at_rest = !strcmp(case_text(&s->c, "simulate", 0, "start.type"), "rest");
  s->mode = (int)setting(s, "start.mode");
  s->seed = (int)setting(s, "start.seed");
  s->pressure = setting(s, "start.pressure");
  if (setting(s, "forcing_count") > 0)
    s->forcing = POOL_NEW(s->c.memory, double, s->c.source_count);
  return 0;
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
    return BAD_INPUT(s->at, "the window holds no mode to disturb: widen it, or give a 'forcing'");
  if (mode >= count)
    return BAD_INPUT(s->at, "there is no mode %d to start from: the window holds %d", mode + 1,
                     count);
  double error;
  CALL(NOWHERE, thf_stepper_fits(s->stepper, NULL, &error, why()));
  if (s->focus == 0 && error > POOR_FIT) TRY(create_stepper(s, thf_mode_frequency(modes, mode)));
  thf_status status = s->mode ? thf_stepper_start(s->stepper, modes, mode, s->pressure, why())
                              : thf_stepper_disturb(s->stepper, modes, s->seed, s->pressure, why());
  if (status != THF_BAD_INPUT) return library_status(s->at, status);
  return FAILED(s->at,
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
  if (strlen(text) > s->warned) case_warn(&s->c, NULL, text + s->warned);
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
  if (s->forcing) TRY(thf_case_forcing(s->c.handle, time, s->forcing, why()));
  for (int k = 0; s->forcing && k < s->c.source_count; k++)
    TRY(thf_stepper_set_source(s->stepper, k, s->forcing[k], why()));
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
  return library_status(s->at, status);
}

static int run(const arguments *args, pool *memory) {
  simulation s = {.with_energy = option_given(args, "energy"), .out = sheet_start(args, memory)};
  TRY(case_load(args, memory, &s.c));
  TRY(read_settings(&s));
  TRY(create_stepper(&s, s.focus));
  if (!s.at_rest) TRY(start_from_modes(&s));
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
