#include "case/tables/measured.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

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

static int read_parts(table *const tables[2], measured_form form, column_kind kinds[2],
                      measured *m) {
  bool shared = tables[0] == tables[1];
  for (int part = 0; part < 2; part++) {
    int position = *form.prefix || form.has_levels ? -1 : 1 + (shared && part);
    if (position >= 0) TRY(check_unnamed(tables[part], shared ? 3 : 2));
    m->rows[part] = table_rows(tables[part]);
    TRY(table_column(tables[part], &FREQUENCY_COLUMN, 0, &m->frequency[part]));
    TRY(table_column(tables[part], &kinds[part], position, &m->values[part]));
  }
  if (form.columns == COLUMNS_FROM_HEADER && !table_has_names(tables[0]))
    warn(m->at, "the table has no header; its columns were read as hertz, gain and phase");
  return m->columns == THF_GAIN_PHASE ? check_gain(tables[0], m->values[0]) : 0;
}

static int read_complex(table *t, measured *m) {
  m->columns = THF_REAL_IMAG;
  m->rows[0] = m->rows[1] = table_rows(t);
  TRY(table_column(t, &FREQUENCY_COLUMN, 0, &m->frequency[0]));
  m->frequency[1] = m->frequency[0];
  return 0;
}

static int compare_pairs(const void *left, const void *right) {
  const double *a = left, *b = right;
  int at = a[0] == b[0];
  return (a[at] > b[at]) - (a[at] < b[at]);
}

/* Whether a column parts the rows into sets: a frequency comes again at another level, or the
 * frequencies start again and the levels are few. One sweep whose level drifts is one set. */
static bool has_sets(int count, const double *hz, const double *level, pool *memory) {
  double(*pairs)[2] = pool_new(memory, (size_t)count, sizeof *pairs);
  int changes = 0, rises = 0, falls = 0;
  for (int k = 0; k < count; k++) {
    pairs[k][0] = hz[k];
    pairs[k][1] = level[k];
    changes += k && fabs(level[k] - level[k - 1]) > 0.1 * fabs(level[k]);
    rises += k && hz[k] > hz[k - 1];
    falls += k && hz[k] < hz[k - 1];
  }
  qsort(pairs, (size_t)count, sizeof *pairs, compare_pairs);
  for (int k = 1; k < count; k++)
    if (pairs[k][0] == pairs[k - 1][0] && pairs[k][1] - pairs[k - 1][1] > 0.1 * fabs(pairs[k][1]))
      return true;
  return changes && 3 * changes < count && rises && falls;
}

static int check_one_set(table *t, const column_kind *kind, const char *cause, const double *hz,
                         pool *memory) {
  double *level;
  if (!table_has(t, kind) || table_column(t, kind, -1, &level) ||
      !has_sets(table_rows(t), hz, level, memory))
    return 0;
  return BAD_INPUT(table_place(t, -1),
                   "the table has several values of '%s', so it is %s; or keep the rows of one",
                   column_name(kind, memory), cause);
}

static int check_one_response(table *t, bool amplitude_is_gain, const double *hz, pool *memory) {
  static const column_kind levels[] = {
      {"amplitude amp", UNIT_ANY},
      {"forcing_amplitude forcing level forcing_level velocity_ratio u_/u u/u", UNIT_ANY}};
  static const column_kind station = {"fraction", UNIT_NONE};
  for (int k = amplitude_is_gain; k < 2; k++)
    TRY(check_one_set(t, &levels[k],
                      "a describing function: give it to a flame as 'type: describing'", hz,
                      memory));
  return check_one_set(t, &station, "a local response: give it to a flame as 'type: local'", hz,
                       memory);
}

int measured_read(table *const given[2], measured_form form, pool *memory, measured *m) {
  table *tables[2] = {given[0], given[1]};
  if (tables[0] == tables[1] && !form.has_levels) table_split(given[0], tables);
  column_kind kinds[2][2] = {
      [THF_GAIN_PHASE] = {GAIN_COLUMN, PHASE_COLUMN}, [THF_REAL_IMAG] = {REAL_COLUMN, IMAG_COLUMN}};
  bool by_amplitude =
      !form.has_levels && !table_has(tables[0], &GAIN_COLUMN) && table_has(tables[0], &AMPLITUDE);
  if (by_amplitude) kinds[THF_GAIN_PHASE][0] = AMPLITUDE;
  for (int i = 0; i < 4; i++)
    kinds[i / 2][i % 2] = prefixed(&kinds[i / 2][i % 2], form.prefix, memory);
  m->columns = form.columns == COLUMNS_FROM_HEADER ? columns_named(tables, kinds) : form.columns;
  m->at = table_place(tables[0], -1);
  m->quantity = table_quantity(tables[0]);
  m->values[0] = NULL;
  column_kind *pair = kinds[m->columns];
  if (tables[0] == tables[1] && !(table_has(tables[0], &pair[0]) && table_has(tables[0], &pair[1])))
    TRY(table_complex(tables[0], form.prefix, m->values));
  TRY(m->values[0] ? read_complex(tables[0], m) : read_parts(tables, form, pair, m));
  m->conjugated = form.conjugate;
  for (int row = 0; form.conjugate && row < m->rows[1]; row++) m->values[1][row] *= -1;
  if (form.has_levels) return 0;
  return check_one_response(tables[0], by_amplitude && m->columns == THF_GAIN_PHASE,
                            m->frequency[0], memory);
}

/* Z = (1 + R) / (1 - R) = 1 / Y. */
int measured_convert(measured *m, port_quantity wanted) {
  if (!m->quantity || !wanted || m->quantity == wanted) return 0;
  for (int row = 0; row < m->rows[0]; row++) {
    double complex x = m->values[0][row] + I * m->values[1][row];
    double complex p = m->quantity == REFLECTION ? 1 + x : m->quantity == IMPEDANCE ? x : 1;
    double complex u = m->quantity == REFLECTION ? 1 - x : m->quantity == IMPEDANCE ? 1 : x;
    x = wanted == REFLECTION ? (p - u) / (p + u) : wanted == IMPEDANCE ? p / u : u / p;
    if (!isfinite(cabs(x)))
      return BAD_INPUT(m->at, "at %g Hz this quantity is infinite; take the file as a reflection",
                       m->frequency[0][row]);
    m->values[0][row] = creal(x);
    m->values[1][row] = cimag(x);
  }
  return 0;
}
