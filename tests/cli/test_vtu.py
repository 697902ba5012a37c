"""Mode shapes as VTU files, read by meshio and compared with closed forms."""

import math
import unittest

import meshio
import numpy as np
from scipy.spatial import ConvexHull
from scipy.special import jnp_zeros, jv
from support.command import DENSITY, SOUND_SPEED, CommandTest, case, duct


def field(grid, mode, quantity):
    name = f"mode{mode}_{quantity}"
    return grid.point_data[name + "_real"] + 1j * grid.point_data[name + "_imag"]


class VtuTest(CommandTest):
    def draw(self, subdomain, high):
        modes = self.solve(case(subdomain, high=high), "--vtu", "out")
        (path,) = (self.folder / "out").iterdir()
        grid = meshio.read(path)
        np.testing.assert_allclose(grid.field_data["frequency_hz"].ravel(),
                                   np.imag(modes) / (2 * math.pi), rtol=1e-12)
        return modes, grid

    def assert_standing_wave(self, grid, mode, s, axis, length):
        """p = sqrt(2) cos(k x) up to a phase, and rho s u = -grad p."""
        x, k = grid.points[:, axis], math.pi / length
        pressure = field(grid, mode, "pressure")
        peak = pressure[np.argmin(x)]
        self.assertAlmostEqual(abs(peak), math.sqrt(2), 6)
        np.testing.assert_allclose(pressure, peak * np.cos(k * x), atol=1e-6)
        np.testing.assert_allclose(grid.point_data[f"mode{mode}_pressure_abs"], abs(pressure))
        velocity = np.zeros((len(x), 3), complex)
        velocity[:, axis] = peak * k * np.sin(k * x) / (DENSITY * s)
        np.testing.assert_allclose(field(grid, mode, "velocity"), velocity,
                                   atol=1e-6 / (DENSITY * SOUND_SPEED))

    def assert_cells_fill(self, grid, volume, tolerance):
        """VTK wants the first face of a hexahedron to turn towards the second."""
        cells = grid.points[grid.cells_dict["hexahedron"]]
        normal = np.cross(cells[:, 2] - cells[:, 0], cells[:, 3] - cells[:, 1])
        self.assertTrue((np.sum(normal * (cells[:, 4] - cells[:, 0]), axis=1) > 0).all())
        layer = cells[cells[:, 0, 2] == 0]
        filled = sum(ConvexHull(cell).volume for cell in layer) * len(cells) / len(layer)
        self.assertAlmostEqual(filled / volume, 1, delta=tolerance)

    def test_a_duct_is_a_line(self):
        modes, grid = self.draw(duct(), 200)
        self.assertEqual(list(grid.cells_dict), ["line"])
        self.assert_standing_wave(grid, 1, modes[0], 0, 1)

    def test_a_box_has_its_first_mode_along_each_axis(self):
        box = {"name": "c", "type": "box", "width": 0.5, "height": 0.45, "length": 0.4}
        modes, grid = self.draw(box, 450)
        self.assert_cells_fill(grid, 0.5 * 0.45 * 0.4, 1e-12)
        for axis, length in enumerate([0.5, 0.45, 0.4]):
            self.assert_standing_wave(grid, axis + 1, modes[axis], axis, length)

    def test_a_cylinder_has_two_bessel_modes_at_right_angles(self):
        _, grid = self.draw({"name": "c", "type": "cylinder", "radius": 0.2, "length": 0.1}, 550)
        self.assert_cells_fill(grid, math.pi * 0.2**2 * 0.1, 0.005)
        across = grid.points[:, 0] + 1j * grid.points[:, 1]
        wave = jv(1, jnp_zeros(1, 1)[0] * abs(across) / 0.2) * np.exp(1j * np.angle(across))
        exact = np.column_stack([wave.real, wave.imag])
        found = np.column_stack([field(grid, mode, "pressure") for mode in (1, 2)])
        mix = np.linalg.lstsq(exact, found, rcond=None)[0]
        np.testing.assert_allclose(exact @ mix, found, atol=1e-6)
        self.assertLess(np.linalg.cond(mix), 1.001)

    def test_annuli_are_drawn_solid_or_as_their_mean_surface(self):
        annulus = {"name": "c", "inner_radius": 0.1, "outer_radius": 0.12, "length": 0.6}
        modes, grid = self.draw({**annulus, "type": "annulus"}, 300)
        self.assert_cells_fill(grid, math.pi * (0.12**2 - 0.1**2) * 0.6, 0.005)
        self.assert_standing_wave(grid, 1, modes[0], 2, 0.6)
        modes, grid = self.draw({**annulus, "type": "thin-annulus"}, 300)
        self.assertEqual(list(grid.cells_dict), ["quad"])
        np.testing.assert_allclose(np.hypot(*grid.points[:, :2].T), 0.11)
        self.assert_standing_wave(grid, 1, modes[0], 2, 0.6)

    def test_a_name_stays_text(self):
        name = 'a <b> & "é"'
        _, grid = self.draw(duct(name), 200)
        self.assertIn(f"subdomain {name}", grid.field_data)


if __name__ == "__main__":
    unittest.main()
