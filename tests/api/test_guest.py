"""Each library is a safe guest in another program."""

import ctypes
import itertools
import math
import os
import re
import signal
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

from support.programs import BUILD, ROOT, FolderTest, run

LIBRARIES = [BUILD / "lib/libthermoframe", BUILD / "lib/libthermoframe-case"]

CASE = ctypes.CDLL(f"{LIBRARIES[1]}.so")  # and, through it, all that it links
EXAMPLES = [ROOT / f"examples/cases/{name}.yaml"
            for name in ("annular_4", "annular_16", "gaussian_flame", "lined_cylinder")]
HEAD = "format: 1\ngas: {sound_speed: 340, density: 1.2}\n"
WINDOW = "solve: {frequency: [50, 400], growth_rate: [-300, 50]}\n"


def need(name, *values):
    if CASE[f"thf_{name}"](*values, None):
        raise AssertionError(f"{name} fails")


def make(name, *values):
    made = ctypes.c_void_p()
    need(name, *values, ctypes.byref(made))
    return made


def solve(path):
    case = make("case_read", str(path).encode())
    modes = make("case_solve", case)
    if not CASE.thf_modes_count(modes) or not CASE.thf_modes_complete(modes):
        raise AssertionError(f"{path} has no modes, or not all")
    return case


def step(path):
    band_and_step = map(ctypes.c_double, (50, 400, 0, 1e-4))
    stepper = make("stepper_create", make("case_network", solve(path)), *band_and_step)
    need("stepper_advance", stepper)


def cube(cells):
    """A unit cube of hexahedra, with the group 'end' at x = 0."""
    side = range(cells + 1)
    number = {point: k for k, point in enumerate(itertools.product(side, side, side), 1)}
    nodes = [f"{k} {x / cells} {y / cells} {z / cells}" for (x, y, z), k in number.items()]
    square, elements = ((0, 0), (1, 0), (1, 1), (0, 1)), []
    for x, y, z in itertools.product(*[range(cells)] * 3):
        corners = [str(number[x + i, y + j, z + k]) for i in (0, 1) for j, k in square]
        elements += [f"5 2 2 2 {' '.join(corners)}"] + [f"3 2 1 1 {' '.join(corners[:4])}"] * (x == 0)
    return "\n".join([
        '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n2 1 "end"\n$EndPhysicalNames\n$Nodes',
        str(len(nodes)), *nodes, "$EndNodes\n$Elements", str(len(elements)),
        *(f"{k} {line}" for k, line in enumerate(elements, 1)), "$EndElements\n"])


class Guest(unittest.TestCase):
    def test_it_cannot_print_exit_or_disturb_the_host(self):
        imported = run("nm", "-D", "-u", "-j", *(f"{name}.so" for name in LIBRARIES))
        banned = ("stdout stderr printf vprintf __printf_chk puts putchar perror exit _exit abort "
                  "__assert_fail setlocale rand srand signal sigaction chdir umask pthread_create")
        self.assertEqual(set(re.findall(r"^\w+", imported, re.M)) & set(banned.split()), set())

    def test_it_has_no_mutable_global(self):
        sections = run("size", "-A", *(f"{name}.a" for name in LIBRARIES))
        sizes = re.findall(r"^\.t?(?:bss|data(?!\.rel\.ro))\S*\s+(\d+)", sections, re.M)
        self.assertEqual(set(sizes), {"0"})


class Hosts(FolderTest):
    """Each host is a child process, in which the BLAS may use two threads."""

    def in_child(self, work):
        child = os.fork()
        if not child:
            signal.alarm(120)
            try:
                work()
            except BaseException as failure:
                os.write(2, f"{failure!r}\n".encode())
                os._exit(1)
            os._exit(0)
        self.assertEqual(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), 0)

    def in_host(self, work):
        """OpenBLAS ends its threads at a fork, and starts them again when it has work for them."""
        def host():
            CASE.openblas_set_num_threads(2)
            self.in_child(work)
        self.in_child(host)

    def case(self, name, parts):
        (self.folder / name).write_text(HEAD + parts + WINDOW)
        return self.folder / name

    def mesh(self, cells):
        (self.folder / f"{cells}.msh").write_text(cube(cells))
        return self.case(f"{cells}.yaml", f"subdomains: [{{name: a, type: mesh, file: {cells}.msh}}]\n"
                         "boundaries: [{port: a.end, type: impedance, value: 20}]\n")

    def table(self):
        rows = (f"{f},{0.8 * math.cos(0.02 * f)},{-0.8 * math.sin(0.02 * f)}\n" for f in range(600))
        (self.folder / "end.csv").write_text("frequency,real,imag\n" + "".join(rows))
        return self.case("fit.yaml", "subdomains: [{name: a, type: duct, length: 1, area: 0.01}]\n"
                         "boundaries: [{port: a.out, type: reflection, file: end.csv}]\n")

    def on_small_stack(self, work):
        threading.stack_size(256 << 10)
        with ThreadPoolExecutor(1) as thread:
            thread.submit(work).result()

    def test_a_stack_of_256_kb_is_enough(self):
        published = self.folder / "published.yaml"
        published.write_text((ROOT / "examples/cases/thin_flame.yaml").read_text().replace(
            "solve: {", "solve: {formulation: published, "))
        self.assertIn("published", published.read_text())

        def work():
            for path in (*EXAMPLES, self.mesh(3)):
                solve(path)
            make("case_solve", make("case_read", str(published).encode()))
            step(self.table())
        self.in_host(lambda: self.on_small_stack(work))

    def test_a_mesh_is_solved_before_and_after_a_fork(self):
        def host():
            solve(self.mesh(5))
            self.in_child(lambda: solve(self.mesh(5)))
        self.in_host(host)

    def test_small_problems_start_no_thread(self):
        def host():
            for work, path in (*((solve, path) for path in EXAMPLES), (step, EXAMPLES[0]),
                               (solve, self.mesh(3)), (step, self.table())):
                work(path)
                self.assertEqual(len(os.listdir("/proc/self/task")), 1, path)
        self.in_host(host)

    def test_a_large_problem_uses_the_threads_and_keeps_the_settings(self):
        def settings():
            return [getattr(CASE, name, int)() for name in (
                "openblas_get_num_threads", "omp_get_max_threads", "omp_get_max_active_levels")]

        def work():
            before, threads = settings(), len(os.listdir("/proc/self/task"))
            solve(self.mesh(6))
            self.assertGreater(len(os.listdir("/proc/self/task")), threads)
            self.assertEqual(settings(), before)
        self.in_host(lambda: self.on_small_stack(work))


if __name__ == "__main__":
    unittest.main()
