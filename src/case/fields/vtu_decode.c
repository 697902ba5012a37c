/* A binary array is a header and then its values. The header is their size in bytes or, if they are
 * compressed, the number of blocks, the size of a block, that of the last, and each compressed
 * size. */
#include "case/fields/vtu_file.h"
#include "common/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* Deflate shrinks nothing by more than this. */
enum { MOST_COMPRESSION = 1032 };

typedef struct byte_source {
  const char *next, *end;
  bool raw;
  unsigned bits;
  int bit_count;
} byte_source;

static int base64_digit(char c) {
  if (c >= 'A' && c <= 'Z') return c - 'A';
  if (c >= 'a' && c <= 'z') return c - 'a' + 26;
  if (c >= '0' && c <= '9') return c - '0' + 52;
  return c == '+' ? 62 : c == '/' ? 63 : -1;
}

/* Writers encode the header apart from the values or with them, so padding may come anywhere. */
static bool read_bytes(byte_source *s, unsigned char *bytes, size_t count) {
  if (count > (size_t)(s->end - s->next)) return false;
  if (s->raw) {
    memcpy(bytes, s->next, count);
    s->next += count;
    return true;
  }
  for (size_t done = 0; done < count; s->next++) {
    if (s->next == s->end) return false;
    int digit = base64_digit(*s->next);
    if (*s->next == '=') s->bit_count = 0;
    else if (digit < 0 && !isspace((unsigned char)*s->next)) return false;
    if (digit < 0) continue;
    s->bits = (s->bits & 0xff) << 6 | (unsigned)digit;
    s->bit_count += 6;
    if (s->bit_count >= 8) bytes[done++] = (unsigned char)(s->bits >> (s->bit_count -= 8));
  }
  return true;
}

static uint64_t word_of(const vtu_file *file, const unsigned char *bytes, int width) {
  uint64_t word = 0;
  for (int i = 0; i < width; i++) word = word << 8 | bytes[file->big_endian ? i : width - 1 - i];
  return word;
}

static bool read_header(const vtu_file *file, byte_source *s, size_t count, uint64_t *words) {
  unsigned char bytes[8];
  for (size_t i = 0; i < count; i++) {
    if (!read_bytes(s, bytes, (size_t)file->header_bytes)) return false;
    words[i] = word_of(file, bytes, file->header_bytes);
  }
  return true;
}

static bool inflate_blocks(const vtu_file *file, byte_source *s, uint64_t blocks, pool *scratch,
                           unsigned char *bytes, size_t size) {
  size_t left = (size_t)(s->end - s->next), done = 0, longest = 0;
  if (blocks > left / 4) return false;
  uint64_t *header = POOL_NEW(scratch, uint64_t, blocks + 2), *length = header + 2;
  if (!read_header(file, s, blocks + 2, header)) return false;
  for (size_t b = 0; b < blocks; b++) longest = length[b] > longest ? length[b] : longest;
  if (longest > left) return false;
  unsigned char *packed = pool_new(scratch, longest, 1);
  for (size_t b = 0; b < blocks; b++) {
    uLongf room = size - done;
    if (!read_bytes(s, packed, length[b])) return false;
    int status = uncompress(bytes + done, &room, packed, length[b]);
    if (status == Z_MEM_ERROR) pool_exhausted(scratch);
    if (status != Z_OK || room > size - done) return false;
    done += room;
  }
  return done == size;
}

/* In the order of TYPES. */
static const char TYPES[] = "Int8 Int16 Int32 Int64 UInt8 UInt16 UInt32 UInt64 Float32 Float64";
enum { FIRST_UNSIGNED = 4, FLOAT32 = 8, FLOAT64 = 9 };

static int width_of(int type) { return type >= FLOAT32 ? 4 << (type - FLOAT32) : 1 << type % 4; }

static double value_of(uint64_t word, int type) {
  union {
    uint64_t word;
    double value;
  } wide = {word};
  union {
    uint32_t word;
    float value;
  } narrow = {(uint32_t)word};
  if (type >= FLOAT32) return type == FLOAT64 ? wide.value : narrow.value;
  uint64_t sign = (uint64_t)1 << (8 * width_of(type) - 1);
  if (type >= FIRST_UNSIGNED || !(word & sign)) return (double)word;
  return -(double)(~word & (sign - 1)) - 1;
}

static bool decode_binary(const vtu_file *file, byte_source s, int type, size_t count, pool *memory,
                          double **values) {
  size_t width = (size_t)width_of(type), size = count * width;
  uint64_t first;
  if (size / (file->compressed ? MOST_COMPRESSION : 1) > (size_t)(s.end - s.next)) return false;
  if (!read_header(file, &s, 1, &first)) return false;
  pool *scratch = pool_child(memory);
  unsigned char *bytes = pool_new(scratch, size, 1);
  if (!(file->compressed ? inflate_blocks(file, &s, first, scratch, bytes, size)
                         : first == size && read_bytes(&s, bytes, size)))
    return false;
  *values = POOL_NEW(memory, double, count);
  for (size_t i = 0; i < count; i++)
    (*values)[i] = value_of(word_of(file, bytes + i * width, (int)width), type);
  pool_free(scratch);
  return true;
}

static bool decode_text(byte_source s, size_t count, pool *memory, double **values) {
  if (count > (size_t)(s.end - s.next)) return false;
  *values = POOL_NEW(memory, double, count);
  for (size_t i = 0; i < count; i++) {
    char *rest;
    (*values)[i] = strtod(s.next, &rest);
    if (rest == s.next || (*rest && !isspace((unsigned char)*rest))) return false;
    s.next = rest;
  }
  return !s.next[strspn(s.next, " \t\r\n")];
}

int vtu_decode(const vtu_file *file, const vtu_array *array, size_t count, pool *memory,
               double **values) {
  enum { ASCII, BINARY, APPENDED };
  int type = word_index(TYPES, array->type);
  int format = *array->format ? word_index("ascii binary appended", array->format) : ASCII;
  if (type < 0 || format < 0)
    return BAD_INPUT(vtu_place(file, array), "the array '%s' has the unsupported %s '%.40s'",
                     array->name, type < 0 ? "type" : "format",
                     type < 0 ? array->type : array->format);
  byte_source s = {.next = file->text, .end = file->text};
  if (format != APPENDED)
    s = (byte_source){.next = s.next + array->start, .end = s.next + array->end};
  else if (file->appended && array->start <= (size_t)(file->end - file->appended))
    s = (byte_source){
        .next = file->appended + array->start, .end = file->end, .raw = file->appended_raw};
  if (count == 0) *values = POOL_NEW(memory, double, 0);
  else if (!(format == ASCII ? decode_text(s, count, memory, values)
                             : decode_binary(file, s, type, count, memory, values)))
    return BAD_INPUT(
        vtu_place(file, array),
        "the array '%s' does not hold its %zu numbers: the file is truncated or damaged",
        array->name, count);
  return 0;
}
