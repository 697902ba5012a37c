#include "common/words.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_WORD = 127, LONGEST_NUMBER = 400 };

static int find_word(const char *words, const char *word,
                     int (*compare)(const char *, const char *, size_t)) {
  size_t wanted = strlen(word);
  for (int index = 0; *words; index++) {
    size_t length = strcspn(words, " ");
    if (length == wanted && !compare(words, word, length)) return index;
    words += length + (words[length] == ' ');
  }
  return -1;
}

int word_index(const char *words, const char *word) { return find_word(words, word, strncmp); }

static int folded(char c) { return c == '_' ? '-' : tolower((unsigned char)c); }

static int compare_folded(const char *a, const char *b, size_t length) {
  while (length && folded(*a++) == folded(*b++)) length--;
  return length > 0;
}

int word_index_any_case(const char *words, const char *word) {
  return find_word(words, word, compare_folded);
}

static bool same_letter(char a, char b) {
  return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static int least(int a, int b) { return a < b ? a : b; }

/* The fewest insertions, deletions, changes and swaps of neighbours that turn a into b. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
  int rows[3][LONGEST_WORD + 1] = {{0}};
  for (int j = 0; j <= b_length; j++) rows[0][j] = j;
  for (int i = 1; i <= a_length; i++) {
    int *row = rows[i % 3], *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
    row[0] = i;
    for (int j = 1; j <= b_length; j++) {
      int change = above[j - 1] + !same_letter(a[i - 1], b[j - 1]);
      row[j] = least(change, least(above[j], row[j - 1]) + 1);
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
        row[j] = least(row[j], two_above[j - 2] + 1);
    }
  }
  return rows[a_length % 3][b_length];
}

bool is_misspelling(const char *typed, const char *meant) {
  int length = (int)strlen(meant), typed_length = (int)strnlen(typed, LONGEST_WORD);
  return edit_distance(meant, length, typed, typed_length) <= (length > 3);
}

/* A candidate is near if a third of it or less was mistyped, or if one holds the other. */
static void offer(suggestion *s, const char *candidate, int length) {
  size_t used = strlen(s->all);
  (void)snprintf(s->all + used, sizeof s->all - used, "%s%.*s", s->offered++ ? ", " : "", length,
                 candidate);
  int typed = (int)strnlen(s->word, LONGEST_WORD + 1);
  if (typed > LONGEST_WORD || length > LONGEST_WORD) return;
  char whole[LONGEST_WORD + 1];
  (void)snprintf(whole, sizeof whole, "%.*s", length, candidate);
  int distance = edit_distance(s->word, typed, whole, length);
  bool part = least(typed, length) >= 3 && (strstr(whole, s->word) || strstr(s->word, whole));
  bool near = 3 * distance <= length + 1 || part;
  if (!near || (*s->best && distance >= s->distance)) return;
  s->distance = distance;
  (void)snprintf(s->best, sizeof s->best, "%s", whole);
}

void suggestion_offer(suggestion *s, const char *candidate) {
  offer(s, candidate, (int)strnlen(candidate, LONGEST_WORD + 1));
}

void suggestion_offer_words(suggestion *s, const char *words) {
  while (*words) {
    size_t length = strcspn(words, " ");
    if (length) offer(s, words, (int)length);
    words += length + (words[length] == ' ');
  }
}

const char *suggestion_text(suggestion *s) {
  bool all_fit = s->offered && strlen(s->all) + 1 < sizeof s->all;
  s->text[0] = '\0';
  if (*s->best) (void)snprintf(s->text, sizeof s->text, "; did you mean '%s'?", s->best);
  else if (all_fit)
    (void)snprintf(s->text, sizeof s->text, "; expected%s %s", s->offered > 1 ? " one of:" : "",
                   s->all);
  return s->text;
}

const char *file_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static const char *skip_digits(const char *text) {
  while (is_digit(*text)) text++;
  return text;
}

/* Where the digits and point of a number end, or NULL if there are none. */
static const char *mantissa_end(const char *text) {
  const char *first = text + (*text == '+' || *text == '-'), *end = skip_digits(first);
  if (*end != '.') return end > first ? end : NULL;
  end = skip_digits(end + 1);
  return end > first + 1 ? end : NULL;
}

/* Fortran drops the letter from an exponent of three digits. */
static bool is_bare_exponent(const char *text, const char *end) {
  return (*end == '+' || *end == '-') && skip_digits(end + 1) == end + 4 &&
         memchr(text, '.', (size_t)(end - text));
}

bool parse_number(const char *text, double *value) {
  const char *end = mantissa_end(text);
  if (!end) return false;
  char respelt[LONGEST_NUMBER];
  if (*end) {
    bool lettered = strchr("eEdD", *end);
    if (!lettered && !is_bare_exponent(text, end)) return false;
    const char *exponent = end + lettered;
    const char *digits = exponent + (*exponent == '+' || *exponent == '-');
    if (!is_digit(*digits) || *skip_digits(digits)) return false;
    if (*end != 'e' && *end != 'E') {
      int length = snprintf(respelt, sizeof respelt, "%.*se%s", (int)(end - text), text, exponent);
      if (length >= LONGEST_NUMBER) return false;
      text = respelt;
    }
  }
  double number = strtod(text, NULL);
  if (!isfinite(number)) return false;
  *value = number;
  return true;
}

const char *name_in_sector(const char *name) {
  size_t word = strlen("sector");
  if (strncmp(name, "sector", word) != 0) return name;
  size_t digits = strspn(name + word, "0123456789");
  return digits && name[word + digits] == '.' ? name + word + digits + 1 : name;
}
