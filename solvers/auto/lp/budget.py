"""The LP's work is counted in edges looked at, which unlike time is the same in every run."""


class OutOfWorkError(Exception):
    """The budget is spent; the graph stays undecided."""


class Budget:
    def __init__(self, work: int) -> None:
        self.left = work

    def spend(self, work: int) -> None:
        self.left -= work
