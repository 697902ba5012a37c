#include "network/channels.h"

#include "base/linalg/dense.h"
#include "frames/frame/products.h"

/* Modes up to this multiple of the band are spanned. */
static const double reach = 1.5;
/* The flame couples a mode to all higher ones. A duct can afford many more of them. */
static const double duct_reach = 8;

static bool has_channels(const element *e, int index) {
  return e->anchor_count > 0 && e->anchor->local && e->anchor->subdomain == index;
}

double channels_band(const network *net, int index) {
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    if (has_channels(e, index) && net->subdomain[index].frame->dimension == 1)
      return duct_reach * net->band;
  return net->band;
}

/* Fields of unit mass, on the basis and the function 1: the low modes, and two terms of the rest of
 * the response to each of the first `columns` traces. Returns their number. */
static int list_fields(const basis *b, int columns, double band, double *field) {
  int low = 0, n = b->size + 1;
  for (; low < b->size && b->omega[low] <= reach * band; low++) field[at(low, low, n)] = 1;
  int count = low;
  for (int j = 0; j < 2 * columns; j++) {
    double *v = field + at(0, count, n);
    for (int i = low; i < b->size; i++)
      v[i] = b->trace[at(i, j / 2, b->size)] * pow(band / b->omega[i], j % 2 ? 4 : 2);
    double norm = sqrt(dense_dot(n, v, v));
    for (int i = low; norm > 0 && i < b->size; i++) v[i] /= norm;
    count += norm > 0;
  }
  return count;
}

/* Makes the fields orthonormal in w and orthogonal to 1, and keeps those whose mean square in the
 * flame is over `tolerance` times the largest. */
static int orthonormalise(const products *sums, double tolerance, int *count, double *field,
                          arena *scratch, fault *f) {
  int n = sums->size, m = *count;
  const double *mean = sums->plain + at(0, n - 1, n);
  double *image = SCRATCH(scratch, double, at(0, m, n)),
         *gram = SCRATCH(scratch, double, at(0, m, m));
  double *value = SCRATCH(scratch, double, m), total = mean[n - 1], largest = 0;
  if (scratch->failed) return FAIL_MEMORY(f);
  for (int j = 0; j < m; j++) {
    double level = dense_dot(n, mean, field + at(0, j, n)) / total;
    field[at(n - 1, j, n)] = -level;
    largest = fmax(largest, square(level));
  }
  dense_multiply("NN", n, m, n, 1 / total, sums->plain, field, 0, image);
  dense_multiply("TN", m, m, n, -1, field, image, 0, gram);
  CHECK(dense_symmetric_eigen(m, gram, value, f));
  for (*count = 0; *count < m && -value[*count] > tolerance * fmax(largest, -value[0]); ++*count)
    for (int i = 0; i < m; i++) gram[at(i, *count, m)] /= sqrt(-value[*count]);
  dense_multiply("NN", n, *count, m, 1, field, gram, 0, image);
  COPY(field, image, at(0, *count, n));
  return 0;
}

/* Appends the traces of the channels, from one of the two matrices of products. */
static int append(basis *b, const products *sums, const double *matrix, int count,
                  const double *channel, anchor *a, fault *f) {
  int n = sums->size;
  double *trace = realloc(b->trace, (size_t)at(1, b->columns + count, b->size) * sizeof *trace);
  if (!trace) return FAIL_MEMORY(f);
  b->trace = trace;
  a->channels = count;
  a->channel_column = b->columns;
  for (int j = 0; j < count; j++, b->columns++)
    for (int i = 0; i < b->size; i++)
      trace[at(i, b->columns, b->size)] =
          dense_dot(n, matrix + at(0, i, n), channel + at(0, j, n)) /
          sums->plain[at(n - 1, n - 1, n)];
  return 0;
}

static int add_flame(const network *net, element *e, basis *b, int columns, products *sums,
                     arena *scratch, fault *f) {
  double *channel = SCRATCH(scratch, double, at(0, b->size + 2 * columns, b->size + 1));
  double *one = SCRATCH(scratch, double, b->size + 1);
  if (!channel || !one) return FAIL_MEMORY(f);
  int count = list_fields(b, columns, net->band, channel);
  for (int k = 1; k < e->anchor_count; k++) {
    arena_free(&sums->memory);
    CHECK(products_compute(b, &e->anchor[k].site, net->band, sums, f));
    if (k == 1) {
      double tolerance = net->options.tolerance > 0 ? net->options.tolerance : 1e-6;
      CHECK(orthonormalise(sums, clamp(tolerance, 1e-10, 1e-4), &count, channel, scratch, f));
      one[b->size] = 1;
      CHECK(append(b, sums, sums->plain, 1, one, e->anchor, f));
      e->anchor->column = e->anchor->channel_column;
      CHECK(append(b, sums, sums->plain, count, channel, e->anchor, f));
    }
    CHECK(append(b, sums, sums->heat, count, channel, e->anchor + k, f));
  }
  return 0;
}

int channels_add(network *net, int index, basis *b, fault *f) {
  int columns = b->columns, status = 0;
  for (element *e = net->element; !status && e < net->element + net->element_count; e++) {
    if (!has_channels(e, index)) continue;
    arena scratch = {0};
    products sums = {0};
    status = add_flame(net, e, b, columns, &sums, &scratch, f);
    arena_free(&sums.memory);
    arena_free(&scratch);
  }
  return status;
}
