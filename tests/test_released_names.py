"""A program written against a release keeps working, so no public name may go."""

import pytest

import experiments
import solvers
import weave

INSTANCE = """as_indices axes ceiling describe directed embedding estimates estimates_across exceeds
    geometric indices labels measure name_of positions reading same_as shift show squared weights"""
RELEASED = {
    solvers: """Backend CheckError InputError Instance Lattice Matrix Points Result SolverError
        SolverProof check from_networkx load_instance load_result save_result score solve""",
    weave: """certificate optimal_tour optimum_squared paper_bound_squared paper_factor_squared
        separator successor weave_squared weave_tour""",
    experiments: "compile_report constructed_result plot sweep sweep_files verify write_table",
    solvers.Instance: INSTANCE,
    solvers.Lattice: f"{INSTANCE} has_unit_pitch",
    solvers.Matrix: INSTANCE,
    solvers.Points: f"{INSTANCE} coordinates written_axes",
    solvers.Result: """bound bound_proof certificate certified describe end gap labels merit
        objective of path problem start status summary value window""",
}


@pytest.mark.parametrize("owner", RELEASED, ids=lambda owner: owner.__name__)
def test_released_names_are_still_there(owner):
    assert [name for name in RELEASED[owner].split() if not hasattr(owner, name)] == []
