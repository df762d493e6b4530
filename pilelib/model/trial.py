"""The same pile tried in another borehole or at another depth."""

from typing import Any

from pilelib.model.case import Case
from pilelib.model.foundation import Offset


def moved(case: Case, borehole: str, toe_depth: float | None = None) -> Case:
    """As one vertical pile; ask its `problems` before using it. Head and excavation keep their level, if known."""
    here, there = case.borehole.ground_level, case.project.boreholes[borehole].ground_level
    rise = 0.0 if here is None or there is None else there - here
    head, dug = round(case.head_depth + rise, 9), case.foundation.excavation_depth
    place = {
        "borehole": borehole,
        "head_depth": head,
        "head_level": None,
        "excavation_depth": dug and max(dug + rise, 0),
        "layout": (Offset(x=0, y=0),),
    }
    cut: dict[str, Any] = {"length": case.length} if case.pile.length else {}
    if toe_depth is not None:
        cut = {"length": toe_depth - head, "toe": None}
    changes = {
        "foundations": {case.foundation_name: case.foundation.model_copy(update=place)},
        "piles": {case.foundation.pile: case.pile.model_copy(update={**cut, "sections": ()})},
    }
    return Case(case.project.model_copy(update=changes), case.foundation_name, case.load)
