#include "random_network.h"

#include "base/numbers.h"
#include "check.h"

#include <stdbool.h>
#include <stdio.h>

enum { MOST_DUCTS = 5, NAME_SIZE = 24 };

typedef struct builder {
  uint64_t random;
  thf_network *net;
  thf_error *e;
  int ducts;
  double length[MOST_DUCTS];
  bool used[2 * MOST_DUCTS]; /* the inlet and outlet of each duct in turn */
} builder;

typedef struct name {
  char text[NAME_SIZE];
} name;

static int pick(builder *b, int count) { return (int)(count * random_uniform(&b->random)); }

static double between(builder *b, double low, double high) {
  return low * pow(high / low, random_uniform(&b->random));
}

static name name_of(int duct, const char *port) {
  name n;
  (void)snprintf(n.text, sizeof n.text, "d%d%s", duct, port);
  return n;
}

static name take_port(builder *b, int port) {
  b->used[port] = true;
  return name_of(port / 2, port % 2 ? ".out" : ".in");
}

static void add_duct(builder *b, int i) {
  thf_frame *duct = NULL;
  double speed = between(b, 340, 900);
  b->length[i] = between(b, 0.05, 1.5);
  assert_done(b->e, thf_frame_duct(b->length[i], between(b, 2e-4, 2e-2), speed,
                                   1.4e5 / square(speed), 1.4, &duct, b->e));
  assert_done(b->e, thf_add_frame_subdomain(b->net, name_of(i, "").text, duct, b->e));
  thf_frame_destroy(duct);
  if (pick(b, 4)) return;
  assert_done(b->e,
              thf_set_parameter(b->net, name_of(i, ".damping").text, between(b, 1, 100), b->e));
}

/* A noisy measurement of a resonator with so little resistance that some rows have none. */
static thf_status make_table(builder *b, double mass, thf_response **z) {
  enum { ROWS = 40 };
  double frequency[ROWS];
  double real[ROWS];
  double imag[ROWS];
  for (int i = 0; i < ROWS; i++) {
    frequency[i] = 25.0 * (i + 1);
    real[i] = 0.02 + 0.06 * (random_uniform(&b->random) - 0.5);
    imag[i] = mass * frequency[i] / 400 - 50 / frequency[i] + 0.02 * random_uniform(&b->random);
  }
  return thf_response_table(THF_REAL_IMAG, ROWS, frequency, real, ROWS, frequency, imag,
                            THF_FIT_PASSIVE_IMPEDANCE, 0, z, b->e);
}

static thf_status make_impedance(builder *b, bool at_end, thf_response **z) {
  double x = between(b, 0.3, 3);
  switch (pick(b, at_end ? 7 : 6)) {
  case 0: return thf_response_constant(between(b, 0.01, 0.5), 0, z, b->e);
  case 1: return thf_response_end_correction(0.02 * x, z, b->e);
  case 2: return thf_response_liner(THF_HOWE, 1e-3, 4e-3, 1e-3, 4 * x, z, b->e);
  case 3: return thf_response_liner(THF_HOWE, 1e-3, 6e-3 * x + 1e-3, 1e-3, 0, z, b->e);
  case 4: return thf_response_resonator(1e-3 * x, 2e-4, 0.03, 0.02 * pick(b, 2), z, b->e);
  case 5: return make_table(b, x, z);
  default: return thf_response_radiation(pick(b, 2), 0, z, b->e);
  }
}

static void join(builder *b, const char *first, const char *second) {
  thf_response *z = NULL;
  if (pick(b, 2)) assert_done(b->e, make_impedance(b, false, &z));
  /* Liners and resonators, which alone take a gas, need one between unlike gases. */
  thf_response *purged = NULL;
  if (z) (void)thf_response_purged(z, 450, 0.7, 1.4, 0, &purged, NULL);
  assert_done(b->e, thf_connect(b->net, first, second, purged ? purged : z, b->e));
  thf_response_destroy(purged);
  thf_response_destroy(z);
}

static void add_end(builder *b, int port) {
  int kind = pick(b, 8);
  thf_response *r = NULL;
  double part = random_uniform(&b->random);
  if (kind > THF_REFLECTION) kind = THF_IMPEDANCE;
  if (kind == THF_IMPEDANCE) assert_done(b->e, make_impedance(b, true, &r));
  if (kind == THF_ADMITTANCE) assert_done(b->e, thf_response_constant(part / 2, 0, &r, b->e));
  if (kind == THF_REFLECTION)
    assert_done(b->e, thf_response_constant(clamp(2.6 * part - 1.3, -1, 1), 0, &r, b->e));
  assert_done(b->e, thf_add_boundary(b->net, take_port(b, port).text, kind, r, b->e));
  thf_response_destroy(r);
}

static thf_site *site_in(builder *b, const char *subdomain, double x) {
  thf_site *site = NULL;
  assert_done(b->e, thf_site_point(subdomain, x, 0, 0, &site, b->e));
  return site;
}

static void add_ring(builder *b) {
  thf_frame *ring = NULL;
  assert_done(b->e, thf_frame_ring(2, between(b, 1e-3, 0.1), 500, 0.56, 1.4, &ring, b->e));
  assert_done(b->e, thf_add_frame_subdomain(b->net, "ring", ring, b->e));
  thf_frame_destroy(ring);
  for (int k = 0; k < 2; k++) {
    thf_site *site = site_in(b, "ring", k + between(b, 0.1, 0.9));
    assert_done(b->e, thf_add_port(b->net, k ? "b" : "a", site, b->e));
    thf_site_destroy(site);
    join(b, k ? "ring.b" : "ring.a", take_port(b, pick(b, 2 * b->ducts)).text);
  }
}

static void add_signals(builder *b) {
  int last = b->ducts - 1;
  thf_site *sites[] = {site_in(b, "d0", 0.3 * b->length[0]), site_in(b, "d0", 0.8 * b->length[0]),
                       site_in(b, name_of(last, "").text, 0.6 * b->length[last])};
  assert_done(b->e, thf_add_source(b->net, "speaker", sites[0], THF_VOLUME_FLUX, b->e));
  assert_done(b->e, thf_add_probe(b->net, "microphone", sites[1], THF_PRESSURE, b->e));
  assert_done(b->e, thf_add_probe(b->net, "wire", sites[2], THF_VELOCITY, b->e));
  for (int i = 0; i < 3; i++) thf_site_destroy(sites[i]);
}

thf_network *random_passive_network(uint64_t seed, network_shape shape) {
  builder b = {.random = seed, .e = thf_error_create()};
  assert_done(b.e, thf_network_create(&b.net, b.e));
  b.ducts = 2 + pick(&b, shape == CHAIN ? 2 : MOST_DUCTS - 1);
  for (int i = 0; i < b.ducts; i++) add_duct(&b, i);
  for (int i = 1; i < b.ducts; i++) {
    int earlier = shape == CHAIN ? 2 * i - 1 : pick(&b, 2 * i);
    join(&b, take_port(&b, earlier).text, take_port(&b, 2 * i).text);
  }
  if (shape == BRANCHED && pick(&b, 2))
    join(&b, take_port(&b, 2 * b.ducts - 1).text, take_port(&b, 0).text);
  if (shape == BRANCHED && pick(&b, 3) == 0) add_ring(&b);
  for (int port = 0; port < 2 * b.ducts; port++)
    if (!b.used[port]) add_end(&b, port);
  add_signals(&b);
  thf_error_destroy(b.e);
  return b.net;
}
