"""Plates, liners and impedance sheets within one mesh."""

import math
import unittest

import numpy as np
from scipy.optimize import brentq
from scipy.special import jvp, yvp

from support.command import CASES, SOUND_SPEED, case, duct, eigenvalues
from support.meshing import OCC, Gmsh, meshed

TUBE = OCC + """Box(1) = {0, 0, 0, 0.1, 0.1, 1}; Rectangle(7) = {0, 0, 0.4, 0.05, 0.1};
Rectangle(8) = {0.05, 0, 0.4, 0.05, 0.1}; BooleanFragments{Volume{1}; Surface{7, 8}; Delete;}{}
Physical Volume("near") = Volume In BoundingBox{-1, -1, -1, 1, 1, 0.41};
Physical Volume("far") = Volume In BoundingBox{-1, -1, 0.39, 1, 1, 2}; Mesh.MeshSizeMax = 0.06;
"""
PLATE = 'Physical Surface("plate", 9) = {7, -8};\n'
HALF_PLATES = 'Physical Surface("left") = {7}; Physical Surface("right") = {8};\n'
PARTED = [1j * math.pi * SOUND_SPEED / length for length in (0.6, 0.4)]
LINER = {"model": "howe-quadratic", "radius": 0.5e-3, "spacing": 5e-3, "thickness": 1e-3,
         "bias_speed": 10}


def annulus_roots(orders, inner, outer, high):
    """The eigenvalues of an annulus up to `high` Hz, for these azimuthal orders."""
    def relation(k, n):
        return jvp(n, k * inner) * yvp(n, k * outer) - jvp(n, k * outer) * yvp(n, k * inner)
    grid = np.linspace(0.1, 2 * math.pi * high / SOUND_SPEED, 200)
    return [1j * SOUND_SPEED * brentq(relation, a, b, (n,)) for n in orders
            for a, b in zip(grid, grid[1:]) if relation(a, n) * relation(b, n) < 0]


class Plates(Gmsh):
    def test_a_plate_is_a_wall_a_label_or_warned_of(self):
        (name,) = self.gmsh(TUBE + PLATE, 3)
        self.assertIn("'plate' lies inside", self.warnings(case(meshed(name))))
        whole = [1j * math.pi * SOUND_SPEED * n for n in (1, 2)]
        for kind, modes in ("rigid", PARTED), ("open", whole):
            content = case(meshed(name, interior={"plate": kind}), high=450)
            self.assert_modes(self.solve(content), modes, 1e-4)
            self.assertEqual(self.warnings(content), "")
        self.refuses(case(meshed(name, interior={"plat": "rigid"})), "did you mean 'plate'")
        self.refuses(case(meshed(name, interior={"plate": "soft"})), "rigid")
        both = {"liner": LINER, "impedance": 1}
        self.refuses(case(meshed(name, interior={"plate": both})), "liner")

    def test_two_groups_close_the_tube_together(self):
        (name,) = self.gmsh(TUBE + HALF_PLATES + PLATE, 3)
        content = case(meshed(name, interior={"left": "rigid", "right": "rigid"}), high=450)
        self.assert_modes(self.solve(content), PARTED, 1e-4)
        self.assertEqual(self.warnings(content), "")
        self.refuses(case(meshed(name, interior={"left": "rigid", "plate": "rigid"})), "overlaps")

    def test_a_sheet_takes_the_denser_gas(self):
        (name,) = self.gmsh(TUBE + PLATE, 3)
        hot = {"sound_speed": 600, "density": 0.4}
        for region, ports in ("near", ["far.in", "near.out"]), ("far", ["near.out", "far.in"]):
            ducts = [duct(part, length=length, **({"gas": hot} if part == region else {}))
                     for part, length in (("near", 0.4), ("far", 0.6))]
            exact = self.solve(case(*ducts, connections=[{"ports": ports, "impedance": 0.3}]))
            sheet = meshed(name, regions={region: hot}, interior={"9": {"impedance": 0.3}})
            self.assert_modes(self.solve(case(sheet)), exact, 1e-4)

    def test_an_annulus_with_one_radial_plate_has_half_orders(self):
        ring = OCC + """Disk(1) = {0, 0, 0, 0.3}; Disk(2) = {0, 0, 0, 0.2};
        BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
        Point(11) = {0, 0.2, 0}; Point(12) = {0, 0.3, 0}; Line(11) = {11, 12};
        BooleanFragments{Surface{3}; Curve{11}; Delete;}{} Mesh.MeshSizeMax = 0.04;\n"""
        plane = 'Physical Surface(1) = Surface{:}; Physical Curve("plate") = {11};\n'
        volume = """Extrude{0, 0, 0.05}{Surface{:}; Layers{1}; Recombine;}
        Physical Volume(1) = Volume{:};
        Physical Surface("plate") = Surface In BoundingBox{-1e-3, 0.1, -1, 1e-3, 1, 1};\n"""
        exact = annulus_roots(np.arange(0.5, 4, 0.5), 0.2, 0.3, 600)
        for groups, dimension in (plane, 2), (volume, 3):
            (name,) = self.gmsh(ring + groups, dimension, 2)
            content = case(meshed(name, interior={"plate": "rigid"}), high=600)
            self.assert_modes(self.solve(content), exact, 1e-4)

    def test_the_lined_cylinder_as_one_mesh(self):
        discs = OCC + """Disk(1) = {0, 0, 0, 0.3}; Disk(2) = {0, 0, 0, 0.19};
        BooleanFragments{Surface{1, 2}; Delete;}{} Mesh.MeshSizeMax = 0.04;\n"""
        plane = "Physical Surface(1) = Surface{:}; Physical Curve(7) = Boundary{Surface{2};};\n"
        volume = """Extrude{0, 0, 0.02}{Surface{:}; Layers{1}; Recombine;}
        Physical Volume(1) = Volume{:};
        s() = Surface In BoundingBox{-0.2, -0.2, -1, 0.2, 0.2, 1};
        s() -= Surface In BoundingBox{-1, -1, -1, 1, 1, 0.01};
        s() -= Surface In BoundingBox{-1, -1, 0.01, 1, 1, 1}; Physical Surface(7) = s();\n"""
        exact = eigenvalues((CASES / "lined_cylinder.csv").read_text())
        for groups, dimension in (plane, 2), (volume, 3):
            (name,) = self.gmsh(discs + groups, dimension, 2)
            content = case(meshed(name, interior={"7": {"liner": LINER}}),
                           gas={"sound_speed": 347.2, "density": 1.176},
                           solve={"frequency": [100, 1100], "growth_rate": [-3000, 100]})
            self.assert_modes(self.solve(content), exact, 5e-4)


class FreeEdges(Gmsh):
    def test_a_baffle_that_ends_in_the_gas(self):
        """On the plane of symmetry of a box, it leaves the even modes alone. The odd ones are those
        of half the box, open where the baffle is not."""
        halves = OCC + """Box(1) = {0, 0, 0, 0.3, 0.25, 0.1}; Box(2) = {0.3, 0, 0, 0.7, 0.25, 0.1};
        BooleanFragments{Volume{1, 2}; Delete;}{} Mesh.MeshSizeMax = 0.06;
        Physical Volume(1) = Volume{:};
        Physical Surface("baffle") = Surface In BoundingBox{-1, -1e-3, -1, 0.31, 1e-3, 1};
        Physical Surface("gap") = Surface In BoundingBox{0.29, -1e-3, -1, 2, 1e-3, 1};\n"""
        (half,) = self.gmsh(halves, 3, formats=[("2.2", 0)])
        whole = self.write("whole.msh", self.mirrored(half))
        even = self.solve(case(meshed(half), high=450))
        gap = {"port": "gas.gap", "type": "open"}
        odd = self.solve(case(meshed(half), high=450, boundaries=[gap]))
        content = case(meshed(whole, interior={"baffle": "rigid", "gap": "open"}), high=450)
        self.assert_modes(self.solve(content), even + odd, 1e-7)
        window = {"frequency": [10, 450], "growth_rate": [-600, 10]}
        wall = {"port": "gas.baffle", "type": "impedance", "value": 2}
        odd = self.solve(case(meshed(half), solve=window, boundaries=[gap, wall]))
        sheet = meshed(whole, interior={"baffle": {"impedance": 4}, "gap": "open"})
        self.assert_modes(self.solve(case(sheet, solve=window)), even + odd, 1e-5)

    def mirrored(self, name):
        """A mesh of version 2.2 and its image in y = 0."""
        head, rest = (self.folder / name).read_text().split("$Nodes\n")
        nodes, elements = ([line.split() for line in part.splitlines()[1:-1]]
                           for part in rest.split("$Elements\n"))
        image = {n[0]: n[0] if abs(float(n[2])) < 1e-9 else f"9000{n[0]}" for n in nodes}
        nodes += [[image[t], x, f"-{y}", z] for t, x, y, z in nodes if image[t] != t]
        elements += [e[:5] + [image[t] for t in e[5:]] for e in elements]
        return head + "".join(
            f"${title}\n{len(rows)}\n" + "".join(" ".join(row) + "\n" for row in rows)
            + f"$End{title}\n"
            for title, rows in (("Nodes", nodes), ("Elements", elements)))

    def test_a_plate_of_one_edge_cannot_be_parted(self):
        square = OCC + """Rectangle(1) = {0, 0, 0, 1, 1}; Point(11) = {0.5, 0.45, 0};
        Point(12) = {0.5, 0.55, 0}; Line(11) = {11, 12}; Curve{11} In Surface{1};
        Transfinite Curve{11} = 2; Physical Surface(1) = {1}; Physical Curve("plate") = {11};\n"""
        self.refuses(case(meshed(*self.gmsh(square, 2), interior={"plate": "rigid"})), "refine")


if __name__ == "__main__":
    unittest.main()
