"""The LCPC method of Bustamante and Gianeselli: unit resistances straight from the cone's."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy import minimum

from pilelib.calc import Reference, Standing, Text, formula, tr
from pilelib.methods import section
from pilelib.methods.cone import Readings, together
from pilelib.model.pile import Pile

LCPC = Reference(
    "LCPC",
    tr(
        "Bustamante and Gianeselli's method (1982), as in UFC 3-220-20 (2025), 6-5.4.4 and Tables 6-21 to 6-23. "
        "Read in two programs, geotech-references and groundhog; neither the paper nor the manual was consulted."
    ),
    Standing.SECOND_HAND,
)
SHAFT, TOE = LCPC.at(tr("shaft")), LCPC.at(tr("toe"))

Group = Literal["IA", "IB", "IIA", "IIB"]
GROUPS: tuple[Group, ...] = get_args(Group)
GROUP_NAMES = {
    "IA": tr("Pile group IA: bored with no casing, or CFA."),
    "IB": tr("Pile group IB: bored and cased."),
    "IIA": tr("Pile group IIA: concrete, driven or jacked."),
    "IIB": tr("Pile group IIB: steel, driven or jacked."),
}
WINDOW = 1.5  # toe diameters, above and below
KEPT = (0.7, 1.3)  # of the mean in that window


@dataclass(frozen=True)
class SoilClass:
    """Each tuple runs over GROUPS. The higher limits for careful workmanship are not used."""

    name: Text
    divisors: tuple[float, ...]
    limits: tuple[float, ...]  # kPa
    toe_factors: tuple[float, ...]


# For groups IB and IIA in soft clay, one of the two programs has 30 and the other the safer 90.
SOFT_CLAY = SoilClass(tr("soft clay"), (30, 90, 90, 30), (15,) * 4, (0.4, 0.4, 0.5, 0.5))
FIRM_CLAY = SoilClass(tr("firm clay"), (40, 80, 40, 80), (35,) * 4, (0.35, 0.35, 0.45, 0.45))
LOOSE = SoilClass(tr("silt or loose sand"), (60, 150, 60, 120), (35,) * 4, (0.4, 0.4, 0.5, 0.5))
STIFF = SoilClass(tr("stiff clay or silt"), (60, 120, 60, 120), (35,) * 4, (0.45, 0.45, 0.55, 0.55))
MEDIUM = SoilClass(tr("medium sand or gravel"), (100, 200, 100, 200), (80, 35, 80, 80), (0.4, 0.4, 0.5, 0.5))
DENSE = SoilClass(tr("dense sand or gravel"), (150, 300, 150, 200), (120, 80, 120, 120), (0.3, 0.3, 0.4, 0.4))

# By kind of soil: the highest q_c (kPa) of each class but the last, and the classes. 1 MPa itself is firm.
_COARSE = ((5000, 12000), (LOOSE, MEDIUM, DENSE))
_CLASSES = {
    "clay": ((1000 - 1e-6, 5000), (SOFT_CLAY, FIRM_CLAY, STIFF)),
    "silt": ((5000,), (LOOSE, STIFF)),
    "sand": _COARSE,
    "gravel": _COARSE,
}


@formula("f_i", "kPa", tr("Friction from the cone resistance"), SHAFT)
def friction(q_c: float, divisor: float, limit: float) -> float:
    return minimum(q_c / divisor, limit)


@formula("q_p", "kPa", tr("Toe resistance from the cone's"), TOE)
def toe_pressure(k_c: float, q_ca: float) -> float:
    return k_c * q_ca


def group_of(pile: Pile) -> Group:
    if section.is_driven(pile):
        return "IIB" if pile.is_steel or not pile.concrete and (pile.modulus or 0) > 1e8 else "IIA"
    return "IB" if pile.shape == "tube" else "IA"


def class_of(kind: str, q_c: float) -> SoilClass:
    bounds, classes = _CLASSES[kind]
    return classes[np.searchsorted(bounds, round(q_c, 7))]


def sorted_readings(kind: str, readings: Readings, group: int) -> Iterator[tuple[SoilClass, Readings]]:
    """By class, and apart where the limit holds: friction is then linear in each lot, so its mean is exact."""
    bounds, classes = _CLASSES[kind]
    places = np.searchsorted(bounds, readings.values)
    for place, item in enumerate(classes):
        limited = readings.values > item.divisors[group] * item.limits[group]
        for chosen in ((places == place) & ~limited, (places == place) & limited):
            if chosen.any():
                yield item, readings.where(chosen)


def kept_readings(above: Readings, below: Readings) -> Readings:
    """Peaks are left out on both sides of the toe, and troughs only above it."""
    low, high = (share * together([above, below]).mean for share in KEPT)
    return together(
        [above.where((low <= above.values) & (above.values <= high)), below.where(below.values <= high)]
    )
