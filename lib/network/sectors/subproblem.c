#include "network/sectors/subproblem.h"

#include "network/blocks/condensed.h"
#include "network/sectors/sectors.h"
#include "network/sectors/shared.h"

/* The bases of shared subdomains are symmetric only to their tolerance. */
#define ASYMMETRY 1e-4

struct subproblem {
  const network *net;
  int harmonic, orders, order;
  int variables, blocks; /* of one sector */
  image *variable, *block;
  shared_part **shared; /* of each whole block, or NULL */
  int *first;           /* the whole blocks of the first sector, and the shared ones */
  int direct_count, *direct;
  cplx *root;
  circuit circuit;
  arena memory;
};

/* In place of a sector. */
enum { ELSEWHERE = -2, SHARED = -1 };

static int sector_of(const subproblem *p, int harmonic, copy_tag copy) {
  return harmonic != p->harmonic ? ELSEWHERE : p->orders > 1 ? copy.number - 1 : 0;
}

static void label_range(image *item, int first, int end, int sector) {
  for (int i = first; i < end; i++) item[i] = (image){-1, sector};
}

/* A block that no part owns, as one of entropy waves, goes with its input. */
static void label(subproblem *p) {
  const network *net = p->net;
  const circuit *c = net->circuit;
  for (int i = 0, variable = c->wiring.ports, end = c->sound_blocks; i < net->subdomain_count;
       i++) {
    const subdomain *sub = net->subdomain + net->subdomain_count - 1 - i;
    int sector = sector_of(p, sub->harmonic.order, sub->copy);
    label_range(p->variable, sub->first_variable, variable, sector);
    label_range(p->block, sub->first_block, end, sector);
    variable = sub->first_variable, end = sub->first_block;
  }
  int owned = c->sound_blocks;
  for (const element *e = net->element; e < net->element + net->element_count; e++) {
    int sector = sector_of(p, e->harmonic.order, e->copy);
    label_range(p->variable, e->variable, e->variable + e->ops->variables(net, e), sector);
    label_range(p->block, e->first_block, owned = e->first_block + e->blocks, sector);
  }
  for (int i = owned; i < c->count; i++) {
    const block *b = c->block[i];
    p->block[i] = (image){-1, b->outputs ? p->variable[b->input->index].sector : ELSEWHERE};
  }
}

/* The jth item of a sector is the image of the jth of the first. Returns how many each has, or -1
 * if they differ. */
static int number(int count, image *item, int sectors, int *seen) {
  ZERO(seen, sectors);
  for (int i = 0; i < count; i++)
    if (item[i].sector >= 0) item[i].index = seen[item[i].sector]++;
  for (int k = 1; k < sectors; k++)
    if (seen[k] != seen[0]) return -1;
  return seen[0];
}

/* Sets *apart unless a variable, or a block other than a subdomain's modes, belongs to no sector.
 */
static int map_sectors(subproblem *p, bool *apart, fault *f) {
  const network *net = p->net;
  const circuit *c = net->circuit;
  int *seen = SCRATCH(&p->memory, int, p->orders);
  if (!seen) return FAIL_MEMORY(f);
  label(p);
  p->variables = number(c->wiring.ports, p->variable, p->orders, seen);
  p->blocks = number(c->count, p->block, p->orders, seen);
  *apart = p->variables >= 0 && p->blocks >= 0;
  for (int i = 0; i < c->wiring.ports; i++) *apart &= p->variable[i].sector != SHARED;
  for (const subdomain *sub = net->subdomain; sub < net->subdomain + net->subdomain_count; sub++)
    if (*apart && sub->shared && p->block[sub->first_block].sector == SHARED)
      CHECK(shared_part_create(net, (int)(sub - net->subdomain), p->shared + sub->first_block, f));
  for (int i = 0; *apart && i < c->count; i++) {
    if (p->block[i].sector == SHARED) *apart = p->shared[i], p->block[i].index = p->blocks++;
    if (p->block[i].sector == SHARED || p->block[i].sector == 0) p->first[p->block[i].index] = i;
  }
  p->direct_count = 0;
  for (int k = 0; k < c->wiring.direct.count; k++) {
    triplet e = c->wiring.direct.entry[k];
    if (imax(e.row, e.column) < c->wiring.ports && p->variable[e.row].sector == 0)
      p->direct[p->direct_count++] = k;
  }
  return 0;
}

static cplx phase_of(const subproblem *p, int sector) {
  return p->root[p->order * sector % p->orders];
}

/* Every source goes to one, and so does every probe. An output reaches the equation of sector k
 * from the first sector as it reaches the first's from sector -k. */
static void place_tap(const subproblem *p, phased_block *b, int k, tap t) {
  image own =
      t.index < p->net->circuit->wiring.ports ? p->variable[t.index] : (image){p->variables, 0};
  b->block.input[k] = (tap){own.index, t.weight};
  b->factor[k] = k < b->block.inputs ? phase_of(p, own.sector) : conj(phase_of(p, own.sector));
}

static int add_block(subproblem *p, block *inner, const tap *input, const tap *output, fault *f) {
  phased_block *b = phased_block_new(inner);
  if (!b) return FAIL_MEMORY(f);
  int inputs = b->block.inputs;
  for (int k = 0; k < inputs + b->block.outputs; k++)
    place_tap(p, b, k, k < inputs ? input[k] : output[k - inputs]);
  p->circuit.block[p->circuit.count++] = &b->block;
  return 0;
}

int subproblem_select(subproblem *p, const network *net, int order, circuit **selected, fault *f) {
  *selected = p ? &p->circuit : net->circuit;
  if (!p) return 0;
  circuit *c = &p->circuit;
  circuit_free(c);
  p->order = order;
  *c = (circuit){.wiring = {.ports = p->variables, .sources = 1, .probes = 1}};
  if (!(c->block = NEW(block *, p->blocks + p->direct_count))) return FAIL_MEMORY(f);
  for (int j = 0; j < p->blocks; j++) {
    block *whole = net->circuit->block[p->first[j]];
    shared_part *shared = p->shared[p->first[j]];
    CHECK(shared ? shared_part_block(shared, order, p->variable, p->root, c->block + c->count++, f)
                 : add_block(p, whole, whole->input, whole->output, f));
  }
  for (int k = 0; k < p->direct_count; k++) {
    triplet e = net->circuit->wiring.direct.entry[p->direct[k]];
    image column = p->variable[e.column];
    if (column.sector) CHECK(add_block(p, NULL, &(tap){e.column, e.value}, &(tap){e.row, 1}, f));
    else triplets_add(&c->wiring.direct, p->variable[e.row].index, column.index, e.value);
  }
  return c->wiring.direct.failed ? FAIL_MEMORY(f) : 0;
}

void subproblem_lay_out(const subproblem *p, const solution *v, int *first_kept) {
  const circuit *c = p->net->circuit;
  first_kept[0] = c->wiring.ports;
  for (int i = 0; i < c->count; i++) {
    int j = p->block[i].index, kept = 0;
    if (p->shared[i]) kept = shared_part_focus(p->shared[i], v);
    else if (j >= 0) kept = v->first_kept[j + 1] - v->first_kept[j];
    else if (i < c->sound_blocks) kept = c->block[i]->ops->focus(c->block[i], v->focus, v->radius);
    first_kept[i + 1] = first_kept[i] + kept;
  }
}

/* A left vector takes the conjugate factors over N, which keeps its product with a right one. */
void subproblem_expand(const subproblem *p, const solution *v, const int *first_kept, bool left,
                       const cplx *x, cplx *whole) {
  const circuit *c = p->net->circuit;
  double scale = 1.0 / p->orders;
  for (int i = 0; i < c->wiring.ports + c->count; i++) {
    int b = i - c->wiring.ports;
    image own = b < 0 ? p->variable[i] : p->block[b];
    int first = b < 0 ? i : first_kept[b], count = b < 0 ? 1 : first_kept[b + 1] - first;
    if (own.index < 0 || !count) continue;
    const cplx *from = x + (b < 0 ? own.index : v->first_kept[own.index]);
    if (own.sector == SHARED) {
      shared_part_expand(p->shared[b], left, from, whole + first);
      continue;
    }
    cplx phase = left ? scale * conj(phase_of(p, own.sector)) : phase_of(p, own.sector);
    for (int k = 0; k < count; k++) whole[first + k] = phase * from[k];
  }
}

/* Whether the whole T does to the expansion of a random vector what the small one does to that. */
static int compare_products(const subproblem *p, nep *whole, nep *small, arena *memory, bool *same,
                            fault *f) {
  cplx s = p->net->band * make_cplx(0.0137, 0.6173);
  for (int k = 0; k < 2; k++) {
    nep *t = k ? small : whole;
    CHECK(t->ops->focus(t, s, f));
    CHECK(t->ops->evaluate(t, s, false, f));
  }
  int n = whole->size, blocks = p->net->circuit->count;
  int *first_kept = SCRATCH(memory, int, blocks + 1);
  cplx *x = SCRATCH(memory, cplx, 2 * small->size), *wide = SCRATCH(memory, cplx, 3 * n);
  if (memory->failed) return FAIL_MEMORY(f);
  solution v = condensed_solution(small, s, x);
  subproblem_lay_out(p, &v, first_kept);
  if (!(*same = first_kept[blocks] == n)) return 0;
  uint64_t seed = 1;
  for (int i = 0; i < small->size; i++) x[i] = cexp(make_cplx(0, TWO_PI * random_uniform(&seed)));
  condensed_multiply(small, x, x + small->size);
  subproblem_expand(p, &v, first_kept, false, x, wide);
  subproblem_expand(p, &v, first_kept, false, x + small->size, wide + n);
  condensed_multiply(whole, wide, wide + 2 * n);
  for (int i = 0; i < n; i++)
    *same &= cabs(wide[2 * n + i] - wide[n + i]) <= ASYMMETRY * (cabs(wide[n + i]) + 1e-3);
  return 0;
}

static int check_symmetry(subproblem *p, bool *tuned, fault *f) {
  nep *whole = NULL, *small = NULL;
  circuit *c = NULL;
  arena memory = {0};
  int status = subproblem_select(p, p->net, 1, &c, f);
  if (!status) status = condensed_create(p->net->circuit, FOCUS_RADIUS, &whole, f);
  if (!status) status = condensed_create(c, FOCUS_RADIUS, &small, f);
  if (!status) status = compare_products(p, whole, small, &memory, tuned, f);
  condensed_destroy(whole);
  condensed_destroy(small);
  arena_free(&memory);
  if (status == FAULT_NUMERIC) *tuned = false;
  return status == FAULT_NUMERIC ? 0 : status;
}

static void forget_shared(subproblem *p) {
  for (int i = 0; p->shared && i < p->net->circuit->count; i++) {
    shared_part_destroy(p->shared[i]);
    p->shared[i] = NULL;
  }
}

static int divide(subproblem *p, fault *f) {
  const circuit *c = p->net->circuit;
  p->variable = SCRATCH(&p->memory, image, c->wiring.ports);
  p->block = SCRATCH(&p->memory, image, c->count);
  p->shared = SCRATCH(&p->memory, shared_part *, c->count);
  p->first = SCRATCH(&p->memory, int, c->count);
  p->direct = SCRATCH(&p->memory, int, c->wiring.direct.count);
  p->root = SCRATCH(&p->memory, cplx, p->orders);
  if (p->memory.failed) return FAIL_MEMORY(f);
  for (int k = 0; k < p->orders; k++)
    p->root[k] = 2 * k == p->orders ? -1 : cexp(make_cplx(0, TWO_PI * k / p->orders));
  bool apart = false;
  CHECK(map_sectors(p, &apart, f));
  if (apart && p->orders > 1) CHECK(check_symmetry(p, &apart, f));
  if (apart) return 0;
  forget_shared(p);
  p->orders = 1;
  return map_sectors(p, &apart, f);
}

static bool is_tuned(const network *net) {
  for (int k = 0; net->sectors && k < net->sectors->common_count; k++)
    if (sectors_differ(net, sectors_common(net, k))) return false;
  return net->sectors;
}

int subproblem_create(const network *net, int harmonic, subproblem **made, fault *f) {
  int orders = is_tuned(net) ? net->sectors->count : 1;
  *made = NULL;
  if (orders == 1 && !net->harmonics) return 0;
  subproblem *p = NEW(subproblem, 1);
  if (!p) return FAIL_MEMORY(f);
  *p = (subproblem){.net = net, .harmonic = harmonic, .orders = orders};
  int status = divide(p, f);
  if (status || (p->orders == 1 && !net->harmonics)) subproblem_destroy(p);
  else *made = p;
  return status;
}

void subproblem_destroy(subproblem *p) {
  if (!p) return;
  circuit_free(&p->circuit);
  forget_shared(p);
  arena_free(&p->memory);
  free(p);
}

int subproblem_orders(const subproblem *p) { return p ? p->orders : 1; }

int subproblem_order(const subproblem *p) {
  return p && p->orders > 1 ? imin(p->order, p->orders - p->order) : -1;
}

int subproblem_weight(const subproblem *p, const subdomain *sub) {
  int sector = p ? sector_of(p, sub->harmonic.order, sub->copy) : SHARED;
  return sector == SHARED ? 1 : sector == 0 ? p->orders : 0;
}
