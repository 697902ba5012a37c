/* Words and numbers as people type them. A list of words is one string, with a space between. */
#ifndef COMMON_WORDS_H
#define COMMON_WORDS_H

#include <stdbool.h>

/* The position of a word in a list, or -1. The second ignores letter case, and takes _ for -. */
int word_index(const char *words, const char *word);
int word_index_any_case(const char *words, const char *word);

/* Whether one slip of the keyboard, or letter case, makes `meant` into `typed`. */
bool is_misspelling(const char *typed, const char *meant);

/* Finds what was meant by a misspelt word. Start as {.word = misspelt}, and offer candidates. */
typedef struct suggestion {
  const char *word;
  int distance, offered;
  char best[128], all[256], text[320];
} suggestion;

void suggestion_offer(suggestion *s, const char *candidate);
void suggestion_offer_words(suggestion *s, const char *words);
/* The end of a message: "; did you mean 'length'?", or "; expected one of: in, out", or "". */
const char *suggestion_text(suggestion *s);

/* A path without its folders. */
const char *file_name(const char *path);
/* What follows a leading "sectorK.", or else the whole name. */
const char *name_in_sector(const char *name);

/* The whole text as a finite decimal number. Fortran's 1.5D-3 and 1.5-103 are numbers too. */
bool parse_number(const char *text, double *value);

#endif
