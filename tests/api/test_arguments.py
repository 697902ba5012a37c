"""Every call in the header works on good arguments, and names the one that is NULL, NaN or
negative."""

import ctypes
import math
import os
import unittest

from support.programs import BUILD, FUNCTIONS, HEADER, ROOT, FolderTest, c_prototypes

LIBRARY = ctypes.CDLL(str(BUILD / "lib" / "libthermoframe.so"))
PROTOTYPES = {name[4:]: found for name, found in c_prototypes(HEADER).items() if name in FUNCTIONS}
CALLBACK = ctypes.CFUNCTYPE(ctypes.c_int32)(lambda: 0)
SCALARS = {"double": ctypes.c_double, "int32_t": ctypes.c_int32, "thf_status": ctypes.c_int32}
MESH = str(ROOT / "tests/data/strip.msh")

# By an argument's name. Otherwise a number is 1, and a pointer leads to zeros.
GOOD = {"sound_speed": 340, "gamma": 1.4, "area": 0.01, "inner_radius": 0.5, "name": "new",
        "subdomain": "tube", "x": 0.5, "y": 0, "z": 0, "tau": 1e-3, "frequency_low": 10,
        "frequency_high": 400, "growth_low": -200, "growth_high": 200, "tolerance": 1e-4,
        "mode": 0, "point": 0, "index": 0, "row": 0, "column": 0, "source": 0, "mach": 0.1,
        "step": 1e-4, "focus": 0, "capacity": 600, "first": "spare.in", "second": "spare.out",
        "flame": "flame", "path": "file", "frequency": [100], "s": [0, 100]}
# By call. A handle is named as in Arguments.handle.
SPECIAL = {
    "frame_duct_table": {"rows": 2, "x": [0, 1], "area": [1, 2], "sound_speed": [340] * 2,
                         "density": [1, 1], "gamma": [1.4] * 2},
    "frame_arrays": {"frequency": [0], "gram": [1], "names": ["in"], "area": [1],
                     "gas": [340, 1, 1.4], "value": [1], "gradient": [0]},
    "mesh_read": {"path": MESH},
    "mesh_create": {"node_count": 3, "points": [0, 0, 0, 1, 0, 0, 0, 1, 0], "types": [5],
                    "nodes": [0, 1, 2], "groups": [0], "names": ["gas"]},
    "mesh_interpolate": {"node_count": 3, "points": [-1, -1, 0, 5, -1, 0, -1, 5, 0], "types": [5],
                         "nodes": [0, 1, 2], "values": [1]},
    "site_set_delays": {"n": [1] * 12, "tau": [1e-3] * 12, "site": "region"},
    "mesh_cell_data": {"mesh": "plate", "name": "weight"},
    "mesh_set_interior": {"mesh": "plate", "group": "plate"},
    "mesh_set_cell_gas": {"sound_speed": [340] * 12, "density": [1] * 12, "gamma": [1.4] * 12},
    "site_cell_field": {"weight": [1] * 12},
    "mesh_mirror": {"plane": "in", "cut": "out"},
    "mesh_node_data": {"name": "speed"},
    "mesh_set_gas": {"group": "front"},
    "mesh_set_gas_field": {"sound_speed": [340] * 14, "density": [1] * 14, "gamma": [1.4] * 14},
    "frame_load": {"path": str(ROOT / "tests/data/version_1.frame")},
    "site_line": {"start": [0, 0, 0], "end": [1, 0, 0]},
    "site_table": {"rows": 2, "x": [0, 1], "weight": [1, 1]},
    "site_field": {"weight": [1]},
    "site_port": {"port": "tube.in"},
    "response_delays": {"n": [1], "tau": [1e-3], "spread": [0]},
    "response_table": {"first_rows": 2, "first_frequency": [0, 9], "first": [1, 1],
                       "second_rows": 2, "second_frequency": [0, 9], "second": [0, 0]},
    "response_pbf": {"terms": [1, -1, 1], "real_terms": [1, -1]},
    "response_state_space": {"a": [-1], "b": [1], "c": [1]},
    "response_liner": {"radius": 0.1},
    "response_kinematic": {"rod_radius": 0.1, "flow_speed": 3},
    "response_value": {"port": [340, 1.4, 1]},
    "response_fit": {"port": [340, 1.4, 1]},
    "response_describing": {"amplitude": [0.1], "responses": ["response"]},
    "response_local": {"count": 2, "fraction": [0, 1], "responses": ["response"] * 2},
    "add_boundary": {"port": "spare.in", "kind": 3},
    "set_flow": {"network": "pipe", "inlet": "tube.in", "outlets": ["spare.out"], "given": 6},
    "set_loss": {"network": "flowing", "port": "tube.out"},
    "add_steady_flame": {"network": "flowing"},
    "set_flame_temperature": {"network": "flowing"},
    "mean_flow": {"network": "flowing"},
    "repeat_sector": {"network": "ringed", "shared": ["ring"]},
    "mode_section": {"subdomain": "strip"},
    "add_source": {"quantity": 3},
    "stepper_exchange": {"stepper": "ported", "entering": [1]},
    "set_frame_size": {"size": 20},
    "set_frame_cache": {"subdomain": "strip"},
    "modes_save_frame": {"subdomain": "strip"},
    "mode_shape": {"points": [0.5, 0, 0]},
    "set_parameter": {"path": "tube.length"},
    "set_parameters": {"count": 2, "paths": ["tube.length", "tube.area"], "values": [2, 1]},
    "get_parameter": {"path": "tube.length"},
    "limit_cycles": {"amplitude": [0.1]},
    "branch_flame": {"name": "flame"},
    "branch_probe": {"name": "probe"},
    "scattering": {"ports": ["tube.in"]},
    "tracker_add_parameter": {"path": "flame.ftf.n"},
    "tracker_follow": {"values": [1e-3]},
    "tracker_follow_all": {"values": [1e-3]},
    "modes_gradient": {"paths": ["flame.ftf.n"]},
    "tracker_derivatives": {"direction": [1]},
}
# The pointers that may be NULL, and the integers for which any value is good.
OPTIONAL = {
    "set_flow": "shares",
    "mesh_create": "groups", "mesh_interpolate": "outside",
    "mesh_mirror": "cut", "mesh_set_gas": "group", "response_delays": "spread", "response_callback": "context",
    "response_value": "port", "response_fit": "port", "connect": "impedance",
    "connect_next": "impedance",
    "response_fit_report": "band errors count real_count", "set_amplitude": "flame",
    "response_coefficients": "constant terms real_terms", "set_frame_cache": "path",
    "set_progress": "progress context", "mode_shape": "pressure velocity",
    "system_size": "rows columns entries", "stepper_fits": "band fit_error",
    "stepper_disturb": "seed", "set_treatment": "enabled", "set_list_spurious": "enabled",
    "stepper_confine": "enabled", "tracker_set_recount": "recount",
    "tracker_entered": "entered unstable", "tracker_follow_all": "states flags entered unstable",
}

# What a message may call an argument, besides its name.
ALSO = {"x": r"\[0\]", "y": r"\[1\]", "z": r"\[2\]", "start": "position", "real": "value",
        "count": "number of", "value": "tube.length|mass_flow", "values": "sample|tube.length", "index": "frequency",
        "row": "entry", "column": "entry", "size": "the state", "names": "no name",
        "responses": "a response", "ports": "a port"}


def to_c(value, base, levels):
    if not levels and base in SCALARS:
        return SCALARS[base](value)
    if isinstance(value, list):
        items = [to_c(item, base, levels - 1) for item in value]
        kind = ctypes.c_char_p if base == "char" else SCALARS.get(base, ctypes.c_void_p)
        return (kind * len(items))(*items)
    return ctypes.c_char_p(value.encode()) if isinstance(value, str) else value


def call(name, *values):
    result, arguments = PROTOTYPES[name]
    function = LIBRARY[f"thf_{name}"]
    function.restype = SCALARS.get(result, ctypes.c_char_p if "char" in result else ctypes.c_void_p)
    return function(*(to_c(value, *kind) for value, (_, *kind) in zip(values, arguments)))


def spoilt(name, argument, base, levels, good):
    """Bad values for one argument."""
    if argument in OPTIONAL.get(name, "").split() or argument == "error":
        return []
    if base == "double" and not levels:
        return [math.nan, math.inf]
    if base in SCALARS and not levels:
        return [-1]
    if isinstance(good, list):
        return [None, [{"double": math.nan, "int32_t": -1}.get(base)] + good[1:]]
    return [None]


class Arguments(FolderTest):
    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        self.error = ctypes.c_void_p(call("error_create"))

    def do(self, name, *values):
        self.assertEqual(call(name, *values, self.error), 0, call("error_message", self.error))

    def make(self, name, *values):
        made = ctypes.c_void_p()
        self.do(name, *values, ctypes.byref(made))
        self.addCleanup(call, PROTOTYPES[name][1][-2][1][4:] + "_destroy", made)
        return made

    def network(self):
        net, site = self.make("network_create"), self.handle("site")
        self.do("add_frame_subdomain", net, "tube", self.handle("frame"))
        self.do("add_frame_subdomain", net, "spare", self.make("frame_duct", 0.1, 1, 340, 1, 1.4))
        self.do("add_frame_subdomain", net, "strip", self.make("frame_mesh", self.handle("mesh"), 2))
        ftf = self.make("response_saturating", self.handle("response"), 1, 0.5)
        self.do("add_pbf_flame", net, "flame", site, site, 1, ftf, 100, 1)
        self.do("add_probe", net, "probe", site, 0)
        self.do("add_source", net, "source", site, 3)
        return net

    def pipe(self):
        net = self.make("network_create")
        for name, end in (("tube", "in"), ("spare", "out")):
            self.do("add_frame_subdomain", net, name, self.handle("frame"))
            self.do("add_boundary", net, f"{name}.{end}", 1, None)
        self.do("connect", net, "tube.out", "spare.in", None)
        return net

    def flowing(self):
        net = self.pipe()
        self.do("set_flow", net, "tube.in", 1, ["spare.out"], None, 4, 0.1, 287)
        self.do("add_steady_flame", net, "flame", self.handle("site"), 100)
        return net

    def ringed(self):
        net = self.pipe()
        self.do("add_frame_subdomain", net, "ring", self.make("frame_ring", 1, 1, 340, 1, 1.4))
        return net

    def mesh(self):
        mesh = self.make("mesh_read", MESH, 1)
        self.do("mesh_set_gas", mesh, None, 3400, 1, 1.4)
        return mesh

    def tracker(self):
        tracker = self.make("tracker_create", self.handle("modes"))
        self.do("tracker_add_parameter", tracker, "flame.ftf.tau")
        return tracker

    def handle(self, kind):
        return {
            "error": lambda: self.error, "network": self.network, "mesh": self.mesh,
            "tracker": self.tracker, "response_fn": lambda: CALLBACK, "progress_fn": lambda: CALLBACK,
            "pipe": self.pipe, "ringed": self.ringed, "flowing": self.flowing,
            "region": lambda: self.make("site_region", "strip", "front"),
            "plate": lambda: self.make("mesh_read", str(ROOT / "tests/data/plate.msh"), 1),
            "frame": lambda: self.make("frame_duct", 1, 0.01, 340, 1, 1.4),
            "site": lambda: self.make("site_point", "tube", 0.3, 0, 0),
            "response": lambda: self.make("response_n_tau", 1, 1e-3, 0),
            "damper": lambda: self.make("response_resonator", 1, 1, 1, 1),
            "fit": lambda: self.make("response_fit", self.handle("response"), None, 400, 0),
            "modes": lambda: self.make("eigensolve", self.network(), 10, 400, -200, 200),
            "system": lambda: self.make("assemble", self.network(), 400, 0),
            "branch": lambda: self.make("limit_cycles", self.handle("modes"), 0, 1, [0.1]),
            "transfer": lambda: self.make("scattering", self.network(), 1, ["tube.in"], 1, [100]),
            "ported": lambda: self.ported(),
            "stepper": lambda: self.make("stepper_create", self.network(), 10, 400, 0, 1e-4),
        }[kind]()

    def good_value(self, name, argument, base, levels):
        given = SPECIAL.get(name, {}).get(argument)
        if base.startswith("thf_") and isinstance(given, str):
            return self.handle(given)
        if base.startswith("thf_") and (levels < 2 or given):
            kind = argument if argument in ("fit", "damper") else base[4:]
            return [self.handle(item) for item in given] if given else self.handle(kind)
        value = GOOD.get(argument, 1) if given is None else given
        suits = isinstance(value, str) and base == "char" and name not in ("parameter_path", "budget_element")
        if not levels or suits or isinstance(value, list):
            return value
        return [1] if argument == "shares" else (ctypes.c_double * 100000)()

    def ported(self):
        network = self.network()
        self.do("add_source", network, "host", self.make("site_port", "spare.out"), 4)
        return self.make("stepper_create", network, 10, 400, 0, 1e-4)

    def good_values(self, name):
        values = [self.good_value(name, *argument) for argument in PROTOTYPES[name][1]]
        if name in ("stepper_save", "stepper_restore"):
            values[1] = call("stepper_state_size", values[0])
            self.do("stepper_save", *values[:3])
        if name == "stepper_restore":
            values[2] = values[2][:values[1]]
        return values

    def test_each_call_that_can_fail(self):
        for name, (result, arguments) in PROTOTYPES.items():
            if result != "thf_status":
                continue
            good = self.good_values(name)
            for i, argument in enumerate(arguments):
                for bad in spoilt(name, *argument, good[i]):
                    with self.subTest(call=name, argument=argument[0], value=str(bad)[:20]):
                        values = good[:i] + [bad] + good[i + 1:]
                        self.assertEqual(call(name, *values[:-1], None), 1)
                        self.assertEqual(call(name, *values), 1)
                        message = call("error_message", self.error).decode()
                        words = argument[0].split("_") + [ALSO.get(argument[0], argument[0])]
                        self.assertRegex(message, "|".join(words))
            with self.subTest(call=name):
                self.do(name, *good[:-1])

    def test_the_other_calls_accept_no_handle(self):
        for name, (result, arguments) in PROTOTYPES.items():
            if result == "thf_status" or not arguments or not arguments[0][2]:
                continue
            answer = call(name, None, *[0] * (len(arguments) - 1))
            if result == "double":
                self.assertTrue(math.isnan(answer), name)
            elif result != "void":
                self.assertIn(answer, (0, -1, b""), name)


if __name__ == "__main__":
    unittest.main()
