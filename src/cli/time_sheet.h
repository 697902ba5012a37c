/* Rows of results on standard output: CSV with --csv, and otherwise columns for people. */
#ifndef CLI_TIME_SHEET_H
#define CLI_TIME_SHEET_H

#include "cli/command.h"
#include "cli/output.h"

typedef struct sheet {
  csv csv;
  bool for_people;
  pool *memory;
  int column, columns, *width;
} sheet;

sheet sheet_start(const arguments *args, pool *memory);
/* The first row is made of headings. */
void sheet_heading(sheet *out, const char *name, const char *suffix);
void sheet_text(sheet *out, const char *text);
void sheet_number(sheet *out, double value);
/* Real and imaginary parts for CSV, or modulus and phase in degrees for people. */
void sheet_complex_heading(sheet *out, const char *name);
void sheet_complex(sheet *out, const double value[2]);
void sheet_end_row(sheet *out);

#endif
