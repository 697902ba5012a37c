/* A frame is a subdomain's geometry and gas. Given a band and the terminals that touch it, it
 * builds a basis: functions phi_n with integral phi_m phi_n / (rho c^2) = delta_mn and integral
 * grad phi_m . grad phi_n / rho = omega_n^2 delta_mn. Each amplitude obeys
 *     Gamma'' + alpha Gamma' + omega^2 Gamma = sum of (trace) (source),
 * with p = Gamma' . phi and u = -Gamma . grad phi / rho.
 * Frames and bases are immutable and shared. Each kind puts the common struct first in its own. */
#ifndef FRAME_FRAME_H
#define FRAME_FRAME_H

#include "base/gas.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "base/progress.h"
#include "geometry/site/site.h"
#include "geometry/surface/surface.h"

typedef struct frame frame;
typedef struct basis basis;
typedef struct products products; /* products.h */

/* What each trace is, with w the site's normalised weight and d its direction. */
typedef enum terminal_kind {
  TERMINAL_FLUX,     /* integral of w phi: volume flux goes in, and for a port pressure comes out */
  TERMINAL_HEAT,     /* integral of w phi (gamma - 1) / (rho c^2): heat release goes in */
  TERMINAL_PRESSURE, /* integral of w phi, only read */
  TERMINAL_VELOCITY, /* integral of -w d . grad phi / rho, only read */
  TERMINAL_SURFACE   /* (phi | K_k) over the port of a SITE_PORT: one trace a surface mode */
} terminal_kind;

typedef struct terminal {
  terminal_kind kind;
  const site *site;
  const surface_modes *surface;
} terminal;

static inline int terminal_columns(const terminal *t) {
  return t->kind == TERMINAL_SURFACE ? t->surface->count : 1;
}

typedef struct basis_request {
  double band;      /* the largest |s| at which the basis is used, in rad/s */
  double tolerance; /* of eigenvalues; 0 for the frame's default */
  int size;         /* the number of functions; 0 to follow from the band */
  bool rigid_only;  /* the classical expansion: rigid-wall modes and nothing else */
  /* A survey serves only to select surface modes. It holds the low rigid-wall modes and one static
   * response to each column, whatever size and rigid_only are. Only omega and trace are read. */
  bool survey;
  int terminal_count;
  const terminal *terminals;
  int open_count;
  const int *open_ports; /* faces on which p = 0 */
  const basis *previous; /* an earlier basis of this subdomain, whose work may be reused; or NULL */
  const char *cache;     /* a file for a costly basis; or NULL */
  progress progress;
} basis_request;

typedef struct basis_ops {
  /* For the field sum of amplitude_n phi_n: its value, and the three components of -grad / rho, at
   * each point (3 coordinates each), or with NULL points at each node of the frame's grid. */
  int (*field)(const basis *b, const cplx *amplitude, int count, const double *points, cplx *value,
               cplx *flow, fault *f);
  int (*save)(const basis *b, const char *path, fault *f); /* may be NULL */
  void (*destroy)(basis *b);                               /* frees what the kind added, not b */
} basis_ops;

struct basis {
  const basis_ops *ops;
  refcount owners;
  const frame *frame;
  int size, columns;
  double *omega;     /* rising; exactly 0 for a uniform mode, whose velocity traces are 0 */
  double *trace;     /* size x columns, in the order of the request's terminals */
  double compliance; /* the integral of 1 / (rho c^2) over the subdomain */
  double band;       /* that of its request, if its blocks may rely on that; or 0 */
  double accuracy;   /* the relative error expected of its transfer functions in the band */
  char *warnings;    /* lines of text, or NULL */
};

/* A zeroed basis of `bytes` bytes with one owner, which retains the frame; NULL without memory. */
basis *basis_new(size_t bytes, const basis_ops *ops, const frame *fr, int size, int columns);
const basis *basis_retain(const basis *b);
void basis_release(const basis *b);
int request_columns(const basis_request *request);

/* What the network needs to know of a port, or of any site. */
typedef struct place {
  gas gas;     /* the mean there */
  double area; /* of a port or patch; of the section in a duct or ring; otherwise 0 */
} place;

/* Nodes and cells on which to draw a subdomain, in VTK's types and node order. It owns its arrays.
 */
typedef struct grid {
  int node_count, cell_count, cell_nodes, vtk_type;
  double *node;
  int *cell;
} grid;

void grid_free(grid *g);
/* The mean of a cell's corners, and its length, area or volume as if it were straight. */
void grid_centre(const grid *g, int cell, double point[3]);
double grid_measure(const grid *g, int cell);

typedef struct frame_ops {
  const char *kind; /* "duct", "ring", "cylinder", "mesh" and so on */
  /* Checks that the site suits this frame and this kind of terminal, and lies in the subdomain. A
   * SITE_POINT as TERMINAL_FLUX on a wall is valid: it may yet become a patch. */
  int (*locate)(const frame *fr, const site *s, terminal_kind kind, place *where, fault *f);
  int (*build)(const frame *fr, const basis_request *request, const basis **built, fault *f);
  /* A new frame with one parameter changed. NULL if it has none. */
  int (*vary)(const frame *fr, int parameter, double value, const frame **varied, fault *f);
  /* Moves a port on a wall to that wall of the varied frame. NULL if no wall moves. */
  void (*carry_port)(const frame *fr, const frame *varied, double at[3]);
  /* The port of this name or alias, or -1. If NULL, port_names is searched. */
  int (*find_port)(const frame *fr, const char *name);
  /* A face, with a quadrature for surface modes up to `wavenumber`. NULL if ports are scalar. */
  int (*face)(const frame *fr, int port, double wavenumber, face *fc, fault *f);
  /* Its analytic surface modes up to `wavenumber`. NULL if they come from the face's cells. They
   * vanish on the parts of its edge in `rim`, and are flat on the others. */
  int (*face_modes)(const frame *fr, int port, unsigned rim, double wavenumber,
                    const surface_modes **modes, fault *f);
  /* With face_modes: the part of a face's edge that another face shares, as a bit that is the same
   * for faces that match; or 0. */
  unsigned (*shared_rim)(const frame *fr, int port, int other);
  /* Gives the sums a quadrature of a located site that is not a point. May be NULL. */
  int (*products)(const basis *b, const site *s, double band, products *sums, fault *f);
  int (*grid)(const frame *fr, double band, grid *g, fault *f); /* may be NULL */
  /* Adds the share of a site's weight in each cell of that grid. If NULL, the weight is sampled. */
  int (*cell_shares)(const frame *fr, const site *s, double *share, fault *f);
  void (*destroy)(frame *fr); /* frees what the kind added, not fr; may be NULL */
} frame_ops;

enum { FRAME_PARAMETERS = 8 };

struct frame {
  const frame_ops *ops;
  refcount owners;
  int dimension; /* 1 for ducts and rings, 0 for arrays */
  int port_count;
  const char *const *port_names;
  /* Named as in the case file: "length", "area", "gas.sound_speed", "gas.density", "gas.gamma". */
  int parameter_count;
  const char *const *parameter_names;
  double parameter[FRAME_PARAMETERS];
};

/* A zeroed frame of `bytes` bytes with one owner; NULL without memory. */
frame *frame_new(size_t bytes, const frame_ops *ops);
const frame *frame_retain(const frame *fr);
void frame_release(const frame *fr);
/* Returns -1 if there is none of that name. */
int frame_find_port(const frame *fr, const char *name);

#endif
