"""A STEP file: the tree of products, with their names, colours and places, round the entities of the solids."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, count
from pathlib import Path
from typing import NamedTuple

import numpy as np

from exporters.step.points import reals
from sizing.base.arrays import Floats

_SHARED = """#1=APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#2);
#2=APPLICATION_CONTEXT('core data for automotive mechanical design processes');
#3=PRODUCT_CONTEXT('',#2,'mechanical');
#4=PRODUCT_DEFINITION_CONTEXT('part definition',#2,'design');
#6=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
#7=(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.));
#8=(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT());
#9=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(5.E-05),#6,'distance_accuracy_value','confusion accuracy');
"""
_CONTEXT = (
    "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#9)) "
    "GLOBAL_UNIT_ASSIGNED_CONTEXT((#6,#7,#8)) REPRESENTATION_CONTEXT('','3D'))"
)
Colour = tuple[float, float, float]


class Entities(NamedTuple):
    """The text of some solids, numbered from 1, and the numbers of the solids themselves."""

    text: bytes
    solids: tuple[int, ...]


@dataclass(frozen=True)
class Leaf:
    """Leaves that differ only in their places are instances of one product."""

    entities: Entities
    colour: Colour
    article: str = ""  # what it is made of or bought as
    place: Floats = field(default_factory=lambda: np.eye(4))  # from where its entities have it

    @property
    def product(self) -> "_Key":
        return self.entities, self.colour, self.article


Tree = Mapping[str, "Tree | Leaf"]
_Key = tuple[Entities, Colour, str]


class _Product(NamedTuple):
    definition: int
    shape: int
    origin: int


def _quoted(text: str) -> str:
    """A string of ISO 10303-21. All but plain ASCII is escaped, so that no reader can take it for syntax."""
    plain = re.compile(r"[A-Za-z0-9 .,_+=<>:-]")
    escaped = (c if plain.match(c) else f"\\X2\\{c.encode('utf-16-be').hex().upper()}\\X0\\" for c in text)
    return "'" + "".join(escaped) + "'"


def references(numbers: Sequence[int]) -> str:
    return f"(#{',#'.join(map(str, numbers))})"


def _leaves(name: str, content: Tree | Leaf) -> Iterator[tuple[str, Leaf]]:
    if isinstance(content, Leaf):
        yield name, content
    else:
        for child in content.items():
            yield from _leaves(*child)


def _product_names(leaves: Mapping[str, Leaf]) -> dict[_Key, str]:
    """Like parts share a product, which is named by the words that all their names have, and numbered if need be."""
    users: dict[_Key, list[str]] = {}
    for name, leaf in leaves.items():
        users.setdefault(leaf.product, []).append(name)
    names, taken = {}, Counter(leaves.keys())
    for product, own in users.items():
        first, *others = (re.sub(r"_\d+$", "", name).split("_") for name in own)
        name = "_".join(word for word in first if all(word in other for other in others))
        if others and name:
            taken[name] += 1
            names[product] = name if taken[name] == 1 else f"{name}_type_{taken[name]}"
        else:
            names[product] = own[0]
    return names


class _Structure:
    """The entities of a part get its own digits before their numbers, so that they need not be parsed.

    The longest texts get the shortest. The tree's own numbers are below 100 or start with a 9.
    """

    def __init__(self, name: str, content: Tree | Leaf) -> None:
        self.numbers = (number for number in count(10) if number < 100 or str(number).startswith("9"))
        self.blocks = [_SHARED.encode()]
        self.names, self.parts = _product_names(dict(_leaves(name, content))), dict[_Key, _Product]()
        longest_first = sorted(self.names, key=lambda product: -len(product[0].text))
        self.prefixes = dict(zip(longest_first, chain(range(10, 70), range(7000, 9000)), strict=False))
        self._product(name, content)

    def _add(self, entity: str) -> int:
        self.blocks.append(f"#{(number := next(self.numbers))}={entity};\n".encode())
        return number

    def _axes(self, place: Floats) -> int:
        first, _, normal, origin = place[:3].T
        point = self._add(f"CARTESIAN_POINT('',({reals(*origin)}))")
        directions = (self._add(f"DIRECTION('',({reals(*direction)}))") for direction in (normal, first))
        return self._add("AXIS2_PLACEMENT_3D('',#{},#{},#{})".format(point, *directions))

    def _defined(self, name: str, representation: str, items: Sequence[int], context: int) -> _Product:
        add, label, origin = self._add, _quoted(name), self._axes(np.eye(4))
        shape = add(f"{representation}('',{references([origin, *items])},#{context})")
        product = add(f"PRODUCT({label},{label},'',(#3))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{product}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',#{product})")
        definition = add(f"PRODUCT_DEFINITION('design','',#{formation},#4)")
        of_definition = add(f"PRODUCT_DEFINITION_SHAPE('','',#{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION(#{of_definition},#{shape})")
        return _Product(definition, shape, origin)

    def _paint(self, solids: Sequence[int], colour: Colour, context: int) -> None:
        style = self._add(f"COLOUR_RGB('',{reals(*colour)})")
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',#{})",
            "FILL_AREA_STYLE('',(#{}))",
            "SURFACE_STYLE_FILL_AREA(#{})",
            "SURFACE_SIDE_STYLE('',(#{}))",
            "SURFACE_STYLE_USAGE(.BOTH.,#{})",
            "PRESENTATION_STYLE_ASSIGNMENT((#{}))",
        ):
            style = self._add(wrapper.format(style))
        items = references([self._add(f"STYLED_ITEM('color',(#{style}),#{solid})") for solid in solids])
        self._add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{items},#{context})")

    def _part(self, leaf: Leaf) -> _Product:
        if (key := leaf.product) not in self.parts:
            prefix, context = self.prefixes[key], self._add(_CONTEXT)
            solids = [int(f"{prefix}{solid}") for solid in leaf.entities.solids]
            self.parts[key] = self._defined(self.names[key], "ADVANCED_BREP_SHAPE_REPRESENTATION", solids, context)
            self._paint(solids, leaf.colour, context)
            self.blocks.append(leaf.entities.text.replace(b"#", b"#%d" % prefix))
        return self.parts[key]

    def _product(self, name: str, content: Tree | Leaf) -> _Product:
        if isinstance(content, Leaf):
            return self._part(content)
        add = self._add
        places = [self._axes(child.place if isinstance(child, Leaf) else np.eye(4)) for child in content.values()]
        whole = self._defined(name, "SHAPE_REPRESENTATION", places, add(_CONTEXT))
        for place, (child_name, child_content) in zip(places, content.items(), strict=True):
            child, label = self._product(child_name, child_content), _quoted(child_name)
            use = add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE({label},{label},'',#{whole.definition},#{child.definition},$)")
            of_use = add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',#{use})")
            move = add(f"ITEM_DEFINED_TRANSFORMATION('','',#{child.origin},#{place})")
            relation = add(
                f"(REPRESENTATION_RELATIONSHIP('','',#{child.shape},#{whole.shape}) "
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{move}) SHAPE_REPRESENTATION_RELATIONSHIP())"
            )
            add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{relation},#{of_use})")
        return whole


def write_step(name: str, content: Tree | Leaf, path: Path, description: str) -> None:
    """A leaf by itself stays where its entities have it."""
    header = (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({_quoted(description)}),'2;1');\n"
        f"FILE_NAME({_quoted(name)},'1970-01-01T00:00:00',(''),(''),'Gearbridge','Gearbridge','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
    )
    with path.open("wb") as stream:
        stream.writelines([header.encode(), *_Structure(name, content).blocks, b"ENDSEC;\nEND-ISO-10303-21;\n"])
