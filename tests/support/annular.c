#include "annular.h"

#include "check.h"

#include <stdio.h>

#define CIRCUMFERENCE 13.18
#define MUST(call) assert_int_equal(call, THF_OK)

typedef struct name {
  char text[40];
} name;

static name numbered(const char *format, int number) {
  name n;
  (void)snprintf(n.text, sizeof n.text, format, number);
  return n;
}

static void add_ring(thf_network *network, const char *ring, double speed, double density) {
  thf_frame *frame = NULL;
  MUST(thf_frame_ring(CIRCUMFERENCE, 0.6, speed, density, 1.4, &frame, NULL));
  MUST(thf_add_frame_subdomain(network, ring, frame, NULL));
  thf_frame_destroy(frame);
}

static void join(thf_network *network, const char *ring, double x, int burner, const char *end) {
  thf_site *site = NULL;
  name opening = numbered("b%d", burner);
  char port[64];
  (void)snprintf(port, sizeof port, "%s.%s", ring, opening.text);
  MUST(thf_site_point(ring, x, 0, 0, &site, NULL));
  MUST(thf_add_port(network, opening.text, site, NULL));
  MUST(thf_connect(network, port, numbered(end, burner).text, NULL, NULL));
  thf_site_destroy(site);
}

static void add_burner(thf_network *network, int burner, int burners, double tau) {
  name duct = numbered("burner%d", burner);
  thf_frame *frame = NULL;
  thf_site *shape = NULL;
  thf_site *reference = NULL;
  thf_response *ftf = NULL;
  MUST(thf_frame_duct(0.6, 0.12 / burners, 743, 9.79, 1.4, &frame, NULL));
  MUST(thf_add_frame_subdomain(network, duct.text, frame, NULL));
  join(network, "plenum", CIRCUMFERENCE * (burner - 1) / burners, burner, "burner%d.in");
  join(network, "chamber", CIRCUMFERENCE * (burner - 1) / burners, burner, "burner%d.out");
  MUST(thf_site_gaussian(duct.text, 0.48, 0, 0, 0.06, &shape, NULL));
  MUST(thf_site_point(duct.text, 0.03, 0, 0, &reference, NULL));
  MUST(thf_response_n_tau(1, tau, 0, &ftf, NULL));
  MUST(thf_add_pbf_flame(network, numbered("flame%d", burner).text, shape, reference, THF_VELOCITY,
                         ftf, 25.44e6 / burners, 10, NULL));
  thf_frame_destroy(frame);
  thf_site_destroy(shape);
  thf_site_destroy(reference);
  thf_response_destroy(ftf);
}

thf_network *annular_build(int burners, int longer) {
  thf_network *network = NULL;
  MUST(thf_network_create(&network, NULL));
  add_ring(network, "plenum", 743, 9.79);
  add_ring(network, "chamber", 1191, 3.81);
  for (int k = 1; k <= burners; k++) add_burner(network, k, burners, k <= longer ? 0.0084 : 0.008);
  return network;
}

thf_modes *annular_solve(thf_network *network) {
  thf_modes *modes = NULL;
  MUST(thf_eigensolve(network, 10, 300, -150, 150, &modes, NULL));
  assert_true(thf_modes_complete(modes));
  return modes;
}

void annular_add_parameters(thf_tracker *tracker, const char *format, int burners) {
  for (int k = 1; k <= burners; k++)
    MUST(thf_tracker_add_parameter(tracker, numbered(format, k).text, NULL));
}
