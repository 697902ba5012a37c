/* The surface modes among which a face's ports are selected. Where two faces meet, one of them owns
 * the modes, and they are projected on the other. */
#ifndef NETWORK_CANDIDATES_H
#define NETWORK_CANDIDATES_H

#include "geometry/surface/match.h"
#include "network/network.h"

/* A face with an impedance, or two faces that meet. */
typedef struct face_join {
  int sides;
  anchor *anchor[2];
  const frame *frame[2];
  unsigned open_rim[2]; /* where an analytic face meets open ones, as in frame_ops */
  double turn[2];       /* about the z axis, which brings each face to where the two meet */
  bool is_cut;          /* between the meshes of two sectors */
  bool has_impedance;
} face_join;

/* It owns its modes and its array. */
typedef struct candidates {
  const surface_modes *own;     /* the owner's, with their true wavenumbers */
  const surface_modes *side[2]; /* as each side takes them */
  int coarse;                   /* the first so many form a coarser set */
  int pure;                     /* the first so many are the lowest modes of the face */
  double *unresolved;           /* the inertia lost in projecting on analytic modes; or NULL */
  double moved;                 /* how far one mesh was moved to meet another */
  bool exhausted;               /* the other side has no more analytic modes to give */
} candidates;

int join_match(const face_join *join, face_match *match, fault *f);
/* About `count` candidates, and more if they would not reach `wavenumber`. */
int candidates_make(const face_join *join, int count, double wavenumber, candidates *c, fault *f);
void candidates_free(candidates *c);

#endif
