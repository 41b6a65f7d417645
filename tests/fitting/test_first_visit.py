"""What ships for a first visit is held to what the product would work out."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import fertility
from fertility.cache.shipped import shipped_counts
from fertility.fitting.first_visit import INDIA
from scripts.build_first_visit import first_simulation
from tests.studies import ROOT

REBUILD = "Out of date. Run: python -m scripts.build_first_visit"
FIRST_VISIT = """
import os, sys
from app import server
from benchmarks.tab import Tab
def request(path, body):
    return server.test_client().open(f"/{path}", method="POST" if body else "GET", json=body).get_json()
for page in ("fertility", "sex-ratios"):
    assert Tab(request, page).do(command="restore", argument=None)
print("numba" in sys.modules, flush=True)
os._exit(0)  # without waiting for the simulator to be loaded in the background
"""


def figures(data, at=""):
    """Every value by its path."""
    if isinstance(data, dict | list):
        parts = data.items() if isinstance(data, dict) else enumerate(data)
        return {path: each for key, part in parts for path, each in figures(part, f"{at}/{key}").items()}
    return {at: data}


def test_the_study_is_the_one_that_choosing_india_opens():
    stored, fresh = (
        figures(each.model_dump(mode="json")) for each in (fertility.load_study(INDIA), fertility.new_study("india"))
    )
    # On another system, a factor of the alignment may be rounded the other way.
    near = {at: pytest.approx(each, abs=0.0011) for at, each in fresh.items() if at.startswith("/alignment/factors")}
    assert stored == fresh | near, REBUILD


def test_the_counts_are_the_simulators_own():
    sample, behaviours = first_simulation()
    shipped = shipped_counts(sample.inputs, behaviours)
    assert set(shipped) == set(behaviours), REBUILD
    for behaviour, counts in sample.count(behaviours):
        np.testing.assert_array_equal(shipped[behaviour], counts, REBUILD, strict=True)


def test_they_serve_only_the_same_women_and_allow_for_another_systems_rounding():
    sample, behaviours = first_simulation()

    def with_hazard_times(factor):
        return replace(
            sample, chances=sample.chances._replace(conception_hazard=factor * sample.chances.conception_hazard)
        )

    assert shipped_counts(with_hazard_times(1 + 1e-15).inputs, behaviours)
    for other in (with_hazard_times(1 + 1e-8), replace(sample, seed=2), replace(sample, women=sample.women + 1)):
        assert not shipped_counts(other.inputs, behaviours)


def test_a_first_visit_with_an_empty_cache_needs_no_compiler(empty_cache):
    finished = subprocess.run([sys.executable, "-c", FIRST_VISIT], cwd=ROOT, capture_output=True, text=True)
    assert finished.stdout.strip() == "False", finished.stderr or REBUILD
