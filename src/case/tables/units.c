#include "case/tables/units.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* The first is the SI unit of every dimension. */
static const unit units[] = {
    {"- 1 none dimensionless linear abs si", UNIT_ANY, 1, 0},
    {"% percent", UNIT_NONE, 1e-2, 0},
    {"db", UNIT_GAIN, 0, 0},
    {"1/s s-1 /s", UNIT_RATE, 1, 0},
    {"hz hertz 1/s s-1", UNIT_FREQUENCY, 1, 0},
    {"khz", UNIT_FREQUENCY, 1e3, 0},
    {"rad/s rad/sec rads rad/s-1 radians/s radians/second", UNIT_FREQUENCY, 0.5 / M_PI, 0},
    {"rad rads radian radians", UNIT_ANGLE, 1, 0},
    {"deg degs degree degrees ° º", UNIT_ANGLE, M_PI / 180, 0},
    {"pi π rad/pi pi/rad rad/π π/rad", UNIT_ANGLE, M_PI, 0},
    {"s sec second seconds", UNIT_TIME, 1, 0},
    {"ms msec milliseconds", UNIT_TIME, 1e-3, 0},
    {"us µs μs microseconds", UNIT_TIME, 1e-6, 0},
    {"m metres meters", UNIT_LENGTH, 1, 0},
    {"cm", UNIT_LENGTH, 1e-2, 0},
    {"mm millimetres millimeters", UNIT_LENGTH, 1e-3, 0},
    {"inch inches", UNIT_LENGTH, 0.0254, 0},
    {"m2 m²", UNIT_AREA, 1, 0},
    {"cm2 cm²", UNIT_AREA, 1e-4, 0},
    {"mm2 mm²", UNIT_AREA, 1e-6, 0},
    {"m3 m³", UNIT_VOLUME, 1, 0},
    {"l litres liters", UNIT_VOLUME, 1e-3, 0},
    {"cm3 cm³", UNIT_VOLUME, 1e-6, 0},
    {"m/s m/s-1 ms-1", UNIT_SPEED, 1, 0},
    {"kg/m3 kg/m³ kg/m-3", UNIT_DENSITY, 1, 0},
    {"k kelvin", UNIT_TEMPERATURE, 1, 0},
    {"c °c degc deg/c celsius", UNIT_TEMPERATURE, 1, 273.15},
    {"pa", UNIT_PRESSURE, 1, 0},
    {"kpa", UNIT_PRESSURE, 1e3, 0},
    {"mpa", UNIT_PRESSURE, 1e6, 0},
    {"bar", UNIT_PRESSURE, 1e5, 0},
    {"atm", UNIT_PRESSURE, 101325, 0},
    {"w", UNIT_POWER, 1, 0},
    {"kw", UNIT_POWER, 1e3, 0},
    {"mw", UNIT_POWER, 1e6, 0},
    {"m3/s m³/s", UNIT_VOLUME_FLUX, 1, 0},
};

/* One spelling for "rad_per_s", "rad s" and "rad / s", and for "m^2" and "m**2". */
static void respell(const char *name, char *plain, size_t capacity) {
  size_t length = 0;
  while (*name && length + 1 < capacity) {
    size_t gap = strspn(name, "_ /");
    if (gap && !strncmp(name + gap, "per", 3)) gap += 3 + strspn(name + gap + 3, "_ /");
    if (gap) plain[length++] = '/';
    else if (!strchr("^*", *name)) plain[length++] = *name;
    name += gap ? gap : 1;
  }
  plain[length] = '\0';
}

const unit *unit_find(const char *name, dimension measures) {
  char plain[32];
  respell(name, plain, sizeof plain);
  if (!*plain) return &units[0];
  for (const unit *u = units; u < units + sizeof units / sizeof units[0]; u++) {
    bool suits = u->measures == measures || u->measures == UNIT_ANY || measures == UNIT_ANY ||
                 (u->measures == UNIT_NONE && measures == UNIT_GAIN);
    if (suits && word_index_any_case(u->names, plain) >= 0) return u;
  }
  return NULL;
}

void unit_offer(suggestion *hint, dimension measures) {
  for (const unit *u = units; u < units + sizeof units / sizeof units[0]; u++) {
    char first[16];
    (void)snprintf(first, sizeof first, "%.*s", (int)strcspn(u->names, " "), u->names);
    if (u->measures == measures) suggestion_offer(hint, first);
  }
}

double unit_to_si(const unit *u, double value) {
  return u->factor != 0 ? u->factor * value + u->offset : pow(10, value / 20);
}
