"""Interpolating a field takes near-linear time: from a grid, and from a cloud of points."""

import ctypes
import sys

import numpy as np

from harness import COMMAND, least_seconds, verdict

LIBRARY = ctypes.CDLL(str(COMMAND.parent.parent / "lib/libthermoframe.so"))
VOXEL = 11


def bricks(cells: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The points, types and nodes of a unit cube whose cells crowd at the origin."""
    axis = np.linspace(0, 1, cells + 1) ** 2
    points = np.stack(np.meshgrid(axis, axis, axis, indexing="ij"), axis=-1).reshape(-1, 3)
    index = np.arange(len(points), dtype=np.int32).reshape(3 * [cells + 1])
    nodes = [index[i:cells + i, j:cells + j, k:cells + k] for k, j, i in np.ndindex(2, 2, 2)]
    return points, np.full(cells**3, VOXEL, np.int32), np.stack(nodes, axis=-1)


def seconds(cells: int, cloud: bool) -> float:
    """For a grid of cells^3 and a mesh a third as fine, of which a fifth lies outside it."""
    points, types, nodes = bricks(cells // 3)
    mesh, uncovered, nodal = ctypes.c_void_p(), ctypes.c_double(), np.empty(len(points))
    points[:, 0] *= 1.25
    assert not LIBRARY.thf_mesh_create(len(points), points.ctypes, len(types), types.ctypes,
                                       nodes.ctypes, None, 0, None, ctypes.byref(mesh), None)
    points, types, nodes = bricks(cells)
    values = points.sum(axis=1)

    def interpolate() -> None:
        assert not LIBRARY.thf_mesh_interpolate(
            mesh, len(points), points.ctypes, 0 if cloud else len(types), types.ctypes,
            nodes.ctypes, 0, values.ctypes, None, nodal.ctypes, ctypes.byref(uncovered), None)

    least = least_seconds(interpolate, 2)
    LIBRARY.thf_mesh_destroy(mesh)
    print(f"{len(points)} points to {len(nodal)} nodes: {least:.2f} s")
    return least


def main() -> int:
    met = [verdict(f"time for 8x the {kind}", seconds(100, cloud) / seconds(50, cloud), most=16)
           for kind, cloud in (("cells", False), ("points", True))]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
