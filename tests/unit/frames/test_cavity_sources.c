/* The fields of small sources in cavities, against Green's functions summed in other ways. The gas
 * has rho = c = 1, so s is a wavenumber. At real s the free field is exp(-s r) / (4 pi r). */
#include "base/linalg/legendre.h"
#include "frames/cavity/cavity.h"
#include "support/check.h"

static fault why;
static const gas unit_gas = {1, 1, 2};

static const basis *build(cavity_kind kind, const double *dimensions, basis_request request) {
  const frame *fr = NULL;
  const basis *b = NULL;
  assert_ok(cavity_create(kind, dimensions, unit_gas, &fr, &why), why.message);
  for (int i = 0; i < request.terminal_count; i++) {
    const terminal *t = &request.terminals[i];
    assert_ok(fr->ops->locate(fr, t->site, t->kind, &(place){0}, &why), why.message);
  }
  assert_ok(fr->ops->build(fr, &request, &b, &why), why.message);
  frame_release(fr);
  return b;
}

static double transfer(const basis *b, int reader, int source, double s2) {
  double sum = 0;
  for (int n = 0; n < b->size; n++)
    sum += b->trace[at(n, reader, b->size)] * b->trace[at(n, source, b->size)] /
           (square(b->omega[n]) + s2);
  return sum;
}

/* The value of a source's field, and then -grad. */
static void field_of(const basis *b, int source, double s2, const double point[3], double out[4]) {
  cplx *amplitude = NEW(cplx, b->size), value[4];
  assert_that(amplitude);
  for (int n = 0; n < b->size; n++)
    amplitude[n] = b->trace[at(n, source, b->size)] / (square(b->omega[n]) + s2);
  assert_ok(b->ops->field(b, amplitude, 1, point, value, value + 1, &why), why.message);
  for (int i = 0; i < 4; i++) out[i] = creal(value[i]);
  free(amplitude);
}

static double distance(const double x[3], const double y[3]) {
  return sqrt(square(x[0] - y[0]) + square(x[1] - y[1]) + square(x[2] - y[2]));
}

static double point_field(double s, double r) { return exp(-s * r) / (4 * PI * r); }

static double gaussian_field(double s, double sigma, double r) {
  double pull = s * sigma * sigma, width = sqrt(2) * sigma;
  double outer = r < 30 * sigma ? exp(s * r) * erfc((pull + r) / width) : 0;
  return exp(s * pull / 2) * (exp(-s * r) * erfc((pull - r) / width) - outer) / (8 * PI * r);
}

static double sphere_field(double s, double a, double r) {
  double x = s * a;
  if (r > a) return 3 * (x * cosh(x) - sinh(x)) / (x * x * x) * point_field(s, r);
  return (1 - (1 + x) * exp(-x) * sinh(s * r) / (s * r)) / (s * s * 4 * PI / 3 * a * a * a);
}

/* A line's profile is that of a row of Gaussians, less sigma^2 / 2 times its second derivative.
 * This holds away from its ends, where that derivative is applied to the field instead. */
static double line_field(const site *line, double s, const double point[3]) {
  enum { NODES = 48 };
  static double x[NODES], w[NODES];
  if (w[0] == 0) gauss_rule(NODES, x, w);
  double sigma = line->size / sqrt(2 * GAUSSIAN_RATE), sum = 0;
  double step = sigma / distance(line->at, line->end);
  for (int i = 0; i < NODES; i++)
    for (int k = -2; k <= 2; k++) {
      static const double deconvolution[] = {1. / 6, -7. / 6, 3, -7. / 6, 1. / 6};
      double t = (x[i] + 1) / 2, centre[3];
      for (int d = 0; d < 3; d++)
        centre[d] = line->at[d] + (t + k * step) * (line->end[d] - line->at[d]);
      sum += w[i] * (line->count ? t : 0.5) * deconvolution[k + 2] *
             gaussian_field(s, sigma, distance(centre, point));
    }
  return sum;
}

static double free_field(const site *source, double s, const double point[3]) {
  double r = distance(source->at, point);
  if (source->kind == SITE_LINE) return line_field(source, s, point);
  if (source->kind == SITE_SPHERE) return sphere_field(s, source->size, r);
  return gaussian_field(s, source->size / sqrt(2 * GAUSSIAN_RATE), r);
}

static const double box[] = {0.9, 0.8, 1.1};
enum { BOX_OUT = 1, IMAGES = 2 };

/* In the box with its face "out" open. */
static double image_sum(const site *source, double s, const double point[3]) {
  int side = 2 * (2 * IMAGES + 1);
  double sum = 0;
  for (int n = 0; n < side * side * side; n++) {
    double image[3];
    int cell = 0;
    for (int d = 0, rest = n; d < 3; d++, rest /= side) {
      cell = rest % side / 2 - IMAGES;
      image[d] = 2 * cell * box[d] + (rest % 2 ? -point[d] : point[d]);
    }
    if (s * distance(image, source->at) < 22)
      sum += (cell % 2 ? -1 : 1) * free_field(source, s, image);
  }
  return sum;
}

static double image_flow(const site *source, double s, const site *probe) {
  double ahead[3], behind[3], h = 1e-6;
  for (int d = 0; d < 3; d++) {
    ahead[d] = probe->at[d] + h * probe->direction[d];
    behind[d] = probe->at[d] - h * probe->direction[d];
  }
  return (image_sum(source, s, behind) - image_sum(source, s, ahead)) / (2 * h);
}

static void check_against_images(const site *source, const site *probe, double tolerance) {
  terminal ends[] = {{TERMINAL_HEAT, source, NULL},
                     {TERMINAL_PRESSURE, probe, NULL},
                     {TERMINAL_VELOCITY, probe, NULL}};
  const basis *b = build(CAVITY_BOX, box,
                         (basis_request){.band = 6,
                                         .terminal_count = 3,
                                         .terminals = ends,
                                         .open_count = 1,
                                         .open_ports = (int[]){BOX_OUT}});
  double s = 5, field[4], pressure = image_sum(source, s, probe->at);
  double flow = image_flow(source, s, probe), along = 0;
  assert_close(transfer(b, 1, 0, s * s), pressure, tolerance);
  assert_close(transfer(b, 2, 0, s * s), flow, tolerance);
  field_of(b, 0, s * s, probe->at, field);
  for (int d = 0; d < 3; d++) along += field[1 + d] * probe->direction[d];
  assert_close(field[0], pressure, tolerance);
  assert_close(along, flow, tolerance);
  assert_null(b->warnings);
  basis_release(b);
}

static void small_flames_in_a_box_match_their_images(void **state) {
  (void)state;
  site near = {SITE_POINT, {0.31, 0.205, 0.995}, .direction = {0.6, 0, -0.8}};
  site far = {SITE_POINT, {0.5, 0, 0.7}, .direction = {0.6, 0, -0.8}};
  site gaussian = {SITE_GAUSSIAN, {0.3, 0.2, 1}, .size = 0.02};
  site sphere = {SITE_SPHERE, {0.3, 0.2, 1}, .size = 0.02};
  check_against_images(&gaussian, &near, 1e-5);
  check_against_images(&gaussian, &far, 1e-5);
  check_against_images(&sphere, &near, 1e-5);
  check_against_images(&sphere, &far, 1e-5);
}

static void lines_in_a_box_match_their_images(void **state) {
  (void)state;
  site probe = {SITE_POINT, {0.31, 0.205, 0.9}, .direction = {0.6, 0, -0.8}};
  site axial = {SITE_LINE,
                {0.3, 0.2, 0.8},
                {0.3, 0.2, 1},
                0.02,
                .count = 2,
                .x = (double[]){0, 1},
                .weight = (double[]){0, 3}};
  site oblique = {SITE_LINE, {0.25, 0.24, 0.85}, {0.35, 0.17, 0.98}, .size = 0.02};
  check_against_images(&axial, &probe, 1e-5);
  check_against_images(&oblique, &probe, 1e-5);
}

/* Half a Gaussian, or half a sphere, makes a whole one with its image. */
static void flames_cut_by_a_wall_keep_their_strength(void **state) {
  (void)state;
  site probe = {SITE_POINT, {0.31, 0.405, 0.004}, .direction = {0.6, 0, -0.8}};
  check_against_images(&(site){SITE_GAUSSIAN, {0.3, 0.4, 0}, .size = 0.03}, &probe, 1e-5);
  check_against_images(&(site){SITE_SPHERE, {0.3, 0.4, 0}, .size = 0.03}, &probe, 1e-5);
}

/* The mean pressure on a baffled piston over its flux is (1 - I1(2x) / x + L1(2x) / x) / (s area),
 * with x = s a. As x falls this is the end correction 8 a / (3 pi) = 0.8488 a, over the area. */
static double baffled_piston(double s, double a) {
  double sum = 0;
  for (int n = 1; n < 30; n++) sum -= pow(-s * a, n) / (tgamma(n / 2. + 1) * tgamma(n / 2. + 2));
  return sum / (s * PI * a * a);
}

static void a_patch_has_the_end_correction_of_a_piston(void **state) {
  (void)state;
  assert_close(baffled_piston(1e-6, 1) * PI, 0.8488, 1e-4);
  const double cube[] = {1, 1, 1}, s = 12;
  const site patches[] = {{SITE_PATCH, {0.5, 0.5, 0}, .size = 0.002, .direction = {0, 0, 1}},
                          {SITE_PATCH, {1, 0.5, 0.5}, .size = 0.02, .direction = {-1, 0, 0}},
                          {SITE_PATCH, {0.5, 0, 0.5}, .size = 0.06, .direction = {0, 1, 0}}};
  for (const site *p = patches; p < patches + COUNT_OF(patches); p++) {
    terminal ends[] = {{TERMINAL_FLUX, p, NULL}, {TERMINAL_VELOCITY, p, NULL}};
    const basis *b =
        build(CAVITY_BOX, cube, (basis_request){.band = s, .terminal_count = 2, .terminals = ends});
    assert_close(transfer(b, 0, 0, s * s), baffled_piston(s, p->size) + 8 * point_field(s, 1),
                 1e-5);
    assert_close(transfer(b, 1, 0, s * s), 1 / (PI * square(p->size)), 1e-5);
    basis_release(b);
  }
}

static double bessel_slope(int m, double x) { return (jn(m - 1, x) - jn(m + 1, x)) / 2; }

/* The next zero of J_m' after x. */
static double next_turn(int m, double x) {
  double high = x + 0.5;
  for (; bessel_slope(m, high) * bessel_slope(m, high + 1) > 0;) high += 1;
  x = high + 0.5;
  for (int step = 0; step < 5; step++) {
    double slope = bessel_slope(m, x);
    x += slope / (slope / x + (1 - square(m / x)) * jn(m, x));
  }
  return x;
}

/* On an end of a rigid tube of length 1, from the other direction: cosh(q (1 - z)) / (q sinh q). */
static double along_tube(double q2, double z) {
  cplx q = csqrt(q2);
  return creal((cexp(-q * z) + cexp(q * (z - 2))) / (q * (1 - cexp(-2 * q))));
}

static double disc_factor(double x) { return x > 0 ? 2 * j1(x) / x : 1; }

/* From a patch on the end of a cylinder of unit radius and length, to a point or to itself. The
 * terms of the latter fall as 4 / (pi (k a)^3) in the mean, which gives the tail. */
static double cylinder_sum(const site *patch, const double *point, double s2) {
  double top = 240, a = patch->size, r = hypot(patch->at[0], patch->at[1]);
  double sum = along_tube(s2, point ? point[2] : 0) / PI;
  for (int m = 0; m < top; m++)
    for (double k = m; (k = next_turn(m, k)) < top;) {
      double norm = (m ? PI / 2 : PI) * (1 - square(m / k)) * square(jn(m, k));
      double own = disc_factor(k * a) * jn(m, k * r);
      double other =
          !point ? own
                 : jn(m, k * hypot(point[0], point[1])) *
                       cos(m * (atan2(point[1], point[0]) - atan2(patch->at[1], patch->at[0])));
      sum += own * other / norm * along_tube(k * k + s2, point ? point[2] : 0);
    }
  return sum + (point ? 0 : (1 - cos(2 * top * a) / (top * a)) / square(PI * top * a) / a);
}

static void a_patch_on_a_cylinder_matches_the_bessel_series(void **state) {
  (void)state;
  site patch = {SITE_PATCH, {0.3, -0.4, 0}, .size = 0.15};
  site probe = {SITE_POINT, {0.35, -0.5, 0.08}, .size = 0};
  terminal ends[] = {{TERMINAL_FLUX, &patch, NULL}, {TERMINAL_PRESSURE, &probe, NULL}};
  const basis *b = build(CAVITY_CYLINDER, (double[]){1, 1},
                         (basis_request){.band = 3, .terminal_count = 2, .terminals = ends});
  double s2 = -square(2.5), field[4];
  assert_close(transfer(b, 0, 0, s2), cylinder_sum(&patch, NULL, s2), 2e-5);
  assert_close(transfer(b, 1, 0, s2), cylinder_sum(&patch, probe.at, s2), 1e-5);
  const double on_axis[] = {0, 0, 0.3};
  field_of(b, 0, s2, on_axis, field);
  assert_close(field[0], cylinder_sum(&patch, on_axis, s2), 1e-5);
  basis_release(b);
}

/* The same for a patch half way up the side, by Fourier series and I_m / (q I_m'), at real s. */
static double side_sum(double a, double s) {
  int top = 1500;
  double sum = 0;
  for (int n = 0; n * PI < top; n += 2) {
    double q = hypot(n * PI, s), ratio = 0;
    for (int m = 2 * top; m >= 0; m--) {
      double k = hypot(m, n * PI);
      if (k < top) sum += (m ? 2 : 1) * (n ? 2 : 1) * square(disc_factor(k * a)) / (m + q * ratio);
      ratio = q / (2 * m + q * ratio);
    }
  }
  return sum / TWO_PI + 1 / square(PI * top * a) / a;
}

static void a_patch_on_a_curved_wall_is_within_its_stated_accuracy(void **state) {
  (void)state;
  site patch = {SITE_PATCH, {0.6, 0.8, 0.5}, .size = 0.04};
  terminal port = {TERMINAL_FLUX, &patch, NULL};
  const basis *b = build(CAVITY_CYLINDER, (double[]){1, 1},
                         (basis_request){.band = 3, .terminal_count = 1, .terminals = &port});
  assert_close(transfer(b, 0, 0, 4), side_sum(patch.size, 2), 2e-4);
  basis_release(b);
}

/* The mean of cos(m theta) over a disc about (1, 0). */
static double disc_order(int m, double a) {
  enum { NODES = 200 };
  double sum = 0, edge = asin(a);
  for (int i = 1; i < NODES; i++) {
    double theta = edge * cos(PI * i / NODES);
    sum += cos(m * theta) * 2 * cos(theta) * sqrt(a * a - square(sin(theta))) * sin(PI * i / NODES);
  }
  return sum * edge / (NODES * a * a);
}

static void patches_on_a_thin_annulus_match_the_fourier_series(void **state) {
  (void)state;
  double a = 0.04, gap = 0.1, angle = 0.3, s2 = -square(1.5), own = 0, mutual = 0;
  site first = {SITE_PATCH, {1, 0, 0}, .size = a};
  site second = {SITE_PATCH, {cos(angle), sin(angle), 0}, .size = a};
  terminal ports[] = {{TERMINAL_FLUX, &first, NULL}, {TERMINAL_FLUX, &second, NULL}};
  const basis *b = build(CAVITY_THIN_ANNULUS, (double[]){1 - gap / 2, 1 + gap / 2, 1},
                         (basis_request){.band = 3, .terminal_count = 2, .terminals = ports});
  for (int m = 0; m < 5000; m++) {
    double term =
        (m ? 2 : 1) * square(disc_order(m, a)) * along_tube(m * m + s2, 0) / (TWO_PI * gap);
    own += term;
    mutual += term * cos(m * angle);
  }
  assert_close(transfer(b, 0, 0, s2), own, 1e-5);
  assert_close(transfer(b, 1, 0, s2), mutual, 1e-5);
  basis_release(b);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(small_flames_in_a_box_match_their_images),
      cmocka_unit_test(lines_in_a_box_match_their_images),
      cmocka_unit_test(flames_cut_by_a_wall_keep_their_strength),
      cmocka_unit_test(a_patch_has_the_end_correction_of_a_piston),
      cmocka_unit_test(a_patch_on_a_cylinder_matches_the_bessel_series),
      cmocka_unit_test(a_patch_on_a_curved_wall_is_within_its_stated_accuracy),
      cmocka_unit_test(patches_on_a_thin_annulus_match_the_fourier_series)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
