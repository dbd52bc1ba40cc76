import math
from dataclasses import replace

import pytest

from sizing.base.arrays import both
from sizing.gears.conditions import MeshLevel, NamedModifications, Reversal
from sizing.gears.geometry import BasicRack
from sizing.gears.iso6336 import root
from sizing.gears.iso6336.root_form import load_sharing_factor, stress_correction_factor
from sizing.gears.rating import rate_pair
from sizing.library.materials import find_material
from tests.sizing.gears.pairs import HARD, NITRIDED, SOFT, arrays, conditions, flat, pair

NO_FACTORS = dict.fromkeys(("K_V", "K_Hbeta", "K_Halpha"), 1.0)
INDUCTION = "42CrMo4 induction hardened"
PLAIN = replace(find_material("C45"), iso_class="St", yield_strength_mpa=300)


def rated(g=None, steel=HARD, **others):
    return rate_pair(g or pair(), conditions((steel, steel), given=NO_FACTORS, **others)).root


@pytest.mark.parametrize(
    ("eps_an", "eps_beta", "f_eps"),
    [(1.6, 0, 1), (2, 0, 0.7), (1.6, 0.4, 0.85**0.5), (2.5, 0.4, 0.46**0.5), (1.6, 1.5, 1.6**-0.5)],
)
def test_load_sharing(eps_an, eps_beta, f_eps):
    assert load_sharing_factor(*arrays(eps_an, eps_beta)).item() == pytest.approx(f_eps)


@pytest.mark.parametrize(("q_s", "counts_as"), [(2.5, 2.5), (1.5, 1.5), (0.8, 1)])
def test_stress_correction(q_s, counts_as):
    assert stress_correction_factor(*arrays(2, q_s)).item() == pytest.approx(1.46 * counts_as ** (1 / 2.36))


@pytest.mark.parametrize(
    ("beta", "counts_as", "overlap"), [(10, 10, 10 * math.sin(math.radians(10)) / math.pi), (40, 30, 1)]
)
def test_the_helix_factor(beta, counts_as, overlap):
    old = 1 - overlap * counts_as / 120
    found = [root.helix_factor(pair(beta=beta), edition).item() for edition in (2006, 2019)]
    assert found == pytest.approx([old, old / math.cos(math.radians(counts_as)) ** 3])


def test_a_thin_rim_raises_the_stress():
    """The pinion's roots lie on 70 mm and its teeth are 9 mm deep, so a bore of 55.6 leaves 0.8 depths."""
    thin, solid = rated(opening=(55.6, 0)), rated()
    assert flat(thin.sigma_F0 / solid.sigma_F0) == pytest.approx([1.6 * math.log(2.242 / 0.8), 1])
    assert flat(root.rim_factor(both([1.2, 1.19]))) == pytest.approx([1, 1.6 * math.log(2.242 / 1.19)])


def test_a_wider_gear_counts_two_modules_more_at_most():
    assert flat(rated(pair(face=(70, 40))).sigma_F0 / rated().sigma_F0) == pytest.approx([40 / 48, 1])


@pytest.mark.parametrize(
    ("grade", "relief", "tips", "credited"),
    [
        (4, "matched_to_load", 1.4, True),
        (4, "matched_to_load", 1.8, True),
        (4, "matched_to_load", 1.0, True),
        (5, "matched_to_load", 1.4, False),
        (4, "from_experience", 1.4, False),
    ],
)
def test_deep_teeth(grade, relief, tips, credited):
    d = pair(z=(60, 60), beta=10).d
    g = pair(z=(60, 60), beta=10, d_a=d + 8 * tips, racks=[BasicRack(1, 2, 0.05)] * 2)
    eps_an = g.eps_alpha.item() / math.cos(g.beta_b.item()) ** 2
    found, plain = rated(g, limits={"accuracy_grade": grade}, modifications=NamedModifications(relief)), rated(g)
    Y_DT = min(max(2.366 - 0.666 * eps_an, 0.7), 1) if credited else 1
    assert flat(found.sigma_F0 / plain.sigma_F0) == pytest.approx([Y_DT] * 2)


@pytest.mark.parametrize(
    ("strength", "layer"), [(300, 0.0833), (400, 0.0445), (500, 0.0281), (600, 0.0194), (800, 0.0064), (1000, 0.0014)]
)
def test_the_slip_layer_of_soft_steel(strength, layer):
    assert root.slip_layer(replace(find_material(SOFT), yield_strength_mpa=strength)) == pytest.approx(layer)


@pytest.mark.parametrize(
    ("steel", "layer", "surface", "size"),
    [
        (HARD, 0.003, 1.674 - 0.529 * 21**0.1, 0.95),
        (NITRIDED, 0.1005, 4.299 - 3.259 * 21**0.0058, 0.95),
        (SOFT, 0.0039, 1.674 - 0.529 * 21**0.1, 0.97),
        (PLAIN, 0.0833, 5.306 - 4.203 * 21**0.01, 0.97),
    ],
)
def test_the_strength_at_long_life(steel, layer, surface, size):
    r = rated(pair(m=10), steel, life_h=1e6)
    notch = (1 + (0.2 * layer * (1 + 2 * r.form.q_s)) ** 0.5) / (1 + (1.2 * layer) ** 0.5)
    assert flat(r.S_F * r.sigma_F) == pytest.approx(flat(2 * r.sigma_Flim * 0.85 * notch * surface * size))


@pytest.mark.parametrize(("steel", "smooth"), [(HARD, 1.12), (NITRIDED, 1.025), (PLAIN, 1.07)])
def test_a_polished_root(steel, smooth):
    material = conditions((steel, steel)).materials[0]
    assert root.surface_factor(material, 0.9) == smooth != root.surface_factor(material, 1)


@pytest.mark.parametrize(("module", "Y_X"), [(2, [1, 1]), (40, [0.8, 0.85])])
def test_the_size_factor_has_its_bounds(module, Y_X):
    assert flat(root.size_factor(*arrays(module), conditions((HARD, SOFT)))) == Y_X


def plastic(support):
    return lambda Y_S: (1 + support * (Y_S - 1)) / (1 + support)


@pytest.mark.parametrize(
    ("steel", "cycles", "Y_NT", "notch"),
    [
        (HARD, 1e3, 2.5, lambda Y_S: 0.44 * Y_S + 0.12),
        (NITRIDED, 1e3, 1.6, lambda Y_S: 0.2 * Y_S + 0.6),
        (SOFT, 1e4, 2.5, plastic(0.82 * (300 / 900) ** 0.25)),
        (PLAIN, 1e4, 2.5, plastic(0.93 * (200 / 300) ** 0.25)),
    ],
)
def test_the_static_strength_and_half_way_to_the_knee(steel, cycles, Y_NT, notch):
    g = pair(m=10)
    r, long = rated(g, steel, life_h=math.sqrt(cycles * 3e6) / 90_000), rated(g, steel, life_h=3e6 / 90_000)
    static = 2 * r.sigma_Flim * Y_NT * notch(r.form.Y_S)
    assert flat(r.S_F_static) == pytest.approx(flat(static / (2 * r.sigma_F0)))
    assert r.sigma_FG[0].item() == pytest.approx(math.sqrt((static * long.sigma_FG)[0].item()))


def test_a_duty_adds_up_its_levels():
    g, levels = pair(m=10), (MeshLevel(1, 0.2), MeshLevel(0.9, 0.8))
    r, knee = rated(g, levels=levels, life_h=1), rated(g, life_h=3e6 / 90_000)
    slope = math.log(3e3) / math.log((2 * r.S_F_static * r.sigma_F0 / knee.sigma_FG)[0].item())
    assert r.N_F[0].item() == pytest.approx(9e4 * (0.2 + 0.8 * 0.9**slope), rel=1e-4)


def sensitivity(steel, Y_S):
    return {HARD: 0.8 - 0.15 * Y_S, INDUCTION: 0.4}.get(steel, 0.3)


@pytest.mark.parametrize("steel", [HARD, INDUCTION, NITRIDED])
@pytest.mark.parametrize(("gear", "opposite"), [(0, 1), (1, 0.5)])
def test_reversal_costs_the_factor_of_annex_b(steel, gear, opposite):
    steady = rated(steel=steel, life_h=1e6)
    reversing = rated(steel=steel, life_h=1e6, reversals=(Reversal(gear, MeshLevel(1, 0), opposite, 1e11),))
    M, expected = sensitivity(steel, steady.form.Y_S[gear].item()), [1, 1]
    expected[gear] = 1 / (1 + 1.2 * opposite * (1 - M) / (1 + M))
    assert flat(reversing.S_F / steady.S_F) == pytest.approx(expected, rel=1e-4)


def test_a_few_reversals_count_by_their_number():
    reversals = (Reversal(0, MeshLevel(1, 0), 1, 2e4),)
    few, as_many = rated(life_h=1e-6, reversals=reversals), rated(life_h=2e4 / 90_000)
    assert few.N_F[0].item() == pytest.approx(as_many.N_F[0].item(), rel=1e-3)


def test_an_idler_has_its_factor_in_fatigue_and_at_the_peak():
    idler, plain = rated(Y_M=(1, 0.7)), rated()
    assert flat(idler.S_F / plain.S_F) + flat(idler.S_F_static / plain.S_F_static) == pytest.approx([1, 0.7] * 2)


def test_the_hoop_stress_of_a_press_fit_is_a_mean_stress():
    """A pulse of height S on a steady stress H has the amplitude S / 2 at the mean S / 2 + H, on a line of slope M."""
    free, pressed = rated(), rated(hoop_stress_mpa=(226, 0))
    M, pulse = 0.8 - 0.15 * free.form.Y_S[0].item(), pressed.sigma_FG[0].item()
    assert pulse / 2 + M * (pulse / 2 + 226) == pytest.approx(free.sigma_FG[0].item() / 2 * (1 + M))
    assert flat((free.S_F_static - pressed.S_F_static) * 2 * free.sigma_F0) == pytest.approx([226, 0])
    short = [rated(life_h=1e-3, hoop_stress_mpa=(hoop, 0)).sigma_FG[0].item() for hoop in (0, 226)]
    assert short[0] - short[1] == pytest.approx(226)


def test_a_hoop_stress_beyond_the_strength_leaves_none():
    crushed = rated(hoop_stress_mpa=(5000, 0))
    assert (crushed.S_F[0].item(), crushed.S_F_static[0].item()) == (0, 0)
