"""Benchmarks. Run them with `make bench`; docs/benchmarks.md has the method and the figures."""

import os

# One thread, as in the server. Threads inside small matrix products make timings erratic.
os.environ.setdefault("OMP_NUM_THREADS", "1")
