"""What engineers and researchers type into a table of their own."""

import pytest

import rcframe as rc
from support.command import BEAM


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "t.csv").write_text(text, encoding="utf-8")
        return rc.read_table(tmp_path / "t.csv", **options)

    return read


def test_a_header_in_the_right_case_beats_one_without_a_unit(read):
    columns = {"member.section.diameter": "D", "measured.M_peak": "Mu"}
    (row,) = read("d,D [cm],mu,Mu (kNm)\n410,45,6.5,74\n", columns=columns).rows
    assert (row["member.section.diameter"], row["measured.M_peak"]) == (450, 74e6)


@pytest.mark.parametrize(
    ("header", "key"), [("Pos.", "pos"), ("Beam No.", "beam_no"), ("Beam #", "beam_no")]
)
def test_an_abbreviated_header_names_the_members(read, header, key):
    table = read(f"{header},member.section.b\nB1,300\n")
    assert (table.name_key, table.name_of(0), table.notes) == (key, "B1", ())


def test_one_unread_column_is_told_in_the_singular(read):
    assert read("a/b,member.section.b\n1,300\n").notes == ("1 column of t.csv is not read: 'a/b'",)


def test_a_choice_is_read_in_any_case(read):
    (row,) = read("member.bending,member.steel.class,remark\nHOGGING,b,Sagging\n").rows
    assert row == {"member.bending": "hogging", "member.steel.class": "B", "remark": "Sagging"}


def test_a_sign_for_a_choice_is_told_the_choices(cli, read):
    read("member.bending\nsagging\n+\n")
    message = cli.run(BEAM + "table: {file: t.csv}").rows[1]["message"]
    assert message.endswith("unknown choice '+'; choose from hogging, sagging")


@pytest.mark.parametrize(
    ("cell", "inches"),
    [
        ('12"', 12),
        ("12”", 12),
        ("12″", 12),
        ("12''", 12),
        ('1.5"', 1.5),
        ('1 3/4"', 1.75),
        ('1-1/2"', 1.5),
        ('1½"', 1.5),
        ('11/16"', 11 / 16),
        ("9'", 108),
        ("9.5'", 114),
        ("1'-8\"", 20),
        ("9' 6 1/2\"", 114.5),
        ("10'6\"", 126),
    ],
)
@pytest.mark.parametrize("header", ["member.shear_span", "member.shear_span [ft]"])
def test_feet_and_inches_are_read_as_a_drawing_has_them(read, header, cell, inches):
    quoted = cell.replace('"', '""')
    (row,) = read(f'mark,{header}\nB1,"{quoted}"\n').rows
    assert row["member.shear_span"] == pytest.approx(25.4 * inches)


@pytest.mark.parametrize("cell", ["1'-8", '"1/0"""', '"8-1"""'])
def test_doubtful_feet_and_inches_fail_their_row(read, cell):
    (row,) = read(f"mark,member.shear_span\nB1,{cell}\n").rows
    assert isinstance(row["member.shear_span"], rc.InputError)


def test_inches_in_a_remark_stay_as_typed(read):
    (row,) = read('member.section.b,remark\n300,"12"""\n').rows
    assert row["remark"] == '12"'


@pytest.mark.parametrize("table", [r'{file: "C:\Users\me\t.csv"}', r'"data\tests.csv"'])
def test_a_path_as_windows_copies_it_is_told_its_remedy(cli, table):
    outcome = cli.run(f"{BEAM}table: {table}")
    assert (outcome.status, "recipe.yaml:9: " in outcome.err) == (2, True)
    assert "single quotes" in outcome.err


@pytest.mark.parametrize("table", [r"'no\t.csv'", r"no\t.csv", r'"no\\t.csv"'])
def test_a_backslash_that_yaml_keeps_reaches_the_path(cli, table):
    assert r"cannot read no\t.csv" in cli.run(f"{BEAM}table: {table}").err


def test_the_manuals_ways_to_a_specified_strength_and_an_uneven_perimeter(cli, read):
    read(
        "mark,member.concrete [psi],member.bars.all.bars,member.bars.all.inner_top,"
        "member.bars.all.inner_side\nColumns,,,,\nC1,4000,10Ø20,1,2\nC2,4000,8Ø20,,\n"
    )
    cli.run("""
member:
  section: {b: 300, h: 600}
  steel: Grade 60
  bars: {all: {layout: perimeter}}
  confinement: {clear_cover: 30, hoops: Ø10/100}
table: {file: t.csv, skip_rows: [2]}
models: {m: {concrete: mander}}
""")
    study = rc.load_recipe("recipe.yaml").study
    uneven, even = (study.case(number).member for number in (1, 2))
    assert [layer.count for layer in uneven.layers] == [3, 2, 2, 3]
    assert [layer.count for layer in even.layers] == [3, 2, 3]
    assert (even.concrete.is_nominal, even.concrete.fc) == (True, pytest.approx(27.579, abs=1e-3))


@pytest.mark.parametrize(
    ("loads", "is_told"),
    [((0, 15, -900, -400), True), ((0, -15, 900, -400), False), ((0, 0), False)],
)
def test_loads_with_a_frame_programs_sign_get_a_note(read, loads, is_told):
    table = read(
        "mark,member.axial_load [kN]\n" + "".join(f"C{n},{load}\n" for n, load in enumerate(loads))
    )
    assert ["compression is positive" in note for note in table.notes] == [True] * is_told
