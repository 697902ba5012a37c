#include "analyses/vtu/vtu.h"

#include "analyses/budget/budget.h"
#include "analyses/modes/machine.h"
#include "analyses/vtu/xml.h"
#include "base/file.h"
#include "geometry/mesh/vector3.h"
#include "network/sectors/sectors.h"

typedef struct drawing {
  const spectrum *spectrum;
  int index;
  bool whole;
  grid grid;
  cplx *pressure, *velocity;
} drawing;

/* An array's data are its size in bytes, then its values. */
static base64 open_array(FILE *stream, const char *type, const char *name, int components,
                         uint64_t bytes) {
  (void)fprintf(stream, "<DataArray type=\"%s\" Name=\"%s\"", type, name);
  if (components > 1) (void)fprintf(stream, " NumberOfComponents=\"%d\"", components);
  (void)fputs(" format=\"binary\">\n", stream);
  base64 data = {.stream = stream};
  base64_put(&data, &bytes, sizeof bytes);
  return data;
}

static void close_array(base64 *data) {
  base64_end(data);
  (void)fputs("\n</DataArray>\n", data->stream);
}

static void write_mode_list(FILE *stream, const spectrum *sp, const char *name, cplx unit) {
  (void)fprintf(stream,
                "<DataArray type=\"Float64\" Name=\"%s\" NumberOfTuples=\"%d\" format=\"ascii\">\n",
                name, sp->count);
  for (int m = 0; m < sp->count; m++) (void)fprintf(stream, "%.17g\n", creal(sp->mode[m].s * unit));
  (void)fputs("</DataArray>\n", stream);
}

static void write_field_data(FILE *stream, const drawing *d) {
  (void)fputs("<FieldData>\n<DataArray type=\"Int32\" Name=\"subdomain ", stream);
  xml_text(stream, d->spectrum->network.subdomain[d->index].name);
  (void)fprintf(stream, "\" NumberOfTuples=\"1\" format=\"ascii\">%d</DataArray>\n", d->index);
  if (d->spectrum->count > 0) {
    write_mode_list(stream, d->spectrum, "frequency_hz", make_cplx(0, -1 / TWO_PI));
    write_mode_list(stream, d->spectrum, "growth_rate_per_s", 1);
  }
  (void)fputs("</FieldData>\n", stream);
}

static void write_grid(FILE *stream, const grid *g, double turn) {
  size_t nodes = (size_t)g->node_count, cells = (size_t)g->cell_count;
  size_t corners = cells * (size_t)g->cell_nodes;
  (void)fputs("<Points>\n", stream);
  base64 data = open_array(stream, "Float64", "Points", 3, 3 * nodes * sizeof(double));
  for (size_t i = 0; i < nodes; i++) {
    double point[3];
    COPY(point, g->node + 3 * i, 3);
    if (turn != 0) turn_about_z(turn, 1, point);
    base64_put(&data, point, sizeof point);
  }
  close_array(&data);
  (void)fputs("</Points>\n<Cells>\n", stream);
  data = open_array(stream, "Int32", "connectivity", 1, corners * sizeof(int32_t));
  for (size_t i = 0; i < corners; i++) base64_put(&data, &(int32_t){g->cell[i]}, sizeof(int32_t));
  close_array(&data);
  data = open_array(stream, "Int64", "offsets", 1, cells * sizeof(int64_t));
  for (int64_t c = 1; c <= g->cell_count; c++)
    base64_put(&data, &(int64_t){c * g->cell_nodes}, sizeof(int64_t));
  close_array(&data);
  data = open_array(stream, "UInt8", "types", 1, cells);
  for (size_t c = 0; c < cells; c++) base64_put(&data, &(uint8_t){(uint8_t)g->vtk_type}, 1);
  close_array(&data);
  (void)fputs("</Cells>\n", stream);
}

typedef enum part { PART_REAL, PART_IMAG, PART_ABS } part;

static void write_part(FILE *stream, const drawing *d, int m, bool velocity, part which) {
  static const char *const suffix[] = {"real", "imag", "abs"};
  char name[64];
  (void)snprintf(name, sizeof name, "mode%d_%s_%s", m + 1, velocity ? "velocity" : "pressure",
                 suffix[which]);
  int components = velocity ? 3 : 1;
  size_t count = (size_t)d->grid.node_count * (size_t)components;
  base64 data = open_array(stream, "Float64", name, components, count * sizeof(double));
  for (const cplx *z = velocity ? d->velocity : d->pressure; count > 0; count--, z++) {
    double value = which == PART_REAL ? creal(*z) : which == PART_IMAG ? cimag(*z) : cabs(*z);
    base64_put(&data, &value, sizeof value);
  }
  close_array(&data);
}

/* The velocities have been written, so their array is free. */
static int write_rayleigh_index(FILE *stream, const drawing *d, int m, fault *f) {
  const network *net = &d->spectrum->network;
  if (!net->circuit || !has_rayleigh_index(net, d->index)) return 0;
  char name[64];
  size_t bytes = (size_t)d->grid.node_count * sizeof(double);
  CHECK(rayleigh_index(d->spectrum, m, d->index, &d->grid, d->pressure, (double *)d->velocity, f));
  (void)snprintf(name, sizeof name, "mode%d_rayleigh_index", m + 1);
  base64 data = open_array(stream, "Float64", name, 1, bytes);
  base64_put(&data, d->velocity, bytes);
  close_array(&data);
  return 0;
}

static int write_shapes(FILE *stream, const drawing *d, fault *f) {
  if (d->spectrum->count == 0) return 0;
  (void)fputs("<PointData Scalars=\"mode1_pressure_abs\">\n", stream);
  for (int m = 0; m < d->spectrum->count && !ferror(stream); m++) {
    CHECK(spectrum_shape(d->spectrum, m, d->index, d->grid.node_count, NULL, d->pressure,
                         d->velocity, f));
    turn_velocities(sectors_turn(&d->spectrum->network, d->index), d->grid.node_count, d->velocity);
    for (part which = PART_REAL; which <= PART_ABS; which++) write_part(stream, d, m, false, which);
    for (part which = PART_REAL; which <= PART_IMAG; which++) write_part(stream, d, m, true, which);
    CHECK(write_rayleigh_index(stream, d, m, f));
  }
  (void)fputs("</PointData>\n", stream);
  return 0;
}

static int write_drawing(FILE *stream, const void *context, fault *f) {
  const drawing *d = context;
  (void)fprintf(stream,
                "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
                "byte_order=\"%s\" header_type=\"UInt64\">\n<UnstructuredGrid>\n",
                __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "BigEndian" : "LittleEndian");
  write_field_data(stream, d);
  const network *net = &d->spectrum->network;
  for (drawing piece = *d; piece.index >= 0;
       piece.index = d->whole ? machine_next_piece(net, piece.index) : -1) {
    (void)fprintf(stream, "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n",
                  d->grid.node_count, d->grid.cell_count);
    write_grid(stream, &d->grid, sectors_turn(net, piece.index));
    CHECK(write_shapes(stream, &piece, f));
    (void)fputs("</Piece>\n", stream);
  }
  (void)fputs("</UnstructuredGrid>\n</VTKFile>\n", stream);
  return 0;
}

int vtu_write_modes(const spectrum *sp, int index, bool whole, const char *path, fault *f) {
  const subdomain *sub = &sp->network.subdomain[index];
  const frame *fr = sub->frame;
  if (!fr->ops->grid) return FAIL(f, FAULT_UNSUPPORTED, "'%s' has no geometry to draw", sub->name);
  drawing d = {.spectrum = sp, .index = index, .whole = whole};
  CHECK(fr->ops->grid(fr, sp->network.band, &d.grid, f));
  d.pressure = NEW(cplx, d.grid.node_count);
  d.velocity = NEW(cplx, at(0, d.grid.node_count, 3));
  int status = d.pressure && d.velocity ? file_write(path, write_drawing, &d, f) : FAIL_MEMORY(f);
  free(d.pressure);
  free(d.velocity);
  grid_free(&d.grid);
  return status;
}
