#include "case/parts/parts.h"

#include <math.h>

gas ideal_gas(gas g, double temperature, double pressure) {
  g.sound_speed = sqrt(g.gamma * g.gas_constant * temperature);
  g.density = pressure / (g.gas_constant * temperature);
  return g;
}

static int refuse_with(const node *n, const char *key, const char *given) {
  const node *extra = node_find(n, key);
  if (!extra) return 0;
  return BAD_INPUT(extra->at,
                   "'%s' does not go with '%s'; give a gas as sound_speed and density, or as "
                   "temperature and pressure",
                   key, given);
}

int read_gas(const node *n, gas *g) {
  if (!n) return 0;
  double pressure = gas_pressure(*g), temperature;
  int by_temperature;
  TRY(node_check_keys(n, "sound_speed density temperature pressure gas_constant gamma"));
  TRY(node_one_of(n, "sound_speed temperature", &by_temperature));
  TRY(node_positive(node_find(n, "gas_constant"), &g->gas_constant));
  TRY(node_number(node_find(n, "gamma"), &g->gamma));
  if (g->gamma <= 1) return BAD_INPUT(node_find(n, "gamma")->at, "'gamma' must be above 1");
  if (!by_temperature) {
    TRY(refuse_with(n, "pressure", "sound_speed"));
    TRY(key_positive(n, "sound_speed", &g->sound_speed));
    return key_positive(n, "density", &g->density);
  }
  TRY(refuse_with(n, "density", "temperature"));
  TRY(key_positive(n, "temperature", &temperature));
  if (pressure == 0 || node_find(n, "pressure")) TRY(key_positive(n, "pressure", &pressure));
  *g = ideal_gas(*g, temperature, pressure);
  return 0;
}

int need_gas(const case_subdomain *s) {
  if (s->gas.sound_speed > 0) return 0;
  return BAD_INPUT(s->source->at, "the subdomain '%s' has no gas; give it or the case a 'gas'",
                   s->name);
}
