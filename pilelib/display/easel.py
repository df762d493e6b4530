"""Draws a slider's figure again and again, in less time than matplotlib takes for one plain line.

A notebook builds its figure afresh, so no line of the last picture can stay. What stays is the backdrop of axes, grid
and ticks, which is most of the work. Axes that hold still also let the eye follow the lines.
"""

import io
import re
from typing import Any

import numpy as np
from matplotlib.axis import Axis, YAxis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import Bbox
from PIL import Image

from pilelib.display import figures

DPI = 110
_FILLED = 0.5  # an axis holds still until its lines take less of it than this
_HEADROOM = 0.3  # of its length, added where they have outgrown it
_MARGINS = (0.005, 0, 0.975, 1)  # with room for a longer number at the end of an axis

Limits = tuple[float, float]


class Easel:
    def __init__(self) -> None:
        self._canvas: Any = (
            FigureCanvasAgg()
        )  # one for all figures, since it remembers the size of every label
        self._limits: dict[object, Limits] = {}
        self._layouts: dict[object, list[Bbox]] = {}
        self._backdrop: tuple[object, Any] = None, None

    def png(self, figure: Figure, *, afresh: bool = False) -> bytes:
        """`afresh` gives the axes the figure's own limits."""
        self._canvas.figure = figure
        figure.set_canvas(self._canvas)
        figure.set_dpi(DPI)
        figures.make_legible(figure)
        found = list(figures.lettering(figure))
        every_axis = [item for item in found if isinstance(item, Axis)]
        self._hold_still(every_axis, {} if afresh else self._limits)
        self._draw(figure, every_axis, [item for item in found if not isinstance(item, Axis)])
        content = io.BytesIO()
        Image.fromarray(np.asarray(self._canvas.buffer_rgba())).convert("RGB").save(
            content, "png", compress_level=1
        )
        return content.getvalue()

    def _hold_still(self, every_axis: list[Axis], before: dict[object, Limits]) -> None:
        self._limits = {}
        for number, axis in enumerate(every_axis):
            key, (start, end) = (number, len(every_axis), axis.label.get_text()), axis.get_view_interval()
            if key in before and axis.get_scale() == "linear":
                start, end = steadied(before[key], (start, end))
                axis.set_view_interval(start, end, ignore=True)
            self._limits[key] = start, end

    def _draw(self, figure: Figure, every_axis: list[Any], labels: list[Any]) -> None:
        ticks = [axis.major.formatter.format_ticks(axis.get_majorticklocs()) for axis in every_axis]
        widths = [
            max(map(_outline, names), key=len, default="")
            for axis, names in zip(every_axis, ticks, strict=True)
            if isinstance(axis, YAxis)
        ]
        # A label at a point of the data takes no room from the axes.
        outside = (x.get_text() for x in labels if not x.axes or x.get_transform() is not x.axes.transData)
        look = (*figure.get_size_inches(), *map(_outline, outside), *widths)
        if look not in self._layouts:
            ConstrainedLayoutEngine(rect=_MARGINS).execute(figure)
            self._layouts[look] = [axes.get_position(original=True) for axes in figure.axes]
        figure.set_layout_engine("none")
        for axes, place in zip(figure.axes, self._layouts[look], strict=True):
            axes.set_position(place)
            axes.apply_aspect()

        renderer, behind = (
            self._canvas.get_renderer(),
            [figure.patch, *(axes.patch for axes in figure.axes), *every_axis],
        )
        scene = look, self._limits, ticks
        if self._backdrop[0] == scene:
            renderer.restore_region(self._backdrop[1])
        else:
            for artist in behind:
                artist.draw(renderer)
            self._backdrop = scene, renderer.copy_from_bbox(figure.bbox)
        for artist in behind:
            artist.set_visible(False)
        figure.draw(renderer)


def steadied(before: Limits, wanted: Limits) -> Limits:
    """Limits that show all that is wanted, and are those of the last picture for as long as those serve."""
    if wanted[0] > wanted[1]:
        return steadied(before[::-1], wanted[::-1])[::-1]
    (low, high), length = wanted, wanted[1] - wanted[0]
    if before[0] > before[1] or length < _FILLED * (max(high, before[1]) - min(low, before[0])):
        return wanted
    lower, higher = low - _HEADROOM * length, high + _HEADROOM * length
    # The headroom never crosses zero: it would show a negative capacity, or air above the ground.
    return (
        before[0] if before[0] <= low else lower if low < 0 else max(lower, 0),
        before[1] if before[1] >= high else higher if high > 0 else min(higher, 0),
    )


def _outline(text: str) -> str:
    return re.sub(r"\d", "0", text)  # digits are equally wide
