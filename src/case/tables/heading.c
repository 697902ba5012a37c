#include "case/tables/heading.h"

#include "common/words.h"

#include <ctype.h>
#include <string.h>

/* What a quantity may be said to be of, and words that say nothing. */
static const char OPERANDS[] = "f z r y h ftf fdf flame impedance admittance reflection response";
static const char FILLERS[] = "in of the part";

/* The words of a text in lower case, joined by '_', without those in a list. */
static char *joined_words(const char *text, size_t length, const char *dropped, pool *memory) {
  char *copy = pool_text(memory, text, length), *joined = pool_new(memory, length + 1, 1);
  char *to = joined, *rest = NULL;
  const char *gaps = " \t_()[]|.,:'\"";
  for (char *word = strtok_r(copy, gaps, &rest); word; word = strtok_r(NULL, gaps, &rest)) {
    if (word_index_any_case(FILLERS, word) >= 0 || word_index_any_case(dropped, word) >= 0)
      continue;
    if (to > joined) *to++ = '_';
    for (; *word; word++) *to++ = (char)tolower((unsigned char)*word);
  }
  return joined;
}

/* The text is a name, or a name and then a unit. Gives that unit, or "", or NULL for no match. */
static const char *after_name(char *text, const char *names, dimension measures) {
  if (word_index(names, text) >= 0) return "";
  for (char *gap = strpbrk(text, "_/"); gap; gap = strpbrk(gap + 1, "_/")) {
    char kept = *gap;
    *gap = '\0';
    bool named = word_index(names, text) >= 0;
    *gap = kept;
    const char *rest = gap + strspn(gap, "_/");
    if (named && unit_find(rest, measures)) return rest;
  }
  return NULL;
}

static const char *match(const char *text, size_t length, const char *names, dimension measures,
                         pool *memory) {
  const char *unit_name = after_name(joined_words(text, length, "", memory), names, measures);
  if (unit_name) return unit_name;
  return after_name(joined_words(text, length, OPERANDS, memory), names, measures);
}

/* A heading may give a unit twice, as when a row of units follows it. Two that differ make no unit
 * at all, which is then refused. */
static const char *one_unit(const char *first, const char *second, dimension measures,
                            pool *memory) {
  const unit *u = unit_find(second, measures);
  if (!*first || u == unit_find(first, measures)) return second;
  return u == unit_find("", measures) ? first : pool_format(memory, "%s or %s", first, second);
}

bool heading_matches(const char *heading, const char *names, dimension measures, pool *memory,
                     const char **unit_name) {
  size_t length = strlen(heading);
  bool modulus = heading[0] == '|';
  if (!length || length > 200 || (modulus && word_index(names, "modulus") < 0)) return false;
  *unit_name = modulus ? NULL : match(heading, length, names, measures, memory);
  if (*unit_name) return true;
  char last = heading[length - 1];
  const char *open = strchr("])", last) ? strrchr(heading, last == ']' ? '[' : '(') : NULL;
  *unit_name = "";
  if (!open) return modulus && last == '|';
  const char *inner =
      modulus ? "" : match(heading, (size_t)(open - heading), names, measures, memory);
  if (inner)
    *unit_name = one_unit(inner, pool_text(memory, open + 1, strlen(open) - 2), measures, memory);
  return inner;
}

const char *unit_mentioned(const char *text, dimension measures, pool *memory) {
  char *copy = pool_text(memory, text, strlen(text)), *rest = NULL;
  const char *gaps = " \t_()[],;:=\"", *before = "";
  for (char *word = strtok_r(copy, gaps, &rest); word; word = strtok_r(NULL, gaps, &rest)) {
    size_t length = strlen(word);
    if (word[length - 1] == '.') word[length - 1] = '\0';
    const unit *u = unit_find(word, measures);
    double number;
    bool is_word = word_index_any_case("c l us pi % rads", word) >= 0;
    if (u && u->factor != 1 && !is_word && !parse_number(before, &number)) return word;
    before = word;
  }
  return NULL;
}
