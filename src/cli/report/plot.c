#include "cli/report/plot.h"

#include <math.h>

static const double LEFT = 66, RIGHT = 22, TOP = 10, BOTTOM = 42;

void range_include(double range[2], int count, const double *values) {
  for (int i = 0; i < count; i++) {
    range[0] = fmin(range[0], values[i]);
    range[1] = fmax(range[1], values[i]);
  }
}

void range_pad(double range[2], double fraction) {
  double size = fmax(fabs(range[0]), fabs(range[1])), width = range[1] - range[0];
  double pad = width > 1e-3 * size ? fraction * width : size > 0 ? 0.05 * size : 1;
  range[0] -= pad;
  range[1] += pad;
}

double plot_x(const plot *g, double x) {
  return LEFT + (g->width - LEFT - RIGHT) * (x - g->x[0]) / (g->x[1] - g->x[0]);
}

double plot_y(const plot *g, double y) {
  return TOP + (g->height - TOP - BOTTOM) * (g->y[1] - y) / (g->y[1] - g->y[0]);
}

enum { MOST_TICKS = 24 };

/* Multiples of 1, 2 or 5 times a power of ten, no more than about `wanted` of them. */
static int find_ticks(const double range[2], double wanted, double ticks[MOST_TICKS]) {
  double least = (range[1] - range[0]) / wanted, decade = pow(10, floor(log10(least)));
  double step = decade * (least <= decade       ? 1
                          : least <= 2 * decade ? 2
                          : least <= 5 * decade ? 5
                                                : 10);
  double first = ceil(range[0] / step);
  int count = 0;
  for (; count < MOST_TICKS && (first + count) * step <= range[1]; count++)
    ticks[count] = (first + count) * step;
  return count;
}

static void draw_grid(const plot *g) {
  double ticks[MOST_TICKS], bottom = g->height - BOTTOM, right = g->width - RIGHT;
  for (int i = 0, count = find_ticks(g->x, g->width / 70, ticks); i < count; i++) {
    double x = plot_x(g, ticks[i]);
    html(g->page, "<path class=\"grid\" d=\"M%.1f %gV%g\"/><text x=\"%.1f\" y=\"%g\">%.8g</text>\n",
         x, TOP, bottom, x, bottom + 16, ticks[i]);
  }
  for (int i = 0, count = find_ticks(g->y, g->height / 38, ticks); i < count; i++) {
    double y = plot_y(g, ticks[i]);
    html(
        g->page,
        "<path class=\"%s\" d=\"M%g %.1fH%g\"/><text class=\"end\" x=\"%g\" y=\"%.1f\">%g</text>\n",
        ticks[i] == 0 ? "axis" : "grid", LEFT, y, right, LEFT - 6, y + 4, ticks[i]);
  }
}

void plot_begin(const plot *g) {
  double width = g->width - LEFT - RIGHT, height = g->height - TOP - BOTTOM;
  html(g->page, "<svg viewBox=\"0 0 %g %g\" role=\"img\" aria-label=\"%s against %s\">\n", g->width,
       g->height, g->y_label, g->x_label);
  draw_grid(g);
  html(g->page, "<rect class=\"grid\" x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\"/>\n", LEFT, TOP,
       width, height);
  html(g->page, "<text x=\"%g\" y=\"%g\">%s</text>\n", LEFT + width / 2, g->height - 6, g->x_label);
  html(g->page, "<text transform=\"translate(13 %g) rotate(-90)\">%s</text>\n", TOP + height / 2,
       g->y_label);
}

void plot_curve(const plot *g, const char *style, int count, const double *x, const double *y) {
  html(g->page, "<polyline class=\"%s\" points=\"", style);
  for (int i = 0; i < count; i++) html(g->page, "%.1f,%.1f ", plot_x(g, x[i]), plot_y(g, y[i]));
  html(g->page, "\"/>\n");
}

void plot_circle(const plot *g, const char *style, double x, double y, double radius) {
  html(g->page, "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%g\"/>", style, plot_x(g, x),
       plot_y(g, y), radius);
}

void plot_end(const plot *g) { html(g->page, "</svg>\n"); }

void draw_flame(const page *p, double x, double y, const char *name) {
  html(p,
       "<path class=\"flame\" d=\"M%.1f %.1fc-7 0-8-7-3-11c0 2 1 3 2 3c-1-4 0-7 3-9c0 5 4 7 4 11"
       "c0 4-3 6-6 6z\"><title>%s</title></path>\n",
       x, y, escaped(p, name));
}
