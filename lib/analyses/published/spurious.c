#include "analyses/published/spurious.h"

#include "analyses/published/expansion.h"
#include "analyses/published/subdomain.h"
#include "base/linalg/dense.h"

/* A spurious mode lies in what the pseudo-inverse drops, so the limit on its energy / weight is a
 * multiple of that threshold. The published limit is only a cap: true modes with a flame or strong
 * damping fall below it. */
#define NO_ENERGY 1e5
#define PUBLISHED_LIMIT 1e-4
#define STEADY 1e-4 /* of the band */
#define DAMPING 10  /* times the band */

mode_energy spurious_measure(const network *net, const cplx *states) {
  mode_energy sum = {0, 0};
  for (int i = 0; i < net->subdomain_count; i++) {
    const raw_frame *raw = raw_frame_of(net, i);
    sum.energy += raw_frame_energy(raw, states);
    for (int n = 0; n < raw->basis.size; n++) sum.weight += raw->norm * abs2(states[n]);
    states += subdomain_states(raw);
  }
  return sum;
}

bool steady_mode(const network *net, cplx s) { return cabs(s) < STEADY * net->band; }

double spurious_margin(const network *net, const cplx *states) {
  double limit = 0;
  for (int i = 0; i < net->subdomain_count; i++)
    limit = fmax(limit, fmin(NO_ENERGY * raw_frame_of(net, i)->threshold, PUBLISHED_LIMIT));
  mode_energy m = spurious_measure(net, states);
  return m.weight > 0 ? m.energy / (limit * m.weight) : 0;
}

/* P = right left^T, in real vectors: n x count each. */
typedef struct projector {
  int count;
  double *right, *left;
  double *damping; /* that each needs */
} projector;

/* Puts the real and imaginary parts of each conjugate pair in the rows of `all`. Picks out the
 * spurious ones, as columns of p->right and as unit vectors in p->left. Modes above the band stay:
 * there true ones have as little energy, and they carry the flames' near field. */
static void sort_vectors(const network *net, int n, const cplx *values, const cplx *vectors,
                         double *all, projector *p) {
  for (int j = 0; j < n; j++) {
    const cplx *v = vectors + at(0, j, n);
    for (int i = 0; i < n; i++) all[at(j, i, n)] = cimag(values[j]) < 0 ? cimag(v[i]) : creal(v[i]);
    if (steady_mode(net, values[j]) || cabs(values[j]) > net->band || spurious_margin(net, v) > 1)
      continue;
    for (int i = 0; i < n; i++) p->right[at(i, p->count, n)] = all[at(j, i, n)];
    p->left[at(j, p->count, n)] = 1;
    p->damping[p->count++] = DAMPING * net->band + fmax(creal(values[j]), 0);
  }
}

static int find_projector(const network *net, const state_space *acoustics, arena *scratch,
                          projector *p, fault *f) {
  int n = acoustics->states;
  double *work = SCRATCH(scratch, double, at(0, n, n));
  cplx *values = SCRATCH(scratch, cplx, n);
  cplx *vectors = SCRATCH(scratch, cplx, at(0, n, n));
  *p = (projector){0, SCRATCH(scratch, double, at(0, n, n)), SCRATCH(scratch, double, at(0, n, n)),
                   SCRATCH(scratch, double, n)};
  if (scratch->failed) return FAIL_MEMORY(f);
  COPY(work, acoustics->a, at(0, n, n));
  CHECK(dense_eigen(n, work, values, vectors, f));
  sort_vectors(net, n, values, vectors, work, p);
  return dense_solve(n, p->count, work, p->left, f);
}

static int decouple(const projector *p, state_space *s, arena *scratch, fault *f) {
  int n = s->states;
  double *part = SCRATCH(scratch, double, at(0, imax(s->inputs, s->outputs), p->count));
  if (!part) return FAIL_MEMORY(f);
  dense_multiply("TN", p->count, s->inputs, n, 1, p->left, s->b, 0, part);
  dense_multiply("NN", n, s->inputs, p->count, -1, p->right, part, 1, s->b);
  dense_multiply("NN", s->outputs, p->count, n, 1, s->c, p->right, 0, part);
  dense_multiply("NT", s->outputs, n, p->count, -1, part, p->left, 1, s->c);
  return 0;
}

/* It spoils the projector. */
static void damp(projector *p, state_space *s) {
  int n = s->states;
  for (int j = 0; j < p->count; j++)
    for (int i = 0; i < n; i++) p->right[at(i, j, n)] *= p->damping[j];
  dense_multiply("NT", n, n, p->count, -1, p->right, p->left, 1, s->a);
}

int spurious_treat(const network *net, state_space *acoustics, fault *f) {
  const bool *on = net->options.treatment;
  if (!on[DECOUPLING] && !on[ARTIFICIAL_DAMPING]) return 0;
  arena scratch = {0};
  projector p;
  int status = find_projector(net, acoustics, &scratch, &p, f);
  if (!status && on[DECOUPLING]) status = decouple(&p, acoustics, &scratch, f);
  if (!status && on[ARTIFICIAL_DAMPING]) damp(&p, acoustics);
  arena_free(&scratch);
  return status;
}
