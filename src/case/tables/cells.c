#include "case/tables/cells.h"

#include "common/words.h"

#include <string.h>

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

/* Copies the quoted text at *from to *to, and moves both past it. */
static void copy_quoted(char **from, char **to) {
  char *c = *from + 1;
  for (; *c && (*c != '"' || c[1] == '"'); c += *c == '"' ? 2 : 1) *(*to)++ = *c;
  *from = c + (*c == '"');
}

/* Ends the cell that starts at *rest, and moves that to the next one, or to NULL. */
static char *take_cell(char **rest, char separator) {
  char *from = *rest;
  while (*from == ' ' || (*from == '\t' && separator != '\t')) from++;
  char *cell = from, *to = from;
  if (*from == '"') copy_quoted(&from, &to);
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
