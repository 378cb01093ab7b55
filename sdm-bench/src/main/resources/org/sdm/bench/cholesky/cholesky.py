"""Times LAPACK's Cholesky factorization of CholeskySuite's matrix. Argument: SIZE. See PythonPeer for the dialogue."""

import sys
import time

try:
    import numpy as np
    from scipy import __version__
    from scipy.linalg.lapack import dpotrf, dpotrs
except ImportError as missing:
    print("absent", missing.name, "is not installed")
    sys.exit()


def library():
    """SciPy may have been linked with any BLAS, and only Linux shows which."""
    try:
        with open("/proc/self/maps") as maps:
            return "OpenBLAS" if "openblas" in maps.read() else "a BLAS other than OpenBLAS"
    except OSError:
        return "its BLAS"


index = np.arange(int(sys.argv[1]))
matrix = np.asfortranarray(1 / (1.0 + abs(index[:, None] - index)))
print(f"ready SciPy {__version__} on {library()}")
for _ in sys.stdin:
    factor = matrix.copy(order="F")
    start = time.perf_counter()
    factor, _ = dpotrf(factor, lower=True, clean=False, overwrite_a=True)
    seconds = time.perf_counter() - start
    print(seconds, *dpotrs(factor, np.ones(len(index)), lower=True)[0])
