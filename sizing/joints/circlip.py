"""Circlips for shafts (DIN 471). The table's figures are those of bd_warehouse, and hold no safety factor."""

import math
from dataclasses import dataclass

from sizing.base.errors import ChoiceError
from sizing.library.shipped import shipped_table

CIRCLIP_OPENING = math.radians(25)  # between its two ends, as it is drawn
_TABLE_YIELD_MPA = 200


@dataclass(frozen=True)
class Circlip:
    shaft_diameter: float
    thickness: float
    height: float  # radial
    groove_diameter: float
    groove_width: float
    edge: float  # the least length of shaft beyond the groove
    F_N: float  # the groove's capacity in N, at a yield strength of 200 MPa
    F_R: float  # the ring's, against a sharp edge
    F_Rg: float  # the ring's, against a chamfer or radius g
    g: float
    loosening_rpm: float

    def capacity_n(self, yield_strength_mpa: float, corner_mm: float) -> float:
        """min(F_N R_e / 200, F_Rg g / corner, F_R), against a part with this chamfer or corner radius.

        The corner is the lever that dishes the ring.
        """
        ring = min(self.F_Rg * self.g / corner_mm, self.F_R) if corner_mm else self.F_R
        return min(self.F_N * yield_strength_mpa / _TABLE_YIELD_MPA, ring)


def circlip_sizes() -> list[float]:
    return [row["d1_shaft_mm"] for row in shipped_table("din471_circlips.csv")]


def circlip_for(diameter: float, parameter: str) -> Circlip:
    for row in shipped_table("din471_circlips.csv"):
        if row["d1_shaft_mm"] == diameter:
            return Circlip(
                shaft_diameter=diameter,
                thickness=row["s_thickness_mm"],
                height=row["b_mm"],
                groove_diameter=row["d2_groove_mm"],
                groove_width=row["m_groove_width_mm"],
                edge=row["n_edge_min_mm"],
                F_N=1000 * row["FN_groove_kN"],
                F_R=1000 * row["FR_ring_kN"],
                F_Rg=1000 * row["FRg_ring_kN"],
                g=row["g_chamfer_mm"],
                loosening_rpm=row["loosening_rpm"],
            )
    nearest = min(circlip_sizes(), key=lambda size: abs(size - diameter))
    raise ChoiceError(parameter, f"DIN 471 has no circlip for a {diameter:g} mm seat. Use one of {nearest:g} mm.")
