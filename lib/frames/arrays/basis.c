#include "frames/arrays/arrays.h"

#include "base/linalg/dense.h"
#include "frames/gram/gram.h"

/* Directions of M are dropped below this multiple of the noise that n entries add up to. */
#define NOISE_MARGIN 1
#define LEAST_NOISE 1e-14
/* A trace is zero, or a mode uniform, below this part of the typical trace or frequency. */
#define NEGLIGIBLE 1e-3

static const basis_ops arrays_basis_ops = {0};

typedef struct builder {
  const arrays *arrays;
  const basis_request *request;
  arena scratch;
  int count, *mode; /* those in use */
  int rank;
  double threshold;
  double *eigenvalue, *shape; /* count x rank: each function of the basis */
} builder;

static bool is_open(const basis_request *request, int port) {
  for (int i = 0; i < request->open_count; i++)
    if (request->open_ports[i] == port) return true;
  return false;
}

/* Whether a mode has p = 0 on the open ports, and no velocity on the others. */
static bool meets_walls(const builder *b, int mode) {
  const arrays *a = b->arrays;
  for (int p = 0; p < a->frame.port_count; p++) {
    const double *trace = (is_open(b->request, p) ? a->value : a->gradient) + at(0, p, a->size);
    const double *value = a->value + at(0, p, a->size);
    double typical = sqrt(dense_dot(a->size, value, value) / a->size);
    if (!is_open(b->request, p))
      typical *=
          fmax(a->omega[mode], NEGLIGIBLE * a->omega[a->size - 1]) / a->place[p].gas.sound_speed;
    if (fabs(trace[mode]) > 10 * NEGLIGIBLE * typical) return false;
  }
  return true;
}

static int select_modes(builder *b, fault *f) {
  int most = b->request->size ? b->request->size : b->arrays->size;
  b->mode = SCRATCH(&b->scratch, int, b->arrays->size);
  if (!b->mode) return FAIL_MEMORY(f);
  for (int i = 0; i < b->arrays->size && b->count < most; i++)
    if (!b->request->rigid_only || meets_walls(b, i)) b->mode[b->count++] = i;
  if (b->count > 0) return 0;
  return FAIL(f, FAULT_UNSUPPORTED, "the arrays hold no mode that is %s at the ports",
              b->request->open_count ? "open" : "rigid");
}

static void restrict_matrix(const builder *b, const double *whole, double *part) {
  for (int j = 0; j < b->count; j++)
    for (int i = 0; i < b->count; i++)
      part[at(i, j, b->count)] = whole[at(b->mode[i], b->mode[j], b->arrays->size)];
}

/* With W^T M W = I, the functions are W V, where W^T K W = V diag(omega^2) V^T. */
static int diagonalise(builder *b, fault *f) {
  int n = b->count;
  double *matrix = SCRATCH(&b->scratch, double, at(0, n, n));
  double *w = SCRATCH(&b->scratch, double, at(0, n, n));
  b->shape = SCRATCH(&b->scratch, double, at(0, n, n));
  b->eigenvalue = SCRATCH(&b->scratch, double, n);
  if (b->scratch.failed) return FAIL_MEMORY(f);
  gram_report report;
  b->threshold = fmin(0.1, NOISE_MARGIN * sqrt(n) * fmax(b->arrays->noise, LEAST_NOISE));
  restrict_matrix(b, b->arrays->gram, matrix);
  CHECK(gram_orthogonalise(n, matrix, b->threshold, w, &report, f));
  b->rank = report.rank;
  restrict_matrix(b, b->arrays->stiffness, matrix);
  dense_multiply("NN", n, b->rank, n, 1, matrix, w, 0, b->shape);
  dense_multiply("TN", b->rank, b->rank, n, 1, w, b->shape, 0, matrix);
  CHECK(dense_symmetric_eigen(b->rank, matrix, b->eigenvalue, f));
  dense_multiply("NN", n, b->rank, b->rank, 1, w, matrix, 0, b->shape);
  return 0;
}

/* The lowest function is the uniform mode if the user gave one, or if noise hides its frequency. */
static int settle_lowest(builder *b, fault *f) {
  const double *omega = b->arrays->omega;
  double lowest = omega[b->mode[0]], next = b->count > 1 ? omega[b->mode[1]] : 0;
  double blur = b->threshold * square(omega[b->mode[b->count - 1]]);
  if (b->eigenvalue[0] < -blur || (b->rank > 1 && b->eigenvalue[1] < 0))
    return FAIL(f, FAULT_INPUT,
                "the arrays give a negative stiffness: check the gradients on the ports, which are "
                "along the outward normal");
  if (lowest <= NEGLIGIBLE * next || b->eigenvalue[0] < 0) b->eigenvalue[0] = 0;
  return 0;
}

static double trace_of(const builder *b, const double *column, int function) {
  double sum = 0;
  for (int i = 0; i < b->count; i++)
    sum += column[b->mode[i]] * b->shape[at(i, function, b->count)];
  return sum;
}

static void fill_column(const builder *b, const terminal *t, double *trace) {
  const arrays *a = b->arrays;
  int p = arrays_place(a, t->site);
  bool velocity = t->kind == TERMINAL_VELOCITY;
  double unit = t->kind == TERMINAL_HEAT ? gas_expansion(a->place[p].gas) : 1;
  if (velocity) unit = -1 / a->place[p].gas.density;
  for (int n = velocity && b->eigenvalue[0] == 0; n < b->rank; n++)
    trace[n] = unit * trace_of(b, (velocity ? a->gradient : a->value) + at(0, p, a->size), n);
}

/* A uniform mode is 1 / sqrt(compliance). Without one, the lowest mode gives an estimate. */
static double compliance_of(const builder *b) {
  double largest = 0;
  for (int p = 0; p < b->arrays->places; p++)
    largest = fmax(largest, fabs(trace_of(b, b->arrays->value + at(0, p, b->arrays->size), 0)));
  return largest > 0 ? 1 / square(largest) : 1;
}

static int add_warnings(const builder *b, basis *made, fault *f) {
  double top = b->arrays->omega[b->mode[b->count - 1]];
  notes warnings = {{0}};
  made->accuracy = b->threshold;
  if (top < b->request->band) {
    made->accuracy = 1;
    notes_add(&warnings, "its modes end at %.6g Hz, but the window needs them beyond %.6g Hz",
              top / TWO_PI, b->request->band / TWO_PI);
  }
  if (b->arrays->noise > 1e-4)
    notes_add(&warnings, "its arrays agree with Green's identity only to %.0e", b->arrays->noise);
  if (*warnings.text && !(made->warnings = text_copy(warnings.text))) return FAIL_MEMORY(f);
  return 0;
}

static int make_basis(builder *b, basis **made, fault *f) {
  CHECK(select_modes(b, f));
  CHECK(diagonalise(b, f));
  CHECK(settle_lowest(b, f));
  int columns = b->request->terminal_count;
  *made = basis_new(sizeof **made, &arrays_basis_ops, &b->arrays->frame, b->rank, columns);
  if (!*made) return FAIL_MEMORY(f);
  for (int n = 0; n < b->rank; n++) (*made)->omega[n] = sqrt(b->eigenvalue[n]);
  for (int c = 0; c < columns; c++)
    fill_column(b, &b->request->terminals[c], (*made)->trace + at(0, c, b->rank));
  (*made)->compliance = compliance_of(b);
  return add_warnings(b, *made, f);
}

int arrays_build(const frame *fr, const basis_request *request, const basis **built, fault *f) {
  builder b = {.arrays = (const arrays *)fr, .request = request};
  basis *made = NULL;
  int status = make_basis(&b, &made, f);
  arena_free(&b.scratch);
  if (status) basis_release(made);
  else *built = made;
  return status;
}
