#include "analyses/published/published.h"

#include "analyses/published/model.h"
#include "analyses/published/spurious.h"
#include "analyses/published/subdomain.h"
#include "base/linalg/dense.h"

#include <float.h>

#define FIT_TOLERANCE 1e-6
/* Where a fit is this far from its law, a mode is one of the fit's own. */
#define FALSE_FIT 0.3
/* Between these margins the energy criterion is in doubt: a true mode takes on the cancelling sums
 * of a spurious neighbour, and a spurious one some energy. Most modes are far outside them. */
#define SURELY_SPURIOUS 0.03
#define SURELY_TRUE 300

static int refuse(fault *f) {
  return FAIL(f, FAULT_UNSUPPORTED,
              "the published formulation gives only modes and a state space, as its spurious modes "
              "grow: use the orthogonal one");
}

static int build(network *net, int index, block_count *count, fault *f) {
  (void)net, (void)index, (void)count;
  return refuse(f);
}

static int wire(wirer *w, int index, tappings t, fault *f) {
  (void)w, (void)index, (void)t;
  return refuse(f);
}

/* A mode's vector is its states. */
static void amplitudes(const network *net, int index, const solution *v, cplx *amplitude) {
  const cplx *states = v->x;
  for (int i = 0; i < index; i++) states += subdomain_states(raw_frame_of(net, i));
  COPY(amplitude, states, net->subdomain[index].basis->size);
}

static void warn(const network *net, int index, notes *warnings) {
  warn_of_truncation(net, index, raw_frame_of(net, index)->family[0], warnings);
}

const formulation published_formulation = {false,
                                           false,
                                           build,
                                           wire,
                                           amplitudes,
                                           field_on_basis,
                                           measure_on_basis,
                                           energy_on_basis,
                                           compliance_of_basis,
                                           warn};

/* To a mean square pressure of 1. A spurious mode may have no energy but rounding. */
static void normalise(const network *net, int n, cplx *states) {
  double compliance = 0;
  for (int i = 0; i < net->subdomain_count; i++) compliance += net->subdomain[i].basis->compliance;
  mode_energy m = spurious_measure(net, states);
  double energy = fmax(m.energy, DBL_EPSILON * m.weight);
  for (int i = 0; energy > 0 && i < n; i++) states[i] *= sqrt(compliance / energy);
}

/* |A v - s v| / (|A| |v|) */
static double residual_of(const state_space *system, cplx s, const cplx *v, cplx *work) {
  int n = system->states;
  double norm = 0;
  double length = 0;
  double error = 0;
  for (int i = 0; i < n; i++) work[i] = -s * v[i];
  for (int j = 0; j < n; j++) {
    const double *column = system->a + at(0, j, n);
    for (int i = 0; i < n; i++) work[i] += column[i] * v[j];
    norm += dense_dot(n, column, column);
    length += abs2(v[j]);
  }
  for (int i = 0; i < n; i++) error += abs2(work[i]);
  return sqrt(error / (norm * length));
}

/* A flame gives true modes cancelling sums too. Where damping has already taken the spurious modes
 * out of the window, no other is dropped. */
static int judge_energy(spectrum *sp, cplx s, const cplx *vector) {
  if (!sp->network.options.treatment[ENERGY_CRITERION]) return 0;
  double margin = spurious_margin(&sp->network, vector);
  if (margin > SURELY_TRUE) return 0;
  bool kept = margin > 1 ||
              (sp->network.options.treatment[ARTIFICIAL_DAMPING] && model_has_flame(&sp->network));
  if (kept || margin > SURELY_SPURIOUS)
    notes_add(&sp->warnings,
              "the mode at %.5g Hz counts as %s, but narrowly: compare with other frame sizes",
              cimag(s) / TWO_PI, kept ? "true" : "spurious");
  return kept ? MODE_DOUBTFUL : MODE_SPURIOUS;
}

static int judge(spectrum *sp, const fits *all, cplx s, const cplx *vector, int *flags, fault *f) {
  *flags = judge_energy(sp, s, vector);
  if (*flags == MODE_SPURIOUS) return 0;
  double misfit = 0;
  const element *worst = NULL;
  CHECK(fits_misfit(all, s, &misfit, &worst, f));
  if (misfit <= POOR_MODE_ERROR) return 0;
  *flags = misfit > FALSE_FIT ? MODE_SPURIOUS : MODE_DOUBTFUL;
  notes_add(&sp->warnings, "'%s': the fit of its response %s", worst->name,
            misfit > FALSE_FIT ? "fails in part of the window, where all modes count as spurious"
                               : "is poor at some modes");
  return 0;
}

static int add_mode(spectrum *sp, const state_space *system, const fits *all, cplx s,
                    const cplx *vector, fault *f) {
  const network *net = &sp->network;
  if (cimag(s) < 0 || !window_holds(&sp->window, s) || steady_mode(net, s)) return 0;
  int flags = 0;
  CHECK(judge(sp, all, s, vector, &flags, f));
  if (flags == MODE_SPURIOUS && !net->options.list_spurious) return 0;
  mode *m = &sp->mode[sp->count++];
  *m = (mode){.s = s, .flags = flags, .right = {.s = s, .x = NEW(cplx, system->states)}};
  if (!m->right.x) return FAIL_MEMORY(f);
  m->residual = residual_of(system, s, vector, m->right.x);
  COPY(m->right.x, vector, system->states);
  normalise(net, system->states, m->right.x);
  return 0;
}

static int find_modes(spectrum *sp, const state_space *system, const fits *all, fault *f) {
  int n = system->states;
  CHECK(progress_report(sp->network.options.progress, "eigenvalues", 0, f));
  double *work = DUPLICATE(double, system->a, at(0, n, n));
  cplx *values = NEW(cplx, n);
  cplx *vectors = NEW(cplx, at(0, n, n));
  sp->mode = NEW(mode, n);
  int status = work && values && vectors && sp->mode ? dense_eigen(n, work, values, vectors, f)
                                                     : FAIL_MEMORY(f);
  for (int j = 0; !status && j < n; j++)
    status = add_mode(sp, system, all, values[j], vectors + at(0, j, n), f);
  free(work);
  free(values);
  free(vectors);
  return status;
}

/* The eigenvalues of a truncated model come with no count, and its treatments may drop true modes.
 * So the window is also solved in the default formulation, with frames of their own size. */
static int check_count(const network *net, spectrum *sp, fault *f) {
  network copy = network_empty();
  spectrum counted = {0};
  CHECK(network_clone(net, &copy, f));
  network_set_formulation(&copy, network_empty().options.formulation);
  for (int i = 0; i < copy.subdomain_count; i++) copy.subdomain[i].frame_size = 0;
  int status = spectrum_solve(&copy, &sp->window, false, &counted, f);
  int listed = 0;
  for (int k = 0; k < sp->count; k++) listed += !(sp->mode[k].flags & MODE_SPURIOUS);
  sp->complete = counted.complete && listed >= counted.count;
  if (listed < counted.count)
    notes_add(&sp->warnings,
              "the published formulation finds %d of the %d modes in the window: try larger frames",
              listed, counted.count);
  else if (!sp->complete)
    notes_add(&sp->warnings,
              "the modes in the window could not be counted, so some may be missing");
  if (counted.faster)
    notes_add(&sp->warnings,
              "%d of the modes at these frequencies grow faster "
              "than the window allows: raise its growth rates",
              counted.faster);
  spectrum_free(&counted);
  network_free(&copy);
  return status == FAULT_MEMORY || status == FAULT_CANCELLED ? status : 0;
}

int published_solve(network *net, const window *w, spectrum *sp, fault *f) {
  *sp = (spectrum){.window = *w};
  expansion x = {.net = &sp->network, .band = window_band(w), .warnings = &sp->warnings};
  fit_band fitted = {w->omega_low, x.band, .tolerance = FIT_TOLERANCE};
  fits all = {0};
  descriptor joined = {0};
  state_space system = {0};
  int status = network_clone(net, &sp->network, f);
  if (!status) status = published_expand(&x, f);
  if (!status) status = fits_build(x.net, &fitted, false, &all, f);
  if (!status) status = model_assemble(&x, &all, false, &joined, f);
  published_expansion_free(&x);
  if (!status) status = explicit_form(&joined, INFINITY, &system, f);
  descriptor_free(&joined);
  if (!status) status = find_modes(sp, &system, &all, f);
  if (!status) spectrum_sort(sp);
  if (!status) status = check_count(net, sp, f);
  if (!status) network_warnings(x.net, w->omega_low, w->omega_high, &sp->warnings);
  state_space_free(&system);
  fits_free(&all);
  sp->network.options.progress = (progress){0};
  if (status) spectrum_free(sp);
  return status;
}

int published_assemble(const network *net, double band, const fit_band *fitted, descriptor *system,
                       double *fit_error, notes *warnings, fault *f) {
  network copy = network_empty();
  expansion x = {.net = &copy, .band = band, .warnings = warnings};
  fits all = {0};
  int status = network_clone(net, &copy, f);
  if (!status) status = published_expand(&x, f);
  if (!status) status = fits_build(&copy, fitted, true, &all, f);
  if (!status) status = model_assemble(&x, &all, true, system, f);
  if (!status) network_warnings(&copy, fitted->low, fitted->high, warnings);
  notes_add(warnings, "the published formulation has spurious modes, and some may grow");
  *fit_error = all.error;
  fits_free(&all);
  published_expansion_free(&x);
  network_free(&copy);
  return status;
}
