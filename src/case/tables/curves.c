/* Two curves side by side. A plotting program heads each column "axis - curve", as in
 * "Frequency (Hz) - Gain" and "Amplitude (dB) - Gain". */
#include "case/tables/columns.h"
#include "case/tables/heading.h"

#include <string.h>

static bool is_kind(const char *heading, const column_kind *kind, pool *memory) {
  const char *unit_name;
  return heading_matches(heading, kind->names, kind->measures, memory, &unit_name);
}

static bool is_second_part(const char *heading, pool *memory) {
  return is_kind(heading, &PHASE_COLUMN, memory) || is_kind(heading, &IMAG_COLUMN, memory);
}

/* The axis or the curve, whichever names the quantity, with the other's unit if it has none. */
static const char *plain_heading(const char *heading, bool abscissa, pool *memory) {
  const char *dash = strstr(heading, " - ");
  if (!dash) return heading;
  const char *axis = pool_text(memory, heading, (size_t)(dash - heading)), *curve = dash + 3;
  if (abscissa) return axis;
  bool by_curve = is_kind(curve, &GAIN_COLUMN, memory) || is_kind(curve, &REAL_COLUMN, memory) ||
                  is_second_part(curve, memory);
  const char *name = by_curve ? curve : axis, *unit_name = strpbrk(by_curve ? axis : curve, "([");
  return unit_name && !strpbrk(name, "([") ? pool_format(memory, "%s %s", name, unit_name) : name;
}

/* The shorter curve ends in empty cells. */
static table *curve_at(const table *t, int first) {
  table *curve = POOL_NEW(t->memory, table, 1);
  *curve = *t;
  curve->column_count = 2;
  curve->named = true;
  column *c = curve->columns = POOL_NEW(t->memory, column, 2);
  memcpy(c, t->columns + first, 2 * sizeof *c);
  curve->row_count = c[0].filled > c[1].filled ? c[0].filled : c[1].filled;
  for (int i = 0; i < 2; i++) {
    c[i].heading = plain_heading(c[i].heading, i == 0, t->memory);
    if (c[i].fault_row >= curve->row_count) c[i].fault = NULL;
  }
  return curve;
}

bool table_split(const table *t, table *curves[2]) {
  if (t->column_count != 4 || !t->reader) return false;
  table *left = curve_at(t, 0), *right = curve_at(t, 2);
  if (!is_kind(left->columns[0].heading, &FREQUENCY_COLUMN, t->memory) ||
      !is_kind(right->columns[0].heading, &FREQUENCY_COLUMN, t->memory))
    return false;
  bool swapped = is_second_part(left->columns[1].heading, t->memory);
  curves[swapped] = left;
  curves[!swapped] = right;
  return true;
}
