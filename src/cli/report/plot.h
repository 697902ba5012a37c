/* A plot in inline SVG: its frame, ticks and curves. */
#ifndef CLI_PLOT_H
#define CLI_PLOT_H

#include "cli/report/html.h"

typedef struct plot {
  const page *page;
  double width, height;
  double x[2], y[2]; /* the ranges shown */
  const char *x_label, *y_label;
} plot;

/* Widens a range to hold these values. Start from {INFINITY, -INFINITY}. */
void range_include(double range[2], int count, const double *values);
/* Adds this fraction at each end, and gives an empty range a width. */
void range_pad(double range[2], double fraction);

void plot_begin(const plot *g);
/* Where a value is drawn. */
double plot_x(const plot *g, double x);
double plot_y(const plot *g, double y);
void plot_curve(const plot *g, const char *style, int count, const double *x, const double *y);
void plot_circle(const plot *g, const char *style, double x, double y, double radius);
void plot_end(const plot *g);

/* A small flame that stands on a point of a drawing. */
void draw_flame(const page *p, double x, double y, const char *name);

#endif
