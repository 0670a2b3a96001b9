"""Fails unless NumPy has a tuned BLAS: the reference one would flatter every ratio against NumPy."""
import sys
import timeit

import numpy as np

MATRIX = np.random.default_rng(0).normal(size=(500, 500))


def seconds(job):
    return min(timeit.repeat(job, number=1, repeat=10))


# einsum runs NumPy's own loops, which are about as fast as the reference BLAS.
gain = seconds(lambda: np.einsum("ij,jk", MATRIX, MATRIX)) / seconds(lambda: MATRIX @ MATRIX)
if gain < 2:
    sys.exit(
        f"NumPy's BLAS is only {gain:.1f} times as fast as plain loops, so it is no fair baseline. "
        "Install OpenBLAS (on Debian, libopenblas0), or NumPy from pip."
    )
