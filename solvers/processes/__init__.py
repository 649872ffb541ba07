"""Workers: child processes for native solvers, kernels and the solves of a sweep."""
