/* A tracker follows the modes of one solve to other values of some parameters. Every sample starts
 * again from that solve and goes along a straight line, so no result depends on an earlier one. */

/* What became of a mode at the last sample. */
enum {
  THF_TRACKED = 0, /* followed all the way */
  THF_LOST = 1,    /* it could not be followed with certainty, and its values are NaN */
  THF_ENTERED = 2  /* a recount found it in the window, and no tracked mode led to it */
};

/* Starts at the network and the modes of a solve, with no parameter. */
THF_API thf_status thf_tracker_create(const thf_modes *modes, thf_tracker **tracker,
                                      thf_error *error);
/* Gives a sample one more value. The tracker goes back to the solve. */
THF_API thf_status thf_tracker_add_parameter(thf_tracker *tracker, const char *path,
                                             thf_error *error);
/* With 1, each sample also searches the window for modes that have entered it. */
THF_API thf_status thf_tracker_set_recount(thf_tracker *tracker, int32_t recount, thf_error *error);
/* A tracker for another thread, at the solve. It shares the frames and all that was prepared. */
THF_API thf_status thf_tracker_clone(thf_tracker *tracker, thf_tracker **clone, thf_error *error);
THF_API void thf_tracker_destroy(thf_tracker *tracker);

/* Follows every mode to a sample: one value for each parameter, in the order they were added. A
 * lost mode is not a failure. After a failure every mode is lost, and the next sample is sound. */
THF_API thf_status thf_tracker_follow(thf_tracker *tracker, const double *values, thf_error *error);
/* The modes of the solve, under the same indices, and then any that entered. */
THF_API int32_t thf_tracker_count(const thf_tracker *tracker);
/* These return NaN, or -1 for the state, if there is no such mode. */
THF_API double thf_tracker_frequency(const thf_tracker *tracker, int32_t mode);
THF_API double thf_tracker_growth_rate(const thf_tracker *tracker, int32_t mode);
THF_API int32_t thf_tracker_state(const thf_tracker *tracker, int32_t mode);
/* The complex ds/dt of every mode at the last sample, as the parameters move by t direction. With a
 * unit vector it is ds/dp. A multiple mode gets the rates at which it splits, and a lost one NaN.
 */
THF_API thf_status thf_tracker_derivatives(thf_tracker *tracker, const double *direction,
                                           double *derivatives, thf_error *error);
/* The modes at the last sample that are not lost, by rising frequency, with their shapes. */
THF_API thf_status thf_tracker_modes(thf_tracker *tracker, thf_modes **modes, thf_error *error);
