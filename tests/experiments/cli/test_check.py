"""What `mstsp check` can be asked to insist on."""

import json

import pytest

NODES = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 30 0\n3 0 40\n4 9 9\n"


def test_a_result_must_be_about_the_instance_not_just_bear_its_name(mstsp, folder):
    (folder / "a.tsp").write_text("NAME: a\n" + NODES)
    (folder / "copy.tsp").write_text("NAME: b\n" + NODES)
    mstsp("solve a.tsp -o r.json")
    assert "same as" in mstsp("check r.json --instance copy.tsp").out
    forged = json.loads((folder / "r.json").read_text())
    forged["instance"]["coordinates"] = [[0, 0]] * 4
    forged |= {"value": 0, "bound": 0, "proof": {"kind": "separator", "points": []}}
    (folder / "r.json").write_text(json.dumps(forged))
    assert mstsp("check r.json").status == 0
    assert mstsp("check r.json --instance a.tsp").failed(1, "its points or lengths differ")


@pytest.mark.parametrize(
    "text", ["x,y\n0,0\n3,0.5\n0,4\n", ",a,b,c\na,0,1,2.5\nb,1,0,3\nc,2,3,0\n"]
)
def test_tables_are_compared_by_their_numbers(mstsp, folder, text):
    (folder / "t").write_text(text)
    mstsp("solve t -o r.json")
    assert mstsp("check r.json --instance t").status == 0
    (folder / "t").write_text(text.replace(".5", ".25"))
    assert mstsp("check r.json --instance t").failed(1, "is not about")


def test_a_size_is_compared_with_its_pitch(mstsp):
    mstsp("solve 3x4 --pitch 1,2 -o r.json")
    assert mstsp("check r.json --instance 3x4 --pitch 1,2").status == 0
    assert mstsp("check r.json --instance 3x4").failed(1, "pitch 1,2")
    assert mstsp("check r.json --instance 4x3 --pitch 1,2").failed(1, "is not about 4x3")


@pytest.mark.parametrize(
    ("making", "checking", "status"),
    [
        ("solve 3x6", "r.json", 0),
        ("solve 3x6 --solver mip", "r.json", 1),
        ("solve 3x30 --time-limit 1e-9", "r.json", 1),
        ("tour 5x8 --method optimal", "5x8 --tour r.json", 0),
        ("tour 5x8", "5x8 --tour r.json", 1),
    ],
)
def test_a_certificate_can_be_required(mstsp, making, checking, status):
    mstsp(f"{making} -o r.json")
    assert mstsp(f"check {checking}").status == 0
    assert mstsp(f"check {checking} --require-certificate").status == status


def test_a_folder_is_checked_whole_and_each_failure_is_named(mstsp, folder):
    (folder / "mine.py").write_text("def rows(m, n):\n    return range(m * n)\n")
    mstsp("sweep --rows 3 --cols 4-6 --construction mine.py:rows --out gaps --jobs 1")
    run = mstsp("check gaps --require-certificate")
    assert (run.status, run.err) == (0, "")
    assert run.out.endswith("6 of 6 results hold; 3 are certified optimal.\n")

    records = folder / "gaps/records/auto"
    (records / "3x4.json").write_text("{")
    false = (records / "3x6.json").read_text().replace("[[1,6],[2,6],[3,6]]", "[]")
    (records / "3x6.json").write_text(false)
    run = mstsp("check gaps")
    assert [line.split(": ")[2] for line in run.err.splitlines()] == [
        "gaps/records/auto/3x4.json",
        "gaps/records/auto/3x6.json",
    ]
    assert (run.status, run.out.splitlines()[-1][:6]) == (1, "4 of 6")


def test_several_files(mstsp, folder):
    mstsp("solve 3x8 -o a.json")
    mstsp("solve 3x8 --solver mip -o b.json")
    assert mstsp("check a.json b.json --instance 3x8").status == 0
    assert mstsp("check a.json b.json --require-certificate").failed(1, "b.json: a certificate")
    run = mstsp("check a.json absent.json --json")
    lines = [json.loads(line) for line in run.out.splitlines()]
    assert [(line["file"], line["valid"]) for line in lines] == [
        ("a.json", True),
        ("absent.json", False),
    ]
    assert run.failed(1, "absent.json")
    (folder / "empty").mkdir()
    assert mstsp("check empty").failed(2, "holds no results")
    assert mstsp("check 3x8 3x9 --tour a.json").failed(2, "one instance")
