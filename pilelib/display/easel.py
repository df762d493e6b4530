"""Draws a slider's figure again and again, in less time than matplotlib takes for one plain line.

A notebook builds its figure afresh, so nothing of the last picture can stay. What is kept is where the axes and their
labels go: finding that takes longer than drawing, and it seldom changes.
"""

import re
from functools import partial
from typing import Any

from matplotlib.axis import Axis, YAxis
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from pilelib.display import figures

DPI = 110
_ROOM = (0.005, 0, 0.975, 1)  # to spare at the sides, for a longer number at the end of an axis

Ticks = list[tuple[float, str]]


class Easel:
    def __init__(self) -> None:
        self._layouts: dict[object, tuple[list[Bbox], list[Any]]] = {}
        self._canvas = FigureCanvasAgg()  # one for all figures, since it remembers the size of every label

    def png(self, figure: Figure) -> bytes:
        figures.make_legible(figure)
        self._canvas.figure = figure
        figure.set_canvas(self._canvas)
        found = list(figures.lettering(figure))
        ticks = {item: _ticks(item) for item in found if isinstance(item, Axis)}
        words = [
            _outline(item.get_text()) for item in found if not isinstance(item, Axis) and _is_outside(item)
        ]
        widths = [_widest(marks) for axis, marks in ticks.items() if isinstance(axis, YAxis)]
        look = (*figure.get_size_inches(), *words, *widths)

        if look not in self._layouts:
            figure.set_layout_engine("constrained", rect=_ROOM)
            picture = figures.rendered(self._canvas, DPI, compression=1)
            places = [axes.get_position(original=True) for axes in figure.axes]
            self._layouts[look] = places, [axis.label.get_position() for axis in ticks]
            return picture
        places, label_places = self._layouts[look]
        figure.set_layout_engine("none")
        for axes, place in zip(figure.axes, places, strict=True):
            axes.set_position(place)
        for (axis, marks), label_place in zip(ticks.items(), label_places, strict=True):
            if _is_plain(axis):
                axis.label.set_position(label_place)
                vars(axis)["draw"] = partial(_stamp, axis, marks)
        return figures.rendered(self._canvas, DPI, compression=1)


def _outline(text: str) -> str:
    return re.sub(r"\d", "0", text)  # digits are equally wide


def _widest(marks: Ticks) -> str:
    return max((_outline(name) for _, name in marks), key=lambda name: (len(name), name), default="")


def _is_outside(label: Any) -> bool:
    """A label at a point of the data takes no room from the axes."""
    return not label.axes or label.get_transform() is not label.axes.transData


def _ticks(axis: Any) -> Ticks:
    places = axis.get_majorticklocs()
    low, high = sorted(axis.get_view_interval())
    slack = 1e-10 * (high - low)
    named = zip(places, axis.major.formatter.format_ticks(places), strict=True)
    return [(place, name) for place, name in named if low - slack <= place <= high + slack]


def _is_plain(axis: Any) -> bool:
    """Whether it is only a row of like ticks and a label, on axes that fill their place."""
    extras = axis.major.formatter.get_offset() or len(axis.get_minorticklocs())
    return axis.get_visible() and axis.axes.get_aspect() == "auto" and not extras


def _stamp(axis: Axis, marks: Ticks, renderer: RendererBase) -> None:
    """One tick, drawn in every place. matplotlib would make five objects for each, and measure them thrice."""
    tick = axis.majorTicks[0]
    for place, name in marks:
        tick.update_position(place)
        tick.label1.set_text(name)
        tick.label2.set_text(name)
        tick.draw(renderer)
    axis.label.draw(renderer)
