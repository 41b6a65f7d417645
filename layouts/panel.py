"""The scenario panel, which stays in place while the pages change."""

import dash_mantine_components as dmc
from dash import html
from pydantic import BaseModel

from fertility.study.model import Study
from fertility.study.parameters import parameters_of
from fertility.study.sections import Biology, Marriage
from layouts import ids
from layouts.controls import (
    Component,
    attributes,
    button,
    choice_field,
    dialog,
    does,
    fold,
    opens,
    parameter_field,
    problem,
)
from layouts.mix import mix_section
from layouts.scenarios import scenarios_section

STUDY_SETTINGS = ("title", "end_year", "women", "seed")


def panel() -> Component:
    return html.Aside(
        [scenarios_section(), mix_section(), _biology_and_marriage(), _study_settings()],
        className="panel",
        **attributes(aria_label="Scenario panel"),
    )


def _fields(prefix: str, section: type[BaseModel], names: tuple[str, ...] = ()) -> list[Component]:
    declared = parameters_of(section)
    return [parameter_field(f"{prefix}.{name}", declared[name]) for name in names or declared]


def _biology_and_marriage() -> Component:
    scopes = (("all", "All scenarios"), ("own", "This scenario only"))
    return fold(
        "Biology and marriage",
        [
            choice_field("panel.scope", "Changes apply to", scopes, fullWidth=True),
            html.Div(id=ids.part("overrides"), className="hint"),
            *_fields("biology", Biology),
            button("Reset biology", does("reset_section", "biology"), "undo"),
            *_fields("marriage", Marriage),
            button("Reset marriage", does("reset_section", "marriage"), "undo"),
        ],
    )


def _study_settings() -> Component:
    buttons = [
        button("Reset sample and seed", does("reset_sample"), "undo"),
        button("Edit as text", opens("text"), "text"),
    ]
    return fold(
        "Years, sample and seed", [*_fields("study", Study, STUDY_SETTINGS), html.Div(buttons, className="button-row")]
    )


def text_dialog() -> Component:
    editor = dmc.Textarea(
        id=ids.field("draft.study"),
        label="The whole study, as it would stand in a file",
        debounce=True,
        autosize=True,
        minRows=10,
        maxRows=20,
        spellCheck=False,
        className="study-text",
    )
    apply = button("Apply", does("apply_text"), kind="primary")
    return dialog("text", "Edit the study as text", [editor, problem("text"), apply], size="xl")
