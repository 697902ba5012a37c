/* The Hungarian method, by shortest augmenting paths. Column `found` is where each path starts. */
#include "nep/assignment.h"

#include "base/memory.h"

typedef struct column {
  int row, previous; /* its prediction or -1, and the column before it on the path */
  double price, distance;
  bool reached;
} column;

typedef struct market {
  const cplx *predicted, *s;
  int found;
  column *column;
  double *row_price;
} market;

/* Extends the paths from one column, and returns the nearest that they have not reached. */
static int extend(market *m, int from) {
  column *c = m->column;
  int row = c[from].row, nearest = -1;
  c[from].reached = true;
  for (int j = 0; j < m->found; j++) {
    if (c[j].reached) continue;
    double cost = sqrt(abs2(m->predicted[row] - m->s[j])) - m->row_price[row] - c[j].price;
    if (cost < c[j].distance) c[j].distance = cost, c[j].previous = from;
    if (nearest < 0 || c[j].distance < c[nearest].distance) nearest = j;
  }
  double step = c[nearest].distance;
  for (int j = 0; j <= m->found; j++)
    if (c[j].reached) m->row_price[c[j].row] += step, c[j].price -= step;
    else c[j].distance -= step;
  return nearest;
}

static void add_row(market *m, int row) {
  column *c = m->column;
  int j = m->found;
  for (int k = 0; k <= m->found; k++) c[k].distance = INFINITY, c[k].reached = false;
  c[j].row = row;
  while (c[j].row >= 0) j = extend(m, j);
  for (; j != m->found; j = c[j].previous) c[j].row = c[c[j].previous].row;
}

int assign_nearest(int count, const cplx *predicted, int found, const cplx *s, int *index,
                   fault *f) {
  market m = {predicted, s, found, NEW(column, found + 1), NEW(double, count)};
  int status = m.column && m.row_price ? 0 : FAIL_MEMORY(f);
  for (int j = 0; !status && j < found; j++) m.column[j].row = -1;
  for (int row = 0; !status && row < count; row++) add_row(&m, row);
  for (int j = 0; !status && j < found; j++)
    if (m.column[j].row >= 0) index[m.column[j].row] = j;
  free(m.column);
  free(m.row_price);
  return status;
}
