/* The report of a map: growth rate and frequency in colour, under the stability boundary. */
#include "cli/design/map.h"

#include "cli/output.h"
#include "cli/report/plot.h"

#include <math.h>

enum { SHADES = 8, MOST_CELLS = 200 };

typedef struct mapped {
  const case_file *c;
  const stability_map *map;
} mapped;

/* A quantity in shades: hot for positive ones, cold for negative ones, and grey for NO_SHADE. */
typedef struct shading {
  bool of_frequency;
  double range[2];
} shading;

enum { NO_SHADE = SHADES + 1 };

static int shade_of(const shading *s, const map_point *p) {
  if (p->state == MAP_FAILED || (s->of_frequency && p->state != MAP_FOUND)) return NO_SHADE;
  if (p->state != MAP_FOUND) return p->state == MAP_ABOVE ? SHADES : -SHADES;
  double depth = s->of_frequency      ? (p->frequency - s->range[0]) / (s->range[1] - s->range[0])
                 : p->growth_rate > 0 ? p->growth_rate / s->range[1]
                                      : p->growth_rate / s->range[0];
  int level = 1 + (int)fmax(0, fmin(SHADES * depth, SHADES - 1));
  return !s->of_frequency && p->growth_rate > 0 ? level : -level;
}

static void draw_box(const page *p, int shade, const double from[2], const double to[2]) {
  html(p,
       "<path d=\"M%.1f %.1fH%.1fV%.1fH%.1fz\" style=\"fill:var(--%s)\" opacity=\"%.2f\" "
       "shape-rendering=\"crispEdges\"/>\n",
       from[0], from[1], to[0], to[1], from[0],
       shade == NO_SHADE ? "faint"
       : shade > 0       ? "hot"
                         : "cold",
       shade == NO_SHADE ? 0.5 : 0.1 * fabs((double)shade));
}

/* Where a place on the grid is drawn. It may lie between points. */
static void locate(const plot *g, const stability_map *map, double i, double j, double at[2]) {
  at[0] = plot_x(g, range_value(map->range, i / (map->side - 1)));
  at[1] = plot_y(g, range_value(map->range + 1, j / (map->side - 1)));
}

/* Neighbours of one shade are one box. */
static void draw_cells(const plot *g, const stability_map *map, const shading *s) {
  int step = 1 + (map->side - 1) / MOST_CELLS;
  for (int j = 0; j < map->side; j += step)
    for (int first = 0, end; first < map->side; first = end) {
      int shade = shade_of(s, map_at(map, first, j));
      for (end = first + step; end < map->side; end += step)
        if (shade_of(s, map_at(map, end, j)) != shade) break;
      double from[2], to[2];
      locate(g, map, first - 0.5, j - 0.5, from);
      locate(g, map, end - 0.5, j + step - 0.5, to);
      draw_box(g->page, shade, from, to);
    }
}

/* Marching squares, on the edges whose ends have different verdicts. */
static void draw_boundary_in(const plot *g, const stability_map *map, int i, int j) {
  static const int corner[5][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
  for (int k = 0; k < 4; k++)
    if (map_at(map, i + corner[k][0], j + corner[k][1])->state == MAP_FAILED) return;
  for (int k = 0, crossings = 0; k < 4; k++) {
    const int *from = corner[k], *to = corner[k + 1];
    const map_point *a = map_at(map, i + from[0], j + from[1]);
    const map_point *b = map_at(map, i + to[0], j + to[1]);
    if (is_unstable_point(a) == is_unstable_point(b)) continue;
    bool known = a->state == MAP_FOUND && b->state == MAP_FOUND;
    double t = known ? a->growth_rate / (a->growth_rate - b->growth_rate) : 0.5, at[2];
    locate(g, map, i + from[0] + t * (to[0] - from[0]), j + from[1] + t * (to[1] - from[1]), at);
    html(g->page, "%c%.1f %.1f", crossings++ % 2 ? 'L' : 'M', at[0], at[1]);
  }
}

static void draw_scale(const page *p, const shading *s) {
  const double left = 66, width = 432;
  int below = s->of_frequency || s->range[0] < 0 ? SHADES : 0;
  int above = !s->of_frequency && s->range[1] > 0 ? SHADES : 0, count = below + above;
  html(p, "<svg viewBox=\"0 0 520 34\" role=\"img\" aria-label=\"Colour scale\">\n");
  for (int k = 0; k < count; k++) {
    int shade = s->of_frequency ? -1 - k : k < below ? k - below : k - below + 1;
    draw_box(p, shade, (double[]){left + width * k / count, 2},
             (double[]){left + width * (k + 1) / count, 14});
  }
  html(p, "<text class=\"start\" x=\"%g\" y=\"29\">%.4g</text>", left, s->range[0]);
  if (below && above) html(p, "<text x=\"%g\" y=\"29\">0</text>", left + width / 2);
  html(p, "<text class=\"end\" x=\"%g\" y=\"29\">%.4g</text></svg>\n", left + width, s->range[1]);
}

static void draw_map(const page *p, const stability_map *map, bool of_frequency) {
  const parameter_range *x = map->range, *y = map->range + 1;
  plot g = {
      p, 520, 460, {x->low, x->high}, {y->low, y->high}, escaped(p, x->name), escaped(p, y->name)};
  shading s = {of_frequency, {of_frequency ? INFINITY : 0, 0}};
  for (const map_point *at = map->points; at < map_at(map, map->side, 0); at++)
    if (at->state == MAP_FOUND)
      range_include(s.range, 1, of_frequency ? &at->frequency : &at->growth_rate);
  html(p, "<div><h3>%s</h3>\n", of_frequency ? "Frequency (Hz)" : "Growth rate (1/s)");
  plot_begin(&g);
  draw_cells(&g, map, &s);
  html(p, "<path class=\"boundary\" style=\"fill:none;stroke:var(--ink);stroke-width:2;"
          "stroke-linecap:round\" d=\"");
  for (int i = 0; i + 1 < map->side; i++)
    for (int j = 0; j + 1 < map->side; j++) draw_boundary_in(&g, map, i, j);
  html(p, "\"/>\n");
  plot_end(&g);
  if (s.range[0] <= s.range[1]) draw_scale(p, &s);
  html(p, "</div>\n");
}

static int write_page(FILE *stream, void *context) {
  const mapped *m = context;
  const stability_map *map = m->map;
  const page p = {stream, m->c->memory};
  int unstable, failed, best = map_survey(map, &unstable, &failed), total = map->side * map->side;
  page_begin(&p, "Stability map", m->c->title);
  html(&p, "<div class=\"figures\">\n");
  page_figure(&p, unstable ? "unstable" : "", pool_format(p.memory, "%d unstable", unstable),
              pool_format(p.memory, "of %d points, from %g to %g Hz", total, m->c->frequency[0],
                          m->c->frequency[1]));
  if (failed) page_figure(&p, "unstable", pool_format(p.memory, "%d unknown", failed), "in grey");
  if (best >= 0)
    page_figure(&p, "", pool_format(p.memory, "%+.4g 1/s", map->points[best].growth_rate),
                pool_format(p.memory, "lowest, at %.5g and %.5g", map_value(map, best, 0),
                            map_value(map, best, 1)));
  html(&p, "</div>\n");
  page_warnings(&p);
  html(&p, "<section><h2>The least stable mode</h2>\n<p class=\"note\">The line is the stability "
           "boundary, where the growth rate is 0.</p>\n<div class=\"pair\">\n");
  draw_map(&p, map, false);
  draw_map(&p, map, true);
  html(&p, "</div></section>\n");
  page_end(&p);
  return 0;
}

int report_map(const char *path, const case_file *c, const stability_map *map) {
  return output_file(path, write_page, &(mapped){c, map});
}
