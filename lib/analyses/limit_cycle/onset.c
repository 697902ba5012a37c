/* Where a branch sets out: a linear mode, in the shape that the flames will select. */
#include "analyses/limit_cycle/balance.h"

#include "nep/cluster.h"
#include "responses/describing/describing.h"
#include "responses/describing/saturating.h"

/* One focus serves the whole branch. */
#define BRANCH_RADIUS 0.25
/* An input this small is rounding. */
#define UNSENSED 1e-7
enum { SHAPE_ITERATIONS = 400 };

static bool is_nonlinear(const element *e) {
  saturation curve;
  double range[2];
  for (int k = 0; plays(e, ROLE_FEEDBACK) && k < e->law_count; k++)
    if (saturation_of(e->law[k].response, &curve) || response_tabulated(e->law[k].response, range))
      return true;
  return false;
}

static int find_flames(balance *b, fault *f) {
  network *net = &b->network;
  b->flame = SCRATCH(&b->memory, element *, net->element_count);
  if (!b->flame) return FAIL_MEMORY(f);
  for (element *e = net->element; e < net->element + net->element_count; e++) {
    if (!is_nonlinear(e)) continue;
    if (e->law[0].amplitude != 0)
      return FAIL(f, FAULT_INPUT, "flame '%s' was at an amplitude of %g: start from the modes at 0",
                  e->name, e->law[0].amplitude);
    b->flame[b->count++] = e;
  }
  if (b->count) return 0;
  return FAIL(f, FAULT_INPUT,
              "a limit cycle needs a flame with a saturation law or a describing function");
}

/* The inner product of two shapes over the flames' inputs, with flame k weighted by
 * bias + sign |y_k|^2. */
static cplx overlap(const balance *b, const cplx *x, const cplx *y, double bias, double sign) {
  cplx sum = 0;
  for (int k = 0; k < b->count; k++) {
    cplx input = flame_input(b->flame[k], y);
    sum += conj(flame_input(b->flame[k], x)) * input * (bias + sign * abs2(input));
  }
  return sum;
}

static double largest_input(const balance *b, const cplx *x) {
  double largest = 0;
  for (int k = 0; k < b->count; k++) largest = fmax(largest, cabs(x[b->flame[k]->variable]));
  return largest;
}

static void add_shape(const balance *b, cplx factor, const cplx *from, cplx *to) {
  for (int i = 0; i < b->size; i++) to[i] += factor * from[i];
}

static void scale_to_unit(const balance *b, cplx *x) {
  double scale = 1 / sqrt(creal(overlap(b, x, x, 1, 0)));
  for (int i = 0; i < b->size; i++) x[i] *= scale;
}

/* Gram-Schmidt. It keeps the shapes that the flames sense, and returns how many. */
static int orthonormalise(const balance *b, int count, cplx *shapes) {
  int kept = 0;
  for (int j = 0; j < count; j++) {
    cplx *x = shapes + at(0, kept, b->size);
    COPY(x, shapes + at(0, j, b->size), b->size);
    for (const cplx *y = shapes; y < x; y += b->size) add_shape(b, -overlap(b, y, x, 1, 0), y, x);
    if (largest_input(b, x) <= UNSENSED) continue;
    scale_to_unit(b, x);
    kept++;
  }
  return kept;
}

/* Goes down (sign -1) or up the gradient of the sum of |v'_k|^4, on the unit sphere of shapes. */
static void select_shape(balance *b, int count, const cplx *shapes, double sign) {
  cplx *next = b->columns;
  for (int j = 0; j < count; j++)
    add_shape(b, cexp(make_cplx(0, j)) / (j + 1), shapes + at(0, j, b->size), b->x);
  for (int iteration = 0; count > 1 && iteration < SHAPE_ITERATIONS; iteration++) {
    scale_to_unit(b, b->x);
    double bias = 0;
    for (int k = 0; k < b->count; k++) bias = fmax(bias, 4 * abs2(flame_input(b->flame[k], b->x)));
    ZERO(next, b->size);
    for (const cplx *y = shapes; y < shapes + at(0, count, b->size); y += b->size)
      add_shape(b, overlap(b, y, b->x, bias, sign), y, next);
    COPY(b->x, next, b->size);
  }
}

int balance_nearest_modes(balance *b, int count, eigenpair **modes, fault *f) {
  eigenpair *e = *modes = NEW(eigenpair, count);
  if (!e) return FAIL_MEMORY(f);
  for (int j = 0; j < count; j++) e[j].s = b->s;
  refiner work = {0};
  int status = refine(&work, b->t, count, e, FINEST, f);
  refiner_free(&work);
  return status == FAULT_NUMERIC && cplx_finite(e->s) ? 0 : status;
}

static int find_shape(balance *b, const spectrum *sp, int index, fault *f) {
  int count = 0, rank = 0;
  for (int k = 0; k < sp->count; k++) {
    bool same = same_eigenvalue(b->s, sp->mode[k].s);
    count += same;
    rank += same && k < index;
  }
  b->size = b->t->size;
  cplx *shapes = SCRATCH(&b->memory, cplx, at(0, count, b->size));
  b->x = SCRATCH(&b->memory, cplx, b->size);
  b->change = SCRATCH(&b->memory, cplx, b->size);
  b->columns = SCRATCH(&b->memory, cplx, at(0, b->count + 3, b->size));
  b->matrix = SCRATCH(&b->memory, double, at(0, b->count + 3, b->count + 2));
  if (b->memory.failed) return FAIL_MEMORY(f);
  eigenpair *e = NULL;
  int status = balance_nearest_modes(b, count, &e, f);
  for (int j = 0; !status && j < count; j++) COPY(shapes + at(0, j, b->size), e[j].right, b->size);
  eigenpair_free_all(e, count);
  CHECK(status);
  count = orthonormalise(b, count, shapes);
  b->sensed = rank < count;
  if (b->sensed) select_shape(b, count, shapes, rank % 2 ? 1 : -1);
  return 0;
}

int balance_create(const spectrum *sp, int index, balance *b, fault *f) {
  *b = (balance){.network = network_empty()};
  if (index < 0 || index >= sp->count)
    return FAIL(f, FAULT_INPUT, "there is no mode %d among %d", index, sp->count);
  CHECK(spectrum_require_circuit(sp, f));
  b->s = sp->mode[index].s;
  CHECK(network_clone(&sp->network, &b->network, f));
  CHECK(find_flames(b, f));
  CHECK(network_prepare(&b->network, sp->network.band, f));
  CHECK(condensed_create(b->network.circuit, BRANCH_RADIUS, &b->t, f));
  CHECK(b->t->ops->focus(b->t, b->s, f));
  condensed_hold(b->t, true);
  return find_shape(b, sp, index, f);
}

void balance_free(balance *b) {
  condensed_destroy(b->t);
  network_free(&b->network);
  arena_free(&b->memory);
}
