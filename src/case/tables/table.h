/* A whole table in memory, whose columns are found by name and converted to SI units. */
#ifndef CASE_TABLE_H
#define CASE_TABLE_H

#include "case/input/node.h"
#include "case/tables/units.h"

typedef struct table table;

/* `cited` is where the path was written. */
int table_read(const char *path, place cited, pool *memory, table **read);
/* A case's table: the path of a file, or a map of columns as in {x: [0, 1], area: [2, 3]}. */
int table_from_node(const node *n, pool *memory, table **read);

int table_rows(const table *t);
int table_columns(const table *t);
/* Where a row is. Row -1 is the header. */
place table_place(const table *t, int row);

/* What a column holds. */
typedef struct column_kind {
  const char *names; /* the words that may head it, in any letter case; messages use the first */
  dimension measures;
} column_kind;

const char *column_name(const column_kind *kind, pool *memory);

extern const column_kind FREQUENCY_COLUMN, GAIN_COLUMN, PHASE_COLUMN, REAL_COLUMN, IMAG_COLUMN,
    POSITION_COLUMN, TIME_COLUMN;

/* The unit of the columns of a dimension whose headings give none. */
int table_assume_unit(table *t, dimension measures, const char *name, place at);
/* Whether the header names such a column. */
bool table_has(const table *t, const column_kind *kind);
/* Whether any column has a name that can be relied on. */
bool table_has_names(const table *t);
/* A column in SI units, hertz or radians, with a finite value in every row. In a table with no
 * header it is the column at `position`, or an error if that is -1. Other columns are ignored. */
int table_column(table *t, const column_kind *kind, int position, double **values);

/* The complex column of this name or, for "", the only one. Both parts are NULL if there is none.
 */
int table_complex(table *t, const char *name, double *parts[2]);

/* What a file says that its values are at a port. */
typedef enum port_quantity { UNSTATED, IMPEDANCE, ADMITTANCE, REFLECTION } port_quantity;
port_quantity table_quantity(const table *t);

/* A table of two curves side by side, each with its own frequencies, as a plot's export is. It
 * gives each as a table, and returns false for any other. */
bool table_split(const table *t, table *curves[2]);

/* After the last table_column, for a table with optional columns, where a misspelt heading would
 * go unseen: a column of numbers that was not asked for is a warning, or an error in a case. */
int table_check_unused(const table *t);

#endif
