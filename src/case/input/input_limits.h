/* The limits on input, which docs/case-format.md states. */
#ifndef CASE_INPUT_LIMITS_H
#define CASE_INPUT_LIMITS_H

enum {
  LIMIT_CASE_BYTES = 16 << 20,
  LIMIT_NESTING = 32,
  LIMIT_VALUES = 2000000, /* in a case file, with its aliases expanded */
  LIMIT_VALUE_BYTES = 4096,
  LIMIT_LINE_BYTES = 1 << 20, /* in a table */
  LIMIT_COLUMNS = 10000,
  LIMIT_LINES_ABOVE_ROWS = 1000,
  LIMIT_TABLE_CELLS = 10000000 /* in a table that is read whole */
};

#endif
