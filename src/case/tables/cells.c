#include "case/tables/cells.h"

#include "common/words.h"

#include <string.h>

enum { LONGEST_COMPLEX = 160 };

static bool is_blank(char c) { return c == ' ' || c == '\t'; }

/* A spreadsheet's errors start like a comment. */
static bool starts_comment(const char *text) {
  static const char *const errors[] = {"#N/A",   "#DIV/0", "#VALUE!", "#REF!", "#NUM!",
                                       "#NAME?", "#NULL!", "#NV",     "#WERT!"};
  if (*text != '#') return false;
  for (size_t i = 0; i < sizeof errors / sizeof errors[0]; i++)
    if (!strncmp(text, errors[i], strlen(errors[i]))) return false;
  return true;
}

const char *line_comment(const char *line) {
  while (is_blank(*line)) line++;
  if (line[0] == '"' && starts_comment(line + 1)) line++;
  bool marked = starts_comment(line) || *line == '%' || *line == '!' || !strncmp(line, "//", 2);
  return marked ? line + strspn(line, "#%!/") : NULL;
}

bool line_is_idle(const char *line) {
  return !line[strspn(line, " \t,;\"")] || !strncmp(line, "```", 3) ||
         (!line[strspn(line, " \t-=")] && (strstr(line, "---") || strstr(line, "===")));
}

bool line_is_unfinished(const char *line) {
  bool quoted = false;
  for (const char *c = strchr(line, '"'); c; c = strchr(c + 1, '"')) {
    if (quoted && c[1] == '"') c++;
    else quoted = !quoted && (c == line || strchr(",;\t", c[-1]));
  }
  return quoted;
}

/* Copies the quoted text at *from to *to, and moves both past it. */
static void copy_quoted(char **from, char **to) {
  char *c = *from + 1;
  for (; *c && (*c != '"' || c[1] == '"'); c += *c == '"' ? 2 : 1) *(*to)++ = *c;
  *from = c + (*c == '"');
}

static const char NUMBER_LETTERS[] = "0123456789.+-eEdD";

/* The length of a complex number that holds a separator, as "(1, 2)" and "1 + 2i" may, or 0. */
static size_t complex_length(const char *text, char separator) {
  size_t length = 0;
  if (*text == '(') {
    length = 1 + strspn(text + 1, "0123456789.+-eEdDij,; ");
    length += text[length] == ')';
  } else if (separator == ' ') {
    length = strspn(text, NUMBER_LETTERS);
    length += strspn(text + length, " ");
    if ((text[length] != '+' && text[length] != '-') || text[length + 1] != ' ') return 0;
    length += 1 + strspn(text + length + 1, " ");
    length += strcspn(text + length, " \t");
  }
  char cell[LONGEST_COMPLEX];
  double value[2];
  if (!length || length >= sizeof cell) return 0;
  memcpy(cell, text, length);
  cell[length] = '\0';
  return cell_complex(cell, value) ? length : 0;
}

/* Ends the cell that starts at *rest, and moves that to the next one, or to NULL. */
static char *take_cell(char **rest, char separator) {
  char *from = *rest;
  while (*from == ' ' || (*from == '\t' && separator != '\t')) from++;
  char *cell = from, *to = from;
  if (*from == '"') copy_quoted(&from, &to);
  else to = from += complex_length(from, separator);
  while (*from && *from != separator && !(separator == ' ' && *from == '\t')) *to++ = *from++;
  *rest = *from ? from + 1 : NULL;
  while (to > cell && is_blank(to[-1])) to--;
  *to = '\0';
  while (is_blank(*cell)) cell++;
  return cell;
}

static void cut_final_comment(char *line) {
  bool quoted = false;
  for (char *c = strpbrk(line, "\"#!"); c; c = strpbrk(c + 1, "\"#!")) {
    quoted ^= *c == '"';
    if (!quoted && c > line && is_blank(c[-1]) && (*c == '!' || starts_comment(c))) {
      *c = '\0';
      return;
    }
  }
}

int line_split(char *line, char separator, char **cells, int capacity) {
  int count = 0;
  cut_final_comment(line);
  for (int index = 0; line; index++) {
    char *cell = take_cell(&line, separator);
    if (index < capacity) cells[index] = cell;
    if (*cell) count = index + 1;
  }
  return count;
}

bool cell_number(const char *cell, double *value, char *mark) {
  const char *comma = strchr(cell, ',');
  if (!comma) {
    *mark = strchr(cell, '.') ? '.' : 0;
    return parse_number(cell, value);
  }
  char pointed[64];
  size_t length = strlen(cell);
  if (length >= sizeof pointed || comma[1] < '0' || comma[1] > '9') return false;
  memcpy(pointed, cell, length + 1);
  pointed[comma - cell] = '.';
  *mark = ',';
  return parse_number(pointed, value);
}

/* Cuts the text, which loses its outer spaces, at `end`. */
static bool part_number(char *text, char *end, double *value) {
  char mark;
  while (end > text && is_blank(end[-1])) end--;
  *end = '\0';
  return cell_number(text + strspn(text, " "), value, &mark);
}

/* The sign that starts the imaginary part: the last that follows a digit or a point. */
static char *joining_sign(char *text, char *end) {
  for (char *c = end - 1; c > text; c--) {
    if (*c != '+' && *c != '-') continue;
    const char *before = c - 1;
    while (before > text && is_blank(*before)) before--;
    if (strchr("0123456789.", *before)) return c;
  }
  return NULL;
}

bool cell_complex(const char *cell, double value[2]) {
  char copy[LONGEST_COMPLEX], *text = copy;
  size_t length = strlen(cell);
  if (length < 2 || length >= sizeof copy) return false;
  char *end = (char *)memcpy(copy, cell, length + 1) + length;
  bool bracketed = *text == '(' && end[-1] == ')';
  text += bracketed;
  end -= bracketed;
  *end = '\0';
  if (end == text) return false;
  if (!strchr("ijIJ", end[-1])) {
    char *middle = strchr(text, strchr(text, ';') ? ';' : ',');
    return bracketed && middle && part_number(middle + 1, end, &value[1]) &&
           part_number(text, middle, value);
  }
  char *sign = joining_sign(text, --end);
  value[0] = 0;
  if (!sign) return part_number(text, end, &value[1]);
  if (!part_number(sign + 1, end, &value[1])) return false;
  if (*sign == '-') value[1] = -value[1];
  return part_number(text, sign, value);
}

bool cell_is_missing(const char *cell) {
  return !*cell || word_index_any_case("nan -nan na n/a #n/a #nv", cell) >= 0;
}

bool cell_may_be_grouped(const char *cell) {
  const char *digits = "0123456789";
  cell += *cell == '-' || *cell == '+';
  size_t leading = strspn(cell, digits);
  if (leading < 1 || leading > 3 || *cell == '0' || !cell[leading]) return false;
  const char *group = cell + leading + 1;
  return strchr(".,", cell[leading]) && strspn(group, digits) == 3 && !group[3];
}
