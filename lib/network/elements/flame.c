/* Q' = power F(s) v' / mean. A local response, given at stations along a line, makes one part for
 * each station, whose shape is that station's weight in linear interpolation. A field of
 * delays makes one part for each of its own. */
#include "network/elements/elements.h"

#include "network/flow/flow.h"
#include "responses/describing/describing.h"
#include "responses/describing/saturating.h"
#include "responses/laws/kinds.h"

/* Scales the heat release where the site has no section of its own, in m^2. */
#define TYPICAL_AREA 1e-2

static int set_power(element *e, double power, double mean, fault *f) {
  CHECK(require_nonnegative("power", power, f));
  if (e->mean_given)
    CHECK(require_positive(e->quantity == VELOCITY ? "mean_speed" : "mean_pressure", mean, f));
  CHECK(require_finite("power / mean", power / mean, f));
  e->power = power;
  e->mean = mean;
  e->gain = power / mean;
  return 0;
}

/* Narrows a line to the hat of station k. Before the first station and past the last it is level.
 */
static int make_hat(const response *ftf, int k, site *line, double *share, fault *f) {
  bool first = k == 0;
  bool last = k == ftf->station_count - 1;
  double x[] = {first ? 0 : ftf->station[k - 1], ftf->station[k], last ? 1 : ftf->station[k + 1]};
  double weight[] = {first, 1, last};
  *share = ((x[1] - x[0]) * (1 + weight[0]) + (x[2] - x[1]) * (1 + weight[2])) / 2;
  line->count = 3;
  line->x = DUPLICATE(double, x, 3);
  line->weight = DUPLICATE(double, weight, 3);
  return line->x && line->weight ? 0 : FAIL_MEMORY(f);
}

static int delay_part(const network *net, int k, element *e, fault *f) {
  anchor *a = &e->anchor[1 + k];
  law *l = &e->law[k];
  double tau = delay_of_part(a->site.delays, k);
  int slot = l->response->parameter_count - 1;
  while (slot >= 0 && strcmp(l->response->parameter_names[slot], "tau") != 0) slot--;
  if (strcmp(net->subdomain[a->subdomain].frame->ops->kind, "mesh") != 0)
    return FAIL(f, FAULT_INPUT, "fields of n and tau need a mesh");
  if (tau > 0 && (slot < 0 || strcmp(l->response->ops->kind, "n-tau") != 0))
    return FAIL(f, FAULT_INPUT, "a field of delays needs an n-tau response");
  if (tau > 0) l->parameter[slot] += tau;
  a->site.part = k + 1;
  return anchor_locate(net, a, f);
}

static int add_part(network *net, const named_site *shape, const response *ftf, int k, element *e,
                    fault *f) {
  const response *local = ftf->station_count ? ftf->station_response[k] : ftf;
  if (local->needs_port)
    return FAIL(f, FAULT_INPUT, "its response (%s) is an impedance, not a flame's",
                local->ops->kind);
  CHECK(anchor_place(net, shape, TERMINAL_HEAT, &e->anchor[1 + k], f));
  element_set_law(e, k, local);
  e->share[k] = 1;
  if (!ftf->station_count) return shape->site.delays ? delay_part(net, k, e, f) : 0;
  CHECK(make_hat(ftf, k, &e->anchor[1 + k].site, &e->share[k], f));
  return anchor_locate(net, &e->anchor[1 + k], f);
}

/* Its amplitude would differ from point to point, so its response must be linear. */
static int refer_to_shape(network *net, const named_site *shape, const response *ftf, element *e,
                          fault *f) {
  if (ftf->station_count || saturation_of(ftf, &(saturation){0}) ||
      response_tabulated(ftf, (double[2]){0}))
    return FAIL(f, FAULT_UNSUPPORTED, "a local reference needs one linear response");
  CHECK(anchor_place(net, shape, TERMINAL_PRESSURE, e->anchor, f));
  e->self_referred = true;
  e->anchor->local = !site_is_point(&shape->site);
  if (!e->anchor->local || net->subdomain[e->anchor->subdomain].frame->ops->products) return 0;
  return FAIL(f, FAULT_UNSUPPORTED, "a local reference needs a subdomain whose shapes are known");
}

static int describe(network *net, const char *name, const named_site *shape,
                    const named_site *reference, const response *ftf, element *e, fault *f) {
  CHECK(check_element_name(net, e->ops, name, f));
  if (ftf->station_count && shape->site.kind != SITE_LINE)
    return FAIL(f, FAULT_INPUT, "a local response needs a line as its shape");
  if (ftf->station_count && shape->site.delays)
    return FAIL(f, FAULT_INPUT, "a local response cannot have fields of n and tau");
  CHECK(element_allocate(e, name, f));
  for (int k = 0; k < e->law_count; k++) CHECK(add_part(net, shape, ftf, k, e, f));
  if (!reference) return refer_to_shape(net, shape, ftf, e, f);
  int status =
      anchor_place(net, reference, e->quantity == VELOCITY ? TERMINAL_VELOCITY : TERMINAL_PRESSURE,
                   &e->anchor[0], f);
  if (status) fault_prefix(f, "reference");
  return status;
}

static int variables(const network *net, const element *e) {
  (void)net;
  return (1 + e->law_count) * (1 + e->anchor->channels);
}

/* Channel 0 is the anchor's own trace. */
static int trace_of(const anchor *a, int channel) {
  return channel ? a->channel_column - a->column + channel - 1 : 0;
}

static int wire(wirer *w, element *e, fault *f) {
  (void)f;
  place here = e->anchor[1].place;
  double heat_unit =
      power_scale(here.gas, here.area > 0 ? here.area : TYPICAL_AREA) / gas_expansion(here.gas);
  for (int j = 0; j <= e->anchor->channels; j++) {
    int sensed = e->variable + j * (1 + e->law_count);
    if (!e->steady) wire_output(w, e->anchor, trace_of(e->anchor, j), sensed, 1);
    wire_direct(w, sensed, sensed, -1);
    for (int k = 0; k < e->law_count; k++) {
      int heat = sensed + 1 + k;
      wire_law(w, &e->law[k], &e->gain, PASSIVITY_NONE, heat, sensed, e->share[k] / heat_unit);
      wire_direct(w, heat, heat, -1);
      wire_input(w, &e->anchor[1 + k], trace_of(&e->anchor[1 + k], j), heat, heat_unit);
    }
  }
  return 0;
}

static place law_place(const network *net, const element *e, int k) {
  (void)net;
  return e->anchor[1 + k].place;
}

enum { POWER, MEAN };

static double get_strength(const network *net, parameter p) {
  return p.slot == POWER ? net->element[p.owner].power : net->element[p.owner].mean;
}

static bool heats_flow(const network *net, parameter p) {
  return p.slot == POWER && net->subdomain[net->element[p.owner].anchor[1].subdomain].in_flow;
}

static effect strength_effect(const network *net, parameter p) {
  return heats_flow(net, p) ? flow_effect(net, p) : changes_laws(net, p);
}

static int set_strength(network *net, parameter p, double value, bool check, fault *f) {
  (void)check;
  element *e = &net->element[p.owner];
  net->moved |= heats_flow(net, p);
  return set_power(e, p.slot == POWER ? value : e->power, p.slot == MEAN ? value : e->mean, f);
}

/* A flame of several parts has the parameters that all its responses share, with one value. */
static bool shared_by_parts(const element *e, int slot) {
  const response *first = e->law[0].response;
  for (int k = 1; k < e->law_count; k++) {
    const response *r = e->law[k].response;
    if (slot >= r->parameter_count || r->parameter[slot] != first->parameter[slot] ||
        e->law[k].parameter[slot] != e->law[0].parameter[slot] ||
        strcmp(r->parameter_names[slot], first->parameter_names[slot]) != 0)
      return false;
  }
  return true;
}

static void list_parameters(listing *list, const network *net, int index) {
  static const parameter_ops strength = {get_strength, set_strength, strength_effect, 0, 0};
  const element *e = &net->element[index];
  const response *r = e->law[0].response;
  for (int slot = 0; slot < r->parameter_count; slot++)
    if (!e->steady && shared_by_parts(e, slot))
      list_parameter(list, e->name, "ftf.", r->parameter_names[slot],
                     (parameter){&law_parameter, index, -1, slot});
  if (e->temperature == 0)
    list_parameter(list, e->name, "", "power", (parameter){&strength, index, 0, POWER});
  if (e->mean_given)
    list_parameter(list, e->name, "", e->quantity == VELOCITY ? "mean_speed" : "mean_pressure",
                   (parameter){&strength, index, 0, MEAN});
  if (e->self_referred) return;
  if (!e->anchor[1].site.delays) list_site(list, net, index, 1, "shape.");
  if (!e->steady) list_site(list, net, index, 0, "reference.");
}

static const element_ops ops = {ROLE_FEEDBACK, law_place, list_parameters, variables, wire};

int network_add_flame(network *net, const char *name, const named_site *shape,
                      const named_site *reference, quantity sensed, const response *ftf,
                      double power, double mean, fault *f) {
  int parts = shape->site.delays ? shape->site.delays->parts : imax(1, ftf->station_count);
  draft d = draft_begin(net, &ops, 1 + parts, parts);
  d.element.quantity = sensed;
  d.element.mean_given = !net->flow || mean != 0;
  int status = set_power(&d.element, power, d.element.mean_given ? mean : 1, f);
  if (!status) status = describe(net, name, shape, reference, ftf, &d.element, f);
  if (status) fault_prefix(f, "flame '%.255s'", name);
  return draft_commit(net, &d, status, f);
}

/* It is a flame with no response, whose reference is never read. */
int network_add_steady_flame(network *net, const char *name, const named_site *shape, double power,
                             fault *f) {
  if (!net->flow)
    return FAIL(f, FAULT_INPUT, "a steady flame needs a flow, and the network has none");
  response *none = NULL;
  CHECK(response_constant(0, &none, f));
  int status = network_add_flame(net, name, shape, shape, PRESSURE, none, power, 0, f);
  if (!status) net->element[net->element_count - 1].steady = true;
  response_release(none);
  return status;
}
