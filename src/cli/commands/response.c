#include "cli/progress.h"
#include "cli/time_sheet.h"
#include "cli/time_sweep.h"

static void print_headings(const case_file *c, sheet *out) {
  sheet_heading(out, "frequency_hz", "");
  for (int j = 0; j < c->source_count; j++)
    for (int i = 0; i < c->probe_count; i++)
      sheet_complex_heading(out,
                            pool_format(c->memory, "%s/%s", c->probes[i].name, c->sources[j].name));
  sheet_end_row(out);
}

static int print_row(const case_file *c, const thf_transfer *transfer, int index, sheet *out) {
  for (int j = 0; j < c->source_count; j++)
    for (int i = 0; i < c->probe_count; i++) {
      double value[2];
      CALL(NOWHERE, thf_transfer_value(transfer, index, i, j, value, why()));
      sheet_complex(out, value);
    }
  sheet_end_row(out);
  return 0;
}

static int run(const arguments *args, pool *memory) {
  case_file c;
  frequency_list list;
  TRY(case_load(args, memory, &c));
  TRY(frequency_sweep_read(args, &c, "response", &list));
  if (!c.source_count || !c.probe_count)
    return BAD_INPUT(c.at, "a forced response needs 'sources' and 'probes'");
  thf_transfer **transfer = pool_transfer(memory);
  TRY(case_status(&c, thf_forced_response(c.network, list.count, list.hz, transfer, why())));
  progress_clear();
  case_warn(&c, NULL, thf_transfer_warnings(*transfer));
  sheet out = sheet_start(args, memory);
  print_headings(&c, &out);
  for (int k = 0; k < list.count; k++) {
    sheet_number(&out, list.hz[k]);
    TRY(print_row(&c, *transfer, k, &out));
  }
  return 0;
}

const command response_command = {
    .name = "response",
    .operands = "CASE",
    .summary = "Give the forced response from each source to each probe",
    .details = "The frequencies are those of the case's `response` section, or 200 across its\n"
               "`solve` window. Each value is the probe's reading for a unit of the source.\n",
    .options = (const option[]){AMPLITUDE_OPTION, {0}},
    .run = run};
