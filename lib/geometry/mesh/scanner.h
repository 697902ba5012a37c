/* Reads the words and numbers of an MSH file. After the first failure every call returns zero, and
 * `status` keeps the cause. */
#ifndef MESH_SCANNER_H
#define MESH_SCANNER_H

#include "geometry/mesh/mesh.h"

typedef struct scanner {
  const char *start, *next, *end;
  bool binary;  /* the numbers at hand are not text */
  bool swapped; /* and are in the other byte order */
  int size_bytes;
  char section[64];
  int status;
  fault *f;
} scanner;

/* Fails with a message, after the line and the section. */
#define SCAN_FAIL(s, ...)                                                                          \
  ((s)->status ? (void)0 : (fault_write((s)->f, __VA_ARGS__), scan_blame(s)))
void scan_blame(scanner *s);
/* Fails for want of memory if the pointer is NULL, and returns it. */
void *scan_allocated(scanner *s, void *pointer);

/* Text up to the next space, cut to the buffer. */
void scan_word(scanner *s, char *word, size_t size);
/* Passes this word if it comes next. */
bool scan_keyword(scanner *s, const char *word);
/* The rest of the line or the next, without its quotes, in MESH_LONGEST_NAME + 1 bytes. */
void scan_name(scanner *s, char *name);
/* Passes the end of the line, after which numbers are binary if asked. */
void scan_line_end(scanner *s, bool binary);

/* What Gmsh calls int, size_t and double. */
int scan_int(scanner *s);
int64_t scan_size(scanner *s);
double scan_real(scanner *s);
/* Accepts a count of items, each of at least `numbers` numbers, if the file has room for them. */
int scan_count(scanner *s, int64_t count, const char *items, int numbers, int limit);

/* Opens the next section. False at the end of the file, or after a failure. */
bool scan_open(scanner *s);
/* Closes it: at once, or after whatever is left of it. */
void scan_close(scanner *s);
void scan_skip(scanner *s);

#endif
