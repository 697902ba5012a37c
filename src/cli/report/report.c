/* The report of a solve: its summary, stability map and table of modes. */
#include "cli/report/report.h"

#include "cli/output.h"
#include "cli/report/plot.h"
#include "cli/verdict.h"

#include <math.h>

enum { MOST_NUMBERED_MODES = 60 };

static void summary(const page *p, const thf_modes *modes, const double window[4]) {
  int unstable = unstable_count(modes), leading = leading_mode(modes);
  int count = thf_modes_count(modes);
  html(p, "<div class=\"figures\">\n");
  page_figure(p, "", pool_format(p->memory, "%d mode%s", count, count == 1 ? "" : "s"),
              pool_format(p->memory, "from %g to %g Hz", window[0], window[1]));
  page_figure(p, unstable ? "unstable" : "", pool_format(p->memory, "%d unstable", unstable),
              pool_format(p->memory, "in %.4g to %.4g 1/s", window[2], window[3]));
  if (leading >= 0 && mode_stability(modes, leading) != NEUTRAL)
    page_figure(p, "", pool_format(p->memory, "%.5g Hz", thf_mode_frequency(modes, leading)),
                pool_format(p->memory, "%s: %+.4g 1/s",
                            unstable ? "grows fastest" : "decays slowest",
                            thf_mode_growth_rate(modes, leading)));
  if (thf_modes_complete(modes)) page_figure(p, "", "Complete", "as many modes as counted");
  else page_figure(p, "unstable", "Incomplete", "the window may hold more modes");
  html(p, "</div>\n");
}

static void draw_mode(const plot *g, const thf_modes *modes, int mode) {
  double f = thf_mode_frequency(modes, mode), growth = thf_mode_growth_rate(modes, mode);
  int flags = thf_mode_flags(modes, mode);
  bool few = thf_modes_count(modes) <= MOST_NUMBERED_MODES;
  html(g->page, "<a href=\"#mode-%d\"><title>Mode %d: %.4f Hz, %.4f 1/s</title>", mode + 1,
       mode + 1, f, growth);
  plot_circle(g, flags & THF_MODE_SPURIOUS ? "ring" : stability_name(mode_stability(modes, mode)),
              f, growth, few ? 5 : 3);
  if (flags & THF_MODE_MULTIPLE) plot_circle(g, "ring", f, growth, few ? 8 : 5);
  html(g->page, "</a>\n");
}

/* Whether a label at this point would leave the plot, or cover a mode. */
static bool is_taken(const plot *g, const thf_modes *modes, double x, double y) {
  for (int mode = 0; mode < thf_modes_count(modes); mode++)
    if (fabs(plot_x(g, thf_mode_frequency(modes, mode)) - x) < 16 &&
        fabs(plot_y(g, thf_mode_growth_rate(modes, mode)) - y) < 12)
      return true;
  return y < 16;
}

/* Modes that are drawn on top of each other share one label, as in "2–3". */
static void number_modes(const plot *g, const thf_modes *modes) {
  for (int first = 0, last, count = thf_modes_count(modes); first < count; first = last + 1) {
    double x = plot_x(g, thf_mode_frequency(modes, first));
    double y = plot_y(g, thf_mode_growth_rate(modes, first));
    for (last = first; last + 1 < count; last++)
      if (fabs(plot_x(g, thf_mode_frequency(modes, last + 1)) - x) > 24 ||
          fabs(plot_y(g, thf_mode_growth_rate(modes, last + 1)) - y) > 13)
        break;
    html(g->page, "<text class=\"small label\" x=\"%.1f\" y=\"%.1f\">%d", x,
         is_taken(g, modes, x, y - 16) ? y + 21 : y - 12, first + 1);
    if (last > first) html(g->page, "–%d", last + 1);
    html(g->page, "</text>\n");
  }
}

/* The growth rates shown are those of the modes, and 0, for the window is often far wider. */
static void section_map(const page *p, const thf_modes *modes, const double window[4]) {
  plot g = {p, 1040, 330, {window[0], window[1]}, {-1, 1}, "Frequency (Hz)", "Growth rate (1/s)"};
  int count = thf_modes_count(modes);
  for (int mode = 0; mode < count; mode++)
    range_include(g.y, 1, &(double){thf_mode_growth_rate(modes, mode)});
  range_pad(g.x, 0.01);
  range_pad(g.y, 0.15);
  html(p,
       "<section><h2>Stability map</h2>\n<p class=\"note\">Modes in the shaded part grow. A ring "
       "around a mode marks a multiple one.</p>\n");
  plot_begin(&g);
  html(p, "<path class=\"danger\" d=\"M%.1f %.1fH%.1fV%.1fH%.1fz\"/>\n", plot_x(&g, g.x[0]),
       plot_y(&g, 0), plot_x(&g, g.x[1]), plot_y(&g, g.y[1]), plot_x(&g, g.x[0]));
  /* No stable mode may hide an unstable one. */
  for (int on_top = 0; on_top < 2; on_top++)
    for (int mode = 0; mode < count; mode++)
      if ((mode_stability(modes, mode) == UNSTABLE) == on_top) draw_mode(&g, modes, mode);
  if (count <= MOST_NUMBERED_MODES) number_modes(&g, modes);
  plot_end(&g);
  html(p, "</section>\n");
}

static void section_modes(const page *p, const thf_modes *modes) {
  html(p, "<section><h2>Modes</h2>\n<table><tr><th>Mode</th><th>Frequency (Hz)</th>"
          "<th>Growth rate (1/s)</th><th>Residual</th><th class=\"words\">Stability</th>"
          "<th class=\"words\">Kind</th><th class=\"words\">Most energy</th><th "
          "class=\"words\">Notes</th></tr>\n");
  for (int mode = 0; mode < thf_modes_count(modes); mode++) {
    stability verdict = mode_stability(modes, mode);
    mode_label label = label_of(modes, mode, p->memory);
    html(p,
         "<tr id=\"mode-%d\"><td>%d</td><td>%.4f</td><td>%.4f</td><td>%.0e</td>"
         "<td class=\"words %s\">%s</td><td class=\"words\">%s %s</td><td "
         "class=\"words\">%s</td><td class=\"words\">%s</td></tr>\n",
         mode + 1, mode + 1, thf_mode_frequency(modes, mode),
         verdict == NEUTRAL ? 0 : thf_mode_growth_rate(modes, mode), thf_mode_residual(modes, mode),
         stability_name(verdict), stability_name(verdict), label.kind, label.motion,
         *label.kind
             ? pool_format(p->memory, "%s (%.0f%%)", escaped(p, label.location), 100 * label.share)
             : "",
         mode_notes(modes, mode, p->memory));
  }
  html(p, "</table></section>\n");
}

typedef struct solved {
  const case_file *c;
  const thf_modes *modes;
} solved;

static int write_page(FILE *stream, void *context) {
  const solved *s = context;
  const page p = {stream, s->c->memory};
  double window[4];
  CALL(NOWHERE, thf_modes_window(s->modes, window, why()));
  page_begin(&p, "Thermoacoustic modes", s->c->title);
  summary(&p, s->modes, window);
  page_warnings(&p);
  section_map(&p, s->modes, window);
  TRY(section_leading(&p, s->c, s->modes));
  section_network(&p, s->c);
  TRY(section_flow(&p, s->c));
  if (thf_modes_count(s->modes)) section_modes(&p, s->modes);
  TRY(section_shapes(&p, s->c, s->modes));
  TRY(section_fits(&p, s->c));
  page_end(&p);
  return 0;
}

int report_solve(const char *path, const case_file *c, const thf_modes *modes) {
  solved s = {c, modes};
  return output_file(path, write_page, &s);
}
