"""No row or cell of a table is dropped or shifted without a word."""

import tracemalloc
import zipfile

import openpyxl
import pytest
from openpyxl.styles import Font
from table_reading import LONG, tables  # noqa: F401

import tollpath
from fault_cases import cases  # noqa: F401
from support import edit, link, refusal, solve, tabled
from tollpath.solver.formats.text.wide_tables import WIDE

# ruff: noqa: F811


def assigned(outcome):
    assert outcome.status == 0, outcome.messages
    return outcome.table("paths").flow.sum()


def test_a_long_table_with_no_header_is_read_whole(cases):
    outcome = cases.run("headerless-long-table")
    assert (assigned(outcome), outcome.summary["objective"]) == pytest.approx((93, 326))
    assert outcome.says("demand.csv", "no header")


def test_other_tables_with_no_header(tables):
    assert tables.read("1;1;1\n1;2;0,5\n") == {("1", "1"): 1, ("1", "2"): 0.5}
    assert tables.read("A,B,2\nB,C,3\n", known="ABC", fares=True) == {("A", "B"): 2, ("B", "C"): 3}
    assert "no header" in tables.refusal("1,2,3,9\n2,3,40,0\n3,1,50,0\n")
    assert "no header" in tables.refusal("1,2,3\n2,3,40\n", LONG)
    assert tables.read("0,1,2\n1,0,5\n2,3,0\n") == {("1", "2"): 5, ("2", "1"): 3}
    assert not tables.warnings


def test_data_above_the_header_is_warned_of_and_a_title_is_not(tables):
    tables.read("Year,2030\n1,2,5\no,d,n\n2,1,7\n", LONG)
    (warning,) = tables.warnings
    assert "above the header" in warning and warning.endswith("line 2)")


def test_a_short_row_of_a_square_table_is_refused(cases):
    outcome = cases.run("square-short-row")
    assert outcome.status == 2 and outcome.says("demand.csv", "short", "line 3")


def test_other_short_rows(tables, tmp_path):
    # An upper triangle that lost its leading blanks.
    assert "line 3, 4" in tables.refusal(",1,2,3\n1,0,2,5\n2,0,4\n3,0\n", fares=True)
    tables.read('o,d,n,m\n"1",2,5,6\n\n2,1,7\nSource: survey\n', LONG)
    assert [warning[-7:] for warning in tables.warnings] == ["line 4)"]
    scenario = tabled(tmp_path, [link(1, 1, 2, 3)], {(1, 2): 5})
    (tmp_path / "zones.csv").write_text("zone,name,people\n1,Ash,10\n2,20\n")
    warning = solve(scenario).warnings[0]
    assert warning.startswith("A row is short") and '(File "zones.csv", line' in warning


def test_a_zone_with_no_trips_need_not_exist(cases, tables):
    assert assigned(cases.run("square-empty-zone")) == pytest.approx(260)
    assert tables.read("o,d,n\n1,2,5\n1,9,0\n9,1,0.0\n", LONG) == {("1", "2"): 5}
    assert 'unknown zone: "9"' in tables.refusal("z,1,2,9\n1,0,5,0\n9,0,1,0\n")
    assert tables.read("z,1,2,9\n1,,5,0\n", fares=True) == {("1", "2"): 5}
    assert "its gate is unknown" in tables.warnings[0]


def test_a_failed_look_up_is_not_taken_for_no_trips_in_silence(tables):
    assert tables.read("z,1,2\n1,-,5\n2,#N/A,\n") == {("1", "2"): 5}
    assert 'Fill it in, or write 0. (File "t.csv", cell 2 → 1)' in tables.warnings[0]


@pytest.mark.parametrize(("scenario", "file"), [("trips.json", "joined.csv"), ("fares.json", "fares.csv")])
def test_rows_with_another_separator_are_refused(cases, scenario, file):
    outcome = cases.run("rows-with-other-separator", scenario)
    assert outcome.status == 2 and outcome.says(file, "separator", "line")


@pytest.mark.parametrize("row", ["2;1;7", "2\t1\t7", "2 1 7", '"2,1,7"', "2;1;7,,", "2;1;7,5", "2;1"])
def test_a_long_row_in_one_cell_is_refused(tables, row):
    message = tables.refusal(f"o,d,n\n1,2,5\n{row}\n", LONG)
    assert "separator" in message and "line 3" in message


@pytest.mark.parametrize("row", ["2;7;0", "2 7 0", '"2,7,0"'])
def test_a_square_row_in_one_cell_is_refused(tables, row):
    assert "separator" in tables.refusal(f"z,1,2\n1,0,5\n{row}\n")


def test_a_link_with_another_separator_is_refused(tmp_path):
    scenario = tabled(tmp_path, [link(1, 1, 2, 3)], {(1, 2): 5})
    with (tmp_path / "links.csv").open("a") as file:
        file.write("2;2;1;3;1000;1;0;1;;0\n")
    assert "another separator" in refusal(scenario)


@pytest.mark.parametrize("note", ["Source: survey, table 4, 2020", "Survey of homes, 2020, table 4", "3 rows"])
def test_a_note_is_no_row(tables, note):
    assert tables.read(f"o;d;n\n1;2;5\n{note}\n", LONG) == {("1", "2"): 5}
    assert not tables.warnings


def test_stray_quotes_and_zero_bytes_swallow_nothing(tables):
    assert "line 2: a quote opens" in tables.refusal('o,d,n,note\n1,2,5,"a\n2,1,7,b\n1,3,1,c"\n', LONG)
    assert "line 4" in tables.refusal('o,d,n,note\n1,2,5,"two\nlines"\n2,1,x,b\n', LONG)
    assert "no table of text" in tables.refusal("o,d,n\n1,2,5\x0000\n2,1,7\n", LONG)


def test_half_a_fare_table_of_zeros(cases):
    outcome = cases.run("fare-half-of-zeros")
    assert outcome.says("fares.csv", "zeros", "both_ways")
    scenario = edit(outcome.result.with_name("scenario.json"), lambda d: d["toll_systems"][0].update(both_ways=True))
    assert solve(scenario).revenue == pytest.approx(640)


def test_zeros_in_a_long_fare_table_and_one_free_pair(cases):
    folder = cases.copy("fare-half-of-zeros")
    (folder / "fares.csv").write_text(",Ash,Birch,Cedar\nAsh,0,2,3\nBirch,0,0,2\nCedar,3,2,0\n")
    assert not cases.run("fare-half-of-zeros").says("zeros")
    (folder / "fares.csv").write_text("a,b,f\nAsh,Birch,2\nAsh,Cedar,3\nBirch,Ash,0\nCedar,Ash,0\n")
    edit(folder / "scenario.json", lambda d: d["toll_systems"][0]["fares"].update(entry="a", exit="b", fare="f"))
    assert cases.run("fare-half-of-zeros").says("fares.csv", "zeros")


@pytest.mark.parametrize("scenario", ["dollars.json", "euros.json"])
def test_fares_with_currency_signs(cases, scenario):
    assert cases.run("fare-currency-signs", scenario).summary["revenue"] == pytest.approx(640)


@pytest.mark.parametrize(
    ("text", "fare"),
    [("£2.5", 2.5), ('"₩2,500"', 2500), ('"2,500원"', 2500), ('"R$ 2,50"', 2.5), ("CHF 1'000", 1000), (" $ -  ", 0)],
)
def test_other_currencies(tables, text, fare):
    assert tables.read(f"o,d,n\n1,2,{text}\n", LONG, fares=True) == {("1", "2"): fare}


def test_what_a_currency_sign_does_not_excuse(tables, tmp_path):
    for text in ("50¢", "2€50", "$"):
        assert "no finite number" in tables.refusal(f"o,d,n\n1,2,{text}\n", LONG)
    assert "is negative" in tables.refusal("o,d,n\n1,2,-$2\n", LONG)
    tables.read("o,d,n\n1,2,$2\n2,1,3 €\n", LONG)
    assert "several currencies" in tables.warnings[0]
    assert solve(tabled(tmp_path, [link(1, 1, 2, 3, toll="$1.50")], {(1, 2): 4})).revenue == 6


@pytest.mark.parametrize("capacity", ["1e-300", "1e-999", "1e300", "1e999"])
def test_an_absurd_number_is_called_out_of_range(tmp_path, capacity):
    message = refusal(tabled(tmp_path, [link(1, 1, 2, 3, capacity=capacity)], {(1, 2): 4}))
    assert message.endswith(f"holds {capacity}, which is out of range. Give a number from 1e-15 to 1e+15.")


def workbook(path, rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(path)


def replace_in_workbook(path, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert any(old in part for part in parts.values())
    with zipfile.ZipFile(path, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part.replace(old, new))


def test_formulas_with_no_saved_value_are_refused(cases):
    outcome = cases.run("workbook-unsaved-formulas")
    assert outcome.status == 2 and outcome.says("demand.xlsx", "formula")


@pytest.mark.parametrize(
    ("rows", "fields"),
    [
        ([LONG, [1, 2, "=1+1"]], [LONG]),
        ([LONG, [1, 2, 5], ["=B2", "=A2", "=C2"]], [LONG]),
        ([["z", "=A2", "=A3"], [1, 0, 5], [2, 5, 0]], []),
    ],
)
def test_other_unsaved_formulas(tables, rows, fields):
    workbook(tables.folder / "t.xlsx", rows)
    assert "formula with no saved value" in tables.refusal(None, *fields, name="t.xlsx")


def test_formulas_that_are_saved_or_unused(tables):
    path = tables.folder / "t.xlsx"
    workbook(path, [[*LONG, "double"], [1, 2, 5, "=2*C2"], ["Total", None, "=SUM(C2)"]])
    assert tables.read(None, LONG, name="t.xlsx") == {("1", "2"): 5}

    workbook(path, [LONG, [1, 2, 77]])
    replace_in_workbook(path, b"<v>77</v>", b"<f>7*11</f><v>77</v>")
    assert tables.read(None, LONG, name="t.xlsx") == {("1", "2"): 77}
    replace_in_workbook(path, b"<v>77</v>", b"<v>0</v>")  # as a library writes it that cannot calculate
    assert "formula" in tables.refusal(None, LONG, name="t.xlsx")


def bold(*cells):
    def change(sheet):
        for cell in cells:
            sheet[cell].font = Font(bold=True)

    return change


@pytest.mark.parametrize(
    "change",
    [
        bold("XFD20000"),
        bold("XFD1", "A1048576"),
        bold(*(f"XFD{row}" for row in range(1, 1000))),
        lambda sheet: sheet.__setitem__("XFD20000", " "),
        lambda sheet: sheet.__setitem__("XFD20000", "a remark"),
    ],
)
def test_a_far_cell_of_a_workbook_costs_no_memory(tables, change):
    workbook(tables.folder / "t.xlsx", [LONG, [1, 2, 5]], change)
    tracemalloc.start()
    try:
        assert tables.read(None, LONG, name="t.xlsx") == {("1", "2"): 5}
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()


def test_a_small_file_that_spans_a_vast_grid_is_refused(tables):
    assert "nearly all are empty" in tables.refusal("o,d,n" + "," * 16_000 + "\n1,2,5" * 20_000, LONG)
    workbook(tables.folder / "t.xlsx", [LONG], lambda sheet: [sheet.cell(i, i, 1) for i in range(2, 6000)])
    assert "nearly all are empty" in tables.refusal(None, LONG, name="t.xlsx")


def wide_table(separator, cell):
    zones = [str(zone) for zone in range(1, WIDE + 1)]
    rows = [["Trips"], ["", *zones], *([a, *(cell(int(a), int(b)) for b in zones)] for a in zones), [], ["Source: us"]]
    return "\n".join(map(separator.join, rows)), zones


@pytest.mark.parametrize(
    ("separator", "value", "other"),
    [(",", "1234.5", "0"), (";", "1.234,5", ""), (",", '"1,234.5"', "-"), ("\t", "1234.5", "0." + "0" * 600)],
    ids=["plain", "European", "quoted", "long lines"],
)
def test_a_wide_square_table(tables, separator, value, other):
    text, zones = wide_table(separator, lambda a, b: value if b == a + 1 else other)
    assert tables.read(text, known=zones) == dict.fromkeys(zip(zones, zones[1:]), 1234.5)
    assert not tables.warnings


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("x", 'cell 5 → 7: field "value" holds no finite number, but "x"'),
        ("1;2", "line 7: there are more values"),
        ("1,234", "may hold a decimal mark"),
        ("1\n", "a row is short"),
    ],
)
def test_faults_of_a_wide_square_table(tables, cell, message):
    text, zones = wide_table(";", lambda a, b: cell if (a, b) == (5, 7) else "0")
    assert message in tables.refusal(text, known=zones)


@pytest.fixture
def count(tmp_path):
    """Compares a text of counts with a result in which the links east and west carry 10 and 20."""
    result = solve(tabled(tmp_path, [link("east", 1, 2, 3), link("west", 2, 1, 3)], {(1, 2): 10, (2, 1): 20}))

    def compare(last_rows):
        (tmp_path / "c.csv").write_text(f"site,link_id,n\nA,east,11\nB,west,19\n{last_rows}\n", encoding="utf-8")
        return tollpath.counts(result, tmp_path / "c.csv", field="n")

    return compare


@pytest.mark.parametrize(
    "rows", [",Total,30", ",합계,31", "Total,,31", ",,30", ",Yhteensä,30", ",Sum:,30\n\nSource: us"]
)
def test_counts_may_end_in_totals(count, rows):
    table = count(rows).tables["counts"]
    assert table[["link_id", "observed", "modelled"]].to_numpy().tolist() == [["east", 11, 10], ["west", 19, 20]]


@pytest.mark.parametrize(
    ("rows", "message"),
    [("C,north,12", "no such link"), ("C,17,30", "no such link"), ("C,,12", "is empty"), ("C;east;5", "separator")],
)
def test_a_count_is_not_taken_for_a_total(count, rows, message):
    with pytest.raises(tollpath.InputError, match=message):
        count(rows)


def test_a_short_row_of_counts_is_warned_of(count):
    with pytest.warns(UserWarning, match="A row is short"):
        count("C,north")
