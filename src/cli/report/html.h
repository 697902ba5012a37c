/* A page of HTML that needs no other file and runs no script. */
#ifndef CLI_HTML_H
#define CLI_HTML_H

#include "cli/problem.h"

#include <stdbool.h>
#include <stdio.h>

typedef struct page {
  FILE *stream;
  pool *memory;
} page;

void html(const page *p, const char *format, ...) PRINTF_LIKE(2, 3);
/* A user's text, safe between tags and in an attribute. The second cuts it to so many letters. */
const char *escaped(const page *p, const char *text);
const char *escaped_short(const page *p, const char *text, int letters);

void page_begin(const page *p, const char *kind, const char *title);
void page_end(const page *p);
/* The warnings that the command has printed, if any. */
void page_warnings(const page *p);
/* A large figure with its caption, in the row under the title. */
void page_figure(const page *p, const char *style, const char *figure, const char *caption);

#endif
