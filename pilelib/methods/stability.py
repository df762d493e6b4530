"""The strength of a slender pile: JGJ 94 5.8.2 and 5.8.4 for concrete, EN 1993-1-1 6.3.1 for steel."""

from numpy import minimum, pi, sqrt

from pilelib.calc import LookupTable, Standing, formula, tr
from pilelib.methods.references import DEFINITION, EN1993, GEOMETRY, JGJ94, LIU

STRENGTH, LENGTH = JGJ94.at("5.8.2"), JGJ94.at("5.8.4")
RECALLED_STRENGTH, RECALLED_LENGTH = (
    JGJ94.at("5.8.2", Standing.UNVERIFIED),
    JGJ94.at("5.8.4", Standing.UNVERIFIED),
)
COLUMN_CURVE, SECTION_CLASS = EN1993.at("6.3.1.2"), EN1993.at(tr("Table 5.2"))
RECALLED_FACTOR = EN1993.at("6.1", Standing.UNVERIFIED)

VERY_SOFT = 10  # kPa of undrained strength, below which 5.8.4 looks for buckling
# On (l₀ + 4/α) for a long pile and on (l₀ + h) for a short one, by whether the head's rotation is fixed.
LONG_FACTOR = {False: 0.7, True: 0.5}
SHORT_FACTOR = {False: 1.0, True: 0.7}
SOCKETED_FACTOR = {False: 0.7, True: 0.5}

_PHI = (1, 0.98, 0.95, 0.92, 0.87, 0.81, 0.75, 0.70, 0.65, 0.60, 0.56,
        0.52, 0.48, 0.44, 0.40, 0.36, 0.32, 0.29, 0.26, 0.23, 0.21, 0.19)  # fmt: skip
_OVER_DIAMETER = (7, 8.5, 10.5, 12, 14, 15.5, 17, 19, 21, 22.5, 24,
                  26, 28, 29.5, 31, 33, 34.5, 36.5, 38, 40, 41.5, 43)  # fmt: skip
ROUND_FACTOR = LookupTable(
    "φ", "", tr("Stability factor"), LENGTH, {0: 1} | dict(zip(_OVER_DIAMETER, _PHI, strict=True))
)
SQUARE_FACTOR = LookupTable(
    "φ", "", tr("Stability factor"), LENGTH, {0: 1} | dict(zip(range(8, 51, 2), _PHI, strict=True))
)


@formula("l_a", "m", tr("Effective length from the analysis"), LIU.eq("22"))
def effective_length(EI: float, N_cr: float) -> float:
    return pi * sqrt(EI / N_cr)


@formula("l_{code}", "m", tr("The code's effective length, for a long pile"), LENGTH)
def long_pile_length(factor: float, l_0: float, alpha: float) -> float:
    return factor * (l_0 + 4 / alpha)


@formula("l_{code}", "m", tr("The code's effective length, for a short pile"), LENGTH)
def short_pile_length(factor: float, l_0: float, h: float) -> float:
    return factor * (l_0 + h)


@formula("s", "", tr("Slenderness"), DEFINITION)
def slenderness(l_c: float, size: float) -> float:
    return l_c / size


@formula("b_e", "m", tr("Width of a square with the tube's radius of gyration"), GEOMETRY)
def equivalent_width(I: float, A: float) -> float:
    return sqrt(12 * I / A)


@formula("N_0", "kN", tr("Strength of the section, without its bars"), STRENGTH)
def plain_strength(psi: float, f_c: float, A: float) -> float:
    return psi * f_c * A


@formula("N_0", "kN", tr("Strength of the section"), STRENGTH)
def reinforced_strength(psi: float, f_c: float, A: float, f_y: float, rho: float) -> float:
    return psi * f_c * A + 0.9 * f_y * rho * A


@formula("N_u", "kN", tr("Design resistance, with stability"), LENGTH)
def resistance(phi: float, N_0: float) -> float:
    return phi * N_0


@formula("λ_r", "", tr("Relative slenderness"), EN1993.at("6.3.1.3"))
def relative_slenderness(l_c: float, A: float, f_y: float, EI: float) -> float:
    return l_c / pi * sqrt(A * f_y / EI)


@formula("Φ", "", tr("Term of the column curve"), COLUMN_CURVE)
def curve_term(imperfection: float, slenderness: float) -> float:
    return 0.5 * (1 + imperfection * (slenderness - 0.2) + slenderness**2)


@formula("χ", "", tr("Stability factor"), COLUMN_CURVE)
def reduction_factor(term: float, slenderness: float) -> float:
    return minimum(1 / (term + sqrt(term**2 - slenderness**2)), 1)


@formula("N_u", "kN", tr("Design resistance, with stability"), EN1993.at("6.3.1"))
def steel_resistance(chi: float, A: float, f_y: float, gamma: float) -> float:
    return chi * A * f_y / gamma


@formula("r_{max}", "", tr("Largest $d/t_w$ before the wall buckles locally"), SECTION_CLASS)
def wall_limit(f_y: float) -> float:
    return 90 * 235000 / f_y
