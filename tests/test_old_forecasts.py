"""A release without forecasts saved too little for one, and the message must say so."""

from pathlib import Path

import pytest

import render

REASONS = {"posterior": "earlier RENDER", "untimed": "no times", "anneal": "annealing"}


@pytest.mark.parametrize("release", ["a32a297", "4083914"])
@pytest.mark.parametrize("name", REASONS)
def test_an_old_fit_is_told_why_it_has_no_forecast(release, name):
    fit = render.load(Path(__file__).parent / "released" / release / f"{name}.json")
    with pytest.raises(render.InputError, match=REASONS[name]):
        fit.forecast()
