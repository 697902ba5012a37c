/* A formulation is a way to make a subdomain's blocks, and to read its field from their solution.
 * It has every operation. `index` is that of the subdomain. */
#ifndef NETWORK_FORMULATION_H
#define NETWORK_FORMULATION_H

#include "network/blocks/tapping.h"
#include "network/network.h"

/* A sum over subdomains of the integral of |p|^2 / (rho c^2), and a value that sets a phase.
 */
typedef struct pressure_norm {
  double square, kinetic; /* the second, of rho |u|^2, only along ducts */
  cplx largest;
} pressure_norm;

/* A mode's acoustic energy in each subdomain and the part of it that is potential, both times 4,
 * and twice the mean power that each subdomain and each element gives it. So the sum of the powers
 * over that of the energies is the growth rate. The powers that entropy waves release come apart.
 */
typedef struct energy_sums {
  double *energy, *potential;
  double *subdomain, *element, *subdomain_entropy, *element_entropy;
} energy_sums;

typedef struct block_count {
  int blocks, variables;
  uint64_t layout; /* of their meaning, if that may vary */
} block_count;

struct formulation {
  bool truncated; /* its modes are by definition those of its bases, however far from exact */
  bool movable;   /* its blocks follow a change of frame or site in place */
  /* Makes all that the blocks of a stale subdomain need, and counts them. */
  int (*build)(network *net, int index, block_count *count, fault *f);
  int (*wire)(wirer *w, int index, tappings t, fault *f);
  /* The pressure amplitudes s Gamma_n on the subdomain's basis, if it has one. */
  void (*amplitudes)(const network *net, int index, const solution *v, cplx *amplitude);
  /* Pressure, and three components of velocity, at points or (with NULL) at the grid's nodes. */
  int (*field)(const network *net, int index, const solution *v, int count, const double *points,
               cplx *pressure, cplx *velocity, fault *f);
  int (*measure)(const network *net, int index, const solution *v, pressure_norm *sum, fault *f);
  /* Adds its energy and all the power that enters it. */
  int (*energy)(const network *net, int index, const solution *v, energy_sums *sums, fault *f);
  /* The integral of 1 / (rho c^2). */
  double (*compliance)(const network *net, int index);
  void (*warn)(const network *net, int index, notes *warnings);
};

/* Frames with static responses, and the rigid-wall modes alone. */
extern const formulation orthogonal_formulation, galerkin_formulation;

/* Gives a uniform duct or ring a copy of its frame, as `waves`. */
int subdomain_own_frame(subdomain *sub, fault *f);
void network_set_formulation(network *net, const formulation *chosen);
/* Gives exact plane waves to each uniform duct and ring that can take them, so that its frame and
 * its sites change in place. */
int network_use_waves(network *net, fault *f);
/* Gives those the frames that they have in the network of which this is a clone. */
void network_reset_waves(network *net, const network *original);
/* Whether a duct's area sets the size of a patch on another subdomain. */
bool sizes_a_patch(const network *net, int index);

/* For formulations on a basis. This one reuses the last basis, and sets its anchors' columns. The
 * subdomain stays stale after a survey. */
int network_build_basis(network *net, int index, bool survey, fault *f);
int field_on_basis(const network *net, int index, const solution *v, int count,
                   const double *points, cplx *pressure, cplx *velocity, fault *f);
int measure_on_basis(const network *net, int index, const solution *v, pressure_norm *sum,
                     fault *f);
int energy_on_basis(const network *net, int index, const solution *v, energy_sums *sums, fault *f);
double compliance_of_basis(const network *net, int index);
/* Warns if these rigid-wall modes end before the shape of a heat release does. */
void warn_of_truncation(const network *net, int index, const basis *rigid, notes *warnings);

/* For formulations of a duct that have none. They give pressure and velocity at one x. */
typedef int (*point_field)(const network *net, int index, const solution *v, double x,
                           cplx field[2], fault *f);
int field_along_duct(point_field at_point, const network *net, int index, const solution *v,
                     int count, const double *points, cplx *pressure, cplx *velocity, fault *f);
/* Adds a part of the duct over which the field is smooth. `g` is its gas. */
int measure_along_duct(point_field at_point, const network *net, int index, const solution *v,
                       const double span[2], int panels, gas g, pressure_norm *sum, fault *f);
void no_amplitudes(const network *net, int index, const solution *v, cplx *amplitude);
void no_warnings(const network *net, int index, notes *warnings);

#endif
