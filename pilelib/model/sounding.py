"""The order and the voids of a cone test's readings, whatever file they came from."""

from collections.abc import Sequence
from itertools import groupby

JITTER = 0.05  # m: a cone's depth may step back this far, as when a rod is added
# In kPa: 999 or 99.99 MPa, say. Such a mark passes any bounds that real readings must.
_NINES = {float(f"{'9' * count}e{digits - count}") for digits in (3, 4, 5) for count in range(3, 9)}


class StepBack(ValueError):
    def __init__(self, index: int, depth: float, deepest: float) -> None:
        super().__init__(
            f"the depth goes back from {deepest:g} to {depth:g} m; list one sounding, from the top down"
        )
        self.index = index


def order_of(depths: Sequence[float]) -> list[list[int]]:
    """The rows at each depth, from the top down."""
    deepest = 0.0
    for index, depth in enumerate(depths):
        # From the deepest so far, or levels that fall in small steps would turn the ground upside down.
        if depth < deepest - JITTER - 1e-9:
            raise StepBack(index, depth, deepest)
        deepest = max(deepest, depth)
    order = sorted(range(len(depths)), key=depths.__getitem__)
    return [list(same) for _, same in groupby(order, depths.__getitem__)]


def void_marks(values: Sequence[float | None]) -> list[int]:
    """The rows that hold only nines, and over twice as much as the readings on either side."""
    marks, run, before = [], [], 0.0
    for index, value in enumerate([*values, 0.0]):
        if value is not None and abs(value) in _NINES:
            run.append((index, abs(value)))
        elif value is not None:
            marks += [row for row, size in run if size > 2 * max(before, abs(value))]
            run, before = [], abs(value)
    return marks
