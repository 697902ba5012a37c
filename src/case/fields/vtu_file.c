#include "case/fields/vtu_file.h"

#include "case/input/input_limits.h"
#include "common/words.h"

#include <errno.h>
#include <expat.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_BYTES = 1 << 20, WORD_BYTES = 256, SHORTEST_TAG = sizeof "<DataArray>" - 1 };

/* What is kept of an array's attributes. */
typedef struct array_words {
  char name[WORD_BYTES], type[16], format[16];
} array_words;

/* Its handlers allocate nothing: after a jump out of one, Expat would not free the parser. */
typedef struct xml_reader {
  XML_Parser parser;
  vtu_file *file;
  pool *memory;
  int status, depth;
  int section;     /* or -1 outside those of a piece */
  int array_depth; /* of the array that is open, or 0 */
  array_words *words;
  char *text;
  size_t used, room;
  size_t appended; /* where the XML gives way to appended data, or 0 */
} xml_reader;

static place here(const xml_reader *r) {
  return (place){r->file->at.file, (int)XML_GetCurrentLineNumber(r->parser), r->file->at.session};
}

static const char *attribute(const char **pairs, const char *name, const char *otherwise) {
  for (; *pairs; pairs += 2)
    if (!strcmp(*pairs, name)) return pairs[1];
  return otherwise;
}

static const char *copied(const char **pairs, const char *name, char *word, size_t size) {
  (void)snprintf(word, size, "%s", attribute(pairs, name, ""));
  return word;
}

static int whole_number(const xml_reader *r, const char **pairs, const char *name,
                        long long otherwise, long long most, long long *value) {
  const char *text = attribute(pairs, name, "");
  char *rest;
  *value = strtoll(text, &rest, 10);
  if (!*text) *value = otherwise;
  if (!rest[strspn(rest, " ")] && *value >= 0 && *value <= most) return 0;
  return BAD_INPUT(here(r), "'%s' must be a whole number up to the limit of %lld, not '%.40s'",
                   name, most, text);
}

static int open_file(xml_reader *r, const char *name, const char **pairs) {
  const char *type = attribute(pairs, "type", ""), *compressor = attribute(pairs, "compressor", "");
  if (strcmp(name, "VTKFile") != 0 || strcmp(type, "UnstructuredGrid") != 0)
    return BAD_INPUT(here(r),
                     "this is '%.40s', not an unstructured grid; save it as one .vtu file, in "
                     "ParaView after Merge Blocks",
                     *type ? type : name);
  r->file->compressed = *compressor;
  if (*compressor && strcmp(compressor, "vtkZLibDataCompressor") != 0)
    return BAD_INPUT(here(r), "the compressor '%.40s' is unsupported; save with zlib or none",
                     compressor);
  r->file->big_endian = !strcmp(attribute(pairs, "byte_order", ""), "BigEndian");
  r->file->header_bytes = strcmp(attribute(pairs, "header_type", ""), "UInt64") ? 4 : 8;
  return 0;
}

static int open_piece(xml_reader *r, const char **pairs) {
  long long points, cells;
  TRY(whole_number(r, pairs, "NumberOfPoints", -1, LIMIT_FIELD_ITEMS, &points));
  TRY(whole_number(r, pairs, "NumberOfCells", 0, LIMIT_FIELD_ITEMS, &cells));
  if (r->file->piece_count == LIMIT_FIELD_ARRAYS)
    return BAD_INPUT(here(r), "there are more pieces than the limit of %d", LIMIT_FIELD_ARRAYS);
  r->file->pieces[r->file->piece_count++] = (vtu_piece){(int)points, (int)cells};
  return 0;
}

static int open_array(xml_reader *r, const char **pairs) {
  long long components, offset = (long long)r->used;
  const char *format = attribute(pairs, "format", "");
  TRY(whole_number(r, pairs, "NumberOfComponents", 1, LIMIT_COLUMNS, &components));
  if (!strcmp(format, "appended"))
    TRY(whole_number(r, pairs, "offset", -1, LIMIT_VTU_BYTES, &offset));
  if (r->file->array_count == LIMIT_FIELD_ARRAYS)
    return BAD_INPUT(here(r), "there are more arrays than the limit of %d", LIMIT_FIELD_ARRAYS);
  array_words *words = &r->words[r->file->array_count];
  vtu_array array = {.name = copied(pairs, "Name", words->name, sizeof words->name),
                     .type = copied(pairs, "type", words->type, sizeof words->type),
                     .format = copied(pairs, "format", words->format, sizeof words->format),
                     .section = (vtu_section)r->section,
                     .piece = r->file->piece_count - 1,
                     .components = (int)components,
                     .line = here(r).line,
                     .start = (size_t)offset,
                     .end = r->used};
  r->file->arrays[r->file->array_count++] = array;
  r->array_depth = r->depth;
  return 0;
}

static int open_element(xml_reader *r, const char *name, const char **pairs) {
  enum { OF_FILE = 1, OF_GRID, OF_PIECE, OF_SECTION, OF_ARRAY };
  if (++r->depth > LIMIT_NESTING)
    return BAD_INPUT(here(r), "the nesting is over the limit of %d", LIMIT_NESTING);
  if (r->depth == OF_FILE) return open_file(r, name, pairs);
  if (r->depth == OF_PIECE && !strcmp(name, "Piece")) return open_piece(r, pairs);
  if (r->depth == OF_SECTION)
    r->section = r->file->piece_count ? word_index("PointData CellData Points Cells", name) : -1;
  if (r->depth == OF_ARRAY && r->section >= 0 && !strcmp(name, "DataArray"))
    return open_array(r, pairs);
  if (r->depth == OF_GRID && !strcmp(name, "AppendedData")) {
    r->file->appended_raw = strcmp(attribute(pairs, "encoding", ""), "base64") != 0;
    r->appended = (size_t)(XML_GetCurrentByteIndex(r->parser) + XML_GetCurrentByteCount(r->parser));
  }
  return 0;
}

/* Raw appended data are not XML, so the parser stops before them. */
static void on_start(void *context, const char *name, const char **pairs) {
  xml_reader *r = context;
  r->status = open_element(r, name, pairs);
  if (r->status || r->appended) XML_StopParser(r->parser, XML_FALSE);
}

/* A NUL follows each array's text, in the room that its tags leave. */
static void on_end(void *context, const char *name) {
  (void)name;
  xml_reader *r = context;
  if (r->depth-- != r->array_depth) return;
  r->file->arrays[r->file->array_count - 1].end = r->used;
  r->used += r->used < r->room;
  r->array_depth = 0;
}

static void on_text(void *context, const char *text, int length) {
  xml_reader *r = context;
  if (r->depth != r->array_depth || (size_t)length > r->room - r->used) return;
  memcpy(r->text + r->used, text, (size_t)length);
  r->used += (size_t)length;
}

/* Entities could expand without bound, and no VTU file has them. */
static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int subset) {
  (void)name, (void)system, (void)public, (void)subset;
  xml_reader *r = context;
  r->status = BAD_INPUT(here(r), "a document type declaration is unsupported");
  XML_StopParser(r->parser, XML_FALSE);
}

static void release_parser(void *slot) {
  if (*(XML_Parser *)slot) XML_ParserFree(*(XML_Parser *)slot);
}

static int parse(xml_reader *r, const char *bytes, size_t size) {
  XML_Parser *slot = pool_new(r->memory, 1, sizeof(void *));
  pool_defer(r->memory, release_parser, slot);
  if (!(r->parser = *slot = XML_ParserCreate(NULL))) pool_exhausted(r->memory);
  XML_SetUserData(r->parser, r);
  XML_SetElementHandler(r->parser, on_start, on_end);
  XML_SetCharacterDataHandler(r->parser, on_text);
  XML_SetStartDoctypeDeclHandler(r->parser, on_doctype);
  for (size_t next = 0; next <= size; next += CHUNK_BYTES) {
    bool last = size - next < CHUNK_BYTES;
    if (XML_Parse(r->parser, bytes + next, last ? (int)(size - next) : CHUNK_BYTES, last)) continue;
    if (r->status || r->appended) return r->status;
    if (XML_GetErrorCode(r->parser) == XML_ERROR_NO_MEMORY) pool_exhausted(r->memory);
    return BAD_INPUT(here(r), "this is not a whole VTU file: %s",
                     XML_ErrorString(XML_GetErrorCode(r->parser)));
  }
  return 0;
}

static void close_descriptor(void *slot) {
  if (*(int *)slot >= 0) close(*(int *)slot);
}

static int read_whole(const char *path, place cited, pool *memory, char **bytes, size_t *size) {
  struct stat about;
  pool *brief = pool_child(memory);
  int *descriptor = POOL_NEW(brief, int, 1);
  *descriptor = -1;
  pool_defer(brief, close_descriptor, descriptor);
  *descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (*descriptor < 0 || fstat(*descriptor, &about)) {
    char cause[128] = "";
    (void)strerror_r(errno, cause, sizeof cause);
    return REFUSE(cited, THF_FILE_ERROR, "cannot read '%s': %s", path, cause);
  }
  if (!S_ISREG(about.st_mode) || about.st_size > LIMIT_VTU_BYTES)
    return BAD_INPUT(cited, "'%s' must be a regular file within the limit of 4 GB", path);
  *size = (size_t)about.st_size;
  *bytes = pool_new(memory, *size + 1, 1);
  for (size_t done = 0; done < *size;) {
    ssize_t count = read(*descriptor, *bytes + done, *size - done);
    if (count > 0) done += (size_t)count;
    else if (count == 0 || errno != EINTR)
      return REFUSE(cited, THF_FILE_ERROR, "cannot read all of '%s'", path);
  }
  pool_free(brief);
  return 0;
}

int vtu_open(const char *path, place cited, pool *memory, vtu_file **file) {
  char *bytes;
  size_t size;
  pool *source = pool_child(memory);
  TRY(read_whole(path, cited, source, &bytes, &size));
  *file = POOL_NEW(memory, vtu_file, 1);
  (*file)->at = (place){path, 0, cited.session};
  xml_reader r = {.file = *file, .memory = memory, .section = -1, .room = size};
  (*file)->text = r.text = pool_new(memory, size + 1, 1);
  size_t tags = size / SHORTEST_TAG < LIMIT_FIELD_ARRAYS ? size / SHORTEST_TAG : LIMIT_FIELD_ARRAYS;
  (*file)->pieces = POOL_NEW(memory, vtu_piece, tags);
  (*file)->arrays = POOL_NEW(memory, vtu_array, tags);
  r.words = POOL_NEW(memory, array_words, tags);
  TRY(parse(&r, bytes, size));
  const char *mark = r.appended ? memchr(bytes + r.appended, '_', size - r.appended) : NULL;
  if (mark) (*file)->appended = mark + 1, (*file)->end = bytes + size;
  else pool_free(source);
  return 0;
}

const vtu_array *vtu_find(const vtu_file *file, int piece, vtu_section section, const char *name) {
  int low = 0;
  for (int high = file->array_count; low < high;) {
    int middle = (low + high) / 2;
    if (file->arrays[middle].piece < piece) low = middle + 1;
    else high = middle;
  }
  for (; low < file->array_count && file->arrays[low].piece == piece; low++)
    if (file->arrays[low].section == section && (!name || !strcmp(file->arrays[low].name, name)))
      return &file->arrays[low];
  return NULL;
}
