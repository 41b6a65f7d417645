"""How much longer an answer takes when Redis dies, or hangs, under a running server."""

import os
import signal
import tempfile
import time

import fertility
from benchmarks.timing import median_seconds, report
from tests.hosting.servers import running_redis
from tests.studies import study


def _run(seed: int) -> None:
    fertility.run(study("2C", "2S", "3S", women=10_000, seed=seed))


def measure() -> None:
    for fate, words in ((signal.SIGKILL, "killed"), (signal.SIGSTOP, "hung")):
        with tempfile.TemporaryDirectory() as folder, running_redis(folder) as (url, redis):
            os.environ["FERTILITY_REDIS_URL"] = url
            usual = median_seconds(_run, 5)
            redis.send_signal(fate)
            start = time.perf_counter()
            _run(seed=100)
            report(f"Extra wait with Redis {words}", time.perf_counter() - start - usual, "s", at_most=1)
    del os.environ["FERTILITY_REDIS_URL"]
