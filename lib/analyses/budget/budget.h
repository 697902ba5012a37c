/* The energy budget of a mode. Its growth rate is the power that it is given, over twice its
 * acoustic energy in the subdomains, and each row is one part's share of that. Rows are the same
 * for all the modes of a network. With flow, entropy sources have their own, and the last holds any
 * remainder. */
#ifndef BUDGET_BUDGET_H
#define BUDGET_BUDGET_H

#include "analyses/modes/spectrum.h"
#include "network/parameters.h"

/* The arrays come from `memory`. Returns the sum of the energies in *total. With `gathered`, the
 * mode is of one order of a tuned machine, and the first copy of each subdomain gets the energy of
 * them all; the powers are then incomplete. */
int mode_energy_sums(const spectrum *sp, int m, bool gathered, arena *memory, energy_sums *sums,
                     double *total, fault *f);

int budget_count(const network *net);
void budget_name(const network *net, int row, char name[PARAMETER_PATH_SIZE]);
int budget_rates(const spectrum *sp, int m, double *rate, fault *f);

/* Whether a flame is spread over some of this subdomain. */
bool has_rayleigh_index(const network *net, int index);
/* What those flames add to the growth rate for each unit of the grid's length, area or volume, at
 * its nodes, where the mode has this pressure. */
int rayleigh_index(const spectrum *sp, int m, int index, const grid *g, const cplx *pressure,
                   double *density, fault *f);

#endif
