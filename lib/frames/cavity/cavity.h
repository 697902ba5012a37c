/* Frames of the cavities whose modes separate: the box, the cylinder, the annulus, and the thin
 * annulus, in which nothing varies with radius. A basis comes from a long list of product modes
 * (expansion.h). The low ones are kept, the rest give way to static responses (reduction.h), and
 * what lies beyond the list near a small source is added from free space (near_field.h). */
#ifndef CAVITY_CAVITY_H
#define CAVITY_CAVITY_H

#include "frames/cavity/geometry.h"
#include "frames/frame/frame.h"

typedef enum cavity_kind {
  CAVITY_BOX,         /* width, height, length */
  CAVITY_CYLINDER,    /* radius, length */
  CAVITY_ANNULUS,     /* inner radius, outer radius, length */
  CAVITY_THIN_ANNULUS /* the same */
} cavity_kind;

int cavity_create(cavity_kind kind, const double *dimensions, gas medium, const frame **fr,
                  fault *f);

typedef struct cavity {
  frame frame;
  cavity_kind kind;
  geometry geometry;
  gas gas;
  const wall *wall; /* of each port */
} cavity;

static inline const cavity *as_cavity(const frame *fr) { return (const cavity *)fr; }

/* The wall of a port, or of a patch that has been located. */
wall cavity_wall_of(const cavity *cv, const site *s);
int cavity_require_inside(const cavity *cv, const char *what, const double point[3], fault *f);

/* Its frame_ops. */
int cavity_locate(const frame *fr, const site *s, terminal_kind kind, place *where, fault *f);
int cavity_build(const frame *fr, const basis_request *request, const basis **built, fault *f);
int cavity_face(const frame *fr, int port, double wavenumber, face *fc, fault *f);
int cavity_face_modes(const frame *fr, int port, unsigned rim, double wavenumber,
                      const surface_modes **modes, fault *f);
unsigned cavity_shared_rim(const frame *fr, int port, int other);
int cavity_products(const basis *b, const site *s, double band, products *sums, fault *f);
int cavity_grid(const frame *fr, double band, grid *g, fault *f);

#endif
