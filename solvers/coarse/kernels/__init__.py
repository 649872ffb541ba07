"""The loops that Numba compiles. They run in a child process, which alone imports this folder."""
