/* How long a cavity's list of modes must be. */
#ifndef CAVITY_RESOLUTION_H
#define CAVITY_RESOLUTION_H

#include "frames/cavity/expansion.h"

/* Estimates, after Weyl, of the number of modes below a wavenumber, and of its inverse. */
double modes_below(const geometry *g, double wavenumber);
double wavenumber_of_mode(const geometry *g, double count);

/* For accurate modes up to a wavenumber, and for the responses to the faces. */
int resolution_for_band(const cavity_task *task, double wavenumber, resolution *r, fault *f);
/* Refines one for the field around the sources, up to a wavenumber. Degrees stop at `share` of
 * their limit, so that a coarser resolution is coarser along every axis. */
resolution resolution_for_sources(const cavity_task *task, const resolution *base,
                                  double wavenumber, double share);
/* The highest wavenumber that can be afforded for the task's sources. */
double resolution_limit(const cavity_task *task);

#endif
