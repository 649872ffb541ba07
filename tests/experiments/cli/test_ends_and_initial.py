"""--start, --end and --initial."""

import json

import pytest

from solvers import load_result

PLACES = ["0,0", "0.3,0", "0.3,0.4", "0,0.4", "0.6,0.8"]


@pytest.fixture(autouse=True)
def files(folder):
    for name, ids in {"words": "abcde", "numbers": "31254"}.items():
        rows = [f"{id_},{place}\n" for id_, place in zip(ids, PLACES, strict=True)]
        (folder / f"{name}.csv").write_text("".join(["id,x,y\n", *rows]))
    nodes = [f"{10 * i} {9 * i} {i * i}\n" for i in range(5, 0, -1)]
    head = "DIMENSION: 5\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    (folder / "tens.tsp").write_text("".join([head, *nodes]))
    (folder / "lengths.csv").write_text(",p,q,r\np,0,1,9\nq,9,0,2\nr,3,9,0\n")


@pytest.mark.parametrize(
    ("line", "ends"),
    [
        ("3x4 --start 2,3 --end '(1, 1)'", (6, 0)),
        ("2x2x3 --end 2,1,3", (None, 8)),
        ("words.csv --start 2", (1, None)),
        ("words.csv --start b --end e", (1, 4)),
        ("numbers.csv --start 3 --tour-by position", (2, None)),
        ("numbers.csv --start 3 --tour-by id", (0, None)),
        ("tens.tsp --start 10 --end 50", (4, 0)),
        ("lengths.csv --start r --end q", (2, 1)),
    ],
)
def test_points_are_named_as_in_results(mstsp, line, ends):
    run = mstsp(f"solve {line} --path -o r.json -o r.csv -o r.tour")
    result = load_result("r.json")
    assert (run.status, run.err, (result.start, result.end)) == (0, "", ends)
    assert mstsp("check r.json --require-certificate").status == 0
    for tour in "r.json", "r.csv":
        if "--tour-by" not in line:
            assert "\nends  " in mstsp(f"check {line} --path --tour {tour}").out


def test_a_number_that_could_be_an_id_gets_a_notice(mstsp):
    run = mstsp("solve numbers.csv --path --start 3 --json")
    assert run.failed(0, "could be by id; --tour-by")
    assert json.loads(run.out)["tour"][0] == 3


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve 3x4 --path --start 5", "give row,col from 1,1 to 3,4"),
        ("solve 3x4 --path --end 4,1", "--end '4,1' is not a point of 3x4"),
        ("solve 3x4 --start 0,0", "not a point"),
        ("solve 3x4 --path --start ''", "not a point"),
        ("solve words.csv --path --start 6", "not a point of words.csv (5 points)"),
        ("solve tens.tsp --path --start 1", "not a point"),
        ("solve 3x4 --path --start 1,1 --end 1,1", "the same point"),
        ("solve 3x4 --end 1,1", "--end goes with --path"),
        ("solve 3x4 --tour-by id", "goes with --initial"),
        ("solve 3x4 --initial absent.csv", "cannot read it"),
        ("solve 3x4 --initial words.csv", "words.csv"),
        ("check r.json --start 1,1", "a result states its own problem"),
        ("plot 3x4 --path --start 1,1 -o f.svg", "goes with --tour"),
        ("tour 3x4 --path --start 1,1", "unrecognized"),
    ],
)
def test_refusals(mstsp, line, cause):
    assert mstsp(line).failed(2, cause)


def test_a_tour_is_held_to_the_ends_and_to_no_formula(mstsp):
    mstsp("solve 3x6 --path --start 1,3 --end 2,3 -o r.csv")
    line = "check 3x6 --tour r.csv --path"
    assert "optimum " in mstsp(line).out
    fields = json.loads(mstsp(f"{line} --start 1,3 --json").out)
    assert (fields["start"], fields["end"]) == ([1, 3], None)
    assert not {"optimum", "weave"} & set(fields)
    assert mstsp(f"{line} --start 2,3 --end 1,3").failed(1, "starts at 1,3, not at 2,3")
    assert mstsp(f"{line} --start 1,3 --require-certificate").failed(1, "has none")


def test_a_closed_tour_is_rotated_and_keeps_its_format(mstsp):
    result = json.loads(mstsp("solve 3x6 --start 2,3 --json").out)
    assert (result["format"], result["tour"][0], "start" in result) == (1, [2, 3], False)


@pytest.mark.parametrize("name", ["t.csv", "t.tour", "t.json"])
def test_any_tour_is_a_start_and_may_be_the_output(mstsp, name):
    mstsp(f"tour 9x26 --method optimal -o {name}")
    assert mstsp(f"solve 9x26 --initial {name} -o {name} --time-limit 1e-9").status == 0
    assert "tour valid and optimal" in mstsp(f"check 9x26 --tour {name}").out


def test_a_result_is_improved_in_place(mstsp):
    line = "solve 3x14 --path --start 1,1 -o r.json"
    mstsp(f"{line} --time-limit 1e-9")
    assert load_result("r.json").status == "feasible"
    run = mstsp(f"{line} --initial r.json")
    assert (run.status, run.err, load_result("r.json").certified) == (0, "", True)


def test_a_solvers_word_is_not_taken_over_but_is_not_overwritten_by_less(mstsp, folder):
    mstsp("solve 3x8 --solver mip -o r.json")
    before = (folder / "r.json").read_bytes()
    run = mstsp("solve 3x8 --initial r.json -o r.json --time-limit 1e-9")
    assert "feasible" in run.out
    assert (folder / "r.json").read_bytes() == before
    mstsp("solve 3x8 --initial r.json -o r.json")
    assert load_result("r.json").certified


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda r: r.update(format=9), "unknown format version 9"),
        (lambda r: r["proof"].update(points=[]), "proves nothing"),
        (lambda r: r["instance"].update(pitch=["2", "2"]), "only its tour"),
        (lambda r: r.pop("bound"), "missing"),
    ],
)
def test_of_a_doubtful_result_only_the_tour_is_used(mstsp, folder, change, cause):
    result = json.loads(mstsp("solve 3x8 --json").out)
    change(result)
    (folder / "r.json").write_text(json.dumps(result))
    run = mstsp("solve 3x8 --initial r.json --time-limit 1e-9 --json")
    assert cause in run.err
    assert [json.loads(run.out)[field] for field in ("status", "tour")] == [
        "feasible",
        result["tour"],
    ]
