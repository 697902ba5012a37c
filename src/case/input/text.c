#include "case/input/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { END = -1, BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd, LONGEST_CHARACTER = 4 };

struct text_file {
  place at;
  pool *memory;
  const char *rest; /* of a string that stands for the file */
  bool owned, cancelled;
  int file, read_error, lines;
  double size, bytes_read;
  int unit_bytes; /* 1, 2 or 4 */
  bool big_endian, ended, after_return, guessed;
  char *line;
  size_t capacity, longest_line;
  size_t next, filled;
  unsigned char bytes[1 << 16];
};

static ssize_t fill(text_file *t) {
  size_t room = sizeof t->bytes - t->filled;
  if (!t->rest) return read(t->file, t->bytes + t->filled, room);
  size_t length = strnlen(t->rest, room);
  memcpy(t->bytes + t->filled, t->rest, length);
  t->rest += length;
  return (ssize_t)length;
}

/* The number of bytes in hand, which is at least `wanted` before the end of the file. */
static size_t available(text_file *t, size_t wanted) {
  while (t->filled - t->next < wanted && !t->ended) {
    memmove(t->bytes, t->bytes + t->next, t->filled - t->next);
    t->filled -= t->next;
    t->next = 0;
    ssize_t got = fill(t);
    int cause = got < 0 ? errno : 0;
    t->cancelled = cause == EINTR && check_cancelled(t->memory);
    if (cause == EINTR && !t->cancelled) continue;
    t->read_error = cause;
    t->ended = got <= 0;
    if (got > 0) {
      t->filled += (size_t)got;
      t->bytes_read += (double)got;
    }
  }
  return t->filled - t->next;
}

/* Without a mark, the zero bytes of a first character in ASCII give the encoding away. */
static void detect_encoding(text_file *t) {
  size_t count = available(t, LONGEST_CHARACTER);
  const unsigned char *b = t->bytes;
  t->unit_bytes = 1;
  if (count < 2) return;
  bool little = (b[0] == 0xff && b[1] == 0xfe) || (b[0] && !b[1]);
  bool big = (b[0] == 0xfe && b[1] == 0xff) || !b[0];
  bool wide = count >= 4 && (little ? !b[2] && !b[3] : !b[0] && !b[1]);
  if (little || big) t->unit_bytes = wide ? 4 : 2;
  t->big_endian = big;
}

static long next_unit(text_file *t) {
  size_t size = (size_t)t->unit_bytes;
  if (available(t, size) < size) return END;
  unsigned long unit = 0;
  for (size_t i = 0; i < size; i++)
    unit = unit << 8 | t->bytes[t->next + (t->big_endian ? i : size - 1 - i)];
  t->next += size;
  return unit > 0x10ffff ? REPLACEMENT : (long)unit;
}

static bool is_surrogate(long c) { return c >= 0xd800 && c <= 0xdfff; }

static long next_wide(text_file *t) {
  long high = next_unit(t);
  if (!is_surrogate(high)) return high;
  size_t size = (size_t)t->unit_bytes;
  long low = next_unit(t);
  if (high < 0xdc00 && low >= 0xdc00 && is_surrogate(low))
    return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
  if (low != END) t->next -= size;
  return REPLACEMENT;
}

/* The length of the well-formed UTF-8 sequence of several bytes at b, or 0. */
static size_t decode_utf8(const unsigned char *b, size_t count, long *c) {
  static const long least[] = {0, 0, 0x80, 0x800, 0x10000};
  size_t length = b[0] >= 0xf0 ? 4 : b[0] >= 0xe0 ? 3 : 2;
  if (b[0] < 0xc0 || b[0] > 0xf4 || length > count) return 0;
  *c = b[0] & (0xff >> (length + 1));
  for (size_t i = 1; i < length; i++) {
    if ((b[i] & 0xc0) != 0x80) return 0;
    *c = *c << 6 | (b[i] & 0x3f);
  }
  return *c >= least[length] && *c <= 0x10ffff && !is_surrogate(*c) ? length : 0;
}

static long next_character(text_file *t) {
  if (t->unit_bytes > 1) return next_wide(t);
  if (t->next == t->filled && !available(t, 1)) return END;
  if (t->bytes[t->next] < 0x80) return t->bytes[t->next++];
  long c = 0;
  size_t count = available(t, LONGEST_CHARACTER);
  size_t length = decode_utf8(t->bytes + t->next, count, &c);
  t->guessed |= !length;
  if (!length) return t->bytes[t->next++];
  t->next += length;
  return c;
}

/* YAML would end a comment at U+0085, U+2028 or U+2029, so those are spaces too. */
static long plain_form(long c) {
  if (c == '\f' || c == '\v' || c == 0x85 || c == 0xa0 || (c >= 0x2000 && c <= 0x200a) ||
      c == 0x2028 || c == 0x2029 || c == 0x202f || c == 0x3000)
    return ' ';
  if (c == 0x2212) return '-';
  return (c >= 0x7f && c < 0xa0) || c == 0xfffe || c == 0xffff ? REPLACEMENT : c;
}

static size_t encode_utf8(long c, char *out) {
  size_t length = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
  for (size_t i = length - 1; i > 0; i--, c >>= 6) out[i] = (char)(0x80 | (c & 0x3f));
  out[0] = (char)(length == 1 ? c : (0xf00 >> length & 0xff) | c);
  return length;
}

static int make_room(text_file *t, size_t length) {
  if (length > t->longest_line)
    return BAD_INPUT(t->at, "the line is longer than the limit of %zu MiB", t->longest_line >> 20);
  if (length + LONGEST_CHARACTER >= t->capacity) {
    t->capacity = 2 * t->capacity + 256;
    char *longer = pool_new(t->memory, t->capacity, 1);
    t->line = length ? memcpy(longer, t->line, length) : longer;
  }
  return 0;
}

static int read_failure(const text_file *t) {
  if (t->cancelled) return library_status(t->at, THF_CANCELLED);
  return REFUSE(t->at, THF_FILE_ERROR, "cannot read the file: %s", strerror(t->read_error));
}

/* Reads a line after the first `length` bytes of the last. */
static int read_line(text_file *t, size_t length, char **line) {
  const long dos_end_of_file = 0x1a;
  long c = next_character(t);
  if (t->after_return && c == '\n') c = next_character(t);
  *line = NULL;
  if (c == END) return t->read_error ? read_failure(t) : 0;
  if (t->lines < INT_MAX) t->lines++;
  if (!length) t->at.line = t->lines;
  for (; c != END && c != '\n' && c != '\r'; c = next_character(t)) {
    if (c == BYTE_ORDER_MARK || c == dos_end_of_file) continue;
    if (c < ' ' || c > '~') c = plain_form(c);
    if (c < ' ' && c != '\t')
      return BAD_INPUT(t->at, "this is not a text file: it holds the control character 0x%02lx", c);
    TRY(make_room(t, length));
    length += encode_utf8(c, t->line + length);
  }
  if (t->read_error) return read_failure(t);
  TRY(make_room(t, length));
  t->after_return = c == '\r';
  t->line[length] = '\0';
  *line = t->line;
  return 0;
}

int text_line(text_file *t, char **line) { return read_line(t, 0, line); }

int text_continue(text_file *t, char **line) {
  size_t length = strlen(t->line);
  t->line[length] = ' ';
  return read_line(t, length + 1, line);
}

static void text_close(void *file) {
  text_file *t = file;
  if (t->owned) close(t->file);
}

static bool is_workbook(const text_file *t) {
  return t->filled >= 4 &&
         (!memcmp(t->bytes, "PK\3\4", 4) || !memcmp(t->bytes, "\xd0\xcf\x11\xe0", 4));
}

static text_file *text_new(const char *name, size_t longest_line, pool *memory) {
  text_file *t = POOL_NEW(memory, text_file, 1);
  t->memory = memory;
  t->at = (place){name, 0, memory->session};
  t->longest_line = longest_line;
  pool_defer(memory, text_close, t);
  return t;
}

text_file *text_of_string(const char *name, const char *string, size_t longest_line, pool *memory) {
  text_file *t = text_new(name, longest_line, memory);
  t->rest = string;
  t->unit_bytes = 1;
  return t;
}

int text_open(const char *path, place cited, size_t longest_line, pool *memory, text_file **t) {
  bool standard_input = !strcmp(path, "-");
  text_file *opened = *t = text_new(standard_input ? "<stdin>" : path, longest_line, memory);
  int file = opened->file = standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0) return REFUSE(cited, THF_FILE_ERROR, "cannot open '%s': %s", path, strerror(errno));
  opened->owned = !standard_input;
  struct stat about = {0};
  if (!fstat(file, &about) && S_ISREG(about.st_mode)) opened->size = (double)about.st_size;
  if (S_ISDIR(about.st_mode)) return BAD_INPUT(cited, "'%s' is a folder, not a file", path);
  detect_encoding(opened);
  if (is_workbook(opened))
    return BAD_INPUT(cited, "'%s' is a workbook or an archive; save it as CSV or text", path);
  return 0;
}

place text_place(const text_file *t) { return t->at; }

bool text_guessed(const text_file *t) { return t->guessed; }

double text_fraction(const text_file *t) {
  return t->size > 0 ? (t->bytes_read - (double)(t->filled - t->next)) / t->size : -1;
}
