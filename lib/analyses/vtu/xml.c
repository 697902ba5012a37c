#include "analyses/vtu/xml.h"

#include <stdbool.h>
#include <string.h>

/* The length of the UTF-8 character at `text`; 0 if it is malformed or not allowed in XML. */
static int character_length(const unsigned char *text) {
  static const unsigned least[] = {0, ' ', 0x80, 0x800, 0x10000};
  int length = *text < 0x80 ? 1 : *text < 0xc0 ? 0 : *text < 0xe0 ? 2 : *text < 0xf0 ? 3 : 4;
  unsigned code = length > 1 ? *text & (0xffU >> length) : *text;
  for (int i = 1; i < length; i++) {
    if ((text[i] & 0xc0) != 0x80) return 0;
    code = code << 6 | (text[i] & 0x3fU);
  }
  bool barred = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
  return code >= least[length] && code <= 0x10ffff && !barred ? length : 0;
}

void xml_text(FILE *stream, const char *text) {
  while (*text) {
    int length = character_length((const unsigned char *)text);
    if (strchr("<>&\"'\t\n\r", *text)) (void)fprintf(stream, "&#%d;", *text);
    else if (length == 0) (void)fputs("&#xFFFD;", stream);
    else (void)fwrite(text, 1, (size_t)length, stream);
    text += length ? length : 1;
  }
}

static void put_digit(const base64 *b, unsigned six_bits) {
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  (void)putc_unlocked(digits[six_bits & 63], b->stream);
}

void base64_put(base64 *b, const void *bytes, size_t size) {
  for (const unsigned char *byte = bytes; size > 0; size--) {
    b->bits = b->bits << 8 | *byte++;
    for (b->held += 8; b->held >= 6; b->held -= 6) put_digit(b, b->bits >> (b->held - 6));
  }
}

void base64_end(base64 *b) {
  if (b->held == 0) return;
  put_digit(b, b->bits << (6 - b->held));
  (void)fputs(b->held == 2 ? "==" : "=", b->stream);
  b->held = 0;
}
