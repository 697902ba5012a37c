/* The network as a drawing. A subdomain's column is its distance, in links, from the first one, and
 * the columns wrap into bands like the words of a paragraph. */
#include "cli/report/plot.h"
#include "cli/report/report.h"

#include <math.h>
#include <string.h>

enum { MOST_DRAWN = 120, BAND_COLUMNS = 6 };
static const double BOX_WIDTH = 128, BOX_HEIGHT = 38, ROW = 54, MARGIN = 22, FULL_WIDTH = 1040;

typedef struct box {
  int column, row; /* the column is -1 for a subdomain that is not drawn */
  double x, y, height;
} box;

typedef struct drawing {
  const page *p;
  const case_file *c;
  box *boxes;
  int drawn, columns, order[MOST_DRAWN], rows[MOST_DRAWN];
  double pitch, height, band_bottom[MOST_DRAWN];
} drawing;

static void visit(drawing *d, int subdomain, int column) {
  if (d->boxes[subdomain].column >= 0 || d->drawn == MOST_DRAWN) return;
  d->boxes[subdomain] = (box){.column = column, .row = d->rows[column]++};
  d->order[d->drawn++] = subdomain;
  if (column >= d->columns) d->columns = column + 1;
}

static bool joins(const case_link *link, int subdomain) {
  for (int i = 0; i < link->count; i++)
    if (link->subdomains[i] == subdomain) return true;
  return false;
}

static void visit_neighbours(drawing *d, int subdomain) {
  for (int l = 0; l < d->c->link_count; l++) {
    const case_link *link = &d->c->links[l];
    if (!joins(link, subdomain)) continue;
    for (int i = 0; i < link->count; i++)
      visit(d, link->subdomains[i], d->boxes[subdomain].column + 1);
  }
}

/* Breadth first, through each connected part in turn. */
static void assign_columns(drawing *d) {
  for (int i = 0; i < d->c->subdomain_count; i++) d->boxes[i].column = -1;
  for (int first = 0, next = 0; first < d->c->subdomain_count; first++) {
    visit(d, first, d->columns);
    while (next < d->drawn) visit_neighbours(d, d->order[next++]);
  }
}

static int band_rows(const drawing *d, int band) {
  int rows = 0;
  for (int column = band * BAND_COLUMNS; column < (band + 1) * BAND_COLUMNS; column++)
    if (column < d->columns && d->rows[column] > rows) rows = d->rows[column];
  return rows;
}

/* A ring or a cavity fills its share of the band's height, so that its links run straight. */
static void place_boxes(drawing *d) {
  int across = d->columns < BAND_COLUMNS ? d->columns : BAND_COLUMNS;
  d->pitch = fmin(270, (FULL_WIDTH - 2 * MARGIN - BOX_WIDTH) / fmax(across - 1, 1));
  double left = (FULL_WIDTH - BOX_WIDTH - (across - 1) * d->pitch) / 2;
  for (int band = 0; band * BAND_COLUMNS < d->columns; band++)
    d->band_bottom[band] = d->height += MARGIN + band_rows(d, band) * ROW;
  for (int i = 0; i < d->drawn; i++) {
    box *b = &d->boxes[d->order[i]];
    int band = b->column / BAND_COLUMNS;
    double height = band_rows(d, band) * ROW, share = height / d->rows[b->column];
    bool slim = d->c->subdomains[d->order[i]].type == SUBDOMAIN_DUCT;
    b->height = slim ? BOX_HEIGHT : share - (ROW - BOX_HEIGHT);
    b->x = left + b->column % BAND_COLUMNS * d->pitch;
    b->y = d->band_bottom[band] - height + (b->row + 0.5) * share - b->height / 2 - 8;
  }
}

/* The height on a box's side that is nearest to the middle of another. */
static double facing(const box *b, const box *other) {
  return fmin(fmax(other->y + other->height / 2, b->y + BOX_HEIGHT / 2),
              b->y + b->height - BOX_HEIGHT / 2);
}

static void draw_link(const drawing *d, const case_link *link, int end) {
  const box *a = &d->boxes[link->subdomains[0]], *b = &d->boxes[link->subdomains[end]];
  if (a->column < 0 || b->column < 0) return;
  const box *from = a->column <= b->column ? a : b, *to = from == a ? b : a;
  double x = from->x + BOX_WIDTH, y = facing(from, to), to_y = facing(to, from);
  double middle = (x + to->x) / 2;
  bool series = strcmp(link->kind, "junction") != 0;
  html(d->p, "<path class=\"link%s\" d=\"M%.1f %.1f", series ? " series" : "", x, y);
  if (from == to) html(d->p, "h12V%.1fH%.1fV%.1fh12", to->y - 8, to->x - 12, y);
  else if (from->column == to->column)
    html(d->p, "C%.1f %.1f %.1f %.1f %.1f %.1f", x + 30, y, x + 30, to_y, x, to_y);
  else if (to->x < from->x)
    html(d->p, "h12V%.1fH%.1fV%.1fh12", d->band_bottom[from->column / BAND_COLUMNS] + 2, to->x - 12,
         to_y);
  else html(d->p, "C%.1f %.1f %.1f %.1f %.1f %.1f", middle, y, middle, to_y, to->x, to_y);
  html(d->p, "\"><title>%s to %s: %s</title></path>\n", escaped(d->p, link->ports[0]),
       escaped(d->p, link->ports[end]), link->kind);
  if (series && to->x - x > 6.0 * (double)strlen(link->kind))
    html(d->p, "<text class=\"small\" x=\"%.1f\" y=\"%.1f\">%s</text>\n", middle,
         (y + to_y) / 2 - 6, link->kind);
}

/* A port's name holds its subdomain's, after any sector's. */
static const char *own_name(const char *port, const char *subdomain) {
  size_t length = strlen(subdomain);
  while (strncmp(port, subdomain, length) != 0 || port[length] != '.') port = strchr(port, '.') + 1;
  return port + length + 1;
}

static const char *boundaries_of(const drawing *d, int subdomain) {
  const char *text = "";
  for (int l = 0; l < d->c->link_count && strlen(text) < 200; l++) {
    const case_link *link = &d->c->links[l];
    if (link->count == 1 && link->subdomains[0] == subdomain)
      text = pool_format(d->p->memory, "%s%s%s: %s", text, *text ? ", " : "",
                         own_name(link->ports[0], d->c->subdomains[subdomain].name), link->kind);
  }
  return text;
}

static void draw_box(const drawing *d, int subdomain) {
  const page *p = d->p;
  const case_subdomain *s = &d->c->subdomains[subdomain];
  const box *b = &d->boxes[subdomain];
  const char *ends = boundaries_of(d, subdomain);
  double x = b->x + BOX_WIDTH / 2, y = b->y + b->height / 2;
  html(p, "<g><title>%s%s%s</title>", escaped(p, s->name), *ends ? "\n" : "", escaped(p, ends));
  html(p, "<rect class=\"part\" x=\"%.1f\" y=\"%.1f\" width=\"%g\" height=\"%.1f\" rx=\"%d\"/>",
       b->x, b->y, BOX_WIDTH, b->height,
       s->type == SUBDOMAIN_DUCT   ? 3
       : s->type == SUBDOMAIN_RING ? 19
                                   : 9);
  html(p, "<text class=\"name\" x=\"%.1f\" y=\"%.1f\">%s</text>", x, y - 1,
       escaped_short(p, s->name, 14));
  html(p, "<text class=\"small\" x=\"%.1f\" y=\"%.1f\">%s", x, y + 13, escaped(p, s->type_name));
  if (is_one_dimensional(s)) html(p, ", %.4g m", s->length);
  html(p, "</text><text class=\"small\" x=\"%.1f\" y=\"%.1f\">%s</text></g>\n", x,
       b->y + b->height + 12, escaped_short(p, ends, 28));
}

/* A flame stands on top of its box: at its place along a duct or ring, or else in turn. */
static void draw_flames(const drawing *d, int subdomain) {
  const case_subdomain *s = &d->c->subdomains[subdomain];
  const box *b = &d->boxes[subdomain];
  int total = 0, seen = 0;
  for (int f = 0; f < d->c->flame_count; f++) total += d->c->flames[f].subdomain == subdomain;
  for (int f = 0; f < d->c->flame_count; f++) {
    const case_flame *flame = &d->c->flames[f];
    if (flame->subdomain != subdomain) continue;
    double along = is_one_dimensional(s) ? flame->position / s->length : (seen++ + 0.5) / total;
    draw_flame(d->p, b->x + BOX_WIDTH * fmin(fmax(along, 0), 1), b->y + 6, flame->name);
  }
}

void section_network(const page *p, const case_file *c) {
  drawing d = {.p = p, .c = c, .boxes = POOL_NEW(p->memory, box, c->subdomain_count)};
  assign_columns(&d);
  place_boxes(&d);
  html(p, "<section><h2>Network</h2>\n<p class=\"note\">%d subdomain%s and %d flame%s.",
       c->subdomain_count, c->subdomain_count == 1 ? "" : "s", c->flame_count,
       c->flame_count == 1 ? "" : "s");
  if (d.drawn < c->subdomain_count) html(p, " The %d nearest the first are drawn.", d.drawn);
  html(p, " Ports that are not shown are rigid.</p>\n");
  html(p, "<svg viewBox=\"0 0 %g %g\" role=\"img\" aria-label=\"The network\">\n", FULL_WIDTH,
       d.height + 4);
  for (int l = 0; l < c->link_count; l++)
    for (int end = 1; end < c->links[l].count; end++) draw_link(&d, &c->links[l], end);
  for (int i = 0; i < d.drawn; i++) {
    draw_box(&d, d.order[i]);
    draw_flames(&d, d.order[i]);
  }
  html(p, "</svg></section>\n");
}
