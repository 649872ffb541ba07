"""The MIP models under a window, for HiGHS. They share no code with those for CP-SAT.

Only a child process imports these files. Each model gets the graph of a threshold, whose edges join
the points that are far enough apart. Any vertices beyond the instance's points close a path.
"""
