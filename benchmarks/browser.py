"""What the user waits for, in Chromium."""

import statistics
import time

from playwright.sync_api import sync_playwright

from benchmarks.timing import report
from tests.browser.driving import launch_chromium, running_server

_SETTLE_MS = 1200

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
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 768})
        for is_warm in (False, True):
            start = time.perf_counter()
            with running_server() as (address, _):
                page.goto(address)
                page.locator(".js-plotly-plot .trace").first.wait_for(state="attached", timeout=120_000)
                if not is_warm:
                    continue
                report("From starting the server to the first chart, warm", time.perf_counter() - start, "s", at_most=5)
                page.wait_for_timeout(_SETTLE_MS)
                page.evaluate(_TIMERS)
                whole, alone = [], []
                for _ in range(11):
                    page.evaluate("watchRelease()")
                    page.get_by_role("slider").first.press("ArrowRight")
                    whole.append(page.evaluate("released"))
                    page.wait_for_timeout(_SETTLE_MS)
                    alone.append(page.evaluate("redrawAlone(before)"))
                    page.wait_for_timeout(200)
                report("From a slider to repainted charts", statistics.median(whole), "ms")
                report("The same charts redrawn with no server", statistics.median(alone), "ms")
                report("The one ÷ the other", statistics.median(whole) / statistics.median(alone), "×", at_most=1.3)
