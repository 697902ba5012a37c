#include "cli/output.h"
#include "cli/progress.h"
#include "cli/sample_run.h"
#include "cli/sample_summary.h"

#include <string.h>

typedef struct sampling {
  sample_job job;
  const char *file;
  summary summary;
  bool malformed; /* a cell was not a number */
} sampling;

static int read_sample(void *context, sample *s, bool *found, double *fraction) {
  sampling *run = context;
  int32_t state, line;
  TRY(relay_status(
      thf_samples_next(run->job.plan.samples, s->columns, &state, &line, fraction, why())));
  *found = state != THF_ROW_END;
  s->at = (place){run->file, line};
  run->malformed |= state == THF_ROW_MALFORMED;
  if (*found && state != THF_ROW_READ)
    (void)snprintf(s->cause, sizeof s->cause, "%s", thf_error_message(why()));
  return 0;
}

static void take_sample(void *context, const sample *s, const followed *modes) {
  sampling *run = context;
  summary_add(&run->summary, run->job.modes, s, modes);
}

/* An interrupted run still sums up what it did. */
static int sum_up(sampling *run, const arguments *args) {
  const char *path = option_text(args, "summary");
  if (!run->summary.samples) return 0;
  if (!run->job.csv) summary_print(&run->summary, stdout);
  else if (!option_given(args, "quiet")) summary_print(&run->summary, stderr);
  return path ? output_file(path, summary_write, &run->summary) : 0;
}

static int run_samples(const arguments *args, pool *memory) {
  case_file c;
  sampling run = {.summary = {.memory = memory}};
  for (int k = 0; k < args->operand_count; k++)
    TRY(output_check(option_text(args, "summary"), args->operands[k]));
  TRY(case_load(args, memory, &c));
  run.file = strcmp(args->operands[1], "-") ? args->operands[1] : "<stdin>";
  TRY(plan_open(&run.job.plan, &c, args->operands[1]));
  int status = sample_run(&run.job, args, &c, &(sample_stream){read_sample, take_sample, &run});
  int written = sum_up(&run, args);
  if (run.malformed) return EXIT_BAD_INPUT;
  return status ? status : written;
}

static const option options[] = {
    SAMPLE_RUN_OPTIONS, {"summary", "FILE.csv", "also write the summary to a file", false}, {0}};

const command sample_command = {
    .name = "sample",
    .operands = "CASE SAMPLES.csv",
    .summary = "Follow the modes to each row of parameters",
    .details = "The header of SAMPLES.csv names parameters, such as flame.ftf.tau; 'thermoframe\n"
               "check' lists them. It prints each mode's probability of being unstable. With\n"
               "--csv it prints every mode of every sample, and that summary goes to standard\n"
               "error. A row's status is 0 if the mode was followed, 1 if it was lost, 2 if it\n"
               "entered the window, and 3 if the sample failed.\n",
    .options = options,
    .run = run_samples};
