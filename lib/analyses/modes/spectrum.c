#include "analyses/modes/spectrum.h"

#include "analyses/modes/doubts.h"
#include "base/linalg/small.h"
#include "network/blocks/condensed.h"
#include "network/sectors/harmonics.h"

#define EDGE 1e-9 /* the relative rounding allowed at a window's edge */

void spectrum_free(spectrum *sp) {
  for (int m = 0; m < sp->count; m++) free(sp->mode[m].right.x);
  free(sp->mode);
  network_free(&sp->network);
  *sp = (spectrum){0};
}

int spectrum_require_circuit(const spectrum *sp, fault *f) {
  if (sp->network.circuit) return 0;
  return FAIL(f, FAULT_UNSUPPORTED,
              "modes of the published formulation cannot be followed, to other parameters or to "
              "limit cycles: use the orthogonal one");
}

static int store_vectors(const network *net, const subproblem *part, const nep *t,
                         const eigenpair *e, mode *m, fault *f) {
  int blocks = net->circuit->count + 1;
  solution own = condensed_solution(t, e->s, e->right);
  int *first_kept = part ? NEW(int, blocks) : DUPLICATE(int, own.first_kept, blocks);
  if (part && first_kept) subproblem_lay_out(part, &own, first_kept);
  int size = first_kept ? first_kept[blocks - 1] : 0;
  cplx *x = first_kept ? NEW(cplx, 2 * size + blocks / 4 + 1) : NULL;
  if (x) {
    m->left = x + size;
    m->right = (solution){own.s,
                          own.focus,
                          own.radius,
                          net->circuit->wiring.ports,
                          COPY((int *)(m->left + size), first_kept, blocks),
                          x};
    for (int left = 0; left < 2; left++) {
      const cplx *from = left ? e->left : e->right;
      if (part) subproblem_expand(part, &own, first_kept, left, from, x + left * size);
      else COPY(x + left * size, from, size);
    }
  }
  free(first_kept);
  return x ? 0 : FAIL_MEMORY(f);
}

/* A mode of the whole circuit is of the harmonic that holds most of it. */
static int normalise(const network *net, const subproblem *part, mode *m, fault *f) {
  pressure_norm sum = {0};
  double compliance = 0, total = 0, most = 0;
  for (int i = 0; i < net->subdomain_count; i++) {
    const subdomain *sub = net->subdomain + i;
    int weight = subproblem_weight(part, sub);
    if (!sub->harmonic.order) compliance += sub->formulation->compliance(net, i);
    if (!weight) continue;
    sum.square = 0;
    CHECK(sub->formulation->measure(net, i, &m->right, &sum, f));
    total += weight * sum.square;
    if (sum.square > most) most = sum.square, m->harmonic = sub->harmonic.order;
  }
  cplx factor = total > 0 ? sqrt(compliance / total) * cabs(sum.largest) / sum.largest : 1;
  int size = m->right.first_kept[net->circuit->count];
  small_scale(size, factor, m->right.x, m->right.x);
  small_scale(size, 1 / factor, m->left, m->left);
  return 0;
}

/* A part that is lost in rounding is 0, so that a neutral mode never reads as unstable. */
int spectrum_add(spectrum *sp, const subproblem *part, nep *t, const eigenpair *e, double *error,
                 fault *f) {
  CHECK(t->ops->evaluate(t, e->s, true, f));
  mode *grown = memory_grow(sp->mode, &sp->capacity, sp->count + 1, sizeof *grown);
  if (!grown) return FAIL_MEMORY(f);
  sp->mode = grown;
  mode *m = &grown[sp->count++];
  double rounding = 2e-14 * cabs(e->s), growth = creal(e->s), omega = cimag(e->s);
  *m = (mode){
      .s = make_cplx(fabs(growth) < rounding ? 0 : growth, omega < 1e4 * rounding ? 0 : omega),
      .order = subproblem_order(part),
      .residual = condensed_residual(t, e)};
  *error = condensed_error(t, e);
  note_doubts(&sp->network, *error, condensed_noise(t, e), m, &sp->warnings);
  CHECK(store_vectors(&sp->network, part, t, e, m, f));
  return normalise(&sp->network, part, m, f);
}

bool window_holds(const window *w, cplx s) {
  double slack = EDGE * cabs(s);
  return creal(s) >= w->growth_low - slack && creal(s) <= w->growth_high + slack &&
         cimag(s) >= w->omega_low - slack && cimag(s) <= w->omega_high + slack;
}

double window_band(const window *w) {
  return 1.05 * hypot(w->omega_high, fmax(fabs(w->growth_low), fabs(w->growth_high)));
}

static int compare_modes(const void *left, const void *right) {
  cplx a = ((const mode *)left)->s;
  cplx b = ((const mode *)right)->s;
  if (cimag(a) != cimag(b)) return cimag(a) < cimag(b) ? -1 : 1;
  return (creal(a) > creal(b)) - (creal(a) < creal(b));
}

void spectrum_sort(spectrum *sp) {
  if (sp->count) qsort(sp->mode, (size_t)sp->count, sizeof *sp->mode, compare_modes);
  for (int i = 0; i < sp->count; i++) {
    mode *a = &sp->mode[i];
    double reach = MULTIPLE * cabs(a->s);
    for (mode *b = a + 1; b < sp->mode + sp->count && cimag(b->s - a->s) <= reach; b++)
      if (same_eigenvalue(a->s, b->s)) {
        a->flags |= MODE_MULTIPLE;
        b->flags |= MODE_MULTIPLE;
      }
  }
}

int spectrum_shape(const spectrum *sp, int m, int index, int count, const double *points,
                   cplx *pressure, cplx *velocity, fault *f) {
  return harmonic_field(&sp->network, index, sp->mode[m].harmonic, &sp->mode[m].right, count,
                        points, pressure, velocity, f);
}
