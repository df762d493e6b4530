"""Smith's wave equation: a hammer's blow on a chain of masses and springs. Many blows are solved as one array."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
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
    whole, ends = (
        strike(hammer, rod, tuple(blow for blows in series.values() for blow in blows)),
        accumulate(map(len, series.values())),
    )
    return {
        name: whole.of(slice(end - len(series[name]), end)) for name, end in zip(series, ends, strict=True)
    }


@lru_cache(maxsize=32)
def strike(hammer: Hammer, rod: Rod, each: tuple[Blow, ...], *, audit: bool = False) -> Response:
    """Follows the blows until no toe has advanced, and no ram has driven, for two returns of the wave.

    A running pile is followed for long: its stresses can peak late, when the ram catches up with it.
    """
    chain, areas = _Chain(hammer, rod, each, audit), np.array(rod.areas)
    dt = chain.dt
    steps, settled = math.ceil(LONGEST / dt), math.ceil(4 * len(areas) * rod.segment / rod.wave_speed / dt)
    if steps > _MOST_STEPS:
        raise CalculationError(
            "the time step is too short: a cushion or the toe is too stiff, or the helmet too light"
        )
    history, done = np.empty((len(chain.watched), steps, len(each))), 0
    last_event, furthest = np.zeros(len(each), int), chain.soil.toe_quake
    while done < (end := min(last_event.max() + settled + 2, steps)):
        history[:, done:end] = chain.follow(end - done)
        toe_u, ram_force, ram_move = history[:3, done:end]
        so_far = np.maximum.accumulate(np.vstack([furthest, toe_u]))
        events = (toe_u > so_far[:-1]) | (np.minimum(ram_force, ram_move) > 0)
        last_event = np.where(events.any(axis=0), end - 1 - events[::-1].argmax(axis=0), last_event)
        furthest, done = so_far[-1], end
    if not np.isfinite(chain.u).all():
        raise CalculationError("the wave equation became unstable")

    arriving, head_move, toe, toe_drag, toe_move = history[3:, :done]
    head_gain, toe_gain = (np.diff(after, axis=0, prepend=0) for after in (head_move, toe_move))
    head_velocity, toe_velocity = (head_move - head_gain / 2) / dt, (toe_move - toe_gain / 2) / dt
    # At the top of the pile: what reaches the first segment, less what the helmet on it takes.
    head_force = arriving - (chain.top == 1) * hammer.helmet / GRAVITY / dt**2 * head_gain
    toe_force = toe + toe_drag / chain.half[-1] * toe_velocity
    chain.most[0], chain.least[0] = head_force.max(axis=0), 0
    weakest = np.minimum(areas, np.append(areas[0], areas[:-1]))[:, None]
    return Response(
        set=furthest - chain.soil.toe_quake,
        compression=np.maximum((chain.most / weakest).max(axis=0), toe_force.max(axis=0) / areas[-1]),
        tension=(-chain.least / weakest).max(axis=0).clip(0) + 0.0,
        energy=dt * (head_force * head_velocity).cumsum(axis=0).max(axis=0),
        running=last_event >= done - 1 - settled,
        duration=dt * (last_event + settled + 2),
        time=dt * np.arange(1, done + 1, dtype=np.float64),
        head_force=head_force,
        head_velocity=head_velocity,
        toe_force=toe_force,
        toe_velocity=toe_velocity,
        balance=chain.balance() if audit else None,
    )


class _Chain:
    """The ram, any separate helmet, and from row `top` on the segments. Every array has a column for each blow.

    `move` is a velocity times dt, and `drag` a dashpot's constant times dt/2m. The soil has a row for each segment,
    and then one for the toe.
    """

    def __init__(self, hammer: Hammer, rod: Rod, each: tuple[Blow, ...], audit: bool) -> None:
        cushions = [cushion for cushion in (hammer.cushion, hammer.pile_cushion) if cushion]
        self.soil = soil = SimpleNamespace(
            **{key: np.array([vars(blow)[key] for blow in each], float).T for key in vars(each[0])}
        )
        top, areas = len(cushions), np.array(rod.areas)
        self.top, self.audit = top, audit
        weights = np.array([hammer.ram, *[hammer.helmet] * (top - 1), *areas * rod.segment * rod.unit_weight])
        weights[top] += hammer.helmet * (top == 1)
        self.mass = mass = weights[:, None] / GRAVITY
        self.restitution = np.array([[cushion.restitution] for cushion in cushions])
        unloading = np.array([[cushion.stiffness] for cushion in cushions]) / self.restitution**2
        spring = np.vstack(
            [unloading, rod.modulus / rod.segment * 2 / (1 / areas[1:] + 1 / areas[:-1])[:, None]]
        )
        k_shaft, k_toe = soil.shaft / soil.shaft_quake, soil.toe / soil.toe_quake
        self.dt = dt = _time_step(mass, spring, top, soil, k_shaft, k_toe)
        self.half = half = dt / (2 * mass[top:])

        # On arrays so small the time goes on calls. So constants are spread out, and the state is one array.
        def spread(*rows: Array | float) -> Array:
            return np.ascontiguousarray(np.vstack([row + np.zeros(len(each)) for row in rows]))

        self.push, self.relief, self.spring = map(spread, (dt**2 / mass, 1 - self.restitution**2, spring))
        self.k_soil, quake = spread(k_shaft, k_toe), np.broadcast_to(soil.shaft_quake, k_shaft.shape)
        self.ahead, self.behind = spread(quake, soil.toe_quake), spread(-quake, -np.inf)
        self.damping = spread(half * soil.shaft_damping, half[-1] * soil.toe_damping)
        self.dashpot = half[-1] * soil.toe_dashpot

        ends = np.cumsum([len(mass), len(mass), len(mass) + 1, len(areas) + 1, len(areas) + 1])
        self.state = np.zeros((ends[-1], len(each)))
        self.u, self.move, self.forces, self.static, self.drag = np.split(self.state, ends[:-1])
        u, move, forces, static, drag = np.split(np.arange(ends[-1]), ends[:-1])
        self.watched = np.array(
            [u[-1], forces[1], move[0], forces[top], move[top], static[-1], drag[-1], move[-1]]
        )
        self.move[0] = dt * soil.velocity
        self.net, self.stretch, self.crushed = 0 * self.u, 0 * self.static, 0 * self.relief
        self.most, self.least, self.spent = np.zeros((3, *k_shaft.shape))

    def follow(self, steps: int) -> Array:
        """By central differences, with the damping at mid-step so that it cannot make them unstable.

        Gives the watched rows after each step.
        """
        top, u, move, net, stretch, crushed = (
            self.top,
            self.u,
            self.move,
            self.net,
            self.stretch,
            self.crushed,
        )
        # Views are taken once. There is no force above the ram, nor below the toe.
        force, above, below = self.forces[1:-1], self.forces[:-1], self.forces[1:]
        upper_u, lower_u, cushion_force, pile_force = u[:-1], u[1:], force[:top], force[top - 1 :]
        pile_move, toe_move, pile_net = move[top:], move[-1], net[top:]
        shaft_stretch, toe_stretch = stretch[:-1], stretch[-1]
        static, last_static, toe_static = self.static[:-1], self.static[-2], self.static[-1]
        drag, last_drag, toe_drag = self.drag[:-1], self.drag[-2], self.drag[-1]
        no_force, nothing, one = 0 * crushed, np.zeros(len(toe_move)), np.ones_like(drag)
        drag_to_pull, has_dashpot = nothing - 1 / (self.dt * self.half[-1]), self.dashpot.any()
        history = np.empty((steps, len(self.watched), len(toe_move)))
        for watched in history:
            u += move
            np.subtract(upper_u, lower_u, out=force)
            force *= self.spring
            np.maximum(crushed, self.relief * cushion_force, out=crushed)
            cushion_force -= crushed
            np.maximum(cushion_force, no_force, out=cushion_force)

            shaft_stretch += pile_move
            toe_stretch += toe_move
            np.minimum(np.maximum(stretch, self.behind, out=stretch), self.ahead, out=stretch)
            np.multiply(self.k_soil, stretch, out=self.static)
            np.maximum(toe_static, nothing, out=toe_static)
            np.multiply(self.damping, np.abs(self.static), out=self.drag)
            if has_dashpot:
                toe_drag += self.dashpot * (toe_stretch > nothing)
            # The toe cannot pull, so its dashpot lets go when it would.
            lets_go = toe_static <= toe_drag * toe_move * drag_to_pull
            toe_static[lets_go] = toe_drag[lets_go] = 0
            last_static += toe_static
            last_drag += toe_drag

            np.subtract(above, below, out=net)
            pile_net -= static
            net *= self.push
            pile_net -= drag * pile_move
            if self.audit:
                mean = (pile_move + (pile_move + pile_net) / (1 + drag)) / 2
                self.spent += (static + drag * mean / (self.dt * self.half)) * mean
            move += net
            pile_move /= one + drag
            np.maximum(self.most, pile_force, out=self.most)
            np.minimum(self.least, pile_force, out=self.least)
            self.state.take(self.watched, 0, watched, "clip")
        return history.swapaxes(0, 1)

    def balance(self) -> Array:
        # A cushion keeps what it does not give back along its steeper line.
        lost = (
            self.restitution**2 * self.crushed**2 / (self.spring[: self.top] * self.relief.clip(1e-300)) / 2
        )
        moving = self.mass * self.move * (self.move - self.net) / self.dt**2 / 2
        stored = self.forces[1:-1] ** 2 / self.spring / 2
        return np.vstack([lost, moving, stored, self.spent]).sum(axis=0) / (
            self.mass[0] * self.soil.velocity**2 / 2
        )


def _time_step(
    mass: Array, spring: Array, top: int, soil: SimpleNamespace, k_shaft: Array, k_toe: Array
) -> float:
    """From Gershgorin's bound on the highest frequency."""
    held = 2 * (np.pad(spring, ((0, 1), (0, 0))) + np.pad(spring, ((1, 0), (0, 0))))[:, 0]
    held[top:] += (k_shaft * (1 + _FASTEST * soil.shaft_damping)).max(axis=1)
    held[-1] += (k_toe * (1 + _FASTEST * soil.toe_damping)).max()
    return float(_OF_CRITICAL * 2 / np.sqrt((held / mass[:, 0]).max()))
