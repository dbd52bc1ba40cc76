import re
from dataclasses import replace

import gearbridge
from exporters import provisions
from sizing.model.design import PressFit, Shaft


def test_a_preload_and_a_press_fit_are_stated_with_their_figures(reducer):
    design = reducer.design
    preloaded = design.with_elements(replace(design.get(Shaft, "shaft_2"), preload_n=1230))
    texts = provisions.of_parts(gearbridge.check(preloaded))
    whole = " ".join(provisions.of_the_whole(gearbridge.check(preloaded)))
    assert re.search(r"shaft_2: opposed pair, set to [^,]* mm of preload[^,]* when cold", whole)
    assert all("Rz 6.3 um" in texts[shaft.name] for shaft in design.all(Shaft))
    assert all(f"fit {joint.fit}, both faces Rz 4 um" in texts[joint.part] for joint in design.all(PressFit))


def test_a_transaxle_states_its_clutch_its_linings_and_its_skipped_shifts(transaxle):
    whole = " ".join(provisions.of_the_whole(transaxle))
    assert ("0.007 kg m2" in whole, "over 70 % of the highest" in whole, "1.75 times" in whole) == (True,) * 3
    assert "friction of 0.09" in provisions.of_parts(transaxle)["synchronizer_1_2_hub"]
