import json

import pytest

from fertility.study.files import load_study
from tests.imports.reading import BODY, MALES, WIDE, text

SCENARIO = "[[scenario]]\nmix = { 2C = 100 }\n"


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_an_imported_population_is_named_by_a_study(command, tmp_path):
    (tmp_path / "Hill_district.csv").write_text(text(WIDE))
    code, out, err = command("import", "population", "Hill_district.csv", "--like", "nepal-2020", "-o", "place.toml")
    assert (code, out) == (0, "")
    assert "1,250,300" in err
    (tmp_path / "study.toml").write_text(f'population = "place.toml"\n{SCENARIO}')
    population = load_study("study.toml").population
    assert (population.place, population.year, list(population.males)) == ("Hill district", 2020, MALES)


def test_preferences_become_a_study_or_a_table(command):
    command("import", "template", "preferences", "-o", "wishes.csv")
    command("import", "preferences", "wishes.csv", "-o", "study.toml")
    assert load_study("study.toml").scenario[0].mix == {"1S1D": 45, "2S1D": 25, "2C": 20, "1S2C": 10}
    out = command("import", "preferences", "wishes.csv", "--format", "json")[1]
    assert json.loads(out)[0] == {"rule": "1S1D", "percent": 45}


def test_observed_blocks_can_be_added_to_a_study(command, tmp_path):
    blocks = []
    for kind in ("series", "fertility"):
        command("import", "template", kind, "-o", "own.csv")
        blocks.append(command("import", kind, "own.csv")[1])
    (tmp_path / "study.toml").write_text(SCENARIO + "".join(blocks))
    observed = load_study("study.toml").observed
    assert (observed.series[0].values[0], observed.fertility_by_age[0]) == (34, 40)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["two.csv"], "--place: Choose the place"),
        (["two.csv", "--place", "A", "--area", "rural"], "--area: The file has no choice"),
        (["absent.csv"], "cannot be read"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(command, tmp_path, arguments, words):
    (tmp_path / "two.csv").write_text(text([["Place", *WIDE[0]], *([place, *row] for place in "AB" for row in BODY)]))
    code, out, err = command("import", "population", *arguments, "--like", "nepal-2020", "-o", "place.toml")
    assert (code, out) == (2, "")
    assert words in err
    assert not (tmp_path / "place.toml").exists()
