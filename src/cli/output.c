#include "cli/output.h"

#include "cli/progress.h"
#include "common/words.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void start_cell(csv *out) {
  if (out->in_row) (void)putc(',', out->stream);
  out->in_row = true;
}

void csv_suffixed(csv *out, const char *text, const char *suffix) {
  start_cell(out);
  char first = text[strspn(text, " ")];
  bool formula = first && strchr("=+-@\t\r\n", first);
  bool quoted = formula || strpbrk(text, ",;\"\t\r\n") || *text == ' ';
  if (quoted) (void)putc('"', out->stream);
  if (formula) (void)putc('\'', out->stream);
  for (; *text; text++) {
    if (*text == '"') (void)putc('"', out->stream);
    (void)putc(*text, out->stream);
  }
  (void)fputs(suffix, out->stream);
  if (quoted) (void)putc('"', out->stream);
}

void csv_text(csv *out, const char *text) { csv_suffixed(out, text, ""); }

void csv_words(csv *out, const char *words) {
  start_cell(out);
  for (; *words; words++) (void)putc(*words == ' ' ? ',' : *words, out->stream);
}

void csv_number(csv *out, double value) {
  start_cell(out);
  if (isnan(value)) (void)fputs("nan", out->stream);
  else (void)fprintf(out->stream, "%.15g", value);
}

void csv_all_digits(csv *out, double value) {
  start_cell(out);
  (void)fprintf(out->stream, "%#.15g", value);
}

void csv_integer(csv *out, long long value) {
  start_cell(out);
  (void)fprintf(out->stream, "%lld", value);
}

void csv_end_row(csv *out) {
  (void)putc('\n', out->stream);
  out->in_row = false;
}

static int cannot_write(const char *path) {
  return FAILED(NOWHERE, "cannot write '%s': %s", path, strerror(errno));
}

static int write_and_close(FILE *stream, const char *path, output_writer write, void *context) {
  int status = write(stream, context);
  if (!status && (fflush(stream) || ferror(stream))) status = cannot_write(path);
  if (!status && fsync(fileno(stream)) && errno != EINVAL) status = cannot_write(path);
  if (fclose(stream) && !status) status = cannot_write(path);
  return status;
}

static int replace(const char *target, const char *path, output_writer write, void *context,
                   pool *scratch) {
  char *temporary = pool_format(scratch, "%s.XXXXXX", target);
  int file = mkstemp(temporary);
  if (file < 0) return cannot_write(path);
  mode_t mask = umask(0);
  umask(mask);
  struct stat before;
  (void)fchmod(file, stat(target, &before) ? 0666 & ~mask : before.st_mode & 0777);
  FILE *stream = fdopen(file, "wb");
  int status = stream ? write_and_close(stream, path, write, context) : cannot_write(path);
  if (!stream) close(file);
  if (!status && rename(temporary, target)) status = cannot_write(path);
  if (status) unlink(temporary);
  return status;
}

/* A pipe or a device is written in place, and a link keeps pointing at its file. */
int output_file(const char *path, output_writer write, void *context) {
  struct stat about;
  if (!stat(path, &about) && !S_ISREG(about.st_mode)) {
    FILE *stream = fopen(path, "wb");
    return stream ? write_and_close(stream, path, write, context) : cannot_write(path);
  }
  pool scratch = {0};
  char *resolved = realpath(path, NULL);
  int status = replace(resolved ? resolved : path, path, write, context, &scratch);
  free(resolved);
  pool_free(&scratch);
  return status;
}

static bool can_create(const char *path) {
  pool scratch = {0};
  const char *folder = pool_format(&scratch, "%.*s.", (int)(file_name(path) - path), path);
  int cause = access(folder, W_OK) ? errno : 0;
  pool_free(&scratch);
  errno = cause;
  return !cause;
}

int output_check(const char *path, const char *input) {
  struct stat out;
  struct stat in;
  if (!path) return 0;
  if (stat(path, &out)) return can_create(path) ? 0 : cannot_write(path);
  if (stat(input, &in) || !S_ISREG(in.st_mode) || out.st_dev != in.st_dev ||
      out.st_ino != in.st_ino)
    return 0;
  return BAD_INPUT(NOWHERE, "the output '%s' would replace the input", path);
}

int output_folder(const char *path) {
  pool scratch = {0};
  char *partial = pool_format(&scratch, "%s/", path);
  int cause = ENOTDIR;
  for (char *slash = strchr(partial + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    if (mkdir(partial, 0777) && errno != EEXIST) cause = errno;
    *slash = '/';
  }
  pool_free(&scratch);
  struct stat about;
  if (!stat(path, &about) && S_ISDIR(about.st_mode)) return 0;
  return FAILED(NOWHERE, "cannot make the folder '%s': %s", path, strerror(cause));
}

char *output_path(const char *folder, const char *name, const char *extension, pool *memory) {
  char *safe = pool_new(memory, 3 * strlen(name) + 1, 1), *to = safe;
  for (const unsigned char *c = (const unsigned char *)name; *c; c++)
    if (*c < ' ' || strchr("/\\:*?\"<>|%", *c) || (*c == '.' && to == safe))
      to += snprintf(to, 4, "%%%02X", *c);
    else *to++ = (char)*c;
  return pool_format(memory, "%s/%s%s", folder, safe, extension);
}

int output_flush(void) {
  static bool reported;
  errno = 0;
  if (!fflush(stdout) && !ferror(stdout)) return 0;
  if (!reported && !interrupted())
    complain(NOWHERE, "cannot write to standard output%s%s", errno ? ": " : "",
             errno ? strerror(errno) : "");
  reported = true;
  return EXIT_FAILED;
}
