import json

import pytest

from fertility import InputError, Study, load_study
from fertility.study import editing
from fertility.study.files import parse_study, study_as_toml
from tests.studies import OPENING, study

FULL = study(
    {"name": 'बिहार "x" [1]', "mix": {"2S1D/4": 60, "none": 40}, "biology": {"natural_sex_ratio": 107}},
    {
        "name": "b",
        "mix": {"2S": 1},
        "selection": {"percent": 20, "from_birth": 3},
        "phase_in": {"start": 1985, "years": 10},
    },
    {"name": "twin", "twin_of": "b", "marriage": {"percent_by_age": {"18": 60, "21": 40}}},
    title="Côte d’Ivoire",
    biology={"fecundability_factor": 0.8, "sterility": [0, 0, 0.1, 0.2, 0.3, 0.4]},
    marriage={"mean_age": 21.5},
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "written", [study_as_toml(load_study(FULL)), json.dumps(FULL, indent=2, ensure_ascii=False)], ids=["toml", "json"]
)
def test_a_study_saved_by_notepad_reads_like_a_clean_one(tmp_path, encoding, line_end, written):
    path = tmp_path / "study.toml.txt"
    path.write_bytes(written.replace("\n", line_end).encode(encoding))
    assert load_study(path) == load_study(FULL)


def test_a_windows_code_page_is_read_and_reported(caplog):
    assert (
        parse_study('title = "Côte d’Ivoire"\n[[scenario]]\nmix = {2C = 100}'.encode("cp1252")).title == "Côte d’Ivoire"
    )
    assert "cp1252" in caplog.text


def test_a_scenario_overrides_only_what_it_names_also_after_a_round_trip():
    again = Study.model_validate_json(load_study(FULL).model_dump_json())
    own = again.biology.overridden_by(again.scenario[0].biology)
    assert (own.natural_sex_ratio, own.fecundability_factor) == (107, 0.8)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("title = “Mine”", "curly quotes"),
        ("mix = { 2S/3 = 100 }", '"2S1D/4" = 60'),
        ("women = 10,000", "no grouping"),
        ("women = NaN", "not a number"),
        ("just words", "TOML or JSON"),
    ],
)
def test_syntax_errors_name_the_line_and_the_mend(line, expected):
    with pytest.raises(InputError, match="Line 2") as error:
        parse_study(f"seed = 1\n{line}\n")
    assert expected in str(error.value)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({}, "[[scenario]]"),
        ({"scenario": {"mix": {"2C": 100}}}, "double brackets"),
        (study("2C", format=2), "upgrade"),
        (study("2C", "2C"), "Two scenarios are named"),
        (study(*(f"{count}C" for count in range(13))), "at most 12"),
        (study({"name": "a"}), "mix is missing"),
        (study({"mxi": {"2C": 100}}), 'Did you mean "mix"?'),
        (study({"mix": {"2C": 100}, "women": 5}), "belongs at the top"),
        (study({"mix": {"2C": -1, "3C": 101}}), "from 0 to 100"),
        (study({"twin_of": "nobody"}), "no scenario of that name"),
        (study("2C", mean_age=20), "belongs under marriage"),
        (study("2C", women=True), "not a number"),
        (study("2C", women=100.5), "not a whole number"),
        (study("2C", biology=3), "biology = { fecundability"),
        (study("2C", biology={"sterility": [0.1]}), "a list of 6"),
        (study("2C", biology={"fecundability": [2.7] * 6}), "for 15-19 is too large"),
        (study("2C", biology={"child_mortality": "maybe"}), "true or false"),
        (study("2C", marriage={"mean_age": 20, "percent_by_age": [100]}), "not both"),
        (study("2C", marriage={"percent_by_age": [30, 30]}), "sum to 60"),
        (study({"mix": {"2S": 100}, "selection": {"from_birth": 2}}), "percent = 20"),
    ],
)
def test_messages_name_the_cause_and_the_mend(given, expected):
    with pytest.raises(InputError) as error:
        load_study(given)
    assert expected in str(error.value)


def test_a_twin_follows_its_scenario_through_edits_and_outlives_it():
    edited = editing.with_scenario_changed(load_study(OPENING), 1, name="Sons", mix={"2S": 30, "2S1D/4": 70})
    assert (edited.scenario[2].twin_of, edited.scenario[2].mix) == ("Sons", {"2C": 30, "3C": 70})
    alone = editing.without_scenario(edited, 1).scenario[1]
    assert (alone.twin_of, alone.mix) == (None, {"2C": 30, "3C": 70})


def test_scenarios_keep_their_colours():
    opening = load_study(OPENING)
    edited = editing.with_copy_of(editing.without_scenario(editing.with_baseline(opening, 2), 1), 0)
    assert [scenario.colour for scenario in edited.scenario] == [3, 2, 1]
