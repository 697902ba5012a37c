#include "base/krylov/dissection.h"

#include "base/memory.h"
#include "base/numbers.h"

/* Each set is cut by the best of the planes across these directions, at the edges of its bins. */
enum { DIRECTIONS = 13, BINS = 128, SMALLEST = 16 };
static const double direction[DIRECTIONS][3] = {
    {1, 0, 0}, {0, 1, 0},  {0, 0, 1}, {1, 1, 0},  {1, -1, 0}, {1, 0, 1},  {1, 0, -1},
    {0, 1, 1}, {0, 1, -1}, {1, 1, 1}, {1, 1, -1}, {1, -1, 1}, {1, -1, -1}};

/* The range of the centres of an unknown's cells, along each direction. */
typedef struct extent {
  double low[DIRECTIONS], high[DIRECTIONS];
} extent;

typedef struct cut {
  int direction, bin; /* bins under this one are below */
  double origin, scale, cost;
} cut;

static int bin_of(const cut *c, double height) { return (int)((height - c->origin) * c->scale); }

/* Seeks the least separator for the product of the sizes of the parts, neither of them tiny. */
static void try_direction(const extent *span, int count, const int *member, int k, cut *best) {
  cut c = {.direction = k, .origin = INFINITY};
  double top = -INFINITY;
  for (int i = 0; i < count; i++) {
    if (span[member[i]].low[k] < c.origin) c.origin = span[member[i]].low[k];
    if (span[member[i]].high[k] > top) top = span[member[i]].high[k];
  }
  c.scale = top > c.origin ? (BINS - 0.5) / (top - c.origin) : 0;
  int starts[BINS] = {0};
  int ends[BINS] = {0};
  for (int i = 0; i < count; i++) {
    starts[bin_of(&c, span[member[i]].low[k])]++;
    ends[bin_of(&c, span[member[i]].high[k])]++;
  }
  for (int below = 0, above = count; ++c.bin < BINS;) {
    above -= starts[c.bin - 1];
    below += ends[c.bin - 1];
    if (imin(below, above) <= count / 10) continue;
    c.cost = (count - below - above + 1) / ((double)below * above);
    if (c.cost < best->cost) *best = c;
  }
}

/* Moves the members that lie wholly on one side to the front, and counts them. */
static int gather_side(const extent *span, const cut *c, bool below, int count, int *member) {
  int found = 0;
  for (int i = 0; i < count; i++) {
    int u = member[i];
    const double *far = below ? span[u].high : span[u].low;
    if ((bin_of(c, far[c->direction]) < c->bin) != below) continue;
    member[i] = member[found];
    member[found++] = u;
  }
  return found;
}

static void dissect(const extent *span, int count, int *member) {
  cut best = {.cost = INFINITY};
  for (int k = 0; count > SMALLEST && k < DIRECTIONS; k++)
    try_direction(span, count, member, k, &best);
  if (isinf(best.cost)) return;
  int below = gather_side(span, &best, true, count, member);
  int above = gather_side(span, &best, false, count - below, member + below);
  dissect(span, below, member);
  dissect(span, above, member + below);
}

int dissection_order(int unknowns, int cells, int each, const int *unknown, const double *centre,
                     int *order, fault *f) {
  extent *span = NEW(extent, unknowns);
  if (!span) return FAIL_MEMORY(f);
  for (int u = 0; u < unknowns; u++) {
    order[u] = u;
    for (int k = 0; k < DIRECTIONS; k++) span[u].high[k] = -(span[u].low[k] = INFINITY);
  }
  for (int cell = 0; cell < cells; cell++)
    for (int k = 0; k < DIRECTIONS; k++) {
      const double *x = centre + at(0, cell, 3);
      double height = direction[k][0] * x[0] + direction[k][1] * x[1] + direction[k][2] * x[2];
      for (int i = 0; i < each; i++) {
        extent *e = &span[unknown[at(i, cell, each)]];
        if (height < e->low[k]) e->low[k] = height;
        if (height > e->high[k]) e->high[k] = height;
      }
    }
  dissect(span, unknowns, order);
  free(span);
  return 0;
}
