"""Cases with mean flow."""

import copy

import yaml

from .command import CASES, duct

FTF = {"type": "n-tau", "n": 0.9, "tau": 2e-3, "cutoff": 400}


def flowing(*subdomains, mach=0.1, ends=None, high=500, growth=(-200, 200), **keys):
    """A case whose flow enters the first subdomain and leaves the last. They are joined in a row,
    unless it says how."""
    names = [s["name"] for s in subdomains]
    inlet, outlet = f"{names[0]}.in", f"{names[-1]}.out"
    ends = ends or ({"type": "reflection", "value": -0.7}, {"type": "choked-outlet"})
    return copy.deepcopy({
        "format": 1, "gas": {"temperature": 500, "pressure": 3e5}, "subdomains": list(subdomains),
        "flow": {"inlet": inlet, "outlet": outlet, "mach": mach},
        "connections": [{"ports": [f"{a}.out", f"{b}.in"]} for a, b in zip(names, names[1:])],
        "boundaries": [{"port": inlet, **ends[0]}, {"port": outlet, **ends[1]}],
        "solve": {"frequency": [10, high], "growth_rate": list(growth)}, **keys})


def flame(where, at=0, name="flame", **keys):
    return {"name": name, "in": where, "shape": {"type": "thin", "at": at}, "reference": {"at": at},
            "ftf": FTF, **keys}


def lossless(mach, outlet_mach=None):
    """Ends at which p' + rho u u' = 0."""
    m = mach if outlet_mach is None else outlet_mach
    return ({"type": "reflection", "value": -(1 - mach) / (1 + mach)},
            {"type": "reflection", "value": -(1 + m) / (1 - m)})


def can():
    return yaml.safe_load((CASES / "flow/can_20bar.yaml").read_text(encoding="utf-8"))


def burners(count, **keys):
    names = [f"b{k}" for k in range(count)]
    content = flowing(duct("plenum", length=0.5, area=0.04),
                      *[duct(name, length=0.2, area=0.012 / count) for name in names],
                      duct("chamber", length=0.7, area=0.05), mach=0.04, **keys)
    content["connections"] = [{"ports": ["plenum.out", *[f"{b}.in" for b in names]], "loss": 2},
                              {"ports": ["chamber.in", *[f"{b}.out" for b in names]]}]
    content["flames"] = [flame(b, 0.1, f"f{b}", power=4e5 / count) for b in names]
    return content


def dilution():
    content = burners(2)
    content["subdomains"][1:3] = [duct("b0", length=0.2, area=0.01),
                                  duct("b1", length=0.1, area=0.003),
                                  duct("hole", length=0.1, area=0.002)]
    content["connections"][1]["ports"][2] = "hole.out"
    content["connections"].append({"ports": ["b1.out", "hole.in"], "loss": 1})
    content["flames"] = [flame("b0", 0.1, temperature=1600)]
    return content


def annular(mach):
    content = flowing(
        duct("feed", length=0.3), duct("burner", length=0.2, area=0.004),
        duct("exit", length=0.2, area=0.02), mach=mach, high=300,
        ends=({"type": "reflection", "value": 0.6}, {"type": "impedance", "value": 3}))
    content["subdomains"] += [
        {"name": "ring", "type": "ring", "circumference": 2, "area": 0.02,
         "ports": {"a": {"at": 0}, "b": {"at": 0.7}}},
        {"name": "box", "type": "cylinder", "radius": 0.1, "length": 0.5}]
    content["connections"] = [{"ports": pair} for pair in (
        ["feed.out", "ring.a"], ["ring.b", "burner.in"], ["burner.out", "box.in"],
        ["box.out", "exit.in"])]
    content["flames"] = [{"name": "flame", "in": "box", "temperature": 1400, "ftf": FTF,
                          "shape": {"type": "gaussian", "at": [0, 0, 0.1], "thickness": 0.05},
                          "reference": {"in": "burner", "at": 0.2}}]
    return content
