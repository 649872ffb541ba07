"""`help()` is enough: each public name has NumPy's sections, as those of NetworkX do.

pytest runs the examples in them as doctests.
"""

import inspect
import re

import pytest

import experiments
import solvers
import weave

PUBLIC = [
    getattr(module, name) for module in (weave, solvers, experiments) for name in module.__all__
]
each_public_name = pytest.mark.parametrize("thing", PUBLIC, ids=lambda thing: thing.__name__)


def sections(thing):
    _, *parts = re.split(r"^(\w+)\n-+\n", inspect.getdoc(thing), flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def is_an_error(thing):
    return inspect.isclass(thing) and issubclass(thing, Exception)


@each_public_name
def test_each_parameter_is_explained_in_order(thing):
    explained = re.findall(
        r"^\**(\w+).*\n +\S", sections(thing).get("Parameters", ""), re.MULTILINE
    )
    assert explained == ([] if is_an_error(thing) else list(inspect.signature(thing).parameters))


@each_public_name
def test_it_says_what_is_returned_and_raised_and_has_an_example(thing):
    found = sections(thing)
    assert ">>> " in found["Examples"]
    if inspect.isfunction(thing):
        assert ("Returns" in found) == (inspect.signature(thing).return_annotation is not None)
    checks_nothing = is_an_error(thing) or thing in (solvers.Result, solvers.SolverProof)
    assert checks_nothing or re.match(r"\w+Error\n +\S", found["Raises"])


@pytest.mark.parametrize("name", weave.__all__)
def test_each_formula_names_its_source(name):
    assert re.search(
        r"arXiv|docs/(theorem|strides)\.md", sections(getattr(weave, name))["References"]
    )
