#include "cli/design/brief.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/verdict.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The leading mode of a fresh solve, or NaN if there is none. */
typedef struct outcome {
  double frequency, growth_rate;
} outcome;

static outcome outcome_of(const thf_modes *modes) {
  int leading = leading_mode(modes);
  return (outcome){thf_mode_frequency(modes, leading), thf_mode_growth_rate(modes, leading)};
}

/* Solves at an operating point, with the case's own design if `design` is NULL. */
static int solve_point(brief *b, const double *design, int point, outcome *found) {
  study *s = &b->study;
  case_file c = *s->c;
  int first = design ? 0 : s->variables;
  const double *row = study_row(s, design ? design : b->given, point);
  const thf_modes *modes;
  *found = (outcome){NAN, NAN};
  TRY(case_relay(
      &c, thf_case_set(c.handle, s->plan.columns - first, b->names + first, row + first, why())));
  thf_network **network = pool_network(c.memory);
  TRY(case_relay(&c, thf_case_network(c.handle, network, why())));
  c.network = *network;
  TRY(case_solve(&c, &modes));
  *found = outcome_of(modes);
  return design ? case_check_complete(&c, modes) : 0;
}

/* The arrangement is chosen first, and again after the continuous variables have moved. */
static int search(brief *b) {
  study *s = &b->study;
  bool arranges = b->arrangement.traits, all_tried = true;
  double *design = POOL_NEW(s->c->memory, double, s->variables);
  for (int v = 0; v < s->continuous; v++) {
    const parameter_range *r = b->ranges + v;
    design[v] = isnan(b->given[v]) ? range_value(r, 0.5) : fmax(r->low, fmin(b->given[v], r->high));
  }
  if (arranges) all_tried = search_arrangements(s, &b->arrangement, design, b->starts);
  if (s->continuous && (!arranges || isfinite(s->lowest))) {
    TRY(search_bounds(s, b->ranges, arranges ? s->best : design, b->starts));
    if (arranges) (void)search_arrangements(s, &b->arrangement, s->best, b->starts);
  }
  progress_clear();
  if (isinf(s->lowest) && interrupted()) return FAILED(NOWHERE, "interrupted");
  if (isinf(s->lowest)) return FAILED(NOWHERE, "no solve succeeds in this region: %s", s->cause);
  if (!all_tried) warn(NOWHERE, "the arrangements are too many to try all: a better one may exist");
  return 0;
}

/* The design that is confirmed is the one that is printed. */
static void round_design(brief *b) {
  for (int v = 0; v < b->study.continuous; v++) {
    double value = strtod(pool_format(b->study.c->memory, "%.9g", b->study.best[v]), NULL);
    b->study.best[v] = fmax(b->ranges[v].low, fmin(value, b->ranges[v].high));
  }
}

/* The window can also be emptied of unstable modes by pushing them out of its frequencies. */
static void warn_of_escapes(study *s) {
  outcome fastest = {0};
  for (int point = 0; point < s->points && !interrupted(); point++) {
    plan_values(&s->plan, study_row(s, s->best, point), s->values);
    if (thf_tracker_follow(s->tracker, s->values, NULL)) continue;
    for (int m = 0; m < thf_tracker_count(s->tracker); m++) {
      outcome o = {thf_tracker_frequency(s->tracker, m), thf_tracker_growth_rate(s->tracker, m)};
      if (o.growth_rate > fastest.growth_rate && !is_judged(s->c, o.frequency, o.growth_rate))
        fastest = o;
    }
  }
  if (fastest.growth_rate > 0)
    warn(NOWHERE,
         "a mode has left the window but still grows, at %.6g Hz and %.4g 1/s: widen the window",
         fastest.frequency, fastest.growth_rate);
}

static void print_points(FILE *stream, int count, const outcome *before, const outcome *after) {
  (void)fprintf(stream, "Point  %14s  %14s  %14s  %14s\n", "Before (Hz)", "Before (1/s)",
                "After (Hz)", "After (1/s)");
  for (int k = 0; k < count; k++)
    (void)fprintf(stream, "%5d  %14.4f  %14.4f  %14.4f  %14.4f\n", k + 1, before[k].frequency,
                  before[k].growth_rate, after[k].frequency, after[k].growth_rate);
  (void)fputc('\n', stream);
}

static void print_settings(FILE *stream, const brief *b) {
  const study *s = &b->study;
  const arrangement *a = &b->arrangement;
  for (int v = 0; v < s->continuous; v++) {
    const parameter_range *r = b->ranges + v;
    if (fmin(s->best[v] - r->low, r->high - s->best[v]) <= 1e-8 * (r->high - r->low))
      (void)fprintf(stream, "%s is at a bound\n", r->name);
  }
  if (a->traits) (void)fputs("Burners in order, A of the first kind: ", stream);
  for (int k = 0; k < a->burners; k++)
    (void)fputc(s->best[s->continuous + k] == a->kinds->low ? 'A' : 'B', stream);
  if (a->traits) (void)fputc('\n', stream);
  for (int v = 0; v < s->variables; v++) {
    const char *quote = strpbrk(b->names[v], " *?[]()<>|&;$#\"\\") ? "'" : "";
    (void)fprintf(stream, "--set %s%s=%.15g%s%c", quote, b->names[v], s->best[v], quote,
                  v + 1 < s->variables ? ' ' : '\n');
  }
}

static void print_rows(const brief *b, double worst) {
  csv out = {.stream = stdout};
  puts("parameter,value");
  for (int v = 0; v <= b->study.variables; v++) {
    csv_text(&out, v < b->study.variables ? b->names[v] : "worst_growth_rate_per_s");
    csv_number(&out, v < b->study.variables ? b->study.best[v] : worst);
    csv_end_row(&out);
  }
}

static int conclude(const arguments *args, brief *b, const outcome *before) {
  study *s = &b->study;
  FILE *stream = option_given(args, "csv") ? stderr : stdout;
  outcome *after = POOL_NEW(s->c->memory, outcome, s->points);
  double worst = NAN, was = NAN;
  int status = 0;
  round_design(b);
  warn_of_escapes(s);
  for (int k = 0; k < s->points && !interrupted(); k++) {
    if (solve_point(b, s->best, k, after + k)) status = EXIT_FAILED;
    worst = fmax(worst, after[k].growth_rate);
    was = fmax(was, before[k].growth_rate);
  }
  if (interrupted()) {
    worst = s->lowest;
    (void)fprintf(stream, "Interrupted. The best so far, not confirmed, has %.4f 1/s:\n", worst);
  } else {
    print_points(stream, s->points, before, after);
    (void)fprintf(stream, "The worst growth rate goes from %.4f to %.4f 1/s: %s\n", was, worst,
                  status         ? "not confirmed"
                  : worst > 0    ? "still unstable"
                  : worst == 0   ? "neutral"
                  : isnan(worst) ? "the window is empty"
                                 : "stable");
  }
  print_settings(stream, b);
  if (stream == stderr) print_rows(b, worst);
  return interrupted() ? EXIT_FAILED : status;
}

static int run(const arguments *args, pool *memory) {
  case_file c;
  brief *b = POOL_NEW(memory, brief, 1);
  const thf_modes *modes;
  TRY(case_load(args, memory, &c));
  TRY(brief_read(args, &c, b));
  TRY(case_solve(&c, &modes));
  TRY(study_start(&b->study, b->names, modes));
  outcome *before = POOL_NEW(memory, outcome, b->study.points);
  *before = outcome_of(modes);
  for (int k = 0; b->study.conditions && k < b->study.points; k++)
    TRY(solve_point(b, NULL, k, before + k));
  TRY(search(b));
  return conclude(args, b, before);
}

static const option options[] = {
    {"vary", "PATH=LOW:HIGH", "a parameter that may change; may be repeated", true},
    {"over", "POINTS.csv", "the operating points, as a file of samples", false},
    {"arrange", "PATH=A:B", "a parameter of two kinds of burner; may be repeated", true},
    {"count", "N", "how many burners are of kind B (any)", false},
    {"starts", "N", "the number of local searches (8)", false},
    {"seed", "N", "where they start (1)", false},
    {0}};

const command optimize_command = {
    .name = "optimize",
    .operands = "CASE",
    .summary = "Find the design with the lowest worst growth rate",
    .details = "It minimises the largest growth rate in the window over all operating points,\n"
               "confirms the result by a fresh solve at each, and prints the --set words that\n"
               "give it. Ctrl-C prints the best design so far.\n",
    .options = options,
    .run = run};
