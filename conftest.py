"""Settings for all tests, doctests included."""

import os

# Tests run side by side, where threads inside each matrix product only contend.
os.environ.setdefault("OMP_NUM_THREADS", "1")
