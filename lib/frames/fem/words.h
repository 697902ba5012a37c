/* Saved frames are little-endian words of 64 bits: integers, or IEEE doubles. */
#ifndef FEM_WORDS_H
#define FEM_WORDS_H

#include "base/fault.h"

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum { WORD_BYTES = 8 };

/* Each step is one-to-one in the sum and in the word, so no change of one word goes unseen. */
static inline uint64_t checksum_add(uint64_t sum, uint64_t word) {
  sum = (sum ^ word) * 0x9e3779b97f4a7c15U;
  return (sum ^ sum >> 32) + 1;
}

uint64_t word_at(const char *bytes, size_t index);
uint64_t checksum_of(const char *bytes, size_t words);

/* With no stream, a sink only counts and sums. The stream keeps any error of writing. */
typedef struct word_sink {
  FILE *stream;
  uint64_t count, checksum;
} word_sink;

void put_word(word_sink *s, uint64_t word);
void put_int(word_sink *s, int value);
void put_ints(word_sink *s, ptrdiff_t count, const int *values);
void put_real(word_sink *s, double value);
void put_reals(word_sink *s, ptrdiff_t count, const double *values);
void put_text(word_sink *s, const char *text);

/* After the first failure every call returns zero or NULL, and `status` keeps the cause. */
typedef struct word_source {
  const char *bytes;
  size_t next, count;
  int status;
  fault *f;
} word_source;

/* Fails, for a file that is damaged, unless the condition holds. */
void source_expect(word_source *s, bool condition);
uint64_t get_word(word_source *s);
/* From 0 to `most`. */
int get_int(word_source *s, int most);
/* Never NaN. */
double get_real(word_source *s);
/* The caller frees these. Room is allocated only for what the file holds, and reals are finite. */
int *get_ints(word_source *s, ptrdiff_t count, int most);
double *get_reals(word_source *s, ptrdiff_t count);
char *get_text(word_source *s, int longest);
/* Zeroed room for `count` items, each of which takes at least one word of the file. */
void *get_room(word_source *s, ptrdiff_t count, size_t size);

#endif
