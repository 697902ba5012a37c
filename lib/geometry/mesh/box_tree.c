#include "geometry/mesh/box_tree.h"

#include "base/memory.h"

enum { BITS = 21 };

typedef struct keyed {
  uint64_t key;
  int item;
} keyed;

static int by_key(const void *a, const void *b) {
  const keyed *x = a;
  const keyed *y = b;
  return x->key == y->key ? x->item - y->item : x->key > y->key ? 1 : -1;
}

static uint64_t z_order(const box3 *b, const box3 *whole) {
  double extent = box3_diagonal(whole);
  uint64_t key = 0;
  for (int d = 0; d < 3; d++) {
    double fraction = ((b->low[d] + b->high[d]) / 2 - whole->low[d]) / extent;
    uint64_t cell = (uint64_t)(clamp(fraction, 0, 1) * ((1 << BITS) - 1));
    for (int bit = 0; bit < BITS; bit++) key |= (cell >> bit & 1) << (3 * bit + d);
  }
  return key;
}

static void include_box(box3 *whole, const box3 *part) {
  box3_include(whole, part->low);
  box3_include(whole, part->high);
}

static void bound(box_tree *tree, const box3 *boxes, int branch, int first, int count) {
  box3 *whole = &tree->bounds[branch];
  *whole = box3_empty();
  if (count <= BOX_TREE_LEAF) {
    for (int i = 0; i < count; i++) include_box(whole, &boxes[tree->item[first + i]]);
    return;
  }
  bound(tree, boxes, 2 * branch, first, count / 2);
  bound(tree, boxes, 2 * branch + 1, first + count / 2, count - count / 2);
  for (int half = 0; half < 2; half++) include_box(whole, &tree->bounds[2 * branch + half]);
}

int box_tree_build(int count, const box3 *boxes, box_tree *tree, fault *f) {
  keyed *sorted = NEW(keyed, count);
  *tree = (box_tree){count, NEW(int, count), NEW(box3, 4 * (count / BOX_TREE_LEAF + 1))};
  if (!sorted || !tree->item || !tree->bounds) {
    free(sorted);
    return FAIL_MEMORY(f);
  }
  box3 whole = box3_empty();
  for (int i = 0; i < count; i++) include_box(&whole, &boxes[i]);
  for (int i = 0; i < count; i++) sorted[i] = (keyed){z_order(&boxes[i], &whole), i};
  qsort(sorted, (size_t)count, sizeof *sorted, by_key);
  for (int i = 0; i < count; i++) tree->item[i] = sorted[i].item;
  free(sorted);
  bound(tree, boxes, 1, 0, count);
  return 0;
}

typedef struct walk {
  const box_tree *tree;
  const box3 *query;
  void (*visit)(void *context, int item);
  void *context;
} walk;

static void descend(const walk *w, int branch, int first, int count) {
  if (!box3_meets(&w->tree->bounds[branch], w->query)) return;
  if (count <= BOX_TREE_LEAF) {
    for (int i = 0; i < count; i++) w->visit(w->context, w->tree->item[first + i]);
    return;
  }
  descend(w, 2 * branch, first, count / 2);
  descend(w, 2 * branch + 1, first + count / 2, count - count / 2);
}

void box_tree_search(const box_tree *tree, const box3 *query,
                     void (*visit)(void *context, int item), void *context) {
  descend(&(walk){tree, query, visit, context}, 1, 0, tree->count);
}

void box_tree_free(box_tree *tree) {
  free(tree->item);
  free(tree->bounds);
  *tree = (box_tree){0};
}
