/* Ports are selected for every impedance at once, so only here are they judged against the one that
 * a face has now. */
#include "network/element.h"
#include "network/interfaces.h"

enum { SAMPLES = 32 };
/* In the band, a flux that the ports leave out has at most this multiple of its static inertia. */
#define DYNAMIC_GAIN 1.3

/* Between the impedances of the selection, the estimate follows a power of |Z|. */
static double error_at(const surface_quality *quality, double impedance) {
  int z = 0;
  while (z + 1 < SURFACE_IMPEDANCES && !(impedance < surface_impedance[z + 1])) z++;
  if (z == 0 || z + 1 == SURFACE_IMPEDANCES) return quality->error[z];
  double t =
      log(impedance / surface_impedance[z]) / log(surface_impedance[z + 1] / surface_impedance[z]);
  return pow(quality->error[z], 1 - t) * pow(quality->error[z + 1], t);
}

/* A flux of inertia A is a mode wherever A = -rho c Z(s) / s. Given that function at the corners of
 * a cell in s, anticlockwise, this tells whether it is real and between 0 and `most` in the cell.
 */
static bool resonates(const cplx corner[4], double most) {
  double low = INFINITY, high = -INFINITY;
  for (int k = 0; k < 4; k++) {
    cplx a = corner[k], b = corner[(k + 1) % 4];
    if (!(cimag(a) * cimag(b) <= 0) || cimag(a) == cimag(b)) continue;
    double crossing = creal(a + (b - a) * cimag(a) / cimag(a - b));
    low = fmin(low, crossing);
    high = fmax(high, crossing);
  }
  bool around_pole = !(cimag(conj(corner[2] - corner[0]) * (corner[3] - corner[1])) > 0);
  return low < most && high > 0 && !around_pole;
}

/* Finds the least damped place where a flux that the ports leave out is a mode. */
static bool find_wave(const element *e, double rho_c, double inertia, cplx low, cplx high,
                      cplx *found) {
  cplx step = (high - low) / SAMPLES, line[2][SAMPLES + 1];
  for (int i = 0; i <= SAMPLES; i++) {
    cplx *left = line[i % 2], *right = line[1 - i % 2];
    for (int j = 0; j <= SAMPLES; j++) {
      *found = make_cplx(creal(high) - i * creal(step), cimag(low) + j * cimag(step));
      left[j] = -rho_c * element_impedance(e, *found) / *found;
      if (i && j && resonates((cplx[]){left[j - 1], right[j - 1], right[j], left[j]}, inertia))
        return true;
    }
  }
  return false;
}

static const surface_quality *quality_of(const network *net, const element *e) {
  if (!has_surface_modes(net, e)) return NULL;
  const surface_modes *ports = net->port[e->port[0]].anchor.surface;
  return ports && surface_as_sum(ports) ? &surface_as_sum(ports)->quality : NULL;
}

void interfaces_warn_of_waves(const network *net, cplx low, cplx high, notes *warnings) {
  for (const element *e = net->element; e < net->element + net->element_count; e++) {
    const surface_quality *quality = quality_of(net, e);
    if (!quality || !e->law_count) continue;
    double rho_c = gas_impedance(net->port[e->port[0]].anchor.place.gas);
    cplx s;
    if (find_wave(e, rho_c, DYNAMIC_GAIN * quality->inertia, low, high, &s))
      notes_add(warnings,
                "face '%s': near %.3g Hz and %.2g 1/s its impedance carries surface waves shorter "
                "than its surface modes, so modes of that kind may be inexact or missing",
                e->name, cimag(s) / TWO_PI, creal(s));
  }
}

static void judge(const network *net, const element *e, double low, double high, notes *warnings) {
  const surface_quality *quality = quality_of(net, e);
  if (!quality) return;
  double error = 0;
  for (int k = 1; k <= SAMPLES; k++) {
    double omega = low + (high - low) * k / SAMPLES;
    double size = cabs(element_impedance(e, make_cplx(0, omega)));
    error = fmax(error, error_at(quality, size * net->band / omega));
  }
  if (error > 10 * interface_tolerance(net, e))
    notes_add(warnings,
              "face '%s': its surface modes do not resolve the flux, and eigenvalues may be off "
              "by up to %.0e of their size",
              e->name, error);
  if (quality->moved > 0)
    notes_add(warnings, "faces '%s' and '%s' are %.3g m apart, and were joined as if they touched",
              e->name, net->port[e->port[1]].name, quality->moved);
}

void interfaces_warnings(const network *net, double low, double high, notes *warnings) {
  for (int k = 0; k < net->element_count; k++) judge(net, &net->element[k], low, high, warnings);
  interfaces_warn_of_waves(net, make_cplx(-high / 20, low), make_cplx(high / 20, high), warnings);
}
