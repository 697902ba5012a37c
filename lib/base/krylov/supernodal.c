#include "base/krylov/supernodal.h"

#include "base/lanes.h"
#include "base/linalg/dense.h"

/* Wider supernodes are cut into panels, and more right-hand sides into chunks, to spare memory. */
enum { WIDEST = 256, CHUNK = 32, RUN = 32, LOOK_AHEAD = 512, REPORTS = 200 };
/* Past this many entries, factorisation may use the BLAS's threads. Solves wait on memory. */
enum { LARGE = 10000000 };

#define REMAINDER_UNIT 0x1p-38

/* Some columns of L, stored by rows. */
typedef struct panel {
  int width, height;
  const int *row;  /* the first `width` are its own columns */
  double *inverse; /* of the diagonal block */
  ptrdiff_t below; /* the offset of the other rows */
} panel;

/* Rows of a panel from `first`, which is below its diagonal block. They may be put in `room`. */
HOT_LOOP static const double *read_rows(const supernodal *l, const int16_t *remainder,
                                        const panel *p, int first, int count, double *room) {
  ptrdiff_t start = p->below + at(0, first - p->width, p->width), size = at(0, count, p->width),
            i = 0;
  if (l->value) return l->value + start;
  const float *from = l->rounded + start;
  const int16_t *rest = remainder ? remainder + start : NULL;
  for (; i + LANES <= size; i += LANES) {
    __builtin_prefetch(from + i + LOOK_AHEAD);
    lanes entry = {from[i], from[i + 1], from[i + 2], from[i + 3]};
    if (rest) entry *= 1 + REMAINDER_UNIT * (lanes){rest[i], rest[i + 1], rest[i + 2], rest[i + 3]};
    LANES_AT(room + i) = entry;
  }
  for (; i < size; i++) room[i] = from[i] * (rest ? 1 + REMAINDER_UNIT * rest[i] : 1);
  return room;
}

static void write_rows(const supernodal *l, int16_t *remainder, const panel *p,
                       const double *rows) {
  ptrdiff_t size = at(0, p->height - p->width, p->width);
  if (l->value) COPY(l->value + p->below, rows, size);
  for (ptrdiff_t i = 0; !l->value && i < size; i++) {
    float rounded = l->rounded[p->below + i] = (float)rows[i];
    if (isnormal(rounded))
      remainder[p->below + i] = (int16_t)((rows[i] / rounded - 1) / REMAINDER_UNIT);
  }
}

static int allocate(supernodal *l, double most_bytes, fault *f) {
  ptrdiff_t diagonal = 0;
  for (const panel *p = l->panel; p < l->panel + l->count; p++)
    diagonal += at(0, p->width, p->width);
  double *inverse = SCRATCH(&l->memory, double, diagonal);
  if ((double)l->entries * sizeof(double) > most_bytes)
    l->rounded = SCRATCH(&l->memory, float, l->entries + LOOK_AHEAD);
  else l->value = SCRATCH(&l->memory, double, l->entries);
  if (!inverse || l->memory.failed) return FAIL_MEMORY(f);
  l->bytes = (double)diagonal * sizeof(double) +
             (double)l->entries * (double)(l->value ? sizeof(double) : sizeof(float));
  for (panel *p = l->panel; p < l->panel + l->count; p++) {
    p->inverse = inverse;
    inverse += at(0, p->width, p->width);
  }
  return 0;
}

static int lay_out(const supernodes *pattern, supernodal *l, fault *f) {
  for (int k = 0; k < pattern->count; k++)
    l->count += (pattern->first[k + 1] - pattern->first[k] + WIDEST - 1) / WIDEST;
  l->size = pattern->size;
  l->order = SCRATCH(&l->memory, int, l->size);
  l->rank = SCRATCH(&l->memory, int, l->size);
  int *row = SCRATCH(&l->memory, int, pattern->start[pattern->count]);
  panel *p = l->panel = SCRATCH(&l->memory, panel, l->count);
  if (!l->order || !l->rank || !row || !p) return FAIL_MEMORY(f);
  COPY(l->order, pattern->order, l->size);
  for (int i = 0; i < l->size; i++) l->rank[l->order[i]] = i;
  COPY(row, pattern->row, pattern->start[pattern->count]);
  for (int k = 0; k < pattern->count; k++) {
    int next = pattern->start[k];
    for (int left = pattern->first[k + 1] - pattern->first[k]; left > 0; p++) {
      int width = left / ((left + WIDEST - 1) / WIDEST);
      *p = (panel){width, pattern->start[k + 1] - next, row + next, NULL, l->entries};
      l->entries += at(0, p->height - width, width);
      l->tallest = imax(l->tallest, p->height);
      next += width;
      left -= width;
    }
  }
  return 0;
}

/* Each finished panel waits in the list of the next panel that it updates. */
typedef struct factoriser {
  const supernodal *l;
  void (*multiply)(const char *ops, int m, int n, int k, double alpha, const double *a,
                   const double *b, double beta, double *c);
  int *owner, *place; /* of each column: its panel, and its row in the present panel */
  int *head, *next;   /* the lists, of panels counted from 1 */
  int *used;          /* the rows of each panel that have served */
  double *present, *product, *room; /* each holds any panel */
  int16_t *remainder;               /* what rounding took from each entry, relative to it */
  double done;                      /* multiplications */
} factoriser;

static void wait_for_next(const factoriser *w, int k, int used) {
  const panel *p = w->l->panel + k;
  w->used[k] = used;
  if (used == p->height) return;
  int *head = w->head + w->owner[p->row[used]];
  w->next[k] = *head;
  *head = k + 1;
}

static void take_columns(const factoriser *w, const sparse *a, const panel *p) {
  ZERO(w->present, at(0, p->height, p->width));
  for (int i = 0; i < p->height; i++) w->place[p->row[i]] = i;
  for (int j = 0; j < p->width; j++) {
    int column = w->l->order[p->row[j]];
    for (int k = a->start[column]; k < a->start[column + 1]; k++) {
      int row = w->l->rank[a->row[k]];
      if (row >= p->row[j]) w->present[at(j, w->place[row], p->width)] = a->value[k];
    }
  }
}

/* Subtracts the part of L_k L_k^T that falls in p. */
static void update(factoriser *w, int k, const panel *p) {
  const panel *earlier = w->l->panel + k;
  const int *row = earlier->row + w->used[k];
  int rows = earlier->height - w->used[k], columns = 0, first = p->row[0];
  while (columns < rows && row[columns] < first + p->width) columns++;
  const double *part = read_rows(w->l, w->remainder, earlier, w->used[k], rows, w->room);
  bool in_place = rows == p->height && columns == p->width;
  w->multiply("TN", columns, rows, earlier->width, -1, part, part, in_place,
              in_place ? w->present : w->product);
  for (int i = 0; !in_place && i < rows; i++) {
    double *to = w->present + at(0, w->place[row[i]], p->width);
    const double *from = w->product + at(0, i, columns);
    for (int j = 0; j < columns; j++) to[row[j] - first] += from[j];
  }
  w->done += (double)earlier->width * columns * (rows - columns / 2.0);
  wait_for_next(w, k, w->used[k] + columns);
}

/* Stored by rows, the diagonal block is an upper triangle R = L^T. */
static bool finish_panel(const factoriser *w, const panel *p) {
  int n = p->width, below = p->height - n;
  double *r = w->present;
  if (!dense_cholesky(n, r)) return false;
  for (int j = 0; j < n; j++) {
    p->inverse[at(j, j, n)] = 1;
    dense_divide("N", j + 1, r, n, p->inverse + at(0, j, n));
  }
  w->multiply("TN", n, below, n, 1, p->inverse, r + at(0, n, n), 0, w->product);
  write_rows(w->l, w->remainder, p, w->product);
  return true;
}

static int factor_panels(factoriser *w, const sparse *a, progress report, fault *f) {
  const supernodal *l = w->l;
  double total = 0, due = 0;
  for (int k = 0; k < l->count; k++) {
    const panel *p = l->panel + k;
    for (int j = 0; j < p->width; j++) w->owner[p->row[j]] = k;
    total += p->width * square(p->height - p->width) / 2;
  }
  for (int k = 0; k < l->count; k++) {
    if (w->done > due) {
      CHECK(progress_report(report, "factorisation", fmin(w->done / total, 1), f));
      due = w->done + total / REPORTS;
    }
    const panel *p = l->panel + k;
    take_columns(w, a, p);
    for (int earlier = w->head[k], next; earlier; earlier = next) {
      next = w->next[earlier - 1];
      update(w, earlier - 1, p);
    }
    if (!finish_panel(w, p))
      return FAIL(f, FAULT_NUMERIC, "the finite-element matrix is not positive definite");
    wait_for_next(w, k, p->width);
  }
  return 0;
}

int supernodal_factor(const sparse *a, const supernodes *pattern, double most_bytes,
                      progress report, supernodal *l, fault *f) {
  CHECK(lay_out(pattern, l, f));
  CHECK(allocate(l, most_bytes, f));
  arena scratch = {0};
  ptrdiff_t largest = at(0, l->tallest, imin(WIDEST, l->tallest));
  factoriser w = {.l = l,
                  .multiply = l->entries > LARGE ? dense_multiply_whole : dense_multiply,
                  .owner = SCRATCH(&scratch, int, l->size),
                  .place = SCRATCH(&scratch, int, l->size),
                  .head = SCRATCH(&scratch, int, l->count),
                  .next = SCRATCH(&scratch, int, l->count),
                  .used = SCRATCH(&scratch, int, l->count),
                  .present = SCRATCH(&scratch, double, largest),
                  .product = SCRATCH(&scratch, double, largest),
                  .room = SCRATCH(&scratch, double, l->rounded ? largest : 0),
                  .remainder = SCRATCH(&scratch, int16_t, l->rounded ? l->entries : 0)};
  int status = scratch.failed ? FAIL_MEMORY(f) : factor_panels(&w, a, report, f);
  arena_free(&scratch);
  return status;
}

/* A load on a face or at a point reaches few panels. */
static inline bool is_zero(int count, const double *x) {
  while (count > 0 && x[count - 1] == 0) count--;
  return count == 0;
}

/* x = L^-1 x, with the `count` values of each row together. Rows go in runs that stay in cache. */
HOT_LOOP static void solve_lower(const supernodal *l, int count, double *x, double *work,
                                 double *room) {
  for (const panel *p = l->panel; p < l->panel + l->count; p++) {
    int n = p->width;
    double *own = x + at(0, p->row[0], count);
    if (is_zero(n * count, own)) continue;
    COPY(work, own, at(0, n, count));
    dense_multiply("NN", count, n, n, 1, work, p->inverse, 0, own);
    for (int first = n; first < p->height; first += RUN) {
      int rows = imin(RUN, p->height - first);
      dense_multiply("NN", count, rows, n, 1, own, read_rows(l, NULL, p, first, rows, room), 0,
                     work);
      for (int i = 0; i < rows; i++)
        for (int j = 0; j < count; j += LANES)
          LANES_AT(x + at(j, p->row[first + i], count)) -= LANES_AT(work + at(j, i, count));
    }
  }
}

/* x = L^-T x */
HOT_LOOP static void solve_upper(const supernodal *l, int count, double *x, double *work,
                                 double *room) {
  for (int k = l->count - 1; k >= 0; k--) {
    const panel *p = l->panel + k;
    int n = p->width;
    double *own = x + at(0, p->row[0], count);
    for (int first = n; first < p->height; first += RUN) {
      int rows = imin(RUN, p->height - first);
      for (int i = 0; i < rows; i++)
        for (int j = 0; j < count; j += LANES)
          LANES_AT(work + at(j, i, count)) = LANES_AT(x + at(j, p->row[first + i], count));
      dense_multiply("NT", count, n, rows, -1, work, read_rows(l, NULL, p, first, rows, room), 1,
                     own);
    }
    COPY(work, own, at(0, n, count));
    dense_multiply("NT", count, n, n, 1, work, p->inverse, 0, own);
  }
}

int supernodal_solve(const supernodal *l, int count, const double *x, double *y, fault *f) {
  int n = l->size;
  int widest = padded(imin(count, CHUNK));
  double *rows = NEW(double, at(0, n + WIDEST, widest) + at(0, RUN, WIDEST));
  if (!rows) return FAIL_MEMORY(f);
  double *work = rows + at(0, n, widest), *room = work + at(0, WIDEST, widest);
  for (int first = 0; first < count; first += CHUNK) {
    int part = imin(CHUNK, count - first), width = padded(part);
    for (int i = 0; i < n; i++)
      for (int j = 0; j < width; j++)
        rows[at(j, l->rank[i], width)] = j < part ? x[at(i, first + j, n)] : 0;
    solve_lower(l, width, rows, work, room);
    solve_upper(l, width, rows, work, room);
    for (int i = 0; i < n; i++)
      for (int j = 0; j < part; j++) y[at(i, first + j, n)] = rows[at(j, l->rank[i], width)];
  }
  free(rows);
  return 0;
}
