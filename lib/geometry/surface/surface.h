/* A port that is a whole surface is projected on surface modes K_k, with (K_j | K_k) = delta_jk.
 * The inflow through it is the sum of w_k K_k, and its pressures are p_k = (p | K_k), so each
 * surface mode is a scalar port of unit area. Frames describe their faces and evaluate the modes at
 * their own quadrature points, so the two sides of an interface need not match. */
#ifndef SURFACE_SURFACE_H
#define SURFACE_SURFACE_H

#include "base/gas.h"
#include "base/memory.h"

/* A frame's face. It owns its arrays. */
typedef struct face {
  int count;              /* quadrature points */
  double *point, *normal; /* 3 a point; normals are outward unit vectors */
  double *weight;         /* adds up to the area */
  gas *gas;               /* at each point */
  /* A mesh's face only. Cells are in Gmsh's node order: triangles of 3 or 6 nodes, or in a plane
   * mesh (dimension 1) edges of 2 or 3. */
  int dimension, node_count, cell_count, cell_nodes;
  int order;    /* of the finite elements behind it */
  int radial;   /* as in a mesh */
  double *node; /* 3 a node */
  int *cell;
} face;

void face_free(face *fc);
double face_area(const face *fc);
/* The mean of a vector that has 3 values a point. */
void face_mean(const face *fc, const double *vector, double mean[3]);
/* The length of a typical cell of a mesh's face, or 0 for any other face. */
double face_cell_size(const face *fc);

typedef struct surface_modes surface_modes;

typedef struct surface_ops {
  /* values (points x count): each mode at the nearest place on the surface to each point. */
  int (*evaluate)(const surface_modes *modes, int points, const double *point, double *values,
                  fault *f);
  void (*destroy)(surface_modes *modes);
} surface_ops;

/* Immutable and shared. Each kind puts this first in its own struct. */
struct surface_modes {
  const surface_ops *ops;
  refcount owners;
  int count;
  double *wavenumber; /* of each mode along the surface, rising, in rad/m */
};

/* Zeroed modes of `bytes` bytes, with one owner and room for wavenumbers; NULL without memory. */
surface_modes *surface_modes_new(size_t bytes, const surface_ops *ops, int count);
/* How many of the first modes lie at or below a wavenumber. */
int surface_count_below(const surface_modes *modes, double wavenumber);

static inline const surface_modes *surface_retain(const surface_modes *modes) {
  if (modes) refcount_add(&modes->owners);
  return modes;
}

static inline void surface_release(const surface_modes *modes) {
  if (modes && refcount_drop(&modes->owners)) modes->ops->destroy((surface_modes *)modes);
}

/* The impedances |Z| for which modes are selected, rising from 0. */
enum { SURFACE_IMPEDANCES = 6 };
extern const double surface_impedance[SURFACE_IMPEDANCES];

/* What a selection of modes can be trusted with. */
typedef struct surface_quality {
  double error[SURFACE_IMPEDANCES]; /* an estimate of the relative error it leaves in eigenvalues */
  double inertia;                   /* the most, in kg/m^2, of any flux that it leaves out */
  double moved;                     /* how far one mesh was moved to meet another */
} surface_quality;

/* Sums of other modes. A frame that knows the parent as its own can use the coefficients. */
typedef struct surface_sum {
  surface_modes modes;
  const surface_modes *parent; /* never itself a sum */
  double *coefficient;         /* parent->count x modes.count */
  surface_quality quality;     /* of sums that were selected */
} surface_sum;

/* NULL if these modes are not sums. */
const surface_sum *surface_as_sum(const surface_modes *modes);
/* The sums with these coefficients (modes->count x count). `quality` may be NULL. Each takes the
 * highest wavenumber among its terms and those of the sums before it. */
int surface_combine(const surface_modes *modes, int count, const double *coefficient,
                    const surface_quality *quality, const surface_modes **sums, fault *f);

#endif
