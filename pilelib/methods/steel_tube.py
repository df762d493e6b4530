"""The section of a steel tube under axial load, bending and shear, after EN 1993-1-1 6.2."""

from numpy import cos, maximum, minimum, pi, sqrt

from pilelib.calc import Source, Standing, formula, tr
from pilelib.methods.references import ASSUMED, EN1993, GEOMETRY

SECTION, SHEAR, WITH_SHEAR, COMPACT = (
    EN1993.at(place, Standing.UNVERIFIED) for place in ("6.2", "6.2.6", "6.2.8", tr("Table 5.2"))
)
PLASTIC = Source(tr("Plastic theory of a thin ring"), Standing.DERIVED)
ELASTIC = Source(tr("First yield"), Standing.DERIVED)


@formula("T_u", "kN", tr("Resistance to tension"), SECTION)
def tension_resistance(A: float, f_y: float, gamma: float) -> float:
    return A * f_y / gamma


@formula("V_u", "kN", tr("Resistance to shear"), SHEAR)
def shear_resistance(share: float, A: float, f_y: float, gamma: float) -> float:
    return share * A * f_y / (sqrt(3) * gamma)


@formula("f_d", "MPa", tr("Design strength that the shear leaves"), WITH_SHEAR)
def reduced_strength(f_y: float, gamma: float, V: float, V_u: float, start: float) -> float:
    return f_y / gamma * (1 - (maximum(V / V_u - start, 0) / (1 - start)) ** 2)


@formula("r_p", "", tr("Largest $d/t_w$ at which the whole section can yield"), COMPACT)
def plastic_limit(k: float, f_y: float) -> float:
    return k * 235000 / f_y


@formula("W", "m³", tr("Plastic modulus"), GEOMETRY)
def plastic_modulus(d: float, t: float) -> float:
    return (d**3 - (d - 2 * t) ** 3) / 6


@formula("W", "m³", tr("Elastic modulus of the section"), GEOMETRY)
def elastic_modulus(d: float, t: float) -> float:
    return pi * (d**4 - (d - 2 * t) ** 4) / (32 * d)


@formula("M_u", "kN·m", tr("Resistance to bending, fully plastic"), PLASTIC)
def plastic_moment(W: float, f: float, N: float, A: float) -> float:
    return W * f * cos(pi * abs(N) / (2 * A * f))


@formula("M_u", "kN·m", tr("Resistance to bending, at first yield"), ELASTIC)
def elastic_moment(W: float, f: float, N: float, A: float) -> float:
    return W * (f - abs(N) / A)


@formula("M_b", "kN·m", tr("The same, with stability"), ASSUMED)
def stable_moment(M_u: float, W: float, f: float, N: float, N_u: float) -> float:
    return minimum(M_u, W * f * (1 - N / N_u))
