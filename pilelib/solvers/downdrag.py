"""A pile on load-transfer springs in ground that settles, at several stages of that settlement.

As in `load_transfer`, a trial slip of the toe fixes the whole pile, and the state under a load is the first
one that has that load at the head.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from pilelib.calc import CalculationError
from pilelib.calc.value import Array
from pilelib.solvers.halving import until_steady
from pilelib.solvers.load_transfer import (
    PLUNGE,
    Bar,
    Mesh,
    Span,
    State,
    at_the_head,
    build_mesh,
    first_count,
    march,
)

TOLERANCE = 0.002  # on halving the segments
_HALVINGS = 6
# The toe of a long pile in stiff ground has hardly slipped when the head is fully loaded.
_DOWN = np.concatenate([np.geomspace(1e-200, 1e-7, 25, endpoint=False), np.geomspace(1e-7, PLUNGE, 180)])
_TOE_SLIPS = np.concatenate([[-np.inf], -_DOWN[::-4], [0], _DOWN])


@dataclass(frozen=True, eq=False)
class Settling:
    """The ground's settlement at each depth (rows) and stage (columns): straight between rows, level beyond."""

    depth: Array
    settlement: Array

    def at(self, depths: Sequence[float] | Array) -> Array:
        return np.array([np.interp(depths, self.depth, stage) for stage in self.settlement.T]).T


@dataclass(frozen=True)
class Dragged:
    """The pile at one stage. Its `state.slip` is its settlement less the ground's."""

    state: State
    ground: Array
    neutral_depth: float | None  # none where the ground nowhere overtakes the pile

    @property
    def settlement(self) -> Array:
        return self.state.slip + self.ground

    @property
    def drag_load(self) -> float:
        if self.neutral_depth is None:
            return 0.0
        force = self.state.force
        return max(0.0, float(np.interp(self.neutral_depth, self.state.depth, force) - force[0]))


def solve(
    bar: Bar, spans: Sequence[Span], settling: Settling, load: float, embedded: float, drag_factor: float = 1
) -> list[Dragged] | None:
    """The pile at every stage, or none if it plunges at any. It enters the ground at the depth `embedded`.

    Segments are halved until the last stage's settlement and drag load stop changing.
    """
    pieces, counts = _graded(bar, spans, settling)

    def on(parts: int) -> tuple[list[Dragged] | None, list[float]]:
        mesh = build_mesh(bar, pieces, [count * parts for count in counts])
        stages = _under(mesh, settling, load, embedded, drag_factor)
        return stages, [stages[-1].settlement[0], stages[-1].drag_load + load / 10] if stages else [-1, -1]

    return until_steady("negative friction", on, _HALVINGS, 1e-7, TOLERANCE)


def _graded(bar: Bar, spans: Sequence[Span], settling: Settling) -> tuple[list[Span], list[int]]:
    """Friction reverses within a few millimetres of slip, so nodes crowd where the ground's settlement is steep."""
    pieces, counts = [], []
    for span in spans:
        rows = settling.depth[(settling.depth > span.top + 1e-6) & (settling.depth < span.bottom - 1e-6)]
        depths = np.union1d(np.linspace(span.top, span.bottom, 400).round(9), rows.round(9))
        last = np.interp(depths, settling.depth, settling.settlement[:, -1])
        steps = np.abs(np.diff(np.floor(np.log(last + 0.004) / np.log(1.25))))
        cuts = depths[1:-1][(steps[:-1] > 0) | (steps[1:] > 1)].tolist()
        density = first_count(bar, span) / (span.bottom - span.top)
        for top, bottom in pairwise([span.top, *cuts, span.bottom]):
            pieces.append(replace(span, top=top, bottom=bottom))
            counts.append(max(1, round(density * (bottom - top))))
    return pieces, counts


@lru_cache(maxsize=256)
def _trace(mesh: Mesh, settling: Settling, drag_factor: float) -> tuple[Mesh, Array, Array, Array]:
    """The head's load at each stage, from a toe that stays where it was to one that plunges."""
    ground = settling.at(mesh.depths)[..., None]
    toe = np.maximum(_TOE_SLIPS, -ground[-1])
    return mesh, ground, toe, at_the_head(mesh, toe, ground, drag_factor)[1]


@lru_cache(maxsize=256)  # several checks ask for the same drag
def _under(
    mesh: Mesh, settling: Settling, load: float, embedded: float, drag_factor: float
) -> list[Dragged] | None:
    mesh, ground, toe, head = _trace(mesh, settling, drag_factor)
    if (head.max(axis=1) < load).any():
        return None
    stages = np.arange(len(toe))[:, None]
    for _ in range(20):
        least, most = toe[stages, _bracket(head, load)].T
        toe = np.linspace(least, most, 48, axis=1)
        trial = march(mesh, toe, ground, drag_factor)
        head = trial.force[0]
        force, slip, friction = (
            values[:, stages, _bracket(head, load)] for values in (trial.force, trial.slip, trial.friction)
        )
        if _close(force, 1e-3) and _close(slip + ground, 1e-7):
            break
    else:
        raise CalculationError("the springs are too stiff for so long a pile; check their units")
    # Equilibrium is linear, so it also holds between the two states that bracket the load.
    low, high = force[0].T
    share = np.divide(load - low, high - low, out=np.zeros_like(low), where=high > low)
    between = (ends[..., 0] + share * (ends[..., 1] - ends[..., 0]) for ends in (force, slip, friction))
    states = [State(trial.depth, *stage) for stage in zip(*(values.T for values in between), strict=True)]
    return [
        Dragged(state, own, _neutral_depth(state, embedded))
        for state, own in zip(states, ground[..., 0].T, strict=True)
    ]


def _bracket(head: Array, load: float) -> NDArray[np.intp]:
    """For each stage, the last trial below the load and the first that reaches it."""
    after = np.argmax(head >= load, axis=1)
    return np.stack([np.maximum(after - 1, 0), after], axis=1)


def _close(ends: Array, noise: float) -> bool:
    gap = np.abs(ends[..., 1] - ends[..., 0]).max(axis=0)
    return bool((gap <= 0.005 * np.abs(ends).max(axis=(0, 2)) + noise).all())


def _neutral_depth(state: State, embedded: float) -> float | None:
    """Where the slip turns from downdrag to support. Of several such points, the one with the largest force."""
    above, below = state.slip[:-1], state.slip[1:]
    turns = np.flatnonzero((above < -1e-9) & (below >= -1e-9) & (state.depth[:-1] >= embedded))
    if not len(turns):
        return None
    depths = state.depth[turns] + np.diff(state.depth)[turns] * np.minimum(
        above[turns] / (above[turns] - below[turns]), 1
    )
    return float(depths[np.argmax(np.interp(depths, state.depth, state.force))])
