"""Every way of holding one table gives one result."""

import datetime
import decimal

import igraph
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import RDSTools

import render


def ids_as(dtype):
    return lambda table: table.astype({"id": dtype, "recruiter": dtype})


def dates_as(convert):
    return lambda table: table.assign(date=convert(table["date"]))


def ids_through(convert):
    def apply(table):
        return table.assign(
            **{
                name: pd.Series(
                    [n if n is pd.NA else convert(n) for n in table[name]], dtype=object
                )
                for name in ("id", "recruiter")
            }
        )

    return apply


def polars(table):
    return pl.from_pandas(table)


FORMS = {
    "nullable": lambda table: table.convert_dtypes(),
    "arrow-backed": lambda table: table.convert_dtypes(dtype_backend="pyarrow"),
    "objects": lambda table: table.astype(object),
    "all categorical": lambda table: table.astype("category"),
    "all text": lambda table: table.astype("string"),
    "all arrow text": lambda table: table.astype("string").astype(pd.ArrowDtype(pa.string())),
    "float recruiter": lambda table: table.astype({"recruiter": float}),
    "float32 ids": ids_as("float32"),
    "unsigned ids": ids_as("UInt16"),
    "decimal ids": ids_through(lambda n: decimal.Decimal(int(n))),
    "numpy scalar ids": ids_through(np.int32),
    "25-digit ids": ids_through(lambda n: 10**24 + int(n)),
    "ids past 2^53": lambda t: t.assign(id=t["id"] + 2**60, recruiter=t["recruiter"] + 2**60),
    "mixed seed marks": lambda t: t.assign(
        recruiter=t["recruiter"].astype(float).astype(object).where(t["recruiter"].notna(), "seed")
    ),
    "sparse": lambda table: table.astype({"degree": pd.SparseDtype(int)}),
    "arrow dictionary": lambda t: t.assign(
        site=pd.arrays.ArrowExtensionArray(pa.array(t["site"], pa.string()).dictionary_encode())
    ),
    "zone east": dates_as(lambda date: date.dt.tz_localize("Pacific/Auckland")),
    "zone west": dates_as(lambda date: date.dt.tz_localize("America/Los_Angeles")),
    "arrow zone": dates_as(
        lambda date: date.dt.tz_localize("Asia/Kolkata").astype(
            pd.ArrowDtype(pa.timestamp("s", "Asia/Kolkata"))
        )
    ),
    "seconds": dates_as(lambda date: date.astype("datetime64[s]")),
    "date objects": dates_as(lambda date: date.dt.date),
    "arrow dates": dates_as(lambda date: date.dt.date.astype(pd.ArrowDtype(pa.date32()))),
    "periods": dates_as(lambda date: date.dt.to_period("D")),
    "repeated index": lambda table: table.set_axis([7] * len(table)),
    "id as index": lambda table: table.set_index("id"),
    "id as index and column": lambda table: table.set_index("id", drop=False),
    "multi-index": lambda table: table.set_index(["site", "id"]),
    "odd columns": lambda table: table.assign(tags=[[1, 2]] * 40, z=1j, raw=b"\xff", none=None),
    "repeated column": lambda table: pd.concat([table, table["site"]], axis="columns"),
    "number as a column name": lambda table: table.rename(columns={"site": 3}),
    "dict of columns": lambda table: table.to_dict("list"),
    "pyarrow": pa.Table.from_pandas,
    "polars": polars,
    "polars lazy": lambda table: polars(table).lazy(),
    "polars types": lambda table: polars(table).with_columns(
        pl.col("date").cast(pl.Date),
        pl.col("id", "recruiter").cast(pl.String).cast(pl.Categorical),
        pl.col("site").cast(pl.Enum(["south", "north", "São José"])),
        pl.col("degree").cast(pl.UInt8),
    ),
    "polars zone": lambda table: polars(table).with_columns(
        pl.col("date").dt.replace_time_zone("Asia/Tokyo")
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_result_and_feeds_igraph(form, quick, findings, table, fit):
    other = quick(FORMS[form](table))
    assert findings(other) == findings(fit)
    graph = igraph.Graph.DataFrame(other.edges, vertices=other.nodes, use_vids=False)
    assert graph.get_edgelist() == other.to_igraph(directed=True).get_edgelist()
    assert graph.get_edgelist() == fit.to_igraph(directed=True).get_edgelist()


@pytest.mark.parametrize("dtype", ["Int32", "float64", "string", "category", "int64[pyarrow]"])
def test_ids_come_back_in_the_users_type(dtype, quick, table):
    typed = table.astype({"id": dtype})
    fit = quick(typed)
    for ids in (fit.nodes["name"], fit.nodes["recruiter"], fit.edges["from"], fit.pairs["to"]):
        assert ids.dtype == typed["id"].dtype
    assert fit.nodes["name"].tolist() == typed["id"].tolist()


def test_whole_number_recruiters_stay_whole_beside_missing_ones(fit, table):
    pd.testing.assert_series_equal(fit.nodes["recruiter"], table["recruiter"])


def test_other_columns_come_back_as_they_were(quick, table):
    table["site"] = pd.Categorical(table["site"], ["south", "north", "São José"], ordered=True)
    others = ["site", "age", "insured"]
    pd.testing.assert_frame_equal(quick(table).nodes[others], table[others])


def test_the_users_frame_is_never_changed_nor_shared(quick, table):
    table.loc[5, "degree"] = 0
    before = table.copy(deep=True)
    fit = quick(table)
    fit.augment(table)
    fit.nodes.loc[0, ["name", "age"]] = 1
    pd.testing.assert_frame_equal(table, before)


MISSING = {
    "Int64": [1, None],
    "Float32": [1.1, None],
    "float64": [1.5, None],
    "boolean": [True, None],
    "string": ["a", None],
    "category": ["a", None],
    "object": [datetime.date(2020, 2, 29), None],
    "datetime64[ns]": ["2020-02-29 13:14:15", None],
    "datetime64[ns, Asia/Tokyo]": ["2020-02-29 13:14:15", None],
    "timedelta64[ns]": ["36h", None],
    "bool[pyarrow]": [True, None],
    "double[pyarrow]": [1.5, None],
    "int8[pyarrow]": [1, None],
    "date32[pyarrow]": [datetime.date(2020, 2, 29), None],
    "duration[s][pyarrow]": [datetime.timedelta(hours=36), None],
}


def test_missing_values_reach_the_engine_as_missing(quick, table, tmp_path):
    for dtype, cells in MISSING.items():
        table[dtype] = pd.Series(cells * 20, dtype=dtype)
    quick(table, time="date").save(tmp_path / "fit.json")
    nodes = render.load(tmp_path / "fit.json").nodes
    for dtype in MISSING:
        assert nodes[dtype].isna().tolist() == [False, True] * 20, dtype
    assert nodes.loc[0, "Float32"] == 1.1
    assert nodes.loc[0, "timedelta64[ns]"] == nodes.loc[0, "duration[s][pyarrow]"] == 1.5
    assert nodes.loc[0, "datetime64[ns, Asia/Tokyo]"] == pd.Timestamp("2020-02-29 13:14:15")
    assert nodes.loc[0, "object"] == nodes.loc[0, "date32[pyarrow]"] == pd.Timestamp("2020-02-29")


def test_text_ids_that_look_alike_stay_apart(quick):
    ids = ["1.1", "1.10", "007", "7", "é😀", "a\nb", "\udc80", "\udc81"]
    table = {"id": ids, "recruiter": [None, *ids[:-1]], "time": range(8), "degree": [4] * 8}
    fit = quick(pd.DataFrame(table, dtype=object))
    assert fit.nodes["name"].tolist() == ids
    assert fit.nodes["wave"].tolist() == list(range(8))


def test_an_empty_row_keeps_the_other_rows_in_line(quick, table, findings, fit):
    gapped = table.reindex([*range(10), -1, *range(10, 40)])
    other = quick(gapped)
    assert findings(other) == findings(fit)
    assert other.nodes["name"].tolist() == table["id"].tolist()
    assert other.augment(gapped)["wave"].isna().tolist() == gapped["id"].isna().tolist()


def test_attrs_name_the_columns_as_in_an_rds_data_frame(quick, table, findings, fit):
    renamed = table.rename(columns={"id": "a", "recruiter": "b", "degree": "c", "date": "d"})
    renamed.attrs = {"id": "a", "recruiter.id": "b", "network.size.variable": "c", "time": "d"}
    assert findings(quick(renamed)) == findings(fit)


def test_rdstools_output_needs_no_arguments(quick):
    processed = RDSTools.RDSdata(
        RDSTools.load_toy_data(), "ID", "CouponR", ["Coupon1", "Coupon2", "Coupon3"], "Degree"
    )
    nodes = quick(processed).nodes
    assert nodes["name"].tolist() == processed["ID"].tolist()
    assert nodes["recruiter"].fillna("").tolist() == processed["R_ID"].fillna("").tolist()
    assert nodes["wave"].tolist() == processed["WAVE"].tolist()
    assert nodes["seed"].tolist() == processed["S_ID"].tolist()


def treeboot(table, offset=0):
    recruits = table.dropna(subset="recruiter")
    edges = {"node1": recruits["recruiter"] - offset, "node2": recruits["id"] - offset}
    return {
        "nodes": table["id"].tolist(),
        "edges": {name: ends.tolist() for name, ends in edges.items()},
        "degree": table["degree"].to_numpy(),
        "traits": table[["id", "site"]],
    }


@pytest.mark.parametrize("offset", [0, 100], ids=["ids", "positions"])
def test_an_rdstreeboot_sample_needs_no_arguments(offset, quick, table, findings):
    fit = quick(treeboot(table, offset))
    assert findings(fit) == findings(quick(table.drop(columns="date")))
    assert fit.nodes["site"].equals(table["site"])


def test_edges_that_may_be_ids_or_positions_warn(quick):
    sample = {"nodes": [3, 1, 2], "edges": [(1, 2), (2, 3)], "degree": [3, 3, 3]}
    with pytest.warns(render.RenderWarning, match="positions in nodes"):
        assert quick(sample).nodes["wave"].tolist() == [0, 1, 2]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"degree": [1]}, "nodes and degree"),
        ({"nodes": [1] * 40}, "more than once: 1"),
        ({"edges": {"a": [1], "b": [2]}}, "node1"),
        ({"edges": [(101, 999)]}, "not in its nodes: 999"),
        ({"edges": [(101, 103), (102, 103)]}, "two recruiters: 103"),
        ({"traits": {"x": [1]}}, "1 rows of traits"),
    ],
)
def test_a_broken_sample_is_refused(change, message, table):
    with pytest.raises(render.InputError, match=message):
        render.reconstruct(treeboot(table) | change)


@pytest.mark.parametrize("data", [None, 3, [[1, 2]], pd.Series([1])], ids=repr)
def test_what_is_no_table_is_refused(data):
    with pytest.raises(render.InputError, match="data must be a data frame"):
        render.reconstruct(data)


def test_an_empty_frame_is_refused(table):
    for empty in (table.head(0), table[[]], pd.DataFrame()):
        with pytest.raises(render.InputError):
            render.reconstruct(empty)


def test_a_frame_past_the_limit_is_refused_before_it_is_converted():
    class Unprintable:
        def __str__(self):
            raise AssertionError("converted")

    with pytest.raises(render.InputError, match="limit"):
        render.reconstruct(pd.DataFrame({"id": [Unprintable()] * 2_000_000}))


def test_an_empty_polars_frame_is_refused(quick):
    with pytest.raises(render.InputError):
        quick(pl.DataFrame())
