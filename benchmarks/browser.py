"""What the user waits for, in Chromium."""

import os
import statistics
import time

from playwright.sync_api import Page, sync_playwright

from benchmarks.timing import report
from tests.browser.driving import launch_chromium, running_server
from tests.hosting.servers import free_port

_SETTLE_MS = 1200
_STARTS = 6  # the first is cold, and does not count

# Both times end when the charts in sight have been redrawn and the browser has painted a frame.
_TIMERS = """() => {
    const plots = [...document.querySelectorAll(".js-plotly-plot")].filter((plot) => plot.getBoundingClientRect().top < innerHeight);
    const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const figures = () => plots.map((plot) => plot.drawnFigure);
    window.watchRelease = () => {
        window.before = figures();
        window.released = new Promise((done) => document.addEventListener("keydown", async ({ timeStamp }) => {
            await new Promise((drawn) => plots[0].once("plotly_afterplot", drawn));
            await painted();
            done(performance.now() - timeStamp);
        }, { capture: true, once: true }));
    };
    window.redrawAlone = async (all) => {
        const start = performance.now();
        plots.forEach((plot, index) => {
            const { data, layout } = JSON.parse(all[index]);
            Plotly.react(plot, data, { ...layout, width: plot.clientWidth, height: plot.clientHeight });
        });
        await painted();
        return performance.now() - start;
    };
}"""


def measure() -> None:
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    port, starts = str(free_port()), []  # one address, as users have, so that the browser's cache is warm too
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 768})
        for _ in range(_STARTS):
            start = time.perf_counter()
            with running_server("--port", port, env=environment) as (address, _):
                serving = time.perf_counter() - start
                _open(page, address)
                starts.append((time.perf_counter() - start, serving))
                page.wait_for_timeout(_SETTLE_MS)
        whole, serving = sorted(starts[1:])[(_STARTS - 1) // 2]
        report("From starting the server to the first chart, warm", whole, "s", at_most=5)
        report("Of that, before the server listens", serving, "s")
        with running_server(env=environment) as (address, _):
            _open(page, address)
            _measure_slider(page)


def _open(page: Page, address: str) -> None:
    page.goto(address)
    page.wait_for_function("() => document.querySelector('.js-plotly-plot .trace')", timeout=120_000)


def _measure_slider(page: Page) -> None:
    page.wait_for_timeout(_SETTLE_MS)
    page.evaluate(_TIMERS)
    whole, alone = [], []
    for _ in range(15):
        page.evaluate("watchRelease()")
        page.get_by_role("slider").first.press("ArrowRight")
        whole.append(page.evaluate("released"))
        page.wait_for_timeout(_SETTLE_MS)
        alone.append(page.evaluate("redrawAlone(before)"))
        page.wait_for_timeout(200)
    report("From a slider to repainted charts", statistics.median(whole), "ms")
    report("The same charts redrawn with no server", statistics.median(alone), "ms")
    report("The one ÷ the other", statistics.median(whole) / statistics.median(alone), "×", at_most=1.3)
