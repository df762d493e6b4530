"""Distances between neighbours on a plan, without comparing every pair of a large one."""

import math
from collections.abc import Mapping, Sequence

from pilelib.model.foundation import Foundation
from pilelib.model.memory import memory_of

_FEW = 200  # points, for which every pair costs less than importing SciPy


def nearest_distances(points: Sequence[tuple[float, float]]) -> list[float]:
    """From each point to the nearest other; infinite if there is none."""
    if len(points) <= _FEW:
        return [
            min((math.dist(point, other) for j, other in enumerate(points) if j != i), default=math.inf)
            for i, point in enumerate(points)
        ]
    from scipy.spatial import KDTree

    return KDTree(points).query(points, k=2)[0][:, 1].tolist()


def column_spacings(foundations: Mapping[str, Foundation]) -> dict[str, float]:
    """Of each foundation that has a position, if another has one. Kept, since every case of a project asks."""
    memory = memory_of(foundations)
    if column_spacings not in memory:
        placed = {name: (at.x, at.y) for name, item in foundations.items() if (at := item.position)}
        apart = nearest_distances([*placed.values()])
        memory[column_spacings] = dict(zip(placed, apart, strict=True)) if len(placed) > 1 else {}
    return memory[column_spacings]
