"""Engines with any number of injectors, at a fixed total area and power."""

import math
from pathlib import Path
from typing import Any

import yaml

Keys = dict[str, Any]


def with_injectors(chamber: Keys, injector: Keys, inlet: float, flames: list[Keys]) -> Keys:
    numbers = range(len(flames))
    return {"format": 1,
            "subdomains": [{"name": "chamber", **chamber},
                           *({"name": f"u{i}", "type": "duct", **injector} for i in numbers)],
            "connections": [{"ports": [f"u{i}.out", f"chamber.b{i}"]} for i in numbers],
            "boundaries": [{"port": f"u{i}.in", "type": "impedance", "value": inlet}
                           for i in numbers],
            "flames": [{"name": f"f{i}", **flames[i]} for i in numbers]}


def ring(count: int) -> Keys:
    """Burners with slightly different delays around an annular chamber. It has six modes."""
    chamber = {"type": "ring", "circumference": 4, "area": 0.1,
               "gas": {"sound_speed": 850, "density": 3.9},
               "ports": {f"b{i}": 360 * i / count for i in range(count)}}
    flames = [{"in": f"u{i}", "shape": {"type": "thin", "at": 0.09}, "reference": {"at": 0.08},
               "power": 9.45e6 / count, "mean_speed": 30,
               "ftf": {"type": "n-tau", "n": 0.5, "tau": 3e-3 * (1 + 0.02 * math.sin(i * i)),
                       "cutoff": 400}} for i in range(count)]
    return {**with_injectors(chamber, {"length": 0.1, "area": 0.03 / count}, 0.5, flames),
            "gas": {"sound_speed": 560, "density": 8.9},
            "solve": {"frequency": [20, 700], "growth_rate": [-100, 300]}}


def rocket(count: int) -> Keys:
    """Injectors on a sunflower spiral in the face of a cylindrical chamber. It has six modes."""
    def place(i: int, z: float) -> list[float]:
        radius = 0.09 * math.sqrt((i + 0.5) / count)
        return [radius * math.cos(2.39996 * i), radius * math.sin(2.39996 * i), z]

    chamber = {"type": "cylinder", "radius": 0.1, "length": 0.25, "damping": 200,
               "gas": {"sound_speed": 1200, "density": 3.4, "gamma": 1.2},
               "ports": {f"b{i}": place(i, 0) for i in range(count)}}
    flames = [{"in": "chamber", "power": 3e7 / count, "mean_pressure": 4e6,
               "shape": {"type": "gaussian", "at": place(i, 0.02), "thickness": 0.02},
               "reference": {"at": place(i, 0.02)},
               "ftf": {"type": "n-tau", "n": 1, "tau": 3e-4, "cutoff": 5000}} for i in range(count)]
    return {**with_injectors(chamber, {"length": 0.04, "area": 0.002 / count}, 2, flames),
            "gas": {"sound_speed": 450, "density": 26},
            "solve": {"frequency": [500, 5000], "growth_rate": [-600, 1000]}}


def write_case(folder: str, case: Keys) -> Path:
    path = Path(folder) / "engine.yaml"
    path.write_text(yaml.safe_dump(case, sort_keys=False, default_flow_style=None))
    return path
