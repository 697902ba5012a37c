#include "geometry/mesh/scanner.h"

#include <limits.h>

void scan_blame(scanner *s) {
  s->status = FAULT_INPUT;
  if (memchr(s->start, 0, (size_t)(s->next - s->start))) {
    fault_prefix(s->f, "byte %td, in $%s", s->next - s->start, s->section);
    return;
  }
  long line = 1;
  for (const char *c = s->start; c < s->next; c++)
    line += *c == '\n' || (*c == '\r' && c[1] != '\n');
  fault_prefix(s->f, "line %ld, in $%s", line, s->section);
}

void *scan_allocated(scanner *s, void *pointer) {
  if (!pointer && !s->status) s->status = FAIL_MEMORY(s->f);
  return pointer;
}

static void fail_truncated(scanner *s) { SCAN_FAIL(s, "the file is truncated"); }

static bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

static void skip_space(scanner *s) {
  while (s->next < s->end && is_space(*s->next)) s->next++;
}

void scan_word(scanner *s, char *word, size_t size) {
  size_t length = 0;
  skip_space(s);
  if (s->next == s->end) fail_truncated(s);
  for (; !s->status && s->next < s->end && !is_space(*s->next); s->next++)
    if (length + 1 < size)
      word[length++] = (char)(*s->next > ' ' && *s->next < 127 ? *s->next : '?');
  word[length] = 0;
}

bool scan_keyword(scanner *s, const char *word) {
  skip_space(s);
  bool found = strncmp(s->next, word, strlen(word)) == 0;
  if (found) s->next += strlen(word);
  return found;
}

void scan_name(scanner *s, char *name) {
  skip_space(s);
  const char *first = s->next;
  while (s->next < s->end && *s->next != '\n' && *s->next != '\r') s->next++;
  if (s->next == s->end) fail_truncated(s);
  const char *last = s->next;
  while (last > first && is_space(last[-1])) last--;
  if (last - first >= 2 && *first == '"' && last[-1] == '"') first++, last--;
  if (last - first > MESH_LONGEST_NAME)
    SCAN_FAIL(s, "a name is longer than the limit of %d bytes", MESH_LONGEST_NAME);
  ptrdiff_t length = s->status ? 0 : last - first;
  COPY(name, first, length);
  name[length] = 0;
}

void scan_line_end(scanner *s, bool binary) {
  s->binary = binary;
  while (binary && s->next < s->end && *s->next++ != '\n') continue;
}

static void scan_bytes(scanner *s, void *value, int count) {
  if (s->end - s->next < count) fail_truncated(s);
  if (s->status) return;
  for (int i = 0; i < count; i++) ((char *)value)[i] = s->next[s->swapped ? count - 1 - i : i];
  s->next += count;
}

static void fail_number(scanner *s, const char *word, const char *kind) {
  if (s->next == s->end) fail_truncated(s);
  else if (*word == '$') SCAN_FAIL(s, "the section ends before its counts say that it should");
  else SCAN_FAIL(s, "'%s' is not %s", word, kind);
}

static int64_t text_integer(scanner *s) {
  char word[24];
  scan_word(s, word, sizeof word);
  char *rest;
  int64_t value = strtoll(word, &rest, 10);
  if (*rest) fail_number(s, word, "a whole number");
  return s->status ? 0 : value;
}

int scan_int(scanner *s) {
  int32_t raw = 0;
  if (s->binary) scan_bytes(s, &raw, sizeof raw);
  int64_t value = s->binary ? raw : text_integer(s);
  if (value > INT_MAX || value < -INT_MAX) SCAN_FAIL(s, "%lld is too large", (long long)value);
  return s->status ? 0 : (int)value;
}

int64_t scan_size(scanner *s) {
  if (!s->binary) return text_integer(s);
  if (s->size_bytes == 4) return scan_int(s);
  int64_t value = 0;
  scan_bytes(s, &value, sizeof value);
  return value;
}

double scan_real(scanner *s) {
  double value = 0;
  if (s->binary) {
    scan_bytes(s, &value, sizeof value);
    return value;
  }
  char word[80];
  scan_word(s, word, sizeof word);
  char *rest;
  value = strtod(word, &rest);
  if (rest > word && (*rest == 'D' || *rest == 'd')) { /* Fortran's exponent */
    *rest = 'e';
    value = strtod(word, &rest);
  }
  if (*rest || rest == word + sizeof word - 1) fail_number(s, word, "a number");
  return s->status ? 0 : value;
}

int scan_count(scanner *s, int64_t count, const char *items, int numbers, int limit) {
  if (count < 0) SCAN_FAIL(s, "the count of %s, %lld, is false", items, (long long)count);
  else if (count > limit)
    SCAN_FAIL(s, "the count of %s, %lld, is over the limit of %d", items, (long long)count, limit);
  else if (2 * count * numbers > s->end - s->next)
    SCAN_FAIL(s, "the file is truncated, or its count of %lld %s is false", (long long)count,
              items);
  return s->status ? 0 : (int)count;
}

bool scan_open(scanner *s) {
  char word[sizeof s->section];
  do { /* Gmsh too passes over text between sections. */
    skip_space(s);
    if (s->status || s->next == s->end) return false;
    scan_word(s, word, sizeof word);
  } while (*word != '$');
  COPY(s->section, word + 1, strlen(word));
  return true;
}

static bool next_word_closes(scanner *s) {
  char word[sizeof s->section + 4];
  s->binary = false;
  scan_word(s, word, sizeof word);
  return strncmp(word, "$End", 4) == 0 && strcmp(word + 4, s->section) == 0;
}

void scan_close(scanner *s) {
  if (next_word_closes(s)) return;
  if (s->next == s->end) fail_truncated(s);
  else SCAN_FAIL(s, "the section does not end where its counts say that it should");
}

void scan_skip(scanner *s) {
  do {
    const char *mark = memchr(s->next, '$', (size_t)(s->end - s->next));
    s->next = mark ? mark : s->end;
  } while (!next_word_closes(s) && !s->status);
}
