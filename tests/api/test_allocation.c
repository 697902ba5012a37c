/* Refuses each allocation of some small jobs in turn, and one from each call stack of some larger
 * ones. Between them they make every call that allocates. */
#include "support/allocation/job.h"
#include "support/check.h"

#include <limits.h>
#include <stdio.h>

#define AIR 347, 1.17, 1.4
#define H (j->h)
#define E (j->e)
#define NUMBERS(...) ((const double[]){__VA_ARGS__})

static char strip_path[PATH_MAX], cube_path[PATH_MAX];

/* A network of frame 0, as "a". A loose tolerance keeps the job small. */
static void start(job *j) {
  STEP(thf_network_create(&H.net, E));
  STEP(thf_set_tolerance(H.net, 1e-3, E));
  STEP(thf_add_frame_subdomain(H.net, "a", H.frame[0], E));
}

static void start_duct(job *j) {
  STEP(thf_frame_duct(1, 0.01, AIR, &H.frame[0], E));
  start(j);
}

/* Frame 1, as "b", with its inlet joined to a port. */
static void attach(job *j, const char *port, const thf_response *impedance) {
  STEP(thf_add_frame_subdomain(H.net, "b", H.frame[1], E));
  STEP(thf_connect(H.net, port, "b.in", impedance, E));
}

static void solve(job *j, double low, double high) {
  STEP(thf_eigensolve(H.net, low, high, -60, 60, &H.modes, E));
  job_record_modes(j, H.modes);
}

static void record_shape(job *j, double x, double y, double z) {
  double p[2], u[6];
  STEP(thf_mode_shape(H.modes, 0, "a", 1, NUMBERS(x, y, z), p, u, E));
  job_record(j, hypot(p[0], p[1]));
}

static void add_flame(job *j, const thf_site *shape, const thf_response *ftf) {
  STEP(thf_site_point("a", 0.2, 0, 0, &H.site[SLOTS - 1], E));
  STEP(thf_add_pbf_flame(H.net, "flame", shape ? shape : H.site[SLOTS - 1], H.site[SLOTS - 1],
                         THF_VELOCITY, ftf, 400, 1, E));
}

static void start_flame(job *j) {
  start_duct(j);
  STEP(thf_response_n_tau(1, 4.3e-3, 0, &H.response[0], E));
  add_flame(j, NULL, H.response[0]);
}

static void add_signals(job *j) {
  STEP(thf_site_port("a.in", &H.site[0], E));
  STEP(thf_add_source(H.net, "speaker", H.site[0], THF_VOLUME_FLUX, E));
  STEP(thf_add_probe(H.net, "microphone", H.site[0], THF_PRESSURE, E));
}

static void record_value(job *j, const thf_response *response) {
  double value[2];
  STEP(thf_response_value(response, NUMBERS(347, 1.4, 0.01), NUMBERS(-5, 600), value, E));
  job_record(j, value[0]), job_record(j, value[1]);
}

static int32_t unity(void *context, const double s[2], double value[2]) {
  (void)context, (void)s;
  value[0] = 1, value[1] = 0;
  return 0;
}

static void responses(job *j) {
  thf_response **r = H.response;
  STEP(thf_response_constant(1, 2, &r[0], E));
  STEP(thf_response_n_tau(1, 1e-3, 300, &r[1], E));
  STEP(thf_response_delays(2, NUMBERS(1, 2), NUMBERS(0, 1e-3), NUMBERS(0, 1e-4), &r[2], E));
  STEP(thf_response_pbf(1, 1, NUMBERS(50, -90, 700), 1, NUMBERS(20, -300), &r[3], E));
  STEP(thf_response_state_space(2, NUMBERS(-90, 5, 0, -70), NUMBERS(1, 0), NUMBERS(3, 40), 0, &r[4],
                                E));
  STEP(thf_response_callback(unity, NULL, &r[5], E));
  STEP(thf_response_liner(THF_HOWE, 3e-3, 3e-2, 1e-3, 5, &r[6], E));
  STEP(thf_response_end_correction(0.01, &r[7], E));
  STEP(thf_response_choked(THF_CHOKED_OUTLET, 0.1, &r[8], E));
  STEP(thf_response_radiation(THF_FLANGED, 0, &r[9], E));
  STEP(thf_response_resonator(1e-3, 1e-4, 0.02, 0.1, &r[10], E));
  STEP(thf_response_rescale(r[3], 2, &r[11], E));
  STEP(thf_response_saturating(r[1], THF_CLIP, 1, &r[12], E));
  STEP(thf_response_describing(2, NUMBERS(0, 1), (const thf_response *[]){r[1], r[3]}, &r[13], E));
  for (int i = 0; i < 14; i++) record_value(j, r[i]);
}

static void fit_of_a_delay(job *j) {
  STEP(thf_response_n_tau(1, 1e-3, 0, &H.response[0], E));
  STEP(thf_response_fit(H.response[0], NULL, 100, 1e-2, &H.response[1], E));
  record_value(j, H.response[1]);
}

static void fit_of_a_table(job *j) {
  enum { ROWS = 8 };
  double f[ROWS], gain[ROWS], phase[ROWS];
  for (int i = 0; i < ROWS; i++) {
    f[i] = 20 * (i + 1);
    gain[i] = 0.9 / hypot(1, f[i] / 100), phase[i] = -atan(f[i] / 100);
  }
  STEP(thf_response_table(THF_GAIN_PHASE, ROWS, f, gain, ROWS, f, phase, THF_FIT_PASSIVE_REFLECTION,
                          1e-2, &H.response[0], E));
  record_value(j, H.response[0]);
}

static void editing(job *j) {
  thf_site **s = H.site;
  const double *x = NUMBERS(0.3, 0.4), *weight = NUMBERS(1, 2);
  start_flame(j);
  add_signals(j);
  STEP(thf_site_gaussian("a", 0.5, 0, 0, 0.1, &s[1], E));
  STEP(thf_site_sphere("a", 0.5, 0, 0, 0.1, &s[2], E));
  STEP(thf_site_table("a", 2, x, weight, &s[3], E));
  STEP(thf_add_pbf_flame(H.net, "second", s[3], s[2], THF_PRESSURE, H.response[0], 1, 1e5, E));
  STEP(thf_add_port(H.net, "side", H.site[SLOTS - 1], E));
  STEP(thf_add_boundary(H.net, "a.side", THF_ANECHOIC, NULL, E));
  STEP(thf_response_constant(1, 0, &H.response[1], E));
  const thf_response *t = H.response[1];
  STEP(thf_add_two_port(H.net, "link", "a.out", "a.in", t, t, t, t, E));
  STEP(thf_network_clone(H.net, &H.clone, E));
  for (int i = 0; i < thf_parameter_count(H.net); i++) {
    char path[THF_PATH_SIZE];
    double value;
    STEP(thf_parameter_path(H.net, i, path, THF_PATH_SIZE, E));
    STEP(thf_get_parameter(H.net, path, &value, E));
    job_record(j, value);
    STEP(thf_set_parameter(H.net, path, 1.01 * value, E));
  }
}

static void flame_in_a_duct(job *j) {
  start_flame(j);
  solve(j, 150, 200);
  record_shape(j, 0.1, 0, 0);
}

static void ring_and_varying_duct(job *j) {
  STEP(thf_frame_ring(2, 0.01, AIR, &H.frame[0], E));
  STEP(thf_frame_duct_table(2, NUMBERS(0, 0.1), NUMBERS(1e-3, 2e-3), NUMBERS(347, 400),
                            NUMBERS(1.17, 0.9), NUMBERS(1.4, 1.4), 0, &H.frame[1], E));
  start(j);
  STEP(thf_site_point("a", 0.5, 0, 0, &H.site[0], E));
  STEP(thf_add_port(H.net, "side", H.site[0], E));
  attach(j, "a.side", NULL);
  solve(j, 150, 200);
}

static void frame_from_arrays(job *j) {
  STEP(thf_frame_arrays(2, NUMBERS(0, 170), NUMBERS(1e-7, 0, 0, 5e-8), 2,
                        (const char *[]){"in", "middle"}, NUMBERS(0.01, 0), NUMBERS(AIR, AIR),
                        NUMBERS(1, 1, 1, 0), NUMBERS(0, 0, 0, -3), &H.frame[0], E));
  start(j);
  STEP(thf_site_region("a", "middle", &H.site[0], E));
  STEP(thf_add_probe(H.net, "middle", H.site[0], THF_PRESSURE, E));
  solve(j, 150, 200);
}

static void duct_on_a_cavity(job *j) {
  STEP(thf_frame_thin_annulus(0.05, 0.1, 0.1, AIR, &H.frame[0], E));
  STEP(thf_frame_duct(0.7, 1e-3, AIR, &H.frame[1], E));
  start(j);
  STEP(thf_site_patch("a", 0.075, 0, 0, 0.018, &H.site[0], E));
  STEP(thf_add_port(H.net, "hole", H.site[0], E));
  attach(j, "a.hole", NULL);
  STEP(thf_set_tolerance(H.net, 0.1, E));
  solve(j, 100, 250);
}

static void cavities_face_to_face(job *j) {
  STEP(thf_frame_annulus(0.05, 0.1, 0.1, AIR, &H.frame[0], E));
  STEP(thf_frame_thin_annulus(0.05, 0.1, 0.1, AIR, &H.frame[1], E));
  start(j);
  attach(j, "a.out", NULL);
  STEP(thf_set_tolerance(H.net, 0.1, E));
  solve(j, 700, 800);
}

static void shapes_of_a_box(job *j) {
  STEP(thf_frame_box(0.02, 0.02, 1, AIR, &H.frame[0], E));
  start(j);
  solve(j, 150, 200);
  record_shape(j, 0, 0, 0.1);
  STEP(thf_modes_write_vtu(H.modes, "a", "a", E));
}

static void start_mesh(job *j) {
  double speed[14], density[14], gamma[14];
  STEP(thf_mesh_read(strip_path, 1, &H.mesh, E));
  assert_int_equal(thf_mesh_node_count(H.mesh), 14);
  STEP(thf_mesh_node_data(H.mesh, "speed", speed, E));
  for (int i = 0; i < 14; i++) density[i] = 1.17, gamma[i] = 1.4;
  STEP(thf_mesh_set_gas_field(H.mesh, speed, density, gamma, E));
  STEP(thf_mesh_set_gas(H.mesh, "front", AIR, E));
  STEP(thf_frame_mesh(H.mesh, 1, &H.frame[0], E));
  STEP(thf_site_field("a", 14, gamma, &H.site[0], E));
  start(j);
}

static void mesh_with_a_flame(job *j) {
  start_mesh(j);
  STEP(thf_add_boundary(H.net, "a.out", THF_OPEN, NULL, E));
  STEP(thf_site_point("a", 0.3, 0.05, 0, &H.site[1], E));
  STEP(thf_site_set_direction(H.site[1], 1, 0, 0, E));
  STEP(thf_response_n_tau(1, 1e-3, 0, &H.response[0], E));
  STEP(thf_add_pbf_flame(H.net, "flame", H.site[0], H.site[1], THF_VELOCITY, H.response[0], 400, 1,
                         E));
  solve(j, 100, 130);
  record_shape(j, 0.1, 0.1, 0);
}

/* Two curved quadrangles of eight nodes, with a sheet between them. */
static void mesh_of_arrays(job *j) {
  enum { NODES = 15 };
  static const int32_t types[] = {23, 23, 3}, groups[] = {0, 0, 1};
  static const int32_t nodes[] = {0, 6, 8, 2, 3, 7, 5, 1, 6, 12, 14, 8, 9, 13, 11, 7, 6, 8};
  static const char *const names[] = {"gas", "sheet"};
  double points[NODES][3], x[NODES], tau[NODES], uncovered,
      even[][2] = {{347, 347}, {1, 2}, {1.4, 1.4}};
  for (int i = 0; i < NODES; i++) {
    int column = i / 3;
    x[i] = points[i][0] = 0.25 * column, points[i][1] = 0.05 * (i % 3), points[i][2] = 0;
  }
  STEP(thf_mesh_create(NODES, *points, 3, types, nodes, groups, 2, names, &H.mesh, E));
  STEP(thf_mesh_interpolate(H.mesh, NODES, *points, 0, NULL, NULL, THF_ON_NODES, x, NULL, tau,
                            &uncovered, E));
  STEP(thf_mesh_interpolate(H.mesh, NODES, *points, 2, types, nodes, THF_ON_CELLS,
                            (double[]){1e-3, 1.001e-3}, NULL, tau, &uncovered, E));
  STEP(thf_mesh_set_cell_gas(H.mesh, even[0], even[1], even[2], E));
  STEP(thf_mesh_set_interior(H.mesh, "sheet", THF_RIGID, E));
  STEP(thf_frame_mesh(H.mesh, 2, &H.frame[0], E));
  STEP(thf_site_cell_field("a", H.mesh, even[1], &H.site[0], E));
  STEP(thf_site_set_delays(H.site[0], H.mesh, THF_ON_NODES, x, tau, 400, E));
  start(j);
  STEP(thf_response_n_tau(1, 0, 0, &H.response[0], E));
  STEP(thf_add_local_flame(H.net, "flame", H.site[0], H.response[0], 1e5, 1e5, E));
  solve(j, 300, 400);
}

static void saved_frames(job *j) {
  start_mesh(j);
  STEP(thf_set_frame_cache(H.net, "a", "a", E));
  STEP(thf_eigensolve(H.net, 200, 250, 0, 0, &H.tracked, E));
  STEP(thf_modes_save_frame(H.tracked, "a", "b", E));
  STEP(thf_frame_load("b", &H.frame[1], E));
  STEP(thf_network_create(&H.clone, E));
  STEP(thf_set_tolerance(H.clone, 1e-3, E));
  STEP(thf_add_frame_subdomain(H.clone, "a", H.frame[1], E));
  STEP(thf_eigensolve(H.clone, 200, 250, 0, 0, &H.modes, E));
  job_record_modes(j, H.modes);
  STEP(thf_modes_write_vtu(H.modes, "a", "b", E));
}

static void mesh_interfaces(job *j) {
  STEP(thf_mesh_read(cube_path, 1, &H.mesh, E));
  STEP(thf_mesh_set_gas(H.mesh, NULL, AIR, E));
  STEP(thf_frame_mesh(H.mesh, 2, &H.frame[0], E));
  STEP(thf_frame_mesh(H.mesh, 1, &H.frame[1], E));
  start(j);
  STEP(thf_response_liner(THF_HOWE, 3e-3, 1e-2, 1e-3, 2, &H.response[0], E));
  attach(j, "a.out", H.response[0]);
  solve(j, 250, 400);
}

/* Enough ports for the sparse factorisation. */
static void chain_of_ducts(job *j) {
  start_duct(j);
  for (int i = 0; i < 50; i++) {
    char name[16], in[16], out[16];
    (void)snprintf(name, sizeof name, "%d", i);
    (void)snprintf(in, sizeof in, "%d.in", i);
    (void)snprintf(out, sizeof out, "%d.out", i - 1);
    STEP(thf_add_frame_subdomain(H.net, name, H.frame[0], E));
    STEP(thf_connect(H.net, i ? out : "a.out", in, NULL, E));
  }
  STEP(thf_eigensolve(H.net, 3, 4, -1, 1, &H.modes, E));
  job_record_modes(j, H.modes);
}

/* Two paths into a ring, of which one has a thick flame. */
static void mean_flow(job *j) {
  static const char *const joined[][2] = {
      {"a.out", "b.in"}, {"a.out", "c.in"}, {"b.out", "ring.in"}, {"c.out", "ring.in"}};
  double state[THF_FLOW_VALUES];
  start_duct(j);
  STEP(thf_add_frame_subdomain(H.net, "b", H.frame[0], E));
  STEP(thf_add_frame_subdomain(H.net, "c", H.frame[0], E));
  STEP(thf_frame_ring(1, 0.02, AIR, &H.frame[1], E));
  STEP(thf_add_frame_subdomain(H.net, "ring", H.frame[1], E));
  for (int k = 0; k < 2; k++) {
    STEP(thf_site_point("ring", 0.4 * k, 0, 0, &H.site[k], E));
    STEP(thf_add_port(H.net, k ? "out" : "in", H.site[k], E));
    STEP(thf_add_boundary(H.net, k ? "ring.out" : "a.in", THF_CHOKED, NULL, E));
  }
  for (int k = 0; k < 4; k++) STEP(thf_connect(H.net, joined[k][0], joined[k][1], NULL, E));
  STEP(thf_set_flow(H.net, "a.in", 1, (const char *[]){"ring.out"}, NULL, THF_FLOW_MACH, 0.1, 287,
                    E));
  STEP(thf_set_loss(H.net, "a.out", 2, E));
  STEP(thf_site_line("b", (double[]){0.1, 0, 0}, (double[]){0.11, 0, 0}, 0.01, &H.site[2], E));
  STEP(thf_add_steady_flame(H.net, "flame", H.site[2], 0, E));
  STEP(thf_set_flame_temperature(H.net, "flame", 350, E));
  STEP(thf_mean_flow(H.net, "b", 1, state, E));
  job_record(j, state[THF_FLOW_MASS_FLOW]);
  STEP(thf_eigensolve(H.net, 20, 110, -100, 100, &H.modes, E));
  job_record_modes(j, H.modes);
  STEP(thf_assemble(H.net, 100, THF_DESCRIPTOR, &H.system[0], E));
}

static void published_liner(job *j) {
  STEP(thf_frame_cylinder(0.2, 0.05, AIR, &H.frame[0], E));
  STEP(thf_frame_annulus(0.2, 0.25, 0.05, AIR, &H.frame[1], E));
  start(j);
  STEP(thf_add_frame_subdomain(H.net, "b", H.frame[1], E));
  STEP(thf_response_liner(THF_HOWE_QUADRATIC, 3e-3, 1e-2, 0, 2, &H.response[0], E));
  STEP(thf_connect(H.net, "a.side", "b.inner", H.response[0], E));
  STEP(thf_set_formulation(H.net, THF_PUBLISHED, E));
  STEP(thf_set_frame_size(H.net, "a", 6, E));
  STEP(thf_set_frame_size(H.net, "b", 6, E));
  solve(j, 200, 600);
}

static void published_formulation(job *j) {
  start_duct(j);
  STEP(thf_frame_duct(0.2, 0.02, AIR, &H.frame[1], E));
  attach(j, "a.out", NULL);
  STEP(thf_response_pbf(0, 1, NUMBERS(50, -90, 700), 0, NULL, &H.response[0], E));
  STEP(thf_site_gaussian("a", 0.4, 0, 0, 0.05, &H.site[0], E));
  add_flame(j, H.site[0], H.response[0]);
  STEP(thf_set_formulation(H.net, THF_PUBLISHED, E));
  STEP(thf_set_frame_size(H.net, "a", 6, E));
  STEP(thf_set_frame_size(H.net, "b", 4, E));
  solve(j, 100, 200);
}

/* A saturating flame whose response is rational, so that nothing has to be fitted. */
static void start_saturating(job *j) {
  start_duct(j);
  STEP(thf_set_parameter(H.net, "a.damping", 5, E));
  STEP(thf_response_pbf(0, 1, NUMBERS(500, -500, 1500), 0, NULL, &H.response[0], E));
  STEP(thf_response_saturating(H.response[0], THF_TANH, 1, &H.response[1], E));
  add_flame(j, NULL, H.response[1]);
  add_signals(j);
}

static void state_space(job *j) {
  start_saturating(j);
  STEP(thf_add_boundary(H.net, "a.out", THF_ANECHOIC, NULL, E));
  for (int form = THF_DESCRIPTOR; form <= THF_EXPLICIT; form++) {
    int32_t rows, columns, entries;
    STEP(thf_assemble(H.net, 100, form, &H.system[form], E));
    STEP(thf_system_size(H.system[form], THF_MATRIX_A, &rows, &columns, &entries, E));
    job_record(j, rows), job_record(j, entries);
  }
  STEP(thf_system_write(H.system[0], THF_MATRIX_B, "a", E));
}

static void time_steps(job *j) {
  start_saturating(j);
  STEP(thf_response_resonator(1e-4, 1e-4, 0.02, 0.1, &H.response[2], E));
  STEP(thf_add_boundary(H.net, "a.out", THF_IMPEDANCE, H.response[2], E));
  solve(j, 150, 200);
  STEP(thf_stepper_create(H.net, 150, 200, 0, 1e-4, &H.stepper, E));
  STEP(thf_stepper_confine(H.stepper, 1, E));
  STEP(thf_stepper_disturb(H.stepper, H.modes, 1, 10, E));
  STEP(thf_stepper_start(H.stepper, H.modes, 0, 10, E));
  STEP(thf_stepper_clone(H.stepper, &H.twin, E));
  STEP(thf_stepper_set_step(H.stepper, 5e-5, E));
  STEP(thf_stepper_advance(H.stepper, E));
  job_record(j, fabs(thf_stepper_probe(H.stepper, 0)));
  job_record(j, 1e6 * thf_stepper_energy(H.stepper));
}

static void limit_cycle(job *j) {
  double value[2];
  start_saturating(j);
  solve(j, 150, 200);
  STEP(thf_limit_cycles(H.modes, 0, 2, NUMBERS(0.1, 20), &H.branch, E));
  assert_int_equal(thf_branch_count(H.branch), 3);
  STEP(thf_branch_probe(H.branch, 1, "microphone", value, E));
  job_record(j, hypot(value[0], value[1]));
  job_record(j, thf_branch_complete(H.branch));
}

static void forced_local_flame(job *j) {
  double value[2];
  start_duct(j);
  STEP(thf_response_n_tau(1, 1e-4, 0, &H.response[0], E));
  const thf_response *along[] = {H.response[0], H.response[0]};
  STEP(thf_response_local(2, NUMBERS(0, 1), along, 100, &H.response[1], E));
  STEP(thf_site_line("a", NUMBERS(0.3, 0, 0), NUMBERS(0.4, 0, 0), 0.01, &H.site[1], E));
  add_flame(j, H.site[1], H.response[1]);
  add_signals(j);
  STEP(thf_set_amplitude(H.net, NULL, 0.1, E));
  STEP(thf_forced_response(H.net, 1, NUMBERS(100), &H.transfer[0], E));
  STEP(thf_transfer_value(H.transfer[0], 0, 0, 0, value, E));
  job_record(j, value[1]);
}

static void scattering(job *j) {
  double value[2];
  start_duct(j);
  STEP(thf_scattering(H.net, 2, (const char *[]){"a.in", "a.out"}, 1, NUMBERS(100), &H.transfer[0],
                      E));
  STEP(thf_transfer_value(H.transfer[0], 0, 1, 0, value, E));
  job_record(j, value[0]);
}

static void tracking(job *j) {
  double slope[2];
  start_flame(j);
  solve(j, 150, 200);
  STEP(thf_tracker_create(H.modes, &H.tracker[0], E));
  STEP(thf_tracker_add_parameter(H.tracker[0], "flame.ftf.tau", E));
  STEP(thf_tracker_add_parameter(H.tracker[0], "a.length", E));
  STEP(thf_tracker_set_recount(H.tracker[0], 1, E));
  STEP(thf_tracker_clone(H.tracker[0], &H.tracker[1], E));
  STEP(thf_tracker_follow(H.tracker[1], NUMBERS(4.4e-3, 1.01), E));
  assert_int_equal(thf_tracker_count(H.tracker[1]), 1);
  STEP(thf_tracker_derivatives(H.tracker[1], NUMBERS(0, 1), slope, E));
  job_record(j, slope[1]);
  int32_t unstable = -1;
  STEP(thf_tracker_entered(H.tracker[1], NULL, &unstable, E));
  job_record(j, unstable);
  STEP(thf_modes_gradient(H.modes, 1, (const char *[]){"a.length"}, slope, E));
  job_record(j, slope[1]);
  STEP(thf_tracker_modes(H.tracker[1], &H.tracked, E));
  job_record_modes(j, H.tracked);
}

static void sweep_of_a_box(job *j) {
  STEP(thf_network_create(&H.net, E));
  STEP(thf_frame_box(0.3, 0.2, 1, 340, 1.2, 1.4, &H.frame[0], E));
  STEP(thf_add_frame_subdomain(H.net, "box", H.frame[0], E));
  STEP(thf_eigensolve(H.net, 100, 200, -10, 10, &H.modes, E));
  STEP(thf_tracker_create(H.modes, &H.tracker[0], E));
  STEP(thf_tracker_add_parameter(H.tracker[0], "box.gas.sound_speed", E));
  STEP(thf_tracker_follow(H.tracker[0], NUMBERS(250), E));
  job_record(j, thf_tracker_frequency(H.tracker[0], 0));
}

/* Solved order by order, and then mistuned. */
static void machine(job *j) {
  int32_t order = -1;
  STEP(thf_frame_ring(2, 0.01, AIR, &H.frame[0], E));
  STEP(thf_frame_duct(0.2, 0.002, AIR, &H.frame[1], E));
  start(j);
  STEP(thf_site_point("a", 0.1, 0, 0, &H.site[0], E));
  STEP(thf_add_port(H.net, "side", H.site[0], E));
  STEP(thf_add_frame_subdomain(H.net, "b", H.frame[1], E));
  STEP(thf_connect_next(H.net, "b.out", "a.side", NULL, E));
  STEP(thf_repeat_sector(H.net, 3, 1, (const char *[]){"a"}, E));
  STEP(thf_set_parameter(H.net, "b.length", 0.25, E));
  STEP(thf_eigensolve(H.net, 100, 200, -60, 60, &H.tracked, E));
  job_record_modes(j, H.tracked);
  STEP(thf_set_parameter(H.net, "sector2.b.length", 0.2, E));
  solve(j, 100, 200);
  STEP(thf_mode_azimuthal_order(H.modes, 0, &order, E));
  assert_int_equal(order, 1);
}

static void mirrored_meridian(job *j) {
  STEP(thf_mesh_read(strip_path, 1, &H.mesh, E));
  STEP(thf_mesh_set_gas(H.mesh, NULL, AIR, E));
  STEP(thf_mesh_mirror(H.mesh, "in", "out", E));
  STEP(thf_mesh_set_axis(H.mesh, 0, E));
  STEP(thf_frame_mesh(H.mesh, 1, &H.frame[0], E));
  start(j);
  STEP(thf_add_boundary(H.net, "a.out.image", THF_OPEN, NULL, E));
  solve(j, 20, 100);
  record_shape(j, 0.3, 0.05, 0.05);
}

static void test_small(void **state) { job_fail_each_allocation(*(job_fn *)*state, false); }
static void test_large(void **state) { job_fail_each_allocation(*(job_fn *)*state, true); }

#define JOB(test, name)                                                                            \
  {                                                                                                \
#name, test, job_setup, job_teardown, &(job_fn) { name }                                       \
  }

/* An argument picks jobs by name. */
int main(int count, char **arguments) {
  const struct CMUnitTest tests[] = {JOB(test_small, responses),
                                     JOB(test_small, fit_of_a_delay),
                                     JOB(test_small, fit_of_a_table),
                                     JOB(test_small, editing),
                                     JOB(test_small, flame_in_a_duct),
                                     JOB(test_small, ring_and_varying_duct),
                                     JOB(test_small, frame_from_arrays),
                                     JOB(test_small, shapes_of_a_box),
                                     JOB(test_small, mesh_with_a_flame),
                                     JOB(test_small, saved_frames),
                                     JOB(test_small, published_formulation),
                                     JOB(test_small, state_space),
                                     JOB(test_small, sweep_of_a_box),
                                     JOB(test_small, time_steps),
                                     JOB(test_small, limit_cycle),
                                     JOB(test_small, forced_local_flame),
                                     JOB(test_small, scattering),
                                     JOB(test_small, tracking),
                                     JOB(test_large, duct_on_a_cavity),
                                     JOB(test_large, cavities_face_to_face),
                                     JOB(test_large, mesh_interfaces),
                                     JOB(test_large, mesh_of_arrays),
                                     JOB(test_large, chain_of_ducts),
                                     JOB(test_large, mean_flow),
                                     JOB(test_large, machine),
                                     JOB(test_large, mirrored_meridian),
                                     JOB(test_large, published_liner)};
  if (count > 1) cmocka_set_test_filter(arguments[1]);
  if (!realpath("tests/data/strip.msh", strip_path) || !realpath("tests/data/cube.msh", cube_path))
    return 1;
  return cmocka_run_group_tests(tests, NULL, NULL);
}
