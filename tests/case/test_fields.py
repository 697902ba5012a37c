"""Fields from a flow solver: every way to write them, against the same field as node data."""

import base64
import itertools
import unittest
import zlib

import meshio
import numpy as np

from support.command import case
from support.meshing import OCC, Gmsh, meshed

TUBE = OCC + "Box(1) = {0, 0, 0, 1000, 100, 100}; Mesh.MeshSizeMax = 70;\n"
CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
NAMES = {"f4": "Float32", "f8": "Float64", "i4": "Int32", "i8": "Int64", "u1": "UInt8"}


def fields(points):
    """Linear, so that interpolation is exact."""
    x, y, z = points.T
    return {"T": 300 + 0.5 * x + y - 0.25 * z, "q": 1000 - x + y}


def bricks(length=1000, counts=(16, 2, 4)):
    """The points and hexahedra of a box in millimetres."""
    axes = [np.linspace(0, size, n + 1) for size, n in zip((length, 100, 100), counts)]
    points = np.array(list(itertools.product(*axes)))
    index = np.arange(len(points)).reshape([n + 1 for n in counts])
    return points, np.array([[index[i + a, j + b, k + c] for a, b, c in CORNERS]
                             for i, j, k in np.ndindex(*counts)])


def paraview(pieces, form, compressed, header, order="<", cell_type=12):
    """A file laid out as VTK's writer does it, with several blocks to an array."""
    tail = b""

    def array(name, values, kind):
        nonlocal tail
        data = np.asarray(values, order + kind).tobytes()
        sizes = [len(data)]
        if compressed:
            blocks = [zlib.compress(data[i:i + 512]) for i in range(0, len(data), 512)]
            sizes, data = [len(blocks), 512, len(data) % 512, *map(len, blocks)], b"".join(blocks)
        parts = np.array(sizes, f"{order}u{header // 8}").tobytes(), data
        coded = b"".join(parts if form == "raw" else map(base64.b64encode, parts))
        start = f'<DataArray type="{NAMES[kind]}" Name="{name}" '
        start += 'NumberOfComponents="3" ' * (name in ("Points", "U"))
        key = '<InformationKey name="L2_NORM_RANGE"><Value index="0">7</Value></InformationKey>'
        if form == "inline":
            return f'{start}format="binary">\n{coded.decode()}\n{key}</DataArray>\n'
        tail += coded
        return f'{start}format="appended" offset="{len(tail) - len(coded)}">{key}</DataArray>\n'

    text = (f'<VTKFile type="UnstructuredGrid" header_type="UInt{header}" '
            f'byte_order="{"Little" if order == "<" else "Big"}Endian"'
            + ' compressor="vtkZLibDataCompressor"' * compressed + "><UnstructuredGrid>\n")
    for points, cells in pieces:
        text += f'<Piece NumberOfPoints="{len(points)}" NumberOfCells="{len(cells)}"><PointData>'
        text += "".join(array(name, values, "f4") for name, values in fields(points).items())
        text += array("U", points, "f4") + "</PointData><Points>" + array("Points", points, "f8")
        text += "</Points><Cells>" + array("connectivity", cells, "i8")
        text += array("offsets", 8 * np.arange(1, len(cells) + 1), "i4")
        text += array("types", [cell_type] * len(cells), "u1") + "</Cells></Piece>\n"
    text += "</UnstructuredGrid>\n"
    if form == "inline":
        return f"{text}</VTKFile>".encode()
    text += f'<AppendedData encoding="{form}">\n _'
    return text.encode() + tail + b"\n</AppendedData></VTKFile>"


class Fields(Gmsh):
    def setUp(self):
        super().setUp()
        self.mesh = meshio.read(self.folder / self.gmsh(TUBE, 3)[0])
        self.expected = self.with_node_data(fields(self.mesh.points))

    def with_node_data(self, data):
        own = meshio.Mesh(self.mesh.points, {"tetra": self.mesh.cells_dict["tetra"]}, data)
        meshio.write(self.folder / "tube.msh", own, "gmsh22")
        modes = self.solve(self.case(None))
        meshio.write(self.folder / "tube.msh", meshio.Mesh(own.points, own.cells), "gmsh22")
        return modes

    def case(self, file, temperature="T"):
        flame = {"name": "flame", "in": "gas", "shape": {"type": "field", "name": "q"},
                 "power": 500, "mean_speed": 1,
                 "reference": {"at": [0.2, 0.05, 0.05], "direction": [1, 0, 0]},
                 "ftf": {"type": "n-tau", "n": 1, "tau": 1e-3}}
        return case(meshed("tube.msh", scale=1e-3, order=1, **({"fields": file} if file else {}),
                           gas_field={"temperature": temperature, "pressure": 1e5}),
                    flames=[flame], high=300)

    def vtu(self, points, cells, data=None, kind="hexahedron", cell_data=None, **options):
        data = fields(points) if data is None else data
        grid = meshio.Mesh(points, {kind: cells}, data, cell_data)
        meshio.write(self.folder / "flow.vtu", grid, **options)
        return self.case("flow.vtu")

    def table(self, header, *columns):
        np.savetxt(self.folder / "flow.csv", np.column_stack(columns), delimiter=",", header=header,
                   comments="")
        return self.case("flow.csv")

    def test_as_meshio_writes_them(self):
        for options in ({"binary": False}, {"compression": None}, {}, {"header_type": "UInt64"}):
            with self.subTest(**options):
                content = self.vtu(*bricks(), **options)
                self.assert_modes(self.solve(content), self.expected, 1e-9)
        self.assertEqual(self.warnings(content), "")
        self.refuses(self.vtu(*bricks(), compression="lzma"), "save with zlib", "flow.vtu:")

    def test_as_paraview_writes_them(self):
        points, cells = bricks()
        pieces = [(points, cells[:50]), (points[::-1], len(points) - 1 - cells[50:])]
        for form, compressed, words in itertools.product(("inline", "raw", "base64"), (0, 1),
                                                         ((32, ">"), (64, "<"))):
            with self.subTest(form, compressed=compressed, words=words):
                file = paraview(pieces, form, compressed, *words)
                content = self.case(self.write("flow.vtu", file))
                self.assert_modes(self.solve(content), self.expected, 1e-7)

    def test_polyhedra_and_tables_are_clouds(self):
        points, cells = bricks(counts=(5, 20, 3))
        polyhedra = self.write("flow.vtu", paraview([(points, cells)], "raw", 1, 64, cell_type=42))
        self.assert_modes(self.solve(self.case(polyhedra)), self.expected, 1e-4)
        t, q = fields(points).values()
        for header, columns in (("x,y,z,T,q", (points, t, q)),
                                ('"q","T","Points:0","Points:1","Points:2"', (q, t, points)),
                                ("x [m],y [m],z [m],T [°C],q [W/m3],Z",
                                 (points / 1e3, t - 273.15, q, q))):
            with self.subTest(header):
                self.assert_modes(self.solve(self.table(header, *columns)), self.expected, 1e-4)
        scattered = np.random.default_rng(1).uniform(0, (1000, 100, 100), (20000, 3))
        content = self.table("x,y,z,T,q", scattered, *fields(scattered).values())
        self.assert_modes(self.solve(content), self.expected, 1e-3)

    def test_cell_data(self):
        points, cells = bricks(counts=(40, 10, 10))
        centres = points[cells].mean(axis=1)
        data = fields(centres)
        for content in (self.vtu(points, cells, {}, cell_data={k: [v] for k, v in data.items()}),
                        self.table("x,y,z,T,q", centres, *data.values())):
            self.assert_modes(self.solve(content), self.expected, 1e-3)
            self.assertEqual(self.warnings(content), "")

    def test_the_meshs_own_curved_cells_give_its_own_values(self):
        self.mesh = meshio.read(self.folder / self.gmsh(TUBE, 3, 2)[0])
        cells = {"tetra10": self.mesh.cells_dict["tetra10"]}
        rough = {"T": 600 + 300 * np.sin(self.mesh.points @ [0.03, 0.05, 0.07]),
                 "q": np.exp(-((self.mesh.points[:, 0] - 400) / 60) ** 2) - 1e-9}
        with_data = meshio.Mesh(self.mesh.points, cells, rough)
        meshio.write(self.folder / "tube.msh", with_data, "gmsh22")
        expected = self.solve(self.case(None))
        meshio.write(self.folder / "tube.msh", meshio.Mesh(self.mesh.points, cells), "gmsh22")
        content = self.vtu(self.mesh.points, cells["tetra10"], rough, "tetra10")
        self.assert_modes(self.solve(content), expected, 1e-9)

    def test_coverage(self):
        points, cells = bricks(800, (80, 10, 10))
        data = fields(points)
        self.assertRegex(self.warnings(self.table("x,y,z,T,q", points, *data.values())),
                         r"does not cover (1[7-9]|2[01])%")
        self.assertRegex(self.warnings(self.vtu(points, cells)), r"does not cover (1[89]|2[012])%")
        found = self.solve(self.vtu(points, cells))
        nearest = fields(np.minimum(self.mesh.points, 800))
        nearest["q"] *= self.mesh.points[:, 0] < 802
        self.assert_modes(found, self.with_node_data(nearest), 1e-4)
        for moved in points / 1000, points * 1000, points * 25.4, points + [0, 300, 0]:
            self.refuses(self.vtu(moved, cells, data), "another unit or place")
            self.refuses(self.table("x,y,z,T,q", moved, *data.values()), "another unit or place")

    def test_a_bad_field_or_file_is_named(self):
        points, cells = bricks()
        good = fields(points)
        self.refuses(self.vtu(points, cells, {**good, "T": good["T"] - 400}), "the field 'T' is -")
        self.refuses(self.vtu(points, cells, {**good, "q": good["q"] - 400}), "field 'q': weight")
        self.refuses(self.vtu(points, cells, {**good, "q": good["q"] * np.nan}), "'q' is nan",
                     "flow.vtu:")
        self.refuses(self.vtu(points, cells + 1), "but there are 255 points", "flow.vtu")
        whole = paraview([(points, cells)], "raw", 1, 64)
        self.refuses(self.case(self.write("flow.vtu", whole), "t"), "did you mean 'T'")
        self.refuses(self.case("flow.vtu", "U"), "'U' has 3 components", "flow.vtu:")
        for damaged, cause in ((whole[:300], "not a whole VTU"), (whole[:-60], "truncated"),
                               (whole.replace(b'"255"', b'"19000000"'), "truncated or damaged"),
                               (whole.replace(b'"255"', b'"20000001"'), "limit of 20000000"),
                               (b"<!DOCTYPE a [<!ENTITY b 'c'>]>" + whole, "document type"),
                               (whole.replace(b"Unstructured", b"PUnstructured"), "one .vtu file")):
            self.refuses(self.case(self.write("flow.vtu", damaged)), cause, "flow.vtu:")
        self.refuses(self.table("a,b,c,T,q", points, *good.values()), "x, y and z", "flow.csv:")
        self.refuses(self.case("none.vtu"), "cannot read")


if __name__ == "__main__":
    unittest.main()
