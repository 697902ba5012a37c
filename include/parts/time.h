/* ---- Nonlinear and non-compact flames ---- */

/* A flame's amplitude is |v'| / mean at its reference. */

enum { THF_CLIP = 0, THF_TANH = 1 };

/* A flame that answers to v' / mean clipped at -/+ limit, or to limit tanh(v' / (mean limit)). */
THF_API thf_status thf_response_saturating(const thf_response *linear, int32_t curve, double limit,
                                           thf_response **response, thf_error *error);
/* A describing function, from its responses at rising amplitudes. Gain and phase are interpolated
 * between them, and held beyond the first and the last. */
THF_API thf_status thf_response_describing(int32_t count, const double *amplitude,
                                           const thf_response *const *responses,
                                           thf_response **response, thf_error *error);
/* A local response, from its responses at rising fractions (0 to 1) of the way along a line site.
 * A flame of length L releases (power / L) F(x, s) v' / mean per unit length. Gain and phase are
 * interpolated along it, for frequencies up to frequency_high. */
THF_API thf_status thf_response_local(int32_t count, const double *fraction,
                                      const thf_response *const *responses, double frequency_high,
                                      thf_response **response, thf_error *error);
/* The amplitude at which modes and forced responses take a flame, or with NULL every flame. The
 * default is 0, the linear limit. */
THF_API thf_status thf_set_amplitude(thf_network *network, const char *flame, double amplitude,
                                     thf_error *error);

/* ---- Limit cycles ---- */

typedef struct thf_branch thf_branch; /* one mode at rising amplitudes */

enum { THF_NO_CYCLE = 0, THF_STABLE_CYCLE = 1, THF_UNSTABLE_CYCLE = 2 };

/* Follows a mode through `count` rising amplitudes, or with 0 through a range that suits the
 * flames, and adds a point at each limit cycle. Each flame is at the amplitude that the mode's
 * shape gives it, and a point's amplitude is the largest of those. */
THF_API thf_status thf_limit_cycles(const thf_modes *modes, int32_t mode, int32_t count,
                                    const double *amplitude, thf_branch **branch, thf_error *error);
THF_API int32_t thf_branch_count(const thf_branch *branch);
/* 1 if the mode was followed to the last amplitude, 0 if it was lost on the way. */
THF_API int32_t thf_branch_complete(const thf_branch *branch);
THF_API const char *thf_branch_warnings(const thf_branch *branch);
/* These return NaN, or -1 for the kind of cycle, if there is no such point. */
THF_API double thf_branch_amplitude(const thf_branch *branch, int32_t point);
THF_API double thf_branch_frequency(const thf_branch *branch, int32_t point);
THF_API double thf_branch_growth_rate(const thf_branch *branch, int32_t point);
THF_API int32_t thf_branch_cycle(const thf_branch *branch, int32_t point);
/* The complex amplitude of v' / mean at a flame, and of a probe's reading. */
THF_API thf_status thf_branch_flame(const thf_branch *branch, int32_t point, const char *name,
                                    double value[2], thf_error *error);
THF_API thf_status thf_branch_probe(const thf_branch *branch, int32_t point, const char *name,
                                    double value[2], thf_error *error);
THF_API void thf_branch_destroy(thf_branch *branch);

/* ---- Forced response ---- */

typedef struct thf_transfer thf_transfer; /* a complex matrix at each of some frequencies */

/* The reading of each probe (row) for a unit of each source (column), in the order added. */
THF_API thf_status thf_forced_response(thf_network *network, int32_t count, const double *frequency,
                                       thf_transfer **transfer, thf_error *error);
/* The pressure of the plane wave that leaves by each port (row) for a unit wave that enters by each
 * (column). What ends or joins these ports is left out. One port gives a reflection coefficient. */
THF_API thf_status thf_scattering(const thf_network *network, int32_t port_count,
                                  const char *const *ports, int32_t count, const double *frequency,
                                  thf_transfer **transfer, thf_error *error);
THF_API const char *thf_transfer_warnings(const thf_transfer *transfer);
/* One entry, at the frequency of this index. */
THF_API thf_status thf_transfer_value(const thf_transfer *transfer, int32_t index, int32_t row,
                                      int32_t column, double value[2], thf_error *error);
/* For a scattering matrix, the power that enters over the power that leaves, in dB. */
THF_API thf_status thf_transfer_loss(const thf_transfer *transfer, int32_t index, int32_t row,
                                     int32_t column, double *loss, thf_error *error);
THF_API void thf_transfer_destroy(thf_transfer *transfer);

/* ---- Time stepping ---- */

/* A stepper at rest at time 0, with frames and fits for this band. A response with no good fit over
 * all of it is fitted about the frequency `focus`, unless that is 0. The stepper does not follow
 * later changes of the network, whose sources and probes it numbers in the order added. */
THF_API thf_status thf_stepper_create(thf_network *network, double frequency_low,
                                      double frequency_high, double focus, double step,
                                      thf_stepper **stepper, thf_error *error);
/* The band in which the fits hold, in Hz, and their largest relative error. Either may be NULL. */
THF_API thf_status thf_stepper_fits(const thf_stepper *stepper, double band[2], double *fit_error,
                                    thf_error *error);
/* Reasons to doubt the run so far, one a line, or "". */
THF_API const char *thf_stepper_warnings(const thf_stepper *stepper);
/* Starts again at time 0 from one of the network's modes, or from a mix of them all with seeded
 * phases. `pressure` is the amplitude in Pa, as a root mean square over the network. */
THF_API thf_status thf_stepper_start(thf_stepper *stepper, const thf_modes *modes, int32_t mode,
                                     double pressure, thf_error *error);
THF_API thf_status thf_stepper_disturb(thf_stepper *stepper, const thf_modes *modes, int32_t seed,
                                       double pressure, thf_error *error);
/* Keeps a run among the modes it started from, until a source or saturation acts. Otherwise an
 * unstable mode outside their window may grow out of rounding errors. It is off by default. */
THF_API thf_status thf_stepper_confine(thf_stepper *stepper, int32_t enabled, thf_error *error);
/* The value that a source reaches at the end of the next step, and keeps until it is set again. */
THF_API thf_status thf_stepper_set_source(thf_stepper *stepper, int32_t source, double value,
                                          thf_error *error);
/* Takes one step, and allocates nothing. It fails if the state would overflow. */
THF_API thf_status thf_stepper_advance(thf_stepper *stepper, thf_error *error);
/* These return NaN if there is no such stepper or probe. The energy, in J, is that of the sound
 * in the subdomains and impedances. */
THF_API double thf_stepper_time(const thf_stepper *stepper);
THF_API double thf_stepper_probe(const thf_stepper *stepper, int32_t probe);
THF_API double thf_stepper_energy(const thf_stepper *stepper);
/* The state is `size` doubles. A stepper of the same network and band continues from it exactly. */
THF_API int32_t thf_stepper_state_size(const thf_stepper *stepper);
THF_API thf_status thf_stepper_save(const thf_stepper *stepper, int32_t size, double *state,
                                    thf_error *error);
THF_API thf_status thf_stepper_restore(thf_stepper *stepper, int32_t size, const double *state,
                                       thf_error *error);
THF_API void thf_stepper_destroy(thf_stepper *stepper);
