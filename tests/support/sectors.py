"""Cases of one sector, and the same machines written out in full."""

import copy
import math

from support.command import case, duct


def cans(sectors, **keys):
    """Cans that hear each other through ducts which differ to the left and to the right."""
    return case(duct("burner", length=0.3, area=0.004), duct("can"), duct("vanes", length=0.1),
                duct("left", length=0.1, area=0.001), duct("right", length=0.2, area=0.002),
                sectors=sectors, solve={"frequency": [10, 300], "growth_rate": [-150, 150]},
                connections=[{"ports": ["burner.out", "can.in"]},
                             {"ports": ["can.out", "vanes.in", "left.in", "right.in"]},
                             {"ports": ["right.out", "left.out"], "sector": "next"}],
                boundaries=[{"port": "burner.in", "type": "reflection", "value": -0.6},
                            {"port": "vanes.out", "type": "reflection", "value": 0.8}],
                flames=[{"name": "flame", "in": "can", "power": 2000, "mean_speed": 10,
                         "shape": {"type": "gaussian", "at": 0.2, "thickness": 0.05},
                         "reference": {"in": "burner", "at": 0.25},
                         "ftf": {"type": "n-tau", "n": 1, "tau": 2e-3}}], **keys)


def ringed(sectors, **keys):
    """Burners on a shared ring. Each flame lies to one side of its burner, so m and -m differ."""
    ring = {"name": "ring", "type": "ring", "shared": True, "circumference": 3, "area": 0.03,
            "ports": {"b": 10}}
    return case(ring, duct("burner", length=0.4, area=0.004), sectors=sectors,
                solve={"frequency": [10, 400], "growth_rate": [-150, 150]},
                connections=[{"ports": ["burner.out", "ring.b"]}],
                boundaries=[{"port": "burner.in", "type": "reflection", "value": -0.7}],
                flames=[{"name": "flame", "in": "ring", "power": 1500, "mean_speed": 10,
                         "shape": {"type": "gaussian", "at": 0.3, "thickness": 0.05},
                         "reference": {"in": "burner", "at": 0.3},
                         "ftf": {"type": "n-tau", "n": 1, "tau": 2e-3}}], **keys)


def turned(point, angle):
    x, y, z = point
    return [x * math.cos(angle) - y * math.sin(angle), x * math.sin(angle) + y * math.cos(angle), z]


def written_out(one):
    """The whole machine, in which part NAME of sector K is NAME_K. It has no flow."""
    count = one["sectors"]
    shared = {s["name"]: s for s in one["subdomains"] if s.get("shared")}
    whole = {key: copy.deepcopy(one[key]) for key in ("format", "gas", "solve")}
    whole.update(subdomains=[], connections=[], boundaries=[], flames=[])

    def port(name, k):
        owner, own = name.split(".", 1)
        if owner not in shared:
            return f"{owner}_{k % count + 1}.{own}"
        return f"{name}_{k % count + 1}" if own in shared[owner].get("ports", {}) else name

    def move(site, owner, k):
        if owner not in shared:
            return f"{owner}_{k + 1}"
        if "circumference" in shared[owner]:
            site["at"] += shared[owner]["circumference"] * k / count
        else:
            site["at"] = turned(site["at"], 2 * math.pi * k / count)
        return owner

    for s in shared.values():
        ports = {f"{name}_{k + 1}": at + 360 * k / count if s["type"] == "ring"
                 else turned(at, 2 * math.pi * k / count)
                 for name, at in s.get("ports", {}).items() for k in range(count)}
        whole["subdomains"].append({key: s[key] for key in s if key != "shared"} | {"ports": ports})
    for k in range(count):
        own = copy.deepcopy(one)
        whole["subdomains"] += [s | {"name": f"{s['name']}_{k + 1}"} for s in own["subdomains"]
                                if s["name"] not in shared]
        for link in own.get("connections", []):
            step = link.pop("sector", None) == "next"
            link["ports"] = [port(p, k + (step and i == 1)) for i, p in enumerate(link["ports"])]
            whole["connections"].append(link)
        whole["boundaries"] += [end | {"port": port(end["port"], k)} for end in own["boundaries"]
                                if k == 0 or port(end["port"], k) != end["port"]]
        for flame in own.get("flames", []):
            flame["reference"]["in"] = move(flame["reference"], flame["reference"]["in"], k)
            flame["in"] = move(flame["shape"], flame["in"], k)
            whole["flames"].append(flame | {"name": f"{flame['name']}_{k + 1}"})
    return whole


def part(whole, kind, name):
    return next(item for item in whole[kind] if item["name"] == name)
