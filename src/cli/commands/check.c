#include "cli/case.h"
#include "cli/output.h"

static int print_parameter(const case_file *c, int index, csv *out) {
  char path[THF_PATH_SIZE];
  double value;
  CALL(NOWHERE, thf_parameter_path(c->network, index, path, sizeof path, why()));
  CALL(NOWHERE, thf_get_parameter(c->network, path, &value, why()));
  if (!out) {
    printf("  %-40s %.10g\n", path, value);
    return 0;
  }
  csv_text(out, path);
  csv_number(out, value);
  csv_end_row(out);
  return 0;
}

static int run(const arguments *args, pool *memory) {
  case_file c;
  TRY(case_load(args, memory, &c));
  csv table = {.stream = stdout}, *out = option_given(args, "csv") ? &table : NULL;
  if (out) printf("parameter,value\n");
  else
    printf("Subdomains: %d\nConnections and boundaries: %d\nFlames: %d\nParameters:\n",
           c.subdomain_count, c.link_count, c.flame_count);
  for (int i = 0, count = thf_parameter_count(c.network); i < count; i++)
    TRY(print_parameter(&c, i, out));
  return 0;
}

const command check_command = {
    .name = "check",
    .operands = "CASE",
    .summary = "Read a case without solving it, and list its parameters",
    .details = "The paths listed are those that --set, sample and sweep take.\n",
    .run = run};
