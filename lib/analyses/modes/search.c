#include "analyses/modes/search.h"

#include "analyses/modes/doubts.h"

#define ORIGIN 1e-5 /* zeros this near s = 0, relative to the band, are steady states */
#define CUT 0.4871  /* off centre, as neutral modes lie in the middle of many windows */
enum { HALVINGS = 4, MOST_STRIPS = 1 << HALVINGS, MOST_SOUGHT_ABOVE = 24 };
#define STRIDE 1.25 /* of growth rates, over which s^3 doubles */
enum { MOST_STRIDES = 30, MOST_KEPT = 4 };

static bool reaches_origin(const window *w, double scale) {
  return w->omega_low < 4 * ORIGIN * scale;
}

box window_contour(const window *w, double scale, double margin, int attempt) {
  double size = fmin(w->growth_high - w->growth_low, w->omega_high - w->omega_low);
  double stretch = 1 + 0.37 * attempt;
  double gap = stretch * fmax(margin * size, 10 * ORIGIN * scale);
  double bottom = reaches_origin(w, scale) ? -3 * ORIGIN * scale * stretch
                                           : w->omega_low - fmin(gap, 0.3 * stretch * w->omega_low);
  return (box){w->growth_low - gap, w->growth_high + gap, bottom, w->omega_high + gap};
}

int divide_out_origin(const window *w, root_search *search, fault *f) {
  double r = ORIGIN * search->scale;
  tally steady = {0};
  if (reaches_origin(w, search->scale)) CHECK(roots_count(search, (box){-r, r, -r, r}, &steady, f));
  return steady.count ? roots_add(search, (root){0, steady.count, r}, f) : 0;
}

int search_window(const window *w, double margin, root_search *search, fault *f) {
  search->complete = false;
  CHECK(divide_out_origin(w, search, f));
  for (int attempt = 0; attempt < CONTOUR_TRIES; attempt++) {
    box contour = window_contour(w, search->scale, margin, attempt);
    tally counted;
    CHECK(roots_count(search, contour, &counted, f));
    if (counted.valid) return roots_find(search, contour, counted, f);
  }
  return 0;
}

/* Sets search->complete. A function that overflows only leaves it false. */
static int search_box(root_search *search, box b, fault *f) {
  tally counted = {0};
  search->complete = false;
  int status = roots_count(search, b, &counted, f);
  if (!status && counted.valid) status = roots_find(search, b, counted, f);
  return status == FAULT_NUMERIC ? 0 : status;
}

typedef struct strips {
  root_search *search;
  bool by_frequency;
  int searched, count;
  box missed[MOST_STRIPS];
} strips;

static void miss(strips *all, box b) {
  box *last = all->missed + imax(all->count - 1, 0);
  if (all->count && (all->by_frequency ? last->top == b.bottom : last->right == b.left)) {
    last->right = b.right;
    last->top = b.top;
  } else all->missed[all->count++] = b;
}

static int search_halves(strips *all, box b, int depth, fault *f) {
  box half[] = {b, b};
  if (all->by_frequency) half[0].top = half[1].bottom = b.bottom + CUT * (b.top - b.bottom);
  else half[0].right = half[1].left = b.left + CUT * (b.right - b.left);
  for (int k = 0; k < 2; k++) {
    CHECK(search_box(all->search, half[k], f));
    if (all->search->complete) all->searched++;
    else if (depth < HALVINGS) CHECK(search_halves(all, half[k], depth + 1, f));
    else miss(all, half[k]);
  }
  return 0;
}

int search_strips(box contour, const window *w, const char *cause, root_search *search,
                  notes *warnings, fault *f) {
  strips all = {0};
  for (int k = 0; k < 2 && !all.searched; k++) {
    all = (strips){search, .by_frequency = k};
    CHECK(search_halves(&all, contour, 1, f));
  }
  search->complete = all.count == 0;
  if (!all.searched) return FAULT_NUMERIC;
  for (const box *b = all.missed; b < all.missed + all.count; b++)
    notes_add(warnings,
              "the part of the window from %.4g to %.4g Hz with growth rates from %.4g to %.4g 1/s "
              "could not be counted, so its modes may be missing: %s",
              fmax(b->bottom, w->omega_low) / TWO_PI, fmin(b->top, w->omega_high) / TWO_PI,
              fmax(b->left, w->growth_low), fmin(b->right, w->growth_high),
              cause ? cause : "rounding hides them");
  return 0;
}

static int sizes_at(block *b, cplx s, cplx *value, double *size) {
  b->ops->focus(b, s, 0);
  int rows = b->outputs + b->kept;
  if (b->kept > MOST_KEPT) return 0;
  b->ops->transfer(b, s, value, NULL);
  for (int j = 0; j < b->inputs; j++)
    for (int i = 0; i < b->outputs; i++) size[at(i, j, b->outputs)] = cabs(value[at(i, j, rows)]);
  return b->inputs * b->outputs;
}

/* Goes down for as long as some entry has been steep all the way. One that is lost in the rounding
 * of the others never is. */
static double block_ceiling(block *b, double omega, double most, cplx *value, double *size) {
  int entries = sizes_at(b, make_cplx(most, omega), value, size);
  double *lower = size + entries, largest = 0, growth = most;
  for (int k = 0; k < entries; k++) largest = fmax(largest, isfinite(size[k]) ? size[k] : 0);
  for (int k = 0; k < entries; k++)
    if (size[k] < 1e-9 * largest) size[k] = 0;
  for (int stride = 0; stride < MOST_STRIDES; stride++) {
    bool steep = false;
    if (!sizes_at(b, make_cplx(growth / STRIDE, omega), value, lower)) break;
    for (int k = 0; k < entries; k++) {
      bool own = size[k] != 0 && !(size[k] <= 2 * lower[k] && isfinite(size[k]));
      size[k] = own ? lower[k] : 0;
      steep |= own;
    }
    if (!steep) break;
    growth /= STRIDE;
  }
  return growth;
}

/* Away from the frequency axis a basis has no resonance to miss, and so holds past its band. */
int growth_ceiling(const circuit *c, const window *w, double *ceiling, fault *f) {
  double most = *ceiling = 2 * window_band(w);
  for (int i = 0; i < c->count; i++) {
    block *b = c->block[i];
    if (b->repeats || b->accuracy > 0) continue;
    cplx *value = NEW(cplx, at(0, b->inputs + MOST_KEPT, b->outputs + MOST_KEPT));
    double *size = NEW(double, at(0, 2 * b->inputs, b->outputs));
    bool allocated = value && size;
    if (allocated) *ceiling = fmin(*ceiling, block_ceiling(b, w->omega_low, most, value, size));
    free(value);
    free(size);
    if (!allocated) return FAIL_MEMORY(f);
  }
  return 0;
}

static void add_faster(const spectrum *sp, const root_search *search, faster_modes *faster) {
  const window *w = &sp->window;
  window above = {w->growth_high, INFINITY, w->omega_low, w->omega_high};
  for (const root *r = search->root; r && r < search->root + search->count; r++) {
    if (r->s == 0 || window_holds(w, r->s) || !window_holds(&above, r->s)) continue;
    if (is_response_pole(&sp->network, r->s)) continue;
    if (!faster->found || creal(r->s) > creal(faster->fastest)) faster->fastest = r->s;
    if (!faster->found || creal(r->s) < creal(faster->slowest)) faster->slowest = r->s;
    faster->found += r->multiplicity;
  }
}

void warn_of_faster(const faster_modes *faster, notes *warnings) {
  int count = faster->found + faster->unfound;
  cplx fastest = faster->fastest, slowest = faster->slowest;
  if (faster->unfound)
    notes_add(warnings, "%d modes grow faster than the window allows: raise its growth rates",
              count);
  else if (count == 1)
    notes_add(warnings,
              "1 mode grows faster than the window allows, by %+.1f 1/s at %.5g Hz: raise its "
              "growth rates",
              creal(fastest), cimag(fastest) / TWO_PI);
  else if (count)
    notes_add(warnings,
              "%d modes grow faster than the window allows, from %+.1f 1/s at %.5g Hz to %+.1f 1/s "
              "at %.5g Hz: raise its growth rates",
              count, creal(slowest), cimag(slowest) / TWO_PI, creal(fastest),
              cimag(fastest) / TWO_PI);
}

/* Where the count fails, as when the waves of a long duct overflow, its ceiling is lowered. */
int search_above(spectrum *sp, box contour, root_search *search, faster_modes *faster, fault *f) {
  box above = {contour.right, sp->ceiling, contour.bottom, contour.top};
  tally counted = {.valid = above.right <= above.left};
  for (int k = 0; k < HALVINGS && !counted.valid; k++) {
    if (k) above.right = above.left + (above.right - above.left) / 4;
    int status = roots_count(search, above, &counted, f);
    if (status != FAULT_NUMERIC) CHECK(status);
  }
  if (!counted.valid)
    notes_add(&sp->warnings,
              "any modes that grow faster than the window allows could not be counted");
  int known = search->count;
  if (counted.count > 0 && counted.count <= MOST_SOUGHT_ABOVE) {
    int status = roots_find(search, above, counted, f);
    if (status != FAULT_NUMERIC) CHECK(status);
  }
  for (int k = known; k < search->count; k++)
    if (box_holds(above, search->root[k].s)) counted.count -= search->root[k].multiplicity;
  faster->unfound += imax(counted.count, 0);
  add_faster(sp, search, faster);
  return 0;
}
