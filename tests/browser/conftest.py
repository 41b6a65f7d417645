import os

import pytest
from playwright.sync_api import Error, sync_playwright

from fertility.study.examples import OPENING_EXAMPLE, examples
from fertility.study.files import load_study
from tests.browser.driving import Dashboard, launch_options, running_server

# No page here lives long enough to repay the slow compiler, or frequent searches for garbage.
_SHORT_LIVED = "--js-flags=--no-turbofan --no-flush-bytecode --min-semi-space-size=64 --initial-old-space-size=512"
# Pages are laid out and take clicks as usual, but no test looks at pixels, so none are kept or put on a screen.
_NO_PIXELS = "--force-gpu-mem-available-mb=1"
_TRANSPARENT = "(document.adoptedStyleSheets = [new CSSStyleSheet()])[0].replaceSync('html { opacity: 0 }')"
_LAPTOP_WINDOW = (1366, 657)  # what a browser's bars leave of 1366 × 768


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    """It is on disk, since only then does Chromium keep the scripts that it has compiled."""
    with sync_playwright() as playwright:
        try:
            context = playwright.chromium.launch_persistent_context(
                tmp_path_factory.mktemp("profile"), reduced_motion="reduce", **launch_options(_SHORT_LIVED, _NO_PIXELS)
            )
        except Error as error:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"No browser could be started: {error}")
        context.add_init_script(_TRANSPARENT)
        yield context
        context.close()


@pytest.fixture(scope="session")
def address(_own_settings):
    with running_server() as (served_at, _):
        yield served_at


@pytest.fixture(scope="session")
def first_tab(profile, address):
    """Tests take turns in it, since a new tab spends seconds compiling the scripts."""
    return Dashboard(profile.new_page(), address)


@pytest.fixture
def new_tab(profile, first_tab, address, request):
    """Opens a tab with a study stored, Das's by default, and others beside it. None may end with a console error."""
    tabs, failed_before = [], request.session.testsfailed

    def open_tab(path="", *, study=None, size=_LAPTOP_WINDOW, first_visit=False):
        tabs.append(Dashboard(profile.new_page(), address) if tabs else first_tab)
        tabs[-1].page.evaluate("document.fullscreenElement && document.exitFullscreen()")
        tabs[-1].page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
        if len(tabs) > 1:
            return tabs[-1].open(path)
        stored = load_study(study) if study else examples()[OPENING_EXAMPLE]
        return first_tab.start_over(None if first_visit else stored, path)

    yield open_tab
    faults = [fault for tab in tabs for fault in tab.faults]
    for tab in tabs[1:]:
        tab.page.close()
    first_tab.page.unroute_all()
    if request.session.testsfailed > failed_before:  # the page may be in any state
        first_tab.forget_everything()
    first_tab.faults.clear()
    assert faults == []


@pytest.fixture
def lab(new_tab):
    return new_tab()
