"""How Numba compiles the kernels, and their cache. Only a child process imports this folder."""

import os

# Code for any processor of this kind is as fast here, and a cache of it serves a whole cluster.
os.environ.setdefault("NUMBA_CPU_NAME", "generic")
