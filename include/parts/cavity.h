/* Cavities have a corner, or the centre of the face "in", at the origin, and their length along z.
 * Their faces are ports. */
/* Faces "left" and "right" (x), "bottom" and "top" (y), "in" and "out" (z). */
THF_API thf_status thf_frame_box(double width, double height, double length, double sound_speed,
                                 double density, double gamma, thf_frame **frame, thf_error *error);
/* Faces "in", "out" and "side". */
THF_API thf_status thf_frame_cylinder(double radius, double length, double sound_speed,
                                      double density, double gamma, thf_frame **frame,
                                      thf_error *error);
/* Faces "in", "out", "inner" and "outer". */
THF_API thf_status thf_frame_annulus(double inner_radius, double outer_radius, double length,
                                     double sound_speed, double density, double gamma,
                                     thf_frame **frame, thf_error *error);
/* An annulus whose pressure varies along the axis and around it, but not with radius. */
THF_API thf_status thf_frame_thin_annulus(double inner_radius, double outer_radius, double length,
                                          double sound_speed, double density, double gamma,
                                          thf_frame **frame, thf_error *error);
/* A frame of `size` modes phi from your own solver: their frequencies in Hz, and the Gram matrix,
 * the integral of phi phi^T / (rho c^2). Each of `traces` places has a name, an area, a gas (sound
 * speed, density, gamma), and a column of `value` and of `gradient`: the means of phi and of its
 * derivative there. A place with an area is a port, and its derivative is along the outward normal.
 * One with area 0 serves flames and probes, through thf_site_region. */
THF_API thf_status thf_frame_arrays(int32_t size, const double *frequency, const double *gram,
                                    int32_t traces, const char *const *names, const double *area,
                                    const double *gas, const double *value, const double *gradient,
                                    thf_frame **frame, thf_error *error);
