#include "responses/laws/kinds.h"

int response_create(size_t bytes, const response_ops *ops, int count, const char *const *names,
                    const double *parameter, response **out, fault *f) {
  for (int i = 0; i < count; i++) CHECK(require_finite(names[i], parameter[i], f));
  if (ops->check) CHECK(ops->check(parameter, f));
  response *r = response_new(bytes, ops);
  if (!r) return FAIL_MEMORY(f);
  r->parameter_count = count;
  r->parameter_names = names;
  COPY(r->parameter, parameter, count);
  *out = r;
  return 0;
}
