/* Ports are selected for every impedance at once, so only here are they judged against the one that
 * a face has now. */
#include "network/interfaces.h"

enum { SAMPLES = 32 };

static cplx impedance_at(const element *e, double omega) {
  if (!e->law_count) return e->kind == ELEMENT_BOUNDARY;
  cplx slope, value = law_value(&e->law[0], make_cplx(0, omega), &slope);
  if (e->kind != ELEMENT_BOUNDARY) return value;
  if (e->boundary == BOUNDARY_ADMITTANCE) return 1 / value;
  return e->boundary == BOUNDARY_REFLECTION ? (1 + value) / (1 - value) : value;
}

/* Between the impedances of the selection, the estimate follows a power of |Z|. */
static double error_at(const surface_quality *quality, double impedance) {
  int z = 0;
  while (z + 1 < SURFACE_IMPEDANCES && !(impedance < surface_impedance[z + 1])) z++;
  if (z == 0 || z + 1 == SURFACE_IMPEDANCES) return quality->error[z];
  double t =
      log(impedance / surface_impedance[z]) / log(surface_impedance[z + 1] / surface_impedance[z]);
  return pow(quality->error[z], 1 - t) * pow(quality->error[z + 1], t);
}

/* A wall that yields like a spring, Im Z < 0, carries a wave of wavenumber k sqrt(1 - n^2 / Z^2),
 * with gas on n sides. Returns its real part, or 0 if the wave dies within a wavelength or so. */
static double surface_wave(cplx impedance, int sides, double wavenumber) {
  if (!(-cimag(impedance) > 2 * fabs(creal(impedance)))) return 0;
  return wavenumber * creal(csqrt(1 - sides * sides / (impedance * impedance)));
}

static void judge(const network *net, const element *e, double low, double high, notes *warnings) {
  const anchor *a = &net->port[e->port[0]].anchor;
  const surface_sum *sum = a->surface ? surface_as_sum(a->surface) : NULL;
  if (!sum) return;
  double error = 0, wave = 0;
  for (int k = 1; k <= SAMPLES; k++) {
    double omega = low + (high - low) * k / SAMPLES;
    cplx impedance = impedance_at(e, omega);
    error = fmax(error, error_at(&sum->quality, cabs(impedance) * net->band / omega));
    wave = fmax(wave, surface_wave(impedance, e->kind == ELEMENT_BOUNDARY ? 1 : 2,
                                   omega / a->place.gas.sound_speed));
  }
  if (error > 10 * interface_tolerance(net, e))
    notes_add(warnings,
              "face '%s': its surface modes do not resolve the flux, and eigenvalues may be off "
              "by up to %.0e of their size",
              e->name, error);
  if (wave > sum->quality.complete)
    notes_add(warnings,
              "face '%s': its impedance carries surface waves of up to %.3g rad/m, but its surface "
              "modes are complete only to %.3g rad/m, so such modes may be missing; a window that "
              "reaches higher takes in more",
              e->name, wave, sum->quality.complete);
  if (sum->quality.moved > 0)
    notes_add(warnings, "faces '%s' and '%s' are %.3g m apart, and were joined as if they touched",
              e->name, net->port[e->port[1]].name, sum->quality.moved);
}

void interfaces_warnings(const network *net, double low, double high, notes *warnings) {
  for (int k = 0; k < net->element_count; k++)
    if (has_surface_modes(net, &net->element[k])) judge(net, &net->element[k], low, high, warnings);
}
