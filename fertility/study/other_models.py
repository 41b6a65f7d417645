"""The inputs of Das's analytic model and of Immerwahr's programme model."""

from typing import Annotated

from fertility.study.parameters import Parameter
from fertility.study.sections import Overridable

PROGRAMME_YEARS = range(1957, 1976)


class Analytic(Overridable):
    conceptions_per_year: Annotated[
        float,
        Parameter(
            label="Rate of conception",
            meaning="At every age, for a woman who can conceive. The default is chosen so that no stopping gives 5.34.",
            unit="per year",
            low=0,
            high=20,
            example="0.4065",
        ),
    ] = 0.4065
    decision_age_years: Annotated[
        float,
        Parameter(
            label="Age of the last child when couples decide",
            meaning="Children die only before this age, and couples wait for it before they go on.",
            unit="years",
            low=0,
            high=5,
            example="1",
        ),
    ] = 1.0
    amenorrhoea_months: Annotated[
        float,
        Parameter(
            label="Time unable to conceive after a birth",
            meaning="Post-partum amenorrhoea.",
            unit="months",
            low=0,
            high=60,
            example="10.8",
            source="Das, appendix table 1",
        ),
    ] = 10.8


def _effort(label: str, meaning: str, high: float) -> Parameter:
    years = tuple(map(str, PROGRAMME_YEARS))
    example = f"[{', '.join('0' * len(years))}]"
    return Parameter(
        label=label, meaning=meaning, low=0, high=high, parts=years, example=example, source="Immerwahr, table 10"
    )


def _weight(label: str, meaning: str, example: str) -> Parameter:
    return Parameter(
        label=label, meaning=meaning, unit="chance per year", low=0, high=0.2, example=example, source="Immerwahr"
    )


class Programme(Overridable):
    # The paper prints 0.15 for 1969, between 0.97 and 0.80. It is read as 0.85.
    sterilisation: Annotated[
        tuple[float, ...], _effort("Sterilisation effort", "Multiplies a couple's yearly chance of accepting.", 20)
    ] = (
        0.01,
        0.01,
        0.02,
        0.04,
        0.06,
        0.08,
        0.10,
        0.15,
        0.30,
        0.50,
        0.90,
        0.97,
        0.85,
        0.80,
        1.15,
        1.50,
        2.00,
        2.75,
        2.75,
    )
    iucd: Annotated[
        tuple[float, ...], _effort("IUCD effort", "The chance that an intrauterine device is fitted after a birth.", 1)
    ] = (0, 0, 0, 0, 0, 0, 0, 0.010, 0.042, 0.047, 0.035, 0.018, 0.024, 0.021, 0.020, 0.020, 0.020, 0.020, 0.020)
    conventional: Annotated[
        tuple[float, ...], _effort("Condoms and other methods", "The share of births that they prevent.", 1)
    ] = (0, 0, 0, 0, 0, 0, 0, 0.004, 0.004, 0.005, 0.006, 0.010, 0.015, 0.020, 0.023, 0.026, 0.029, 0.032, 0.035)
    son_weight: Annotated[
        float,
        _weight("Weight on sons", "What each living son past the first adds to accepting sterilisation.", "0.015"),
    ] = 0.015
    child_weight: Annotated[
        float, _weight("Weight on children", "What each living child past the first adds, whatever its sex.", "0.005")
    ] = 0.005
    iucd_years: Annotated[
        int,
        Parameter(
            label="Years an IUCD stays",
            meaning="After the year it is fitted. The paper does not say, so the default is an assumption.",
            low=0,
            high=15,
            whole=True,
            example="3",
        ),
    ] = 3
    status_year: Annotated[
        int,
        Parameter(
            label="Count couples in January of",
            meaning="The year of the charts of couples. Events are reported for the year before.",
            low=1958,
            high=1976,
            whole=True,
            example="1972",
        ),
    ] = 1972
