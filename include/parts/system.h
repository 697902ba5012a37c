/* ---- The state space ---- */

/* E x' = A x + B u, y = C x + D u, with the sources as u and the probes as y, in the order added.
 * The descriptor form keeps the port variables in x and is sparse. The explicit form eliminates
 * them, so that E is the identity. */
enum { THF_DESCRIPTOR = 0, THF_EXPLICIT = 1 };
enum { THF_MATRIX_E = 0, THF_MATRIX_A = 1, THF_MATRIX_B = 2, THF_MATRIX_C = 3, THF_MATRIX_D = 4 };

/* Assembles the network with frames and fits that hold up to frequency_high. */
THF_API thf_status thf_assemble(thf_network *network, double frequency_high, int32_t form,
                                thf_system **system, thf_error *error);
/* The largest relative error of the fits in the band. */
THF_API double thf_system_fit_error(const thf_system *system);
THF_API const char *thf_system_warnings(const thf_system *system);
THF_API thf_status thf_system_size(const thf_system *system, int32_t matrix, int32_t *rows,
                                   int32_t *columns, int32_t *entries, thf_error *error);
/* Copies a matrix as compressed columns: columns + 1 starts, then a row and a value an entry. */
THF_API thf_status thf_system_matrix(const thf_system *system, int32_t matrix, int32_t *start,
                                     int32_t *row, double *value, thf_error *error);
/* Writes a matrix as a Matrix Market file. */
THF_API thf_status thf_system_write(const thf_system *system, int32_t matrix, const char *path,
                                    thf_error *error);
THF_API void thf_system_destroy(thf_system *system);
