/* Each mode's pressure and velocity along the ducts and rings, laid side by side. */
#include "cli/shapes.h"
#include "cli/report/plot.h"
#include "cli/report/report.h"
#include "cli/verdict.h"

#include <math.h>

enum { MOST_MODES = 24, MOST_DIVIDED = 60, POINTS_ACROSS = 500 };
static const double WIDTH = 520, TOP = 20, BASE = 112, HEIGHT = 134;

/* One duct or ring's part of the width. */
typedef struct strip {
  int subdomain;
  double left, width;
  line_shape shape;
} strip;

typedef struct panel {
  const page *p;
  const case_file *c;
  int count;
  strip *strips;
} panel;

/* Widths follow lengths, with a share for each that keeps a short burner beside a ring in view. */
static panel lay_out(const page *p, const case_file *c) {
  panel view = {.p = p, .c = c};
  double total = 0, left = 1;
  for (int i = 0; i < c->subdomain_count; i++) {
    if (!is_one_dimensional(&c->subdomains[i])) continue;
    POOL_APPEND(p->memory, strip, view.strips, view.count)->subdomain = i;
    total += c->subdomains[i].length;
  }
  for (int i = 0; i < view.count; i++) {
    strip *s = &view.strips[i];
    s->left = left;
    s->width = (WIDTH - 2) * (0.7 * c->subdomains[s->subdomain].length / total + 0.3 / view.count);
    left += s->width;
  }
  return view;
}

static void draw_curve(const page *p, const strip *s, const char *style,
                       const double complex *values, double largest, bool filled) {
  html(p, "<polyline class=\"%s\" points=\"", style);
  if (filled) html(p, "%.1f,%g %.1f,%g ", s->left + s->width, BASE, s->left, BASE);
  for (int i = 0; i < s->shape.count; i++)
    html(p, "%.1f,%.1f ", s->left + s->width * i / (s->shape.count - 1),
         BASE - (BASE - TOP) * cabs(values[i]) / largest);
  html(p, "\"/>\n");
}

static void label_strip(const panel *view, const strip *s) {
  const case_subdomain *subdomain = &view->c->subdomains[s->subdomain];
  int letters = (int)(s->width / 7.5);
  html(view->p, "<rect class=\"grid\" x=\"%.1f\" y=\"%g\" width=\"%.1f\" height=\"%g\"/>", s->left,
       TOP - 4, s->width, BASE - TOP + 4);
  if (letters >= 4)
    html(view->p, "<text class=\"small\" x=\"%.1f\" y=\"%g\">%s</text>\n", s->left + s->width / 2,
         BASE + 14, escaped_short(view->p, subdomain->name, letters));
  for (int f = 0; f < view->c->flame_count; f++) {
    const case_flame *flame = &view->c->flames[f];
    if (flame->subdomain == s->subdomain)
      draw_flame(view->p, s->left + s->width * flame->position / subdomain->length, TOP - 2,
                 flame->name);
  }
}

static void draw_panel(const panel *view, const thf_modes *modes, int mode) {
  const page *p = view->p;
  double pressure = 1e-300, velocity = 1e-300;
  for (const strip *s = view->strips; s < view->strips + view->count; s++)
    for (int i = 0; i < s->shape.count; i++) {
      pressure = fmax(pressure, cabs(s->shape.pressure[i]));
      velocity = fmax(velocity, cabs(s->shape.velocity[i]));
    }
  stability verdict = mode_stability(modes, mode);
  html(p, "<div><h3>Mode %d <span>%.2f Hz,</span> <span class=\"%s\">%+.2f 1/s</span></h3>\n",
       mode + 1, thf_mode_frequency(modes, mode), stability_name(verdict),
       verdict == NEUTRAL ? 0 : thf_mode_growth_rate(modes, mode));
  html(p, "<svg viewBox=\"0 0 %g %g\" role=\"img\" aria-label=\"The shape of mode %d\">\n", WIDTH,
       HEIGHT, mode + 1);
  for (const strip *s = view->strips; s < view->strips + view->count; s++) {
    if (view->count <= MOST_DIVIDED) {
      label_strip(view, s);
      draw_curve(p, s, "pressure", s->shape.pressure, pressure, true);
    }
    draw_curve(p, s, "velocity", s->shape.velocity, velocity, false);
    draw_curve(p, s, "outline", s->shape.pressure, pressure, false);
  }
  html(p, "</svg></div>\n");
}

static int show_mode(const panel *view, const thf_modes *modes, int mode) {
  pool scratch = {0};
  int status = 0;
  for (strip *s = view->strips; !status && s < view->strips + view->count; s++)
    status = shape_along(modes, mode, &view->c->subdomains[s->subdomain],
                         2 + (int)(POINTS_ACROSS * s->width / WIDTH), &scratch, &s->shape);
  if (!status) draw_panel(view, modes, mode);
  pool_free(&scratch);
  return status;
}

int section_shapes(const page *p, const case_file *c, const thf_modes *modes) {
  panel view = lay_out(p, c);
  int count = thf_modes_count(modes);
  if (!view.count || !count) return 0;
  html(p, "<section><h2>Shapes along ducts and rings</h2>\n<p class=\"note\">The amplitudes of "
          "<b style=\"color:var(--cold)\">pressure</b> and <b style=\"color:var(--amber)\">velocity"
          "</b>, each scaled to its largest value. Short subdomains are stretched.");
  if (count > MOST_MODES) html(p, " These are the %d modes that grow fastest.", MOST_MODES);
  html(p, "</p>\n<div class=\"pair\">\n");
  for (int mode = 0; mode < count; mode++)
    if (count <= MOST_MODES || growth_rank(modes, mode) < MOST_MODES)
      TRY(show_mode(&view, modes, mode));
  html(p, "</div></section>\n");
  return 0;
}
