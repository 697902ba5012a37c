#include "responses/laws/damper.h"

int damper_create(const response_ops *ops, int count, const char *const *names,
                  const double *parameter, response **out, fault *f) {
  CHECK(response_create(sizeof(response), ops, count - 2, names, parameter, out, f));
  (*out)->needs_port = true;
  (*out)->gas_parameter = count - 2;
  COPY((*out)->parameter, parameter, count);
  return 0;
}

int response_purged(const response *damper, const gas *own, double purge_speed, response **out,
                    fault *f) {
  int first = damper->gas_parameter;
  if (!first)
    return FAIL(f, FAULT_INPUT, "damper must be a liner or a resonator, not of kind '%s'",
                damper->ops->kind);
  law l = law_of(damper);
  if (!strcmp(damper->parameter_names[first - 1], "purge_speed"))
    l.parameter[first - 1] = purge_speed;
  else if (purge_speed != 0)
    return FAIL(f, FAULT_INPUT, "a liner's purge_speed must be 0: its flow is its bias_speed");
  if (own) CHECK(gas_check(*own, f));
  l.parameter[first] = own ? own->sound_speed : 0;
  l.parameter[first + 1] = own ? own->density : 0;
  CHECK(damper_create(damper->ops, first + 2, damper->parameter_names, l.parameter, out, f));
  if (!own) return 0;
  (*out)->parameter_count += 2;
  (*out)->gamma = own->gamma;
  return 0;
}
