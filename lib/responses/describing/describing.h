/* Flame responses that depend on the amplitude A = |v'| / mean, which they read from their law, or
 * on the position along the flame. A constructor checks its arguments and gives *out one owner. */
#ifndef DESCRIBING_DESCRIBING_H
#define DESCRIBING_DESCRIBING_H

#include "responses/laws/response.h"

enum { MOST_AMPLITUDES = 1000, MOST_STATIONS = 1000 };

/* Responses at rising amplitudes. */
int response_describing(int count, const double *amplitude, const response *const *level,
                        response **out, fault *f);
/* Responses at rising fractions of the way along a flame, with more stations between them wherever
 * the phase turns quickly at a frequency below `high`, in rad/s. */
int response_local(int count, const double *fraction, const response *const *station, double high,
                   response **out, fault *f);
/* The same with no station added. The stations have the same parameters, and it retains them. */
int response_of_stations(int count, const double *fraction, const response *const *station,
                         response **out, fault *f);

/* The first and last amplitudes of the tables in a response, or false if it has none. */
bool response_tabulated(const response *r, double range[2]);

#endif
