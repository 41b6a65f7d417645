import pytest
from playwright.sync_api import expect

import fertility
from tests.callbacks.test_changes import STUDY
from tests.studies import values


def test_a_lever_starts_a_what_if_that_is_drawn_whole_once_and_undone(new_tab):
    lab = new_tab("sex-ratios", study=STUDY)
    expect(lab.page.get_by_text("Selection becomes")).to_be_hidden()
    expect(lab.page.get_by_text("The baseline follows")).to_be_visible()
    drawings = []
    lab.page.on("request", note := lambda request: request.url.endswith("/drawing") and drawings.append(request))
    lab.drag("lever.slider.selection_percent", 25)
    lab.page.remove_listener("request", note)
    *moves, whole = (each.post_data_json.get("move") for each in drawings)
    assert (all(moves), moves[-1]["value"], whole) == (True, 50, None)
    assert lab.names() == ["As today", name := "Selection halves by 2030"]
    assert lab.headline().startswith("If selection halves by 2030")
    assert lab.lines("srb")[name] == pytest.approx(values(fertility.run(lab.study()).table, "srb", name))

    thumb = lab.field("lever.slider.family_size").get_by_role("slider")
    for _ in range(5):
        thumb.press("ArrowLeft")
    expect(thumb).to_be_focused()
    expect(lab.field("lever.family_size")).to_have_value("-0.5")
    expect(lab.page.get_by_text("2.0 in 2026 → 1.5 in 2030")).to_be_visible()

    expect(lab.page.get_by_role("button", name="Presets")).to_be_hidden()
    lab.click("The mix, rule by rule").type("share.2C", "70").choose("change.applies_to", "Newlyweds only")
    (change,) = lab.study()["scenario"][1]["change"]
    assert (change["mix"]["2C"], change["family_size"], change["selection_percent"]) == (70, -0.5, 50)
    expect(lab.click("Change").field("change.start")).to_have_value("2030")
    expect(lab.field("lever.family_size")).to_have_value("")
    expect(lab.click("Undo").field("lever.family_size")).to_have_value("-0.5")


def test_a_slow_opening_shows_progress(lab):
    held = []
    lab.click("Open").page.route("**/_dash-update-component*", lambda route: held.append(route), times=1)
    lab.page.get_by_role("dialog").get_by_role("button", name="squeeze").first.click()
    expect(toast := lab.page.get_by_text("Opening the study")).to_be_visible()
    lab.wait_until(lambda: held)
    held.pop().continue_()
    expect(toast).to_be_hidden()
