/* The modes that grow fastest: each one's budget as bars, and its pressure in cavities and meshes.
 */
#include "cli/report/plot.h"
#include "cli/report/report.h"
#include "cli/verdict.h"
#include "common/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MODES = 6, MOST_BARS = 8, MOST_VOLUMES = 2, PIXELS = 72, LEVELS = 8 };
static const double ROW = 21, NAMES = 150, BARS = 290, PICTURE = 170;

typedef struct bar {
  double rate;
  int row;
  const char *name;
} bar;

static int by_size(const void *left, const void *right) {
  const bar *a = left, *b = right;
  float one = (float)fabs(a->rate), other = (float)fabs(b->rate); /* so that like parts tie */
  int order = (one < other) - (one > other);
  return order ? order : a->row - b->row;
}

static void draw_bar(const page *p, int line, const char *name, double rate,
                     const double range[2]) {
  double scale = BARS / (range[1] - range[0]), zero = NAMES - range[0] * scale, y = ROW * line;
  html(p, "<text class=\"end\" x=\"%g\" y=\"%g\">%s</text>", NAMES - 8, y + 14,
       escaped_short(p, name, 22));
  html(p, "<rect x=\"%.1f\" y=\"%g\" width=\"%.1f\" height=\"14\" style=\"fill:var(--%s)\"/>",
       zero + fmin(rate, 0) * scale, y + 3, fabs(rate) * scale, rate > 0 ? "hot" : "cold");
  html(p, "<text class=\"end\" x=\"%g\" y=\"%g\">%+.3g</text>\n", NAMES + BARS + 60, y + 14, rate);
}

/* A bar for each row. In a machine of sectors, one holds all the copies of a part. */
static int gather_bars(const page *p, const thf_modes *modes, const double *rates, bool of_sectors,
                       bar *bars) {
  int count = 0;
  for (int row = 0; row < thf_budget_count(modes); row++) {
    char path[THF_PATH_SIZE] = "";
    (void)thf_budget_element(modes, row, path, sizeof path, NULL);
    const char *name = of_sectors ? name_in_sector(path) : path;
    int k = of_sectors ? 0 : count;
    while (k < count && strcmp(bars[k].name, name) != 0) k++;
    if (k == count) bars[count++] = (bar){0, row, pool_format(p->memory, "%s", name)};
    bars[k].rate += rates[row];
  }
  return count;
}

/* The largest bars, and then the sum of the others. */
static void draw_budget(const page *p, const thf_modes *modes, const double *rates,
                        bool of_sectors) {
  bar *bars = POOL_NEW(p->memory, bar, thf_budget_count(modes));
  int count = gather_bars(p, modes, rates, of_sectors, bars), shown = 0;
  double others = 0, range[] = {0, 1e-300};
  qsort(bars, (size_t)count, sizeof *bars, by_size);
  while (shown < count && shown < MOST_BARS &&
         fabs(bars[shown].rate) > fmax(1e-3 * fabs(bars->rate), 1e-6))
    shown++;
  if (!shown) {
    html(p, "<p class=\"note\">Nothing drives or damps it.</p>");
    return;
  }
  for (int k = shown; k < count; k++) others += bars[k].rate;
  for (int k = 0; k < shown; k++) range_include(range, 1, &bars[k].rate);
  range_include(range, 1, &others);
  bool rest = fabs(others) > 1e-3 * fabs(bars->rate);
  html(p,
       "<svg viewBox=\"0 0 %g %g\" style=\"align-self:start\" role=\"img\" aria-label=\"The energy "
       "budget\">\n",
       NAMES + BARS + 64, ROW * (shown + rest));
  for (int k = 0; k < shown; k++) draw_bar(p, k, bars[k].name, bars[k].rate, range);
  if (rest) draw_bar(p, shown, "all others", others, range);
  html(p, "<path class=\"axis\" d=\"M%.1f 0V%g\"/></svg>\n",
       NAMES - range[0] * BARS / (range[1] - range[0]), ROW * (shown + rest));
}

/* One path for each level of the real pressure, made of runs along rows. */
static void draw_levels(const page *p, const double *pressure, double largest, bool transposed) {
  for (int level = -LEVELS; level <= LEVELS; level++) {
    double part = fabs((double)level / LEVELS);
    html(p, "<path fill=\"rgb(%.0f,%.0f,%.0f)\" d=\"", 232 - part * (level > 0 ? 25 : 201),
         232 - part * (level > 0 ? 173 : 121), 236 - part * (level > 0 ? 198 : 55));
    for (int y = 0; y < PIXELS; y++)
      for (int x = 0, run = 0; x <= PIXELS; x++) {
        int i = transposed ? x * PIXELS + y : y * PIXELS + x;
        if (x < PIXELS && round(LEVELS * pressure[2 * i] / largest) == level) run++;
        else if (run) html(p, "M%d %dh%dv1h-%dz", x - run, PIXELS - 1 - y, run, run), run = 0;
      }
    html(p, "\"/>");
  }
}

/* Its longer side lies across the page. */
static void draw_section(const page *p, const char *name, int axis, const double bounds[6],
                         const double *pressure, double largest) {
  double size[2];
  for (int k = 0; k < 2; k++) size[k] = bounds[3 + (axis + 1 + k) % 3] - bounds[(axis + 1 + k) % 3];
  double longer = fmax(size[0], size[1]), shorter = fmin(size[0], size[1]);
  if (!(shorter > 0)) return;
  bool transposed = size[1] > 1.01 * size[0];
  html(p,
       "<div><svg style=\"width:%.0fpx;height:%.0fpx\" viewBox=\"0 0 %d %d\" "
       "preserveAspectRatio=\"none\" shape-rendering=\"crispEdges\" role=\"img\" "
       "aria-label=\"Pressure\">",
       PICTURE, fmax(PICTURE * shorter / longer, 12), PIXELS, PIXELS);
  draw_levels(p, pressure, largest, transposed);
  html(p, "</svg><p class=\"note\">%s, %c = %.3g m, %c →</p></div>\n", escaped_short(p, name, 14),
       "xyz"[axis], bounds[axis], "xyz"[(axis + 1 + transposed) % 3]);
}

/* Across z, and along it in the plane that is nearer to the middle. A plane mesh is seen face on.
 */
static int draw_volume(const page *p, const thf_modes *modes, int mode, const char *name) {
  double bounds[3][6], *pressure[3], largest = 1e-300;
  for (int axis = 0; axis < 3; axis++) {
    pressure[axis] = POOL_NEW(p->memory, double, 2 * PIXELS * PIXELS);
    CALL(NOWHERE,
         thf_mode_section(modes, mode, name, axis, 1, bounds[axis], pressure[axis], why()));
  }
  double off_x = fabs(2 * bounds[0][0] - bounds[2][0] - bounds[2][3]),
         off_y = fabs(2 * bounds[1][1] - bounds[2][1] - bounds[2][4]);
  int axes[] = {2, off_y < off_x};
  for (int k = 0; k < 2; k++) {
    CALL(NOWHERE, thf_mode_section(modes, mode, name, axes[k], PIXELS, bounds[axes[k]],
                                   pressure[axes[k]], why()));
    for (int i = 0; i < PIXELS * PIXELS; i++)
      largest = fmax(largest, fabs(pressure[axes[k]][2 * i]));
  }
  for (int k = 0; k < 2; k++)
    draw_section(p, name, axes[k], bounds[axes[k]], pressure[axes[k]], largest);
  return 0;
}

static bool is_volume(const case_subdomain *s) {
  return !is_one_dimensional(s) && s->type != SUBDOMAIN_ARRAYS && file_name_of(s);
}

/* The volume that holds most of the energy is drawn first. */
static int show_mode(const page *p, const case_file *c, const thf_modes *modes, int mode) {
  stability verdict = mode_stability(modes, mode);
  mode_label label = label_of(modes, mode, p->memory);
  double *rates = POOL_NEW(p->memory, double, thf_budget_count(modes));
  html(p,
       "<div><h3>Mode %d <span>%.2f Hz,</span> <span class=\"%s\">%+.2f 1/s</span> %s%s "
       "<span>%s</span></h3>\n",
       mode + 1, thf_mode_frequency(modes, mode), stability_name(verdict),
       verdict == NEUTRAL ? 0 : thf_mode_growth_rate(modes, mode),
       label.order < 0 ? "" : pool_format(p->memory, "order %d, ", label.order), label.kind,
       label.motion);
  if (thf_mode_budget(modes, mode, rates, NULL) == THF_OK)
    draw_budget(p, modes, rates, label.order >= 0);
  html(p, "<div class=\"figures\" style=\"margin:8px 0;align-items:center\">");
  for (int pass = 0, drawn = 0; pass < 2; pass++)
    for (const case_subdomain *s = c->subdomains; s < c->subdomains + c->subdomain_count; s++)
      if (is_volume(s) && (strcmp(name_in_sector(s->name), label.location) != 0) == pass &&
          drawn++ < MOST_VOLUMES)
        TRY(draw_volume(p, modes, mode, file_name_of(s)));
  html(p, "</div></div>\n");
  return 0;
}

int section_leading(const page *p, const case_file *c, const thf_modes *modes) {
  int count = thf_modes_count(modes);
  if (!count) return 0;
  bool pictured = false;
  for (int k = 0; k < c->subdomain_count; k++) pictured |= is_volume(c->subdomains + k);
  html(p,
       "<section><h2>Leading modes</h2>\n<p class=\"note\">Bars are what each part <b "
       "style=\"color:var(--hot)\">adds to</b> or <b style=\"color:var(--cold)\">takes from</b> "
       "the growth rate, in 1/s.%s</p>\n<div class=\"pair\">\n",
       pictured ? " Pictures are the pressure at its crest, in planes through the place where it "
                  "is largest."
                : "");
  int leading[MOST_MODES];
  for (int k = 0; k < MOST_MODES; k++) leading[k] = -1;
  for (int mode = 0; mode < count; mode++) {
    int rank = growth_rank(modes, mode);
    if (rank < MOST_MODES) leading[rank] = mode;
  }
  for (int k = 0; k < MOST_MODES; k++)
    if (leading[k] >= 0) TRY(show_mode(p, c, modes, leading[k]));
  html(p, "</div></section>\n");
  return 0;
}
