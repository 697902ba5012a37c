#include "case/tables/measured.h"

#include <math.h>
#include <string.h>

static const double POOR_FIT = 0.1;
/* It is the gain only where nothing else is, for beside a gain it is the level of forcing. */
static const column_kind AMPLITUDE = {"amplitude amp", UNIT_GAIN};

/* "real re" becomes "t11_real real_t11 t11_re re_t11". */
static column_kind prefixed(const column_kind *kind, const char *prefix, pool *memory) {
  if (!*prefix) return *kind;
  const char *names = "";
  for (const char *word = kind->names; *word;) {
    int length = (int)strcspn(word, " ");
    names = pool_format(memory, "%s%s%s_%.*s %.*s_%s", names, *names ? " " : "", prefix, length,
                        word, length, word, prefix);
    word += length + (word[length] == ' ');
  }
  return (column_kind){names, kind->measures};
}

static int32_t columns_named(table *const tables[2], column_kind kinds[2][2]) {
  int found[2];
  for (int form = 0; form < 2; form++)
    found[form] = table_has(tables[0], &kinds[form][0]) + table_has(tables[1], &kinds[form][1]);
  return found[THF_REAL_IMAG] > found[THF_GAIN_PHASE] ? THF_REAL_IMAG : THF_GAIN_PHASE;
}

static int check_unnamed(const table *t, int expected) {
  if (table_has_names(t) || table_columns(t) == expected) return 0;
  return BAD_INPUT(table_place(t, -1),
                   "the table has %d columns, and no header to say what they are; expected %d",
                   table_columns(t), expected);
}

static int check_gain(const table *t, const double *gain) {
  for (int row = 0; row < table_rows(t); row++)
    if (gain[row] < 0)
      return BAD_INPUT(table_place(t, row),
                       "the gain is negative; head the columns 'gain [dB]' if it is in decibels, "
                       "or 'real' and 'imag' if they are those");
  return 0;
}

int measured_read(table *const tables[2], int32_t columns, const char *prefix, pool *memory,
                  measured *m) {
  column_kind kinds[2][2] = {
      [THF_GAIN_PHASE] = {GAIN_COLUMN, PHASE_COLUMN}, [THF_REAL_IMAG] = {REAL_COLUMN, IMAG_COLUMN}};
  if (!table_has(tables[0], &GAIN_COLUMN) && table_has(tables[0], &AMPLITUDE))
    kinds[THF_GAIN_PHASE][0] = AMPLITUDE;
  for (int i = 0; i < 4; i++) kinds[i / 2][i % 2] = prefixed(&kinds[i / 2][i % 2], prefix, memory);
  bool shared = tables[0] == tables[1];
  m->columns = columns == COLUMNS_FROM_HEADER ? columns_named(tables, kinds) : columns;
  m->at = table_place(tables[0], -1);
  for (int part = 0; part < 2; part++) {
    int position = *prefix ? -1 : 1 + (shared && part);
    if (!*prefix) TRY(check_unnamed(tables[part], shared ? 3 : 2));
    m->rows[part] = table_rows(tables[part]);
    TRY(table_column(tables[part], &FREQUENCY_COLUMN, 0, &m->frequency[part]));
    TRY(table_column(tables[part], &kinds[m->columns][part], position, &m->values[part]));
  }
  if (columns == COLUMNS_FROM_HEADER && !table_has_names(tables[0]))
    warn(m->at, "the table has no header; its columns were read as hertz, gain and phase");
  return m->columns == THF_GAIN_PHASE ? check_gain(tables[0], m->values[0]) : 0;
}

int measured_fit(measured *m, int32_t constraint, double tolerance, pool *memory) {
  thf_response **fit = pool_response(memory);
  CALL(m->at,
       thf_response_table(m->columns, m->rows[0], m->frequency[0], m->values[0], m->rows[1],
                          m->frequency[1], m->values[1], constraint, tolerance, fit, why(memory)));
  m->fit = *fit;
  double errors[2];
  CALL(m->at, thf_response_fit_report(m->fit, NULL, errors, NULL, NULL, why(memory)));
  if (tolerance > 0 && errors[0] > tolerance)
    warn(m->at, "the fit's RMS error is %.2g, above the tolerance of %g", errors[0], tolerance);
  else if (tolerance == 0 && errors[0] > POOR_FIT)
    warn(m->at,
         "the fit is poor, with an RMS error of %.0f%%: the data are noisy or not causal; check "
         "the units, and that a delay makes the phase fall",
         100 * errors[0]);
  return 0;
}
