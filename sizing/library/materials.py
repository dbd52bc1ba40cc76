"""Materials: those that ship with Gearbridge, and users' own."""

import math
import re
import tomllib
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal

import numpy as np

from sizing.base.arrays import Floats, Real
from sizing.base.errors import ChoiceError, InputError, Note, warn
from sizing.base.parameters import Param
from sizing.base.text import folded, is_slip
from sizing.library.material_classes import CLASSES, ClassName, MaterialClass
from sizing.library.shipped import shipped_text
from sizing.reading.validation import parse

STEEL_KG_MM3 = 7.85e-6  # of the small parts whose steel is not named
_QUALITIES = ("ML", "MQ", "ME")
_SIZE_EFFECT_ENDS_MM = 300
_STANDARD = (
    r"^(?:(?:aisi|sae|astm(?: ?a ?536)?|bs(?: ?970)?|jis|gb(?:/t)?|din|uni|afnor|grade|steel"
    r"|en(?=[ -]\d+[a-z]{2}|[ -]c|[ -]1\.))[\s/:-]*)+"
)


@dataclass(frozen=True)
class Material:
    """A material in one state of heat treatment."""

    name: str
    iso_class: Annotated[ClassName, Param("ISO 6336-5 class", note="See the table of classes.")]
    hardness_hv: Annotated[float, Param("Surface hardness", "HV", low=100, high=1200, note="HBW for St and GGG.")]
    tensile_strength_mpa: Annotated[float, Param("Tensile strength", "MPa", "R_m", 100, 3000)]
    yield_strength_mpa: Annotated[float, Param("Yield strength", "MPa", "R_p02", 50, 3000, "Of the reference bar.")]
    quality: Annotated[Literal["ML", "MQ", "ME"], Param("ISO 6336-5 quality")] = "MQ"
    contact_limit_mpa: Annotated[
        float | None, Param("Pitting limit", "MPa", "sigma_Hlim", 100, 2500, "Left out: from ISO 6336-5.")
    ] = None
    root_limit_mpa: Annotated[
        float | None, Param("Root limit", "MPa", "sigma_Flim", 20, 1000, "Left out: from ISO 6336-5.")
    ] = None
    youngs_modulus_mpa: Annotated[float, Param("Young's modulus", "MPa", "E", 50_000, 300_000)] = 206_000.0
    poissons_ratio: Annotated[float, Param("Poisson's ratio", "", "nu", 0.1, 0.45)] = 0.3
    density_kgm3: Annotated[float, Param("Density", "kg/m3", "rho", 2000, 10_000)] = 7850.0
    expansion_um_mk: Annotated[float, Param("Thermal expansion", "um/(m K)", "alpha", 1, 30)] = 11.5
    size_slope: Annotated[
        float | None, Param("Loss of yield strength with size", "", "c", 0, 0.5, "Of DIN 743's K1. Left out: by class.")
    ] = None
    aliases: Annotated[tuple[str, ...], Param("Other names")] = ()

    def __post_init__(self) -> None:
        if self.yield_strength_mpa > self.tensile_strength_mpa:
            raise ChoiceError("yield_strength_mpa", "it is above the tensile strength. Check the two values.")
        if self.hardness_hv < self.kind.hardness[0] and None in (self.contact_limit_mpa, self.root_limit_mpa):
            raise ChoiceError(
                "hardness_hv",
                f"ISO 6336-5 gives no limits for class {self.iso_class} below {self.kind.hardness[0]:g}. "
                "Choose another class, or give contact_limit_mpa and root_limit_mpa.",
            )

    @property
    def kind(self) -> MaterialClass:
        return CLASSES[self.iso_class]

    @property
    def density_kg_mm3(self) -> float:
        return self.density_kgm3 * 1e-9

    @property
    def sigma_Hlim(self) -> float:
        return self.contact_limit_mpa or self._limit(self.kind.contact_lines)

    @property
    def sigma_Flim(self) -> float:
        return self.root_limit_mpa or self._limit(self.kind.root_lines)

    def _limit(self, lines: Sequence[tuple[float, float]]) -> float:
        slope, offset = lines[_QUALITIES.index(self.quality)]
        return slope * min(self.hardness_hv, self.kind.hardness[1]) + offset

    def size_factor(self, diameter_mm: Real) -> Floats:
        """K1 for the yield strength of a blank of this diameter (DIN 743-2)."""
        d_0, c = self.kind.size_effect
        c = c if self.size_slope is None else self.size_slope
        K1 = 1 - c * np.log10(np.minimum(np.maximum(diameter_mm, d_0), _SIZE_EFFECT_ENDS_MM) / d_0)
        return np.maximum(K1, 0.6) if self.iso_class == "Eh" else K1

    def yield_strength_at(self, diameter_mm: float) -> float:
        """The yield strength of a blank of this diameter."""
        return self.yield_strength_mpa * float(self.size_factor(diameter_mm))

    def tensile_strength_at(self, diameter_mm: float) -> float:
        if self.iso_class == "Eh":
            return self.tensile_strength_mpa * self.yield_strength_at(diameter_mm) / self.yield_strength_mpa
        d_0, c = (100, 0.23) if self.iso_class in ("St", "NT") else (16, 0.26)
        return self.tensile_strength_mpa * (1 - c * math.log10(min(max(diameter_mm, d_0), _SIZE_EFFECT_ENDS_MM) / d_0))


def parse_materials(content: Mapping[str, Any], source: object) -> tuple[Material, ...]:
    """The materials of a parsed file, which has one table for each."""
    if not content:
        raise InputError(f'{source}: it holds no material. Give each one a table, such as ["My steel"].')
    return tuple(_parse_material(name, table, source) for name, table in content.items())


def _parse_material(name: str, table: Any, source: object) -> Material:
    if not name.strip() or not name.isprintable() or len(name) > 60:
        raise InputError(f"{source}: {name!r:.70} cannot name a material. Use 1 to 60 printable characters.")
    return parse(Material, table, lambda key: f"{source}: [{name}] {key}".strip(), name=" ".join(name.split()))


@cache
def shipped_materials() -> tuple[Material, ...]:
    return parse_materials(tomllib.loads(shipped_text("materials.toml")), "materials.toml")


@cache
def equivalents() -> dict[str, dict[str, list[str]]]:
    """For each shipped material, the grades of other standards that are nearest to it."""
    return tomllib.loads(shipped_text("equivalents.toml"))


def _grade(name: str) -> str:
    """Without the name of its standard, and without a letter for a hardenability band or a quality."""
    name = re.sub(_STANDARD, "", unicodedata.normalize("NFKC", name).casefold().strip())
    return re.sub(r"(?<=\d)[ht]$|(?<=[a-z])[ah]$|#$|(?<=\d)钢$|号钢$", "", folded(name).removesuffix("steel"))


@cache
def _by_grade() -> dict[str, tuple[Material, bool]]:
    """With whether it is the same steel, and not only the nearest."""
    shipped = {material.name: material for material in shipped_materials()}
    near = {
        _grade(grade): (shipped[name], False)
        for name, standards in equivalents().items()
        for grades in standards.values()
        for grade in grades
    }
    return near | {_grade(label): (m, True) for m in shipped.values() for label in (m.name, *m.aliases)}


def _hint(name: str, materials: Sequence[Material]) -> str:
    """A steel's name is its composition, so one that looks alike is another steel. Only a slip gets a guess."""
    carbon = re.match(r"\d*", name)
    for m in materials:
        if len(name) > 5 and is_slip(folded(name), folded(m.name)) and carbon and m.name.startswith(carbon[0]):
            return f"Did you mean {m.name}?"
    by_treatment: dict[str, list[str]] = {}
    for material in materials[-30:]:
        by_treatment.setdefault(material.kind.treatment, []).append(material.name)
    return "Use one of: " + "; ".join(f"{', '.join(names)} ({how})" for how, names in by_treatment.items()) + "."


def find_material(name: str, own: Sequence[Material] = (), parameter: str = "material") -> Material:
    """A material by any of its names. Users' own come before the shipped ones, and those before their equivalents."""
    materials, wanted = (*own, *shipped_materials()), folded(name)
    for material in materials:
        if any(label == name or folded(label) == wanted for label in (material.name, *material.aliases)):
            return material
    if found := _by_grade().get(_grade(name)):
        material, is_same = found
        if not is_same:
            state = f"{material.kind.treatment}, {material.hardness_hv:g} HV"
            warn(
                f"{name} is rated as its nearest equivalent, {material.name} ({state}). Check that with your supplier.",
                Note,
            )
        return material
    remedy = _hint(name, materials)
    raise ChoiceError(parameter, f"unknown material {name!r}. {remedy} To add your own, name a materials_file.")
