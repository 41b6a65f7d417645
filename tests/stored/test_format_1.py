"""The files beside this one are as users stored them. They must always open whole, so never edit them."""

import json
import tomllib
from pathlib import Path

import pytest

import fertility
from callbacks.editing import apply
from callbacks.opening import fresh_workspace
from fertility.charts.scene import View
from fertility.study.links import read_link
from tests.studies import study, value

HERE = Path(__file__).parent
STORED = tomllib.loads((HERE / "study-1.toml").read_text("utf-8"))


def assert_holds(opened, stored):
    """A later version may add keys."""
    if isinstance(stored, dict):
        for key in stored.keys() - {"format"}:
            assert_holds(opened[key], stored[key])
    elif isinstance(stored, list):
        for pair in zip(opened, stored, strict=True):
            assert_holds(*pair)
    else:
        assert opened == pytest.approx(stored)


def test_a_study_file():
    results = fertility.run(HERE / "study-1.toml")
    assert_holds(results.study.as_data(), STORED)
    assert value(results.table, "population", "Fading", year=2011) == pytest.approx(2_040_000)


def test_a_population_file():
    opened = fertility.load_study(study("2C", population=str(HERE / "population-1.toml")))
    assert_holds(opened.as_data()["population"], STORED["population"])


def test_a_share_link():
    opened, view = read_link((HERE / "link-1.txt").read_text())
    assert_holds(opened.as_data(), STORED)
    assert (View(**view).year, View(**view).ratio_style, View(**view).focus) == (2021, "girls", 0)


def test_what_a_browser_kept():
    kept, workspace = json.loads((HERE / "browser-1.json").read_text("utf-8")), fresh_workspace()
    apply(workspace, {"number": 1, "command": "restore", "argument": kept})
    assert_holds(workspace.study.as_data(), STORED)
    assert_holds(workspace.view.model_dump(mode="json"), kept["view"])
    assert workspace.locked == ["2S"]
