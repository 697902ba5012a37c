#include "cli/design/map.h"

#include "cli/output.h"
#include "cli/sample_run.h"

#include <math.h>
#include <string.h>

enum { MOST_POINTS = 3000, SKETCH_COLUMNS = 60, SKETCH_ROWS = 21 };

typedef struct mapping {
  sample_job job;
  const case_file *c;
  stability_map map;
  bool csv;
  int done;
} mapping;

double map_value(const stability_map *map, int point, int parameter) {
  int index = parameter ? point % map->side : point / map->side;
  return range_value(map->range + parameter, (double)index / (map->side - 1));
}

int map_survey(const stability_map *map, int *unstable, int *failed) {
  int best = -1;
  *unstable = *failed = 0;
  for (int k = 0; k < map->side * map->side; k++) {
    const map_point *p = map->points + k;
    *unstable += is_unstable_point(p);
    *failed += p->state == MAP_FAILED;
    if (p->state == MAP_FOUND && (best < 0 || p->growth_rate < map->points[best].growth_rate))
      best = k;
  }
  return best;
}

static int next_point(void *context, sample *s, bool *found, double *fraction) {
  const stability_map *map = &((mapping *)context)->map;
  int point = (int)s->number - 1, total = map->side * map->side;
  *fraction = (double)point / total;
  *found = point < total;
  for (int k = 0; k < 2; k++) s->columns[k] = map_value(map, point, k);
  return 0;
}

static map_point least_stable(const case_file *c, const sample *s, const followed *modes) {
  map_point p = {NAN, NAN, *s->cause ? MAP_FAILED : MAP_EMPTY, s->unstable < 0};
  int entered_unstable = 0;
  for (const followed *m = modes; m < modes + s->count; m++) {
    entered_unstable += m->status == THF_ENTERED && m->growth_rate > 0;
    if (!is_judged(c, m->frequency, m->growth_rate)) continue;
    if (p.state != MAP_FOUND || m->growth_rate > p.growth_rate)
      p = (map_point){m->frequency, m->growth_rate, MAP_FOUND, m->doubtful || s->unstable < 0};
  }
  if (!*s->cause && s->unstable > entered_unstable) {
    p.doubtful = true;
    if (!is_unstable_point(&p)) p.state = MAP_ABOVE;
  }
  return p;
}

static void take_point(void *context, const sample *s, const followed *modes) {
  mapping *m = context;
  map_point p = m->map.points[m->done++] = least_stable(m->c, s, modes);
  csv out = {.stream = stdout};
  if (!m->csv) return;
  if (m->done == 1) puts("value_1,value_2,frequency_hz,growth_rate_per_s,doubtful");
  const double cells[] = {s->columns[0], s->columns[1], p.frequency, p.growth_rate};
  for (int k = 0; k < 4; k++) csv_number(&out, cells[k]);
  csv_integer(&out, p.doubtful);
  csv_end_row(&out);
}

static int nearest(int index, int count, int side) {
  return (int)lround((double)index * (side - 1) / (count - 1));
}

static void print_sketch(const stability_map *map) {
  int columns = map->side < SKETCH_COLUMNS ? map->side : SKETCH_COLUMNS;
  int rows = map->side < SKETCH_ROWS ? map->side : SKETCH_ROWS;
  printf("%s\n", map->range[1].name);
  for (int row = rows - 1; row >= 0; row--) {
    int second = nearest(row, rows, map->side);
    printf("%12.5g  ", map_value(map, second, 1));
    for (int column = 0; column < columns; column++) {
      const map_point *p = map_at(map, nearest(column, columns, map->side), second);
      putchar(p->state == MAP_FAILED ? '?' : is_unstable_point(p) ? '#' : '.');
    }
    putchar('\n');
  }
  printf("%14s%s from %g to %g; # is unstable\n\n", "", map->range[0].name, map->range[0].low,
         map->range[0].high);
}

static void print_summary(const stability_map *map) {
  int unstable, failed, best = map_survey(map, &unstable, &failed);
  print_sketch(map);
  printf("%d of %d points are unstable", unstable, map->side * map->side);
  if (failed) printf(", and %d have no result", failed);
  printf("\n");
  if (best >= 0)
    printf("The lowest growth rate is %.4f 1/s, with --set '%s=%.9g' --set '%s=%.9g'\n",
           map->points[best].growth_rate, map->range[0].name, map_value(map, best, 0),
           map->range[1].name, map_value(map, best, 1));
}

static int run(const arguments *args, pool *memory) {
  case_file c;
  mapping m = {.job.unnumbered = true, .c = &c, .map.side = 41, .csv = option_given(args, "csv")};
  const char *report = option_text(args, "report");
  for (int k = 0; k < 2; k++) TRY(range_read(args->operands[1 + k], memory, m.map.range + k));
  const char *names[] = {m.map.range[0].name, m.map.range[1].name};
  if (!strcmp(names[0], names[1]))
    return BAD_INPUT(NOWHERE, "a map needs two parameters, not '%s' twice", *names);
  TRY(option_integer(args, "points", 2, MOST_POINTS, &m.map.side));
  TRY(output_check(report, args->operands[0]));
  TRY(case_load(args, memory, &c));
  TRY(plan_create(&m.job.plan, &c, 2, names));
  m.map.points = POOL_NEW(memory, map_point, m.map.side * m.map.side);
  int status = sample_run(&m.job, args, &c, &(sample_stream){next_point, take_point, &m});
  if (!m.done) return status;
  int unstable, failed;
  (void)map_survey(&m.map, &unstable, &failed);
  if (failed == m.map.side * m.map.side) return FAILED(NOWHERE, "no solve succeeds in this region");
  if (!m.csv) print_summary(&m.map);
  int written = report ? report_map(report, &c, &m.map) : 0;
  return status ? status : written;
}

static const option options[] = {
    {"points", "N", "values of each parameter (41)", false},
    {"threads", "N", "threads to work on (1); the results are the same", false},
    {"report", "FILE.html", "draw the map and its stability boundary", false},
    {0}};

const command map_command = {
    .name = "map",
    .operands = "CASE PATH=LOW:HIGH PATH=LOW:HIGH",
    .summary = "Map the least stable mode over two parameters",
    .details = "The window is searched at each of N x N points, so modes that enter it count.\n"
               "With a * in a path, all that it matches move together.\n",
    .options = options,
    .run = run};
