import csv
import gzip
from fractions import Fraction

import pytest

from solvers import InputError, load_instance
from solvers.basics import limits

ROWS = [("0.5", "1.25"), ("-2", "0.001"), ("3.75", "4"), ("10", "-0.1")]
POINTS = tuple(tuple(map(Fraction, row)) for row in ROWS)


def table(head, template="{x},{y}", decimal="."):
    lines = [
        template.format(i=i, x=x.replace(".", decimal), y=y.replace(".", decimal))
        for i, (x, y) in enumerate(ROWS, 1)
    ]
    return head + "\n".join(lines) + "\n"


def load(folder, content, **options):
    (folder / "p.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_instance("p.csv", **options)


SAVED = {
    "clean": table("x,y\n"),
    "no header": table(""),
    "capitals and spaces": table(" X , Y \n", " {x} , {y} "),
    "swapped": table("y,x\n", "{y},{x}"),
    "units": table("X [mm],Y [mm]\n"),
    "camel case": table("PosX,PosY\n"),
    "id": table("id,x,y\n", "{i},{x},{y}"),
    "hash as id": table("#,x,y\n", "{i},{x},{y}"),
    "id and other names": table("No.,east,north\n", "{i},{x},{y}"),
    "text id, no header": table("", "p{i},{x},{y}"),
    "extra columns": table("power,x,x_err,y,note\n", '200,{x},0.1,{y},"a, b"'),
    "colour first": table("colour,x,y\n", "#00ff00,{x},{y}"),
    "cell over two lines": table("x,y,note\n", '{x},{y},"one\ntwo"'),
    "pandas index": table(",x,y\n", "{i},{x},{y}"),
    "title": table("Layer 3, part 7\n\nx,y\n"),
    "title, no header": table("Spots of layer 3\n"),
    "settings above": table("pitch,0.1,0.2\nx,y\n"),
    "empty rows": table("\nx,y\n,\n", "{x},{y}\n,\n"),
    "trailing delimiter": table("x,y,\n", "{x},{y},"),
    "quoted": table('"x","y"\n', '"{x}","{y}"'),
    "tabs": table("x\ty\n", "{x}\t{y}"),
    "numpy": table("# x y\n", "{x}   {y}"),
    "semicolons": table("x;y\n", "{x};{y}"),
    "decimal commas": table("x;y\n", "{x};{y}", ","),
    "decimal commas, no header": table("", "{x};{y}", ","),
    "decimal commas, spaces": table("", "{x} {y}", ","),
    "quoted decimal commas": table("x,y\n", '"{x}","{y}"', ","),
    "Excel hint": table("sep=;\nx;y\n", "{x};{y}", ","),
    "typographic minus": table("x,y\n").replace("-", "−"),
    "CRLF": table("x,y\n").replace("\n", "\r\n"),
    "CR": table("x,y\n").replace("\n", "\r"),
    "gzip": gzip.compress(table("x,y\n").encode(), mtime=0),
    **{
        encoding: table("x (µm),y (µm)\n").encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "cp1251": table("x,y,имя\n", "{x},{y},точка").encode("cp1251"),
}


@pytest.mark.parametrize("name", SAVED)
def test_files_as_people_save_them(folder, name):
    assert load(folder, SAVED[name]).coordinates == POINTS


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("x,y\n1,2\n3,NaN\n5,6\n7,8", "line 3: 'NaN'"),
        ("nan,nan\n1,2\n3,4\n5,6", "line 1: 'nan'"),
        ("1,\n1,2\n3,4\n5,6", "line 1: a cell is missing"),
        ("x,y\n1,\n1,2\n3,4\n5,6", "line 2: a cell is missing"),
        ("x,y\n1,2\n#N/A,4\n5,6\n7,8", "line 3: '#N/A'"),
        ("x,y\n1,2\n#N/A,#N/A\n5,6\n7,8", "line 3: '#N/A'"),
        ("x,y\n1,2\n\n3\n5,6\n7,8", "line 4: a cell is missing"),
        ("id,x,y,w\n1,1,2,9\n2,4,9\n3,5,6,9", "line 3: a cell is missing"),
        ("x,y\n1,5,2,5\n3,5,4,5\n5,5,6,5", "line 2: 4 cells"),
        ("1,2\n3,4,5\n5,6\n7,8", "line 2: 3 cells"),
        ("1,0.5,2\n2,3,4\n3,5,6", "line 1: column 1 could be an id"),
        ("a,b,c\n9,0.5,2\n2,3,4\n3,5,6", "line 1: 3 columns"),
        ("x,y,x\n9,0.5,2\n2,3,4\n3,5,6", "line 1: unclear"),
        ("x_mm,y_um\n9,0.5\n2,3\n3,5", "line 1: unclear"),
        ("x\ty\n1,234\t2\n3\t4\n5\t6", "line 2: '1,234' could be"),
        ("x;y\n1.234;2\n3;4\n5;6", "line 2: '1.234' could be"),
        ("x;y\n1,5;2\n3.5;4\n5;6", "line 3: '3.5'"),
        ('x,y,note\n1,2,"open\n3,4,a\n5,6,b\n7,8,c', "line 2: a quote"),
        ("x,y\n1,2\n3,4\n5,1e999", "line 4"),
        ("id,x,y\na,1,2\nb,3,4\nc,5,6\nTotal,9,12", "line 5: this looks like a summary"),
        ("x,y\n1,2\n3,4", "at least 3 points"),
        ("x,y\n", "line 1: found no row"),
        ("", "empty"),
        (b"PK\x03\x04\x00\x00\x08\x00", "a zip archive"),
        (b"\x7fELF\x02\x01\x00\x00", "not a text file"),
        (gzip.compress(b"x,y\n" * 99, mtime=0)[:20], "gzip"),
    ],
)
def test_what_is_ambiguous_or_broken_is_named(folder, content, cause):
    with pytest.raises(InputError, match=r"^p\.csv: ") as error:
        load(folder, content)
    assert cause in str(error.value)


def test_options_settle_ambiguity(folder):
    assert load(folder, table("", "{i},{x},{y}"), columns=["2", "3"]).coordinates == POINTS
    assert load(folder, table("a,b,c\n", "{y},7,{x}"), columns=["C", "a"]).coordinates == POINTS
    grouped = "x\ty\n1,234\t2\n3\t4\n5\t6"
    assert load(folder, grouped, decimal="point").coordinates[0][0] == 1234
    assert load(folder, grouped, decimal="comma").coordinates[0][0] == Fraction("1.234")


def test_three_dimensions(folder):
    for head in "", "x,y,z\n":
        assert load(folder, table(head, "{x},{y},1e-6")).coordinates[3][2] == Fraction(1, 10**6)


def test_limits_hold_after_unzipping(folder, monkeypatch):
    monkeypatch.setattr(limits, "FILE_POINTS", 10)
    with pytest.raises(InputError, match="limit of 10 points"):
        load(folder, "1,2\n" * 2000)
    monkeypatch.setattr(limits, "FILE_BYTES", 1 << 20)
    with pytest.raises(InputError, match="limit of 1 MiB"):
        load(folder, gzip.compress(b" " * (3 << 20)))


def test_points_are_written_back_with_their_columns_as_text(mstsp, folder):
    (folder / "p.csv").write_bytes(table("x;y;имя\n", "{x};{y};=да{i}", ",").encode("cp1251"))
    solved = mstsp("solve p.csv --encoding cp1251 -o back.csv")
    head, *rows = csv.reader((folder / "back.csv").read_text("utf-8").splitlines(), delimiter=";")
    assert head == ["step", "point", "x", "y", "имя"]
    assert [row[0] for row in rows] == ["1", "2", "3", "4"]
    for _, point, x, y, note in rows:
        assert (x.replace(",", "."), y.replace(",", ".")) == ROWS[int(point) - 1]
        assert note == f"'=да{point}"
    value = solved.out.split("value")[1].splitlines()[0].strip()
    assert value in mstsp("check p.csv --tour back.csv").out
    assert value in mstsp("solve back.csv").out
    assert mstsp("solve p.csv -o p.csv").failed(2, "is the input file")
