#include "network/flow/stream.h"

enum { MOST_ITERATIONS = 100 };

double total_pressure(const stream *s) {
  return s->pressure * pow(s->enthalpy / static_enthalpy(s), s->gas.gamma / (s->gas.gamma - 1));
}

static bool set_speed(stream *s, double speed) {
  s->speed = speed;
  s->gas.density = s->mass_flow / (s->area * speed);
  s->gas.sound_speed = sqrt((s->gas.gamma - 1) * static_enthalpy(s));
  s->pressure = gas_stiffness(s->gas) / s->gas.gamma;
  return speed > 0 && speed < s->gas.sound_speed;
}

void stream_at_rest(stream *s, double pressure) {
  s->speed = 0;
  s->pressure = pressure;
  s->gas.sound_speed = sqrt((s->gas.gamma - 1) * s->enthalpy);
  s->gas.density = s->gas.gamma * pressure / square(s->gas.sound_speed);
}

/* M = least (r^(gamma / (gamma - 1)) + loss gamma M^2 / 2) / sqrt(r), with r = T_t / T. The right
 * side is convex, so Newton's method rises from M = least to the first root, or finds none. */
bool stream_of_total_pressure(stream *s, double total, double loss) {
  double gamma = s->gas.gamma, total_speed = sqrt((gamma - 1) * s->enthalpy);
  double least = s->mass_flow * total_speed / (gamma * s->area * total), mach = least, r = 1;
  for (int k = 0; k < MOST_ITERATIONS && mach > 0 && mach < 1; k++) {
    r = 1 + (gamma - 1) / 2 * square(mach);
    double ratio = pow(r, gamma / (gamma - 1)), factor = least / sqrt(r);
    double value = factor * (ratio + loss * gamma * square(mach) / 2);
    double slope = mach * (factor * gamma * (ratio / r + loss) - value * (gamma - 1) / (2 * r));
    if (!(slope < 1)) return false;
    double step = (value - mach) / (1 - slope);
    mach += step;
    if (step < 1e-9 * (1 - slope) * mach)
      return set_speed(s, mach * total_speed / sqrt(1 + (gamma - 1) / 2 * square(mach)));
  }
  return false;
}

/* The lesser root of a u^2 - b u + c. */
static double lesser_root(double a, double b, double c) {
  return 2 * c / (b + sqrt(b * b - 4 * a * c));
}

bool stream_of_impulse(stream *s, double impulse) {
  double k = s->gas.gamma / (s->gas.gamma - 1);
  return set_speed(s, lesser_root(k - 0.5, k * impulse * s->area / s->mass_flow, s->enthalpy));
}

bool stream_of_temperature(stream *s, double impulse, double static_enthalpy) {
  double k = s->gas.gamma / (s->gas.gamma - 1);
  double speed = lesser_root(k, k * impulse * s->area / s->mass_flow, static_enthalpy);
  s->enthalpy = static_enthalpy + square(speed) / 2;
  return set_speed(s, speed);
}
