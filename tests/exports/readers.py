"""Reads exported files back, from their bytes."""

import html
import io
import json
import re
import zipfile
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import openpyxl
import pandas as pd
from lxml import etree
from pptx import Presentation

_NAMESPACES = {
    "c": "http://schemas.openxmlformats.org/drawingml/2006/chart",
    "a": "http://schemas.openxmlformats.org/drawingml/2006/main",
}
_MAIN_TYPES = {"scenario": "str", "indicator": "str", "year": "Int64", "group": "str"}


class NativeChart(NamedTuple):
    xml: etree._Element
    workbook: openpyxl.Workbook  # the one that its series refer to

    def find(self, path, within=None):
        return (self.xml if within is None else within).xpath(path, namespaces=_NAMESPACES)

    def cached(self, reference):
        """The values that a c:numRef or c:strRef holds, with None for a gap."""
        cells = [None] * int(self.find(".//c:ptCount/@val", reference)[0])
        for point in self.find(".//c:pt", reference):
            cells[int(point.get("idx"))] = float(point[0].text) if reference.tag.endswith("numRef") else point[0].text
        return cells

    def in_workbook(self, reference):
        """The values in the cells that it names."""
        sheet, _, cells = self.find("string(c:f)", reference).rpartition("!")
        found = self.workbook[sheet[1:-1]][cells.replace("$", "")]
        return [row[0].value for row in found] if isinstance(found, tuple) else [found.value]

    def drawn(self, plot="*"):
        """The name and values of every series in one kind of plot, drawing aids included."""
        return [
            (
                self.find("string(c:tx//c:v)", each),
                np.array(self.cached(self.find("c:val/* | c:yVal/*", each)[0]), dtype=float),
            )
            for each in self.find(f".//c:plotArea/{plot}/c:ser")
        ]

    @property
    def series(self):
        """Values by name. A series comes before its own drawing aids, but for the areas of its band."""
        return dict(self.drawn("*[not(self::c:areaChart)]")[::-1])

    @property
    def legend(self):
        hidden = set(map(int, self.find(".//c:legendEntry/c:idx/@val")))
        names = [name for name, _ in self.drawn()] + self.find(".//c:trendline/c:name/text()")
        return [name for index, name in enumerate(names) if index not in hidden and self.find(".//c:legend")]


def zip_files(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@lru_cache(maxsize=4)
def workbook(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def cells_alone(content):
    """Without the charts, which take openpyxl longer than the cells."""
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    for sheet in book:
        sheet.reset_dimensions()  # so that no cell is missed, whatever size the sheet declares
    return book


@lru_cache(maxsize=4)
def pptx_charts(content):
    """By the slide's title."""
    return {
        slide.shapes.title.text: NativeChart(
            etree.fromstring(shape.chart.part.blob), workbook(shape.chart.part.chart_workbook.xlsx_part.blob)
        )
        for slide in Presentation(io.BytesIO(content)).slides
        for shape in slide.shapes
        if shape.has_chart
    }


def pptx_tables(content, title):
    """The text of each table on the slides with this title, by row and column."""
    return [
        [[cell.text for cell in row.cells] for row in shape.table.rows]
        for slide in Presentation(io.BytesIO(content)).slides
        for shape in slide.shapes
        if shape.has_table and slide.shapes.title.text == title
    ]


def xlsx_charts(content):
    """By the chart's title."""
    cells = workbook(content)
    parts = [part for name, part in zip_files(content).items() if name.startswith("xl/charts/chart")]
    charts = [NativeChart(etree.fromstring(part), cells) for part in parts]
    return {chart.find("string(c:chart/c:title//a:t)"): chart for chart in charts}


def html_figures(content):
    """Plotly figures by the chart's title."""
    page = etree.HTML(content)
    figures = json.loads(page.xpath("string(//script[@id='figures'])"))
    return {each.findtext("h2"): figures[each.find("div").get("data-chart")] for each in page.iter("figure")}


def chart_series(content, suffix):
    """For pptx, xlsx or html: values by the chart's title and the series' name."""
    if suffix != "html":
        charts = {"pptx": pptx_charts, "xlsx": xlsx_charts}[suffix](content)
        return {title: chart.series for title, chart in charts.items()}
    return {
        title: {
            html.unescape(trace["name"]): np.array(trace["x" if trace.get("orientation") == "h" else "y"], dtype=float)
            for trace in figure["data"]
            if "name" in trace
        }
        for title, figure in html_figures(content).items()
    }


def zip_table(content, name="main"):
    rows = pd.read_csv(io.BytesIO(zip_files(content)[f"{name}.csv"]), dtype=_MAIN_TYPES)
    return rows.replace({"scenario": {r"^'(?=[=+@-])": ""}}, regex=True)


def xlsx_table(content):
    return pd.read_excel(io.BytesIO(content), "Results", dtype=_MAIN_TYPES, engine="openpyxl")


def embedded_study(content, suffix):
    """As TOML."""
    if suffix == "pptx":
        return Presentation(io.BytesIO(content)).slides[-1].notes_slide.notes_text_frame.text
    if suffix == "xlsx":
        return "\n".join(line or "" for (line,) in workbook(content)["Study"].values)
    if suffix == "html":
        return etree.HTML(content).xpath("string(//pre[@id='study'])")
    return zip_files(content)["study.toml"].decode()


@lru_cache(maxsize=8)
def visible_text(content, suffix):
    """What a reader sees outside the charts, with single spaces."""
    if suffix == "pptx":
        slides = Presentation(io.BytesIO(content)).slides
        pieces = [text for slide in slides for text in slide.element.xpath(".//a:t/text()")]
    elif suffix == "xlsx":
        pieces = [
            cell for sheet in cells_alone(content) for row in sheet.values for cell in row if isinstance(cell, str)
        ]
    elif suffix == "html":
        pieces = etree.HTML(content).xpath("//main//text()")
    else:
        pieces = [zip_files(content)["README.txt"].decode()]
    return re.sub(r"\s+", " ", " ".join(pieces))
