"""Runs cmocka programs and unittest scripts side by side, and adds up their results."""

import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

TIME_LIMIT = 600  # seconds for one file, after which it is taken to hang


def count(output):
    """The numbers of tests run and failed, from cmocka's or unittest's report."""
    ran = re.findall(r"^(?:\[=+\] (\d+) test\(s\) run|Ran (\d+) tests? in)", output, re.M)
    passed = sum(int(n) for n in re.findall(r"^\[  PASSED  \] (\d+)", output, re.M))
    total = sum(int(c or python) for c, python in ran)
    if any(c for c, _ in ran):
        return total, total - passed
    return total, min(total, sum(map(int, re.findall(r"(?:failures|errors|skipped)=(\d+)", output))))


def run(test):
    command = [sys.executable, "-B", test] if test.endswith(".py") else [test]
    command = ["timeout", "--foreground", "--verbose", str(TIME_LIMIT), *command]
    start = time.monotonic()
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False,
                          stdin=subprocess.DEVNULL, text=True, errors="replace")
    total, failed = count(done.stdout)
    passed = total - failed
    if done.returncode or not total:
        failed = max(failed, 1)
    verdict = "FAIL" if failed else "ok  "
    line = f"{verdict} {os.path.basename(test)}: {total} tests, {time.monotonic() - start:.1f} s"
    print(done.stdout + line if failed else line, flush=True)
    return passed, failed


def main():
    # The tests already fill the cores, and waiting BLAS threads would spin against them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ["PYTHONPATH"] = os.path.dirname(os.path.abspath(__file__))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(run, sys.argv[1:]))
    passed, failed = (sum(column) for column in zip(*results))
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
