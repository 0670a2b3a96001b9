"""Prints the NumPy baseline's best-of-ten seconds for the two benchmark jobs.

Its argument is a folder with the dimer's noisy signal, which pumpprobe.benchmark.Report writes.
That class runs it with OPENBLAS_NUM_THREADS=1 and =2, and compares against the faster.
"""
import json
import sys
import time
from pathlib import Path

import numpy as np

from baseline import TwoStage
from exciton import Ensemble, fmo, sampled

FOLDER = Path(sys.argv[1])


def read(part):
    return np.loadtxt(FOLDER / f"{part}.csv", delimiter=",", comments=["#", "spectral"])[:, 1:]


SIGNAL = read("dispersive") + 1j * read("absorptive")


def two_stage():
    """181 x 140 complex signal, D2 penalty, GCV per column and per row, set-up included."""
    solver = TwoStage()
    return solver.response(solver.polarization(SIGNAL))


def fmo_operator():
    """Isotropic pump-probe operator of FMO at 201 frequencies, mean of 1000 disorder samples."""
    shifts, weights = sampled(fmo(), 1000)
    omega = np.linspace(11900, 12900, 201)
    batches = (Ensemble(fmo(), s, w) for s, w in zip(np.split(shifts, 50), np.split(weights, 50)))
    return sum(np.einsum("m,mwab->wab", batch.weights, batch.operator(omega)) for batch in batches)


def seconds(job):
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


if __name__ == "__main__":
    print(json.dumps({job.__name__: min(seconds(job) for _ in range(10)) for job in (two_stage, fmo_operator)}))
