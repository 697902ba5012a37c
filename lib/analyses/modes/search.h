/* Where the zeros of a network's determinant are sought: in a window, and past its growth rates. */
#ifndef MODES_SEARCH_H
#define MODES_SEARCH_H

#include "analyses/modes/spectrum.h"
#include "nep/roots.h"

enum { CONTOUR_TRIES = 3 };

/* A contour that runs outside the window by `margin` of its size. Each attempt has another, in case
 * a zero lies on it. */
box window_contour(const window *w, double scale, double margin, int attempt);
/* A uniform pressure, or a steady flow around a loop, is a zero at s = 0 but not a mode. */
int divide_out_origin(const window *w, root_search *search, fault *f);
/* Finds the zeros inside the first contour that can be counted, and sets search->complete. */
int search_window(const window *w, double margin, root_search *search, fault *f);
/* After that has failed, finds those of each strip of the contour that can be counted, and names
 * the others. `cause` is the failure's message, or NULL. FAULT_NUMERIC if no strip can be. */
int search_strips(box contour, const window *w, const char *cause, root_search *search,
                  notes *warnings, fault *f);

/* The growth rate up to which unstable modes are sought, whatever the window. It is twice the band,
 * or less if a block fails there or rises faster than s^3, as no causal one does. A Gaussian spread
 * of delays does so, and has false modes beyond. */
int growth_ceiling(const circuit *c, const window *w, double *ceiling, fault *f);

/* The modes that grow faster than the window allows. It starts as {0}. */
typedef struct faster_modes {
  int found, unfound;
  cplx slowest, fastest; /* of those found */
} faster_modes;

/* Adds those to the right of the contour. */
int search_above(spectrum *sp, box contour, root_search *search, faster_modes *faster, fault *f);
void warn_of_faster(const faster_modes *faster, notes *warnings);

#endif
