#include "analyses/published/waves.h"

#include "base/linalg/legendre.h"

enum { PANEL_POINTS = 16, LEAST_PANELS = 8 };

typedef struct waves {
  basis basis;
  gas gas;
  double length;
  bool open_inlet;
} waves;

bool duct_is_uniform(const frame *fr) {
  if (!is_duct(fr)) return false;
  const duct *d = (const duct *)fr;
  const duct_row *first = d->row;
  for (const duct_row *r = first; r < first + d->rows; r++)
    if (r->area != first->area || r->gas.sound_speed != first->gas.sound_speed ||
        r->gas.density != first->gas.density || r->gas.gamma != first->gas.gamma)
      return false;
  return true;
}

/* phi_n(x), or -phi_n'(x) / rho. */
static double wave_at(const waves *w, int n, double x, bool velocity) {
  double k = w->basis.omega[n] / w->gas.sound_speed;
  double height = sqrt((k > 0 ? 2 : 1) / w->basis.compliance);
  if (!velocity) return height * (w->open_inlet ? sin(k * x) : cos(k * x));
  return height * k / w->gas.density * (w->open_inlet ? -cos(k * x) : sin(k * x));
}

static int field(const basis *b, const cplx *amplitude, int count, const double *points,
                 cplx *value, cplx *flow, fault *f) {
  const waves *w = (const waves *)b;
  for (int i = 0; i < count; i++) {
    double x = points ? points[at(0, i, 3)] : w->length * i / (count - 1);
    CHECK(duct_check_inside((const duct *)b->frame, "the point", x, f));
    cplx *velocity = flow + at(0, i, 3);
    value[i] = 0;
    ZERO(velocity, 3);
    for (int n = 0; n < b->size; n++) {
      if (amplitude[n] == 0) continue;
      value[i] += amplitude[n] * wave_at(w, n, x, false);
      *velocity += amplitude[n] * wave_at(w, n, x, true);
    }
  }
  return 0;
}

static const basis_ops waves_ops = {.field = field};

static void add_point(const waves *w, const terminal *t, double x, double weight, double *trace) {
  for (int n = 0; n < w->basis.size; n++)
    trace[n] += weight * wave_at(w, n, x, t->kind == TERMINAL_VELOCITY);
}

/* Adds the integral over a stretch on which the site is smooth, and returns that of its weight. */
static double add_stretch(const waves *w, const terminal *t, double low, double high,
                          double *trace) {
  double point[PANEL_POINTS];
  double weight[PANEL_POINTS];
  gauss_rule(PANEL_POINTS, point, weight);
  low = fmax(low, 0);
  high = fmin(high, w->length);
  int panels = (t->site->kind == SITE_GAUSSIAN ? LEAST_PANELS : 1) +
               (int)(w->basis.size * (high - low) / w->length / 2);
  double half = (high - low) / panels / 2;
  double total = 0;
  for (int panel = 0; high > low && panel < panels; panel++)
    for (int q = 0; q < PANEL_POINTS; q++) {
      double x = low + half * (2 * panel + 1 + point[q]);
      double part = half * weight[q] * site_weight(t->site, 1, &x);
      add_point(w, t, x, part, trace);
      total += part;
    }
  return total;
}

static double add_site(const waves *w, const terminal *t, double *trace) {
  const site *s = t->site;
  if (s->kind == SITE_LINE)
    return add_stretch(w, t, fmin(s->at[0], s->end[0]), fmax(s->at[0], s->end[0]), trace);
  if (s->kind == SITE_GAUSSIAN || s->kind == SITE_SPHERE) {
    double reach = s->size * (s->kind == SITE_GAUSSIAN ? GAUSSIAN_REACH : 1);
    return add_stretch(w, t, s->at[0] - reach, s->at[0] + reach, trace);
  }
  if (s->kind != SITE_TABLE) {
    add_point(w, t, s->kind == SITE_PORT ? s->port * w->length : s->at[0], 1, trace);
    return 1;
  }
  double total = 0;
  for (int i = 1; i < s->count; i++)
    total += add_stretch(w, t, s->at[0] + s->x[i - 1], s->at[0] + s->x[i], trace);
  return total;
}

static int fill_trace(const waves *w, const terminal *t, double *trace, fault *f) {
  double total = add_site(w, t, trace);
  if (!(total > 0))
    return FAIL(f, FAULT_INPUT, "a %s site is too thin to resolve: use a point",
                site_kind_name(t->site->kind));
  double factor = t->kind == TERMINAL_HEAT ? gas_expansion(w->gas) : 1;
  if (t->kind == TERMINAL_VELOCITY && t->site->direction[0] < 0) factor = -1;
  for (int n = 0; n < w->basis.size; n++) trace[n] *= factor / total;
  return 0;
}

int waves_build(const frame *fr, const basis_request *request, const basis **built, fault *f) {
  const duct *d = (const duct *)fr;
  waves *w = (waves *)basis_new(sizeof *w, &waves_ops, fr, request->size, request->terminal_count);
  if (!w) return FAIL_MEMORY(f);
  w->gas = d->row->gas;
  w->length = duct_end(d);
  w->basis.compliance = d->row->area * w->length / gas_stiffness(w->gas);
  for (int i = 0; i < request->open_count; i++) w->open_inlet |= request->open_ports[i] == 0;
  for (int n = 0; n < request->size; n++)
    w->basis.omega[n] = (n + request->open_count / 2.0) * PI * w->gas.sound_speed / w->length;
  int status = 0;
  for (int t = 0; !status && t < request->terminal_count; t++)
    status = fill_trace(w, &request->terminals[t], w->basis.trace + at(0, t, request->size), f);
  if (status) basis_release(&w->basis);
  else *built = &w->basis;
  return status;
}
