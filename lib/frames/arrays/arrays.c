#include "frames/arrays/arrays.h"

#include "base/linalg/dense.h"

/* A relative mismatch above this is a mistake in the data, not noise. */
#define MOST_NOISE 0.03

int arrays_place(const arrays *a, const site *s) {
  if (s->kind == SITE_PORT) return s->port;
  for (int p = 0; s->kind == SITE_REGION && p < a->places; p++)
    if (strcmp(a->name[p], s->name) == 0) return p;
  return -1;
}

static int locate(const frame *fr, const site *s, terminal_kind kind, place *where, fault *f) {
  (void)kind;
  const arrays *a = (const arrays *)fr;
  int p = arrays_place(a, s);
  if (p < 0 && s->kind == SITE_REGION)
    return FAIL(f, FAULT_INPUT, "the frame has no trace named '%s'", s->name);
  if (p < 0)
    return FAIL(f, FAULT_INPUT,
                "a frame from arrays has no geometry for a %s: name a trace, as a region",
                site_kind_name(s->kind));
  *where = a->place[p];
  return 0;
}

static void destroy(frame *fr) { arena_free(&((arrays *)fr)->memory); }

static const frame_ops arrays_ops = {
    .kind = "frame from arrays", .locate = locate, .build = arrays_build, .destroy = destroy};

static gas gas_at(const arrays_input *in, int p) {
  return (gas){in->gas[3 * p], in->gas[3 * p + 1], in->gas[3 * p + 2]};
}

static int check_place(const arrays_input *in, int p, fault *f) {
  const char *name = in->name[p];
  if (!name || !*name) return FAIL(f, FAULT_INPUT, "trace %d has no name", p);
  for (int other = 0; other < p; other++)
    if (strcmp(in->name[other], name) == 0)
      return FAIL(f, FAULT_INPUT, "two traces are named '%s'", name);
  int status = require_nonnegative("area", in->area[p], f);
  if (!status) status = gas_check(gas_at(in, p), f);
  if (status) fault_prefix(f, "trace '%s'", name);
  return status;
}

static int check_input(const arrays_input *in, fault *f) {
  int n = in->size;
  if (n < 1 || n > ARRAYS_MOST_MODES)
    return FAIL(f, FAULT_INPUT, "size must be from 1 to %d, not %d", ARRAYS_MOST_MODES, n);
  if (in->places < 1 || in->places > ARRAYS_MOST_PLACES)
    return FAIL(f, FAULT_INPUT, "traces must be from 1 to %d, not %d", ARRAYS_MOST_PLACES,
                in->places);
  if (!in->name) return FAIL(f, FAULT_INPUT, "argument 'names' is NULL");
  CHECK(require_finite_array("frequency", n, in->frequency, f));
  CHECK(require_finite_array("gram", n * n, in->gram, f));
  CHECK(require_finite_array("area", in->places, in->area, f));
  CHECK(require_finite_array("gas", 3 * in->places, in->gas, f));
  CHECK(require_finite_array("value", n * in->places, in->value, f));
  CHECK(require_finite_array("gradient", n * in->places, in->gradient, f));
  for (int i = 0; i < n; i++) {
    if (in->frequency[i] < 0 || in->frequency[i] > 1e12)
      return FAIL(f, FAULT_INPUT, "frequency[%d] must be from 0 to 1e12 Hz, not %g", i,
                  in->frequency[i]);
    if (!(in->gram[at(i, i, n)] > 0))
      return FAIL(f, FAULT_INPUT, "gram[%d, %d] is a squared norm and must be positive, not %g", i,
                  i, in->gram[at(i, i, n)]);
  }
  for (int p = 0; p < in->places; p++) CHECK(check_place(in, p, f));
  return 0;
}

static void sort_by_frequency(const arrays_input *in, int *order) {
  for (int i = 0; i < in->size; i++) {
    int j = i;
    for (; j > 0 && in->frequency[order[j - 1]] > in->frequency[i]; j--) order[j] = order[j - 1];
    order[j] = i;
  }
}

static double norm_of(const arrays_input *in, int i) { return sqrt(in->gram[at(i, i, in->size)]); }

static int copy_place(const arrays_input *in, const int *order, int from, arrays *a, fault *f) {
  int n = a->size, p = a->places++;
  char *name = SCRATCH(&a->memory, char, (ptrdiff_t)strlen(in->name[from]) + 1);
  if (!name) return FAIL_MEMORY(f);
  a->name[p] = COPY(name, in->name[from], strlen(in->name[from]));
  a->place[p] = (place){gas_at(in, from), in->area[from]};
  for (int i = 0; i < n; i++) {
    a->value[at(i, p, n)] = in->value[at(order[i], from, n)] / norm_of(in, order[i]);
    a->gradient[at(i, p, n)] = in->gradient[at(order[i], from, n)] / norm_of(in, order[i]);
  }
  return 0;
}

static int copy_input(const arrays_input *in, const int *order, arrays *a, fault *f) {
  int n = a->size = in->size;
  a->name = SCRATCH(&a->memory, const char *, in->places);
  a->place = SCRATCH(&a->memory, place, in->places);
  a->omega = SCRATCH(&a->memory, double, n);
  a->gram = SCRATCH(&a->memory, double, at(0, n, n));
  a->stiffness = SCRATCH(&a->memory, double, at(0, n, n));
  a->value = SCRATCH(&a->memory, double, at(0, in->places, n));
  a->gradient = SCRATCH(&a->memory, double, at(0, in->places, n));
  if (a->memory.failed) return FAIL_MEMORY(f);
  for (int j = 0; j < n; j++) {
    a->omega[j] = TWO_PI * in->frequency[order[j]];
    for (int i = 0; i < n; i++)
      a->gram[at(i, j, n)] =
          in->gram[at(order[i], order[j], n)] / norm_of(in, order[i]) / norm_of(in, order[j]);
  }
  for (int p = 0; p < in->places; p++)
    if (in->area[p] > 0) CHECK(copy_place(in, order, p, a, f));
  a->frame.port_count = a->places;
  a->frame.port_names = a->name;
  for (int p = 0; p < in->places; p++)
    if (in->area[p] == 0) CHECK(copy_place(in, order, p, a, f));
  return 0;
}

static int symmetrise_gram(const int *order, arrays *a, fault *f) {
  for (int j = 0; j < a->size; j++)
    for (int i = 0; i < j; i++) {
      double *upper = &a->gram[at(i, j, a->size)], *lower = &a->gram[at(j, i, a->size)];
      if (!(fabs(*upper - *lower) <= MOST_NOISE))
        return FAIL(f, FAULT_INPUT,
                    "the Gram matrix is not symmetric: gram[%d, %d] and gram[%d, %d] differ",
                    order[i], order[j], order[j], order[i]);
      a->noise = fmax(a->noise, fabs(*upper - *lower));
      *upper = *lower = (*upper + *lower) / 2;
    }
  return 0;
}

/* A negative eigenvalue of M is noise too. */
static int check_positive(arrays *a, fault *f) {
  int n = a->size;
  double *values = NEW(double, n);
  if (!values) return FAIL_MEMORY(f);
  COPY(a->stiffness, a->gram, at(0, n, n));
  int status = dense_symmetric_eigen(n, a->stiffness, values, f);
  double lowest = values[0];
  free(values);
  a->noise = fmax(a->noise, -lowest / sqrt(n));
  if (status || lowest >= -MOST_NOISE) return status;
  return FAIL(f, FAULT_INPUT,
              "the Gram matrix is not positive: with a unit diagonal it has the eigenvalue %.3g",
              lowest);
}

/* K_mn from the equation of mode n. */
static double green(const arrays *a, int m, int n) {
  double sum = square(a->omega[n]) * a->gram[at(m, n, a->size)];
  for (int p = 0; p < a->frame.port_count; p++)
    sum += a->place[p].area / a->place[p].gas.density * a->value[at(m, p, a->size)] *
           a->gradient[at(n, p, a->size)];
  return sum;
}

/* Of the two values of an entry, the one from the lower mode's equation has the less noise. */
static int assemble_stiffness(const int *order, arrays *a, fault *f) {
  int n = a->size;
  double top = fmax(square(a->omega[n - 1]), 1e-300);
  for (int j = 0; j < n; j++)
    for (int i = 0; i <= j; i++) {
      double kept = green(a, j, i), mismatch = fabs(green(a, i, j) - kept);
      if (!(mismatch <= MOST_NOISE * fmax(square(a->omega[j]), 1e-4 * top)))
        return FAIL(
            f, FAULT_INPUT,
            "modes %d and %d break Green's identity: check that frequencies are in Hz, that "
            "the Gram matrix has the weight 1 / (rho c^2), and that every port is given, "
            "with its gradient along the outward normal",
            order[i], order[j]);
      a->noise = fmax(a->noise, mismatch / top);
      a->stiffness[at(i, j, n)] = a->stiffness[at(j, i, n)] = kept;
    }
  return 0;
}

static int fill(const arrays_input *input, arrays *a, fault *f) {
  int *order = SCRATCH(&a->memory, int, input->size);
  if (!order) return FAIL_MEMORY(f);
  sort_by_frequency(input, order);
  CHECK(copy_input(input, order, a, f));
  CHECK(symmetrise_gram(order, a, f));
  CHECK(check_positive(a, f));
  return assemble_stiffness(order, a, f);
}

int arrays_create(const arrays_input *input, const frame **fr, fault *f) {
  CHECK(check_input(input, f));
  arrays *a = (arrays *)frame_new(sizeof *a, &arrays_ops);
  if (!a) return FAIL_MEMORY(f);
  int status = fill(input, a, f);
  if (status) frame_release(&a->frame);
  else *fr = &a->frame;
  return status;
}
