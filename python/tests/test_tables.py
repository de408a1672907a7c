"""The command's tables, as the usual readers see them."""

import csv
import io
import subprocess

import lexact
import pandas
import pyarrow
import pytest

TEXTS = ['She said "no", twice;\nhe left.', "=SUM(A1) is -3 + 2 @ home.", "Café\tau lait"]
NOTES = ['a "b",\nc', "=1+1", "tab\there"]


def as_text(cell):
    return "'" + cell if cell.startswith(("=", "+", "-", "@")) else cell


@pytest.mark.parametrize(("output", "separator"), [("csv", ","), ("tsv", "\t")])
def test_csv_and_pandas_read_the_cells_of_the_librarys_table(program, output, separator):
    records = io.StringIO()
    csv.writer(records).writerows([("text", "note"), *zip(TEXTS, NOTES, strict=True)])
    flags = ["--input", "csv", "--output", output, "--keep", "note"]
    printed = subprocess.run(
        [program, "parse", *flags],
        input=records.getvalue().encode(),
        capture_output=True,
        check=True,
    ).stdout.decode()

    rows = list(csv.DictReader(io.StringIO(printed, newline=""), delimiter=separator))
    frame = pandas.read_csv(io.StringIO(printed), sep=separator, dtype=str, keep_default_na=False)
    assert frame.to_dict("records") == rows

    table = pyarrow.table(lexact.Parser().table(TEXTS)).to_pydict()
    assert list(rows[0]) == [*table, "note"]
    for name, column in table.items():
        cells = [str(cell).lower() if isinstance(cell, bool) else str(cell) for cell in column]
        assert [row[name] for row in rows] == [as_text(cell) for cell in cells], name
    assert [row["note"] for row in rows] == [as_text(NOTES[at]) for at in table["text_index"]]
    assert {"'=", "'@", '"'} <= {row["form"][:2] for row in rows}
