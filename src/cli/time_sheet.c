#include "cli/time_sheet.h"

#include <math.h>
#include <string.h>

enum { LEAST_WIDTH = 13 };

sheet sheet_start(const arguments *args, pool *memory) {
  return (sheet){.csv = {.stream = stdout}, .for_people = !option_given(args, "csv"), memory};
}

void sheet_heading(sheet *out, const char *name, const char *suffix) {
  const char *heading = pool_format(out->memory, "%s%s", name, suffix);
  int length = (int)strlen(heading);
  *POOL_APPEND(out->memory, int, out->width, out->columns) =
      length > LEAST_WIDTH ? length : LEAST_WIDTH;
  sheet_text(out, heading);
}

void sheet_text(sheet *out, const char *text) {
  if (out->for_people) printf("  %*s", out->width[out->column++], text);
  else csv_text(&out->csv, text);
}

void sheet_number(sheet *out, double value) {
  if (out->for_people) printf("  %*.7g", out->width[out->column++], value);
  else csv_number(&out->csv, value);
}

void sheet_complex_heading(sheet *out, const char *name) {
  sheet_heading(out, name, out->for_people ? "_modulus" : "_real");
  sheet_heading(out, name, out->for_people ? "_degrees" : "_imag");
}

void sheet_complex(sheet *out, const double value[2]) {
  sheet_number(out, out->for_people ? hypot(value[0], value[1]) : value[0]);
  sheet_number(out, out->for_people ? atan2(value[1], value[0]) * 180 / M_PI : value[1]);
}

void sheet_end_row(sheet *out) {
  out->column = 0;
  csv_end_row(&out->csv);
}
