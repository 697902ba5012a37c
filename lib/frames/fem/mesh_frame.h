/* The frame of a mesh. Its basis holds the rigid-wall modes up to a little beyond the band, the
 * static response to every terminal with further Krylov terms, and the pressure-release modes of
 * the faces that are coupled. A plane mesh is one metre deep, unless it is a meridian. */
#ifndef FEM_MESH_FRAME_H
#define FEM_MESH_FRAME_H

#include "frames/fem/family.h"
#include "frames/frame/frame.h"

/* A uniform gas can differ from the model's. That only scales the functions and frequencies. */
typedef struct mesh_frame {
  frame frame;
  const fem_model *model;
  uint64_t fingerprint; /* of the model */
  int harmonic;         /* the azimuthal order of a meridian's functions */
  const char **names;
  fem_work saved; /* what a loaded frame came with */
} mesh_frame;

/* Its functions are the first `modes` of the rigid-wall modes, then the responses. */
typedef struct mesh_basis {
  basis basis;
  fem_work work;
  bool survey;
} mesh_basis;

int mesh_frame_create(const fem_model *model, const frame **fr, fault *f);
int mesh_frame_load(const char *path, const frame **fr, fault *f);
/* The same from the bytes of a file. */
int mesh_frame_parse(const char *bytes, size_t size, const frame **fr, fault *f);
int mesh_frame_harmonic(const frame *fr, int order, const frame **made, fault *f);
/* NULL if it is another kind of frame. */
const mesh_frame *frame_as_mesh(const frame *fr);

gas mesh_frame_gas(const mesh_frame *fr, int cell, const double lambda[4]);

/* What the frame's gas does to the model's frequencies and functions. */
typedef struct gas_scale {
  double omega, shape;
} gas_scale;

gas_scale mesh_frame_scale(const mesh_frame *fr);

/* The frame's and the basis's operations, each as in frame/frame.h. */
int mesh_frame_build(const frame *fr, const basis_request *request, const basis **built, fault *f);
int mesh_frame_face(const frame *fr, int port, double wavenumber, face *fc, fault *f);
int mesh_cell_shares(const frame *fr, const site *s, double *share, fault *f);
int mesh_frame_grid(const frame *fr, double band, grid *g, fault *f);
int mesh_products(const basis *b, const site *s, double band, products *sums, fault *f);
int mesh_basis_field(const basis *b, const cplx *amplitude, int count, const double *points,
                     cplx *value, cplx *flow, fault *f);

#endif
