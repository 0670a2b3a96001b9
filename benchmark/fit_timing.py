"""Prints the best-of-five seconds that the NumPy prototype takes to fit a rough dimer.

Its arguments are the data folder, whose numpy/calibrate.py is the prototype, and the folder with
the noisy signal that pumpprobe.benchmark.ModelFits writes.
"""
import sys
import time
from pathlib import Path

import numpy as np

DATA, FOLDER = map(Path, sys.argv[1:3])
sys.path.insert(0, str(DATA / "numpy"))

import calibrate  # noqa: E402
from dimer_theories import DIMER  # noqa: E402


def read(part):
    return np.loadtxt(FOLDER / f"rough_{part}.csv", delimiter=",", comments=["#", "spectral"])[:, 1:]


SIGNAL = read("dispersive") + 1j * read("absorptive")
ABSORPTION = np.loadtxt(DATA / "mismatch/everything_off/absorption.csv", delimiter=",", skiprows=1)[:, 1]
PRIORS = {**calibrate.MOLECULE, **calibrate.INSTRUMENT, **calibrate.DYNAMICS, **calibrate.EXTRA}


def seconds():
    start = time.perf_counter()
    calibrate.Problem(SIGNAL, ABSORPTION).fit(calibrate.start(DIMER), PRIORS)
    return time.perf_counter() - start


print(min(seconds() for _ in range(5)))
