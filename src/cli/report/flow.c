/* The mean flow along its path. Parallel ducts start at the same distance. */
#include "cli/mean_flow.h"
#include "cli/report/plot.h"
#include "cli/report/report.h"

#include <math.h>

enum { POINTS = 41, PLOTS = 3, MOST_DRAWN = 60 };

typedef struct profile {
  double x[POINTS], y[PLOTS][POINTS];
} profile;

static const struct {
  int value;
  double unit;
  const char *label;
} plots[PLOTS] = {{THF_FLOW_PRESSURE, 1e3, "Pressure (kPa)"},
                  {THF_FLOW_TEMPERATURE, 1, "Temperature (K)"},
                  {THF_FLOW_MACH, 1, "Mach number"}};

/* The farthest end of what is joined to this subdomain upstream. Cavities count as 0.1 m. */
static double start_of(const case_file *c, const double *end, int subdomain) {
  double start = 0;
  for (const case_link *link = c->links; link < c->links + c->link_count; link++)
    for (int i = 0; i < link->count; i++)
      for (int k = 0; link->subdomains[i] == subdomain && k < link->count; k++)
        start = fmax(start, end[link->subdomains[k]]);
  return start;
}

static int sample(const case_file *c, const case_subdomain *s, double start, profile *made) {
  for (int i = 0; i < POINTS; i++) {
    double fraction = i / (POINTS - 1.0), state[THF_FLOW_VALUES];
    TRY(case_status(c, thf_mean_flow(c->network, s->name, fraction, state, why())));
    made->x[i] = start + fraction * (s->type == SUBDOMAIN_DUCT ? s->length : 0.1);
    for (int k = 0; k < PLOTS; k++) made->y[k][i] = state[plots[k].value] / plots[k].unit;
  }
  return 0;
}

static void draw(const page *p, int k, int count, const profile *profiles) {
  plot g = {p,
            300,
            220,
            {INFINITY, -INFINITY},
            {INFINITY, -INFINITY},
            "Along the flow (m)",
            plots[k].label};
  for (const profile *each = profiles; each < profiles + count; each++) {
    range_include(g.x, POINTS, each->x);
    range_include(g.y, POINTS, each->y[k]);
  }
  range_pad(g.y, 0.08);
  plot_begin(&g);
  for (const profile *each = profiles; each < profiles + count; each++)
    plot_curve(&g, "outline", POINTS, each->x, each->y[k]);
  plot_end(&g);
}

static void list_rows(const page *p, int count, const flow_row *rows) {
  html(p, "<table><tr><th>Subdomain<th>Mass flow (kg/s)<th>Pressure (kPa)<th>Temperature "
          "(K)<th>Speed (m/s)<th>Mach<th>Power (kW)</tr>\n");
  for (const flow_row *r = rows; r < rows + count; r++)
    html(p, "<tr><td>%s<td>%.4g<td>%.6g<td>%.5g<td>%.4g<td>%.3g<td>%.5g</tr>\n",
         escaped(p, r->subdomain->name), r->state[THF_FLOW_MASS_FLOW],
         r->state[THF_FLOW_PRESSURE] / 1e3, r->state[THF_FLOW_TEMPERATURE],
         r->state[THF_FLOW_SPEED], r->state[THF_FLOW_MACH], r->state[THF_FLOW_POWER] / 1e3);
  html(p, "</table></section>\n");
}

int section_flow(const page *p, const case_file *c) {
  flow_row *rows;
  int count;
  if (!case_has_flow(c)) return 0;
  TRY(mean_flow_rows(c, &count, &rows));
  int drawn = count < MOST_DRAWN ? count : MOST_DRAWN;
  profile *profiles = POOL_NEW(p->memory, profile, drawn);
  double *end = POOL_NEW(p->memory, double, c->subdomain_count);
  for (int i = 0; i < drawn; i++) {
    int subdomain = (int)(rows[i].subdomain - c->subdomains);
    TRY(sample(c, rows[i].subdomain, start_of(c, end, subdomain), profiles + i));
    end[subdomain] = profiles[i].x[POINTS - 1];
  }
  html(p, "<section><h2>Mean flow</h2>\n<div class=\"pair\" "
          "style=\"grid-template-columns:repeat(auto-fit,minmax(260px,1fr))\">\n");
  for (int k = 0; k < PLOTS; k++) draw(p, k, drawn, profiles);
  html(p, "</div>\n");
  list_rows(p, count, rows);
  return 0;
}
