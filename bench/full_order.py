"""A full-order thermoacoustic solver, which shares no code with the library.

It reads a case file with one mesh of tetrahedra, constant impedances, open faces and n-tau flames
over regions, and solves the finite-element problem

    T(s) p = (K + s C + s^2 M - sum over flames of e^{-s tau} f r^T) p = 0

by shift-invert Arnoldi, with each delay expanded in its Taylor series about the shift.

    python3 full_order.py CASE.yaml
"""

import contextlib
import io
import itertools
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import meshio
import numpy as np
import scipy.sparse as sp
import yaml
from scipy.sparse.linalg import LinearOperator, eigs, splu
from scipy.special import roots_jacobi

from whole_machine import written_out

Array = np.ndarray
Case = dict[str, Any]

# The corners of each edge, in meshio's order, by dimension.
EDGES = {2: [(0, 1), (1, 2), (0, 2)], 3: [(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3)]}
TAYLOR_TERMS = 40


def simplex_rule(dimension: int, count: int = 4) -> tuple[Array, Array]:
    """Stroud's conical product rule, exact to degree 2 count - 1."""
    points, weights = [], []
    axes = [zip(*roots_jacobi(count, power, 0)) for power in range(dimension - 1, -1, -1)]
    for choice in itertools.product(*axes):
        rest, point = 1.0, []
        for root, _ in choice:
            point.append(rest * (root + 1) / 2)
            rest -= point[-1]
        points.append(point)
        weights.append(np.prod([w for _, w in choice]) / 2 ** (dimension * (dimension + 1) // 2))
    return np.array(points), np.array(weights)


def shape_functions(order: int, xi: Array) -> tuple[Array, Array]:
    """Values (point, node) and derivatives (point, node, axis) on the reference simplex."""
    dimension = xi.shape[1]
    lam = np.column_stack([1 - xi.sum(axis=1), xi])
    slope = np.vstack([-np.ones(dimension), np.eye(dimension)])
    if order == 1:
        return lam, np.broadcast_to(slope, (len(xi), *slope.shape))
    a, b = np.array(EDGES[dimension]).T
    values = np.hstack([lam * (2 * lam - 1), 4 * lam[:, a] * lam[:, b]])
    on_edges = 4 * (lam[:, a, None] * slope[b] + lam[:, b, None] * slope[a])
    return values, np.concatenate([(4 * lam - 1)[:, :, None] * slope, on_edges], axis=1)


class Space:
    """Lagrange elements of order 1 or 2 on a Gmsh mesh. Cells are rows of node numbers."""

    def __init__(self, path: Path, scale: float, order: int) -> None:
        with contextlib.redirect_stdout(io.StringIO()):
            self.mesh = meshio.read(path, "gmsh")
        self.points, self.order = self.mesh.points * scale, order
        self.curved = "tetra10" in self.mesh.cells_dict
        self.kind = {2: "triangle6", 3: "tetra10"} if self.curved else {2: "triangle", 3: "tetra"}
        self.cells = self.mesh.cells_dict[self.kind[3]]
        self.keys = np.unique(self._keys(self.cells, 3))
        self.size = len(self.keys)

    def _keys(self, cells: Array, dimension: int) -> Array:
        """Names each unknown by a pair of corners: one twice, or the ends of an edge."""
        pairs = [(i, i) for i in range(dimension + 1)] + EDGES[dimension] * (self.order - 1)
        ends = np.sort(cells[:, pairs].astype(np.int64), axis=2)
        return ends[:, :, 0] * len(self.points) + ends[:, :, 1]

    def unknowns(self, cells: Array, dimension: int) -> Array:
        return np.searchsorted(self.keys, self._keys(cells, dimension))

    def group(self, name: str, dimension: int) -> Array:
        """The places of a physical group's cells among those of that dimension."""
        return self.mesh.cell_sets_dict[name][self.kind[dimension]].astype(int)

    def face(self, name: str) -> tuple[Array, Array]:
        """A group's triangles, and the tetrahedron behind each."""
        triangles = self.mesh.cells_dict[self.kind[2]][self.group(name, 2)]
        behind = {frozenset(side): index for index, cell in enumerate(self.cells[:, :4].tolist())
                  for side in itertools.combinations(cell, 3)}
        return triangles, np.array([behind[frozenset(t)] for t in triangles[:, :3].tolist()])

    def _jacobians(self, cells: Array, xi: Array) -> Array:
        slopes = shape_functions(1 + self.curved, xi)[1]
        return np.einsum("cnx,qna->cqxa", self.points[cells], slopes, optimize=True)

    def _gather(self, cells: Array, dimension: int, local: Array) -> sp.csc_matrix:
        unknowns = self.unknowns(cells, dimension)
        rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None, :])
        return sp.csc_matrix((local.ravel(), (rows.ravel(), columns.ravel())), (self.size,) * 2)

    def mass(self, cells: Array, dimension: int, factor: Array) -> sp.csc_matrix:
        """The integral of factor N N^T, with one factor a cell."""
        xi, weights = simplex_rule(dimension)
        jacobian, values = self._jacobians(cells, xi), shape_functions(self.order, xi)[0]
        measure = np.sqrt(np.linalg.det(jacobian.swapaxes(2, 3) @ jacobian)) * weights
        local = np.einsum("cq,qi,qj->cij", measure * factor[:, None], values, values, optimize=True)
        return self._gather(cells, dimension, local)

    def stiffness(self, factor: Array) -> sp.csc_matrix:
        """The integral of factor grad N . grad N^T."""
        local = np.zeros(1)
        for xi, weight in zip(*simplex_rule(3, 4 if self.curved else 2)):
            jacobian = self._jacobians(self.cells, xi[None])[:, 0]
            gradient = shape_functions(self.order, xi[None])[1][0] @ np.linalg.inv(jacobian)
            measure = weight * factor * np.abs(np.linalg.det(jacobian))
            local = local + measure[:, None, None] * (gradient @ gradient.swapaxes(1, 2))
        return self._gather(self.cells, 3, local)

    def derivative(self, point: Array, direction: Array) -> tuple[Array, int]:
        """The row that gives direction . grad p at a point inside a cell, and that cell."""
        centres = self.points[self.cells].mean(axis=1)
        for index in np.argsort(np.linalg.norm(centres - point, axis=1))[:200]:
            cell, xi = self.cells[[index]], np.full((1, 3), 0.25)
            for _ in range(12):
                miss = point - shape_functions(1 + self.curved, xi)[0] @ self.points[cell[0]]
                inverse = np.linalg.pinv(self._jacobians(cell, xi)[0, 0])
                xi = xi + miss @ inverse.T
            if np.abs(miss).max() < 1e-12 and xi.min() >= 0 and xi.sum() <= 1:
                row = np.zeros(self.size)
                slopes = shape_functions(self.order, xi)[1][0]
                row[self.unknowns(cell, 3)[0]] = slopes @ inverse @ direction
                return row, int(index)
        raise ValueError(f"the point {point} is outside the mesh")


@dataclass
class Problem:
    """The matrices of T(s). `source` has a column f, and `sensor` a row r, for each flame."""

    stiffness: sp.csc_matrix
    damping: sp.csc_matrix
    mass: sp.csc_matrix
    source: sp.csc_matrix
    sensor: sp.csr_matrix
    delay: Array

    def matrix(self, s: complex) -> sp.csc_matrix:
        flames = self.source.multiply(np.exp(-s * self.delay)) @ self.sensor
        return sp.csc_matrix(self.stiffness + s * self.damping + s * s * self.mass - flames)

    def _shift_invert(self, shift: complex) -> LinearOperator:
        """The operator with eigenvalues 1 / d, d = s - shift. Its vectors hold p, d p / |shift|,
        and the terms (-d tau)^j / j! r^T p, each divided by |r|."""
        size, flames = self.source.shape
        factors = splu(self.matrix(shift), "MMD_AT_PLUS_A", 0.01, options={"SymmetricMode": True})
        slope = self.damping + 2 * shift * self.mass
        norms = np.sqrt(np.asarray(self.sensor.power(2).sum(axis=1))).ravel()
        gain = norms * np.exp(-shift * self.delay)
        ratio = -self.delay / np.arange(1, TAYLOR_TERMS + 1)[:, None]

        def apply(x: Array) -> Array:
            p, rate, terms = np.split(x, [size, 2 * size])
            terms = np.vstack([self.sensor @ p / norms, terms.reshape(TAYLOR_TERMS, flames)[:-1]])
            terms = ratio * terms
            load = self.source @ (gain * terms.sum(axis=0)) - slope @ p
            load -= self.mass @ rate * abs(shift)
            return np.concatenate([factors.solve(load), p / abs(shift), terms.ravel()])

        return LinearOperator((2 * size + TAYLOR_TERMS * flames,) * 2, apply, dtype=complex)

    @staticmethod
    def _nearest(operator: LinearOperator, count: int) -> Array:
        start = np.random.default_rng(1).standard_normal(operator.shape[0]).astype(complex)
        return 1 / eigs(operator, count, v0=start, tol=1e-10, return_eigenvectors=False)

    def mode_near(self, s: complex) -> complex:
        """The eigenvalue nearest to s, for the cost of one factorisation."""
        return complex(s + self._nearest(self._shift_invert(s), 1)[0])

    def modes(self, frequency: tuple[float, float], growth: tuple[float, float]) -> Array:
        """Every eigenvalue in a window. More are sought until one lies beyond its corners."""
        low, high = (complex(g, 2 * np.pi * f) for g, f in zip(growth, frequency))
        shift, radius = (low + high) / 2, abs(high - low) / 2
        if radius * self.delay.max(initial=0) > TAYLOR_TERMS / 5:
            raise ValueError("the window is too wide for the series of the delays")
        operator, count = self._shift_invert(shift), 24
        while np.abs(offsets := self._nearest(operator, count)).max() <= radius:
            count *= 2
        s = shift + offsets
        s = s[(low.real <= s.real) & (s.real <= high.real)
              & (low.imag <= s.imag) & (s.imag <= high.imag)]
        return s[np.argsort(s.imag)]


def cell_gas(space: Space, case: Case) -> Array:
    """The sound speed, density and gamma of each cell."""
    subdomain = case["subdomains"][0]
    table = np.full((len(space.cells), 3), np.nan)
    regions = [(slice(None), subdomain.get("gas", case.get("gas")))]
    regions += [(space.group(name, 3), gas) for name, gas in subdomain.get("regions", {}).items()]
    for cells, gas in regions:
        if gas:
            table[cells] = gas["sound_speed"], gas["density"], gas.get("gamma", 1.4)
    return table.T


def wall_terms(space: Space, case: Case, impedance: Array) -> tuple[sp.csc_matrix, Array]:
    """C, the integral of N N^T / (rho c Z), and which unknowns lie on no open face."""
    damping, free = sp.csc_matrix((space.size,) * 2), np.ones(space.size, bool)
    for boundary in case.get("boundaries", []):
        triangles, behind = space.face(boundary["port"].split(".")[1])
        if boundary["type"] == "open":
            free[space.unknowns(triangles, 2)] = False
        elif boundary["type"] != "rigid":
            value = {"anechoic": 1, "impedance": boundary.get("value")}[boundary["type"]]
            z = complex(*np.array(value, float, ndmin=1))
            damping = damping + space.mass(triangles, 2, 1 / impedance[behind]) / z
    return damping, free


def flame_terms(space: Space, flame: Case, gas: Array) -> tuple[Array, Array]:
    """f and r, with s Q' = (power n / mean_speed) e^{-s tau} r^T p and r = -d . grad / rho."""
    speed, density, gamma = gas
    region = space.group(flame["shape"]["name"], 3)
    cells, ones = space.cells[region], np.ones(space.size)
    volume = space.mass(cells, 3, np.ones(len(cells))).sum()
    source = space.mass(cells, 3, ((gamma - 1) / (density * speed**2))[region]) @ ones / volume
    gain = float(flame["power"]) * float(flame["ftf"]["n"]) / float(flame["mean_speed"])
    point, direction = (np.array(flame["reference"][key], float) for key in ("at", "direction"))
    row, cell = space.derivative(point, direction / np.linalg.norm(direction))
    return gain * source, -row / density[cell]


def assemble(case: Case, folder: Path) -> Problem:
    """The problem of a case, whose mesh file is relative to `folder`."""
    (subdomain,) = case["subdomains"]
    space = Space(folder / subdomain["file"], float(subdomain.get("scale", 1)),
                  subdomain.get("order", 2))
    speed, density, _ = gas = cell_gas(space, case)
    damping, free = wall_terms(space, case, density * speed)
    mass = space.mass(space.cells, 3, 1 / (density * speed**2))
    flames = case.get("flames", [])
    terms = np.array([flame_terms(space, flame, gas) for flame in flames])
    source, sensor = terms.reshape(len(flames), 2, space.size)[:, :, free].swapaxes(0, 1)
    matrices = (a[free][:, free] for a in (space.stiffness(1 / density), damping, mass))
    return Problem(*matrices, sp.csc_matrix(source.T), sp.csr_matrix(sensor),
                   np.array([flame["ftf"]["tau"] for flame in flames], float))


def read_case(path: Path, folder: Path | None = None) -> Case:
    """A case of one sector becomes the whole machine. Its mesh is in the folder, or beside it."""
    case = dict(yaml.safe_load(path.read_text(encoding="utf-8")))
    return written_out(case, folder or path.parent) if "sectors" in case else case


def solve(case: Case, folder: Path) -> Array:
    """Every eigenvalue s in the case's window, by rising frequency."""
    return assemble(case, folder).modes(case["solve"]["frequency"], case["solve"]["growth_rate"])


def main(path: Path) -> None:
    print("frequency_hz,growth_rate_per_s")
    for s in solve(read_case(path), path.parent):
        print(f"{s.imag / (2 * np.pi):.12g},{s.real:.12g}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
