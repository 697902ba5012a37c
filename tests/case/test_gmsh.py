"""Meshes that Gmsh itself wrote, against closed forms and a full-order solve on the same mesh."""

import math
import sys
import unittest

import meshio
import numpy as np
from scipy.special import jnp_zeros

from support.command import GAS, ROOT, SOUND_SPEED, case
from support.meshing import FORMATS, Gmsh, meshed

sys.path.append(str(ROOT / "bench"))
import full_order

HOT = {"sound_speed": 620.0, "density": 0.37, "gamma": 1.33}
OPEN = [{"port": "gas.outlet", "type": "open"}]

# A can in millimetres: cold, then a flame in the first slice of the hot gas.
CAN = """SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 150, 70};
Cylinder(2) = {0, 0, 150, 0, 0, 50, 70};
Cone(3) = {0, 0, 200, 0, 0, 200, 70, 50};
BooleanFragments{Volume{1:3}; Delete;}{}
Physical Volume("cold", 1) = {1};
Physical Volume("flame", 2) = {2};
Physical Volume("rest", 3) = {3};
Physical Surface("outlet", 7) = Surface In BoundingBox{-99, -99, 399, 99, 99, 401};
Physical Surface("inlet", 8) = Surface In BoundingBox{-99, -99, -1, 99, 99, 1};
Mesh.MeshSizeMax = 55;
"""
OVERLAPS = """Physical Volume("hot gas", 4) = {2, 3};
Physical Surface("ends", 9) = {Physical Surface{7}, Physical Surface{8}};
Physical Surface("sheet", 10) = Surface In BoundingBox{-99, -99, 149, 99, 99, 151};
Physical Curve("seams") = Curve{:};
Physical Point("corner") = {1};
"""
DISC = 'SetFactory("OpenCASCADE"); Disk(1) = {0, 0, 0.3, 0.5}; Mesh.MeshSizeMax = 0.1;\n'
BOX = 'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 0.2, 0.2}; Mesh.MeshSizeMax = 0.15;\n'


def flame(**keys):
    return {"name": "flame", "in": "gas", "shape": {"type": "region", "name": "flame"},
            "reference": {"at": [0.011, 0.007, 0.14], "direction": [0, 0, 1]}, "power": 9000,
            "mean_speed": 1, "ftf": {"type": "n-tau", "n": 1, "tau": 1e-3}, **keys}


def can(file, order=2, regions=None, **keys):
    regions = regions or {"flame": HOT, "rest": HOT}
    return case(meshed(file, scale=1e-3, order=order, regions=regions),
                **{"boundaries": OPEN, "flames": [flame()],
                   "solve": {"frequency": [50, 1000], "growth_rate": [-900, 900]}, **keys})


class Formats(Gmsh):
    def with_line_ends(self, name, end):
        text = (self.folder / name).read_bytes().replace(b"\n", end)
        return self.write(f"ends-{name}", b"\xef\xbb\xbf" + text)

    def test_every_format_gives_the_same_modes(self):
        for order in 1, 2:
            names = self.gmsh(CAN + OVERLAPS, 3, order, formats=FORMATS)
            expected = self.solve(can(names[0], order))
            for name in names[1:] + list(map(self.with_line_ends, names[::2], (b"\r", b"\r\n"))):
                with self.subTest(name):
                    self.assert_modes(self.solve(can(name, order)), expected, 1e-7)

    def test_partitions_and_parameters_change_nothing(self):
        expected = self.solve(can(self.gmsh(CAN, 3)[0], 1))
        for then in ("PartitionMesh 3;", "Mesh.PartitionCreateGhostCells = 1; PartitionMesh 2;",
                     "Mesh.SaveParametric = 1;"):
            for name in self.gmsh(CAN, 3, then=then, formats=FORMATS):
                with self.subTest(then, name=name):
                    self.assert_modes(self.solve(can(name, 1)), expected, 1e-7)

    def test_overlapping_groups_by_name_and_number(self):
        for name in self.gmsh(CAN + OVERLAPS, 3, formats=FORMATS[::2]):
            expected = self.solve(can(name, 1))
            for regions in {"hot gas": HOT}, {"4": HOT}, {"2": GAS, "hot gas": HOT}:
                by_number = can(name, 1, regions, boundaries=[{"port": "gas.7", "type": "open"}])
                self.assert_modes(self.solve(by_number), expected, 1e-7)
            both = [{"port": f"gas.{port}", "type": "open"} for port in ("inlet", "outlet")]
            self.assert_modes(self.solve(can(name, 1, boundaries=[{**OPEN[0], "port": "gas.ends"}])),
                              self.solve(can(name, 1, boundaries=both)), 1e-7)

    def test_cells_in_no_group_are_group_0(self):
        for name in self.gmsh(BOX, 3, formats=FORMATS):
            with self.subTest(name):
                content = case(meshed(name, regions={"0": HOT}))
                del content["gas"]
                self.assert_modes(self.solve(content), [1j * math.pi * HOT["sound_speed"]], 1e-4)

    def test_curved_triangles_give_the_modes_of_a_disc(self):
        roots = sorted([*jnp_zeros(0, 1)] + 2 * [jnp_zeros(n, 1)[0] for n in (1, 2, 3)])
        exact = [2j * root * SOUND_SPEED for root in roots]
        for name in self.gmsh(DISC, 2, 2, formats=FORMATS):
            with self.subTest(name):
                self.assert_modes(self.solve(case(meshed(name), high=500)), exact, 3e-4)
        self.assert_modes(self.solve(case(meshed(name, order=1), high=500)), exact, 3e-2)


class FullOrder(Gmsh):
    def test_flame_with_each_outlet_order_and_shape_of_cell(self):
        for mesh_order in 1, 2:
            (name,) = self.gmsh(CAN, 3, mesh_order)
            for order, outlet in ((1, {"type": "open"}), (2, {"type": "rigid"}),
                                  (1, {"type": "impedance", "value": [0.3, 0.5]}),
                                  (2, {"type": "impedance", "value": 3})):
                with self.subTest(mesh_order=mesh_order, order=order, outlet=outlet):
                    content = can(name, order, boundaries=[{"port": "gas.outlet", **outlet}])
                    self.assert_modes(self.solve(content),
                                      list(full_order.solve(content, self.folder)), 1e-5)


class Shapes(Gmsh):
    def test_vtu_holds_the_mode_on_cells_of_positive_volume(self):
        (name,) = self.gmsh(BOX, 3)
        for order, kind, tolerance in (1, "tetra", 5e-2), (2, "tetra10", 2e-3):
            self.solve(case(meshed(name, order=order), high=200), "--vtu", "shapes")
            grid = meshio.read(self.folder / "shapes/gas.vtu")
            cells = grid.points[grid.cells_dict[kind]]
            volumes = np.linalg.det(cells[:, 1:4] - cells[:, :1]) / 6
            self.assertGreater(volumes.min(), 0)
            self.assertAlmostEqual(volumes.sum(), 0.04, 7)
            for node, edge in enumerate(full_order.EDGES[3] * (order - 1), 4):
                np.testing.assert_allclose(cells[:, node], cells[:, edge].mean(axis=1), atol=1e-6)
            exact = math.sqrt(2) * np.cos(math.pi * grid.points[:, 0])
            errors = [np.abs(np.abs(field.ravel()) - np.abs(exact)).max()
                      for field in grid.point_data.values() if field.size == exact.size]
            self.assertLess(min(errors), tolerance)


class Refusals(Gmsh):
    def test_truncated_files(self):
        for name in self.gmsh(BOX, 3, formats=FORMATS):
            content = (self.folder / name).read_bytes()
            for length in len(content) // 5, len(content) // 2, len(content) - 20, len(content) - 5:
                with self.subTest(name, length=length):
                    self.refuses(case(meshed(self.write("cut.msh", content[:length]))), "truncated")

    def test_elements_of_order_3(self):
        self.refuses(case(meshed(*self.gmsh(DISC, 2, 3))), "of order 3 or more")

    def test_a_mesh_of_the_surface_alone(self):
        self.refuses(case(meshed(*self.gmsh(BOX + "Physical Surface(1) = {1:6};", 3))),
                     "Physical Volume")

    def test_mistakes_in_the_case(self):
        (name,) = self.gmsh(CAN + OVERLAPS, 3)
        self.refuses(can(name, 1, {"Hot": HOT}), "no group of cells 'Hot'; it has 'cold', 'flame'")
        self.refuses(can(name, 1, {"outlet": HOT}), "that is a boundary")
        self.refuses(can(name, 1, flames=[flame(shape={"type": "region", "name": "fire"})]), "'fire'")
        self.refuses(can(name, 1, boundaries=[{"port": "gas.exit", "type": "open"}]), "exit")
        self.refuses(can(name, 1, boundaries=[{"port": "gas.sheet", "type": "open"}]), "not on the")
        in_millimetres = {"at": [0, 0, 140], "direction": [0, 0, 1]}
        self.refuses(can(name, 1, flames=[flame(reference=in_millimetres)]), "mesh's scale")
        self.refuses(can(name, 1, flames=[flame(reference={"at": [0, 0, 0.1]})]), "direction")
        no_default = can(name, 1)
        del no_default["gas"]
        self.refuses(no_default, "give a gas to its group 'cold'")
        self.refuses(case(meshed(name, order=1)), "scale: it is 446.")
        for high in 1e6, 1e300:
            self.refuses(can(name, 1, solve={"frequency": [1, high]}), "window")

    def test_coarse_mesh_is_warned_of_when_it_matters(self):
        (name,) = self.gmsh(BOX, 3)
        for order, fine, coarse in (1, 100, 400), (2, 400, 1400):
            self.assertIn("too coarse", self.warnings(case(meshed(name, order=order), high=coarse)))
            self.assertEqual(self.warnings(case(meshed(name, order=order), high=fine)), "")

    def test_volumes_that_only_touch_are_warned_of(self):
        (name,) = self.gmsh(BOX + "Box(2) = {1, 0, 0, 0.5, 0.2, 0.2};", 3)
        self.assertIn("in 2 pieces", self.warnings(case(meshed(name))))


if __name__ == "__main__":
    unittest.main()
