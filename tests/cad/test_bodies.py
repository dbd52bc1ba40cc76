"""A boolean with stand-ins for the far teeth gives the solid that it gives with all of them."""

import math
from dataclasses import replace

import cadquery as cq
import pytest

from cad.bars import rods_of
from cad.bodies import body_solid, rod_solid
from sizing.arrangement.shapes import Bar, Body, Corner, Holes, Teeth
from sizing.joints.spline import SplineForm

TEETH = Teeth(SplineForm(20, 1.5, math.radians(30), 14.2, 15.75), phase=0.3, points=(0.6, 0))
SPLINED = Body((Corner(0, 5), Corner(10, 5), Corner(10, TEETH.radius, teeth=TEETH), Corner(0, TEETH.radius)))


@pytest.mark.parametrize(
    "slot",
    [
        Bar(-1, 11, 5, 12, 17, round_ends=False, angle=0.2),  # across the first tooth and the last
        Bar(4, 6, 2, -17, 17, round_ends=True, angle=2),  # right through
        Bar(-1, 11, 3, 0, 7, round_ends=False),  # clear of the teeth
        Holes(-1, 11, 3, 13.5, 2),
    ],
)
def test_a_slot_takes_from_the_teeth_what_lies_in_it(slot):
    tools = [cq.Shape.cast(rod_solid(rod)) for rod in rods_of(slot)]
    expected, found = cq.Solid(body_solid(SPLINED)).cut(*tools), cq.Solid(body_solid(replace(SPLINED, slots=(slot,))))
    assert found.isValid()
    assert found.Volume() == pytest.approx(expected.Volume(), rel=1e-7)
    assert len(found.Faces()) == len(expected.Faces())
