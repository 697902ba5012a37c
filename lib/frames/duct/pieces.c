#include "frames/duct/pieces.h"

#include "base/linalg/legendre.h"

/* The most radians across a piece. Its series are exact to rounding a quarter beyond that. */
#define WIDEST 3.0
enum { MOST_CUTS = 1000, SPARE_PIECES = 8 };

static piece *new_piece(pieces *p, int source, double x) {
  if (p->count == p->capacity) {
    piece *grown = SCRATCH(p->memory, piece, 2 * p->count + SPARE_PIECES);
    if (!grown) return NULL;
    if (p->count) COPY(grown, p->piece, p->count);
    p->capacity = 2 * p->count + SPARE_PIECES;
    p->piece = grown;
  }
  p->piece[p->count] = (piece){.source = source, .terms = 1, .x = x};
  return &p->piece[p->count++];
}

HOT_LOOP static void take_moments(const pieces *p, const site *s, double centre, double half,
                                  piece *made) {
  double moment[PIECE_TERMS][2] = {{0}};
  site about_zero = {.kind = s->kind, .size = s->size};
  for (int q = 0; q < PIECE_POINTS / 2; q++) {
    double t = half * p->point[q];
    double right = site_weight(&about_zero, 1, &(double){centre + t});
    double left = site_weight(&about_zero, 1, &(double){centre - t});
    double term[] = {p->weight[q] * (right + left), p->weight[q] * (right - left) * t};
    for (int n = 0; n < PIECE_TERMS; n++)
      for (int odd = 0; odd < 2; odd++) {
        moment[n][odd] += term[odd];
        term[odd] *= t * t;
      }
  }
  double factorial = 1;
  for (int n = 0; n < 2 * PIECE_TERMS; factorial *= ++n)
    made->series[n / 2][n % 2] = half * moment[n / 2][n % 2] / factorial;
  made->terms = PIECE_TERMS;
}

/* The part of a site about x that lies in the duct. Distances are from x, for precision. */
static int add_spread(pieces *p, const duct *d, const site *s, int source, double x, fault *f) {
  double reach = s->kind == SITE_GAUSSIAN ? GAUSSIAN_REACH * s->size : s->size;
  double start = fmax(-reach, -x);
  double last = fmin(reach, duct_end(d) - x);
  if (!((last - start) * p->wavenumber <= MOST_CUTS * WIDEST))
    return FAIL(f, FAULT_INPUT, "a %s site spans too many wavelengths", site_kind_name(s->kind));
  while (start < last) {
    double end = fmin(last, start + WIDEST / p->wavenumber);
    for (int i = 0; i < p->sensors; i++)
      if (p->sensor[i] - x > start && p->sensor[i] - x < end) end = p->sensor[i] - x;
    piece *made = new_piece(p, source, x + (start + end) / 2);
    if (!made) return FAIL_MEMORY(f);
    take_moments(p, s, (start + end) / 2, (end - start) / 2, made);
    start = end;
  }
  return 0;
}

int pieces_add(pieces *p, const duct *d, const site *s, int source, double strength, fault *f) {
  if (site_is_point(s)) {
    piece *made = new_piece(p, source, duct_point(d, s));
    if (!made) return FAIL_MEMORY(f);
    made->series[0][0] = strength;
    return 0;
  }
  if (s->size < duct_resolution(d))
    return FAIL(f, FAULT_INPUT, "a %s site is too thin to resolve: use a point",
                site_kind_name(s->kind));
  if (p->weight[0] == 0) gauss_rule(PIECE_POINTS, p->point, p->weight);
  int first = p->count;
  for (int turn = -d->ring; turn <= d->ring; turn++)
    CHECK(add_spread(p, d, s, source, s->at[0] + turn * duct_end(d), f));
  double total = 0;
  for (int j = first; j < p->count; j++) total += p->piece[j].series[0][0];
  for (int j = first; j < p->count; j++)
    for (int n = 0; n < 2 * PIECE_TERMS; n++) p->piece[j].series[n / 2][n % 2] *= strength / total;
  return 0;
}
