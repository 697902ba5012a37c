/* The units that a table's header may give, and their conversion to SI, hertz and radians. */
#ifndef CASE_UNITS_H
#define CASE_UNITS_H

#include "common/words.h"

typedef enum dimension {
  UNIT_NONE, /* a pure number, which may be in % */
  UNIT_GAIN, /* a pure number, which may be in dB */
  UNIT_FREQUENCY,
  UNIT_ANGLE,
  UNIT_TIME,
  UNIT_LENGTH,
  UNIT_AREA,
  UNIT_VOLUME,
  UNIT_SPEED,
  UNIT_DENSITY,
  UNIT_TEMPERATURE,
  UNIT_PRESSURE,
  UNIT_POWER,
  UNIT_VOLUME_FLUX,
  UNIT_RATE,
  UNIT_ANY /* in a search: whichever has a unit of that name */
} dimension;

typedef struct unit {
  const char *names;
  dimension measures;
  double factor, offset; /* a factor of 0 marks decibels */
} unit;

/* NULL if the dimension has no such unit. The name "" is the SI unit. */
const unit *unit_find(const char *name, dimension measures);
/* Offers the usual name of each unit of a dimension. */
void unit_offer(suggestion *hint, dimension measures);
double unit_to_si(const unit *u, double value);

#endif
