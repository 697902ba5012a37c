/* Builds the tree from libyaml's events, so that the limits hold before anything is expanded. */
#include "case/input/input_limits.h"
#include "case/input/names.h"
#include "case/input/node.h"
#include "case/input/text.h"

#include <string.h>
#include <yaml.h>

typedef struct anchor {
  const node *target;
  int values;
} anchor;

typedef struct loader {
  pool *memory, *scratch;
  pool *keys[LIMIT_NESTING + 1]; /* for those of the map that is open at each depth */
  const char *path;
  yaml_parser_t parser;
  yaml_event_t event;
  int lines, values, anchor_count;
  bool guessed_encoding;
  names *anchor_names;
  anchor *anchors;
} loader;

static place place_of(const loader *l, yaml_mark_t mark) {
  return (place){l->path, (int)mark.line < l->lines ? (int)mark.line + 1 : l->lines,
                 l->memory->session};
}

static int syntax_error(const loader *l) {
  const yaml_parser_t *p = &l->parser;
  if (p->error == YAML_MEMORY_ERROR || !p->problem) pool_exhausted(l->memory);
  place at = place_of(l, p->problem_mark), start = place_of(l, p->context_mark);
  if (p->buffer.pointer && *p->buffer.pointer == '\t')
    return BAD_INPUT(at, "YAML does not allow a tab here; indent with spaces");
  if (!p->context) return BAD_INPUT(at, "bad YAML: %s", p->problem);
  return BAD_INPUT(at, "bad YAML: %s, %s that starts on line %d", p->problem, p->context,
                   start.line);
}

static int next_event(loader *l) {
  yaml_event_delete(&l->event);
  return yaml_parser_parse(&l->parser, &l->event) ? 0 : syntax_error(l);
}

static int count_values(loader *l, int values, place at) {
  l->values += values;
  if (l->values <= LIMIT_VALUES) return 0;
  return BAD_INPUT(at, "with its aliases expanded, the file is over the limit of %d values",
                   LIMIT_VALUES);
}

static bool is_ascii(const char *text) {
  while (*text && (unsigned char)*text < 0x80) text++;
  return !*text;
}

static int load_scalar(loader *l, node *n) {
  const char *text = (const char *)l->event.data.scalar.value;
  size_t length = l->event.data.scalar.length;
  if (length > LIMIT_VALUE_BYTES)
    return BAD_INPUT(n->at, "a value is longer than the limit of %d bytes", LIMIT_VALUE_BYTES);
  if (strlen(text) < length) return BAD_INPUT(n->at, "a value holds a NUL character");
  bool plain = l->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
  if (!plain || (strcmp(text, "~") != 0 && strcmp(text, "null") != 0))
    n->text = pool_text(l->memory, text, length);
  if (l->guessed_encoding && !is_ascii(text)) {
    warn(n->at, "the file is not UTF-8, so '%s' was read as Latin-1", text);
    l->guessed_encoding = false;
  }
  return 0;
}

static int load_alias(loader *l, node *n) {
  const char *name = (const char *)l->event.data.alias.anchor;
  int index = names_find(l->anchor_names, name);
  if (index < 0) return BAD_INPUT(n->at, "the alias '*%s' has no finished anchor above it", name);
  node copy = *l->anchors[index].target;
  copy.at = n->at;
  copy.label = n->label;
  *n = copy;
  return count_values(l, l->anchors[index].values, n->at);
}

static int load_node(loader *l, const char *label, int depth, const node **loaded);

static int load_list(loader *l, node *list, int depth) {
  list->kind = NODE_LIST;
  for (;;) {
    TRY(next_event(l));
    if (l->event.type == YAML_SEQUENCE_END_EVENT) return 0;
    const node **item = POOL_APPEND(l->memory, const node *, list->items, list->count);
    TRY(load_node(l, list->label, depth + 1, item));
  }
}

static void add_pair(loader *l, node *map, names *seen, const node *key, const node *value) {
  int keys = map->count;
  names_set(seen, key->text, key->at.line);
  *POOL_APPEND(l->memory, const node *, map->keys, keys) = key;
  *POOL_APPEND(l->memory, const node *, map->items, map->count) = value;
}

/* "<<" gives a map, or a list of maps, whose pairs fill in for the keys that are missing. */
static int merge(loader *l, node *map, names *seen, const node *merged) {
  bool several = merged->kind == NODE_LIST;
  for (int m = 0; m < (several ? merged->count : 1); m++) {
    const node *from = several ? merged->items[m] : merged;
    if (from->kind != NODE_MAP) return BAD_INPUT(from->at, "'<<' can only merge a map");
    for (int i = 0; i < from->count; i++)
      if (names_find(seen, from->keys[i]->text) < 0)
        add_pair(l, map, seen, from->keys[i], from->items[i]);
  }
  return 0;
}

static int load_pairs(loader *l, node *map, int depth, names *seen) {
  const node *merged = NULL, *key, *value;
  for (;;) {
    TRY(next_event(l));
    if (l->event.type == YAML_MAPPING_END_EVENT) return merged ? merge(l, map, seen, merged) : 0;
    TRY(load_node(l, map->label, depth + 1, &key));
    if (key->kind != NODE_SCALAR) return BAD_INPUT(key->at, "a key must be a word");
    bool merging = !strcmp(key->text, "<<");
    int earlier_line = merging && merged ? merged->at.line : names_find(seen, key->text);
    if (earlier_line >= 0)
      return BAD_INPUT(key->at, "the key '%s' is repeated; it is also on line %d", key->text,
                       earlier_line);
    TRY(next_event(l));
    TRY(load_node(l, key->text, depth + 1, &value));
    if (merging) merged = value;
    else add_pair(l, map, seen, key, value);
  }
}

static int load_map(loader *l, node *map, int depth) {
  if (!l->keys[depth]) l->keys[depth] = pool_child(l->scratch);
  map->kind = NODE_MAP;
  int status = load_pairs(l, map, depth, names_new(l->keys[depth]));
  pool_free(l->keys[depth]);
  return status;
}

static const char *anchor_name(loader *l) {
  const yaml_event_t *e = &l->event;
  const yaml_char_t *name = e->type == YAML_SCALAR_EVENT           ? e->data.scalar.anchor
                            : e->type == YAML_SEQUENCE_START_EVENT ? e->data.sequence_start.anchor
                                                                   : e->data.mapping_start.anchor;
  return name ? pool_format(l->scratch, "%s", (const char *)name) : NULL;
}

/* The node that starts at the current event. */
static int load_node(loader *l, const char *label, int depth, const node **loaded) {
  node *n = POOL_NEW(l->memory, node, 1);
  *n = (node){.at = place_of(l, l->event.start_mark), .label = label, .text = ""};
  *loaded = n;
  if (depth > LIMIT_NESTING)
    return BAD_INPUT(n->at, "the nesting is deeper than the limit of %d levels", LIMIT_NESTING);
  if (l->event.type == YAML_ALIAS_EVENT) return load_alias(l, n);
  const char *name = anchor_name(l);
  int values_before = l->values;
  TRY(count_values(l, 1, n->at));
  if (l->event.type == YAML_SCALAR_EVENT) TRY(load_scalar(l, n));
  else if (l->event.type == YAML_SEQUENCE_START_EVENT) TRY(load_list(l, n, depth));
  else TRY(load_map(l, n, depth));
  if (!name) return 0;
  names_set(l->anchor_names, name, l->anchor_count);
  *POOL_APPEND(l->scratch, anchor, l->anchors, l->anchor_count) =
      (anchor){n, l->values - values_before};
  return 0;
}

/* Passes the marks around documents, and any document that is empty. */
static int skip_to_content(loader *l) {
  for (;;) {
    TRY(next_event(l));
    yaml_event_type_t type = l->event.type;
    bool mark = type == YAML_STREAM_START_EVENT || type == YAML_DOCUMENT_START_EVENT ||
                type == YAML_DOCUMENT_END_EVENT;
    if (!mark && !(type == YAML_SCALAR_EVENT && !l->event.data.scalar.length)) return 0;
  }
}

static int load_document(loader *l, const char *label, const node **root) {
  TRY(skip_to_content(l));
  if (l->event.type == YAML_STREAM_END_EVENT)
    return BAD_INPUT(((place){l->path, 1, l->memory->session}), "the file is empty");
  TRY(load_node(l, label, 0, root));
  TRY(skip_to_content(l));
  if (l->event.type == YAML_STREAM_END_EVENT) return 0;
  return BAD_INPUT(place_of(l, l->event.start_mark), "the file holds a second YAML document");
}

/* What YAML would refuse though it says nothing: a code fence, and the tabs of a line that
 * is otherwise empty or a comment. */
static bool is_idle(const char *line) {
  char first = line[strspn(line, " \t")];
  return !first || first == '#' || !strncmp(line, "```", 3);
}

static int read_whole(loader *l, text_file *file, char **whole, size_t *size) {
  size_t capacity = 0;
  for (;;) {
    char *line;
    TRY(text_line(file, &line));
    if (!line) return 0;
    size_t length = strlen(line);
    if (*size + length >= LIMIT_CASE_BYTES)
      return BAD_INPUT(text_place(file), "the file is larger than the limit of %d MiB",
                       LIMIT_CASE_BYTES >> 20);
    if (*size + length >= capacity) {
      capacity = 2 * (*size + length) + 4096;
      *whole = memcpy(pool_new(l->scratch, capacity, 1), *whole, *size);
    }
    char *start = *whole + *size;
    memcpy(start, line, length + 1);
    if (is_idle(line)) memset(start, ' ', length);
    start[length] = '\n';
    *size += length + 1;
  }
}

static void release_parser(void *object) {
  loader *l = object;
  yaml_event_delete(&l->event);
  yaml_parser_delete(&l->parser);
}

/* Frees `scratch`, which holds the file. */
static int load_text(text_file *file, const char *label, pool *memory, pool *scratch,
                     const node **root) {
  loader *l = POOL_NEW(scratch, loader, 1);
  l->memory = memory;
  l->scratch = scratch;
  pool_defer(scratch, release_parser, l);
  if (!yaml_parser_initialize(&l->parser)) pool_exhausted(memory);
  char *whole = pool_new(scratch, 1, 1);
  size_t size = 0;
  TRY(read_whole(l, file, &whole, &size));
  l->path = text_place(file).file;
  l->lines = text_place(file).line;
  l->guessed_encoding = text_guessed(file);
  l->anchor_names = names_new(scratch);
  yaml_parser_set_encoding(&l->parser, YAML_UTF8_ENCODING);
  yaml_parser_set_input_string(&l->parser, (const unsigned char *)whole, size);
  int status = load_document(l, label, root);
  pool_free(scratch);
  return status;
}

int node_load(const char *path, place cited, const char *label, pool *memory, const node **root) {
  pool *scratch = pool_child(memory);
  text_file *file;
  TRY(text_open(path, cited, LIMIT_CASE_BYTES, scratch, &file));
  return load_text(file, label, memory, scratch, root);
}

int node_parse(const char *path, const char *text, const char *label, pool *memory,
               const node **root) {
  pool *scratch = pool_child(memory);
  return load_text(text_of_string(path, text, LIMIT_CASE_BYTES, scratch), label, memory, scratch,
                   root);
}
