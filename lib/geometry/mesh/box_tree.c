#include "geometry/mesh/box_tree.h"

#include "base/memory.h"

typedef struct centred {
  double centre[3];
  int item;
} centred;

/* Puts the lesser half along an axis first, by Hoare's selection with pivots at random. */
static void halve(centred *c, int count, int axis) {
  uint64_t seed = (uint64_t)count;
  for (int low = 0, high = count - 1; low < high;) {
    double pivot = c[low + (int)(random_uniform(&seed) * (high - low))].centre[axis];
    int i = low, j = high;
    while (i <= j) {
      while (c[i].centre[axis] < pivot) i++;
      while (c[j].centre[axis] > pivot) j--;
      if (i > j) break;
      centred other = c[i];
      c[i++] = c[j];
      c[j--] = other;
    }
    if (j < count / 2) low = i;
    if (count / 2 < i) high = j;
  }
}

static int longest_axis(const centred *c, int count) {
  box3 b = box3_empty();
  int axis = 0;
  for (int i = 0; i < count; i++) box3_include(&b, c[i].centre);
  for (int d = 1; d < 3; d++)
    if (b.high[d] - b.low[d] > b.high[axis] - b.low[axis]) axis = d;
  return axis;
}

static void include_box(box3 *whole, const box3 *part) {
  box3_include(whole, part->low);
  box3_include(whole, part->high);
}

static void bound(box_tree *tree, const box3 *boxes, int branch, centred *c, int count) {
  box3 *whole = &tree->bounds[branch];
  *whole = box3_empty();
  if (count <= BOX_TREE_LEAF) {
    for (int i = 0; i < count; i++) include_box(whole, &boxes[c[i].item]);
    return;
  }
  halve(c, count, longest_axis(c, count));
  bound(tree, boxes, 2 * branch, c, count / 2);
  bound(tree, boxes, 2 * branch + 1, c + count / 2, count - count / 2);
  for (int half = 0; half < 2; half++) include_box(whole, &tree->bounds[2 * branch + half]);
}

int box_tree_build(int count, const box3 *boxes, box_tree *tree, fault *f) {
  centred *c = NEW(centred, count);
  *tree = (box_tree){count, NEW(int, count), NEW(box3, 4 * (count / BOX_TREE_LEAF + 1))};
  if (!c || !tree->item || !tree->bounds) {
    free(c);
    return FAIL_MEMORY(f);
  }
  for (int i = 0; i < count; i++) {
    c[i].item = i;
    for (int d = 0; d < 3; d++) c[i].centre[d] = (boxes[i].low[d] + boxes[i].high[d]) / 2;
  }
  bound(tree, boxes, 1, c, count);
  for (int i = 0; i < count; i++) tree->item[i] = c[i].item;
  free(c);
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
