/* A YAML document as a tree, and its values with their checks. Every node knows its line, and the
 * key it stands under, for messages. */
#ifndef CASE_NODE_H
#define CASE_NODE_H

#include "case/input/session.h"

#include <stdbool.h>

typedef enum node_kind { NODE_SCALAR, NODE_LIST, NODE_MAP } node_kind;

typedef struct node {
  node_kind kind;
  place at;
  const char *label; /* its key, or that of the list it is in */
  const char *text;  /* a scalar's, and "" for the others */
  int count;         /* a list's items, or a map's pairs */
  const struct node **items, **keys;
} node;

/* Reads a file of one document, with its aliases and merges resolved and no key repeated.
 * `cited` is where the path was written, and `label` is what messages call the root. */
int node_load(const char *path, place cited, const char *label, pool *memory, const node **root);

/* The same for a string, which is read as the file at this path would be. */
int node_parse(const char *path, const char *text, const char *label, pool *memory,
               const node **root);

/* The value of a key, or NULL if there is none, or if `map` is NULL or not a map. */
const node *node_find(const node *map, const char *key);
int node_need(const node *map, const char *key, const node **value);
/* The node is a map whose keys are all in this list of words, or in either of the two lists. */
int node_check_keys(const node *map, const char *keys);
int node_check_keys_of(const node *map, const char *common, const char *own);
/* The map has exactly one of these keys. Gives its position among them. */
int node_one_of(const node *map, const char *keys, int *index);

/* These take NULL for an optional key that is absent, and then leave the output as it is:
 * node_number(node_find(map, "gamma"), &gamma). */
int node_map(const node *n);
int node_text(const node *n, const char **text);
int node_number(const node *n, double *value);
int node_positive(const node *n, double *value);
int node_integer(const node *n, int low, int high, int *value);
int node_boolean(const node *n, bool *value);
/* The position of a scalar in a list of words. */
int node_choice(const node *n, const char *words, int *index);
/* A list of exactly `count` numbers. */
int node_numbers(const node *n, int count, double *values);
/* A number, or [re, im]. */
int node_complex(const node *n, double value[2]);
/* [low, high], with low < high. */
int node_range(const node *n, double range[2]);
/* The number of items in a list: 0 for NULL, and for a key with nothing after it. */
int node_list(const node *n, int *count);
/* A list of numbers of any length. */
int node_array(const node *n, pool *memory, int *count, double **values);
/* A list of lists of `width` numbers, one after another. NULL has no rows. */
int node_rows(const node *n, int width, pool *memory, int *count, double **values);
/* A path, taken from the folder of the document. */
int node_path(const node *n, pool *memory, const char **path);

/* The same for keys that must be there. */
int key_text(const node *map, const char *key, const char **text);
int key_number(const node *map, const char *key, double *value);
int key_positive(const node *map, const char *key, double *value);
int key_choice(const node *map, const char *key, const char *words, int *index);

#endif
