"""Random numbers by position in a stream, so that any draw can be had without making those before it."""

import numpy as np

from fertility.engines.compiling import inlined


@inlined
def _scramble(bits: np.uint64) -> np.uint64:
    """The output function of SplitMix64 (Steele, Lea and Flood 2014)."""
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inlined
def _bits(stream: np.uint64, position: int) -> np.uint64:
    return _scramble(stream + np.uint64(position + 1) * np.uint64(0x9E3779B97F4A7C15))


@inlined
def uniform(stream: np.uint64, position: int) -> float:
    return float(np.int64(_bits(stream, position) >> np.uint64(11))) * 2.0**-53


@inlined
def stream_of(seed: int, group: int, woman: int) -> np.uint64:
    return _bits(_bits(_scramble(np.uint64(seed)), group), woman)
