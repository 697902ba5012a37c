#include "study.h"

#include <math.h>
#include <stdio.h>

#define GAIN 0.6
#define DELAY 1.3e-3

static thf_status build(thf_network *network, thf_error *e) {
  thf_frame *tube = NULL;
  thf_site *gauze = NULL;
  thf_response *end = NULL;
  thf_response *ftf = NULL;
  thf_status status = thf_frame_duct(1, 1.7e-3, 340, 1.2, 1.4, &tube, e);
  if (!status) status = thf_add_frame_subdomain(network, "tube", tube, e);
  if (!status) status = thf_response_constant(-0.95, 0, &end, e);
  if (!status) status = thf_add_boundary(network, "tube.in", THF_REFLECTION, end, e);
  if (!status) status = thf_add_boundary(network, "tube.out", THF_REFLECTION, end, e);
  if (!status) status = thf_site_point("tube", 0.2, 0, 0, &gauze, e);
  if (!status) status = thf_response_n_tau(GAIN, DELAY, 0, &ftf, e);
  if (!status)
    status = thf_add_pbf_flame(network, "flame", gauze, gauze, THF_VELOCITY, ftf, 100, 0.7, e);
  thf_frame_destroy(tube);
  thf_site_destroy(gauze);
  thf_response_destroy(end);
  thf_response_destroy(ftf);
  return status;
}

thf_status study_prepare(thf_modes **modes, thf_tracker **tracker, thf_error *e) {
  thf_network *network = NULL;
  thf_status status = thf_network_create(&network, e);
  if (!status) status = build(network, e);
  if (!status) status = thf_eigensolve(network, 50, 600, -200, 200, modes, e);
  if (!status) status = thf_tracker_create(*modes, tracker, e);
  if (!status) status = thf_tracker_add_parameter(*tracker, "flame.ftf.n", e);
  if (!status) status = thf_tracker_add_parameter(*tracker, "flame.ftf.tau", e);
  thf_network_destroy(network);
  return status;
}

/* The number of this index in a stream that is uniform in (0, 1), by SplitMix64. */
static double uniform(int64_t index) {
  uint64_t z = (uint64_t)(index + 1) * 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return ((double)((z ^ (z >> 31)) >> 11) + 0.5) * 0x1p-53;
}

/* The gain is normal with a deviation of 15%, and the delay with one of 5%. */
static void draw(int64_t sample, double values[2]) {
  double radius = sqrt(-2 * log(uniform(2 * sample)));
  double angle = 2 * acos(-1) * uniform(2 * sample + 1);
  values[0] = GAIN * (1 + 0.15 * radius * cos(angle));
  values[1] = DELAY * (1 + 0.05 * radius * sin(angle));
}

tally study_run(thf_tracker *tracker, int64_t first, int64_t stride, int64_t count) {
  tally counts = {{0}, {0}};
  for (int64_t sample = first; sample < count; sample += stride) {
    double values[2];
    draw(sample, values);
    if (thf_tracker_follow(tracker, values, NULL) != THF_OK) continue;
    for (int32_t mode = 0; mode < thf_tracker_count(tracker) && mode < MOST_MODES; mode++) {
      counts.followed[mode] += thf_tracker_state(tracker, mode) == THF_TRACKED;
      counts.unstable[mode] += thf_tracker_growth_rate(tracker, mode) > 0;
    }
  }
  return counts;
}

void study_report(const thf_modes *modes, const tally *total) {
  for (int32_t mode = 0; mode < thf_modes_count(modes) && mode < MOST_MODES; mode++)
    printf("%7.2f Hz: unstable in %lld of %lld samples\n", thf_mode_frequency(modes, mode),
           (long long)total->unstable[mode], (long long)total->followed[mode]);
}
