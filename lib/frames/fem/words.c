#include "frames/fem/words.h"

#include "base/memory.h"

#include <math.h>

uint64_t word_at(const char *bytes, size_t index) {
  const unsigned char *b = (const unsigned char *)bytes + WORD_BYTES * index;
  uint64_t word = 0;
#pragma GCC unroll 8
  for (int i = 0; i < WORD_BYTES; i++) word |= (uint64_t)b[i] << 8 * i;
  return word;
}

uint64_t checksum_of(const char *bytes, size_t words) {
  uint64_t sum = 0;
  for (size_t i = 0; i < words; i++) sum = checksum_add(sum, word_at(bytes, i));
  return sum;
}

void put_word(word_sink *s, uint64_t word) {
  s->count++;
  s->checksum = checksum_add(s->checksum, word);
  for (int i = 0; s->stream && i < WORD_BYTES; i++)
    (void)putc_unlocked((int)(word >> 8 * i & 0xff), s->stream);
}

void put_int(word_sink *s, int value) { put_word(s, (uint64_t)value); }

void put_ints(word_sink *s, ptrdiff_t count, const int *values) {
  for (ptrdiff_t i = 0; i < count; i++) put_int(s, values[i]);
}

void put_real(word_sink *s, double value) {
  uint64_t word;
  memcpy(&word, &value, sizeof word);
  put_word(s, word);
}

void put_reals(word_sink *s, ptrdiff_t count, const double *values) {
  for (ptrdiff_t i = 0; i < count; i++) put_real(s, values[i]);
}

void put_text(word_sink *s, const char *text) {
  put_word(s, strlen(text));
  for (; *text; text++) put_word(s, (unsigned char)*text);
}

void source_expect(word_source *s, bool condition) {
  if (!condition && !s->status)
    s->status =
        FAIL(s->f, FAULT_INPUT, "the saved frame is damaged near byte %zu", WORD_BYTES * s->next);
}

uint64_t get_word(word_source *s) {
  source_expect(s, s->next < s->count);
  return s->status ? 0 : word_at(s->bytes, s->next++);
}

int get_int(word_source *s, int most) {
  uint64_t word = get_word(s);
  source_expect(s, most >= 0 && word <= (uint64_t)most);
  return s->status ? 0 : (int)word;
}

double get_real(word_source *s) {
  uint64_t word = get_word(s);
  double value;
  memcpy(&value, &word, sizeof value);
  source_expect(s, !isnan(value));
  return s->status ? 0 : value;
}

void *get_room(word_source *s, ptrdiff_t count, size_t size) {
  source_expect(s, (size_t)count <= s->count - s->next);
  if (s->status) return NULL;
  void *room = memory_new(count, size);
  if (!room) s->status = FAIL_MEMORY(s->f);
  return room;
}

int *get_ints(word_source *s, ptrdiff_t count, int most) {
  int *values = get_room(s, count, sizeof *values);
  for (ptrdiff_t i = 0; values && i < count; i++) values[i] = get_int(s, most);
  return values;
}

double *get_reals(word_source *s, ptrdiff_t count) {
  double *values = get_room(s, count, sizeof *values);
  for (ptrdiff_t i = 0; values && i < count; i++)
    source_expect(s, isfinite(values[i] = get_real(s)));
  return values;
}

char *get_text(word_source *s, int longest) {
  int length = get_int(s, longest);
  char *text = get_room(s, length + 1, 1);
  for (int i = 0; text && i < length; i++) text[i] = (char)get_int(s, 0xff);
  return text;
}
