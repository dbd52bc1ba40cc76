"""The words by which the sheets state each row of docs/tolerances.md, and the search for limits that are in no row.

A pattern is a regular expression in which # stands for a number and ~ for a zone's two deviations. It is searched in
statements such as `shaft: diameter under bearing Ø35 k5 (+0.013/+0.002)`, which start with the kind of part.
"""

import re
from functools import cache

from sizing.model.design import Gear
from tests.drawings import figure_in, statements_of
from tests.helpers import ROOT

RATED = {
    "Tooth thickness": [
        "Size over two balls of Ø# = # to #",
        "Or span over # teeth = # to #",
        "Tooth thickness, on the pitch circle = # 0/-#",
    ],
    "Tips": [
        "^(shaft: diameter of teeth|gear: diameter) Ø# h9 ~",
        "Tip chamfer, (radial, )?at most",
        "the tips of the teeth by no more than their data allow",
    ],
    "Root fillet": [
        "Basic rack, pressure angle = ISO 53 [A-D]",
        "Root radius of the rack, at least",
        "Grinding notch or step in the root = not allowed",
    ],
    "Accuracy of the flanks": [
        "Accuracy, ISO 1328-1:# = class #",
        "(Pitch, single / cumulative|Profile, form / total|Helix, slope / total) = # / # µm",
        "Lead error, unloaded = # µm",
    ],
    "Flank modifications": ["(Crowning|Tip relief) = # ±# µm", "Helix slope, (drive|coast) flank = # µm"],
    "Roughness of the teeth": ["Roughness, flank / root = Rz # / Rz #", "to a flank Ra of # µm"],
    "Case depth of teeth": ["Case depth, finished = # to #", "Core hardness, at least = # HRC"],
    "Steel": [
        "to # (HV|HBW) or more at the surface",
        "yield strength # MPa or more",
        "Material quality = ISO 6336-5 M[LQE]",
    ],
    "Longest centre distance": ["Centre distance = (# )?±#"],
    "Parallelism of the axes": [
        "(Skew|Inclination|Skew / inclination) = #",
        "^housing: Centre distances and parallelism$",
        r"Skew is the error of parallelism .* \(ISO/TR 10064-3\). The rating of the teeth holds only within both",
    ],
    "Faces that square a gear": ["^gear: run-out # to A, Ra 0.8$", "^shaft: run-out # to A-B(, Ra 1.6)?$"],
    "Fits of bearings": [
        "^shaft: diameter under bearing Ø# (js5|k5|m5|n6|p6) ~",
        "^housing: Bore, Ra 1.6 = Ø# H7 ~",
        "in bores of H7",
        "clearance class C[N345]",
    ],
    "Setting of an opposed pair": [
        "(# to # mm of (end play|preload)|between # mm of preload and # mm of end play) when cold",
    ],
    "Raceways of needles": [
        "^(pin: diameter under loose|shaft: diameter under loose|spacer: diameter) Ø# h5 ~",
        "^gear: bore of loose Ø# G6 ~",
        "Ra 0.2 raceway$",
        "Raceways: 670 HV or more, with a case depth of # or more",
        "a (bore|raceway) of 58 HRC and Ra 0.2 µm",
    ],
    "Press fits": [
        r"^shaft: diameter under press_fit Ø# [p-z][a-c]?\d ~",
        r"^gear: bore of press_fit Ø# H\d ~",
        r"fit H\d/[p-z][a-c]?\d, both faces Rz # µm, friction of at least #",
        "^gear: Rz #$",
    ],
    "Other seats and bores": [
        "a bore of [AC]11 in place of D10",
        "^shaft: diameter under (key|end|loose|bolted) Ø# [km]6 ~",
        r"^assembly: \w+ = Ø# [km]6",
        "^(gear: bore of (key|bolted)|spacer: bore) Ø# H7 ~",
        "^spacers: d, D10",
        "Fits follow ISO 286, with the envelope requirement",
    ],
    "Bores that a shaft slides in": [
        "^shaft: bore Ø# (H7|E8) ~",
        r"Relieve the bore to Ø# \+0.05/0 from # to #",
        "hollow, Ø# H7",
        "a shaft of # h6",
        "^differential: diameter Ø# h8 ~",
    ],
    "Notches of shafts": [
        "Rz # where no roughness is marked, in fillets and grooves too. Radii: up to 10% more",
        "Rz # µm elsewhere",
    ],
    "Balance": ["to G # of ISO 21940-11", "A damping ratio of # or more"],
    "Bolts": [r"Screws of class 8.8, oiled: (M# to # N m(, )?)+", "of class 12.9, oiled .* friction of at least #"],
    "Mating parts": [r"at least as strong as \w+", "DIN 6885 A # x # x # of C45"],
    "Synchronizers": ["at most # on the chamfers", "A clutch disc of at most #"],
    "Duty": [
        "never at over # times its nominal torque",
        "An engine of no more than # kW",
        "No more than # starts",
        "No upshift that skips a gear from over # %",
    ],
    "Oil and air": [
        "(dip|spray), up to # °C",
        r"no worse than [a-z ]+ \(ISO 281\)",
        "in air of up to # °C",
        "in an airstream of # m/s or more",
    ],
}
UNRATED = {
    "Tooth ends and face width": ["Break sharp edges by 0.1 to 0.3"],
    "Axial places": [
        "^(shaft|gear|hub|spacer|cover): length # (±0.05|±0.025|±0.02|0/-0.05)$",
        "^spacers: L = # (0/-0.05|±0.02|nominal; made from # to #)$",
        "a selective ring, of # to # mm .* for 0 to # mm of end play",
        "its (length|groove placed) within # mm",
        "^housing: (Shoulder = x = #( and #)? ±0.05|# ±0.1$)",
        "clamped, with up to 0.05 mm of play",
        "; # mm of end play",
    ],
    "Root diameter": ["Reference / root diameter"],
    "Run-out of teeth and seats": ["Run-out of the teeth( to A(-B)?)? = # µm", "Least backlash, normal = #"],
    "Lean of a gear's seat": [
        "^shaft: run-out # to A-B, Rz #$",
        "^(shaft|spacer): run-out # to A(-B)?, Ra 0.2 raceway$",
    ],
    "Faces of spacers, hubs and bushes": [
        "Faces parallel within 0.01, Ra 0.8",
        "^(hub|spacer): run-out # to A, Ra 0.8$",
    ],
    "Run-out at bearings": [
        "^shaft: run-out # to A-B(, Ra 0.8)?$",
        "^cover: run-out # to A, Ra 1.6$",
        "Total run-out, bore / shoulder = #",
        "Each runs true to the common axis of its letter",
    ],
    "The same, with three bearings": ["Total run-out, bore / shoulder = #"],
    "Greatest radial clearance": [
        "As in ISO 281, that of a radial bearing is for no running clearance",
        "clearance class C[N345]",
    ],
    "Viscosity within its grade": [r"Oil: \w+ (VG|SAE) #"],
    "Plain diameters of shafts": [
        "^shaft: diameter plain Ø# [hf]9 ~",
        "General tolerances = ISO 2768-mK, ISO 8015$",
    ],
    "Depth of relief grooves": ["^shaft: DIN 509 E # x #$"],
    "Circlip grooves": [
        "^(shaft: diameter of groove|differential: diameter) Ø# h1[12] ~",
        "^(shaft|differential): length # H13 ~",
    ],
    "Roots of a pinion on its shaft": ["^shaft: Size over two balls of Ø# = # to #"],
    "Webs and hubs": ["^gear: General tolerances = ISO 2768-mK, ISO 8015$"],
    "Keyways": ["^(shaft|gear): # (P9|JS9) ~$", r"^(shaft|gear): # \+0.[123]/0$"],
    "Splines and dogs": [
        "ISO 4156 = (INT|EXT) #z . #m . #P? . 6[Hh]$",
        r"(Major|Minor) diameter = # ([hH]11|min\.|max\.)$",
        r"(Actual|Effective, by gauge) = (space|tooth) # (min|max)\.$",
        r"By two pins = # (max\. between|min\. over)",
    ],
    "Synchronizer cones": [
        "Cone: #° ±5' to the axis, ground to Ra 0.4, run-out to A 0.03 at most",
        "^gear: diameter Ø# js8 ~",
    ],
    "Forks and rails": [
        "^sleeve: (length # (H11 ~|0/-0.05|±0.02)|run-out # to A, Ra 0.8)$",
        "^fork: (diameter Ø# f7|Bore for the rail = Ø# H7) ~",
        "From that bore to the middle of the mouth = # ±0.1",
        "Thickness of the plate = # 0/-0.1",
        "# mm of play in the groove",
    ],
    "Seats of the bevel gears": [
        "^(shaft|differential): SØ# ±0.05",
        "^differential: (length # ±0.05|bore Ø# E8 ~)",
        "^(differential|pin): diameter Ø# h7 ~",
        "^(shaft|pin): Hole Ø# H7, through",
    ],
    "Castings": ["the tolerances of ISO 8062-3 DCTG 10"],
    "Seals and covers": [
        "^(shaft|differential): (run-out # to A(-B)?, )?Ra 0.4 for a seal$",
        "^cover: (diameter Ø# [hf]8 ~|bore Ø# H8 ~|run-out # to A, Ra 3.2$)",
        "^housing: Bore, Ra 1.6 = Ø# H8 ~",
    ],
    "Holes, joint and feet": [
        "(lie|in place) within Ø0.[23]",
        "Hole = Ø# (H7, reamed together|H8 ~)",
        "Machine the joint flat to 0.05, Ra 1.6",
        "^(housing|assembly): # 0/-(0.5|1|1.5)$",
        "^shaft: run-out # to A-B, Ra 1.6$",
        "^shaft: diameter of thread (M# . # - 6g|Tr # . # - 7e)",
        "washer of DIN 5406",
    ],
    "Other finishes": [
        "Ra (3.2|6.3) where no roughness is marked",
        "Other machined faces: Ra 3.2",
        "^(gear|spacer|fork|differential): Ra 0.8$",
        "^(differential|pin): Ra 0.4$",
        "^sleeve: Ra 1.6$",
        "soft; case depth 0.4 to 0.7",
        ": 58 HRC, oil grooves",
    ],
}
# These look like limits, and are names or nominal sizes
NOMINAL = [
    r"^\w+: (Name|Designation|Material|Title|Gearbox|Paper|For|Element|Check) = .*",
    r"^\w+: (C45|EN[ -][\w-]+)[,.] ",
    r"^spacers: (Ø?D[12]|L1)$",
    "D1 up to L1, then D2",
    "Ø# up to #, then",
    "x = # to #",
    "from its least x, y and z",
    "on its fit it grows = # µm",
    "wide, from # to #",
    "from the left up to #",
    "(out|down) to # from the axis",
]
_LIMIT = re.compile(
    r"±|\d/[+-]\d|\+[\d.]+/|\d to -?\d|\b(to|by) 0\.\d|\d µm|\d ?%(?! reach)"
    r"|\b(?![MR]\d)([A-Z]{1,2}|[a-z]{1,2})\d{1,2}\b|\b\d[a-hGH]\b|\b(ISO|DIN|EN|IT)\b|\b(Ra|Rz|HRC|HV|HBW)\b"
    r"|(?i:\b(run-out|frame|at most|at least|within|up to|or (more|less|better)|no (more|less|worse)|never|not allowed"
    r"|m(in|ax)(\.|imum)|least|greatest|class|grade|tolerance|play|preload|backlash"
    r"|flat to|flatness|parallel|square to|perpendicular|concentric|coaxial|true to)\b|\bm(in|ax)\.)"
)


@cache
def _compiled(pattern):
    return re.compile(pattern.replace("#", r"-?\d+(?:\.\d+)?").replace("~", r"\([-+\d./]+\)"))


def _feature(result, name, size):
    """What a size of this part is of, by the design and not by the sheet."""
    design, middle = result.design, (size.start + size.end) / 2
    if size.kind == "bore" and isinstance(gear := design.by_name.get(name), Gear):
        return f"bore of {gear.joint}"
    if size.kind != "diameter" or name not in result.arrangement.segments:
        return size.kind
    for segment in (s for s in result.arrangement.segments[name] if s.start < middle < s.end):
        if kinds := [kind for kind in ("teeth", "groove", "thread") if getattr(segment, kind)]:
            return f"diameter of {kinds[0]}"
    for seat in result.arrangement.stacks[name]:
        shared = min(seat.face(1), size.end) - max(seat.face(-1), size.start)
        is_under = shared > 0.4 * min(seat.length, size.end - size.start) and not seat.bore
        if is_under and abs(seat.diameter - figure_in(size.text)) < 0.01:
            element = design.by_name[seat.name]
            return f"diameter under {element.joint if isinstance(element, Gear) else seat.kind}"
    return "diameter plain"


def stated_on(result, page):
    """Its statements after the kind of its part, and each dimension of a turned part after what it is of."""
    name, sizes = page.sheet.subject.name, page.figure.sizes
    kind = next((part.kind for part in result.all_parts if part.name == name), name)
    statements = [f"{_feature(result, name, size)} {size.text}" for size in sizes]
    texts = sorted({size.text for size in sizes}, key=len, reverse=True)
    dimension = re.compile(
        rf"(^(\d+\u00d7 )?|(?<=, width ))({'|'.join(map(re.escape, texts))})(?=$|, width| [a-z]\w+$)"
    )
    warnings = result.warnings if name == "assembly" else ()
    for statement in statements_of(page):
        if statement not in warnings:
            statements.append(dimension.sub("", statement) if sizes else statement)
    return {f"{kind}: {statement}" for statement in statements}


def rows_of(statement):
    rows = (RATED | UNRATED).items()
    return {row for row, patterns in rows if any(_compiled(pattern).search(statement) for pattern in patterns)}


def unlisted(statements):
    """Those that still state a limit when the words of every row are struck out, each with what is left of it."""
    patterns, found = [*NOMINAL, *(p for row in (RATED | UNRATED).values() for p in row)], {}
    for statement in filter(_LIMIT.search, statements):
        spans = [match.span() for pattern in patterns for match in _compiled(pattern).finditer(statement)]
        left = "".join("_" if any(a <= i < b for a, b in spans) else c for i, c in enumerate(statement))
        if _LIMIT.search(left := re.sub("__+", " … ", left)):
            found[statement] = left
    return found


def manual():
    """The two tables of the page, each as the last cell of a row by its first."""
    text = (ROOT / "docs" / "tolerances.md").read_text(encoding="utf-8")
    sections = {section.partition("\n")[0]: section for section in text.split("\n## ")}
    tables = (
        [line.strip("| ").split(" | ") for line in re.findall(r"(?m)^\| .*", sections[title])[1:]]
        for title in ("Rated", "Not rated")
    )
    return [{row[0]: row[-1] for row in table} for table in tables]
