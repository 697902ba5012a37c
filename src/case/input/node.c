#include "case/input/node.h"

#include "common/words.h"

#include <math.h>
#include <string.h>

static bool is_empty(const node *n) { return n->kind == NODE_SCALAR && !*n->text; }

static int expected(const node *n, const char *what) {
  if (is_empty(n)) return BAD_INPUT(n->at, "'%s' is empty; it must be %s", n->label, what);
  if (n->kind == NODE_SCALAR)
    return BAD_INPUT(n->at, "'%s' must be %s, not '%.80s'", n->label, what, n->text);
  if (n->kind == NODE_MAP) return BAD_INPUT(n->at, "'%s' must be %s, not a map", n->label, what);
  return BAD_INPUT(n->at, "'%s' must be %s, not a list of %d", n->label, what, n->count);
}

const node *node_find(const node *map, const char *key) {
  if (!map || map->kind != NODE_MAP) return NULL;
  for (int i = 0; i < map->count; i++)
    if (!strcmp(map->keys[i]->text, key)) return map->items[i];
  return NULL;
}

/* Some keys are needed before the others can be checked, so a misspelling is looked for here. */
int node_need(const node *map, const char *key, const node **value) {
  TRY(node_map(map));
  *value = node_find(map, key);
  if (*value) return 0;
  for (int i = 0; i < map->count; i++)
    if (is_misspelling(map->keys[i]->text, key))
      return BAD_INPUT(map->keys[i]->at, "unknown key '%s'; did you mean '%s'?", map->keys[i]->text,
                       key);
  return BAD_INPUT(map->at, "the key '%s' is missing from '%s'", key, map->label);
}

static int unknown_key(const node *map, int index, const char *common, const char *own) {
  const node *key = map->keys[index];
  double number;
  if (is_empty(map->items[index]) && parse_number(key->text, &number))
    return BAD_INPUT(key->at, "unknown key '%s'; write decimals with a point, not a comma",
                     key->text);
  if (is_empty(map->items[index]) && strchr(key->text, ':'))
    return BAD_INPUT(key->at, "unknown key '%s'; put a space after the colon", key->text);
  suggestion hint = {.word = key->text};
  suggestion_offer_words(&hint, common);
  suggestion_offer_words(&hint, own);
  return BAD_INPUT(key->at, "unknown key '%s' in '%s'%s", key->text, map->label,
                   suggestion_text(&hint));
}

int node_check_keys_of(const node *map, const char *common, const char *own) {
  TRY(node_map(map));
  for (int i = 0; map && i < map->count; i++)
    if (word_index(common, map->keys[i]->text) < 0 && word_index(own, map->keys[i]->text) < 0)
      return unknown_key(map, i, common, own);
  return 0;
}

int node_check_keys(const node *map, const char *keys) { return node_check_keys_of(map, keys, ""); }

int node_one_of(const node *map, const char *keys, int *index) {
  TRY(node_map(map));
  const node *found = NULL;
  for (int i = 0; i < map->count; i++) {
    int position = word_index(keys, map->keys[i]->text);
    if (position < 0) continue;
    if (found)
      return BAD_INPUT(map->keys[i]->at, "give '%s' or '%s', not both", found->text,
                       map->keys[i]->text);
    found = map->keys[i];
    *index = position;
  }
  if (found) return 0;
  suggestion hint = {.word = ""};
  suggestion_offer_words(&hint, keys);
  return BAD_INPUT(map->at, "a key is missing from '%s'; expected one of: %s", map->label,
                   hint.all);
}

int node_map(const node *n) {
  return n && n->kind != NODE_MAP ? expected(n, "a map of keys and values") : 0;
}

int node_text(const node *n, const char **text) {
  if (!n) return 0;
  if (!*n->text) return expected(n, "a word");
  *text = n->text;
  return 0;
}

int node_number(const node *n, double *value) {
  if (!n || parse_number(n->text, value)) return 0;
  if (strchr(n->text, ',')) return expected(n, "a number with a decimal point and no comma");
  return expected(n, strchr(n->text, ' ') ? "a number in SI units, with no unit after it"
                                          : "a finite number");
}

int node_positive(const node *n, double *value) {
  TRY(node_number(n, value));
  return n && *value <= 0 ? expected(n, "above 0") : 0;
}

int node_integer(const node *n, int low, int high, int *value) {
  if (!n) return 0;
  double number;
  TRY(node_number(n, &number));
  if (number != floor(number) || number < low || number > high)
    return BAD_INPUT(n->at, "'%s' must be a whole number from %d to %d, not %s", n->label, low,
                     high, n->text);
  *value = (int)number;
  return 0;
}

int node_boolean(const node *n, bool *value) {
  if (!n) return 0;
  int index = word_index_any_case("false true no yes off on", n->text);
  if (index < 0) return expected(n, "true or false");
  *value = index % 2;
  return 0;
}

int node_choice(const node *n, const char *words, int *index) {
  if (!n) return 0;
  suggestion hint = {0};
  TRY(node_text(n, &hint.word));
  *index = word_index_any_case(words, n->text);
  if (*index >= 0) return 0;
  suggestion_offer_words(&hint, words);
  return BAD_INPUT(n->at, "unknown %s '%s'%s", n->label, n->text, suggestion_text(&hint));
}

static int list_numbers(const node *list, double *values) {
  for (int i = 0; i < list->count; i++) TRY(node_number(list->items[i], &values[i]));
  return 0;
}

int node_numbers(const node *n, int count, double *values) {
  if (!n) return 0;
  if (n->kind != NODE_LIST || n->count != count)
    return BAD_INPUT(n->at, "'%s' must be a list of %d numbers", n->label, count);
  return list_numbers(n, values);
}

int node_complex(const node *n, double value[2]) {
  if (!n) return 0;
  if (n->kind == NODE_LIST && n->count == 2) return list_numbers(n, value);
  value[1] = 0;
  return parse_number(n->text, value) ? 0 : expected(n, "a finite number or [re, im]");
}

int node_range(const node *n, double range[2]) {
  if (!n) return 0;
  if (n->kind != NODE_LIST || n->count != 2) return expected(n, "[low, high]");
  TRY(list_numbers(n, range));
  if (range[0] < range[1]) return 0;
  return BAD_INPUT(n->at, "'%s' must be [low, high] with low below high, not [%g, %g]", n->label,
                   range[0], range[1]);
}

int node_list(const node *n, int *count) {
  *count = 0;
  if (!n || is_empty(n)) return 0;
  if (n->kind != NODE_LIST) return expected(n, "a list");
  *count = n->count;
  return 0;
}

int node_array(const node *n, pool *memory, int *count, double **values) {
  if (!n) return 0;
  if (n->kind != NODE_LIST) return expected(n, "a list of numbers");
  *count = n->count;
  *values = POOL_NEW(memory, double, n->count);
  return list_numbers(n, *values);
}

int node_rows(const node *n, int width, pool *memory, int *count, double **values) {
  TRY(node_list(n, count));
  for (int i = 0; i < *count; i++)
    if (n->items[i]->kind != NODE_LIST || n->items[i]->count != width)
      return BAD_INPUT(n->items[i]->at, "each row of '%s' must be a list of %d numbers", n->label,
                       width);
  *values = pool_new(memory, (size_t)*count, (size_t)width * sizeof(double));
  for (int i = 0; i < *count; i++)
    TRY(list_numbers(n->items[i], *values + (size_t)i * (size_t)width));
  return 0;
}

/* A backslash, as Windows writes it, parts folders too. */
int node_path(const node *n, pool *memory, const char **path) {
  if (!n) return 0;
  if (!*n->text) return expected(n, "the path of a file");
  int folder = *n->text == '/' ? 0 : (int)(file_name(n->at.file) - n->at.file);
  bool dash = !folder && !strcmp(n->text, "-");
  char *joined = pool_format(memory, "%.*s%s", folder, n->at.file, dash ? "./-" : n->text);
  for (char *c = strchr(joined + folder, '\\'); c; c = strchr(c, '\\')) *c = '/';
  *path = joined;
  return 0;
}

int key_text(const node *map, const char *key, const char **text) {
  const node *n;
  TRY(node_need(map, key, &n));
  return node_text(n, text);
}

int key_number(const node *map, const char *key, double *value) {
  const node *n;
  TRY(node_need(map, key, &n));
  return node_number(n, value);
}

int key_positive(const node *map, const char *key, double *value) {
  const node *n;
  TRY(node_need(map, key, &n));
  return node_positive(n, value);
}

int key_choice(const node *map, const char *key, const char *words, int *index) {
  const node *n;
  TRY(node_need(map, key, &n));
  return node_choice(n, words, index);
}
