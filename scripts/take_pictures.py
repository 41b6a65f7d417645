"""Retakes the manual's pictures by following the tutorial: python -m scripts.take_pictures"""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.driving import Dashboard, launch_chromium, running_server

IMAGES = Path(__file__).parent.parent / "docs" / "images"


def take(lab: Dashboard, name: str) -> None:
    lab.page.mouse.move(0, 0)
    lab.all_drawn().screenshot(path=IMAGES / f"{name}.png")


with sync_playwright() as playwright, running_server() as (address, _):
    lab = Dashboard(launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 768}), address).open()
    take(lab.choose("view.year", "1986"), "fertility")

    lab.choose("view.year", "1996").go_to("Compare").choose("target.indicator", "Daughters per woman (NRR)")
    take(lab.type("target.value", "1").click("Find the scenario"), "target")

    lab.click("India 1981 ▾").choose("picker.country", "Nepal").click("Start from here").go_to("Sex ratios")
    lab.click("Copy").type("scenario.name", "A fifth select").unfold("Sex selection").type("selection.percent", "20")
    take(lab.choose("view.year", "2050"), "sex-ratios")
