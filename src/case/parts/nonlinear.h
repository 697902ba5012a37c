/* Flames whose response depends on amplitude, or on the position along the flame. */
#ifndef CASE_NONLINEAR_H
#define CASE_NONLINEAR_H

#include "case/case.h"

/* The types of `ftf` that only nonlinear_add_flame reads, as a list of words. */
extern const char NONLINEAR_FTF_TYPES[];

/* Adds to the network a flame that has `saturation`, or an `ftf` of one of those types. All else
 * about it has been read, and so has an `ftf` of any other type. */
int nonlinear_add_flame(case_file *c, case_flame *flame);

#endif
