"""Size a transaxle at the centre distances that were asked for or, if that fails, find others that work."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from sizing.assessment import check
from sizing.base.errors import NoDesignError
from sizing.base.progress import Progress
from sizing.layouts.transaxle.attempts import smallest_design
from sizing.layouts.transaxle.gears import DISTANCE_KEYS, TooSmall, given_distances
from sizing.layouts.transaxle.orders import orders_for
from sizing.layouts.transaxle.requirements import TransaxleSpecification
from sizing.layouts.transaxle.search import TransaxleSearch
from sizing.model.design import Design, Mesh
from sizing.search.nearest import nearest_design
from sizing.search.settle import OtherDistance


def _freed(requirements: TransaxleSpecification, meshes: Iterable[str]) -> TransaxleSpecification:
    pinned = {f"{mesh}_centre_distance_mm" for mesh in meshes}
    fixed = {name: value for name, value in requirements.fixed.items() if name not in pinned}
    layout = replace(requirements.layout, **{DISTANCE_KEYS[mesh]: None for mesh in meshes})  # type: ignore[arg-type]
    return replace(requirements, layout=layout, fixed=fixed)


def _free_designs(
    requirements: TransaxleSpecification, first: str, small: dict[str, str], progress: Progress
) -> Iterator[tuple[tuple[str, ...], Design]]:
    """With the distance of one mesh left out, with both, and with the other. `small` gets each that is too small."""
    given = tuple(mesh for mesh, distance in given_distances(requirements).items() if distance)
    errors: list[NoDesignError] = []
    for meshes in dict.fromkeys([(first,), given, *((mesh,) for mesh in given)]):
        progress("Looking for a centre distance that works")
        try:
            yield meshes, smallest_design(_freed(requirements, meshes), progress)
        except TooSmall as error:
            small.setdefault(error.mesh, error.reason)
        except NoDesignError as error:
            if meshes == given and not small.keys() - {first}:
                raise
            errors.append(error)
    raise errors[0] if errors else NoDesignError("; ".join(small.values()))


def _refusal(
    requirements: TransaxleSpecification, small: dict[str, str], meshes: tuple[str, ...], design: Design
) -> OtherDistance:
    given, found = given_distances(requirements), {mesh: design.get(Mesh, mesh).centre_distance_mm for mesh in meshes}
    causes = (
        f"[layout] {DISTANCE_KEYS[mesh]} {'is too small' if (a or 0) > (given[mesh] or 0) else 'gives no design'}: "
        f"{small[mesh]}"
        for mesh, a in found.items()
        if mesh in small
    )
    remedy = " and ".join(f"{DISTANCE_KEYS[mesh]} = {distance:g}" for mesh, distance in found.items())
    message = f"{'; '.join(causes)}. The smallest found to work is {remedy}."
    return OtherDistance(message, replace(design, requirements=requirements))


def _after_failure(requirements: TransaxleSpecification, error: TooSmall, progress: Progress) -> Design:
    """A search with a free distance takes another path, and may end at the one that was asked for.

    That design is then the answer. So the distance that a refusal names is sure to work when it is asked for.
    """
    small, refusal = {error.mesh: error.reason}, None
    try:
        for meshes, design in _free_designs(requirements, error.mesh, small, progress):
            if not error.is_plain and check(as_asked := replace(design, requirements=requirements)).passed:
                return as_asked
            refusal = refusal or _refusal(requirements, small, meshes, design)
            if error.is_plain:
                break
    except NoDesignError:
        if refusal is None:
            raise
    assert refusal
    raise refusal


def size_transaxle(requirements: TransaxleSpecification, progress: Progress) -> Design:
    try:
        return smallest_design(requirements, progress)
    except TooSmall as error:
        if requirements.kept:
            raise NoDesignError(error.reason) from None
        failure = error
    except NoDesignError as error:
        given = [mesh for mesh, distance in given_distances(requirements).items() if distance]
        if requirements.kept or requirements.fixed or not given:
            raise
        failure = TooSmall(given[0], str(error).rsplit(". ", 1)[0])
    return _after_failure(requirements, failure, progress)


def nearest_transaxle(requirements: TransaxleSpecification, progress: Progress) -> Design | None:
    """At the distances that were asked for or, if nothing can be built there, at free ones."""
    for asked in (requirements, _freed(requirements, DISTANCE_KEYS)):
        groups = [replace(group, is_movable=False) for group in next(orders_for(asked))]
        if design := nearest_design(TransaxleSearch(asked, groups, progress)):
            return replace(design, requirements=requirements)
    return None
