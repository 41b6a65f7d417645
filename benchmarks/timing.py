"""Times things, and prints each figure beside its target."""

import statistics
import time
from collections.abc import Callable


def median_seconds(work: Callable[[int], object], repeats: int) -> float:
    """After one run to warm up. Each run is told its number, so that it can avoid the cache."""
    work(0)
    times = []
    for number in range(1, repeats + 1):
        start = time.perf_counter()
        work(number)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def report(what: str, value: float, unit: str, *, at_most: float | None = None, at_least: float | None = None) -> None:
    verdict = ""
    if at_most is not None:
        verdict = f"{'within' if value <= at_most else 'OVER'} {at_most:g}"
    if at_least is not None:
        verdict = f"{'reaches' if value >= at_least else 'UNDER'} {at_least:g}"
    print(f"{what:<76} {value:>9,.2f} {unit:<4} {verdict}", flush=True)
