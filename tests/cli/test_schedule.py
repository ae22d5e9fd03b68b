"""The files that `schedule` writes."""

import openpyxl
from reaction_builders import HEADER, ON_SAND


def test_names_stay_plain_text_in_the_sheet_the_csv_and_the_report(cli, tmp_path):
    table = HEADER + "=1+1,<b>a</b>,0,0,500,0,0\n"
    workbook = tmp_path / "footings.xlsx"
    csv_file = tmp_path / "footings.csv"
    report = tmp_path / "report.html"
    for output in (workbook, csv_file):
        files = ["--output", output, "--report", report]
        assert cli("schedule - --service *", ON_SAND, files, stdin=table).status == 0

    cell = openpyxl.load_workbook(workbook).active["A2"]
    assert cell.value == "=1+1"
    assert cell.data_type == "s"
    assert "\n'=1+1," in csv_file.read_text()

    page = report.read_text("utf-8")
    assert "Working of what governs" in page
    assert ": =1+1 under &lt;b&gt;a" in page
    assert "<b>a" not in page
