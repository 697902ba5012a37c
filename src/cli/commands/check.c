#include "cli/case.h"
#include "cli/output.h"

#include <math.h>
#include <string.h>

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

/* The parameter whose path is the first `length` characters of `path`, and then `name`; or NaN. */
static double sibling(const case_file *c, const char *path, size_t length, const char *name) {
  char whole[2 * THF_PATH_SIZE];
  double value;
  snprintf(whole, sizeof whole, "%.*s.%s", (int)length, path, name);
  return thf_get_parameter(c->network, whole, &value, NULL) ? NAN : value;
}

/* If this parameter is a resonator's neck_area: c sqrt(neck_area / (volume neck_length)) / 2 pi. */
static int print_tuning(const case_file *c, int index) {
  char path[THF_PATH_SIZE];
  CALL(NOWHERE, thf_parameter_path(c->network, index, path, sizeof path, why()));
  const char *last = strrchr(path, '.');
  if (!last || strcmp(last, ".neck_area") != 0) return 0;
  size_t own = (size_t)(last - path);
  double wavelength = 2 * M_PI *
                      sqrt(sibling(c, path, own, "volume") * sibling(c, path, own, "neck_length") /
                           sibling(c, path, own, "neck_area"));
  double speed = sibling(c, path, own, "gas.sound_speed");
  if (isnan(speed)) speed = sibling(c, path, strcspn(path, "."), "gas.sound_speed");
  printf("The resonator '%.*s' is tuned to ", (int)own, path);
  if (isnan(speed)) printf("a wavelength of %.6g m in the gas at its port\n", wavelength);
  else printf("%.6g Hz, with a sound speed of %.6g m/s\n", speed / wavelength, speed);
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
  for (int i = 0, count = thf_parameter_count(c.network); !out && i < count; i++)
    TRY(print_tuning(&c, i));
  return 0;
}

const command check_command = {
    .name = "check",
    .operands = "CASE",
    .summary = "Read a case without solving it, and list its parameters",
    .details = "The paths listed are those that --set, sample and sweep take. Without --csv, the\n"
               "frequency that each resonator is tuned to follows them.\n",
    .run = run};
