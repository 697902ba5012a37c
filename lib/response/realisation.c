#include "response/realisation.h"

int realisation_new(int order, realisation *r, fault *f) {
  *r = (realisation){.order = order,
                     .a = NEW(double, at(0, order, order)),
                     .b = NEW(double, order),
                     .c = NEW(double, order)};
  if (r->a && r->b && r->c) return 0;
  realisation_free(r);
  return FAIL_MEMORY(f);
}

int realisation_lumped(double resistance, double mass, realisation *r, fault *f) {
  CHECK(realisation_new(0, r, f));
  r->d = resistance;
  r->mass = mass;
  return 0;
}

void realisation_scale(realisation *r, double factor) {
  for (int i = 0; i < r->order; i++) r->c[i] *= factor;
  r->d *= factor;
  r->mass *= factor;
}

/* The output of `first` drives `second`. */
static void join_in_series(const realisation *first, const realisation *second, realisation *r) {
  int m = first->order;
  int n = second->order;
  for (int j = 0; j < m; j++) {
    COPY(r->a + at(0, j, m + n), first->a + at(0, j, m), m);
    for (int i = 0; i < n; i++) r->a[at(m + i, j, m + n)] = second->b[i] * first->c[j];
    r->b[j] = first->b[j];
    r->c[j] = second->d * first->c[j];
  }
  for (int j = 0; j < n; j++) {
    COPY(r->a + at(m, m + j, m + n), second->a + at(0, j, n), n);
    r->b[m + j] = second->b[j] * first->d;
    r->c[m + j] = second->c[j];
  }
  r->d = first->d * second->d;
  r->error = first->error + second->error;
}

int realisation_multiply(realisation *r, realisation *factor, fault *f) {
  realisation product;
  int status = realisation_new(r->order + factor->order, &product, f);
  if (!status) join_in_series(factor, r, &product);
  realisation_free(factor);
  realisation_free(r);
  *r = product;
  return status;
}

int realise_by_fit(const law *l, const realisation_request *request, realisation *r, fault *f) {
  (void)request, (void)r;
  return FAIL(f, FAULT_UNSUPPORTED, "a %s response has no state space", l->response->ops->kind);
}
