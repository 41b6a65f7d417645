"""Packs a study into the fragment of a link, which browsers do not send to any server on the way."""

import base64
import binascii
import json
import zlib
from typing import Any
from urllib.parse import unquote

from fertility.errors import InputError
from fertility.study.files import LARGEST_STUDY_BYTES
from fertility.study.model import Study
from fertility.study.problems import validated

_MARK = "#study="
_ASK_AGAIN = "Copy the whole link again, or ask its sender for the study as a file."


def link_fragment(study: Study, view: dict[str, Any]) -> str:
    content = json.dumps({"study": study.as_data(), "view": view}, separators=(",", ":"), ensure_ascii=False)
    return _MARK + base64.urlsafe_b64encode(zlib.compress(content.encode(), 9)).decode().rstrip("=")


def read_link(link: str) -> tuple[Study, Any]:
    """The study and the view in a link, which a mail program may have broken over lines or put in brackets."""
    _, mark, packed = "".join(unquote(link).split()).partition(_MARK)
    if not mark:
        raise InputError(f"This is not a link to a study, since it has no {_MARK} in it. {_ASK_AGAIN}")
    unpacker = zlib.decompressobj()
    try:
        content = unpacker.decompress(base64.urlsafe_b64decode(packed.rstrip(">).,") + "=="), LARGEST_STUDY_BYTES)
        if len(content) == LARGEST_STUDY_BYTES:
            raise InputError(
                f"The link unpacks to more than any study ({LARGEST_STUDY_BYTES // 10**6} MB). {_ASK_AGAIN}"
            )
        data = json.loads(content) if unpacker.eof else None
    except InputError:
        raise
    except (binascii.Error, zlib.error, ValueError, RecursionError):
        data = None
    if not isinstance(data, dict):
        raise InputError(f"The link is cut off or damaged, so its study cannot be opened. {_ASK_AGAIN}")
    return validated(Study, data.get("study")), data.get("view", {})
