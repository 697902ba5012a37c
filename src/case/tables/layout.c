#include "case/tables/layout.h"

#include "case/input/input_limits.h"
#include "case/tables/cells.h"
#include "case/tables/units.h"

#include <string.h>

/* A line under one separator. Its debris is the cells that look like numbers wrongly cut. */
typedef struct cut_line {
  int count, numbers, not_numbers, debris, last_number; /* not_numbers say so, as NaN does */
  int marks[2], grouped[2]; /* numbers with a point and with a comma, and those like 1,234 */
} cut_line;

typedef struct trial {
  int count;
  const table_line *lines;
  pool *memory;
  char *copy, **cells; /* room to cut any one line */
  cut_line *cuts;
  const cut_line *typical;
  layout layout;
  int misfit; /* a line that must be the header but has the wrong width, or -1 */
  int score;
} trial;

static int split_copy(const trial *t, int line, char separator) {
  memcpy(t->copy, t->lines[line].text, strlen(t->lines[line].text) + 1);
  return line_split(t->copy, separator, t->cells, LIMIT_COLUMNS);
}

static cut_line cut(const trial *t, int line) {
  cut_line c = {.count = split_copy(t, line, t->layout.separator)};
  for (int i = 0; i < c.count && i < LIMIT_COLUMNS; i++) {
    const char *cell = t->cells[i];
    double value[2];
    char mark;
    bool real = cell_number(cell, value, &mark);
    if (!real && !cell_complex(cell, value)) {
      c.not_numbers += *cell && cell_is_missing(cell);
      c.debris += *cell && strchr("0123456789+-.,;", *cell) && strpbrk(cell, ",; \t");
      continue;
    }
    c.numbers++;
    c.last_number = i;
    if (!real) continue;
    c.marks[mark == ','] += mark != 0;
    c.grouped[mark == ','] += cell_may_be_grouped(cell);
  }
  return c;
}

static bool has_numbers(const trial *t, int line) {
  return !t->lines[line].comment && t->cuts[line].numbers > 0;
}

/* The last line with the count of numbers that has the most numbers to its name. */
static const cut_line *typical_row(const trial *t) {
  int *tally = POOL_NEW(t->memory, int, LIMIT_COLUMNS + 1);
  const cut_line *best = NULL;
  for (int line = 0; line < t->count; line++) {
    if (!has_numbers(t, line)) continue;
    const cut_line *c = &t->cuts[line];
    tally[c->numbers] += c->numbers;
    if (!best || tally[c->numbers] >= tally[best->numbers]) best = c;
  }
  return best;
}

/* A faulty row must be refused, not passed over as a title. So a line above the first sound row is
 * a row too if it is all numbers, or has some and is as wide, or has as many in the same place. */
static int first_row(const trial *t) {
  const cut_line *typical = t->typical;
  int first = 0;
  while (!has_numbers(t, first) || t->cuts[first].numbers < typical->numbers ||
         t->cuts[first].count - t->cuts[first].numbers > typical->count - typical->numbers)
    first++;
  for (int line = first - 1; line >= 0; line--) {
    const cut_line *c = &t->cuts[line];
    if (t->lines[line].comment) continue;
    bool mostly_numbers = 2 * (c->numbers + c->not_numbers) > c->count;
    bool alike = c->numbers == typical->numbers && c->last_number == typical->last_number;
    if (!mostly_numbers && !alike && !(c->numbers && c->count == typical->count)) break;
    first = line;
  }
  return first;
}

static bool is_bracketed(const char *cell) { return *cell == '[' || *cell == '('; }

static bool is_unit(const char *cell) { return is_bracketed(cell) || unit_find(cell, UNIT_ANY); }

/* Joins each word that `belongs` to the word before it, as "(Hz)" to "Frequency". */
static int join_words(const trial *t, char **words, int count, bool (*belongs)(const char *)) {
  int kept = 0;
  for (int i = 0; i < count; i++) {
    const char *last = kept ? words[kept - 1] : "";
    bool open = strpbrk(last, "[(") && !strpbrk(last, "])") && strlen(last) < 64;
    if (kept && (open || (belongs(words[i]) && strlen(last) < 64)))
      words[kept - 1] = pool_format(t->memory, "%s %s", last, words[i]);
    else words[kept++] = words[i];
  }
  return kept;
}

static char **split_words(const trial *t, const char *text, char separator, int *count) {
  char *copy = pool_text(t->memory, text, strlen(text));
  *count = line_split(copy, separator, t->cells, LIMIT_COLUMNS);
  if (*count > LIMIT_COLUMNS) *count = LIMIT_COLUMNS;
  return memcpy(POOL_NEW(t->memory, char *, *count), t->cells, (size_t)*count * sizeof(char *));
}

/* Where two spaces part the headings, one space may stand inside them. */
static char **split_at_gaps(const trial *t, const char *text, int *count) {
  char *marked = pool_new(t->memory, strlen(text) + 1, 1), *to = marked;
  for (text += strspn(text, " \t"); *text;) {
    size_t gap = strspn(text, " \t");
    *to++ = *(gap > 1 ? "\t" : text);
    text += gap ? gap : 1;
  }
  return split_words(t, marked, '\t', count);
}

/* The headings of a line among words that spaces part, if there can be as many as the columns. */
static char **spaced_headings(const trial *t, const char *text, int columns) {
  int count;
  char **words = split_at_gaps(t, text, &count);
  if (count == columns) return words;
  words = split_words(t, text, ',', &count);
  if (count == columns && count > 1) return words;
  words = split_words(t, text, ' ', &count);
  if (count > columns) count = join_words(t, words, count, is_bracketed);
  if (count > columns) count = join_words(t, words, count, is_unit);
  return count == columns ? words : NULL;
}

/* The headings that a line would give, or NULL if it has not the width of the rows. */
static char **headings_of(const trial *t, int line, int *count) {
  const char *text = t->lines[line].text;
  if (t->layout.separator != ' ') {
    char **words = split_words(t, text, t->layout.separator, count);
    if (*count > t->typical->last_number) return words;
    if (*count > 1) return NULL;
  }
  *count = t->typical->count;
  return spaced_headings(t, text, *count);
}

static bool all_units(char **cells, int count) {
  for (int i = 0; i < count; i++)
    if (!is_unit(cells[i])) return false;
  return true;
}

/* Takes a line as the header, with the line `units` below it unless that is -1. */
static bool take_header(trial *t, int line, int units) {
  int count, unit_count = 0;
  char **headings = line >= 0 ? headings_of(t, line, &count) : NULL;
  if (!headings) return false;
  char **unit =
      units < 0 ? NULL : split_words(t, t->lines[units].text, t->layout.separator, &unit_count);
  if (t->layout.separator == ' ' && unit && unit_count != count) return false;
  for (int i = 0; i < unit_count && i < count; i++)
    if (*unit[i])
      headings[i] =
          pool_format(t->memory, is_bracketed(unit[i]) ? "%s %s" : "%s [%s]", headings[i], unit[i]);
  t->layout.header = line;
  t->layout.headings = headings;
  t->layout.columns = count;
  t->layout.may_be_title =
      t->lines[line].comment || t->cuts[line].count == 1 || t->layout.separator == ' ';
  return true;
}

static bool try_header(trial *t, int line) {
  int count;
  char **cells = split_words(t, t->lines[line].text, t->layout.separator, &count);
  return (all_units(cells, count) && take_header(t, line - 1, line)) || take_header(t, line, -1);
}

/* The nearest line above the rows that is not a comment, or else one of the nearest comments. */
static void find_header(trial *t) {
  int first = t->layout.first_row, plain = first - 1;
  while (plain >= 0 && t->lines[plain].comment) plain--;
  if (plain >= 0 && t->cuts[plain].count > 1 && try_header(t, plain)) return;
  for (int line = first - 1; line >= 0 && line >= plain && line >= first - 3; line--)
    if (try_header(t, line)) return;
  if (plain >= 0 && try_header(t, plain)) return;
  if (plain >= 0 && t->layout.separator != ' ' && t->cuts[plain].count > 1) t->misfit = plain;
}

/* The mark that this kind of file seldom has as its decimal one is in doubt, until a number that
 * cannot be grouped shows it. */
static void weigh_rows(trial *t) {
  int doubtful = t->layout.separator != ';' || t->typical->count == 1, marks = 0, grouped = 0;
  for (int line = t->layout.first_row; line < t->count; line++) {
    const cut_line *c = &t->cuts[line];
    if (t->lines[line].comment) continue;
    if (c->count == t->typical->count) t->score += c->numbers;
    t->score -= c->debris;
    marks += c->marks[doubtful];
    grouped += c->grouped[doubtful];
  }
  if (marks > 0 && grouped == marks) t->layout.doubtful_mark = doubtful ? ',' : '.';
}

static void try_separator(trial *t, char separator) {
  t->layout = (layout){.separator = separator, .header = -1};
  t->misfit = -1;
  t->cuts = POOL_NEW(t->memory, cut_line, t->count);
  for (int line = 0; line < t->count; line++) t->cuts[line] = cut(t, line);
  t->typical = typical_row(t);
  if (!t->typical) return;
  t->layout.columns = t->typical->count;
  t->layout.first_row = first_row(t);
  weigh_rows(t);
  if (t->typical->count <= LIMIT_COLUMNS) find_header(t);
}

/* A header of one heading counts only if it is one word, for any title would fit one column. */
static bool has_sure_header(const trial *t) {
  if (t->layout.header < 0 || t->score < 0) return false;
  if (t->layout.columns > 1) return true;
  const table_line *header = &t->lines[t->layout.header];
  size_t word = strcspn(header->text, " ,;\t");
  const char *rest = header->text + word + strspn(header->text + word, " ");
  return !header->comment && (!*rest || is_bracketed(rest));
}

static bool is_better(const trial *t, const trial *best) {
  if (!t->typical || !best->typical) return t->typical;
  if (has_sure_header(t) != has_sure_header(best)) return has_sure_header(t);
  return t->score > best->score;
}

static int check_trial(const char *path, const trial *t) {
  if ((t->typical ? t->layout.first_row : t->count) > LIMIT_LINES_ABOVE_ROWS)
    return BAD_INPUT(t->lines[LIMIT_LINES_ABOVE_ROWS].at,
                     "the table has no row of numbers within the limit of %d lines",
                     LIMIT_LINES_ABOVE_ROWS);
  if (!t->typical)
    return BAD_INPUT(t->count ? t->lines[t->count - 1].at : ((place){path, 1, t->memory->session}),
                     t->count ? "the table has no rows of numbers" : "the table is empty");
  if (t->layout.columns > LIMIT_COLUMNS)
    return BAD_INPUT(t->lines[t->layout.first_row].at, "the table is over the limit of %d columns",
                     LIMIT_COLUMNS);
  if (t->misfit < 0) return 0;
  return BAD_INPUT(t->lines[t->misfit].at,
                   "the header has %d columns but the rows have %d; if the numbers have decimal "
                   "commas, part them with semicolons, and if this is a title, start it with #",
                   t->cuts[t->misfit].count, t->typical->count);
}

int layout_find(const char *path, int count, const table_line *lines, pool *memory, layout *found) {
  size_t longest = 0;
  for (int i = 0; i < count; i++)
    if (strlen(lines[i].text) > longest) longest = strlen(lines[i].text);
  const trial blank = {.count = count,
                       .lines = lines,
                       .memory = memory,
                       .copy = pool_new(memory, longest + 1, 1),
                       .cells = POOL_NEW(memory, char *, LIMIT_COLUMNS)};
  trial best = blank;
  for (const char *separator = ";\t, "; *separator; separator++) {
    trial t = blank;
    try_separator(&t, *separator);
    if (is_better(&t, &best)) best = t;
  }
  *found = best.layout;
  return check_trial(path, &best);
}
