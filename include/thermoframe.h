/* thermoframe: thermoacoustic modes of combustor networks.   SPDX-License-Identifier: BSD-3-Clause
 *
 * Units are SI. Time goes as e^{st}: frequency is Im s / 2 pi in Hz, and growth rate is Re s in
 * 1/s, positive when unstable. A complex value is two doubles, real part first. Matrices are stored
 * by columns. Indices start at 0.
 *
 * A call that can fail returns THF_OK or a status, writes the cause to its last argument (which may
 * be NULL), and changes nothing when it fails. Calls copy their arrays and strings and keep their
 * own reference to handles, so you may destroy a handle as soon as you have passed it on. Every
 * destroy call accepts NULL. Frames, responses and results are immutable and may be shared between
 * threads. Any other handle belongs to one thread at a time. */
#ifndef THERMOFRAME_H
#define THERMOFRAME_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define THF_VERSION_MAJOR 0
#define THF_VERSION_MINOR 1
#define THF_VERSION_PATCH 0

#if defined(__GNUC__)
#define THF_API __attribute__((visibility("default")))
#else
#define THF_API
#endif

typedef struct thf_error thf_error;       /* the message of a failed call */
typedef struct thf_frame thf_frame;       /* a subdomain's geometry and gas */
typedef struct thf_mesh thf_mesh;         /* a Gmsh mesh, while its gas is being set */
typedef struct thf_site thf_site;         /* a place in a subdomain */
typedef struct thf_response thf_response; /* a transfer function F(s) */
typedef struct thf_network thf_network;   /* a combustor */
typedef struct thf_modes thf_modes;       /* the modes in a window */
typedef struct thf_system thf_system;     /* an assembled state space */
typedef struct thf_tracker thf_tracker;   /* follows modes as parameters change */
typedef struct thf_stepper thf_stepper;   /* advances a network in time */

/* ---- Status and errors ---- */

typedef int32_t thf_status;
enum {
  THF_OK = 0,
  THF_BAD_INPUT = 1,   /* an argument, or the content of a file, is wrong */
  THF_NO_MEMORY = 2,   /* an allocation failed */
  THF_FILE_ERROR = 3,  /* a file could not be read or written */
  THF_FAILED = 4,      /* a computation did not succeed */
  THF_UNSUPPORTED = 5, /* this formulation, frame or build cannot do it */
  THF_CANCELLED = 6    /* the progress callback asked to stop */
};

/* The version of the library in use, as "major.minor.patch". */
THF_API const char *thf_version(void);
THF_API const char *thf_status_name(thf_status status);
/* Returns NULL when out of memory, which every call accepts. */
THF_API thf_error *thf_error_create(void);
/* The cause of the last failure, valid until the handle is next used. */
THF_API const char *thf_error_message(const thf_error *error);
THF_API void thf_error_destroy(thf_error *error);

/* ---- Frames ---- */

/* A uniform duct along x, with ports "in" (x = 0) and "out". */
THF_API thf_status thf_frame_duct(double length, double area, double sound_speed, double density,
                                  double gamma, thf_frame **frame, thf_error *error);
/* Bits that say what is linear between a table's rows, in place of area, sound speed and density.
 */
enum { THF_LINEAR_RADIUS = 1, THF_LINEAR_TEMPERATURE = 2 };
/* A duct whose area and gas vary along it. x rises from 0, and a repeated x is a step. */
THF_API thf_status thf_frame_duct_table(int32_t rows, const double *x, const double *area,
                                        const double *sound_speed, const double *density,
                                        const double *gamma, int32_t linear, thf_frame **frame,
                                        thf_error *error);
/* A duct closed on itself. x is the length of arc, and thf_add_port gives it ports. */
THF_API thf_status thf_frame_ring(double circumference, double area, double sound_speed,
                                  double density, double gamma, thf_frame **frame,
                                  thf_error *error);
#include "parts/cavity.h"
#include "parts/mesh.h"
THF_API void thf_frame_destroy(thf_frame *frame);

/* ---- Sites ---- */

/* A site is a weight that integrates to 1 over its subdomain. Ducts and rings use x alone. */

/* A point. As a flame in a duct it is a thin flame; as a port on a cavity's wall it is the centre
 * of a patch with the area of the duct that joins it. */
THF_API thf_status thf_site_point(const char *subdomain, double x, double y, double z,
                                  thf_site **site, thf_error *error);
/* exp(-5.545 r^2 / thickness^2), with r the distance from the centre. */
THF_API thf_status thf_site_gaussian(const char *subdomain, double x, double y, double z,
                                     double thickness, thf_site **site, thf_error *error);
/* Uniform within a radius of the centre. */
THF_API thf_status thf_site_sphere(const char *subdomain, double x, double y, double z,
                                   double radius, thf_site **site, thf_error *error);
/* Uniform over the part of a cavity's wall within a radius of the centre. */
THF_API thf_status thf_site_patch(const char *subdomain, double x, double y, double z,
                                  double radius, thf_site **site, thf_error *error);
/* Uniform along a segment and, in a cavity, Gaussian of this thickness across it. */
THF_API thf_status thf_site_line(const char *subdomain, const double start[3], const double end[3],
                                 double thickness, thf_site **site, thf_error *error);
/* A weight per unit length of a duct or ring, linear between rows and zero outside them. */
THF_API thf_status thf_site_table(const char *subdomain, int32_t rows, const double *x,
                                  const double *weight, thf_site **site, thf_error *error);
/* Uniform over a mesh's group of cells, or a named trace of a frame made from arrays. */
THF_API thf_status thf_site_region(const char *subdomain, const char *name, thf_site **site,
                                   thf_error *error);
/* A weight on each node of a mesh. */
THF_API thf_status thf_site_field(const char *subdomain, int32_t nodes, const double *weight,
                                  thf_site **site, thf_error *error);
/* The average over a port, named "subdomain.port". */
THF_API thf_status thf_site_port(const char *port, thf_site **site, thf_error *error);
/* The direction in which velocity is taken. Cavities need one; ducts and rings default to +x. */
THF_API thf_status thf_site_set_direction(thf_site *site, double x, double y, double z,
                                          thf_error *error);
THF_API void thf_site_destroy(thf_site *site);

/* ---- Responses ---- */

#include "parts/response.h"

/* ---- Networks ---- */

/* What a site senses, or a source imposes. */
enum {
  THF_PRESSURE = 0,    /* Pa */
  THF_VELOCITY = 1,    /* m/s */
  THF_VOLUME_FLUX = 2, /* m^3/s into the subdomain */
  THF_HEAT_RELEASE = 3 /* W */
};

/* Z = p / (rho c u.n) with n outward, the admittance is 1/Z, and R = (Z - 1) / (Z + 1). */
enum {
  THF_RIGID = 0,
  THF_OPEN = 1,
  THF_ANECHOIC = 2,
  THF_IMPEDANCE = 3,
  THF_ADMITTANCE = 4,
  THF_REFLECTION = 5
};

THF_API thf_status thf_network_create(thf_network **network, thf_error *error);
/* An independent copy that shares frames and responses, and what was computed from them. */
THF_API thf_status thf_network_clone(const thf_network *network, thf_network **clone,
                                     thf_error *error);
THF_API void thf_network_destroy(thf_network *network);

/* A name is any text of 1 to 255 bytes, unique among its kind. A subdomain's has no full stop. */
THF_API thf_status thf_add_frame_subdomain(thf_network *network, const char *name,
                                           const thf_frame *frame, thf_error *error);
/* Opens a port "subdomain.name" at a site: on a ring, in a duct's side, or on a cavity's wall. */
THF_API thf_status thf_add_port(thf_network *network, const char *name, const thf_site *site,
                                thf_error *error);
/* Joins two ports, conserving volume flux. With a NULL impedance their pressures are equal;
 * otherwise p1 - p2 = rho c Z u, with the first port's gas and u over the smaller area. For a
 * junction of more ports, connect one of them to each of the others. */
THF_API thf_status thf_connect(thf_network *network, const char *first, const char *second,
                               const thf_response *impedance, thf_error *error);
/* Ends a port. Rigid, open and anechoic ends take a NULL response. A port left alone is rigid. */
THF_API thf_status thf_add_boundary(thf_network *network, const char *port, int32_t kind,
                                    const thf_response *response, thf_error *error);
/* Joins two ports by (p/(rho c), u) at the second = T (p/(rho c), u) at the first, each with its
 * own gas, and u from the first to the second. */
THF_API thf_status thf_add_two_port(thf_network *network, const char *name, const char *first,
                                    const char *second, const thf_response *t11,
                                    const thf_response *t12, const thf_response *t21,
                                    const thf_response *t22, thf_error *error);
/* A flame releases Q' = power F(s) v' / mean over its shape, where v' is the quantity (THF_VELOCITY
 * or THF_PRESSURE) at the reference. At a thin flame, velocity is the upstream value. */
THF_API thf_status thf_add_pbf_flame(thf_network *network, const char *name, const thf_site *shape,
                                     const thf_site *reference, int32_t quantity,
                                     const thf_response *ftf, double power, double mean,
                                     thf_error *error);
/* An output of forced responses and time steps: THF_PRESSURE or THF_VELOCITY. */
THF_API thf_status thf_add_probe(thf_network *network, const char *name, const thf_site *site,
                                 int32_t quantity, thf_error *error);
/* An input of them: THF_VOLUME_FLUX (a loudspeaker), THF_HEAT_RELEASE, or THF_PRESSURE, which acts
 * behind the boundary already added at a port site: p = rho c Z u.n + source. */
THF_API thf_status thf_add_source(thf_network *network, const char *name, const thf_site *site,
                                  int32_t quantity, thf_error *error);

/* ---- Options ---- */

enum { THF_ORTHOGONAL = 0, THF_PUBLISHED = 1, THF_GALERKIN = 2 };

/* Reports a stage of long work and the fraction of it done. Return non-zero to cancel. */
typedef int32_t (*thf_progress_fn)(void *context, const char *stage, double fraction);

/* The relative error of eigenvalues for which frames are sized. With 0, the default, it is 1e-8 for
 * ducts and rings, 1e-6 for analytic cavities and 1e-5 for meshes (against the full-order solve).
 */
THF_API thf_status thf_set_tolerance(thf_network *network, double tolerance, thf_error *error);
THF_API thf_status thf_set_formulation(thf_network *network, int32_t formulation, thf_error *error);
/* The number of functions in a subdomain's frame. With 0, the default, the window sets it. */
THF_API thf_status thf_set_frame_size(thf_network *network, const char *subdomain, int32_t size,
                                      thf_error *error);
/* A file that keeps a mesh subdomain's frame between runs. It is read while the inputs it was made
 * from are unchanged, and replaced otherwise. NULL turns it off. */
THF_API thf_status thf_set_frame_cache(thf_network *network, const char *subdomain,
                                       const char *path, thf_error *error);
THF_API thf_status thf_set_progress(thf_network *network, thf_progress_fn progress, void *context,
                                    thf_error *error);
#include "parts/published.h"

/* ---- Modes ---- */

/* Bits of thf_mode_flags. */
enum {
  THF_MODE_DOUBTFUL = 1, /* the warnings say why */
  THF_MODE_MULTIPLE = 2, /* another mode has the same eigenvalue */
  THF_MODE_SPURIOUS = 4  /* an artefact of the published formulation */
};

/* Finds every mode in the window, edges included, by rising frequency. A double mode comes twice,
 * and s = 0 is never a mode. If both growth rates are 0, they become -/+ pi frequency_high. */
THF_API thf_status thf_eigensolve(thf_network *network, double frequency_low, double frequency_high,
                                  double growth_low, double growth_high, thf_modes **modes,
                                  thf_error *error);
THF_API int32_t thf_modes_count(const thf_modes *modes);
/* 1 if the modes found are as many as the window was counted to hold, 0 if some may be missing. */
THF_API int32_t thf_modes_complete(const thf_modes *modes);
/* Reasons to doubt the result, one a line, or "". */
THF_API const char *thf_modes_warnings(const thf_modes *modes);
/* The window searched: lowest and highest frequency, then lowest and highest growth rate. */
THF_API thf_status thf_modes_window(const thf_modes *modes, double window[4], thf_error *error);
/* These return NaN, or -1 for the flags, if there is no such mode. */
THF_API double thf_mode_frequency(const thf_modes *modes, int32_t mode);
THF_API double thf_mode_growth_rate(const thf_modes *modes, int32_t mode);
THF_API double thf_mode_residual(const thf_modes *modes, int32_t mode);
THF_API int32_t thf_mode_flags(const thf_modes *modes, int32_t mode);
/* A mode's shape at `count` points (x, y, z each) of a subdomain: one complex pressure and three
 * complex components of velocity a point. Either output may be NULL. All subdomains share one
 * scale, at which the mean square of pressure over the network, weighted by 1/(rho c^2), is 1. */
THF_API thf_status thf_mode_shape(const thf_modes *modes, int32_t mode, const char *subdomain,
                                  int32_t count, const double *points, double *pressure,
                                  double *velocity, thf_error *error);
/* Writes every mode's pressure and velocity over a subdomain as a VTU file. */
THF_API thf_status thf_modes_write_vtu(const thf_modes *modes, const char *subdomain,
                                       const char *path, thf_error *error);
/* Writes the frame that a mesh subdomain had in this solve, for thf_frame_load. */
THF_API thf_status thf_modes_save_frame(const thf_modes *modes, const char *subdomain,
                                        const char *path, thf_error *error);
THF_API void thf_modes_destroy(thf_modes *modes);

/* ---- Parameters ---- */

/* A parameter is named by a path such as "flame.ftf.tau", "tube.length" or "tube.damping". */
THF_API thf_status thf_set_parameter(thf_network *network, const char *path, double value,
                                     thf_error *error);
THF_API thf_status thf_get_parameter(const thf_network *network, const char *path, double *value,
                                     thf_error *error);
THF_API int32_t thf_parameter_count(const thf_network *network);
/* Copies a parameter's path, with its terminating NUL, into `capacity` bytes. */
THF_API thf_status thf_parameter_path(const thf_network *network, int32_t index, char *path,
                                      int32_t capacity, thf_error *error);

#include "parts/system.h"
#include "parts/time.h"
#include "parts/track.h"

#ifdef __cplusplus
}
#endif

#endif
