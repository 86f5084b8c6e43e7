import datetime
import pickle

import matplotlib.pyplot as plt
import pandas as pd
import pytest

import render

pytestmark = pytest.mark.filterwarnings("ignore::render.RenderWarning")


def test_dates_and_plans_cross_the_bridge_and_are_drawn(fit):
    first = fit.nodes["time"].max() + pd.Timedelta(days=1)
    plans = {"$shut$": {"closed_days": pd.date_range(first, periods=5)}}
    closed = first.date() + datetime.timedelta(days=1)
    forecast = fit.forecast(5, target=45, daily_capacity=2, closed_days=closed, plans=plans)
    forecast = pickle.loads(pickle.dumps(forecast))
    assert list(forecast.table) == ["time", "estimate", "lower", "upper", "plan"]
    assert forecast.table["time"].tolist() == 2 * pd.date_range(first, periods=5).tolist()
    assert forecast.table["upper"].tolist() == [42, 42, 44, 46, 48, 40, 40, 40, 40, 40]
    assert forecast.past["enrolled"].iloc[-1] == 40
    assert "The chance of reaching 45" in repr(forecast)

    _, ax = plt.subplots()
    assert forecast.plot(ax=ax) is ax.figure
    assert len(ax.collections) == 2
    assert ax.lines[1].get_ydata().tolist() == [40, *forecast.table["estimate"][:5]]
    keys = [text.get_text().partition(",")[0] for text in ax.get_legend().get_texts()]
    assert keys == ["So far", "as given", "$shut$", "Target"]
    plt.close(ax.figure)


def test_plain_numbers_count_as_days(quick, table):
    days = (table["date"] - table["date"].min()).dt.days
    forecast = quick(table.assign(date=days)).forecast(days=3)
    assert forecast.table["time"].tolist() == [days.max() + day for day in (1, 2, 3)]
    assert forecast.target is None
    figure = forecast.plot()
    assert figure.axes[0].get_xlabel() == "Day"
    plt.close(figure)


def test_a_horizon_of_years_is_refused(fit):
    with pytest.raises(render.InputError, match="366 days at most"):
        fit.forecast(days=3 * 365)
