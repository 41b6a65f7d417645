"""Small files that spread far are read, or refused by cause, in a process whose memory is capped."""

import gzip
import json
import os
import re
import subprocess
import sys
import zipfile

import pytest

from tests.imports.files.writing import cells_of, ods, ods_from, rezipped, xlsb, xlsx, zipped
from tests.imports.reading import DOWNLOADS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="The cap needs Linux.")

CAP_MB = 500
UNDER_A_CAP = f"""
import json, resource, sys
from pathlib import Path
resource.setrlimit(resource.RLIMIT_DATA, ({CAP_MB} * 10**6,) * 2)
from fertility.imports.preview import preview
for path in sorted(Path(sys.argv[1]).iterdir()):
    with path.open("rb") as file:
        shown = preview("preferences", file, path.name, {{}})
    print(json.dumps([path.name, shown.problem or str(shown.result["mix"])]), flush=True)
"""

TABLE = cells_of([["Rule", "Per cent"], ["2C", 100]])
FAR = TABLE | {(1_048_575, 16_383): "x"}
SHEET = "xl/worksheets/sheet1.xml"
READ = "{'2C': 100.0}"
SURVEY = b"v627,v628,v629,v005" + b",other" * 5000 + b"\n0,0,2,1\n"
FILLED_TO_THE_EDGE = (
    '<table:table-row table:number-rows-repeated="1048576">'
    '<table:table-cell table:number-columns-repeated="16384" office:value="1"/></table:table-row>'
)


def far_xlsx(column=16_383):
    """Moved to the last row afterwards, since XlsxWriter would visit every row on the way."""
    return rezipped(xlsx(TABLE | {(998, column): "x"}), SHEET, lambda xml: xml.replace(b'999"', b'1048576"'))


def rewritten(old, new):
    return rezipped(far_xlsx(), SHEET, lambda xml: re.sub(old, new, xml))


CASES = {
    "ods": (lambda: ods(FAR), READ),
    "ods as saved": ((DOWNLOADS / "stray_cell.ods").read_bytes, READ),
    "xls": ((DOWNLOADS / "stray_cell.xls").read_bytes, READ),
    "xlsx": (far_xlsx, READ),
    "xlsx just within 20 million cells": (lambda: far_xlsx(column=18), READ),
    "xlsx that declares a small size": (lambda: rewritten(rb'ref="A1:\w+"', b'ref="A1:B2"'), READ),
    "xlsx with attributes reordered": (lambda: rewritten(rb'<c (r="\w+") (t="s")', rb"<c \2 \1"), READ),
    "xlsb": (lambda: xlsb(FAR), "reaches row 1,048,576 and column 16,384"),
    "ods in a zip": (lambda: zipped({"a.ods": ods(FAR)}), READ),
    "ods filled to the edge": (lambda: ods_from(FILLED_TO_THE_EDGE), "more than 2,000,000 filled cells"),
    "csv padded": (
        lambda: gzip.compress(b"Rule,Per cent\n2C,100\n" + (b"note" + b"," * 900_000 + b"\n") * 70, 1),
        READ,
    ),
    "csv with far cells": (lambda: gzip.compress((b"," * 900_000 + b"x\n") * 70, 1), "more than 32,767 columns"),
    "wide survey with blank rows": (lambda: SURVEY + b"\n" * 10_000, READ),
    "zip of one endless row": (lambda: zipped({"a.csv": b"a" * 10**7}), "longer than"),
    "zip by bzip2": (lambda: zipped({"a.csv": b"a,b"}, zipfile.ZIP_BZIP2), "Unpack it"),
}


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("far")
    for name, (write, _) in CASES.items():
        (folder / name).write_bytes(write())
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # each thread's stack and buffers count against the cap
    run = subprocess.run([sys.executable, "-c", UNDER_A_CAP, folder], capture_output=True, text=True, env=one_thread)
    assert run.returncode == 0, run.stdout + run.stderr
    return dict(map(json.loads, run.stdout.splitlines()))


def test_each_file_is_read_or_refused_by_cause(outcomes):
    assert {name: outcomes[name] for name, (_, words) in CASES.items() if words not in outcomes[name]} == {}
