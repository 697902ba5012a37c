/* Text and binary data inside an XML file. Errors stay in the stream. */
#ifndef VTU_XML_H
#define VTU_XML_H

#include <stddef.h>
#include <stdio.h>

/* As an attribute's value or an element's text. What XML cannot hold becomes U+FFFD. */
void xml_text(FILE *stream, const char *text);

/* An encoder to base 64. Starts as {.stream = ...}. */
typedef struct base64 {
  FILE *stream;
  int held;
  unsigned bits;
} base64;

void base64_put(base64 *b, const void *bytes, size_t size);
void base64_end(base64 *b);

#endif
