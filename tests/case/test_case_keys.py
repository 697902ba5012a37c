"""Each key of the case file, against a closed form or another way to say the same thing."""

import cmath
import math
import unittest

from support.command import DENSITY, GAS, SOUND_SPEED, CommandTest, case, csv_rows, duct

C = SOUND_SPEED
LINER = {"radius": 5e-4, "spacing": 5e-3, "thickness": 1e-3, "bias_speed": 10}
N_TAU = {"type": "n-tau", "n": 1, "tau": 1e-3}


def at_hertz(*frequencies):
    return [2j * math.pi * f for f in frequencies]


def root(function, s):
    for _ in range(60):
        s -= function(s) * 1e-3 / (function(s + 1e-3) - function(s))
    return s


def flame(**keys):
    keys = {"name": "flame", "in": "tube", "shape": {"type": "thin", "at": 0.25},
            "reference": {"at": 0.2}, "power": 1000, "mean_speed": 1, "ftf": N_TAU, **keys}
    return {key: value for key, value in keys.items() if value is not None}


def lowpass(s):
    return 1e6 / (s * s + 900 * s + 1e6)


def sampled(function, header="frequency,real,imag"):
    values = [(f, complex(function(2j * math.pi * f))) for f in range(0, 501, 10)]
    return header + "\n" + "".join(f"{f},{v.real!r},{v.imag!r}\n" for f, v in values)


def strip_mesh(cells=24):
    """A plane mesh of 1000 by 50 mm in two halves, with node data T and Q."""
    x = [1000 * (i // 2) / cells for i in range(2 * cells + 2)]
    nodes = [f"{i + 1} {x[i]} {50 * (i % 2)} 0" for i in range(len(x))]
    elements = ["1 2 1 1 1 2", f"1 2 2 2 {len(x) - 1} {len(x)}"]
    for i in range(cells):
        n, group = 2 * i + 1, 3 + (2 * i >= cells)
        elements += [f"2 2 {group} {group} {n} {n + 2} {n + 3}",
                     f"2 2 {group} {group} {n} {n + 3} {n + 1}"]
    sections = {"PhysicalNames": ['1 1 "inlet"', '1 2 "outlet"', '2 3 "first"', '2 4 "second"'],
                "Nodes": nodes, "Elements": [f"{i + 1} {e}" for i, e in enumerate(elements)]}
    text = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
    for name, lines in sections.items():
        text += "\n".join([f"${name}", str(len(lines)), *lines, f"$End{name}\n"])
    for name, values in {"T": [300 + 0.6 * v for v in x], "Q": [1 for _ in x]}.items():
        text += f'$NodeData\n1\n"{name}"\n1\n0\n3\n0\n1\n{len(x)}\n'
        text += "".join(f"{i + 1} {v}\n" for i, v in enumerate(values)) + "$EndNodeData\n"
    return text


class Subdomains(CommandTest):
    def test_gas_from_temperature(self):
        gas = {"temperature": 500, "pressure": 2e5, "gas_constant": 300, "gamma": 1.3}
        self.assert_modes(self.solve(case(gas=gas)), at_hertz(math.sqrt(1.3 * 300 * 500) / 2))

    def test_own_gas_takes_the_rest_from_the_default(self):
        default = {"temperature": 300, "pressure": 2e5, "gas_constant": 300, "gamma": 1.3}
        name = self.write("case.yaml", case(duct(gas={"temperature": 800}), gas=default))
        rows = csv_rows(self.run_command("check", name, "--csv").stdout)
        values = {row["parameter"]: float(row["value"]) for row in rows}
        self.assertAlmostEqual(values["tube.gas.density"], 2e5 / (300 * 800))
        self.assertAlmostEqual(values["tube.gas.sound_speed"], math.sqrt(1.3 * 300 * 800))

    def test_damping(self):
        expected = [complex(-15, math.sqrt((math.pi * C * n) ** 2 - 15**2)) for n in (1, 2)]
        self.assert_modes(self.solve(case(duct(damping=30))), expected)

    def test_cone_from_a_table(self):
        """Between the radii a and b from its apex, tan(kL) = kL / (1 + k^2 a b)."""
        k = root(lambda k: cmath.tan(k) - k / (1 + 2 * k * k), 3.3)
        self.write("cone.csv", "x [mm];Diameter [mm]\n0;100\n1000;200\n")
        for table in {"x": [0, 1], "radius": [0.05, 0.1]}, "cone.csv":
            cone = {"name": "cone", "type": "duct", "table": table}
            self.assert_modes(self.solve(case(cone, high=250)), [1j * k * C])

    def test_steps_in_a_table_are_two_ducts(self):
        hot = {"temperature": 900, "pressure": DENSITY * C * C / 1.4}
        cold = dict(hot, temperature=300)
        halves = case(duct("a", gas=cold), duct("b", gas=hot, area=0.02),
                      connections=[{"ports": ["a.out", "b.in"]}])
        table = {"x": [0, 1, 1, 2], "area": [0.01, 0.01, 0.02, 0.02], "T": [300, 300, 900, 900]}
        self.assert_modes(self.solve(case({"name": "a", "type": "duct", "table": table})),
                          self.solve(halves))

    def test_side_port_is_a_junction_of_three(self):
        side = duct("side", length=0.3)
        tapped = case(duct(ports={"tap": 0.4}), side,
                      connections=[{"ports": ["tube.tap", "side.in"]}])
        cut = case(duct("a", length=0.4), duct("b", length=0.6), side,
                   connections=[{"ports": ["a.out", "b.in", "side.in"]}])
        self.assert_modes(self.solve(tapped), self.solve(cut))

    def test_ring_places_in_degrees_and_metres(self):
        def ring(port, place):
            return self.solve(case(
                {"name": "tube", "type": "ring", "circumference": 2, "area": 0.01,
                 "ports": {"p": port}},
                boundaries=[{"port": "tube.p", "type": "impedance", "value": 5}],
                flames=[flame(shape={"type": "thin", **place})]))
        self.assert_modes(ring(-90, {"angle": 405}), ring({"at": 1.5}, {"at": 0.25}))

    def test_cavities(self):
        radii = {"inner_radius": 0.499, "outer_radius": 0.501, "length": 0.1}
        for keys, frequencies, tolerance in [
            ({"type": "box", "width": 0.5, "height": 0.1, "length": 0.8}, [212.5, 340], 1e-6),
            ({"type": "cylinder", "radius": 0.4, "length": 0.1},
             2 * [1.8411837813 * C / (0.8 * math.pi)], 1e-6),
            ({"type": "annulus", **radii}, 2 * [n * C / math.pi for n in (1, 2, 3)], 1e-5),
            ({"type": "thin-annulus", **radii}, 2 * [n * C / math.pi for n in (1, 2, 3)], 1e-5),
        ]:
            with self.subTest(keys["type"]):
                self.assert_modes(self.solve(case({"name": "cavity", **keys})),
                                  at_hertz(*frequencies), tolerance)

    def test_patch_at_a_point_has_the_area_of_its_duct(self):
        def joined(port):
            can = {"name": "can", "type": "cylinder", "radius": 0.1, "length": 0.3,
                   "ports": {"hole": port}}
            return self.solve(case(can, duct(area=math.pi * 0.03**2),
                                   connections=[{"ports": ["tube.out", "can.hole"]}]))
        self.assert_modes(joined([0, 0, 0]), joined({"at": [0, 0, 0], "radius": 0.03}), 1e-6)


class Meshes(CommandTest):
    def mesh(self, **keys):
        self.write("strip.msh", strip_mesh())
        return {"name": "tube", "type": "mesh", "file": "strip.msh", "scale": 1e-3, **keys}

    def test_regions_and_groups_by_number(self):
        hot = {"sound_speed": 500, "density": 0.55}
        meshed = case(self.mesh(regions={"second": hot}),
                      boundaries=[{"port": "tube.2", "type": "open"}])
        ducts = case(duct("a", length=0.5), duct("b", length=0.5, gas=hot),
                     connections=[{"ports": ["a.out", "b.in"]}],
                     boundaries=[{"port": "b.out", "type": "open"}])
        self.assert_modes(self.solve(meshed), self.solve(ducts), 1e-4)

    def test_gas_field(self):
        meshed = case(self.mesh(gas_field={"temperature": "T", "pressure": 1e5}))
        table = {"x": [0, 1], "area": [1, 1], "temperature": [300, 900]}
        self.assert_modes(self.solve(meshed),
                          self.solve(case({"name": "a", "type": "duct", "table": table})), 1e-3)

    def test_flames_on_a_region_and_a_field(self):
        reference = {"at": [0.7, 0.02], "direction": [1, 0]}
        for shape, end in ({"type": "region", "name": "first"}, 0.5), ({"type": "field", "name": "Q"}, 1):
            meshed = case(self.mesh(), flames=[flame(shape=shape, reference=reference)])
            line = flame(shape={"type": "line", "from": 0, "to": end}, reference={"at": 0.7})
            self.assert_modes(self.solve(meshed), self.solve(case(duct(area=0.05), flames=[line])),
                              1e-3)

    def test_frames_are_kept_only_on_request(self):
        expected = self.solve(case(self.mesh()))
        self.assertEqual({p.name for p in self.folder.iterdir()}, {"strip.msh", "case.yaml"})
        for _ in range(2):
            self.assert_modes(self.solve(case(self.mesh(cache="own.thframe"))), expected)
            self.assert_modes(self.solve(case(self.mesh()), "--cache", "a/b"), expected)
        self.assertTrue((self.folder / "own.thframe").exists())
        self.assertTrue((self.folder / "a/b/case-tube.thframe").exists())
        faster = case(self.mesh(cache="own.thframe"), gas=dict(GAS, sound_speed=1.1 * C))
        self.assert_modes(self.solve(faster), [1.1 * s for s in expected], 1e-5)

    def test_a_kept_frame_is_reused_only_while_its_inputs_are_unchanged(self):
        reference = {"at": [0.7, 0.02], "direction": [1, 0]}
        burner = flame(shape={"type": "region", "name": "first"}, reference=reference)
        content = case(self.mesh(), flames=[burner])
        tube, burner = content["subdomains"][0], content["flames"][0]

        def rebuilt():
            kept = self.folder / "kept" / "case-tube.thframe"
            before = kept.exists() and kept.stat().st_ino
            self.assert_modes(self.solve(content, "--cache", "kept"), self.solve(content), 2e-5)
            return kept.stat().st_ino != before
        self.assertEqual([rebuilt(), rebuilt()], [True, False])
        burner["ftf"]["tau"] = 1.3e-3
        self.assertFalse(rebuilt())
        for part, key, value in [(tube, "scale", 1.1e-3), (tube, "order", 1),
                                 (tube, "regions", {"second": dict(GAS, density=0.6)}),
                                 (burner["shape"], "name", "second"),
                                 (burner["reference"], "at", [0.3, 0.02]),
                                 (content["solve"], "frequency", [10, 900])]:
            with self.subTest(key):
                part[key] = value
                self.assertTrue(rebuilt())
        self.write("strip.msh", strip_mesh(20))
        self.assertTrue(rebuilt())

    def test_misspelt_groups_get_a_suggestion(self):
        self.mesh()
        good = ("format: 1\ngas: {sound_speed: 340, density: 1.2}\nsubdomains:\n"
                "  - {name: pipe, type: duct, length: 1, area: 0.05}\n"
                "  - name: tube\n    type: mesh\n    file: strip.msh\n"
                "    gas_field: {temperature: T}\n"
                "    regions: {second: {temperature: 500}}\n"
                "connections:\n  - ports:\n    - tube.inlet\n    - pipe.out\n"
                "boundaries: [{port: tube.outlet, type: open}]\n")
        for meant, typed, line in [(": T", ": t", 8), ("second", "secnod", 9), ("inlet", "Inlet", 12),
                                   ("outlet", "outlt", 14)]:
            with self.subTest(typed):
                self.write("case.yaml", good.replace(meant, typed))
                self.assert_refused(["check", "case.yaml"], f"case.yaml:{line}: ",
                                    f"did you mean '{meant.strip(': ')}'?")

    def test_saved_frame_needs_no_mesh(self):
        expected = self.solve(case(self.mesh()), "--save-frames", "frames")
        (self.folder / "strip.msh").unlink()
        saved = {"name": "tube", "type": "saved-frame", "file": "frames/tube.thframe"}
        self.assert_modes(self.solve(case(saved)), expected)


def duct_arrays(family=12):
    """The cosines and sines of a duct of 1 m, as an outside solver would give them."""
    waves = [(n * math.pi, 0) for n in range(family)]
    waves += [(n * math.pi, math.pi / 2) for n in range(1, family + 1)]

    def integral(k, shift):
        return (math.sin(k - shift) + math.sin(shift)) / k if k else math.cos(shift)

    def trace(name, x, normal, **keys):
        return {"name": name, "value": [math.cos(k * x - a) for k, a in waves],
                "gradient": [-normal * k * math.sin(k * x - a) for k, a in waves], **keys}
    return {"frequency": [k * C / (2 * math.pi) for k, _ in waves],
            "gram": [[(integral(k - q, a - b) + integral(k + q, a + b)) * 0.005 / (DENSITY * C * C)
                      for q, b in waves] for k, a in waves],
            "traces": [trace("in", 0, -1, area=0.01), trace("out", 1, 1, area=0.01),
                       trace("middle", 0.5, 1)]}


class Arrays(CommandTest):
    def test_inline_and_in_a_file(self):
        rest = {"boundaries": [{"port": "tube.out", "type": "impedance", "value": 0.2}],
                "probes": [{"name": "mic", "in": "tube", "region": "middle"}]}
        exact = [C * complex(-math.atanh(0.2), math.pi * n) for n in (0.5, 1.5)]
        for keys in {"data": duct_arrays()}, {"file": self.write("a.json", duct_arrays())}:
            found = self.solve(case({"name": "tube", "type": "arrays", **keys}, **rest))
            self.assert_modes(found, exact, 1e-5)

    def test_faults_have_the_line_of_their_file(self):
        self.write("case.yaml", case({"name": "tube", "type": "arrays", "file": "a.yaml"}))
        good = ("frequency: [0, 170]\ngram: [[2, 0], [0, 1]]\ntraces:\n"
                "  - {name: in, area: 1, value: [1, 1], gradient: [0, 0]}\n")
        for old, new, line, cause in [(", [0, 1]", "", 2, "2 rows"), ("[0, 1]", "[0]", 2, "2 numbers"),
                                      ("[1, 1]", "[1]", 4, "2 numbers"), ("area", "aera", 4, "'area'?"),
                                      ("170", "-170", 1, "frequency")]:
            self.write("a.yaml", good.replace(old, new))
            self.assert_refused(["check", "case.yaml"], f"a.yaml:{line}: ", cause)


class Links(CommandTest):
    def ended(self, **keys):
        return self.solve(case(boundaries=[{"port": "tube.out", **keys}]))

    def assert_end(self, impedance, tolerance=1e-7, **keys):
        """The modes of a closed duct obey Z sinh(s / c) + cosh(s / c) = 0."""
        found = self.ended(**keys)
        exact = [root(lambda s: impedance(s) * cmath.sinh(s / C) + cmath.cosh(s / C), s)
                 for s in found]
        self.assertGreaterEqual(len(found), 2)
        self.assert_modes(found, exact, tolerance)

    def test_simple_ends(self):
        self.assert_modes(self.ended(type="rigid"), at_hertz(170, 340))
        self.assert_modes(self.ended(type="open"), at_hertz(85, 255))
        self.assertEqual(self.ended(type="anechoic"), [])

    def test_ends_with_a_value(self):
        self.assert_end(lambda s: 3 + 1j, type="impedance", value=[3, 1])
        self.assert_end(lambda s: 4, type="admittance", value=0.25)
        self.assert_end(lambda s: 3, type="reflection", value={"type": "constant", "value": 0.5})

    def test_ends_with_a_formula(self):
        self.assert_end(lambda s: s * 0.05 / C, type="open", end_correction=0.05)
        self.assert_end(lambda s: s * 0.05 / C, type="end-correction", length=0.05)
        self.assert_end(lambda s: 2 / (0.4 * 0.1), type="choked-outlet", mach=0.1)
        self.assert_end(lambda s: 10 * (0.02 + s * 0.05 / C + 1e-3 * C / (s * 2e-3)),
                        type="resonator", volume=2e-3, neck_area=1e-3, neck_length=0.05,
                        resistance=0.02)
        self.assertTrue(all(s.real < 0 for s in self.ended(type="choked-inlet", mach=0.1)))

    def test_radiation_lengthens_the_pipe(self):
        for kind, correction in ("unflanged", 0.6133), ("flanged", 0.8216):
            first = self.ended(type=kind, radius=0.02)[0]
            self.assertAlmostEqual((math.pi * C / (2 * first.imag) - 1) / 0.02, correction, delta=0.005)

    def test_measured_end(self):
        self.write("z.csv", sampled(lambda s: 2 + 3000 / (s + 1000)))
        self.assert_end(lambda s: 2 + 3000 / (s + 1000), 1e-5, type="impedance", file="z.csv")
        self.write("z.csv", sampled(lambda s: -4))
        self.assert_end(lambda s: -4, 1e-5, type="impedance", file="z.csv", passive=False)

    def joined(self, **keys):
        return self.solve(case(duct("a", length=0.4), duct("b", length=0.6), **keys))

    def test_series_elements(self):
        ports = ["a.out", "b.in"]
        for keys, impedance in [({"end_correction": 0.05}, lambda s: s * 0.05 / C),
                                ({"impedance": 0.2}, lambda s: 0.2)]:
            found = self.joined(connections=[{"ports": ports, **keys}])
            exact = [root(lambda s: impedance(s) + 1 / cmath.tanh(0.4 * s / C)
                          + 1 / cmath.tanh(0.6 * s / C), s) for s in found]
            self.assert_modes(found, exact)
        self.assert_modes(
            self.joined(connections=[{"ports": ports, "liner": LINER}]),
            self.joined(connections=[{"ports": ports,
                                      "impedance": {"type": "liner", "model": "howe", **LINER}}]))

    def test_two_port_as_values_and_as_a_table(self):
        expected = self.joined(connections=[{"ports": ["a.out", "b.in"], "impedance": 0.2}])
        link = {"name": "t", "ports": ["a.out", "b.in"]}
        entries = {"t11": 1, "t12": -0.2, "t21": 0, "t22": 1}
        self.assert_modes(self.joined(two_ports=[{**link, **entries}]), expected)
        self.write("t.csv", "f," + ",".join(f"{t}_real,Im({t.upper()})" for t in entries) + "\n"
                   + "".join(f"{f},1,0,-0.2,0,0,0,1,0\n" for f in range(0, 501, 50)))
        self.assert_modes(self.joined(two_ports=[{**link, "file": "t.csv"}]), expected, 1e-6)


class Flames(CommandTest):
    def burning(self, **keys):
        return self.solve(case(flames=[flame(**keys)]))

    def assert_flame(self, response, tolerance=1e-7, sensed=None, **keys):
        """Upstream p = cosh(s x / c), and the volume flux jumps by (gamma - 1) Q / (rho c^2)."""
        sensed = sensed or (lambda s: -cmath.sinh(0.2 * s / C))
        gain = 0.4 * 1000 / (DENSITY * C * C * 0.01)
        found = self.burning(**keys)
        exact = [root(lambda s: cmath.sinh(s / C)
                      - gain * response(s) * sensed(s) * cmath.cosh(0.75 * s / C), s) for s in found]
        self.assertGreaterEqual(len(found), 2)
        self.assert_modes(found, exact, tolerance)

    def test_responses_with_a_formula(self):
        self.assert_flame(lambda s: 0.5 - 0.5j, ftf=[0.5, -0.5])
        self.assert_flame(lambda s: cmath.exp(-s * 1e-3) / (1 + s / (600 * math.pi)),
                          ftf=dict(N_TAU, cutoff=300))
        self.assert_flame(
            lambda s: (cmath.exp(-s * 1e-3) - 0.5 * cmath.exp(-s * 2e-3)) * cmath.exp((s * 2e-4) ** 2 / 2),
            ftf={"type": "delays", "n": [1, -0.5], "tau": [1e-3, 2e-3], "spread": 2e-4})
        self.assert_flame(lambda s: 0.1 + 600 * s / (s * s + 4000 * s + 9e6) + 500 / (s + 2000),
                          ftf={"type": "pbf", "constant": 0.1, "terms": [[300, -2000, 3000]],
                               "real_terms": [[500, -2000]]})
        self.assert_flame(lambda s: lowpass(s) + 0.2,
                          ftf={"type": "state-space", "a": [[0, 1], [-1e6, -900]], "b": [0, 1],
                               "c": [1e6, 0], "d": 0.2})

    def test_measured_responses(self):
        self.write("ftf.csv", sampled(lowpass))
        self.write("bare.csv", sampled(lowpass, "# no names"))
        gain, phase = range(0, 501, 10), range(0, 501, 7)
        parts = {"gain": {"f": list(gain), "gain": [abs(lowpass(2j * math.pi * f)) for f in gain]},
                 "phase": {"f": list(phase), "phase": [
                     math.degrees(cmath.phase(lowpass(2j * math.pi * f))) for f in phase]}}
        for keys in [{"file": "ftf.csv"}, {"file": "bare.csv", "columns": "real-imag"},
                     {**parts, "phase_unit": "degrees", "tolerance": 1e-5}]:
            with self.subTest(list(keys)):
                self.assert_flame(lowpass, 1e-4, ftf={"type": "table", **keys})

    def test_amplitude(self):
        """Clipping at half the amplitude leaves 1/3 + sqrt(3) / (2 pi) of the gain."""
        clipped = case(flames=[flame(saturation={"type": "clip", "limit": 0.1})])
        weaker = dict(N_TAU, n=1 / 3 + math.sqrt(3) / (2 * math.pi))
        self.assert_modes(self.solve(clipped, "--amplitude", "0.2"), self.burning(ftf=weaker))

    def test_references(self):
        def delay(s):
            return cmath.exp(-s * 1e-3)
        self.assert_flame(delay, sensed=lambda s: cmath.sinh(0.2 * s / C),
                          reference={"at": 0.2, "direction": -1})
        self.assert_flame(delay, sensed=lambda s: cmath.cosh(0.2 * s / C), mean_speed=None,
                          mean_pressure=DENSITY * C)
        self.assert_flame(delay, sensed=lambda s: 1, mean_speed=None, mean_pressure=DENSITY * C,
                          reference={"port": "tube.in", "quantity": "pressure"})
        self.assert_flame(
            delay, reference={"at": 0.1, "radius": 0.05},
            sensed=lambda s: -cmath.sinh(0.1 * s / C) * cmath.sinh(0.05 * s / C) / (0.05 * s / C))

    def test_uniform_shapes_agree(self):
        expected = self.burning(shape={"type": "line", "from": 0.3, "to": 0.5})
        for shape in [{"type": "sphere", "at": 0.4, "radius": 0.1},
                      {"type": "table", "data": {"x": [0.3, 0.5], "weight": [7, 7]}}]:
            self.assert_modes(self.burning(shape=shape), expected)


class Solve(CommandTest):
    def jump(self, modes=None, **keys):
        size = {"modes": modes} if modes else {}
        return case(duct("a", area=2e-4, **size), duct("b", length=2, area=1e-4, **size),
                    connections=[{"ports": ["a.out", "b.in"]}],
                    solve={"frequency": [10, 150], **keys})

    def exact(self):
        return [1j * C * root(lambda k: 2 * cmath.sin(k) * cmath.cos(2 * k)
                              + cmath.cos(k) * cmath.sin(2 * k), k) for k in (1, 2.2)]

    def test_tolerance(self):
        self.assert_modes(self.solve(self.jump(tolerance=1e-11)), self.exact(), 1e-10)

    def test_growth_rate_bounds_the_window(self):
        self.assertEqual(self.solve(self.jump(growth_rate=[5, 50])), [])

    def test_formulations_and_frame_size(self):
        self.assert_modes(self.solve(self.jump(30, formulation="published")), self.exact(), 1e-5)
        coarse, fine = (abs(self.solve(self.jump(size, formulation="galerkin"))[0] - self.exact()[0])
                        for size in (10, 40))
        self.assertAlmostEqual(coarse / fine, 4, delta=1)

    def test_spurious_modes_on_request(self):
        def flags(**keys):
            content = self.jump(30, formulation="published", frequency=[10, 660], **keys)
            output = self.run_command("solve", self.write("case.yaml", content), "--csv").stdout
            return [int(row["spurious"]) for row in csv_rows(output)]
        undamped = {"artificial_damping": False}
        self.assertEqual(flags(treatments=undamped), 11 * [0])
        self.assertIn(1, flags(treatments=undamped, list_spurious=True))


if __name__ == "__main__":
    unittest.main()
