/* The limits on input, which docs/case-format.md and docs/fields.md state. */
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
  LIMIT_FIELD_ITEMS = 20000000, /* the points, and the cells, of a flow solver's grid */
  LIMIT_FIELD_ENTRIES = 200000000,
  LIMIT_FIELD_ARRAYS = 100000,
  LIMIT_TABLE_CELLS = 10000000 /* in a table that is read whole */
};

#define LIMIT_VTU_BYTES 4000000000LL

#endif
