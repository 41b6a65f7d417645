"""Flask-Caching's disk backend, holding plain bytes within a size bound."""

import contextlib
import os
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

from cachelib.serializers import FileSystemSerializer
from flask_caching.backends import FileSystemCache

_HEADER_BYTES = 4


class _PlainBytes(FileSystemSerializer):
    """Nothing read from a cache is ever unpickled."""

    def dump(self, value: Any, f: IO[bytes], protocol: int = 0) -> None:
        f.write(value)

    def load(self, f: IO[bytes]) -> bytes:
        return f.read()


class DiskCache(FileSystemCache):
    serializer = _PlainBytes()

    def __init__(self, folder: Path, most_bytes: int) -> None:
        super().__init__(str(folder), threshold=0, default_timeout=0)
        self._folder, self._most_bytes = folder, most_bytes
        self._unchecked_bytes = most_bytes

    def get(self, key: str) -> Any:
        # The parent logs a traceback for a file too short to hold its header. The store reports it as damaged.
        path = Path(self._get_filename(key))
        return b"" if path.exists() and path.stat().st_size < _HEADER_BYTES else super().get(key)

    def set(self, key: str, value: Any, timeout: Any = None, mgmt_element: bool = False) -> bool:
        self._folder.mkdir(parents=True, exist_ok=True)
        if not os.access(self._folder, os.W_OK):
            raise PermissionError(f"{self._folder} is read-only")
        self._unchecked_bytes += len(value)
        if self._unchecked_bytes > self._most_bytes / 10:
            self._unchecked_bytes = 0
            self._drop_oldest(keep_bytes=0.9 * self._most_bytes - len(value))
        return super().set(key, value, timeout, mgmt_element)

    def _drop_oldest(self, keep_bytes: float) -> None:
        with contextlib.suppress(FileNotFoundError), os.scandir(self._folder) as entries:  # another process may prune
            files = [
                (entry.stat().st_mtime_ns, entry.stat().st_size, entry.path) for entry in entries if entry.is_file()
            ]
            for _, size, path in sorted(files, reverse=True):
                keep_bytes -= size
                if keep_bytes < 0:
                    Path(path).unlink(missing_ok=True)

    def _run_safely(self, fn: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
        # The parent retries a refused file for over ten seconds. Recomputing is quicker.
        return fn(*args, **kwargs)
