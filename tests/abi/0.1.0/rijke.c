/* A Rijke tube: a hot gauze a quarter of the way up an open pipe. Prints its modes below 1 kHz. */
#include <stdio.h>
#include <thermoframe.h>

int main(void) {
  thf_error *e = thf_error_create();
  thf_network *tube = NULL;
  thf_frame *cold = NULL, *hot = NULL;
  thf_site *gauze = NULL;
  thf_response *ftf = NULL;
  thf_modes *modes = NULL;
  int failed = thf_network_create(&tube, e) ||
               thf_frame_duct(0.25, 2e-3, 340, 1.22, 1.4, &cold, e) || /* L, S, c, rho, gamma */
               thf_frame_duct(0.75, 2e-3, 480, 0.612, 1.4, &hot, e) ||
               thf_add_frame_subdomain(tube, "cold", cold, e) ||
               thf_add_frame_subdomain(tube, "hot", hot, e) ||
               thf_connect(tube, "cold.out", "hot.in", NULL, e) ||
               thf_add_boundary(tube, "cold.in", THF_OPEN, NULL, e) ||
               thf_add_boundary(tube, "hot.out", THF_OPEN, NULL, e) ||
               thf_site_point("hot", 0, 0, 0, &gauze, e) ||
               thf_response_n_tau(0.6, 1.5e-3, 0, &ftf, e) ||
               thf_add_pbf_flame(tube, "gauze", gauze, gauze, THF_VELOCITY, ftf, 200, 0.5, e) ||
               thf_eigensolve(tube, 20, 1000, -500, 500, &modes, e);
  fputs(failed ? thf_error_message(e) : thf_modes_warnings(modes), stderr);
  for (int i = 0; i < thf_modes_count(modes); i++)
    printf("%9.3f Hz %9.3f 1/s\n", thf_mode_frequency(modes, i), thf_mode_growth_rate(modes, i));
  thf_modes_destroy(modes), thf_network_destroy(tube), thf_response_destroy(ftf);
  thf_site_destroy(gauze), thf_frame_destroy(hot), thf_frame_destroy(cold), thf_error_destroy(e);
  return failed;
}
