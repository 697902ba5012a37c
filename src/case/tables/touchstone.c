/* Touchstone files of one port or two, in version 1 or 2. One port gives a table of frequency and a
 * complex value. Two give the scattering matrix, s11 to s22, and the transfer matrix, t11 to t22.
 * The file's reference impedance stands for the characteristic impedance at the ports. */
#include "case/input/input_limits.h"
#include "case/tables/cells.h"
#include "case/tables/columns.h"

#include <complex.h>
#include <math.h>
#include <string.h>

enum { REAL_IMAGINARY, MAGNITUDE_ANGLE, DECIBEL_ANGLE };
enum { SCATTERING, IMPEDANCES, ADMITTANCES };
enum { MOST_NUMBERS = 9, NOISE_NUMBERS = 5 }; /* at one frequency */

typedef struct touchstone {
  pool *memory;
  rows *file;
  place options_at;
  double hertz, reference;
  int parameter, format, ports;
  bool version_2, by_rows, in_information, wants_reference, ended;
  int count; /* of the numbers read at the current frequency */
  double numbers[MOST_NUMBERS];
  int row_count, *lines;
  double *rows; /* MOST_NUMBERS each */
} touchstone;

/* The N of ".sNp", 0 for ".ts", or -1. */
static int ports_in_name(const char *path) {
  const char *stop = strrchr(file_name(path), '.');
  return stop ? word_index_any_case(".ts .s1p .s2p .s3p .s4p .s5p .s6p .s7p .s8p", stop) : -1;
}

/* Returns the first word that is no option, or NULL. *kinds gets a bit for each kind given. */
static const char *take_options(touchstone *t, const char *line, unsigned *kinds) {
  static const char *const words[] = {"hz khz mhz ghz", "s z y h g", "ri ma db"};
  char *rest = NULL, *copy = pool_text(t->memory, line, strcspn(line, "!"));
  for (char *word = strtok_r(copy, " \t", &rest); word; word = strtok_r(NULL, " \t", &rest)) {
    int kind = 0, index = -1;
    while (kind < 3 && (index = word_index_any_case(words[kind], word)) < 0) kind++;
    *kinds |= 1U << kind;
    if (kind == 0) t->hertz = pow(1e3, index);
    if (kind == 1) t->parameter = index;
    if (kind == 2) t->format = index;
    if (kind < 3) continue;
    const char *value = word_index("r R", word) < 0 ? NULL : strtok_r(NULL, " \t", &rest);
    if (!value || !parse_number(value, &t->reference) || t->reference <= 0) return word;
  }
  return NULL;
}

bool is_touchstone(const rows *r, const char *path, pool *memory) {
  if (ports_in_name(path) >= 0) return true;
  place at;
  unsigned kinds = 0;
  const char *line = rows_hash_comment(r, &at);
  return line && !take_options(&(touchstone){.memory = memory}, line, &kinds) && (kinds & 6) == 6;
}

static int read_keyword(touchstone *t, char *line) {
  place at = rows_place(t->file);
  char *words[2] = {NULL, NULL}, *close = strchr(line, ']');
  if (!close) return BAD_INPUT(at, "a Touchstone keyword must end in ']'");
  *close = '\0';
  for (char *c = strchr(line, ' '); c; c = strchr(c, ' ')) *c = '-';
  line_split(close + 1, ' ', words, 1);
  const char *value = words[0] ? words[0] : "";
  switch (word_index_any_case("version number-of-ports two-port-data-order reference matrix-format "
                              "begin-information end-information noise-data end mixed-mode-order",
                              line + 1)) {
  case 0: t->version_2 = true; return 0;
  case 1:
    t->ports = 1 + word_index("1 2", value);
    return t->ports ? 0
                    : BAD_INPUT(at, "a Touchstone file must have one port or two, not %s", value);
  case 2: t->by_rows = !strcmp(value, "12_21"); return 0;
  case 3: t->wants_reference = !parse_number(value, &t->reference); return 0;
  case 4:
    if (t->ports == 1 || word_index_any_case("full", value) == 0) return 0;
    return BAD_INPUT(at, "save the full matrix: the format '%s' is not read", value);
  case 5: t->in_information = true; return 0;
  case 6: t->in_information = false; return 0;
  case 7:
  case 8: t->ended = true; return 0;
  case 9: return BAD_INPUT(at, "mixed-mode parameters have no meaning for a duct");
  default: return 0;
  }
}

static int keep_row(touchstone *t) {
  if (t->row_count >= LIMIT_TABLE_CELLS / MOST_NUMBERS)
    return BAD_INPUT(rows_place(t->file), "the table is over the limit of %d cells",
                     LIMIT_TABLE_CELLS);
  t->rows = pool_extend(t->memory, t->rows, t->row_count, sizeof t->numbers);
  memcpy(t->rows + MOST_NUMBERS * (size_t)t->row_count, t->numbers, sizeof t->numbers);
  *POOL_APPEND(t->memory, int, t->lines, t->row_count) = rows_place(t->file).line;
  t->count = 0;
  return 0;
}

/* Version 2 may spread a frequency's numbers over lines. In version 1, noise data follow a
 * two-port's, from where the frequency stops rising. */
static int read_numbers(touchstone *t, char *line) {
  place at = rows_place(t->file);
  char *cells[MOST_NUMBERS], mark;
  int count = line_split(line, ' ', cells, MOST_NUMBERS);
  if (!count) return 0;
  if (t->wants_reference) {
    t->wants_reference = false;
    return parse_number(cells[0], &t->reference) ? 0 : BAD_INPUT(at, "[Reference] needs a number");
  }
  if (t->ports <= 0) t->ports = count > 3 ? 2 : 1;
  int wanted = t->ports == 1 ? 3 : MOST_NUMBERS;
  for (int i = 0; i < count && t->count + i < wanted; i++)
    if (!cell_number(cells[i], &t->numbers[t->count + i], &mark))
      return BAD_INPUT(at, "'%.80s' is not a finite number", cells[i]);
  t->count += count;
  if (t->count == wanted) return keep_row(t);
  t->ended = !t->version_2 && t->ports == 2 && count == NOISE_NUMBERS && t->row_count &&
             t->numbers[0] <= t->rows[MOST_NUMBERS * (size_t)(t->row_count - 1)];
  if (t->ended) t->count = 0;
  if (t->ended || (t->version_2 && t->count < wanted)) return 0;
  return BAD_INPUT(at, "a frequency of this Touchstone file needs %d numbers, not %d", wanted,
                   t->count);
}

static int read_lines(touchstone *t) {
  bool in_data = false;
  while (!t->ended) {
    char *line;
    TRY(rows_line(t->file, &line));
    if (!line) break;
    line[strcspn(line, "!")] = '\0';
    line += strspn(line, " \t");
    if (*line == '[') TRY(read_keyword(t, line));
    else if (!t->in_information && (in_data || !t->version_2 || t->wants_reference))
      TRY(read_numbers(t, line));
    in_data |= word_index_any_case("[network-data", line) == 0;
  }
  if (t->count) return BAD_INPUT(rows_place(t->file), "the last frequency lacks some numbers");
  if (!t->row_count) return BAD_INPUT(rows_place(t->file), "the table has no rows of numbers");
  if (t->parameter > (t->ports == 1 ? ADMITTANCES : SCATTERING))
    return BAD_INPUT(t->options_at, "save S parameters or, for one port, Z or Y");
  return t->reference > 0 ? 0 : BAD_INPUT(t->options_at, "the reference must be above 0");
}

static double complex value_of(const touchstone *t, const double pair[2]) {
  if (t->format == REAL_IMAGINARY) return pair[0] + I * pair[1];
  double magnitude = t->format == DECIBEL_ANGLE ? pow(10, pair[0] / 20) : pair[0];
  return magnitude * cexp(I * (pair[1] * M_PI / 180));
}

/* With waves a into the ports and b = S a out of them, (p / rho c, u) is (a1 + b1, a1 - b1) at the
 * first and (a2 + b2, b2 - a2) at the second. Both matrices are by columns. */
static void transfer_matrix(const double complex s[4], double complex t[4]) {
  for (int j = 0; j < 2; j++) {
    double complex a1 = 0.5, b1 = j ? -0.5 : 0.5;
    double complex a2 = (b1 - s[0] * a1) / s[2], b2 = s[1] * a1 + s[3] * a2;
    t[2 * j] = a2 + b2;
    t[2 * j + 1] = b2 - a2;
  }
}

static void fill_row(const touchstone *t, int row, table *out) {
  const double *numbers = t->rows + MOST_NUMBERS * (size_t)row;
  double complex values[8];
  for (int k = 0; k < t->ports * t->ports; k++)
    values[t->by_rows && t->ports == 2 ? k / 2 + k % 2 * 2 : k] = value_of(t, numbers + 1 + 2 * k);
  if (t->ports == 2) transfer_matrix(values, values + 4);
  /* Only version 1 divides by the reference. */
  if (t->version_2 && t->parameter == IMPEDANCES) values[0] /= t->reference;
  if (t->version_2 && t->parameter == ADMITTANCES) values[0] *= t->reference;
  out->columns[0].values[row] = t->hertz * numbers[0];
  for (int i = 1; i < out->column_count; i++) {
    out->columns[i].values[row] = creal(values[i - 1]);
    out->columns[i].imag[row] = cimag(values[i - 1]);
  }
}

int touchstone_read(rows *r, const char *path, pool *memory, table **read) {
  static const char *const headings[] = {
      "frequency [Hz]", "s11", "s21", "s12", "s22", "t11", "t21", "t12", "t22"};
  touchstone t = {.memory = memory,
                  .file = r,
                  .options_at = rows_place(r),
                  .hertz = 1e9,
                  .reference = 50,
                  .format = MAGNITUDE_ANGLE,
                  .ports = ports_in_name(path)};
  t.options_at.line = 1;
  unsigned kinds = 0;
  const char *options = rows_hash_comment(r, &t.options_at);
  const char *unknown = options ? take_options(&t, options, &kinds) : NULL;
  if (unknown)
    return BAD_INPUT(t.options_at, "bad Touchstone option '%s'; write them as in '# Hz S RI R 50'",
                     unknown);
  if (t.ports > 2)
    return BAD_INPUT(t.options_at, "a Touchstone file must have one port or two, not %d", t.ports);
  TRY(read_lines(&t));
  if (!(kinds & 1))
    warn(t.options_at, "no unit of frequency is given, so it is GHz, as Touchstone has it");
  table *out = *read = table_new(memory, t.options_at, t.ports == 1 ? 2 : MOST_NUMBERS);
  out->reader = r;
  out->row_count = t.row_count;
  out->lines = t.lines;
  out->quantity = t.parameter == SCATTERING   ? REFLECTION
                  : t.parameter == IMPEDANCES ? IMPEDANCE
                                              : ADMITTANCE;
  for (int i = 0; i < out->column_count; i++)
    out->columns[i] = (column){.heading = headings[i],
                               .values = POOL_NEW(memory, double, t.row_count),
                               .imag = i ? POOL_NEW(memory, double, t.row_count) : NULL};
  for (int row = 0; row < t.row_count; row++) fill_row(&t, row, out);
  return 0;
}
