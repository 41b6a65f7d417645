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


@pytest.fixture
def new_tab(browser, address):
    """Opens a tab in a new browser profile, or in another tab's. No tab may end with a console error."""
    tabs = []

    def open_tab(path="", *, size=(1366, 768), beside=None):
        viewport = dict(zip(("width", "height"), size, strict=True))
        tabs.append(Dashboard(beside.page.context if beside else browser.new_context(viewport=viewport), address))
        return tabs[-1].open(path)

    yield open_tab
    faults = [fault for tab in tabs for fault in tab.faults]
    for tab in tabs:
        tab.page.context.close()
    assert faults == []


@pytest.fixture
def lab(new_tab):
    return new_tab()
