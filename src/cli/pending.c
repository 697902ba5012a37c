/* Calls that the header declares and the library does not define yet. Each of these weak aliases
 * refuses, and gives way to the library's own definition as soon as there is one. */
#include <stdio.h>

static int refuse(void) {
  (void)fputs("thermoframe: this version of the library cannot do that yet\n", stderr);
  return 5;
}

int thf_assemble(void) __attribute__((weak, alias("refuse")));
int thf_frame_annulus(void) __attribute__((weak, alias("refuse")));
int thf_frame_box(void) __attribute__((weak, alias("refuse")));
int thf_frame_cylinder(void) __attribute__((weak, alias("refuse")));
int thf_frame_load(void) __attribute__((weak, alias("refuse")));
int thf_frame_mesh(void) __attribute__((weak, alias("refuse")));
int thf_frame_thin_annulus(void) __attribute__((weak, alias("refuse")));
int thf_mesh_destroy(void) __attribute__((weak, alias("refuse")));
int thf_mesh_node_count(void) __attribute__((weak, alias("refuse")));
int thf_mesh_node_data(void) __attribute__((weak, alias("refuse")));
int thf_mesh_read(void) __attribute__((weak, alias("refuse")));
int thf_mesh_set_gas(void) __attribute__((weak, alias("refuse")));
int thf_mesh_set_gas_field(void) __attribute__((weak, alias("refuse")));
int thf_modes_write_vtu(void) __attribute__((weak, alias("refuse")));
int thf_response_coefficients(void) __attribute__((weak, alias("refuse")));
int thf_response_delays(void) __attribute__((weak, alias("refuse")));
int thf_response_fit(void) __attribute__((weak, alias("refuse")));
int thf_response_fit_report(void) __attribute__((weak, alias("refuse")));
int thf_response_pbf(void) __attribute__((weak, alias("refuse")));
int thf_response_state_space(void) __attribute__((weak, alias("refuse")));
int thf_response_table(void) __attribute__((weak, alias("refuse")));
int thf_set_list_spurious(void) __attribute__((weak, alias("refuse")));
int thf_set_treatment(void) __attribute__((weak, alias("refuse")));
int thf_system_destroy(void) __attribute__((weak, alias("refuse")));
int thf_system_warnings(void) __attribute__((weak, alias("refuse")));
int thf_system_write(void) __attribute__((weak, alias("refuse")));
