#include "cli/sample_run.h"

#include <math.h>
#include <stdio.h>

typedef struct parameter_sweep {
  sample_job job;
  double from, to;
  int points;
  bool logarithmic;
} parameter_sweep;

static int read_range(const arguments *args, parameter_sweep *sw) {
  if (!option_given(args, "from") || !option_given(args, "to"))
    return BAD_INPUT(NOWHERE, "a sweep needs --from and --to");
  TRY(option_number(args, "from", &sw->from));
  TRY(option_number(args, "to", &sw->to));
  TRY(option_integer(args, "points", 2, 100000000, &sw->points));
  sw->logarithmic = option_given(args, "log");
  if (sw->logarithmic && !(sw->from * sw->to > 0))
    return BAD_INPUT(NOWHERE, "with --log, --from and --to must have one sign, and not be 0");
  return 0;
}

static int next_point(void *context, sample *s, bool *found, double *fraction) {
  const parameter_sweep *sw = context;
  double t = *fraction = fmin(1, (double)(s->number - 1) / (sw->points - 1));
  *found = s->number <= sw->points;
  if (t == 1) *s->columns = sw->to;
  else if (sw->logarithmic) *s->columns = sw->from * pow(sw->to / sw->from, t);
  else *s->columns = sw->from + t * (sw->to - sw->from);
  return 0;
}

static const char *remark_on(const followed *m) {
  switch (m->status) {
  case THF_LOST: return "  lost";
  case THF_SAMPLE_FAILED: return "  failed";
  case THF_ENTERED: return m->growth_rate > 0 ? "  entered, unstable" : "  entered";
  default: return m->growth_rate > 0 ? "  unstable" : "";
  }
}

static void print_point(void *context, const sample *s, const followed *modes) {
  const parameter_sweep *sw = context;
  if (sw->job.csv) return;
  printf("%s\n", s->number == 1 ? "       Value  Mode  Frequency (Hz)  Growth rate (1/s)" : "");
  for (int k = 0; k < s->count; k++)
    printf("%12.6g  %4d  %14.4f  %17.4f%s%s\n", *s->columns, k + 1, modes[k].frequency,
           modes[k].growth_rate, remark_on(modes + k), modes[k].doubtful ? "  doubtful" : "");
  if (!*s->cause && !sw->job.recount && s->unstable > 0)
    printf("%12.6g  and %d unstable, not followed\n", *s->columns, s->unstable);
}

static int run(const arguments *args, pool *memory) {
  case_file c;
  parameter_sweep sw = {.job = {.by_value = true}, .points = 21};
  TRY(read_range(args, &sw));
  TRY(case_load(args, memory, &c));
  TRY(plan_create(&sw.job.plan, &c, 1, args->operands + 1));
  return sample_run(&sw.job, args, &c, &(sample_stream){next_point, print_point, &sw});
}

static const option options[] = {{"from", "X", "the first value", false},
                                 {"to", "X", "the last value", false},
                                 {"points", "N", "the number of values (21)", false},
                                 {"log", NULL, "space them by a constant ratio", false},
                                 SAMPLE_RUN_OPTIONS,
                                 {0}};

const command sweep_command = {
    .name = "sweep",
    .operands = "CASE PARAMETER",
    .summary = "Follow the modes along one parameter",
    .details = "PARAMETER is a path such as flame.ftf.tau. With a *, as in 'flame*.ftf.tau', all\n"
               "that it matches move together. Modes keep the numbers that 'solve' gives them.\n",
    .options = options,
    .run = run};
