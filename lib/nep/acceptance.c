#include "nep/acceptance.h"

#include "base/linalg/small.h"

/* These are relative to |s|. A mode that moves less than STILL cannot be far wrong. */
#define STILL 1e-6
#define NOISE 1e-9
/* The modes of a delay form a comb. To slip along it by a tooth would show as an error of the
 * trapezoidal rule, provided that the bend keeps the rule's own error as small. */
#define WIDEST_BEND 2e-2
#define WIDEST_ERROR 1e-3
#define FAINT_BEND 1e-4
#define WIDEST_SHIFT 2e-3 /* between discretisations */
#define WIDEST_JUMP 2e-2

#define LEAST_COSINE_SQUARED 0.75

/* The larger error of the predictions forwards and backwards. */
static double bend_of(const move *a) {
  double forwards = abs2(a->to - a->from - a->first);
  double backwards = abs2(a->to - a->from - a->last);
  return sqrt(forwards > backwards ? forwards : backwards);
}

/* Unlike the bend, this leaves out a steady curvature. */
static double trapezoid_error(const move *a) {
  return modulus(a->to - a->from - (a->first + a->last) / 2);
}

static double allowed_bend(double length, double size) {
  return fmin(WIDEST_BEND * size, 0.3 * length + FAINT_BEND * size);
}

static double allowed_error(double length, double bend, double size) {
  return fmin(WIDEST_ERROR * size, 0.05 * (length + bend));
}

bool move_stays(const move *a) {
  return abs2(a->to - a->from) <= square(WIDEST_SHIFT) * abs2(a->from);
}

bool move_is_hopeless(const move *a, cplx iterate) {
  return abs2(iterate - a->from - a->first) >
         square(allowed_bend(modulus(iterate - a->from), modulus(a->from)));
}

bool move_is_smooth(const move *a) {
  double size = modulus(a->from);
  double length = modulus(a->to - a->from);
  double bend = bend_of(a);
  if (length + bend <= STILL * size) return true;
  return trapezoid_error(a) <= allowed_error(length, bend, size) &&
         bend <= allowed_bend(length, size);
}

double move_strain(const move *a) {
  double size = modulus(a->from);
  double length = modulus(a->to - a->from);
  double bend = bend_of(a);
  if (length + bend <= STILL * size) return 0;
  return fmax(bend / allowed_bend(length, size),
              sqrt(trapezoid_error(a) / allowed_error(length, bend, size)));
}

bool move_is_jump(const move *a) {
  double length = modulus(a->to - a->from);
  return length <= WIDEST_JUMP * modulus(a->from) &&
         modulus(a->first) + modulus(a->last) <= 0.5 * length;
}

/* A mode that no port sees has nothing to compare. */
static bool parallel(int fixed, const cplx *x, int x_size, const cplx *y, int y_size) {
  double xx = small_norm2(fixed, x);
  double yy = small_norm2(fixed, y);
  cplx xy = small_inner(fixed, x, y);
  return abs2(xy) >= LEAST_COSINE_SQUARED * xx * yy || xx < 1e-6 * small_norm2(x_size, x) ||
         yy < 1e-6 * small_norm2(y_size, y);
}

bool vectors_agree(const eigenpair *from, const eigenpair *to) {
  if (abs2(to->s - from->s) <= square(STILL) * abs2(from->s)) return true;
  int fixed = imin(from->fixed, to->fixed);
  return parallel(fixed, from->right, from->size, to->right, to->size) &&
         parallel(fixed, from->left, from->size, to->left, to->size);
}

/* The squared distance from 0 to the segment. */
static double clearance2(cplx from, cplx to) {
  double along = -creal(conj(to - from) * from);
  double length2 = abs2(to - from);
  if (along <= 0) return abs2(from);
  return along >= length2 ? abs2(to) : abs2(from + along / length2 * (to - from));
}

/* The gap of a multiple mode opens as t g(t), and g must not turn back through 0. It may start at
 * 0, if the mode does not split to first order. */
static bool splits_cleanly(const move *d) {
  return (creal(conj(d->first) * d->to) > 0 || abs2(d->first) < 1e-4 * abs2(d->to)) &&
         creal(conj(d->last) * d->to) > 0;
}

/* The gap d between two modes with coupling c obeys d^2 = (a + b t)^2 + c^2, and they exchange
 * places if a + b t passes within |c| of 0. The bend of d, at the end where d is smaller, measures
 * c^2 by 2 bend |d|^2 / |move of d|. The coupling also gives d a trapezoid error of
 * c^2 (move of d)^3 / (4 from^2 to^2), so without one the modes are uncoupled, and may cross. */
bool moves_keep_apart(const move *a, const move *b, bool together) {
  move d = {a->from - b->from, a->to - b->to, a->first - b->first, a->last - b->last};
  if (same_eigenvalue(a->to, b->to)) return together;
  if (same_eigenvalue(a->from, b->from)) return splits_cleanly(&d);
  double bend = bend_of(&d);
  double nearer2 = fmin(abs2(d.from), abs2(d.to));
  double span = sqrt(fmax(abs2(d.to - d.from), nearer2));
  return bend * nearer2 <= 0.2 * span * clearance2(d.from, d.to) ||
         trapezoid_error(&d) <= NOISE * modulus(a->from);
}

bool moves_touch(const move *a, const move *b) {
  return clearance2(a->from - b->from, a->to - b->to) <=
         square(2 * (bend_of(a) + bend_of(b)) + STILL * modulus(a->from));
}

/* A coupling that moves it by `reach` from a distance d has the size sqrt(reach d). */
bool move_threatens(const move *doubtful, const move *sound) {
  double reach = sqrt(fmax(abs2(doubtful->first), 4 * abs2(doubtful->to - doubtful->from)));
  cplx from = doubtful->from - sound->from;
  cplx to = doubtful->from + doubtful->first - sound->to;
  return clearance2(from, to) <= reach * fmax(reach, modulus(to - from));
}
