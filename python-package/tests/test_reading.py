"""Exports as users have them, the account of how one was read, and the ways Java is started."""

import os
import pickle
import subprocess
import sys

import igraph
import networkx as nx
import pandas as pd
import pyarrow as pa
import pyreadstat
import pytest

import render
from render import _command, _java

pytestmark = pytest.mark.filterwarnings("ignore:The chains have not converged")


def write_sheets(path, sheets, hidden=()):
    with pd.ExcelWriter(path) as writer:
        for name, frame in sheets.items():
            frame.to_excel(writer, sheet_name=name, index=False)
        for name in hidden:
            writer.book[name].sheet_state = "hidden"


def test_the_one_visible_sheet_with_a_study_is_read(table, tmp_path):
    path = tmp_path / "book.xlsx"
    about = pd.DataFrame({"variable": ["id", "degree"], "meaning": ["who", "how many"]})
    write_sheets(path, {"old": table.head(9), "about": about, "final": table}, hidden=["old"])
    assert 'sheet "final"' in repr(render.check(path))
    assert repr(render.check(path, sheet="old")).startswith("9 respondents")
    assert repr(render.check(path, sheet=3)).startswith("40 respondents")
    with pytest.raises(render.InputError, match='"old", "about", "final"'):
        render.check(path, sheet="absent")
    with pytest.raises(render.InputError, match="only to the path of an Excel file"):
        render.check(table, sheet="final")


def test_check_is_still_an_empty_frame_for_a_clean_table():
    notes = render.check(render.example())
    assert notes.empty
    assert 'id "participant_id"' in notes.attrs["reading"]
    assert repr(notes).endswith("No problems found.")
    assert type(pickle.loads(pickle.dumps(notes))) is pd.DataFrame


def test_the_call_in_the_error_can_be_pasted(table, tmp_path):
    data = table.rename(columns={"id": 'my "key"', "degree": "known $(1)"}).drop(columns="age")
    with pytest.raises(render.InputError) as refusal:
        render.reconstruct(data, coupons=3)
    call = str(refusal.value).splitlines()[-1].strip()
    assert eval(call).settings["degree"] == "known $(1)"
    data.to_csv(tmp_path / "my study.csv", index=False)
    shell = {"cwd": tmp_path, "capture_output": True, "text": True}
    said = subprocess.run([sys.executable, "-m", "render", "check", "my study.csv"], **shell).stdout
    (line,) = (line for line in said.splitlines() if "render-rds reconstruct" in line)
    line = line.replace("render-rds", f'"{sys.executable}" -m render') + " --sweeps 10"
    assert subprocess.run(line, shell=True, **shell).returncode == 0


def test_lists_of_coupons_and_arrow_views(findings, quick):
    study = render.example().head(40)
    issued = [name for name in study if name[-1].isdigit()]
    expected = findings(quick(study))
    lists = study.drop(columns=issued).assign(coupons_issued=study[issued].to_numpy().tolist())
    assert findings(quick(lists)) == expected
    arrow = pa.Table.from_pandas(lists, preserve_index=False)
    view = arrow["participant_id"].cast(pa.string_view())
    assert findings(quick(arrow.set_column(0, "participant_id", view))) == expected


def test_a_repeated_stata_label_keeps_every_columns_labels(table, quick, tmp_path):
    coded = table[["id", "date", "degree"]].assign(
        recruiter=table["recruiter"].fillna(0).astype(int), site=[1, 2] * 20, job=[1, 2, 3, 3] * 10
    )
    labels = {"site": {1: "north", 2: "east"}, "job": {1: "none", 2: "other", 3: "other"}}
    coded.to_stata(tmp_path / "study.dta", write_index=False, value_labels=labels)
    nodes = quick(tmp_path / "study.dta").nodes
    assert list(nodes["site"].cat.categories) == ["north", "east"]
    assert list(nodes["job"].cat.categories) == ["none", "other"]


def test_a_portable_spss_file(table, tmp_path):
    short = table[["id", "degree"]].assign(recid=table["recruiter"].astype(float))
    pyreadstat.write_por(short, str(tmp_path / "study.por"))
    assert repr(render.check(tmp_path / "study.por")).startswith("40 respondents, 2 seeds")


def test_a_graphs_ids_are_its_names_and_not_its_positions(fit):
    truth = fit.edges[["from", "to"]]
    graph = igraph.Graph.from_networkx(nx.from_pandas_edgelist(truth, "from", "to"))
    assert render.evaluate(fit, graph).scores.equals(render.evaluate(fit, truth).scores)
    with pytest.warns(render.RenderWarning, match="no names"):
        render.evaluate(fit, igraph.Graph(truth.to_numpy().tolist()))


def command(*arguments, **variables):
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("LC_", "LANG"))}
    return subprocess.run(
        [sys.executable, "-m", "render", *arguments],
        env=kept | variables,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )


@pytest.mark.parametrize(
    "variables", [{"LANG": "xx_XX.UTF-8"}, {"LANG": "C.UTF-8", "LC_TIME": "xx_XX.UTF-8"}]
)
def test_a_locale_that_is_not_installed_spoils_no_path(variables, table, tmp_path):
    table.to_csv(tmp_path / "São Paulo.csv", index=False)
    done = command("check", tmp_path / "São Paulo.csv", **variables)
    assert done.returncode == 0, done.stderr


def test_the_advice_on_memory_names_the_variable_that_overrides_it(tmp_path):
    done = command("simulate", "--n", "40000", "--out", tmp_path, _JAVA_OPTIONS="-Xmx12m")
    assert "_JAVA_OPTIONS sets that limit" in done.stderr


def test_where_a_command_line_spoils_accents_none_is_on_it(table, tmp_path, monkeypatch):
    (tmp_path / "José").mkdir()
    (tmp_path / "José" / "render.jar").write_bytes(_java.jar().read_bytes())
    table.to_csv(tmp_path / "São Paulo.csv", index=False)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("RENDER_JAR", str(tmp_path / "José" / "render.jar"))
    monkeypatch.setattr(_java, "is_spoilt", lambda text: not text.isascii())
    monkeypatch.setattr(sys, "argv", ["render-rds", "check", "São Paulo.csv", "--out", "Paraná"])
    lines, start = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda line, **how: lines.append(line) or start(line, **how)
    )
    assert _command.main() == 0
    assert (tmp_path / "Paraná" / "notes.csv").exists()
    assert "".join(lines[-1][1:]).isascii()
