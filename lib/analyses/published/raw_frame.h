/* A raw frame is two orthonormal families of modes, one after the other: xi, rigid on the free
 * ports, and zeta, with p = 0 there. Green's identity gives the rest of their Gram matrix,
 *     (omega_xi^2 - omega_zeta^2) <xi, zeta> = the integral of xi (d zeta / dn) / rho
 * over those ports. A subdomain with no free port has the first family alone. */
#ifndef PUBLISHED_RAW_FRAME_H
#define PUBLISHED_RAW_FRAME_H

#include "frames/frame/frame.h"

/* It is a basis in all but that its functions are not orthogonal, nor in rising order. */
typedef struct raw_frame {
  basis basis;
  const basis *family[2];             /* the second may be NULL */
  double *gram, *inverse, *projector; /* the projector is on the singular vectors kept */
  double threshold;                   /* of the singular values kept, relative to the largest */
  double norm;                        /* Frobenius's, of the Gram matrix */
} raw_frame;

/* The functions at quadrature points of a port: points x size. */
typedef struct wall {
  int points;
  double *value;
  double *outflow; /* the point's weight times -(d phi / dn) / rho */
} wall;

/* Retains the families. Until walls are added, the Gram matrix is the identity. */
int raw_frame_new(const basis *rigid, const basis *released, raw_frame **made, fault *f);
int raw_frame_sample(const raw_frame *raw, const face *fc, arena *memory, wall *w, fault *f);
/* Adds a free port's part of Green's identity. */
void raw_frame_add_wall(raw_frame *raw, const wall *w);
/* Makes the pseudo-inverse and the projector. */
int raw_frame_invert(raw_frame *raw, fault *f);

/* The highest frequency that every family reaches. */
double raw_frame_reach(const raw_frame *raw);
/* trace . G^+ trace */
double raw_frame_kernel(const raw_frame *raw, const double *trace);
/* b^H G b: the integral of |p|^2 / (rho c^2), for the amplitudes b. */
double raw_frame_energy(const raw_frame *raw, const cplx *amplitude);

#endif
