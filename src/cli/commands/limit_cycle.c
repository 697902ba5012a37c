#include "cli/case.h"
#include "cli/time_sheet.h"

#include <math.h>

POOL_HANDLE(branch)

typedef struct search {
  case_file c;
  int amplitude_count;
  double *amplitudes;
  bool every_point, lost;
  int rows;
  double family[2]; /* the amplitude and frequency of the last neutral family */
  sheet out;
} search;

static int read_amplitudes(search *s) {
  int sections;
  TRY(case_count(&s->c, "limit_cycle", &sections));
  double *listed = case_numbers(&s->c, "limit_cycle", 0, "amplitudes", &s->amplitude_count);
  s->amplitudes = s->amplitude_count ? listed : NULL;
  return 0;
}

/* The flames, and then the probes. NULL after the last. */
static const char *value_name(const case_file *c, int index) {
  if (index < c->flame_count) return c->flames[index].name;
  index -= c->flame_count;
  return index < c->probe_count ? c->probes[index].name : NULL;
}

static void print_headings(search *s) {
  const char *fixed[] = {"mode", "amplitude", "frequency_hz", "growth_rate_per_s", "cycle"};
  for (size_t k = 0; k < sizeof fixed / sizeof *fixed; k++) sheet_heading(&s->out, fixed[k], "");
  for (int k = 0; value_name(&s->c, k); k++)
    sheet_heading(&s->out, value_name(&s->c, k), k < s->c.flame_count ? "_amplitude" : "");
  sheet_end_row(&s->out);
}

static int print_point(search *s, int mode, const thf_branch *branch, int point) {
  static const char *const cycles[] = {"", "stable", "unstable"};
  int cycle = thf_branch_cycle(branch, point);
  sheet_number(&s->out, mode + 1);
  sheet_number(&s->out, thf_branch_amplitude(branch, point));
  sheet_number(&s->out, thf_branch_frequency(branch, point));
  sheet_number(&s->out, cycle ? 0 : thf_branch_growth_rate(branch, point));
  sheet_text(&s->out, thf_branch_family(branch, point) > 0 ? "neutral" : cycles[cycle]);
  for (int k = 0; value_name(&s->c, k); k++) {
    double value[2];
    CALL(NOWHERE, (k < s->c.flame_count ? thf_branch_flame : thf_branch_probe)(
                      branch, point, value_name(&s->c, k), value, why()));
    sheet_number(&s->out, hypot(value[0], value[1]));
  }
  sheet_end_row(&s->out);
  s->rows++;
  return 0;
}

/* The members of a multiple mode lead to the same neutral family, which is listed once. */
static bool repeats_family(search *s, const thf_branch *branch, int point) {
  if (thf_branch_family(branch, point) <= 0) return false;
  double amplitude = thf_branch_amplitude(branch, point);
  double frequency = thf_branch_frequency(branch, point);
  bool same = fabs(amplitude - s->family[0]) <= 1e-3 * amplitude &&
              fabs(frequency - s->family[1]) <= 1e-5 * frequency;
  s->family[0] = amplitude;
  s->family[1] = frequency;
  return same;
}

static int follow_mode(search *s, const thf_modes *modes, int mode) {
  thf_branch **branch = pool_branch(s->c.memory);
  TRY(case_status(&s->c,
                  thf_limit_cycles(modes, mode, s->amplitude_count, s->amplitudes, branch, why())));
  const char *label = pool_format(s->c.memory, "mode %d", mode + 1);
  case_warn(&s->c, label, thf_branch_warnings(*branch));
  s->lost = s->lost || !thf_branch_complete(*branch);
  if (!s->out.columns) print_headings(s);
  for (int k = 0; k < thf_branch_count(*branch); k++)
    if (s->every_point || (thf_branch_cycle(*branch, k) && !repeats_family(s, *branch, k)))
      TRY(print_point(s, mode, *branch, k));
  return 0;
}

static int run(const arguments *args, pool *memory) {
  search s = {.every_point = option_given(args, "branch"), .out = sheet_start(args, memory)};
  const thf_modes *modes;
  TRY(case_load(args, memory, &s.c));
  TRY(read_amplitudes(&s));
  TRY(case_solve(&s.c, &modes));
  int count = thf_modes_count(modes), only = 0;
  if (!count) return FAILED(((place){s.c.path, 0}), "the window holds no mode to follow");
  TRY(option_integer(args, "mode", 1, count, &only));
  for (int mode = 0; mode < count; mode++)
    if (!only || mode + 1 == only) TRY(follow_mode(&s, modes, mode));
  if (!s.rows && s.out.for_people) puts("No limit cycle was found.");
  if (s.lost) return FAILED(((place){s.c.path, 0}), "a mode was lost, so cycles may be missing");
  return case_check_complete(&s.c, modes);
}

const command limit_cycle_command = {
    .name = "limit-cycle",
    .operands = "CASE",
    .summary = "Follow the modes as their amplitude rises, and find the limit cycles",
    .details = "A flame's amplitude is |v'| / mean at its reference, and `amplitude` is the\n"
               "largest among the nonlinear flames. Each flame's own and each probe's follow.\n",
    .options =
        (const option[]){{"branch", NULL, "list every amplitude, not only the cycles", false},
                         {"mode", "N", "follow only this mode of `solve`, from 1", false},
                         {0}},
    .run = run};
