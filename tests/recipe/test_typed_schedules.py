"""What engineers and researchers type into a table of their own."""

import pytest

import rcframe as rc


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
