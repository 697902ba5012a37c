#include "plane_waves.h"

#include "check.h"

#include <stdio.h>

enum { MOST_UNKNOWNS = 3 * MOST_PIPES + 1 + MOST_WAVE_FLAMES };
typedef double complex equation[MOST_UNKNOWNS];

/* Adds a multiple of p, or of the volume flux, at x in a pipe. The unknowns are each pipe's p and
 * flux at its start, the flames' fluxes, and the nodes' pressures. */
static void add_wave(const wave_network *w, double complex s, int index, double x, bool flux,
                     double complex factor, equation row) {
  const wave_pipe *p = &w->pipe[index];
  double complex k = s * csqrt(1 + p->damping / s) / p->sound_speed;
  double complex z = p->density * s / (k * p->area);
  row[2 * index] += factor * (flux ? -csinh(k * x) / z : ccosh(k * x));
  row[2 * index + 1] += factor * (flux ? ccosh(k * x) : -z * csinh(k * x));
  for (int f = 0; f < w->flames; f++) {
    double past = x - w->flame[f].at;
    if (w->flame[f].pipe == index && past > 0)
      row[2 * w->pipes + f] += factor * (flux ? ccosh(k * past) : -z * csinh(k * past));
  }
}

static int degree(const wave_network *w, int node) {
  int count = 0;
  for (int i = 0; i < w->pipes; i++) count += (w->pipe[i].from == node) + (w->pipe[i].to == node);
  return count;
}

static void add_pipe_end(const wave_network *w, double complex s, int i, int end, equation *a) {
  const wave_pipe *p = &w->pipe[i];
  int node = end ? p->to : p->from;
  int unknown = 2 * w->pipes + w->flames + node;
  double complex r = degree(w, node) == 1 ? w->reflection[node] : 1;
  add_wave(w, s, i, end * p->length, false, 1, a[2 * i + end]);
  a[2 * i + end][unknown] -= 1;
  add_wave(w, s, i, end * p->length, true, (end ? 1 : -1) * (1 + r), a[unknown]);
  a[unknown][unknown] -= (1 - r) * p->area / (p->density * p->sound_speed);
}

static double complex eliminate(int n, equation *a) {
  double complex product = 1;
  for (int k = 0; k < n; k++) {
    int best = k;
    for (int i = k; i < n; i++)
      if (cabs(a[i][k]) > cabs(a[best][k])) best = i;
    for (int j = k; best != k && j < n; j++) {
      double complex swapped = a[k][j];
      a[k][j] = a[best][j];
      a[best][j] = -swapped;
    }
    product *= a[k][k];
    for (int i = k + 1; i < n && product != 0; i++)
      for (int j = n - 1; a[i][k] != 0 && j >= k; j--) a[i][j] -= a[i][k] / a[k][k] * a[k][j];
  }
  return product;
}

double complex wave_determinant(const void *context, double complex s) {
  const wave_network *w = context;
  int n = 2 * w->pipes + w->flames + w->nodes;
  equation *a = calloc((size_t)n, sizeof *a);
  assert_that(a);
  for (int i = 0; i < 2 * w->pipes; i++) add_pipe_end(w, s, i / 2, i % 2, a);
  for (int f = 0; f < w->flames; f++) {
    const wave_flame *fl = &w->flame[f];
    const wave_pipe *p = &w->pipe[fl->pipe];
    double complex gain =
        0.4 / (p->density * p->sound_speed * p->sound_speed) * fl->gain * cexp(-s * fl->tau);
    if (!fl->pressure) gain /= w->pipe[fl->reference_pipe].area;
    add_wave(w, s, fl->reference_pipe, fl->reference_at, !fl->pressure, gain, a[2 * w->pipes + f]);
    a[2 * w->pipes + f][2 * w->pipes + f] -= 1;
  }
  double complex value = eliminate(n, a);
  free(a);
  return value;
}

static double uniform(uint64_t *seed, double low, double high) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;
  return low + (high - low) * (double)(*seed >> 11) * 0x1p-53;
}

static int pick(uint64_t *seed, int count) { return (int)uniform(seed, 0, count); }

static wave_pipe random_pipe(uint64_t *seed, int from, int to) {
  double heat = pick(seed, 2) ? 1 : uniform(seed, 1, 6);
  double length = exp(uniform(seed, log(0.01), log(3)));
  double area = exp(uniform(seed, log(1e-4), log(0.1)));
  return (wave_pipe){from,
                     to,
                     length,
                     area,
                     340 * sqrt(heat),
                     1.2 / heat,
                     pick(seed, 4) ? 0 : uniform(seed, 0, 50)};
}

static wave_flame random_flame(uint64_t *seed, const wave_network *w) {
  wave_flame fl = {.pipe = pick(seed, w->pipes)};
  fl.reference_pipe = pick(seed, 2) ? fl.pipe : pick(seed, w->pipes);
  const wave_pipe *heard = &w->pipe[fl.reference_pipe];
  fl.at = uniform(seed, 0, w->pipe[fl.pipe].length);
  fl.reference_at =
      fl.reference_pipe == fl.pipe && pick(seed, 2) ? fl.at : uniform(seed, 0, heard->length);
  fl.tau = uniform(seed, 2e-4, 5e-3);
  fl.pressure = pick(seed, 5) == 0;
  fl.gain = uniform(seed, 0.1, 3) * 3.5e5 * fmin(heard->area, w->pipe[fl.pipe].area) /
            (fl.pressure ? 400 : 1);
  return fl;
}

wave_network wave_network_random(uint64_t seed) {
  seed = seed * 0x9e3779b97f4a7c15U + 1;
  wave_network w = {.ring = pick(&seed, 3) ? 0 : 2 + pick(&seed, 3)};
  wave_pipe arc = random_pipe(&seed, 0, 0);
  for (; w.pipes < w.ring; w.pipes++) {
    w.pipe[w.pipes] = arc;
    w.pipe[w.pipes].from = w.pipes;
    w.pipe[w.pipes].to = (w.pipes + 1) % w.ring;
    w.pipe[w.pipes].length = uniform(&seed, 0.05, 1);
  }
  w.nodes = w.ring ? w.ring : 1;
  for (int branches = 1 + pick(&seed, 5); branches > 0; branches--, w.nodes++)
    w.pipe[w.pipes++] = random_pipe(&seed, pick(&seed, w.nodes), w.nodes);
  for (int loops = pick(&seed, 3); loops > 0; loops--) {
    int from = pick(&seed, w.nodes);
    w.pipe[w.pipes++] = random_pipe(&seed, from, pick(&seed, w.nodes));
  }
  for (int node = 0; node < w.nodes; node++) {
    double size = uniform(&seed, 0, 1);
    double complex any[] = {1, 1, -1, 0, size * cexp(I * uniform(&seed, -3, 3))};
    w.reflection[node] = any[pick(&seed, 5)];
  }
  for (int flames = pick(&seed, MOST_WAVE_FLAMES); w.flames < flames; w.flames++)
    w.flame[w.flames] = random_flame(&seed, &w);
  return w;
}

typedef struct label {
  char text[32];
} label;

static label label_of(const char *prefix, int index, const char *suffix) {
  label l;
  (void)snprintf(l.text, sizeof l.text, "%s%d%s", prefix, index, suffix);
  return l;
}

static double arc_before(const wave_network *w, int index) {
  double x = 0;
  for (int i = 0; i < index; i++) x += w->pipe[i].length;
  return x;
}

static thf_site *site_in(const wave_network *w, int index, double x, thf_error *e) {
  thf_site *site = NULL;
  bool ring = index < w->ring;
  assert_done(e, thf_site_point(label_of("d", ring ? 0 : index, "").text,
                                x + (ring ? arc_before(w, index) : 0), 0, 0, &site, e));
  return site;
}

static void add_subdomain(const wave_network *w, int i, thf_network *net, thf_error *e) {
  const wave_pipe *p = &w->pipe[i];
  thf_frame *frame = NULL;
  if (i >= w->ring)
    assert_done(e, thf_frame_duct(p->length, p->area, p->sound_speed, p->density, 1.4, &frame, e));
  else
    assert_done(e, thf_frame_ring(arc_before(w, w->ring), p->area, p->sound_speed, p->density, 1.4,
                                  &frame, e));
  assert_done(e, thf_add_frame_subdomain(net, label_of("d", i, "").text, frame, e));
  assert_done(e, thf_set_parameter(net, label_of("d", i, ".damping").text, p->damping, e));
  thf_frame_destroy(frame);
}

static void add_end(double complex r, const char *port, thf_network *net, thf_error *e) {
  thf_response *response = NULL;
  int kind = r == 1    ? THF_RIGID
             : r == -1 ? THF_OPEN
             : r == 0  ? THF_ANECHOIC
                       : THF_IMPEDANCE + (int)(1e3 * cabs(r)) % 3;
  double complex value = kind == THF_IMPEDANCE    ? (1 + r) / (1 - r)
                         : kind == THF_ADMITTANCE ? (1 - r) / (1 + r)
                                                  : r;
  if (kind >= THF_IMPEDANCE)
    assert_done(e, thf_response_constant(creal(value), cimag(value), &response, e));
  assert_done(e, thf_add_boundary(net, port, kind, response, e));
  thf_response_destroy(response);
}

static void add_node(const wave_network *w, int node, thf_network *net, thf_error *e) {
  label hub = {""};
  if (node < w->ring) {
    thf_site *site = site_in(w, node, 0, e);
    assert_done(e, thf_add_port(net, label_of("n", node, "").text, site, e));
    thf_site_destroy(site);
    hub = label_of("d0.n", node, "");
  }
  for (int k = 2 * w->ring; k < 2 * w->pipes; k++) {
    if ((k % 2 ? w->pipe[k / 2].to : w->pipe[k / 2].from) != node) continue;
    label port = label_of("d", k / 2, k % 2 ? ".out" : ".in");
    if (hub.text[0]) assert_done(e, thf_connect(net, hub.text, port.text, NULL, e));
    else hub = port;
  }
  if (degree(w, node) == 1) add_end(w->reflection[node], hub.text, net, e);
}

static void add_flame(const wave_network *w, int f, thf_network *net, thf_error *e) {
  const wave_flame *fl = &w->flame[f];
  thf_site *shape = site_in(w, fl->pipe, fl->at, e);
  thf_site *reference = site_in(w, fl->reference_pipe, fl->reference_at, e);
  thf_response *ftf = NULL;
  assert_done(e, thf_response_n_tau(1, fl->tau, 0, &ftf, e));
  assert_done(e,
              thf_add_pbf_flame(net, label_of("f", f, "").text, shape, reference,
                                fl->pressure ? THF_PRESSURE : THF_VELOCITY, ftf, fl->gain, 1, e));
  thf_response_destroy(ftf);
  thf_site_destroy(shape);
  thf_site_destroy(reference);
}

thf_network *wave_network_build(const wave_network *w) {
  thf_error *e = thf_error_create();
  thf_network *net = NULL;
  assert_done(e, thf_network_create(&net, e));
  for (int i = 0; i < w->pipes; i++)
    if (i == 0 || i >= w->ring) add_subdomain(w, i, net, e);
  for (int node = 0; node < w->nodes; node++) add_node(w, node, net, e);
  for (int f = 0; f < w->flames; f++) add_flame(w, f, net, e);
  thf_error_destroy(e);
  return net;
}
