"""Meshes as people save them, and cells of every shape, against closed forms."""

import math
import unittest

import meshio
import numpy as np
from scipy.special import jnp_zeros

from support.command import GAS, SOUND_SPEED, case, duct
from support.meshing import FORMATS, OCC, Gmsh, meshed

TUBE = OCC + "Box(1) = {0, 0, 0, 1, 0.1, 0.1}; Mesh.MeshSizeMax = 0.09;\n"
HALVES = OCC + """Box(1) = {0, 0, 0, 0.5, 0.1, 0.1}; Box(2) = {0.5, 0, 0, 0.5, 0.1, 0.1};
BooleanFragments{Volume{1:2}; Delete;}{} Mesh.MeshSizeMax = 0.09;\n"""
BRICKS = """Transfinite Curve{:} = 7; Transfinite Surface{Boundary{Volume{1};}};
Recombine Surface{Boundary{Volume{1};}}; Transfinite Volume{1};\n"""
ENDS = """Physical Volume("gas") = Volume{:};
Physical Surface("in") = Surface In BoundingBox{-1e-3, -1, -1, 1e-3, 1, 1};
Physical Surface("out") = Surface In BoundingBox{0.999, -1, -1, 1.001, 1, 1};\n"""
CLOSED = [1j * math.pi * SOUND_SPEED * n for n in (1, 2)]
OPEN_END = [1j * math.pi * SOUND_SPEED * n for n in (0.5, 1.5)]
HOT = {"sound_speed": 620.0, "density": 0.37}


def view(section, name, rows):
    lines = "".join(f"{tag} {value!r}\n" for tag, value in rows)
    return f'${section}\n1\n"{name}"\n1\n0\n3\n0\n1\n{len(rows)}\n{lines}$End{section}\n'


def flame(shape, **keys):
    return {"name": "flame", "in": "gas", "shape": shape, "power": 300, "mean_speed": 1,
            "reference": {"at": [0.2, 0.05, 0.05], "direction": [1, 0, 0]},
            "ftf": {"type": "n-tau", "n": 1, "tau": 1e-3}, **keys}


class Cells(Gmsh):
    def kinds(self, name):
        return {block.type for block in meshio.read(self.folder / name).cells}

    def test_hexahedra_pyramids_and_tetrahedra_with_a_port_on_quadrangles(self):
        for order, then in (1, ""), (2, ""), (1, "Mesh.SecondOrderIncomplete = 1; SetOrder 2;"):
            names = self.gmsh(HALVES + BRICKS + ENDS, 3, order, then, FORMATS[::3])
            if order == 1 and not then:
                self.assertLessEqual({"hexahedron", "pyramid", "tetra"}, self.kinds(names[0]))
            for name in names:
                with self.subTest(name, then=then):
                    content = case(meshed(name), boundaries=[{"port": "gas.in", "type": "open"}])
                    self.assert_modes(self.solve(content), OPEN_END, 1e-4)
                    self.assertEqual(self.warnings(content), "")

    def test_curved_cells_give_the_modes_of_a_cylinder(self):
        disc = OCC + "Disk(1) = {0, 0, 0, 0.5}; Mesh.MeshSizeMax = 0.11;\n"
        layers = "Extrude{0, 0, 0.2}{Surface{1}; Layers{1}; Recombine;}\n"
        quadrangles = "Recombine Surface{1};\n"
        exact = 2 * [2j * jnp_zeros(1, 1)[0] * SOUND_SPEED]
        for shape, dimension in (quadrangles, 2), (layers, 3), (quadrangles + layers, 3):
            for incomplete in 0, 1:
                with self.subTest(shape, incomplete=incomplete):
                    geometry = f"{disc}{shape}Mesh.SecondOrderIncomplete = {incomplete};\n"
                    (name,) = self.gmsh(geometry, dimension, 2)
                    self.assert_modes(self.solve(case(meshed(name), high=250)), exact, 1e-4)

    def test_a_twisted_boundary_layer_in_any_numbering(self):
        heights = [0, 2e-5, 6e-5, 2e-4, 0.01, 0.05, 0.1]
        x, y, z = np.meshgrid(np.linspace(0, 1, 17), np.linspace(0, 0.1, 4), heights, indexing="ij")
        points = np.stack([x, y, z + 0.5 * (x - 0.5) * (y - 0.05)], axis=-1).reshape(-1, 3)
        index = np.arange(len(points)).reshape(x.shape)
        corners = [(a, b, c) for c in (0, 1) for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))]
        cells = np.array([[index[i + a, j + b, k + c] for a, b, c in corners]
                          for i, j, k in np.ndindex(16, 3, 6)])
        found = []
        for order in index.ravel(), np.random.default_rng(1).permutation(len(points)):
            mesh = meshio.Mesh(points[order], {"hexahedron": np.argsort(order)[cells]})
            meshio.write(self.folder / "layer.msh", mesh, "gmsh22")
            found.append(self.solve(case(meshed("layer.msh", cache="layer.frame"))))
            self.assert_modes(found[-1], found[0], 3e-4)
        saved = {"name": "gas", "type": "saved-frame", "file": "layer.frame"}
        self.assert_modes(self.solve(case(saved)), found[-1], 1e-12)


class Files(Gmsh):
    def test_version_4_0(self):
        (name,) = self.gmsh(TUBE + ENDS, 3, formats=[("4.0", 0)])
        content = case(meshed(name), boundaries=[{"port": "gas.out", "type": "open"}])
        self.assert_modes(self.solve(content), OPEN_END, 1e-4)

    def test_every_coordinate_plane_gives_the_same_flame(self):
        strip = OCC + "Rectangle(1) = {0, 0, 0, 1, 0.1}; Mesh.MeshSizeMax = 0.04;\n"
        flat = meshio.read(self.folder / self.gmsh(strip, 2)[0])
        found = []
        for axes in [0, 1, 2], [0, 2, 1], [2, 0, 1]:
            def turned(*vector):
                return [vector[k] for k in axes]
            mesh = meshio.Mesh(flat.points[:, axes], {"triangle": flat.cells_dict["triangle"]})
            meshio.write(self.folder / "turned.msh", mesh, "gmsh22")
            heat = flame({"type": "gaussian", "at": turned(0.3, 0.04, 7), "thickness": 0.05},
                         reference={"at": turned(0.2, 0.05, 7), "direction": turned(1, 0, 0)})
            found.append(self.solve(case(meshed("turned.msh"), flames=[heat])))
            self.assert_modes(found[-1], found[0], 1e-7)
        self.assertGreater(abs(found[0][0].real), 0.1)
        heat["reference"]["at"] = [0.2, 0.05]
        self.refuses(case(meshed("turned.msh"), flames=[heat]), "must be [x, y, z]")

    def test_a_view_appended_with_the_mesh_again(self):
        for name in self.gmsh(TUBE, 3, formats=FORMATS[::2]):
            text = (self.folder / name).read_text()
            count = len(meshio.read(self.folder / name).points)
            for speed in 100.0, SOUND_SPEED:
                text += (self.folder / name).read_text()
                text += view("NodeData", "c", [(i + 1, speed) for i in range(count)])
            gas = {"sound_speed": "c", "density": 1}
            content = case(meshed(self.write("view.msh", text), gas_field=gas))
            self.assert_modes(self.solve(content), CLOSED, 1e-4)

    def test_cell_data_keep_a_jump_sharp(self):
        groups = 'Physical Volume("cold") = {1}; Physical Volume("hot") = {2};\n'
        (name,) = self.gmsh(HALVES + BRICKS + groups, 3, formats=FORMATS[:1])
        text = (self.folder / name).read_text()
        rows = [line.split() for line in text.split("$Elements\n")[1].splitlines()[1:-1]]
        for field, cold, hot in [("q", 1.0, 0.0), ("bad", 1.0, -1.0)] + [
                (key, GAS[key], HOT[key]) for key in HOT]:
            text += view("ElementData", field, [(r[0], cold if r[3] == "1" else hot) for r in rows])
        name = self.write("data.msh", text)
        by_field = meshed(name, gas_field={key: key for key in HOT})
        self.assert_modes(self.solve(case(by_field)), self.solve(case(
            duct("a", length=0.5), duct("b", length=0.5, gas=HOT),
            connections=[{"ports": ["a.out", "b.in"]}])), 1e-4)
        self.assert_modes(
            self.solve(case(by_field, flames=[flame({"type": "field", "name": "q"})])),
            self.solve(case(meshed(name, regions={"hot": HOT}),
                            flames=[flame({"type": "region", "name": "cold"})])), 1e-8)
        self.refuses(case(meshed(name, gas_field={"temperature": "bad"})), "the field 'bad' is -1")
        negative = flame({"type": "field", "name": "bad"})
        self.refuses(case(by_field, flames=[negative]), "the field 'bad'")

    def test_partitions_are_read_together_or_not_at_all(self):
        for version in "2.2", "4.1":
            split = "Mesh.PartitionSplitMeshFiles = 1; PartitionMesh 3;"
            (name,) = self.gmsh(TUBE, 3, then=split, formats=[(version, 0)])
            parts = [name.replace(".msh", f"_{k}.msh") for k in (1, 2, 3)]
            self.refuses(case(meshed(parts[1])), "lacks partition 1")
            if version == "2.2":
                self.assertIn("one file of several", self.warnings(case(meshed(parts[0]))))
            else:
                self.refuses(case(meshed(parts[0])), "lacks partition 2")
            whole = self.write("whole.msh", "".join((self.folder / p).read_text() for p in parts))
            self.assert_modes(self.solve(case(meshed(whole))), CLOSED, 1e-4)
            self.assertEqual(self.warnings(case(meshed(whole))), "")


class Omissions(Gmsh):
    def test_volumes_that_share_only_some_nodes(self):
        step = OCC + """Box(1) = {0, 0, 0, 0.5, 0.1, 0.1}; Box(2) = {0.5, 0, 0, 0.5, 0.17, 0.13};
        Mesh.MeshSizeMax = 0.06;\n"""
        self.refuses(case(meshed(*self.gmsh(step, 3, then="Coherence Mesh;"))), "share only some")
        corner = OCC + "Rectangle(1) = {0, 0, 0, 1, 1}; Rectangle(2) = {1, 1, 0, 1, 1};\n"
        (name,) = self.gmsh(corner, 2, then="Coherence Mesh;")
        self.assertIn("share nodes but no side", self.warnings(case(meshed(name), high=50)))

    def test_a_volume_that_was_not_saved(self):
        for face in 1, 5:
            geometry = TUBE + f'Physical Surface("inlet") = {{{face}}};\n'
            for name in self.gmsh(geometry, 3, formats=FORMATS[::3]):
                self.assertIn("looks like one face of a volume", self.warnings(case(meshed(name))))
        (name,) = self.gmsh(HALVES + "Physical Volume(1) = {1};\n", 3)
        self.assertIn("no cells for volume 2", self.warnings(case(meshed(name))))
        for name in self.gmsh(HALVES + ENDS.replace("Volume{:}", "{1}"), 3, formats=FORMATS[:1]):
            self.assertIn("'out' are the side of no cell", self.warnings(case(meshed(name))))

    def test_periodic_faces_are_warned_of_until_they_are_joined(self):
        geometry = TUBE + ENDS + "Periodic Surface{2} = {1} Translate{1, 0, 0};\n"
        for name in self.gmsh(geometry, 3, formats=FORMATS + [("4.0", 0)]):
            with self.subTest(name):
                self.assertIn("$Periodic is not used", self.warnings(case(meshed(name))))
                joined = case(meshed(name), connections=[{"ports": ["gas.in", "gas.out"]}])
                self.assertNotIn("$Periodic", self.warnings(joined))
        self.assert_modes(self.solve(joined), 2 * CLOSED[1:], 2e-4)
        self.solve(case(meshed(name)), "--save-frames", "frames")
        (saved,) = (self.folder / "frames").iterdir()
        content = case({"name": "gas", "type": "saved-frame", "file": str(saved)})
        self.assertIn("$Periodic is not used", self.warnings(content))
        np.testing.assert_allclose(self.solve(content), CLOSED, rtol=2e-4)


if __name__ == "__main__":
    unittest.main()
