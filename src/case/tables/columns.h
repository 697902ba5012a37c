/* The inside of a table, for the readers of its formats. */
#ifndef CASE_COLUMNS_H
#define CASE_COLUMNS_H

#include "case/tables/rows.h"
#include "case/tables/table.h"

/* A column that is not all numbers is an error only once it is asked for. */
typedef struct column {
  const char *heading;
  double *values, *imag; /* the second is NULL in a real column */
  int filled;            /* the rows up to the last cell that is not empty */
  const node *list;      /* in a case's own table */
  const char *fault;
  int fault_row;
  bool used;
} column;

struct table {
  pool *memory;
  const rows *reader; /* or NULL */
  place header;
  int row_count, column_count;
  int *lines;
  column *columns;
  bool named;
  port_quantity quantity;
  const unit *assumed[UNIT_ANY + 1];
};

table *table_new(pool *memory, place header, int columns);

/* Whether a file that has just been started is a Touchstone file, by its name or its options. */
bool is_touchstone(const rows *r, const char *path, pool *memory);
int touchstone_read(rows *r, const char *path, pool *memory, table **read);

#endif
