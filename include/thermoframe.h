/* thermoframe: thermoacoustic modes of combustor networks.   SPDX-License-Identifier: BSD-3-Clause
 *
 * Units are SI. Time goes as e^{st}: frequency is Im s / 2 pi in Hz, and growth rate is Re s in
 * 1/s, positive when unstable. A complex value is two doubles, real part first. Matrices are stored
 * by columns. Indices start at 0.
 *
 * A call that can fail returns THF_OK or a status, writes the cause to its last argument (which may
 * be NULL), and changes nothing when it fails. Calls copy their arrays and strings and keep their
 * own reference to handles, so you may destroy a handle as soon as you have passed it on. Every
 * destroy call accepts NULL. A returned string lives as long as its handle. Frames, responses and
 * results (modes, systems, branches, transfers) are immutable and may be shared between threads.
 * Any other handle belongs to one thread at a time. */
#ifndef THERMOFRAME_H
#define THERMOFRAME_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define THF_VERSION_MAJOR 0
#define THF_VERSION_MINOR 2
#define THF_VERSION_PATCH 0

#if defined(__GNUC__)
#define THF_API __attribute__((visibility("default")))
#else
#define THF_API
#endif

typedef struct thf_error thf_error;       /* the message of a failed call */
typedef struct thf_frame thf_frame;       /* a subdomain's geometry and gas */
typedef struct thf_mesh thf_mesh;         /* a mesh, while its gas and walls are being set */
typedef struct thf_site thf_site;         /* a place in a subdomain */
typedef struct thf_response thf_response; /* a transfer function F(s) */
typedef struct thf_network thf_network;   /* a combustor */
typedef struct thf_modes thf_modes;       /* the modes in a window */
typedef struct thf_system thf_system;     /* an assembled state space */
typedef struct thf_tracker thf_tracker;   /* follows modes as parameters change */
typedef struct thf_stepper thf_stepper;   /* advances a network in time */
typedef struct thf_branch thf_branch;     /* one mode at rising amplitudes */
typedef struct thf_transfer thf_transfer; /* a complex matrix at each of some frequencies */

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
/* For a library built on this one, which reports through the same handle. */
THF_API void thf_error_set(thf_error *error, const char *message);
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

/* Cavities have a corner, or the centre of the face "in", at the origin, and their length along z.
 * Their faces are ports. */
/* Faces "left" and "right" (x), "bottom" and "top" (y), "in" and "out" (z). */
THF_API thf_status thf_frame_box(double width, double height, double length, double sound_speed,
                                 double density, double gamma, thf_frame **frame, thf_error *error);
/* Faces "in", "out" and "side". */
THF_API thf_status thf_frame_cylinder(double radius, double length, double sound_speed,
                                      double density, double gamma, thf_frame **frame,
                                      thf_error *error);
/* Faces "in", "out", "inner" and "outer". */
THF_API thf_status thf_frame_annulus(double inner_radius, double outer_radius, double length,
                                     double sound_speed, double density, double gamma,
                                     thf_frame **frame, thf_error *error);
/* An annulus whose pressure varies along the axis and around it, but not with radius. */
THF_API thf_status thf_frame_thin_annulus(double inner_radius, double outer_radius, double length,
                                          double sound_speed, double density, double gamma,
                                          thf_frame **frame, thf_error *error);
/* A frame of `size` modes phi from your own solver: their frequencies in Hz, and the Gram matrix,
 * the integral of phi phi^T / (rho c^2). Each of `traces` places has a name, an area, a gas (sound
 * speed, density, gamma), and a column of `value` and of `gradient`: the means of phi and of its
 * derivative there. A place with an area is a port, and its derivative is along the outward normal.
 * One with area 0 serves flames and probes, through thf_site_region. */
THF_API thf_status thf_frame_arrays(int32_t size, const double *frequency, const double *gram,
                                    int32_t traces, const char *const *names, const double *area,
                                    const double *gas, const double *value, const double *gradient,
                                    thf_frame **frame, thf_error *error);

/* Reads a Gmsh 2.2, 4.0 or 4.1 file. `scale` is its unit of length in metres. */
THF_API thf_status thf_mesh_read(const char *path, double scale, thf_mesh **mesh, thf_error *error);
/* A mesh from arrays. `points` holds x, y, z of each node in metres. Each element has one of VTK's
 * cell types, and `nodes` lists the nodes of one after another, in VTK's order. Those of the
 * highest dimension are the cells, and those of one less make boundaries and interior surfaces. An
 * element is in the group names[groups[i]], or with -1 in none. List it again to put it in another.
 */
THF_API thf_status thf_mesh_create(int32_t node_count, const double *points, int32_t element_count,
                                   const int32_t *types, const int32_t *nodes,
                                   const int32_t *groups, int32_t group_count,
                                   const char *const *names, thf_mesh **mesh, thf_error *error);
THF_API int32_t thf_mesh_node_count(const thf_mesh *mesh);
/* Values on cells are in the order that the cells were given, with any repeats left out. */
THF_API int32_t thf_mesh_cell_count(const thf_mesh *mesh);
/* Copies x, y, z of each node, in metres, in the order that nodal fields follow. */
THF_API thf_status thf_mesh_nodes(const thf_mesh *mesh, double *points, thf_error *error);
/* Copies the file's scalar field of this name, one value a node. Cell data are averaged. */
THF_API thf_status thf_mesh_node_data(const thf_mesh *mesh, const char *name, double *values,
                                      thf_error *error);
/* Copies the scalar $ElementData of this name, one value a cell. */
THF_API thf_status thf_mesh_cell_data(const thf_mesh *mesh, const char *name, double *values,
                                      thf_error *error);
enum { THF_ON_NODES = 0, THF_ON_CELLS = 1 };
/* Interpolates a field on the mesh's nodes from another grid, which is given as to thf_mesh_create,
 * or with no elements from a cloud of points. `values` has one for each of its nodes or elements.
 * Nodes beyond it take *outside, or with NULL the nearest value, and `uncovered` is their share of
 * the mesh's volume. A field that seems to be in another unit or place is refused. */
THF_API thf_status thf_mesh_interpolate(const thf_mesh *mesh, int32_t node_count,
                                        const double *points, int32_t element_count,
                                        const int32_t *types, const int32_t *nodes,
                                        int32_t location, const double *values,
                                        const double *outside, double *nodal, double *uncovered,
                                        thf_error *error);
/* Says what a group inside the mesh is. THF_OPEN is only a label. THF_RIGID is a wall of no
 * thickness, with the ports "GROUP.front" and "GROUP.back": connect them through an impedance to
 * make a liner. The front is the side with the denser gas. */
THF_API thf_status thf_mesh_set_interior(thf_mesh *mesh, const char *group, int32_t kind,
                                         thf_error *error);
/* Adds the mesh's image in the plane of a group on its wall, as to make a sector from its half.
 * Groups and fields cover both halves, and the counts of nodes and cells stay those of one. But the
 * image of the group `cut`, which may be NULL, is the port "CUT.image". Call it before making a
 * site on cells. */
THF_API thf_status thf_mesh_mirror(thf_mesh *mesh, const char *plane, const char *cut,
                                   thf_error *error);
/* Makes a plane mesh the meridian of a body of revolution about the x, y or z axis (0 to 2). Each
 * site in it is then a ring, and an eigensolve gives the modes of every azimuthal order. */
THF_API thf_status thf_mesh_set_axis(thf_mesh *mesh, int32_t axis, thf_error *error);
/* Sets the gas of a group of cells, by name or number, or with NULL of the cells that no group
 * sets. Where groups overlap, the later call holds. */
THF_API thf_status thf_mesh_set_gas(thf_mesh *mesh, const char *group, double sound_speed,
                                    double density, double gamma, thf_error *error);
/* Sets the gas on each node, for the cells that no group sets. */
THF_API thf_status thf_mesh_set_gas_field(thf_mesh *mesh, const double *sound_speed,
                                          const double *density, const double *gamma,
                                          thf_error *error);
/* The same with a gas on each cell, which keeps a jump sharp. */
THF_API thf_status thf_mesh_set_cell_gas(thf_mesh *mesh, const double *sound_speed,
                                         const double *density, const double *gamma,
                                         thf_error *error);
THF_API void thf_mesh_destroy(thf_mesh *mesh);
/* A frame on finite elements of order 1 or 2. Its ports are the mesh's boundary groups. */
THF_API thf_status thf_frame_mesh(const thf_mesh *mesh, int32_t order, thf_frame **frame,
                                  thf_error *error);
/* A mesh frame from thf_modes_save_frame or a frame cache. It needs no other file. */
THF_API thf_status thf_frame_load(const char *path, thf_frame **frame, thf_error *error);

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
/* A weight on each cell of the mesh from which the subdomain's frame was made. */
THF_API thf_status thf_site_cell_field(const char *subdomain, const thf_mesh *mesh,
                                       const double *weight, thf_site **site, thf_error *error);
/* The average over a port, named "subdomain.port". */
THF_API thf_status thf_site_port(const char *port, thf_site **site, thf_error *error);
/* Gives a flame's shape on a mesh a gain and a delay at each node or cell, so that its response
 * there is F(s) n e^{-s tau}, for |s| up to 2 pi frequency_high. Unless tau is 0, F must be n-tau.
 */
THF_API thf_status thf_site_set_delays(thf_site *site, const thf_mesh *mesh, int32_t location,
                                       const double *n, const double *tau, double frequency_high,
                                       thf_error *error);
/* The direction in which velocity is taken. Cavities need one; ducts and rings default to +x. */
THF_API thf_status thf_site_set_direction(thf_site *site, double x, double y, double z,
                                          thf_error *error);
THF_API void thf_site_destroy(thf_site *site);

/* ---- Responses ---- */

/* A response has no unit: a flame's transfer function, or an impedance over rho c. */

/* Writes F(s) to `value` and returns 0. F must have no pole in the window, and the call must be
 * safe from every thread that uses the response. The context must outlive every network, result,
 * tracker and stepper that was made with it. */
typedef int32_t (*thf_response_fn)(void *context, const double s[2], double value[2]);

THF_API thf_status thf_response_constant(double real, double imag, thf_response **response,
                                         thf_error *error);
/* n e^{-s tau} / (1 + s / (2 pi cutoff)). A cutoff of 0 is none. */
THF_API thf_status thf_response_n_tau(double n, double tau, double cutoff, thf_response **response,
                                      thf_error *error);
/* Distributed delays: the sum of n e^{-s tau + (s spread)^2 / 2}. `spread` may be NULL. */
THF_API thf_status thf_response_delays(int32_t count, const double *n, const double *tau,
                                       const double *spread, thf_response **response,
                                       thf_error *error);

enum { THF_CONICAL = 0, THF_V_FLAME = 1 };

/* A laminar premixed flame, from the linearised G-equation. A cone has a rod_radius of 0.
 * `convection` is flow_speed over the speed of the velocity wave: usually 1, and 0 for a uniform
 * one. */
THF_API thf_status thf_response_kinematic(int32_t shape, double radius, double rod_radius,
                                          double flame_speed, double flow_speed, double convection,
                                          thf_response **response, thf_error *error);

enum { THF_GAIN_PHASE = 0, THF_REAL_IMAG = 1 }; /* a table's columns; phase is in radians */
/* What a fit must keep: stability alone, or also Re F >= 0, or also |F| <= 1. A two-sided fit
 * may anticipate its input, as the entries of a transfer matrix do. */
enum {
  THF_FIT_STABLE = 0,
  THF_FIT_PASSIVE_IMPEDANCE = 1,
  THF_FIT_PASSIVE_REFLECTION = 2,
  THF_FIT_TWO_SIDED = 3
};

/* Fits measured data, each column on its own frequencies. Phase may be wrapped. `tolerance` is the
 * RMS error sought, relative to the RMS of the data; with 0 the fit stops at the data's noise. */
THF_API thf_status thf_response_table(int32_t columns, int32_t first_rows,
                                      const double *first_frequency, const double *first,
                                      int32_t second_rows, const double *second_frequency,
                                      const double *second, int32_t constraint, double tolerance,
                                      thf_response **response, thf_error *error);
/* constant + the sum of 2 a s / (s^2 - 2 c s + omega^2), c < 0, + the sum of residue / (s - pole),
 * pole < 0. `terms` holds (a, c, omega) for each, and `real_terms` (residue, pole). */
THF_API thf_status thf_response_pbf(double constant, int32_t count, const double *terms,
                                    int32_t real_count, const double *real_terms,
                                    thf_response **response, thf_error *error);
/* c (sI - a)^{-1} b + d, real and stable. */
THF_API thf_status thf_response_state_space(int32_t order, const double *a, const double *b,
                                            const double *c, double d, thf_response **response,
                                            thf_error *error);
THF_API thf_status thf_response_callback(thf_response_fn function, void *context,
                                         thf_response **response, thf_error *error);

/* The next five are impedances that take their gas and area from the port where they are used. */
enum { THF_HOWE = 0, THF_HOWE_QUADRATIC = 1 };
enum { THF_CHOKED_INLET = 0, THF_CHOKED_OUTLET = 1 };
enum { THF_UNFLANGED = 0, THF_FLANGED = 1 };

/* A perforated plate with bias flow. */
THF_API thf_status thf_response_liner(int32_t model, double radius, double spacing,
                                      double thickness, double bias_speed, thf_response **response,
                                      thf_error *error);
/* The inertia of an extra length of the narrower of two connected ports, or of an open end. */
THF_API thf_status thf_response_end_correction(double length, thf_response **response,
                                               thf_error *error);
/* A compact choked nozzle, with the Mach number in the subdomain next to it. */
THF_API thf_status thf_response_choked(int32_t end, double mach, thf_response **response,
                                       thf_error *error);
/* An open pipe that radiates. A radius of 0 is that of a circle with the port's area. */
THF_API thf_status thf_response_radiation(int32_t end, double radius, thf_response **response,
                                          thf_error *error);
/* A Helmholtz resonator. The neck's length includes its end corrections, and its resistance is
 * p / (rho c u) in the neck. */
THF_API thf_status thf_response_resonator(double volume, double neck_area, double neck_length,
                                          double resistance, thf_response **response,
                                          thf_error *error);
/* A liner or resonator with a gas of its own, or the port's if sound_speed and density are 0. In a
 * resonator's neck, purge_speed / c adds to the resistance. A liner's purge_speed is 0. */
THF_API thf_status thf_response_purged(const thf_response *damper, double sound_speed,
                                       double density, double gamma, double purge_speed,
                                       thf_response **response, thf_error *error);

/* F(s). `port` is sound speed, gamma and area, or NULL for a response that needs none. */
THF_API thf_status thf_response_value(const thf_response *response, const double *port,
                                      const double s[2], double value[2], thf_error *error);
/* The pole base function fit of a response from 0 to frequency_high, as a response. */
THF_API thf_status thf_response_fit(const thf_response *response, const double *port,
                                    double frequency_high, double tolerance, thf_response **fit,
                                    thf_error *error);
/* F(s factor): from the fit of a delay tau, that of a delay tau factor. */
THF_API thf_status thf_response_rescale(const thf_response *fit, double factor,
                                        thf_response **rescaled, thf_error *error);
/* For a table, a fit or coefficients: the band of the fit in Hz, its relative RMS and largest
 * errors, and the numbers of terms. Any output may be NULL. */
THF_API thf_status thf_response_fit_report(const thf_response *fit, double band[2],
                                           double errors[2], int32_t *count, int32_t *real_count,
                                           thf_error *error);
/* Its coefficients, as thf_response_pbf takes them. */
THF_API thf_status thf_response_coefficients(const thf_response *fit, double *constant,
                                             double *terms, double *real_terms, thf_error *error);
THF_API void thf_response_destroy(thf_response *response);

/* ---- Networks ---- */

/* What a site senses, or a source imposes. */
enum {
  THF_PRESSURE = 0,     /* Pa */
  THF_VELOCITY = 1,     /* m/s */
  THF_VOLUME_FLUX = 2,  /* m^3/s into the subdomain */
  THF_HEAT_RELEASE = 3, /* W */
  THF_WAVE = 4          /* Pa, of the plane wave that enters by a port */
};

/* Z = p / (rho c u.n) with n outward, the admittance is 1/Z, and R = (Z - 1) / (Z + 1). */
enum {
  THF_RIGID = 0,
  THF_OPEN = 1,
  THF_ANECHOIC = 2,
  THF_IMPEDANCE = 3,
  THF_ADMITTANCE = 4,
  THF_REFLECTION = 5,
  THF_CHOKED = 6 /* the inlet or an outlet of a mean flow, which gives its Mach number */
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
/* Ends a port. Rigid, open, anechoic and choked ends take a NULL response. A port left alone is
 * rigid. */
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
/* A flame whose every point answers to its own pressure, as in Crocco's law. It releases
 * power F(s) p'(x) / mean_pressure, times its shape. F must be linear. */
THF_API thf_status thf_add_local_flame(thf_network *network, const char *name,
                                       const thf_site *shape, const thf_response *ftf, double power,
                                       double mean_pressure, thf_error *error);
/* An output of forced responses and time steps: THF_PRESSURE or THF_VELOCITY. */
THF_API thf_status thf_add_probe(thf_network *network, const char *name, const thf_site *site,
                                 int32_t quantity, thf_error *error);
/* An input of them: THF_VOLUME_FLUX (a loudspeaker), THF_HEAT_RELEASE, or THF_PRESSURE, which acts
 * behind the boundary already added at a port site: p = rho c Z u.n + source. THF_WAVE makes a
 * port site a wave port, in place of what ended or joined it. Add that after any flow is set. */
THF_API thf_status thf_add_source(thf_network *network, const char *name, const thf_site *site,
                                  int32_t quantity, thf_error *error);

/* ---- Mean flow ---- */

/* The values of a mean state. The power is that of the subdomain's flames, and the order its place
 * along the flow, from 1. */
enum {
  THF_FLOW_PRESSURE = 0,
  THF_FLOW_TEMPERATURE = 1,
  THF_FLOW_DENSITY = 2,
  THF_FLOW_SPEED = 3,
  THF_FLOW_MACH = 4,
  THF_FLOW_POWER = 5,
  THF_FLOW_MASS_FLOW = 6,
  THF_FLOW_ORDER = 7,
  THF_FLOW_VALUES = 8
};

/* Sends a flow from one port to others, each with a boundary. Call it after the connections, and
 * before the flames, whose `mean` is then 0 and computed. The gas of the inlet's subdomain is its
 * static state, and the flow sets that of all it passes. `value` is the THF_FLOW_MASS_FLOW or the
 * inlet's THF_FLOW_MACH, as `given` says. `shares` add up to 1, and may be NULL for one outlet. */
THF_API thf_status thf_set_flow(thf_network *network, const char *inlet, int32_t outlet_count,
                                const char *const *outlets, const double *shares, int32_t given,
                                double value, double gas_constant, thf_error *error);
/* The whole loss of total pressure at this port's joint, in heads of its narrower side. */
THF_API thf_status thf_set_loss(thf_network *network, const char *port, double loss,
                                thf_error *error);
/* A flame whose heat release does not vary. It still makes entropy waves. */
THF_API thf_status thf_add_steady_flame(thf_network *network, const char *name,
                                        const thf_site *shape, double power, thf_error *error);
/* Gives a flame the static temperature behind it, from which its power then follows. */
THF_API thf_status thf_set_flame_temperature(thf_network *network, const char *flame,
                                             double temperature, thf_error *error);
/* The mean state at a fraction (0 to 1) of the way along the flow through a subdomain. It is all
 * zeros where there is no flow. */
THF_API thf_status thf_mean_flow(thf_network *network, const char *subdomain, double fraction,
                                 double state[8], thf_error *error);

/* ---- Options ---- */

enum { THF_ORTHOGONAL = 0, THF_PUBLISHED = 1, THF_GALERKIN = 2 };

/* Reports a stage of long work and the fraction of it done. Return non-zero to cancel. Only calls
 * on the network, or on a clone of it, make reports. */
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

/* The published formulation's treatments of spurious modes. */
enum {
  THF_ENERGY_CRITERION = 0,
  THF_DECOUPLING = 1,
  THF_ARTIFICIAL_DAMPING = 2,
  THF_SVD_PROJECTION = 3
};
THF_API thf_status thf_set_treatment(thf_network *network, int32_t treatment, int32_t enabled,
                                     thf_error *error);
/* Whether results keep the spurious modes, flagged THF_MODE_SPURIOUS. By default they do not. */
THF_API thf_status thf_set_list_spurious(thf_network *network, int32_t enabled, thf_error *error);

/* ---- Sectors ---- */

/* As thf_connect, but the second port is that of the next sector. Of two faces of meshes, the
 * second is turned by one sector onto the first. */
THF_API thf_status thf_connect_next(thf_network *network, const char *first, const char *second,
                                    const thf_response *impedance, thf_error *error);
/* Makes a finished network, which is one sector, into the whole machine of so many, anticlockwise
 * about the z axis. Each part is then "sectorK.NAME", from 1, and a plain path sets a parameter in
 * every sector. The rings, cylinders and annuli that `shared` names are there once, with their
 * ports, flames and probes repeated around them. It may be NULL if its count is 0. */
THF_API thf_status thf_repeat_sector(thf_network *network, int32_t sectors, int32_t shared_count,
                                     const char *const *shared, thf_error *error);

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
/* |m|, where the next of N sectors holds the field times e^(2 pi i m / N). In a mistuned machine it
 * is the order with most of the energy. Without sectors it is the order of the axisymmetric
 * meshes, or -1 if there are none. */
THF_API thf_status thf_mode_azimuthal_order(const thf_modes *modes, int32_t mode, int32_t *order,
                                            thf_error *error);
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

/* ---- Why a mode grows ---- */

/* A mode's budget is the power that each part gives it, over twice its acoustic energy, in 1/s. The
 * rates add up to its growth rate. The rows are the same for every mode, and each is named as in
 * its parameters' paths. */
THF_API int32_t thf_budget_count(const thf_modes *modes);
THF_API thf_status thf_budget_element(const thf_modes *modes, int32_t row, char *path,
                                      int32_t capacity, thf_error *error);
THF_API thf_status thf_mode_budget(const thf_modes *modes, int32_t mode, double *rates,
                                   thf_error *error);
/* The subdomain with most of a mode's energy, its share of that, and the mode's kind, such as "1L",
 * "1T1L spinning", "bulk", "intrinsic", "entropy" or "mixed". Each text has `capacity` bytes. */
THF_API thf_status thf_mode_label(const thf_modes *modes, int32_t mode, char *location,
                                  double *share, char *kind, int32_t capacity, thf_error *error);
/* A picture of a mode in a cavity or a mesh, in a plane normal to an axis (0 to 2) where the
 * pressure is largest, and is made real. `bounds` gets the lowest x, y and z there, and then the
 * highest. `pressure` gets count x count complex values, at the centres of equal parts of those, or
 * NaN outside the gas. The axis after `axis` runs fastest. */
THF_API thf_status thf_mode_section(const thf_modes *modes, int32_t mode, const char *subdomain,
                                    int32_t axis, int32_t count, double bounds[6], double *pressure,
                                    thf_error *error);

/* ---- Parameters ---- */

/* A parameter is named by a path such as "flame.ftf.tau", "tube.length" or "tube.damping". */
THF_API thf_status thf_set_parameter(thf_network *network, const char *path, double value,
                                     thf_error *error);
/* Several as one change, of which only the outcome need be valid: a shorter duct, say, and its
 * flame's new place. Of two values for one path, the later holds. */
THF_API thf_status thf_set_parameters(thf_network *network, int32_t count, const char *const *paths,
                                      const double *values, thf_error *error);
THF_API thf_status thf_get_parameter(const thf_network *network, const char *path, double *value,
                                     thf_error *error);
THF_API int32_t thf_parameter_count(const thf_network *network);
enum { THF_PATH_SIZE = 600 }; /* a capacity that holds any path */
/* Copies a parameter's path, with its terminating NUL, into `capacity` bytes. */
THF_API thf_status thf_parameter_path(const thf_network *network, int32_t index, char *path,
                                      int32_t capacity, thf_error *error);

/* The complex ds/dp of every mode for each of `count` parameters in turn, per SI unit. With NULL
 * paths they are all those of the solved network, in the order of thf_parameter_path. A mode that
 * is THF_MODE_MULTIPLE gets the derivative of the mean of those that coincide. It is NaN where the
 * model jumps, or the parameter cannot move. */
THF_API thf_status thf_modes_gradient(const thf_modes *modes, int32_t count,
                                      const char *const *paths, double *derivatives,
                                      thf_error *error);

/* ---- The state space ---- */

/* E x' = A x + B u, y = C x + D u, with the sources as u and the probes as y, in the order added.
 * The descriptor form keeps the port variables in x and is sparse. The explicit form eliminates
 * them, so that E is the identity. */
enum { THF_DESCRIPTOR = 0, THF_EXPLICIT = 1 };
enum { THF_MATRIX_E = 0, THF_MATRIX_A = 1, THF_MATRIX_B = 2, THF_MATRIX_C = 3, THF_MATRIX_D = 4 };

/* Assembles the network with frames and fits that hold up to frequency_high. */
THF_API thf_status thf_assemble(thf_network *network, double frequency_high, int32_t form,
                                thf_system **system, thf_error *error);
/* The largest relative error of the fits in the band. */
THF_API double thf_system_fit_error(const thf_system *system);
THF_API const char *thf_system_warnings(const thf_system *system);
THF_API thf_status thf_system_size(const thf_system *system, int32_t matrix, int32_t *rows,
                                   int32_t *columns, int32_t *entries, thf_error *error);
/* Copies a matrix as compressed columns: columns + 1 starts, then a row and a value an entry. */
THF_API thf_status thf_system_matrix(const thf_system *system, int32_t matrix, int32_t *start,
                                     int32_t *row, double *value, thf_error *error);
/* Writes a matrix as a Matrix Market file. */
THF_API thf_status thf_system_write(const thf_system *system, int32_t matrix, const char *path,
                                    thf_error *error);
THF_API void thf_system_destroy(thf_system *system);

/* ---- Nonlinear and non-compact flames ---- */

/* A flame's amplitude is |v'| / mean at its reference. */

enum { THF_CLIP = 0, THF_TANH = 1 };

/* A flame that answers to v' / mean clipped at -/+ limit, or to limit tanh(v' / (mean limit)). */
THF_API thf_status thf_response_saturating(const thf_response *linear, int32_t curve, double limit,
                                           thf_response **response, thf_error *error);
/* A describing function, from its responses at rising amplitudes. Gain and phase are interpolated
 * between them, and held beyond the first and the last. */
THF_API thf_status thf_response_describing(int32_t count, const double *amplitude,
                                           const thf_response *const *responses,
                                           thf_response **response, thf_error *error);
/* A local response, from its responses at rising fractions (0 to 1) of the way along a line site.
 * A flame of length L releases (power / L) F(x, s) v' / mean per unit length. Gain and phase are
 * interpolated along it, for frequencies up to frequency_high. */
THF_API thf_status thf_response_local(int32_t count, const double *fraction,
                                      const thf_response *const *responses, double frequency_high,
                                      thf_response **response, thf_error *error);
/* The amplitude at which modes and forced responses take a flame, or with NULL every flame. The
 * default is 0, the linear limit. */
THF_API thf_status thf_set_amplitude(thf_network *network, const char *flame, double amplitude,
                                     thf_error *error);

/* ---- Limit cycles ---- */

enum { THF_NO_CYCLE = 0, THF_STABLE_CYCLE = 1, THF_UNSTABLE_CYCLE = 2 };

/* Follows a mode through `count` rising amplitudes, or with 0 through a range that suits the
 * flames, and adds a point at each limit cycle. Each flame is at the amplitude that the mode's
 * shape gives it, and a point's amplitude is the largest of those. */
THF_API thf_status thf_limit_cycles(const thf_modes *modes, int32_t mode, int32_t count,
                                    const double *amplitude, thf_branch **branch, thf_error *error);
THF_API int32_t thf_branch_count(const thf_branch *branch);
/* 1 if the mode was followed to the last amplitude, 0 if it was lost on the way. */
THF_API int32_t thf_branch_complete(const thf_branch *branch);
THF_API const char *thf_branch_warnings(const thf_branch *branch);
/* These return NaN, or -1 for the kind of cycle, if there is no such point. */
THF_API double thf_branch_amplitude(const thf_branch *branch, int32_t point);
THF_API double thf_branch_frequency(const thf_branch *branch, int32_t point);
THF_API double thf_branch_growth_rate(const thf_branch *branch, int32_t point);
THF_API int32_t thf_branch_cycle(const thf_branch *branch, int32_t point);
/* The dimension of the neutral family to which a stable cycle belongs: 0 if it is isolated. The
 * other members differ in shape, and which one is reached depends on the start. */
THF_API int32_t thf_branch_family(const thf_branch *branch, int32_t point);
/* The complex amplitude of v' / mean at a flame, and of a probe's reading. */
THF_API thf_status thf_branch_flame(const thf_branch *branch, int32_t point, const char *name,
                                    double value[2], thf_error *error);
THF_API thf_status thf_branch_probe(const thf_branch *branch, int32_t point, const char *name,
                                    double value[2], thf_error *error);
THF_API void thf_branch_destroy(thf_branch *branch);

/* ---- Forced response ---- */

/* The reading of each probe (row) for a unit of each source (column), in the order added. */
THF_API thf_status thf_forced_response(thf_network *network, int32_t count, const double *frequency,
                                       thf_transfer **transfer, thf_error *error);
/* The pressure of the plane wave that leaves by each port (row) for a unit wave that enters by each
 * (column). What ends or joins these ports is left out. One port gives a reflection coefficient. */
THF_API thf_status thf_scattering(const thf_network *network, int32_t port_count,
                                  const char *const *ports, int32_t count, const double *frequency,
                                  thf_transfer **transfer, thf_error *error);
THF_API const char *thf_transfer_warnings(const thf_transfer *transfer);
/* One entry, at the frequency of this index. */
THF_API thf_status thf_transfer_value(const thf_transfer *transfer, int32_t index, int32_t row,
                                      int32_t column, double value[2], thf_error *error);
/* For a scattering matrix, the power that enters over the power that leaves, in dB. */
THF_API thf_status thf_transfer_loss(const thf_transfer *transfer, int32_t index, int32_t row,
                                     int32_t column, double *loss, thf_error *error);
THF_API void thf_transfer_destroy(thf_transfer *transfer);

/* ---- Time stepping ---- */

/* A stepper at rest at time 0, with frames and fits for this band. A response with no good fit over
 * all of it is fitted about the frequency `focus`, unless that is 0. The stepper does not follow
 * later changes of the network, whose sources and probes it numbers in the order added. */
THF_API thf_status thf_stepper_create(thf_network *network, double frequency_low,
                                      double frequency_high, double focus, double step,
                                      thf_stepper **stepper, thf_error *error);
/* An independent stepper in the same state. */
THF_API thf_status thf_stepper_clone(const thf_stepper *stepper, thf_stepper **clone,
                                     thf_error *error);
/* The length of the steps from here on. A change factors again, and allocates. */
THF_API thf_status thf_stepper_set_step(thf_stepper *stepper, double step, thf_error *error);
/* The band in which the fits hold, in Hz, and their largest relative error. Either may be NULL. */
THF_API thf_status thf_stepper_fits(const thf_stepper *stepper, double band[2], double *fit_error,
                                    thf_error *error);
/* Reasons to doubt the run so far, one a line, or "". */
THF_API const char *thf_stepper_warnings(const thf_stepper *stepper);
/* Starts again at time 0 from one of the network's modes, or from a mix of them all with seeded
 * phases. `pressure` is the amplitude in Pa, as a root mean square over the network. */
THF_API thf_status thf_stepper_start(thf_stepper *stepper, const thf_modes *modes, int32_t mode,
                                     double pressure, thf_error *error);
THF_API thf_status thf_stepper_disturb(thf_stepper *stepper, const thf_modes *modes, int32_t seed,
                                       double pressure, thf_error *error);
/* Keeps a run among the modes it started from, until a source or saturation acts. Otherwise an
 * unstable mode outside their window may grow out of rounding errors. It is off by default. */
THF_API thf_status thf_stepper_confine(thf_stepper *stepper, int32_t enabled, thf_error *error);
/* The value that a source reaches at the end of the next step, and keeps until it is set again. */
THF_API thf_status thf_stepper_set_source(thf_stepper *stepper, int32_t source, double value,
                                          thf_error *error);
/* Takes one step, and allocates nothing. It fails if the state would overflow. */
THF_API thf_status thf_stepper_advance(thf_stepper *stepper, thf_error *error);
/* The same step for a host at the wave ports, all `count` of them in the order added. It gives the
 * waves that enter, and gets those that leave. Both are means over the step, in Pa. */
THF_API thf_status thf_stepper_exchange(thf_stepper *stepper, int32_t count, const double *entering,
                                        double *leaving, thf_error *error);
/* These return NaN if there is no such stepper or probe. The energy, in J, is that of the sound
 * in the subdomains and impedances. */
THF_API double thf_stepper_time(const thf_stepper *stepper);
THF_API double thf_stepper_probe(const thf_stepper *stepper, int32_t probe);
THF_API double thf_stepper_energy(const thf_stepper *stepper);
/* The state is `size` doubles. A stepper of the same network and band continues from it exactly. */
THF_API int32_t thf_stepper_state_size(const thf_stepper *stepper);
THF_API thf_status thf_stepper_save(const thf_stepper *stepper, int32_t size, double *state,
                                    thf_error *error);
THF_API thf_status thf_stepper_restore(thf_stepper *stepper, int32_t size, const double *state,
                                       thf_error *error);
THF_API void thf_stepper_destroy(thf_stepper *stepper);

/* ---- Tracking ---- */

/* A tracker follows the modes of one solve to other values of some parameters. Every sample starts
 * again from that solve and goes along a straight line, so no result depends on an earlier one. */

/* What became of a mode at the last sample. */
enum {
  THF_TRACKED = 0,      /* followed all the way */
  THF_LOST = 1,         /* it could not be followed with certainty, and its values are NaN */
  THF_ENTERED = 2,      /* a recount found it in the window, and no tracked mode led to it */
  THF_SAMPLE_FAILED = 3 /* from thf_tracker_follow_all: its sample failed, and its values are NaN */
};

/* Starts at the network and the modes of a solve, with no parameter. */
THF_API thf_status thf_tracker_create(const thf_modes *modes, thf_tracker **tracker,
                                      thf_error *error);
/* Gives a sample one more value. The tracker goes back to the solve. */
THF_API thf_status thf_tracker_add_parameter(thf_tracker *tracker, const char *path,
                                             thf_error *error);
/* With 1, each sample also searches the window for modes that have entered it. */
THF_API thf_status thf_tracker_set_recount(thf_tracker *tracker, int32_t recount, thf_error *error);
/* A tracker for another thread, at the solve. It shares the frames and all that was prepared. */
THF_API thf_status thf_tracker_clone(thf_tracker *tracker, thf_tracker **clone, thf_error *error);
THF_API void thf_tracker_destroy(thf_tracker *tracker);

/* Follows every mode to a sample: one value for each parameter, in the order they were added. A
 * lost mode is not a failure. After a failure every mode is lost, and the next sample is sound. */
THF_API thf_status thf_tracker_follow(thf_tracker *tracker, const double *values, thf_error *error);
/* The modes of the solve, under the same indices, and then any that entered. */
THF_API int32_t thf_tracker_count(const thf_tracker *tracker);
/* These return NaN, or -1 for the state, if there is no such mode. */
THF_API double thf_tracker_frequency(const thf_tracker *tracker, int32_t mode);
THF_API double thf_tracker_growth_rate(const thf_tracker *tracker, int32_t mode);
THF_API int32_t thf_tracker_state(const thf_tracker *tracker, int32_t mode);
/* THF_MODE_DOUBTFUL and THF_MODE_MULTIPLE, as a solve would give them; -1 if there is no mode. */
THF_API int32_t thf_tracker_flags(const thf_tracker *tracker, int32_t mode);
/* Counts the modes of the last sample that no tracked one led to, with or without a recount: those
 * in the window, and the unstable ones at its frequencies, however fast they grow. A count is -1 if
 * it could not be made. Either may be NULL, which spares its work. */
THF_API thf_status thf_tracker_entered(thf_tracker *tracker, int32_t *entered, int32_t *unstable,
                                       thf_error *error);
/* Follows `count` samples, whose values come one sample after another. For each it writes the
 * complex s, the state and the flags of every mode of the solve, and the two counts of
 * thf_tracker_entered. Any output but the first may be NULL. A sample that fails does not fail the
 * call: thf_tracker_follow tells its cause. */
THF_API thf_status thf_tracker_follow_all(thf_tracker *tracker, int32_t count, const double *values,
                                          double *eigenvalues, int32_t *states, int32_t *flags,
                                          int32_t *entered, int32_t *unstable, thf_error *error);
/* The complex ds/dt of every mode at the last sample, as the parameters move by t direction. With a
 * unit vector it is ds/dp. A multiple mode gets the rates at which it splits, and a lost one NaN.
 */
THF_API thf_status thf_tracker_derivatives(thf_tracker *tracker, const double *direction,
                                           double *derivatives, thf_error *error);
/* The modes at the last sample that are not lost, by rising frequency, with their shapes. */
THF_API thf_status thf_tracker_modes(thf_tracker *tracker, thf_modes **modes, thf_error *error);

#ifdef __cplusplus
}
#endif

#endif
