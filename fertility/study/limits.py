"""What one dashboard request may ask for. The command line and Python allow more."""

from fertility.errors import InputError, Problem
from fertility.study.model import Study

MOST_WOMEN = 200_000


def check_dashboard_limits(study: Study) -> None:
    if study.women > MOST_WOMEN:
        message = (
            f"{study.women:,} is too large. The dashboard simulates up to {MOST_WOMEN:,} women for each age at "
            "marriage; 10,000 is usual. For more, save the study and use fertility run."
        )
        raise InputError(Problem(message, "women"))
