import os

import pytest
from playwright.sync_api import Error, sync_playwright

from tests.browser.driving import Dashboard, launch_chromium, running_server


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = launch_chromium(playwright)
        except Error as error:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"No browser could be started: {error}")
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def address(_own_settings):
    with running_server() as (served_at, _):
        yield served_at


@pytest.fixture(scope="session")
def profile(browser):
    """Tests share its cache of scripts, which saves seconds each, and nothing else."""
    with browser.new_context() as context:
        yield context


@pytest.fixture
def new_tab(browser, profile, address):
    """Opens a tab, in a profile that has stored nothing or in another's. No tab may end with a console error."""
    tabs = []

    def open_tab(path="", *, size=(1366, 768), in_another_profile=False):
        tabs.append(Dashboard(browser.new_context() if in_another_profile else profile, address))
        tabs[-1].page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
        return tabs[-1].open(path)

    yield open_tab
    faults = [fault for tab in tabs for fault in tab.faults]
    for tab in tabs:
        (tab.page if tab.page.context is profile else tab.page.context).close()
    with profile.new_page() as page:
        page.goto(f"{address}healthz")
        page.evaluate("localStorage.clear()")
    assert faults == []


@pytest.fixture
def lab(new_tab):
    return new_tab()
