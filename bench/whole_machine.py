"""Writes out a case of one meshed sector in full, on the same mesh repeated and merged.

The nodes of the cuts must match. Flame NAME becomes NAME1, NAME2 and so on, each on its own region.
"""

import contextlib
import io
from pathlib import Path
from typing import Any

import meshio
import numpy as np
from scipy.spatial import cKDTree

Case = dict[str, Any]

# Gmsh's dimension and number of each type of cell, and its nodes from meshio's.
TYPES = {"triangle": (2, 2, [0, 1, 2]), "triangle6": (2, 9, [0, 1, 2, 3, 4, 5]),
         "tetra": (3, 4, [0, 1, 2, 3]), "tetra10": (3, 11, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8])}


def turned(points: Any, angle: float) -> np.ndarray:
    cosine, sine = np.cos(angle), np.sin(angle)
    return np.asarray(points, float) @ np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])


def write_mesh(path: Path, points: np.ndarray,
               entities: list[tuple[str, list[str], np.ndarray]]) -> None:
    """Format 4.1, with each entity as its type of cell, its groups and its cells."""
    entities = sorted(entities, key=lambda entity: TYPES[entity[0]][0])
    groups = list({name: TYPES[kind][0] for kind, names, _ in entities for name in names}.items())
    tag = {name: k for k, (name, _) in enumerate(groups, 1)}
    faces = sum(TYPES[kind][0] == 2 for kind, _, _ in entities)
    nodes, total = len(points), sum(len(cells) for _, _, cells in entities)
    lines = ["$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$PhysicalNames", str(len(groups))]
    lines += [f'{dimension} {tag[name]} "{name}"' for name, dimension in groups]
    lines += ["$EndPhysicalNames\n$Entities", f"0 0 {faces} {len(entities) - faces}"]
    lines += [f"{k} 0 0 0 1 1 1 {len(names)} {' '.join(str(tag[name]) for name in names)} 0"
              for k, (_, names, _) in enumerate(entities, 1)]
    lines += ["$EndEntities\n$Nodes", f"1 {nodes} 1 {nodes}", f"3 {len(entities)} 0 {nodes}"]
    lines += [str(k + 1) for k in range(nodes)] + [" ".join(map(repr, p)) for p in points.tolist()]
    lines += ["$EndNodes\n$Elements", f"{len(entities)} {total} 1 {total}"]
    number = 0
    for k, (kind, _, cells) in enumerate(entities, 1):
        dimension, code, order = TYPES[kind]
        lines.append(f"{dimension} {k} {code} {len(cells)}")
        for number, cell in enumerate((cells[:, order] + 1).tolist(), number + 1):
            lines.append(f"{number} {' '.join(map(str, cell))}")
    path.write_text("\n".join(lines) + "\n$EndElements\n")


def repeat_mesh(source: Path, target: Path, count: int, cuts: set[str], own: set[str]) -> None:
    """Leaves out the groups of the cuts, and numbers each sector's copy of those in `own`."""
    with contextlib.redirect_stdout(io.StringIO()):
        mesh = meshio.read(source, "gmsh")
    points = np.vstack([turned(mesh.points, 2 * np.pi * k / count) for k in range(count)])
    first = [min(near) for near in cKDTree(points).query_ball_point(points, 1e-7)]
    kept, merged = np.unique(first, return_inverse=True)
    entities = []
    for index, block in enumerate(mesh.cells):
        names = [name for name in mesh.field_data if len(mesh.cell_sets[name][index])]
        for k in range(0 if cuts & set(names) else count):
            groups = [f"{name}{k + 1}" if name in own else name for name in names]
            entities.append((block.type, groups, merged[block.data + k * len(mesh.points)]))
    write_mesh(target, points[kept], entities)


def written_out(case: Case, folder: Path) -> Case:
    """The whole machine, whose mesh it writes beside the sector's in the folder."""
    (mesh,), count = case["subdomains"], case["sectors"]
    cuts = {port.split(".", 1)[1] for link in case["connections"] for port in link["ports"]}
    flames = case.get("flames", [])
    name = "whole_" + Path(mesh["file"]).name
    repeat_mesh(folder / mesh["file"], folder / name, count, cuts,
                {flame["shape"]["name"] for flame in flames})
    whole = {key: case[key] for key in case if key not in ("sectors", "connections")}
    whole["subdomains"] = [{**mesh, "file": name}]
    whole["flames"] = [
        {**flame, "name": f"{flame['name']}{k + 1}",
         "shape": {**flame["shape"], "name": f"{flame['shape']['name']}{k + 1}"},
         "reference": {key: turned(vector, 2 * np.pi * k / count).tolist()
                       for key, vector in flame["reference"].items()}}
        for flame in flames for k in range(count)]
    return whole
