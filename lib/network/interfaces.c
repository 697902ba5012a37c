#include "network/interfaces.h"

#include "base/linalg/dense.h"
#include "geometry/surface/select.h"
#include "network/candidates.h"
#include "network/formulation.h"
#include "network/sectors/sectors.h"

/* Analytic faces start with few candidates, and take four times as many while those fall short. A
 * survey of a mesh is costly, so it is made once, with more candidates for a tighter tolerance. */
enum { ANALYTIC_CANDIDATES = 64, MESH_CANDIDATES = 400 };

typedef struct interface {
  const element *element;
  face_join join;
  struct interface *like; /* that of an earlier sector, whose modes it takes; or NULL */
  int count;              /* of the candidates asked for */
  bool settled;
  candidates candidates;
  arena arrays; /* of the survey */
  surface_survey survey;
  selection selection;
} interface;

typedef struct interface_list {
  network *net;
  int count;
  interface *item;
} interface_list;

static void add_side(const network *net, const anchor *a, face_join *join) {
  join->anchor[join->sides] = (anchor *)a;
  join->frame[join->sides++] = net->subdomain[a->subdomain].frame;
  if (join->sides == 2)
    join->is_cut = sectors_meet(net, join->anchor[0]->subdomain, a->subdomain, join->turn);
}

static unsigned open_rim(const network *net, const anchor *a) {
  const frame *fr = net->subdomain[a->subdomain].frame;
  unsigned rim = 0;
  for (const element *e = net->element; e < net->element + net->element_count; e++) {
    if (!fr->ops->shared_rim || !network_open_face(net, e)) continue;
    const anchor *open = &net->port[e->port[0]].anchor;
    if (open->subdomain == a->subdomain)
      rim |= fr->ops->shared_rim(fr, a->site.port, open->site.port);
  }
  return rim;
}

static face_join element_join(const network *net, const element *e) {
  face_join join = {.has_impedance = ends_port(e) || e->law_count > 0};
  add_side(net, &net->port[e->port[0]].anchor, &join);
  if (joins_ports(e)) add_side(net, &net->port[e->port[1]].anchor, &join);
  for (int i = 0; i < join.sides; i++) join.open_rim[i] = open_rim(net, join.anchor[i]);
  return join;
}

static bool is_analytic(const face_join *join) {
  return join->frame[0]->ops->face_modes && join->frame[join->sides - 1]->ops->face_modes;
}

int interface_check(const network *net, const anchor *first, const anchor *second, fault *f) {
  face_join join = {0};
  add_side(net, first, &join);
  add_side(net, second, &join);
  face_match match;
  return join_match(&join, &match, f);
}

double interface_tolerance(const network *net, const element *e) {
  face_join join = element_join(net, e);
  return net->options.tolerance > 0 ? net->options.tolerance : is_analytic(&join) ? 1e-6 : 1e-5;
}

static subdomain *side_subdomain(const network *net, const face_join *join, int side) {
  return &net->subdomain[join->anchor[side]->subdomain];
}

static bool touches_stale(const network *net, const face_join *join) {
  return side_subdomain(net, join, 0)->stale || side_subdomain(net, join, join->sides - 1)->stale;
}

/* New ports on one side of an interface are new ports on the other. */
static void spread_staleness(network *net) {
  for (bool spread = true; spread;) {
    spread = false;
    for (int k = 0; k < net->element_count; k++) {
      if (!has_surface_modes(net, &net->element[k])) continue;
      face_join join = element_join(net, &net->element[k]);
      for (int i = 0; i < join.sides && touches_stale(net, &join); i++) {
        spread = spread || !side_subdomain(net, &join, i)->stale;
        side_subdomain(net, &join, i)->stale = true;
      }
    }
  }
}

static void list_interfaces(interface_list *list) {
  const network *net = list->net;
  for (const element *e = net->element; e < net->element + net->element_count; e++) {
    if (!has_surface_modes(net, e)) continue;
    face_join join = element_join(net, e);
    double for_mesh = MESH_CANDIDATES * clamp(pow(1e-5 / interface_tolerance(net, e), 0.2), 0.5, 4);
    int count = is_analytic(&join) ? ANALYTIC_CANDIDATES : (int)lround(for_mesh);
    if (!touches_stale(net, &join)) continue;
    interface *it = list->item + list->count++;
    *it = (interface){.element = e, .join = join, .count = count};
    for (interface *like = list->item; like < it && !it->like; like++)
      if (sectors_same_faces(net, like->element, e)) it->like = like->like ? like->like : like;
  }
}

/* Twice the highest wavenumber of sound at the face. Shorter surface modes do not radiate. */
static double face_reach(const network *net, const face_join *join) {
  return 2 * net->band /
         fmin(join->anchor[0]->place.gas.sound_speed,
              join->anchor[join->sides - 1]->place.gas.sound_speed);
}

static void set_surface(anchor *a, const surface_modes *modes) {
  surface_release(a->surface);
  a->surface = modes;
}

static int follow_like(network *net, const interface *it) {
  for (int i = 0; i < it->join.sides; i++) {
    const surface_modes *modes = it->like->join.anchor[i]->surface;
    side_subdomain(net, &it->join, i)->stale |= modes != it->join.anchor[i]->surface;
    set_surface(it->join.anchor[i], surface_retain(modes));
  }
  return 0;
}

static int propose(network *net, interface *it, fault *f) {
  if (it->like) return follow_like(net, it);
  candidates_free(&it->candidates);
  CHECK(candidates_make(&it->join, it->count, face_reach(net, &it->join), &it->candidates, f));
  for (int i = 0; i < it->join.sides; i++)
    set_surface(it->join.anchor[i], surface_retain(it->candidates.side[i]));
  return 0;
}

enum { NO_SOURCE = -1 };

/* Every column of a basis is a source for an interface, but for its own, and for the modes of other
 * faces that are too short to radiate. Sets the kind of each, and returns how many there are. */
static int assign_roles(const interface_list *list, const interface *it, int index, int *role) {
  const network *net = list->net;
  int count = net->subdomain[index].basis->columns;
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; k < e->anchor_count; k++) {
      const anchor *a = &e->anchor[k];
      if (a->subdomain == index && !a->local &&
          (a->kind == TERMINAL_PRESSURE || a->kind == TERMINAL_VELOCITY))
        role[a->column] = SOURCE_SENSOR;
    }
  for (const interface *other = list->item; other < list->item + list->count; other++)
    for (int i = 0; i < other->join.sides; i++) {
      const anchor *a = other->join.anchor[i];
      if (a->subdomain != index) continue;
      double reach = face_reach(net, &other->join);
      const surface_modes *own = (other->like ? other->like : other)->candidates.own;
      int radiating = other == it ? 0 : surface_count_below(own, reach);
      for (int k = 0; k < a->surface->count; k++) {
        role[a->column + k] = k < radiating ? SOURCE_FACE : NO_SOURCE;
        count -= k >= radiating;
      }
    }
  return count;
}

/* Puts a subdomain's basis in the survey, from row `first` on. Flux leaves by the second side. */
static void copy_basis(const interface *it, const basis *b, int index, const int *role, int first,
                       surface_survey *survey) {
  COPY(survey->omega + first, b->omega, b->size);
  for (int i = 0; i < it->join.sides; i++) {
    const anchor *a = it->join.anchor[i];
    for (int k = 0; a->subdomain == index && k < survey->candidates; k++)
      for (int n = 0; n < b->size; n++)
        survey->trace[at(first + n, k, survey->size)] +=
            (i ? -1 : 1) * b->trace[at(n, a->column + k, b->size)];
  }
  for (int j = 0; j < b->columns; j++) {
    if (role[j] == NO_SOURCE) continue;
    COPY(survey->source + at(first, survey->sources, survey->size), b->trace + at(0, j, b->size),
         b->size);
    survey->kind[survey->sources++] = (source_kind)role[j];
  }
}

/* Stacks the present bases of an interface's subdomains. */
static int gather(const interface_list *list, interface *it, surface_survey *survey, fault *f) {
  const face_join *join = &it->join;
  int count = join->anchor[0]->subdomain == join->anchor[join->sides - 1]->subdomain ? 1 : 2;
  int sources = 0;
  const basis *b[2];
  int *role[2];
  *survey = (surface_survey){.candidates = join->anchor[0]->surface->count};
  for (int i = 0; i < count; i++) {
    b[i] = side_subdomain(list->net, join, i)->basis;
    if (!(role[i] = SCRATCH(&it->arrays, int, b[i]->columns))) return FAIL_MEMORY(f);
    sources += assign_roles(list, it, join->anchor[i]->subdomain, role[i]);
    survey->size += b[i]->size;
  }
  survey->omega = SCRATCH(&it->arrays, double, survey->size);
  survey->trace = SCRATCH(&it->arrays, double, at(0, survey->candidates, survey->size));
  survey->source = SCRATCH(&it->arrays, double, at(0, sources, survey->size));
  survey->kind = SCRATCH(&it->arrays, source_kind, sources);
  if (it->arrays.failed) return FAIL_MEMORY(f);
  for (int i = 0; i < count; i++)
    copy_basis(it, b[i], join->anchor[i]->subdomain, role[i], i ? b[0]->size : 0, survey);
  return 0;
}

/* The last and costly step is taken only if it can reach the tolerance. */
static bool is_worth_growing(const interface *it, double tolerance) {
  double error = it->selection.quality.error[0];
  if (!is_analytic(&it->join) || it->candidates.exhausted || error <= tolerance) return false;
  return it->count == ANALYTIC_CANDIDATES ||
         (it->count == 4 * ANALYTIC_CANDIDATES && error < 30 * tolerance);
}

/* A basis of a given size has static responses in half of it, which its faces share with its other
 * terminals. Ports beyond those do more harm than good. Returns 0 if there is no such limit. */
static int most_ports(const interface_list *list, const face_join *join) {
  int most = 0;
  for (int i = 0; i < join->sides && !list->net->options.formulation->truncated; i++) {
    const subdomain *sub = side_subdomain(list->net, join, i);
    if (!sub->frame_size) continue;
    int faces = 0, others = sub->basis->columns;
    for (const interface *it = list->item; it < list->item + list->count; it++)
      for (int k = 0; k < it->join.sides; k++)
        if (side_subdomain(list->net, &it->join, k) == sub)
          faces++, others -= it->join.anchor[k]->surface->count;
    int share = imax((sub->frame_size / 2 - others) / imax(faces, 1), 1);
    most = most ? imin(most, share) : share;
  }
  return most;
}

/* A reactive wall carries waves that are shorter than sound, and that no low mode need show. So a
 * face with an impedance keeps every mode up to twice the wavenumber of sound. */
static int choose(const interface_list *list, interface *it, fault *f) {
  const network *net = list->net;
  const candidates *c = &it->candidates;
  double reach = it->join.has_impedance ? face_reach(net, &it->join) : 0;
  selection_request request = {
      .wavenumber = c->own->wavenumber,
      .kept = imin(imax(surface_count_below(c->own, reach), 1), c->pure),
      .most = most_ports(list, &it->join),
      .coarse = c->coarse,
      .unresolved = c->unresolved,
      .band = net->band,
      .tolerance = interface_tolerance(net, it->element),
      .impedance = it->join.has_impedance ? gas_impedance(it->join.anchor[0]->place.gas) : 0};
  arena_free(&it->arrays);
  free(it->selection.coefficient);
  it->selection.coefficient = NULL;
  CHECK(gather(list, it, &it->survey, f));
  CHECK(surface_select(&it->survey, &request, &it->selection, f));
  it->selection.quality.moved = c->moved;
  it->settled = !is_worth_growing(it, request.tolerance);
  it->count *= 4;
  return 0;
}

/* Names the interface in the message of a failure. */
static int blame(const interface *it, int status, fault *f) {
  if (status && status != FAULT_MEMORY) fault_prefix(f, "face '%s'", it->element->name);
  return status;
}

static bool borders_unsettled(const interface_list *list, int index) {
  for (const interface *it = list->item; it < list->item + list->count; it++)
    for (int i = 0; i < it->join.sides; i++)
      if (!it->settled && it->join.anchor[i]->subdomain == index) return true;
  return false;
}

static int survey_and_choose(interface_list *list, bool *settled, fault *f) {
  interface *end = list->item + list->count;
  for (interface *it = list->item; it < end; it++)
    if (!it->settled) CHECK(blame(it, propose(list->net, it, f), f));
  for (int index = 0; index < list->net->subdomain_count; index++)
    if (borders_unsettled(list, index)) CHECK(network_build_basis(list->net, index, true, f));
  *settled = true;
  for (interface *it = list->item; it < end; it++) {
    if (it->like) it->settled = it->like->settled;
    else if (!it->settled) CHECK(blame(it, choose(list, it, f), f));
    *settled = *settled && it->settled;
  }
  return 0;
}

/* Replaces each side's modes by sums of them. */
static int take_sums(network *net, const interface *it, const selection *chosen, fault *f) {
  for (int i = 0; i < it->join.sides; i++) {
    const surface_modes *sums = NULL;
    anchor *a = it->join.anchor[i];
    net->subdomain[a->subdomain].stale = true;
    CHECK(surface_combine(a->surface, chosen->count, chosen->coefficient, &it->selection.quality,
                          &sums, f));
    set_surface(a, sums);
  }
  return 0;
}

/* A basis that is sized from the band has a static response to every port, and cannot lock. */
static bool may_lock(const network *net, const face_join *join) {
  if (join->has_impedance) return false;
  return net->options.formulation->truncated || side_subdomain(net, join, 0)->frame_size > 0 ||
         side_subdomain(net, join, 1)->frame_size > 0;
}

static int unlock(const interface_list *list, interface *it, selection *followed, fault *f) {
  network *net = list->net;
  for (int i = 0; i < 2; i++)
    if (side_subdomain(net, &it->join, i)->stale)
      CHECK(network_build_basis(net, it->join.anchor[i]->subdomain, false, f));
  surface_survey final, survey = it->survey;
  survey.candidates = it->selection.count;
  survey.trace = SCRATCH(&it->arrays, double, at(0, survey.candidates, survey.size));
  CHECK(gather(list, it, &final, f));
  dense_multiply("NN", survey.size, survey.candidates, it->survey.candidates, 1, it->survey.trace,
                 it->selection.coefficient, 0, survey.trace);
  CHECK(surface_unlock(&final, &survey, net->band, followed, f));
  if (followed->count == final.candidates) return 0;
  return take_sums(net, it, followed, f);
}

static int prepare(interface_list *list, fault *f) {
  interface *end = list->item + list->count;
  for (bool settled = false; !settled;) CHECK(survey_and_choose(list, &settled, f));
  for (interface *it = list->item; it < end; it++)
    CHECK(it->like ? follow_like(list->net, it) : take_sums(list->net, it, &it->selection, f));
  for (interface *it = list->item; it < end; it++) {
    selection followed = {0};
    int status = it->like                         ? follow_like(list->net, it)
                 : may_lock(list->net, &it->join) ? unlock(list, it, &followed, f)
                                                  : 0;
    free(followed.coefficient);
    CHECK(status);
  }
  return 0;
}

int interfaces_prepare(network *net, fault *f) {
  int count = 0;
  for (int k = 0; k < net->element_count; k++) count += has_surface_modes(net, &net->element[k]);
  if (!count) return 0;
  interface_list list = {net, 0, NEW(interface, count)};
  if (!list.item) return FAIL_MEMORY(f);
  spread_staleness(net);
  list_interfaces(&list);
  int status = prepare(&list, f);
  for (interface *it = list.item; it < list.item + list.count; it++) {
    if (status) side_subdomain(net, &it->join, 0)->stale = true;
    candidates_free(&it->candidates);
    arena_free(&it->arrays);
    free(it->selection.coefficient);
  }
  free(list.item);
  return status;
}
