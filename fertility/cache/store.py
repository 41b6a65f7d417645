"""Stores tallies in memory and in a Flask-Caching backend. No failure here reaches the user."""

import hashlib
import logging
import threading
from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import lru_cache
from pathlib import Path
from weakref import WeakValueDictionary

import numpy as np
from cachelib import BaseCache, NullCache

from fertility import settings
from fertility.cache.disk import DiskCache
from fertility.dimensions import Floats
from fertility.engines.tallies import SHAPE
from fertility.errors import InputError

log = logging.getLogger(__name__)

_MEMORY_ENTRIES = 256  # about 140 MB
_DIGEST_BYTES = 32
_opening = threading.Lock()

Turns = Callable[[str], AbstractContextManager[None]]


class TallyStore:
    def __init__(self, backend: BaseCache, among_servers: Turns = lambda _: nullcontext()) -> None:
        self._backend, self._among_servers = backend, among_servers
        self._turns: WeakValueDictionary[str, threading.Lock] = WeakValueDictionary()
        self._memory: OrderedDict[str, Floats] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: str) -> Floats | None:
        with self._lock:
            if key in self._memory:
                self._memory.move_to_end(key)
                return self._memory[key]
        try:
            entry = self._backend.get(key)
        except Exception as error:
            log.warning("The cache cannot be read (%s), so the entry is recomputed.", error)
            return None
        if entry is None:
            return None
        if entry[:_DIGEST_BYTES] != _digest(key, entry[_DIGEST_BYTES:]):
            log.warning("A damaged cache entry is being recomputed.")
            return None
        return self._remember(key, np.frombuffer(entry, dtype="<f8", offset=_DIGEST_BYTES).reshape(SHAPE))

    def put(self, key: str, tallies: Floats) -> None:
        self._remember(key, tallies)
        payload = tallies.astype("<f8", copy=False).tobytes()
        try:
            self._backend.set(key, _digest(key, payload) + payload)
        except Exception as error:
            log.warning("The cache cannot be written (%s), so the entry is kept in memory only.", error)

    @contextmanager
    def taking_turns(self, name: str) -> Iterator[None]:
        """One thread of one server at a time, so that whoever waited finds the work done."""
        with self._lock:
            turn = self._turns.setdefault(name, threading.Lock())
        with turn, self._among_servers(name):
            yield

    def _remember(self, key: str, tallies: Floats) -> Floats:
        tallies.flags.writeable = False
        with self._lock:
            self._memory[key] = tallies
            while len(self._memory) > _MEMORY_ENTRIES:
                self._memory.popitem(last=False)
        return tallies


def current_store() -> TallyStore:
    with _opening:  # two requests at once must get the same store
        return _store_in(settings.cache_dir(), settings.cache_bytes(), settings.redis_url())


@lru_cache(maxsize=1)
def _store_in(cache_dir: Path, most_bytes: int, redis_url: str) -> TallyStore:
    if redis_url:
        try:
            from fertility.cache.shared import SharedCache

            shared = SharedCache(redis_url, most_bytes)
        except ImportError:
            raise InputError(
                'FERTILITY_REDIS_URL needs Redis. In the project\'s folder, run: pip install ".[redis]"'
            ) from None
        except ValueError:
            raise InputError("FERTILITY_REDIS_URL is not an address. Write it as redis://localhost:6379/0.") from None
        return TallyStore(shared, shared.taking_turns)
    try:
        # A folder of its own, because pruning deletes whatever it finds.
        return TallyStore(DiskCache(cache_dir / "birth-matrices", most_bytes))
    except OSError as error:
        log.warning("The cache folder cannot be used (%s), so results are kept in memory only.", error)
        return TallyStore(NullCache())


def _digest(key: str, payload: bytes) -> bytes:
    """Covers the key too, so that a whole entry under the wrong name is caught."""
    digest = hashlib.sha256(key.encode())
    digest.update(payload)
    return digest.digest()
