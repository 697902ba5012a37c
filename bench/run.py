"""Runs benchmarks one after another, on one BLAS thread and the kernel that suits the processor."""

import ctypes
import os
import re
import subprocess
import sys
from pathlib import Path

# OpenBLAS falls back on its slowest kernel for a processor newer than itself, which would flatter
# every ratio to LAPACK's time.
KERNELS = {"SkylakeX": {"avx512f", "avx512vl", "avx512bw", "avx512dq"},
           "Haswell": {"avx2", "fma"},
           "Sandybridge": {"avx"}}


def processor(field: str) -> str:
    info = Path("/proc/cpuinfo")
    found = re.search(rf"^{field}\s*: (.*)", info.read_text() if info.exists() else "", re.M)
    return found[1] if found else ""


def choose_kernel() -> str:
    """Sets OPENBLAS_CORETYPE, and returns the kernel that OpenBLAS then takes."""
    flags = set(processor("flags").split())
    for kernel, needed in KERNELS.items():
        if needed <= flags:
            os.environ["OPENBLAS_CORETYPE"] = kernel
            break
    name = ctypes.CDLL("libopenblas.so.0").openblas_get_corename
    name.restype = ctypes.c_char_p
    return name().decode()


def main() -> int:
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_THREAD_LIMIT="1")
    print(f"{processor('model name') or os.uname().machine}, {os.cpu_count()} cores, "
          f"OpenBLAS kernel {choose_kernel()}")
    missed = []
    for benchmark in sys.argv[1:]:
        name = Path(benchmark).stem.partition("_")[2]
        print(f"\n== {name}", flush=True)
        command = [sys.executable, "-B", benchmark] if benchmark.endswith(".py") else [benchmark]
        if subprocess.run(command, check=False).returncode:
            missed.append(name)
    print(f"\nMissed: {', '.join(missed)}" if missed else "\nEvery target was met")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
