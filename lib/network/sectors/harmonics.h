/* The azimuthal orders of axisymmetric meshes. As it is given, such a subdomain is its order 0. The
 * harmonic of order m is the factor of e^(i m theta) in its field. That is one more subdomain, with
 * a copy of each boundary, connection and flame that lies wholly in axisymmetric meshes: whatever
 * else touches one is uniform around it. Harmonics come last, have the names of their originals,
 * list no parameters, and follow those of the originals. */
#ifndef SECTORS_HARMONICS_H
#define SECTORS_HARMONICS_H

#include "network/network.h"

enum { MOST_HARMONICS = 200 };

/* The axis, from 0 to 2, of an axisymmetric subdomain; or -1. */
int subdomain_axis(const subdomain *sub);
/* The half width of a ring-shaped patch of this area, about a point of an axisymmetric wall. */
double ring_patch_size(const subdomain *sub, const double point[3], double area);

/* The least order that is cut off everywhere up to the band; 0 without axisymmetric meshes. */
int harmonics_needed(const network *net, double band);
/* Adds the orders from -highest to highest. If it fails, the network can only be freed. */
int harmonics_add(network *net, int highest, fault *f);
/* Gives the harmonics the parameters, the places and the mean flow of their originals. */
int harmonics_follow(network *net, fault *f);
void harmonics_warn(const network *net, notes *warnings);

/* The harmonic of a subdomain, or the subdomain itself if it has no such one. */
int harmonic_subdomain(const network *net, int index, int order);
/* As a formulation's field, for a solution that is of one order. Points need not lie in the
 * meridian's plane. */
int harmonic_field(const network *net, int index, int order, const solution *v, int count,
                   const double *points, cplx *pressure, cplx *velocity, fault *f);

#endif
