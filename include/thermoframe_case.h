/* thermoframe's case files, tables and units.   SPDX-License-Identifier: BSD-3-Clause
 *
 * The rules of thermoframe.h hold here too. A message starts with where its cause was written:
 * "file:line: ", "file: ", or "thermoframe: " for an argument of the call. The path "-" is standard
 * input. A handle belongs to one thread at a time, except where a call says otherwise. */
#ifndef THERMOFRAME_CASE_H
#define THERMOFRAME_CASE_H

#include <thermoframe.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct thf_case thf_case;       /* a case file, read into a network */
typedef struct thf_samples thf_samples; /* the columns of a study, and perhaps a file of its rows */

/* ---- Reading and solving ---- */

/* thf_case_create and thf_case_load in one call. */
THF_API thf_status thf_case_read(const char *path, thf_case **input, thf_error *error);
/* An empty case. `progress` may be NULL. It can cancel reading, and the case's network gets it. */
THF_API thf_status thf_case_create(thf_progress_fn progress, void *context, thf_case **input,
                                   thf_error *error);
/* Reads the file at `path` into an empty case or, unless `text` is NULL, that YAML or JSON in its
 * place. Other files are sought from the folder of `path`. A failure leaves only its warnings. */
THF_API thf_status thf_case_load(thf_case *input, const char *path, const char *text,
                                 thf_error *error);
/* Lines of "file:line: warning: cause": those of reading, and then those of the last solve. */
THF_API const char *thf_case_warnings(const thf_case *input);
/* Sets parameters together, as one change. A name may have any letter case, and a * for any text,
 * or be SUBDOMAIN.gas.temperature. Where two set the same parameter, the later holds. */
THF_API thf_status thf_case_set(thf_case *input, int32_t count, const char *const *names,
                                const double *values, thf_error *error);
/* A clone of the case's network as it now is, which the caller destroys. */
THF_API thf_status thf_case_network(thf_case *input, thf_network **network, thf_error *error);
/* The modes in the window of the case's `solve`. */
THF_API thf_status thf_case_solve(thf_case *input, thf_modes **modes, thf_error *error);
/* The line of the part that a message or a warning about the network names, or else of `solve`. It
 * is 0 for an empty case. */
THF_API int32_t thf_case_line(const thf_case *input, const char *message);
THF_API void thf_case_destroy(thf_case *input);

/* ---- What a case holds ---- */

/* A case has lists, whose items have properties: docs/case-library.md names them. The lists are
 * "subdomains", "links", "flames", "probes", "sources", "fits" and "scattering.ports" and, with one
 * item each, "case", "solve", "simulate", "response", "scattering" and "limit_cycle". A section is
 * checked when it is first asked for. */
THF_API thf_status thf_case_count(thf_case *input, const char *list, int32_t *count,
                                  thf_error *error);
/* The text of a property, or NULL if the item has none of that name. */
THF_API thf_status thf_case_text(thf_case *input, const char *list, int32_t index, const char *key,
                                 const char **text, thf_error *error);
/* Copies at most `room` of a property's numbers. `count` may be NULL, and gets how many there are:
 * 0 if the item has no such property. */
THF_API thf_status thf_case_numbers(thf_case *input, const char *list, int32_t index,
                                    const char *key, int32_t room, double *values, int32_t *count,
                                    thf_error *error);
/* The response of one of the "flames" or "fits", as it was read. The case owns it. */
THF_API thf_status thf_case_response(thf_case *input, const char *list, int32_t index,
                                     const thf_response **response, thf_error *error);
/* The index of a subdomain, from its name or from that of a port, "subdomain.port". */
THF_API thf_status thf_case_subdomain(thf_case *input, const char *name, int32_t *index,
                                      thf_error *error);
/* What the `forcing` of `simulate` puts on each source at a time. */
THF_API thf_status thf_case_forcing(thf_case *input, double time, double *values, thf_error *error);
/* Reads and fits a measured response, and adds it to the "fits" of a case, which may be empty. The
 * keys are "file" and, if need be, "second_file", "columns", "column", "frequency_unit",
 * "phase_unit", "convention", "tolerance" and "constraint", with the values that `thermoframe fit`
 * takes. */
THF_API thf_status thf_case_fit(thf_case *input, int32_t count, const char *const *keys,
                                const char *const *values, thf_error *error);

/* ---- Samples ---- */

/* Columns with names as thf_case_set takes them. Each sets one or more parameters. */
THF_API thf_status thf_samples_create(thf_case *input, int32_t count, const char *const *names,
                                      thf_samples **samples, thf_error *error);
/* The columns that a table's header names. Its warnings go to the case. */
THF_API thf_status thf_samples_open(thf_case *input, const char *path, thf_samples **samples,
                                    thf_error *error);
THF_API int32_t thf_samples_columns(const thf_samples *samples);
/* NULL if there is no such column. */
THF_API const char *thf_samples_name(const thf_samples *samples, int32_t column);

enum {
  THF_ROW_READ = 0,
  THF_ROW_END = 1,        /* there are no more */
  THF_ROW_INCOMPLETE = 2, /* a cell is empty, or says that it has no value */
  THF_ROW_MALFORMED = 3   /* a cell is not a number, or the row is a total */
};
/* Reads the next row in SI units, in constant memory. A faulty row is no failure: it has NaN in
 * those cells, and its cause goes to `error`. `line` and `fraction` may be NULL. The second is how
 * much of the file has been read, or -1 for a pipe. After a failure no more can be read. */
THF_API thf_status thf_samples_next(thf_samples *samples, double *row, int32_t *state,
                                    int32_t *line, double *fraction, thf_error *error);

/* A tracker of the parameters that the columns set. The caller destroys it. */
THF_API thf_status thf_samples_tracker(thf_samples *samples, const thf_modes *modes,
                                       thf_tracker **tracker, thf_error *error);
/* How many those are. Any thread may make this call and the next two, at any time. */
THF_API int32_t thf_samples_parameters(const thf_samples *samples);
/* The `values` of thf_tracker_follow for each of `count` rows, which lie one after another. */
THF_API thf_status thf_samples_values(const thf_samples *samples, int32_t count, const double *rows,
                                      double *values, thf_error *error);
/* The `direction` of thf_tracker_derivatives that gives those with respect to a column. */
THF_API thf_status thf_samples_direction(const thf_samples *samples, const double *row,
                                         int32_t column, double *direction, thf_error *error);
THF_API void thf_samples_destroy(thf_samples *samples);

#ifdef __cplusplus
}
#endif

#endif
