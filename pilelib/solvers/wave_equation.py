"""Smith's wave equation: a hammer's blow on a chain of masses and springs. Many blows are solved as one array."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, chain
from types import SimpleNamespace

import numpy as np
from numpy.typing import NDArray

from pilelib.calc import CalculationError
from pilelib.calc.value import Array

GRAVITY = 9.807  # m/s²
LONGEST = 0.4  # s: a pile that is still moving then is running
_OF_CRITICAL = 0.6  # the time step, as a share of the largest stable one
_FASTEST = 10.0  # m/s: Smith's damping stiffens a spring by 1 + J v
_MOST_STEPS = 60_000


@dataclass(frozen=True)
class Cushion:
    """It takes no tension, and unloads along k/e²."""

    stiffness: float
    restitution: float


@dataclass(frozen=True)
class Hammer:
    """Weights are in kN. Without a pile cushion, the helmet moves with the first segment."""

    ram: float
    cushion: Cushion
    helmet: float
    pile_cushion: Cushion | None = None


@dataclass(frozen=True)
class Rod:
    """Equal segments, from the head down."""

    segment: float
    areas: tuple[float, ...]
    modulus: float
    unit_weight: float

    @property
    def wave_speed(self) -> float:
        return math.sqrt(self.modulus * GRAVITY / self.unit_weight)


@dataclass(frozen=True)
class Blow:
    """The ram's velocity, and the soil that resists it. The shaft has an entry for each segment.

    The toe has Smith's damping, which grows with its spring's force, or Appendino's dashpot, which does not.
    """

    velocity: float
    shaft: tuple[float, ...]
    shaft_damping: tuple[float, ...]
    shaft_quake: float
    toe: float
    toe_quake: float
    toe_damping: float = 0.0
    toe_dashpot: float = 0.0


@dataclass(frozen=True)
class Response:
    """One entry for each blow; the histories have a row for each time."""

    set: Array
    compression: Array
    tension: Array
    energy: Array  # the most that had passed into the pile
    running: NDArray[np.bool]  # true where the toe had not stopped, so that the set is a lower bound
    duration: Array
    time: Array
    head_force: Array
    head_velocity: Array
    toe_force: Array
    toe_velocity: Array
    # At the end, over the ram's energy at impact: all that moves, is stored or was spent.
    balance: Array | None = None

    def of(self, blows: slice) -> "Response":
        """Of those blows alone, up to the time when they are over."""
        during = self.time <= self.duration[blows].max(initial=0)
        arrays = {key: item for key, item in vars(self).items() if key != "time" and item is not None}
        parts = {key: item[blows] if item.ndim == 1 else item[during, blows] for key, item in arrays.items()}
        return Response(time=self.time[during], **parts)


def strike_together(hammer: Hammer, rod: Rod, series: Mapping[str, Sequence[Blow]]) -> dict[str, Response]:
    """Each series of blows by its name. Forty blows take little longer than one."""
    whole, ends = strike(hammer, rod, tuple(chain(*series.values()))), accumulate(map(len, series.values()))
    return {
        name: whole.of(slice(end - len(series[name]), end)) for name, end in zip(series, ends, strict=True)
    }


@lru_cache(maxsize=32)
def strike(hammer: Hammer, rod: Rod, each: tuple[Blow, ...], *, audit: bool = False) -> Response:
    """Central differences, with the damping taken at mid-step so that it cannot make them unstable."""
    cushions = [cushion for cushion in (hammer.cushion, hammer.pile_cushion) if cushion]
    # Every field as an array, with a column for each blow.
    soil = SimpleNamespace(
        **{key: np.array([vars(blow)[key] for blow in each], float).T for key in vars(each[0])}
    )
    top, blows, velocity, areas = len(cushions), len(each), soil.velocity, np.array(rod.areas)
    weights = np.array([hammer.ram, *[hammer.helmet] * (top - 1), *areas * rod.segment * rod.unit_weight])
    weights[top] += hammer.helmet * (top == 1)
    mass = weights[:, None] / GRAVITY
    area = (2 / (1 / areas[1:] + 1 / areas[:-1]))[:, None]
    loading = np.array([[cushion.stiffness] for cushion in cushions])
    unloading = loading / np.array([[cushion.restitution**2] for cushion in cushions])
    spring = np.vstack([unloading, rod.modulus * area / rod.segment])
    k_shaft, k_toe, quake = soil.shaft / soil.shaft_quake, soil.toe / soil.toe_quake, soil.shaft_quake
    dt = _time_step(mass, spring, top, soil, k_shaft, k_toe)
    steps, settled = math.ceil(LONGEST / dt), math.ceil(4 * len(areas) * rod.segment / rod.wave_speed / dt)
    if steps > _MOST_STEPS:
        raise CalculationError(
            "the time step is too short: a cushion or the toe is too stiff, or the helmet too light"
        )

    # On arrays so small the time goes on calls, so constants are spread and views are taken once, here.
    def spread(values: Array) -> Array:
        return np.ascontiguousarray(np.broadcast_to(values, (len(values), blows)))

    u, v = np.zeros((2, len(mass), blows))
    v[0] = velocity
    forces = np.zeros((len(mass) + 1, blows))  # in the springs, with none above the ram or below the toe
    slid, most, least = np.zeros((3, len(areas), blows))
    crushed, toe_slid, spent = np.zeros((top, blows)), np.zeros(blows), np.zeros(blows)
    push, half, relief = spread(dt / mass), spread(dt / (2 * mass[top:])), spread(unloading - loading)
    spring, quake, k_shaft = spread(spring), spread(0 * slid + quake), spread(k_shaft)
    damping, no_force, nothing = spread(soil.shaft_damping), np.zeros_like(crushed), np.zeros(blows)
    squeeze, net = np.zeros_like(spring), np.zeros_like(u)
    static, dashpot = np.zeros((2, *slid.shape))
    force, above, below = forces[1:-1], forces[:-1], forces[1:]
    upper_u, lower_u, pile_u, pile_v, pile_net = u[:-1], u[1:], u[top:], v[top:], net[top:]
    cushion_squeeze, cushion_force, pile_force = squeeze[:top], force[:top], forces[top:-1]
    toe_u, toe_v, toe_static, toe_drag = u[-1], v[-1], static[-1], dashpot[-1]
    ram_force, ram_v, has_dashpot = force[0], v[0], soil.toe_dashpot.any()
    history: list[Array] = []
    events, last_event = [], 0
    for step in range(steps):
        u += dt * v
        np.multiply(spring, np.subtract(upper_u, lower_u, out=squeeze), out=force)
        np.maximum(crushed, cushion_squeeze, out=crushed)
        np.maximum(cushion_force - relief * crushed, no_force, out=cushion_force)
        np.minimum(np.maximum(slid, pile_u - quake, out=slid), pile_u + quake, out=slid)
        np.multiply(k_shaft, pile_u - slid, out=static)
        advance = toe_u - soil.toe_quake
        # The blow goes on while the toe advances or the ram drives.
        events.append(np.maximum(advance - toe_slid, np.minimum(ram_force, ram_v)) > nothing)
        last_event = step if np.count_nonzero(events[-1]) else last_event
        np.maximum(toe_slid, advance, out=toe_slid)
        toe = np.maximum(k_toe * (toe_u - toe_slid), nothing)
        np.multiply(damping, np.abs(static), out=dashpot)
        toe_dashpot = soil.toe_damping * toe
        if has_dashpot:
            toe_dashpot += soil.toe_dashpot * (toe_u > toe_slid)
        # The toe cannot pull, so its dashpot lets go when it would.
        lets_go = toe + toe_dashpot * toe_v <= nothing
        toe[lets_go] = toe_dashpot[lets_go] = 0
        toe_static += toe
        toe_drag += toe_dashpot

        np.subtract(above, below, out=net)
        pile_net -= static
        before, lag = pile_v.copy(), half * dashpot
        v += push * net
        pile_v -= lag * before
        pile_v /= 1.0 + lag
        np.maximum(most, pile_force, out=most)
        np.minimum(least, pile_force, out=least)
        history += pile_force[0].copy(), pile_v[0].copy(), toe, toe_dashpot, toe_v.copy()
        if audit:
            now = (before + pile_v) / 2
            spent += dt * ((static + dashpot * now) * now).sum(axis=0)
        if step - last_event > settled:
            break

    arriving, head_v, toe, toe_dashpot, toe_v = np.concatenate(history).reshape(-1, 5, blows).swapaxes(0, 1)
    head_gain, toe_gain = (np.diff(after, axis=0, prepend=0) for after in (head_v, toe_v))
    head_velocity, toe_velocity = head_v - head_gain / 2, toe_v - toe_gain / 2
    # At the top of the pile: what reaches the first segment, less what the helmet on it takes.
    head_force = arriving - (top == 1) * hammer.helmet / GRAVITY * head_gain / dt
    toe_force = toe + toe_dashpot * toe_velocity
    most[0], least[0] = head_force.max(axis=0), 0
    weakest = np.minimum(areas, np.roll(areas, 1))
    weakest[0] = areas[0]
    if not np.isfinite(u).all():
        raise CalculationError("the wave equation became unstable")
    balance = None
    if audit:
        # A cushion keeps what it does not give back along its steeper line.
        lost = (loading * crushed**2 * (1 - loading / unloading)).sum(axis=0) / 2
        left = (mass * v * (v - push * net) + np.pad(force**2 / spring, ((0, 1), (0, 0)))).sum(axis=0) / 2
        balance = (left + lost + spent) / (mass[0] * velocity**2 / 2)
    return Response(
        set=toe_slid,
        compression=np.maximum((most / weakest[:, None]).max(axis=0), toe_force.max(axis=0) / areas[-1]),
        tension=(-least / weakest[:, None]).max(axis=0).clip(0) + 0.0,
        energy=dt * (head_force * head_velocity).cumsum(axis=0).max(axis=0),
        running=np.any(events[-settled - 1 :], axis=0) | (step <= settled),
        duration=dt * (len(events) - np.argmax(events[::-1], axis=0) + settled + 1),
        time=dt * np.arange(1, step + 2, dtype=np.float64),
        head_force=head_force,
        head_velocity=head_velocity,
        toe_force=toe_force,
        toe_velocity=toe_velocity,
        balance=balance,
    )


def _time_step(
    mass: Array, spring: Array, top: int, soil: SimpleNamespace, k_shaft: Array, k_toe: Array
) -> float:
    """From Gershgorin's bound on the highest frequency."""
    held = 2 * (np.pad(spring, ((0, 1), (0, 0))) + np.pad(spring, ((1, 0), (0, 0))))[:, 0]
    held[top:] += (k_shaft * (1 + _FASTEST * soil.shaft_damping)).max(axis=1)
    held[-1] += (k_toe * (1 + _FASTEST * soil.toe_damping)).max()
    return float(_OF_CRITICAL * 2 / np.sqrt((held / mass[:, 0]).max()))
