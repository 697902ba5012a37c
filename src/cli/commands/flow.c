#include "cli/mean_flow.h"
#include "cli/time_sheet.h"

static int run(const arguments *args, pool *memory) {
  static const char *const headings[] = {"pressure_pa",   "temperature_k", "density_kg_per_m3",
                                         "speed_m_per_s", "mach",          "power_w"};
  case_file c;
  flow_row *rows;
  int count;
  TRY(case_load(args, memory, &c));
  if (!case_has_flow(&c)) return BAD_INPUT(c.at, "the case has no 'flow'");
  TRY(mean_flow_rows(&c, &count, &rows));
  sheet out = sheet_start(args, memory);
  sheet_heading(&out, "subdomain", "");
  for (int k = 0; k <= THF_FLOW_POWER; k++) sheet_heading(&out, headings[k], "");
  sheet_end_row(&out);
  for (const flow_row *row = rows; row < rows + count; row++) {
    sheet_text(&out, row->subdomain->name);
    for (int k = 0; k <= THF_FLOW_POWER; k++) sheet_number(&out, row->state[k]);
    sheet_end_row(&out);
  }
  return 0;
}

const command flow_command = {
    .name = "flow",
    .operands = "CASE",
    .summary = "Give the mean flow, from the inlet to the outlet",
    .details = "There is a row for each subdomain that the flow passes, with the static state at\n"
               "its far end, behind any flame. A cavity's gas is at rest.\n",
    .run = run};
