#include "base/file.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static int system_fault(const char *action, const char *path, fault *f) {
  char reason[128] = "unknown error";
  (void)strerror_r(errno, reason, sizeof reason);
  return FAIL(f, FAULT_FILE, "cannot %s '%s': %s", action, path, reason);
}

static int read_all(int file, const char *path, size_t limit, char **bytes, size_t *size,
                    fault *f) {
  struct stat about;
  if (fstat(file, &about)) return system_fault("read", path, f);
  if (!S_ISREG(about.st_mode)) return FAIL(f, FAULT_FILE, "'%s' is not a regular file", path);
  size_t length = (size_t)about.st_size;
  if (length > limit)
    return FAIL(f, FAULT_INPUT, "'%s' has %zu bytes, over the limit of %zu", path, length, limit);
  char *content = NEW(char, (ptrdiff_t)length + 1);
  if (!content) return FAIL_MEMORY(f);
  size_t done = 0;
  while (done < length) {
    ssize_t got = read(file, content + done, length - done);
    if (got == 0) break;
    if (got > 0) done += (size_t)got;
    else if (errno != EINTR) {
      int status = system_fault("read", path, f);
      free(content);
      return status;
    }
  }
  *bytes = content;
  *size = done;
  return 0;
}

int file_read(const char *path, size_t limit, char **bytes, size_t *size, fault *f) {
  int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0) return system_fault("open", path, f);
  int status = read_all(file, path, limit, bytes, size, f);
  close(file);
  return status;
}

/* A new file beside `path`. Unlike mkstemp's, its permissions follow the umask. */
static FILE *open_temporary(const char *path, char *name, size_t size) {
  for (int attempt = 0; attempt < 1000; attempt++) {
    (void)snprintf(name, size, "%s.%ld-%d.tmp", path, (long)getpid(), attempt);
    int file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0 && errno == EEXIST) continue;
    if (file < 0) return NULL;
    FILE *stream = fdopen(file, "wb");
    if (!stream) {
      close(file);
      unlink(name);
    }
    return stream;
  }
  return NULL;
}

static int write_and_rename(const char *path, char *name, size_t size, file_writer write,
                            const void *context, fault *f) {
  struct stat about;
  if (!stat(path, &about) && !S_ISREG(about.st_mode))
    return FAIL(f, FAULT_FILE, "cannot write '%s': it is not a regular file", path);
  FILE *stream = open_temporary(path, name, size);
  if (!stream) return system_fault("write", path, f);
  int status = write(stream, context, f);
  if (!status && (fflush(stream) || ferror(stream) || fsync(fileno(stream))))
    status = system_fault("write", path, f);
  if (fclose(stream) && !status) status = system_fault("write", path, f);
  if (!status && rename(name, path)) status = system_fault("replace", path, f);
  if (status) unlink(name);
  return status;
}

int file_write(const char *path, file_writer write, const void *context, fault *f) {
  c_locale scope;
  CHECK(c_locale_enter(&scope, f));
  size_t size = strlen(path) + 48;
  char *name = NEW(char, (ptrdiff_t)size);
  int status = name ? write_and_rename(path, name, size, write, context, f) : FAIL_MEMORY(f);
  free(name);
  c_locale_leave(&scope);
  return status;
}

int c_locale_enter(c_locale *scope, fault *f) {
  scope->own = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (!scope->own) return FAIL_MEMORY(f);
  scope->previous = uselocale(scope->own);
  return 0;
}

void c_locale_leave(const c_locale *scope) {
  uselocale(scope->previous);
  freelocale(scope->own);
}
