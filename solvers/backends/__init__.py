"""The plain back ends CP-SAT and HiGHS, and the child process that they run in."""
