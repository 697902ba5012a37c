/* What a column's heading says: "Phase (deg)", "freq_Hz", "FTF gain" and "Re(Z)" all name a
 * quantity, and some a unit. */
#ifndef CASE_HEADING_H
#define CASE_HEADING_H

#include "case/input/session.h"
#include "case/tables/units.h"

#include <stdbool.h>

/* Whether the heading has one of a list of names. If so, *unit_name is the unit as written, which
 * may be unknown, or "". */
bool heading_matches(const char *heading, const char *names, dimension measures, pool *memory,
                     const char **unit_name);

/* A unit of this dimension, other than the SI one, that a title or comment speaks of, or NULL. One
 * that follows a number is part of a value, and does not count. */
const char *unit_mentioned(const char *text, dimension measures, pool *memory);

#endif
