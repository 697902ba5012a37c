#include "frames/fem/saved.h"

#include "base/file.h"
#include "frames/fem/loads.h"
#include "frames/fem/saved_model.h"

#include <limits.h>
#include <unistd.h>

static const char signature[] = "THFFRAME";
enum { VERSION = 3, VERSION_WORD = 1, MODEL_WORDS = 2, MODEL_CHECKSUM = 3, HEADER_WORDS = 4 };

static word_sink measure_model(const fem_model *model) {
  word_sink sum = {0};
  put_model(&sum, model);
  return sum;
}

uint64_t saved_fingerprint(const fem_model *model) { return measure_model(model).checksum; }

static void put_family(word_sink *s, const family *set) {
  put_int(s, set != NULL);
  if (!set) return;
  const purpose *aim = &set->purpose;
  put_word(s, set->key);
  put_ints(s, 6,
           (int[]){set->rows, set->count, set->modes, aim->size, aim->rigid_only, aim->loads});
  put_reals(s, 4, (double[]){set->reach, set->accuracy, aim->band, aim->tolerance});
  put_reals(s, at(0, aim->loads, MARK_SIZE), aim->mark);
  put_reals(s, set->count, set->omega);
  put_reals(s, at(0, set->count, set->rows), set->shape);
}

static int write_frame(FILE *stream, const void *context, fault *f) {
  (void)f;
  const saved_frame *saved = context;
  word_sink s = {.stream = stream};
  put_word(&s, word_at(signature, 0));
  put_int(&s, model_version(saved->model));
  put_word(&s, measure_model(saved->model).count);
  put_word(&s, saved->fingerprint);
  put_model(&s, saved->model);
  put_gas(&s, saved->gas);
  for (int kind = 0; kind < FAMILY_KINDS; kind++) put_family(&s, saved->work.family[kind]);
  put_word(&s, s.checksum);
  return 0;
}

int saved_write(const char *path, const mesh_frame *fr, const fem_work *work, fault *f) {
  saved_frame saved = {fr->model, fr->fingerprint, mesh_frame_gas(fr, 0, (double[4]){1}), *work};
  return file_write(path, write_frame, &saved, f);
}

static const family *get_family(word_source *s) {
  if (!get_int(s, 1)) return NULL;
  family *set = get_room(s, 1, sizeof *set);
  if (!set) return NULL;
  atomic_init(&set->owners, 1);
  purpose *aim = &set->purpose;
  set->key = get_word(s);
  set->rows = get_int(s, INT_MAX);
  set->count = get_int(s, INT_MAX / 2);
  set->modes = get_int(s, INT_MAX / 2);
  aim->size = get_int(s, INT_MAX);
  aim->rigid_only = get_int(s, 1);
  aim->loads = get_int(s, MOST_LOADS);
  set->reach = get_real(s);
  set->accuracy = get_real(s);
  aim->band = get_real(s);
  aim->tolerance = get_real(s);
  aim->mark = get_reals(s, at(0, aim->loads, MARK_SIZE));
  set->omega = get_reals(s, set->count);
  set->shape = get_reals(s, at(0, set->count, set->rows));
  for (int j = 0; set->omega && j < set->count; j++)
    source_expect(s, set->omega[j] >= (j > 0 ? set->omega[j - 1] : 0));
  return set;
}

static void get_work(word_source *s, int unknowns, fem_work *work) {
  for (int kind = 0; kind < FAMILY_KINDS; kind++) {
    const family *set = work->family[kind] = get_family(s);
    if (!set) continue;
    const family *rigid = work->family[RIGID_MODES];
    source_expect(s, set->rows == (kind == SURVEY ? set->purpose.loads : unknowns));
    source_expect(s, kind == SURVEY || set->count <= unknowns);
    if (kind != RESPONSES) source_expect(s, set->modes == 0);
    else source_expect(s, rigid && rigid->key == set->key && set->modes <= rigid->count);
  }
  source_expect(s, s->next == s->count);
  if (s->status) work_free(work);
}

/* True of a saved frame, however early it was cut off. */
static bool is_signed(const char *bytes, size_t size) {
  return memcmp(bytes, signature, size < WORD_BYTES ? size : WORD_BYTES) == 0;
}

/* Checks the file as a whole, and leaves the source at the model. */
static int open_source(const char *bytes, size_t size, word_source *s, fault *f) {
  size_t words = size / WORD_BYTES;
  if (!is_signed(bytes, size)) return FAIL(f, FAULT_INPUT, "this is not a saved frame");
  if (words > HEADER_WORDS &&
      (word_at(bytes, VERSION_WORD) < 1 || word_at(bytes, VERSION_WORD) > VERSION))
    return FAIL(f, FAULT_INPUT,
                "the saved frame has version %llu, and this library reads up to version %d",
                (unsigned long long)word_at(bytes, VERSION_WORD), VERSION);
  if (words <= HEADER_WORDS || size % WORD_BYTES ||
      word_at(bytes, MODEL_WORDS) >= words - HEADER_WORDS ||
      word_at(bytes, words - 1) != checksum_of(bytes, words - 1))
    return FAIL(f, FAULT_INPUT, "the saved frame is truncated or damaged: its checksum is wrong");
  *s = (word_source){bytes, HEADER_WORDS, words - 1, 0, f};
  return 0;
}

int saved_parse(const char *bytes, size_t size, saved_frame *saved, fault *f) {
  word_source s;
  CHECK(open_source(bytes, size, &s, f));
  *saved = (saved_frame){.model = get_model(&s, (int)word_at(bytes, VERSION_WORD))};
  if (!saved->model) return s.status;
  saved->fingerprint = saved_fingerprint(saved->model);
  saved->gas = get_gas(&s);
  if (!s.status) s.status = model_check_gas(saved->gas, f);
  get_work(&s, saved->model->unknowns, &saved->work);
  if (s.status) model_release(saved->model);
  return s.status;
}

static int parse_cache(const char *bytes, size_t size, const mesh_frame *fr, fem_work *work,
                       fault *f) {
  if (!is_signed(bytes, size))
    return FAIL(f, FAULT_FILE, "this is not a saved frame; delete it, or name another file");
  word_source s;
  CHECK(open_source(bytes, size, &s, f));
  if (word_at(bytes, MODEL_CHECKSUM) != fr->fingerprint) return 0;
  s.next += word_at(bytes, MODEL_WORDS);
  get_gas(&s);
  get_work(&s, fr->model->unknowns, work);
  return s.status;
}

int saved_read_cache(const char *path, const mesh_frame *fr, fem_work *work, fault *f) {
  char *bytes;
  size_t size;
  if (access(path, F_OK)) return 0;
  CHECK(file_read(path, SAVED_MOST_BYTES, &bytes, &size, f));
  int status = size ? parse_cache(bytes, size, fr, work, f) : 0;
  if (status) fault_prefix(f, "%s", path);
  free(bytes);
  return status;
}
