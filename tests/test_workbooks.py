"""Workbooks and other programs' files are read alike in Python, R and the shell."""

import datetime
import re
import zipfile

import numpy as np
import openpyxl
import pandas as pd
from openpyxl.chart import BarChart, Reference
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import render

DAYS = [datetime.date(2021, 8, 26) + datetime.timedelta(day) for day in (0, 2, 2, 6, 7, 9, 13, 14)]
READING = "8 respondents, 1 seed, .* from 2021-08-26 to 2021-09-09"
STRICT = {
    "schemas.openxmlformats.org/spreadsheetml/2006": "purl.oclc.org/ooxml/spreadsheetml",
    "schemas.openxmlformats.org/officeDocument/2006/rel": "purl.oclc.org/ooxml/officeDocument/rel",
}


def write(path, replacements=None, *, dates=DAYS, chart=False, from_1904=False):
    """The replacements are made in the names of the workbook's parts, and in their text."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append(["id", "recruiter", "degree", "date"])
    for row, date in enumerate(dates, start=1):
        sheet.append([row, row // 2 or None, 6, date])
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    if chart:
        bars = BarChart()
        bars.add_data(Reference(sheet, min_col=3, min_row=2, max_row=9))
        book.create_chartsheet("degrees", 0).add_chart(bars)
    book.save(path)
    with zipfile.ZipFile(path) as saved:
        parts = {name: saved.read(name).decode() for name in saved.namelist()}
    for old, new in (replacements or {}).items():
        assert any(old in text for text in parts.values())
        parts = {name.replace(old, new): text.replace(old, new) for name, text in parts.items()}
    with zipfile.ZipFile(path, "w") as changed:
        for name, text in parts.items():
            changed.writestr(name, text)


def read_in_r(run, folder):
    code = """for (name in list.files()) {
        checked <- tryCatch(render::render_check(name), error = conditionMessage)
        cat(name, gsub("\\\\s+", " ", c(attr(checked, "reading"), unlist(checked))), "\\n")
    }"""
    (folder / ".read.R").write_text(code)
    return run("Rscript", ".read.R", cwd=folder).splitlines()


def test_every_kind_of_workbook_gives_the_same_study(run, tmp_path):
    write(tmp_path / "chart.xlsx", chart=True)
    write(tmp_path / "mac.xlsx", from_1904=True)
    write(tmp_path / "mac-spelt.xlsx", {'date1904="1"': 'date1904="true"'}, from_1904=True)
    write(tmp_path / "renamed.xlsx", {"workbook.xml": "workbook7.xml"})
    write(tmp_path / "strict.xlsx", STRICT)
    for name, number in {"chinese": 31, "japanese": 58, "thai": 71}.items():
        write(tmp_path / f"{name}.xlsx", {'<xf numFmtId="164"': f'<xf numFmtId="{number}"'})
    swapped = [f"{d:%d/%m/%Y}" if d.day > 12 else d.replace(month=d.day, day=d.month) for d in DAYS]
    write(tmp_path / "swapped.xlsx", dates=swapped)
    paths = list(tmp_path.iterdir())
    said = [f"{path.name} {render.check(path)!r}" for path in paths] + read_in_r(run, tmp_path)
    said.append(run("render-rds", "check", "strict.xlsx", cwd=tmp_path))
    assert len(said) == 2 * len(paths) + 1
    assert [text for text in said if not re.search(READING, " ".join(text.split()))] == []


def test_ids_that_stata_rounded_and_r_files_too_new_are_explained(run, tmp_path):
    ids = np.arange(77_000_001, 77_000_013)
    table = pd.DataFrame({"id": ids, "recruiter": [np.nan, *ids[:-1]], "degree": 4})
    table.astype("float32").to_stata(tmp_path / "float.dta", write_index=False)
    assert "about 7 digits" in repr(render.check(tmp_path / "float.dta"))
    (tmp_path / "new.rds").write_bytes(bytes.fromhex("28b52ffd") + bytes(40))
    rounded, compressed = read_in_r(run, tmp_path)
    assert "about 7 digits" in rounded
    assert re.search("needs R 4.5|as a file of R", compressed)
