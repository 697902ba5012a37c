#include "analyses/modes/spectrum.h"

#define EDGE 1e-9     /* the relative rounding allowed at a window's edge */
#define MULTIPLE 1e-7 /* modes closer than this, relatively, are flagged as one eigenvalue */

void spectrum_free(spectrum *sp) {
  for (int m = 0; m < sp->count; m++) free(sp->mode[m].vector);
  free(sp->mode);
  network_free(&sp->network);
  *sp = (spectrum){0};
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
      if (cabs(b->s - a->s) <= reach) {
        a->flags |= MODE_MULTIPLE;
        b->flags |= MODE_MULTIPLE;
      }
  }
}

int spectrum_shape(const spectrum *sp, int m, int index, int count, const double *points,
                   cplx *pressure, cplx *velocity, fault *f) {
  const basis *b = sp->network.subdomain[index].basis;
  if (!b->ops->field)
    return FAIL(f, FAULT_UNSUPPORTED, "the frame of '%s' has no shapes",
                sp->network.subdomain[index].name);
  cplx *amplitude = NEW(cplx, b->size);
  if (!amplitude) return FAIL_MEMORY(f);
  sp->amplitudes(sp, &sp->mode[m], index, amplitude);
  int status = b->ops->field(b, amplitude, count, points, pressure, velocity, f);
  for (ptrdiff_t i = 0; !status && i < at(0, count, 3); i++) velocity[i] /= sp->mode[m].s;
  free(amplitude);
  return status;
}
