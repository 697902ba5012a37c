/* A response has no unit: a flame's transfer function, or an impedance over rho c. */

/* Writes F(s) to `value` and returns 0. F must have no pole in the window, and the call must be
 * safe from every thread that uses the response. */
typedef int32_t (*thf_response_fn)(void *context, const double s[2], double value[2]);

THF_API thf_status thf_response_constant(double real, double imag, thf_response **response,
                                         thf_error *error);
/* n e^{-s tau} / (1 + s / (2 pi cutoff)). A cutoff of 0 is none. */
THF_API thf_status thf_response_n_tau(double n, double tau, double cutoff, thf_response **response,
                                      thf_error *error);
/* Distributed delays: the sum of n e^{-s tau + (s spread)^2 / 2}. `spread` may be NULL. */
THF_API thf_status thf_response_delays(int32_t count, const double *n, const double *tau,
                                       const double *spread, thf_response **response,
                                       thf_error *error);

enum { THF_GAIN_PHASE = 0, THF_REAL_IMAG = 1 }; /* a table's columns; phase is in radians */
/* What a fit must keep: stability alone, or also Re F >= 0, or also |F| <= 1. */
enum { THF_FIT_STABLE = 0, THF_FIT_PASSIVE_IMPEDANCE = 1, THF_FIT_PASSIVE_REFLECTION = 2 };

/* Fits measured data, each column on its own frequencies. Phase may be wrapped. `tolerance` is the
 * RMS error sought, relative to the RMS of the data; with 0 the fit stops at the data's noise. */
THF_API thf_status thf_response_table(int32_t columns, int32_t first_rows,
                                      const double *first_frequency, const double *first,
                                      int32_t second_rows, const double *second_frequency,
                                      const double *second, int32_t constraint, double tolerance,
                                      thf_response **response, thf_error *error);
/* constant + the sum of 2 a s / (s^2 - 2 c s + omega^2), c < 0, + the sum of residue / (s - pole),
 * pole < 0. `terms` holds (a, c, omega) for each, and `real_terms` (residue, pole). */
THF_API thf_status thf_response_pbf(double constant, int32_t count, const double *terms,
                                    int32_t real_count, const double *real_terms,
                                    thf_response **response, thf_error *error);
/* c (sI - a)^{-1} b + d, real and stable. */
THF_API thf_status thf_response_state_space(int32_t order, const double *a, const double *b,
                                            const double *c, double d, thf_response **response,
                                            thf_error *error);
THF_API thf_status thf_response_callback(thf_response_fn function, void *context,
                                         thf_response **response, thf_error *error);

/* The next five are impedances that take their gas and area from the port where they are used. */
enum { THF_HOWE = 0, THF_HOWE_QUADRATIC = 1 };
enum { THF_CHOKED_INLET = 0, THF_CHOKED_OUTLET = 1 };
enum { THF_UNFLANGED = 0, THF_FLANGED = 1 };

/* A perforated plate with bias flow. */
THF_API thf_status thf_response_liner(int32_t model, double radius, double spacing,
                                      double thickness, double bias_speed, thf_response **response,
                                      thf_error *error);
/* The inertia of an extra length of the narrower of two connected ports, or of an open end. */
THF_API thf_status thf_response_end_correction(double length, thf_response **response,
                                               thf_error *error);
/* A compact choked nozzle, with the Mach number in the subdomain next to it. */
THF_API thf_status thf_response_choked(int32_t end, double mach, thf_response **response,
                                       thf_error *error);
/* An open pipe that radiates. A radius of 0 is that of a circle with the port's area. */
THF_API thf_status thf_response_radiation(int32_t end, double radius, thf_response **response,
                                          thf_error *error);
/* A Helmholtz resonator. The neck's length includes its end corrections, and its resistance is
 * p / (rho c u) in the neck. */
THF_API thf_status thf_response_resonator(double volume, double neck_area, double neck_length,
                                          double resistance, thf_response **response,
                                          thf_error *error);

/* F(s). `port` is sound speed, gamma and area, or NULL for a response that needs none. */
THF_API thf_status thf_response_value(const thf_response *response, const double *port,
                                      const double s[2], double value[2], thf_error *error);
/* The pole base function fit of a response from 0 to frequency_high, as a response. */
THF_API thf_status thf_response_fit(const thf_response *response, const double *port,
                                    double frequency_high, double tolerance, thf_response **fit,
                                    thf_error *error);
/* F(s factor): from the fit of a delay tau, that of a delay tau factor. */
THF_API thf_status thf_response_rescale(const thf_response *fit, double factor,
                                        thf_response **rescaled, thf_error *error);
/* For a table, a fit or coefficients: the band of the fit in Hz, its relative RMS and largest
 * errors, and the numbers of terms. Any output may be NULL. */
THF_API thf_status thf_response_fit_report(const thf_response *fit, double band[2],
                                           double errors[2], int32_t *count, int32_t *real_count,
                                           thf_error *error);
/* Its coefficients, as thf_response_pbf takes them. */
THF_API thf_status thf_response_coefficients(const thf_response *fit, double *constant,
                                             double *terms, double *real_terms, thf_error *error);
THF_API void thf_response_destroy(thf_response *response);
