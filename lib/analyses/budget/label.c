#include "analyses/budget/label.h"

#include "analyses/budget/budget.h"
#include "analyses/budget/section.h"
#include "network/sectors/harmonics.h"
#include "network/sectors/sectors.h"

#include <stdio.h>

enum { AROUND = 48, ALONG = 32, MOST_DUCTS = 64, UNCLEAR = -1 };
/* A pattern is named if it holds this much of the square of the pressure on its line. */
#define PURE 0.8
#define UNIFORM 0.95
/* A lobe below this part of the largest is none, and so is a duct with this part of the energy. */
#define LEAST_LOBE 0.15
#define LEAST_SHARE 0.02

typedef struct orders {
  int transverse, radial, longitudinal;
  const char *motion;
} orders;

static cplx slope_share(block *b, const mode *m, bool of_entropy, arena *memory) {
  cplx *value = SCRATCH(memory, cplx, 2 * at(0, b->inputs, b->outputs)), sum = 0;
  if (!value) return 0;
  cplx *slope = value + at(0, b->inputs, b->outputs);
  b->ops->transfer(b, m->right.s, value, slope);
  for (int i = 0; i < b->outputs; i++)
    for (int j = 0; j < b->inputs && b->output[i].index < m->right.ports &&
                    (!of_entropy || b->wave[i] == ENTROPY);
         j++)
      sum += b->output[i].weight * m->left[b->output[i].index] * slope[at(i, j, b->outputs)] *
             solution_input(&m->right, b->input[j]);
  return sum;
}

/* NULL if sound has most. */
static const char *name_by_delays(const network *net, const mode *m, arena *memory) {
  const circuit *c = net->circuit;
  cplx flames = 0, entropy = 0;
  int copies = m->order >= 0 ? net->sectors->count : 1;
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0;
         plays(e, ROLE_FEEDBACK) && k < e->blocks && (copies == 1 || e->copy.number == 1); k++)
      flames += copies * slope_share(c->block[e->first_block + k], m, false, memory);
  for (int k = 0; k < c->count; k++)
    if (c->block[k]->wave) entropy += slope_share(c->block[k], m, true, memory);
  double sound = cabs(1 - flames - entropy), half = (sound + cabs(flames) + cabs(entropy)) / 2;
  return sound > half           ? NULL
         : cabs(flames) > half  ? "intrinsic"
         : cabs(entropy) > half ? "entropy"
                                : "mixed";
}

/* Leaves out the NaN, and returns how many are left. */
static int compact(int count, cplx *p) {
  int kept = 0;
  for (int i = 0; i < count; i++)
    if (cplx_finite(p[i])) p[kept++] = p[i];
  return kept;
}

static double harmonic_share(int count, const cplx *p, int order) {
  cplx sum = 0;
  double total = 0;
  for (int i = 0; i < count; i++)
    sum += p[i] * cexp(make_cplx(0, -TWO_PI * order * i / count)), total += abs2(p[i]);
  return abs2(sum) / (count * total);
}

/* The order of a standing wave on a line: half the number of its quarter waves, rounded up. With
 * `walls` it is the number of its nodes. */
static int line_order(int count, const cplx *p, bool walls) {
  if (count < 2 || harmonic_share(count, p, 0) > UNIFORM) return 0;
  cplx squares = 0;
  double total = 0, largest = 0;
  for (int i = 0; i < count; i++)
    squares += p[i] * p[i], total += abs2(p[i]), largest = fmax(largest, cabs(p[i]));
  if ((1 + cabs(squares) / total) / 2 < PURE) return UNCLEAR;
  cplx turn = conj(csqrt(squares)) / sqrt(cabs(squares));
  double peak[2] = {0, 0}, last = 0;
  int lobes = 0;
  for (int i = 0; i < count; i++) {
    double value = creal(turn * p[i]);
    if (fabs(value) < LEAST_LOBE * largest) continue;
    if (value * last <= 0) lobes++, peak[1] = 0;
    last = value;
    peak[1] = fmax(peak[1], fabs(value));
    if (lobes == 1) peak[0] = peak[1];
  }
  int closed = (cabs(p[0]) > 0.7 * peak[0]) + (cabs(p[count - 1]) > 0.7 * peak[1]);
  return walls ? lobes - 1 : imax(1, (2 * lobes - closed + 1) / 2);
}

/* Any mix of a double mode's shapes is one too. */
static void circle_order(const cplx p[AROUND], const mode *m, orders *o) {
  o->transverse = UNCLEAR;
  for (int order = 0; order < AROUND / 4 && o->transverse == UNCLEAR; order++) {
    double with = harmonic_share(AROUND, p, order),
           against = order ? harmonic_share(AROUND, p, -order) : 0;
    if (with + against < PURE) continue;
    double spin = fabs(sqrt(with) - sqrt(against)) / (sqrt(with) + sqrt(against));
    o->transverse = order;
    if (order)
      o->motion = m->flags & MODE_MULTIPLE ? " spinning or standing"
                  : spin > 2.0 / 3         ? " spinning"
                  : spin < 1.0 / 3         ? " standing"
                                           : " mixed";
  }
}

static int order_between(const mode_view *view, const double from[3], const double to[3],
                         bool walls, int *order, fault *f) {
  double points[ALONG][3];
  cplx p[ALONG];
  for (int i = 0; i < 3 * ALONG; i++) {
    int step = i / 3;
    points[step][i % 3] = from[i % 3] + (to[i % 3] - from[i % 3]) * (step + 0.5) / ALONG;
  }
  CHECK(view_sample(view, ALONG, *points, p, f));
  *order = line_order(compact(ALONG, p), p, walls);
  return 0;
}

static int order_along(const mode_view *view, int axis, bool walls, int *order, fault *f) {
  double from[3], to[3];
  COPY(from, view->peak, 3), COPY(to, view->peak, 3);
  from[axis] = view->low[axis], to[axis] = view->high[axis];
  *order = 0;
  return to[axis] > from[axis] ? order_between(view, from, to, walls, order, f) : 0;
}

/* It leaves *round false unless the circle through the peak, about this axis, is all inside. */
static int round_orders(const mode_view *view, int axis, bool *round, orders *o, fault *f) {
  int x = (axis + 1) % 3, y = (axis + 2) % 3;
  double width = view->high[x] - view->low[x], centre[3], rim[3], points[AROUND][3];
  cplx p[AROUND];
  if (!(fabs(view->high[y] - view->low[y] - width) < 0.03 * width)) return 0;
  for (int d = 0; d < 3; d++)
    rim[d] = centre[d] = d == axis ? view->peak[d] : (view->low[d] + view->high[d]) / 2;
  cplx arm = make_cplx(view->peak[x] - centre[x], view->peak[y] - centre[y]);
  for (int i = 0; i < AROUND; i++) {
    cplx turned = arm * cexp(make_cplx(0, TWO_PI * i / AROUND));
    points[i][axis] = centre[axis], points[i][x] = centre[x] + creal(turned),
    points[i][y] = centre[y] + cimag(turned);
  }
  CHECK(view_sample(view, AROUND, *points, p, f));
  if (!(*round = compact(AROUND, p) == AROUND)) return 0;
  circle_order(p, view->spectrum->mode + view->mode, o);
  rim[x] += width / 2 * cos(carg(arm)), rim[y] += width / 2 * sin(carg(arm));
  return order_between(view, centre, rim, true, &o->radial, f);
}

static int meridian_orders(const mode_view *view, int axis, orders *o, fault *f) {
  o->transverse = abs(view->spectrum->mode[view->mode].harmonic);
  if (o->transverse) o->motion = " spinning or standing";
  for (int k = 1; k < 3 && !o->radial; k++)
    CHECK(order_along(view, (axis + k) % 3, true, &o->radial, f));
  return order_along(view, axis, false, &o->longitudinal, f);
}

/* A cavity's length is along z. A mesh's is along the axis that it is round about, or its longest.
 */
static int volume_orders(const spectrum *sp, int m, int index, orders *o, fault *f) {
  mode_view view;
  CHECK(view_create(sp, m, index, &view, f));
  int revolved = subdomain_axis(sp->network.subdomain + index);
  if (revolved >= 0) return meridian_orders(&view, revolved, o, f);
  bool round = false, analytic = sp->network.subdomain[index].frame->ops->face_modes;
  int axis = 2, across[2];
  for (int d = 2; d >= (analytic ? 2 : 0) && !round; d--) {
    CHECK(round_orders(&view, d, &round, o, f));
    if (round || view.high[d] - view.low[d] > view.high[axis] - view.low[axis]) axis = d;
  }
  for (int k = 0; !round && k < 2; k++)
    CHECK(order_along(&view, (axis + 1 + k) % 3, true, across + k, f));
  if (!round) o->transverse = across[0] && across[1] ? UNCLEAR : across[0] + across[1];
  return order_along(&view, axis, false, &o->longitudinal, f);
}

static int sample_line(const spectrum *sp, int m, int index, int count, bool backwards, cplx *p,
                       fault *f) {
  double points[AROUND][3] = {{0}},
         length = duct_end((const duct *)sp->network.subdomain[index].frame);
  cplx velocity[3 * AROUND];
  for (int i = 0; i < count; i++)
    points[backwards ? count - 1 - i : i][0] = length * (i + 0.5) / count;
  return spectrum_shape(sp, m, index, count, *points, p, velocity, f);
}

/* The end, of the duct with most energy, that is joined to this end of another. Ends are numbered
 * twice the subdomain, and one more at `out`. It is -1 if there is none. */
static int next_end(const network *net, const double *share, int end) {
  int best = -1;
  part_range range = sectors_range(net, end / 2);
  for (const element *e = net->element + range.element[0]; e < net->element + range.element[1]; e++)
    for (int k = 0; k < 2 && e->port[1] >= 0 && !e->to_next; k++) {
      const port *own = net->port + e->port[k], *other = net->port + e->port[1 - k];
      int index = other->anchor.subdomain;
      if (own->opened || other->opened || 2 * own->anchor.subdomain + own->anchor.site.port != end)
        continue;
      if (is_duct(net->subdomain[index].frame) && share[index] >= 0 &&
          (best < 0 || share[index] > share[best / 2]))
        best = 2 * index + other->anchor.site.port;
    }
  return best;
}

/* The chain of ducts through this one, less those at its ends that hold nearly nothing. */
static int chain_orders(const spectrum *sp, int m, int index, double *share, orders *o,
                        arena *memory, fault *f) {
  int entry[2 * MOST_DUCTS + 1] = {[MOST_DUCTS] = 2 * index}, range[] = {MOST_DUCTS, MOST_DUCTS};
  double held = share[index];
  share[index] = -1;
  for (int far = 0; far < 2; far++)
    for (int k = 1, end = 2 * index + far;
         k <= MOST_DUCTS && (end = next_end(&sp->network, share, end)) >= 0; k++, end ^= 1) {
      int position = MOST_DUCTS + (far ? k : -k);
      entry[position] = far ? end : end ^ 1;
      if (share[end / 2] > LEAST_SHARE / k) range[far] = position;
      held += share[end / 2];
      share[end / 2] = -1;
    }
  cplx *p = SCRATCH(memory, cplx, (range[1] - range[0] + 1) * AROUND);
  if (!p) return FAIL_MEMORY(f);
  int count = 0;
  for (int k = range[0]; k <= range[1]; k++) {
    double phase =
        cabs(sp->mode[m].s) * duct_transit((const duct *)sp->network.subdomain[entry[k] / 2].frame);
    int points = (int)clamp(ceil(8 * phase), 2, AROUND);
    CHECK(sample_line(sp, m, entry[k] / 2, points, entry[k] % 2, p + count, f));
    count += points;
    if (phase > AROUND) held = 0;
  }
  o->longitudinal = held > 0.5 ? line_order(count, p, false) : UNCLEAR;
  return 0;
}

/* The pressure of a bulk mode is in volumes where nothing moves. */
static bool is_bulk(const network *net, const energy_sums *sums) {
  double still = 0, all = 0;
  for (int i = 0; i < net->subdomain_count; i++) {
    all += sums->potential[i];
    if (sums->potential[i] > PURE * sums->energy[i]) still += sums->potential[i];
  }
  return still > PURE * all;
}

static int name_by_shape(const spectrum *sp, int m, energy_sums *sums, double total, label *made,
                         arena *memory, fault *f) {
  const network *net = &sp->network;
  const frame *fr = net->subdomain[made->subdomain].frame;
  orders o = {.longitudinal = fr->dimension ? 0 : UNCLEAR, .motion = ""};
  for (int i = 0; i < net->subdomain_count; i++) sums->energy[i] /= total;
  if (is_duct(fr)) CHECK(chain_orders(sp, m, made->subdomain, sums->energy, &o, memory, f));
  else if (fr->dimension == 1) {
    cplx p[AROUND];
    CHECK(sample_line(sp, m, made->subdomain, AROUND, false, p, f));
    circle_order(p, sp->mode + m, &o);
  } else if (fr->dimension) CHECK(volume_orders(sp, m, made->subdomain, &o, f));
  int order[] = {o.transverse, o.radial, o.longitudinal}, length = 0;
  bool clear = imin(imin(order[0], order[1]), order[2]) >= 0;
  for (int k = 0; clear && k < 3; k++)
    if (order[k]) length += snprintf(made->kind + length, 8, "%d%c", order[k], "TRL"[k]);
  (void)snprintf(made->kind + length, sizeof made->kind - (size_t)length, "%s",
                 length ? o.motion : "mixed");
  return 0;
}

static int name_mode(const spectrum *sp, int m, label *made, arena *memory, fault *f) {
  energy_sums sums;
  double total = 0;
  CHECK(mode_energy_sums(sp, m, sp->mode[m].order >= 0, memory, &sums, &total, f));
  *made = (label){0};
  for (int i = 0; i < sp->network.subdomain_count; i++)
    if (sums.energy[i] > (1 + 1e-9) * sums.energy[made->subdomain]) made->subdomain = i;
  made->share = sums.energy[made->subdomain] / total;
  const char *kind = name_by_delays(&sp->network, sp->mode + m, memory);
  if (!kind && is_bulk(&sp->network, &sums)) kind = "bulk";
  if (memory->failed) return FAIL_MEMORY(f);
  if (kind) (void)snprintf(made->kind, sizeof made->kind, "%s", kind);
  return kind ? 0 : name_by_shape(sp, m, &sums, total, made, memory, f);
}

int mode_label(const spectrum *sp, int m, label *made, fault *f) {
  arena memory = {0};
  int status = name_mode(sp, m, made, &memory, f);
  arena_free(&memory);
  return status;
}
