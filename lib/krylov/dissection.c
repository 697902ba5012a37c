#include "krylov/dissection.h"

#include "base/memory.h"
#include "base/numbers.h"

/* Each set is cut by the best of some planes across these directions, at the edges of its bins. */
enum { DIRECTIONS = 9, BINS = 128, SMALLEST = 24 };
static const double direction[DIRECTIONS][3] = {{1, 0, 0},  {0, 1, 0},  {0, 0, 1},
                                                {1, 1, 0},  {1, -1, 0}, {1, 0, 1},
                                                {1, 0, -1}, {0, 1, 1},  {0, 1, -1}};

enum { BELOW, ABOVE, BETWEEN };

typedef struct dissection {
  const sparse *a;
  const double *point;
  int *order;
  int *set;  /* of each unknown: where its set starts in the order, or -1 in a separator */
  int *bin;  /* of each unknown, in the direction at hand */
  int *side; /* of each unknown of the set being cut */
  int *spare;
} dissection;

typedef struct cut {
  int direction, bin; /* bins under this one are below */
  double cost;
} cut;

static double height(const dissection *d, int u, int k) {
  const double *x = d->point + at(0, u, 3);
  return direction[k][0] * x[0] + direction[k][1] * x[1] + direction[k][2] * x[2];
}

static void fill_bins(const dissection *d, int first, int count, int k) {
  const int *member = d->order + first;
  double low = INFINITY;
  double high = -INFINITY;
  for (int i = 0; i < count; i++) {
    double h = height(d, member[i], k);
    low = h < low ? h : low;
    high = h > high ? h : high;
  }
  double scale = high > low ? (BINS - 0.5) / (high - low) : 0;
  for (int i = 0; i < count; i++)
    d->bin[member[i]] = (int)((height(d, member[i], k) - low) * scale);
}

/* The unknowns that an unknown shares a cell with are its neighbours. It goes with the cell of its
 * lowest and of its highest neighbour, so it is in the separator of each cut between the middles.
 */
static void reach_of(const dissection *d, int u, int *low, int *high) {
  *low = *high = d->bin[u];
  for (int k = d->a->start[u]; k < d->a->start[u + 1]; k++) {
    int v = d->a->row[k];
    if (d->set[v] == d->set[u]) *high = imax(*high, d->bin[v]);
  }
}

static void try_direction(const dissection *d, int first, int count, int k, cut *best) {
  int enter[BINS + 1] = {0};
  int leave[BINS + 1] = {0};
  fill_bins(d, first, count, k);
  for (int i = 0; i < count; i++) {
    int low;
    int high;
    reach_of(d, d->order[first + i], &low, &high);
    enter[low + 1]++;
    leave[high + 1]++;
  }
  for (int bin = 1, reached = 0, below = 0; bin < BINS; bin++) {
    reached += enter[bin];
    below += leave[bin];
    if (8 * imin(below, count - reached) < count) continue;
    double cost = (reached - below + 1) / ((double)below * (count - reached));
    if (cost < best->cost) *best = (cut){k, bin, cost};
  }
}

static void dissect(const dissection *d, int first, int count) {
  cut best = {.cost = INFINITY};
  for (int k = 0; count > SMALLEST && k < DIRECTIONS; k++) try_direction(d, first, count, k, &best);
  if (isinf(best.cost)) return;
  int *member = d->order + first;
  int size[3] = {0};
  fill_bins(d, first, count, best.direction);
  for (int i = 0; i < count; i++) {
    int low;
    int high;
    reach_of(d, member[i], &low, &high);
    size[d->side[member[i]] = high < best.bin ? BELOW : low >= best.bin ? ABOVE : BETWEEN]++;
  }
  int next[3] = {0, size[BELOW], size[BELOW] + size[ABOVE]};
  const int set[3] = {first, first + size[BELOW], -1};
  for (int i = 0; i < count; i++) {
    d->spare[next[d->side[member[i]]]++] = member[i];
    d->set[member[i]] = set[d->side[member[i]]];
  }
  COPY(member, d->spare, count);
  dissect(d, set[BELOW], size[BELOW]);
  dissect(d, set[ABOVE], size[ABOVE]);
}

int dissection_order(const sparse *a, const double *point, int *order, fault *f) {
  int n = a->columns;
  int *work = NEW(int, at(0, 4, n));
  if (!work) return FAIL_MEMORY(f);
  for (int u = 0; u < n; u++) order[u] = u;
  dissect(&(dissection){a, point, order, work, work + n, work + at(0, 2, n), work + at(0, 3, n)}, 0,
          n);
  free(work);
  return 0;
}
