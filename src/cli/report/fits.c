/* Fits against their data. */
#include "cli/output.h"
#include "cli/report/plot.h"
#include "cli/report/report.h"

#include <math.h>
#include <string.h>

enum { CURVE_POINTS = 600, MOST_DATA_DRAWN = 300, FORMULA_POINTS = 30, MOST_FORMULAS = 4 };

/* One of a measurement's two parts, from the fit on an even grid. The phase is unwrapped. */
static int fit_curve(const measured *m, int part, const double band[2], double *f, double *y) {
  for (int i = 0; i < CURVE_POINTS; i++) {
    double complex value;
    f[i] = band[0] + (band[1] - band[0]) * i / (CURVE_POINTS - 1);
    TRY(response_at(m->fit, f[i], &value));
    if (m->columns == THF_REAL_IMAG) y[i] = part ? cimag(value) : creal(value);
    else y[i] = part ? nearest_turn(carg(value), i ? y[i - 1] : 0) : cabs(value);
  }
  return 0;
}

static int draw_part(const page *p, const measured *m, int part) {
  static const char *const labels[2][2] = {{"Gain", "Phase (rad)"},
                                           {"Real part", "Imaginary part"}};
  plot g = {p,
            520,
            260,
            {INFINITY, -INFINITY},
            {INFINITY, -INFINITY},
            "Frequency (Hz)",
            labels[m->columns][part]};
  for (int i = 0; i < 2; i++) range_include(g.x, m->rows[i], m->frequency[i]);
  range_pad(g.x, 0);
  int rows = m->rows[part];
  double *f = POOL_NEW(p->memory, double, CURVE_POINTS),
         *y = POOL_NEW(p->memory, double, CURVE_POINTS);
  double *data = POOL_NEW(p->memory, double, rows);
  TRY(fit_curve(m, part, g.x, f, y));
  for (int row = 0; row < rows; row++) {
    long near = lround((CURVE_POINTS - 1) * (m->frequency[part][row] - g.x[0]) / (g.x[1] - g.x[0]));
    bool is_phase = m->columns == THF_GAIN_PHASE && part;
    data[row] = is_phase ? nearest_turn(m->values[part][row], y[near]) : m->values[part][row];
  }
  range_include(g.y, CURVE_POINTS, y);
  range_include(g.y, rows, data);
  if (m->columns == THF_GAIN_PHASE && !part) g.y[0] = 0;
  range_pad(g.x, 0.02);
  range_pad(g.y, 0.06);
  plot_begin(&g);
  plot_curve(&g, "fit", CURVE_POINTS, f, y);
  for (int row = 0; row < rows; row += 1 + (rows - 1) / MOST_DATA_DRAWN)
    plot_circle(&g, "datum", m->frequency[part][row], data[row], 2.6);
  plot_end(&g);
  return 0;
}

static int draw_parts(const page *p, const measured *m) {
  html(p, "<div class=\"pair\">\n");
  for (int part = 0; part < 2; part++) TRY(draw_part(p, m, part));
  html(p, "</div>\n");
  return 0;
}

static int draw_fit(const page *p, const measured *m, const char *remark) {
  fit_summary s;
  TRY(fit_errors(m->fit, &s));
  html(p,
       "<h3>%s <span>%s%d terms, with a relative error of %.2g%% RMS and %.2g%% at "
       "most</span></h3>\n",
       escaped(p, m->label), remark, s.count + s.real_count, 100 * s.rms_error,
       100 * s.largest_error);
  return draw_parts(p, m);
}

static void begin_fits(const page *p, const char *heading) {
  html(p,
       "<section><h2>%s</h2>\n<p class=\"note\">Circles are the <b style=\"color:var(--cold)\">data"
       "</b>, and the line is the <b style=\"color:var(--hot)\">fit</b>.</p>\n",
       heading);
}

static int sample_formula(const case_file *c, const char *name, const thf_response *ftf,
                          measured *m) {
  double *f = POOL_NEW(c->memory, double, FORMULA_POINTS);
  double *values = POOL_NEW(c->memory, double, 2 * FORMULA_POINTS);
  *m = (measured){.label = name,
                  .columns = THF_GAIN_PHASE,
                  .rows = {FORMULA_POINTS, FORMULA_POINTS},
                  .frequency = {f, f},
                  .values = {values, values + FORMULA_POINTS}};
  for (int i = 0; i < FORMULA_POINTS; i++) {
    double complex value;
    f[i] = c->frequency[1] * i / (FORMULA_POINTS - 1);
    TRY(response_at(ftf, f[i], &value));
    m->values[0][i] = cabs(value);
    m->values[1][i] = carg(value);
  }
  return 0;
}

static bool same_values(const measured *a, const measured *b) {
  for (int i = 0; i < FORMULA_POINTS; i++)
    if (a->values[0][i] != b->values[0][i] || a->values[1][i] != b->values[1][i]) return false;
  return true;
}

/* The first few distinct delay laws. One that cannot be fitted is left out: no mode needs it. */
static int fit_formulas(const case_file *c, measured fits[MOST_FORMULAS], int *count) {
  for (int f = 0; f < c->flame_count && *count < MOST_FORMULAS; f++) {
    measured *m = &fits[*count];
    if (!case_text(c, "flames", f, "ftf.tau")) continue;
    const thf_response *ftf;
    if (thf_case_response(c->handle, "flames", f, &ftf, NULL)) continue;
    TRY(sample_formula(c, c->flames[f].name, ftf, m));
    bool seen = false;
    for (int i = 0; i < *count; i++) seen |= same_values(m, &fits[i]);
    thf_response **fit = pool_response(c->memory);
    if (seen || thf_response_fit(ftf, NULL, c->frequency[1], 1e-4, fit, NULL)) continue;
    m->fit = *fit;
    ++*count;
  }
  return 0;
}

int section_fits(const page *p, const case_file *c) {
  measured formulas[MOST_FORMULAS];
  int count = 0;
  TRY(fit_formulas(c, formulas, &count));
  if (!c->fit_count && !count) return 0;
  begin_fits(p, "Fits");
  for (int i = 0; i < c->fit_count; i++) {
    measured m;
    TRY(case_measured(c, i, &m));
    TRY(draw_fit(p, &m, ""));
  }
  for (int i = 0; i < count; i++) TRY(draw_fit(p, &formulas[i], "as a state space: "));
  if (count)
    html(p, "<p class=\"note\">The default formulation takes delays exactly. Fits of them, such as "
            "these, serve the state space and time steps.</p>\n");
  html(p, "</section>\n");
  return 0;
}

static void coefficient_table(const page *p, const char *headings, int count, int width,
                              const double *terms) {
  if (!count) return;
  html(p, "<table><tr>%s</tr>\n", headings);
  for (int i = 0; i < count * width; i++)
    html(p, "%s<td>%.10g</td>%s", i % width ? "" : "<tr>", terms[i],
         (i + 1) % width ? "" : "</tr>\n");
  html(p, "</table>\n");
}

typedef struct fitted {
  const measured *m;
  pool *memory;
} fitted;

static int write_page(FILE *stream, void *context) {
  const fitted *job = context;
  const page p = {stream, job->memory};
  fit_summary s;
  TRY(fit_summarise(job->m->fit, p.memory, &s));
  page_begin(&p, "Fit by pole base functions", job->m->label);
  html(&p, "<div class=\"figures\">\n");
  page_figure(&p, "", pool_format(p.memory, "%.2g%%", 100 * s.rms_error), "relative RMS error");
  page_figure(&p, "", pool_format(p.memory, "%.2g%%", 100 * s.largest_error),
              "largest relative error");
  page_figure(&p, "", pool_format(p.memory, "%d + %d", s.count, s.real_count),
              "pole pairs + real poles");
  page_figure(&p, "", pool_format(p.memory, "%.4g to %.4g Hz", s.band[0], s.band[1]),
              "where the fit holds");
  html(&p, "</div>\n");
  page_warnings(&p);
  begin_fits(&p, "Fit");
  TRY(draw_parts(&p, job->m));
  html(&p,
       "</section>\n<section><h2>Coefficients</h2>\n<p class=\"note\">F(s) = %.10g + Σ 2as / (s² − "
       "2cs + ω²) + Σ residue / (s − pole)</p>\n",
       s.constant);
  coefficient_table(&p, "<th>a (1/s)</th><th>c (1/s)</th><th>ω (rad/s)</th>", s.count, 3, s.terms);
  coefficient_table(&p, "<th>Residue (1/s)</th><th>Pole (1/s)</th>", s.real_count, 2, s.real_terms);
  html(&p, "</section>\n");
  page_end(&p);
  return 0;
}

int report_fit(const char *path, const measured *m, pool *memory) {
  fitted job = {m, memory};
  return output_file(path, write_page, &job);
}
