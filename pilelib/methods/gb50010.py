"""GB 50010: design values of concrete and bars, and the rules for eccentric load and shear."""

from numpy import maximum, minimum, pi

from pilelib.calc import Sheet, Standing, Value, formula, tr
from pilelib.methods.references import GB50010
from pilelib.model.pile import BarGrade, Grade

MATERIALS = GB50010.at(tr("materials"))
PLANE_SECTIONS = GB50010.at("6.2.1")
BAR_STRAIN, SECOND_ORDER, ACCIDENTAL, CRUSHING, SHEAR, ROUND_SHEAR, SPIRAL_STRENGTH = (
    GB50010.at(clause, Standing.UNVERIFIED)
    for clause in ("6.2.1", "6.2.4", "6.2.5", "6.3.1", "6.3.12", "6.3.15", "4.2.3")
)

# f_c, f_t and E_c, in MPa
CONCRETE: dict[Grade, tuple[float, float, float]] = {
    "C20": (9.6, 1.10, 25_500),
    "C25": (11.9, 1.27, 28_000),
    "C30": (14.3, 1.43, 30_000),
    "C35": (16.7, 1.57, 31_500),
    "C40": (19.1, 1.71, 32_500),
    "C45": (21.1, 1.80, 33_500),
    "C50": (23.1, 1.89, 34_500),
    "C55": (25.3, 1.96, 35_500),
    "C60": (27.5, 2.04, 36_000),
    "C65": (29.7, 2.09, 36_500),
    "C70": (31.8, 2.14, 37_000),
    "C75": (33.8, 2.18, 37_500),
    "C80": (35.9, 2.22, 38_000),
}
BARS: dict[BarGrade, float] = {"HPB300": 270, "HRB400": 360, "HRB500": 435}  # f_y in MPa


def compressive_strength(sheet: Sheet, grade: Grade) -> Value:
    meaning = tr("Design compressive strength of {grade}", grade=grade)
    return sheet.given("f_c", 1000 * CONCRETE[grade][0], "MPa", meaning, MATERIALS)


def tensile_strength(sheet: Sheet, grade: Grade) -> Value:
    meaning = tr("Design tensile strength of {grade}", grade=grade)
    return sheet.given("f_t", 1000 * CONCRETE[grade][1], "MPa", meaning, MATERIALS)


def modulus(sheet: Sheet, grade: Grade) -> Value:
    meaning = tr("Modulus of {grade} concrete", grade=grade)
    return sheet.given("E_c", 1000 * CONCRETE[grade][2], "GPa", meaning, MATERIALS)


def bar_strength(sheet: Sheet, grade: BarGrade) -> Value:
    return sheet.given(
        "f_y", 1000 * BARS[grade], "MPa", tr("Design strength of {grade}", grade=grade), MATERIALS
    )


def bar_modulus(sheet: Sheet) -> Value:
    return sheet.given("E_s", 200e6, "GPa", tr("Modulus of the bars"), MATERIALS)


def concrete_curve(sheet: Sheet, grade: Grade) -> tuple[Value, Value, Value]:
    """The exponent, the strain at the peak and the ultimate strain."""
    excess = max(float(grade[1:]) - 50, 0)
    return (
        sheet.given("n_c", 2 - excess / 60, "", tr("Exponent of the concrete's curve"), PLANE_SECTIONS),
        sheet.given("ε_0", 0.002 + 0.5e-5 * excess, "", tr("Strain at its peak"), PLANE_SECTIONS),
        sheet.given("ε_{cu}", 0.0033 - 1e-5 * excess, "", tr("Strain at which it crushes"), PLANE_SECTIONS),
    )


def crushing_factor(grade: Grade, thin_web: bool) -> float:
    """With β_c, which falls from 1 at C50 to 0.8 at C80."""
    return (0.2 if thin_web else 0.25) * (1 - max(float(grade[1:]) - 50, 0) / 150)


@formula("e_2", "m", tr("Deflection of the slender pile at failure"), SECOND_ORDER)
def second_order_eccentricity(l_c: float, h: float, r_s: float, k: float) -> float:
    return l_c**2 * (0.5 * h + r_s) / (k * h**2)


@formula("M_d", "kN·m", tr("Design moment"), ACCIDENTAL)
def eccentric_moment(M: float, N: float, e_a: float) -> float:
    return M + maximum(N, 0) * e_a


@formula("M_d", "kN·m", tr("Design moment, with slenderness"), SECOND_ORDER)
def slender_moment(M: float, N: float, e_a: float, e_2: float, share: float, f_c: float, A: float) -> float:
    return M + maximum(N, 0) * e_a + minimum(maximum(N, 0), share * f_c * A) * e_2


@formula("V_c", "kN", tr("Shear that the concrete takes"), SHEAR)
def concrete_shear(factor: float, f_t: float, b: float, h_0: float) -> float:
    return factor * f_t * b * h_0


@formula("V_s", "kN", tr("Shear that the spiral's two legs take"), SHEAR)
def spiral_shear(f_yv: float, d_v: float, h_0: float, s: float) -> float:
    return 2 * f_yv * pi * d_v**2 * h_0 / (4 * s)


@formula("V_u", "kN", tr("Resistance to shear, up to the crushing of the web"), CRUSHING)
def shear_resistance(V_c: float, V_s: float, factor: float, f_c: float, b: float, h_0: float) -> float:
    return minimum(V_c + V_s, factor * f_c * b * h_0)
