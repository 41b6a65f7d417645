import base64
import textwrap
import zlib

import pytest

from fertility import InputError, load_study
from fertility.study.links import link_fragment, read_link
from tests.studies import twelve_scenarios

STUDY = load_study(twelve_scenarios())
LINK = "http://127.0.0.1:8050/compare" + link_fragment(STUDY, {"year": 1986})


@pytest.mark.parametrize("link", [LINK, f"<{LINK}>", textwrap.fill(LINK, 72), LINK.replace("=", "%3D")])
def test_a_link_holds_the_whole_study_even_after_a_mail_program(link):
    assert read_link(link) == (STUDY, {"year": 1986})


def test_a_link_cut_anywhere_gets_a_message():
    for length in range(LINK.index("=") + 1, len(LINK)):
        with pytest.raises(InputError, match="cut off"):
            read_link(LINK[:length])


def test_unpacking_stops_at_the_size_limit():
    with pytest.raises(InputError, match="more than any study"):
        read_link("#study=" + base64.urlsafe_b64encode(zlib.compress(b" " * 50_000_000)).decode())
