"""Files that Python reads for the engine, from the functions and from the shell command."""

import os
import subprocess
import sys

import openpyxl
import pandas as pd
import pyreadstat
import pytest
import xlwt

import render

QUICK = ["--seed", "1", "--sweeps", "40", "--draws", "10"]


def write_titled_workbook(table, path):
    table.to_excel(path, index=False, startrow=3, startcol=1)
    book = openpyxl.load_workbook(path)
    book.active["A1"] = "Survey of 2024"
    book.create_sheet("Codebook")["A1"] = "id: the respondent"
    book.save(path)


def write_old_workbook(table, path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("study")
    as_date = xlwt.easyxf(num_format_str="yyyy-mm-dd")
    for column, (name, cells) in enumerate(table.items()):
        for row, cell in enumerate([name, *cells.astype(object)]):
            if not pd.isna(cell):
                sheet.write(row, column, cell, *([as_date] if row and name == "date" else []))
    book.save(str(path))


def write_stata(table, path):
    table.astype({"site": "category"}).to_stata(
        path,
        write_index=False,
        convert_dates={"date": "td"},
        value_labels={"degree": {999: "does not know", 3: "three"}},
        version=118,
    )


def write_spss(table, path):
    codes = table["site"].map({"north": 1, "south": 2, "São José": 3}).fillna(9)
    pyreadstat.write_sav(
        table.assign(site=codes).astype({"recruiter": float, "insured": int}),
        str(path),
        variable_value_labels={
            "site": {1: "north", 2: "south", 3: "São José"},
            "degree": {999: "does not know", 3: "three"},
        },
        missing_ranges={"site": [9]},
    )


WRITERS = {
    "study.csv": lambda table, path: table.to_csv(path, index=False),
    "São Paulo study.XLSX": lambda table, path: table.to_excel(
        path, index=False, engine="openpyxl"
    ),
    "titled.xlsx": write_titled_workbook,
    "study.xls": write_old_workbook,
    "study.dta": write_stata,
    "study.sav": write_spss,
}


def command(*arguments, **options):
    words = [sys.executable, "-m", "render", *map(str, arguments)]
    return subprocess.run(words, capture_output=True, text=True, timeout=120, **options)


@pytest.mark.parametrize("name", WRITERS)
def test_each_format_gives_the_result_of_the_frame(name, quick, table, findings, tmp_path):
    WRITERS[name](table, tmp_path / name)
    options = {"covariates": ["site", "age"]}
    fit = quick(tmp_path / name, **options)
    assert findings(fit) == findings(quick(table, **options))
    assert set(fit.nodes["site"].dropna()) == {"north", "south", "São José"}


@pytest.mark.parametrize("name", ["titled.xlsx", "study.dta", "study.sav"])
def test_the_command_reads_each_format(name, table, findings, fit, tmp_path):
    WRITERS[name](table, tmp_path / name)
    done = command("reconstruct", name, "--out", "out dir", *QUICK, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert findings(render.load(tmp_path / "out dir" / "fit.json")) == findings(fit)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out dir", name]


def test_the_sheet_and_a_title_are_shown(table, tmp_path):
    write_titled_workbook(table, tmp_path / "titled.xlsx")
    notes = render.check(tmp_path / "titled.xlsx")
    assert 'sheet "Sheet1"' in repr(notes)
    assert "file_lines_skipped" in notes["code"].tolist()


def test_codes_in_a_workbook_stay_text(quick, tmp_path):
    ids = ["007", "07", "1.1", "1.10"]
    table = {"id": ids, "recruiter": [None, *ids[:-1]], "time": range(4), "degree": [4] * 4}
    pd.DataFrame(table).to_excel(tmp_path / "codes.xlsx", index=False)
    assert quick(tmp_path / "codes.xlsx").nodes["name"].tolist() == ids


@pytest.mark.parametrize("name", ["study.xlsx", "study.xls", "study.dta", "study.sav"])
def test_a_damaged_or_absent_file_is_an_input_error(name, tmp_path):
    with pytest.raises(render.InputError, match="no file"):
        render.check(tmp_path / name)
    (tmp_path / name).write_text("not what its name says")
    with pytest.raises(render.InputError, match="cannot be read as"):
        render.check(tmp_path / name)


def test_openpyxl_alone_still_reads_a_workbook(table, tmp_path, monkeypatch):
    table.to_excel(tmp_path / "study.xlsx", index=False)
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    assert repr(render.check(tmp_path / "study.xlsx")).startswith("40 respondents")


def test_a_huge_file_is_refused_unread(tmp_path):
    with open(tmp_path / "huge.dta", "wb") as file:
        file.truncate(60 * 10**6)
    with pytest.raises(render.InputError, match="over 50 MB"):
        render.check(tmp_path / "huge.dta")


@pytest.mark.parametrize(
    ("name", "package"), [("a.xlsx", "python_calamine"), ("a.sav", "pyreadstat")]
)
def test_a_missing_reader_is_named(name, package, tmp_path, monkeypatch):
    (tmp_path / name).touch()
    for absent in (package, "openpyxl"):
        monkeypatch.setitem(sys.modules, absent, None)
    with pytest.raises(ImportError, match=f"pip install {package}"):
        render.reconstruct(tmp_path / name)


@pytest.mark.parametrize("name", ["bad.csv", "bad.xlsx"])
def test_the_command_exits_with_2_on_bad_input(name, tmp_path):
    (tmp_path / name).write_text("id,recruiter,time,degree\n1,,0,2\n1,1,1,2\n")
    done = command("reconstruct", tmp_path / name, "--out", tmp_path / "out")
    assert done.returncode == 2
    assert "Traceback" not in done.stderr


def test_a_relative_path_follows_pythons_working_directory(quick, table, tmp_path, monkeypatch):
    render.example()  # the JVM is running before the directory changes
    monkeypatch.chdir(tmp_path)
    table.to_csv("study.csv", index=False)
    quick("study.csv").save("fit.json")
    assert (tmp_path / "fit.json").is_file()


def test_an_accented_path_opens_in_an_ascii_locale(table, tmp_path):
    table.to_csv(tmp_path / "São Paulo.csv", index=False)
    done = command("check", tmp_path / "São Paulo.csv", env=os.environ | {"LC_ALL": "C"})
    assert done.returncode == 0, done.stderr


def test_importing_the_command_leaves_pandas_unloaded():
    code = "import sys, render._command; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_table_past_the_limit_is_refused_under_a_small_heap(encoding, tmp_path):
    header = ",".join(f"q{column}" for column in range(1000))
    (tmp_path / "wide.csv").write_text(header + ("\n1" + ",1" * 999) * 10_001, encoding=encoding)
    small = os.environ | {"RENDER_JAVA_OPTIONS": "-Xmx24m"}
    done = command("check", tmp_path / "wide.csv", env=small)
    assert (done.returncode, "10,000,000 cells" in done.stderr) == (2, True), done.stderr
