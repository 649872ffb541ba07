"""The plain checker, as a yes or no."""

from solvers import plain_checker


def holds(text):
    """Whether the tour has the stated value, and a certificate shows that none beats the bound."""
    verdict, _ = plain_checker.judge(text)
    return verdict in (plain_checker.OPTIMAL, plain_checker.BOUNDED)
