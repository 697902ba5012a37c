#include "case/tables/rows.h"
#include "case/tables/units.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/sample_run.h"
#include "cli/sample_summary.h"

#include <math.h>
#include <strings.h>

typedef struct sampling {
  sample_job job;
  rows *reader;
  int first; /* the columns before it only label the rows */
  const unit **units;
  summary summary;
  bool malformed; /* a cell was not a number */
} sampling;

/* As in a table that pandas or R wrote with its index. */
static bool labels_rows(const char *name) {
  return !*name || !strcasecmp(name, "sample") || !strcasecmp(name, "index") ||
         !strcasecmp(name, "id");
}

static int read_header(sampling *run, const case_file *c) {
  const rows *r = run->reader;
  place at = rows_header_place(r);
  if (!rows_have_header(r))
    return BAD_INPUT(at, "the samples need a header that names parameters, as in 'flame.ftf.tau'");
  run->units = POOL_NEW(c->memory, const unit *, rows_columns(r));
  run->first = rows_columns(r) > 1 && labels_rows(rows_name(r, 0));
  for (int column = run->first; column < rows_columns(r); column++) {
    TRY(plan_add(&run->job.plan, c, rows_name(r, column), at));
    run->units[column] = unit_find(rows_unit(r, column), UNIT_ANY);
    if (!run->units[column])
      return BAD_INPUT(at, "unknown unit '%s' in '%s'", rows_unit(r, column),
                       rows_heading(r, column));
  }
  return 0;
}

static int read_sample(void *context, sample *s, bool *found, double *fraction) {
  sampling *run = context;
  TRY(rows_next(run->reader, found));
  s->at = rows_place(run->reader);
  *fraction = rows_fraction(run->reader);
  for (int column = 0; *found && !*s->cause && column < run->job.plan.columns; column++) {
    double value = NAN;
    const char *fault = rows_try_number(run->reader, run->first + column, &value);
    s->columns[column] = unit_to_si(run->units[run->first + column], value);
    run->malformed |= fault != NULL;
    if (fault) (void)snprintf(s->cause, sizeof s->cause, "%s", fault);
    else if (isnan(value))
      (void)snprintf(s->cause, sizeof s->cause, "it has no '%s'", run->job.plan.names[column]);
  }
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
  TRY(rows_open(args->operands[1], NOWHERE, memory, &run.reader));
  TRY(read_header(&run, &c));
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
