"""A curve or a surface of the kernel as a pattern of STEP text, which serves wherever a copy of it stands."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_CurveType as Curve
from OCP.GeomAbs import GeomAbs_Shape
from OCP.GeomAbs import GeomAbs_SurfaceType as Surface
from OCP.GeomConvert import GeomConvert_ApproxCurve

from exporters.step.points import reals
from sizing.base.errors import BuildError

_FIT_MM = 1e-7
Row = tuple[float, ...]  # x, y, z, and 1 for a point or 0 for a direction


class Pattern(NamedTuple):
    """In its text {0} is its own number, {1} and {2} are the next two, and each %d is that of one of its rows."""

    text: str
    rows: list[Row]
    is_inside_out: bool = False  # the normal of the STEP surface is opposite to the kernel's

    @property
    def entities(self) -> int:
        return self.text.count("\n")


def _direction(direction: Any) -> Row:
    return (*direction.Coord(), 0.0)


def point(place: Any) -> Row:
    return (*place.Coord(), 1.0)


def _placed(entity: str, axes: Any, *sizes: float, turned_over: bool = False) -> Pattern:
    normal = axes.Direction().Reversed() if turned_over else axes.Direction()
    text = (
        f"#{{0}}={entity}('',#{{1}}{',' * bool(sizes)}{reals(*sizes)});\n#{{1}}=AXIS2_PLACEMENT_3D('',#%d,#%d,#%d);\n"
    )
    return Pattern(text, [point(axes.Location()), _direction(normal), _direction(axes.XDirection())])


def _list(items: Iterable[object]) -> str:
    return f"({','.join(map(str, items))})"


def _knots(knots: Any, multiplicities: Any) -> tuple[str, str]:
    numbers = range(knots.Lower(), knots.Upper() + 1)
    return _list(map(multiplicities.Value, numbers)), f"({reals(*map(knots.Value, numbers))})"


def _spline(spline: Any) -> Pattern:
    rows = [point(spline.Pole(i + 1)) for i in range(spline.NbPoles())]
    counts, knots = _knots(spline.Knots(), spline.Multiplicities())
    poles = _list(["#%d"] * len(rows))
    return Pattern(
        f"#{{0}}=B_SPLINE_CURVE_WITH_KNOTS('',{spline.Degree()},{poles},.UNSPECIFIED.,.F.,.F.,{counts},{knots},"
        ".UNSPECIFIED.);\n",
        rows,
    )


def _curve(curve: Any) -> Pattern:
    kind = curve.GetType()
    if kind == Curve.GeomAbs_Line:
        line = curve.Line()
        rows = [point(line.Location()), _direction(line.Direction())]
        return Pattern("#{0}=LINE('',#%d,#{1});\n#{1}=VECTOR('',#%d,1.);\n", rows)
    if kind == Curve.GeomAbs_Circle:
        return _placed("CIRCLE", (circle := curve.Circle()).Position(), circle.Radius())
    if kind in (Curve.GeomAbs_Ellipse, Curve.GeomAbs_Hyperbola):
        entity, conic = (
            ("ELLIPSE", curve.Ellipse()) if kind == Curve.GeomAbs_Ellipse else ("HYPERBOLA", curve.Hyperbola())
        )
        return _placed(entity, conic.Position(), conic.MajorRadius(), conic.MinorRadius())
    if kind == Curve.GeomAbs_BSplineCurve and not (spline := curve.BSpline()).IsRational():
        if spline.IsPeriodic():
            (spline := spline.Copy()).Segment(curve.FirstParameter(), curve.LastParameter())
        return _spline(spline)
    fitted = GeomConvert_ApproxCurve(curve, _FIT_MM, GeomAbs_Shape.GeomAbs_C1, 100, 9)
    if not fitted.IsDone():
        raise BuildError("one of its edges cannot be fitted.")
    return _spline(fitted.Curve())


def curve_of(edge: Any) -> Pattern:
    return _curve(BRepAdaptor_Curve(edge))


def _spline_surface(spline: Any) -> Pattern:
    us, vs = range(1, spline.NbUPoles() + 1), range(1, spline.NbVPoles() + 1)
    u_counts, u_knots = _knots(spline.UKnots(), spline.UMultiplicities())
    v_counts, v_knots = _knots(spline.VKnots(), spline.VMultiplicities())
    poles = _list([_list(["#%d"] * len(vs))] * len(us))
    return Pattern(
        f"#{{0}}=B_SPLINE_SURFACE_WITH_KNOTS('',{spline.UDegree()},{spline.VDegree()},{poles},.UNSPECIFIED.,.F.,.F.,.F.,"
        f"{u_counts},{v_counts},{u_knots},{v_knots},.UNSPECIFIED.);\n",
        [point(spline.Pole(u, v)) for u in us for v in vs],
    )


def _extrusion(surface: Any) -> Pattern:
    """Of a tooth's flank, which is a spline."""
    swept = _spline(surface.BasisCurve().BSpline())
    text = "#{0}=SURFACE_OF_LINEAR_EXTRUSION('',#{1},#{2});\n#{2}=VECTOR('',#%d,1.);\n" + swept.text.format("{1}")
    return Pattern(text, [_direction(surface.Direction()), *swept.rows])


def _elementary(entity: str, surface: Any, *sizes: float, turned_over: bool = False) -> Pattern:
    """STEP has only right-handed axes."""
    axes = surface.Position()
    return _placed(entity, axes, *sizes, turned_over=turned_over)._replace(is_inside_out=not axes.Direct())


def surface_of(face: Any) -> Pattern:
    surface = BRepAdaptor_Surface(face, False)
    kind = surface.GetType()
    if kind == Surface.GeomAbs_Plane:
        return _elementary("PLANE", surface.Plane())
    if kind == Surface.GeomAbs_Cylinder:
        return _elementary("CYLINDRICAL_SURFACE", cylinder := surface.Cylinder(), cylinder.Radius())
    if kind == Surface.GeomAbs_Cone:  # in STEP it widens along its axis
        taper = (cone := surface.Cone()).SemiAngle()
        return _elementary("CONICAL_SURFACE", cone, cone.RefRadius(), abs(taper), turned_over=taper < 0)
    if kind == Surface.GeomAbs_Sphere:
        return _elementary("SPHERICAL_SURFACE", sphere := surface.Sphere(), sphere.Radius())
    if kind == Surface.GeomAbs_Torus:
        return _elementary("TOROIDAL_SURFACE", torus := surface.Torus(), torus.MajorRadius(), torus.MinorRadius())
    if kind == Surface.GeomAbs_SurfaceOfExtrusion:
        return _extrusion(surface)
    if kind == Surface.GeomAbs_BSplineSurface:
        spline = surface.BSpline()
        if not (spline.IsURational() or spline.IsVRational() or spline.IsUPeriodic() or spline.IsVPeriodic()):
            return _spline_surface(spline)
    raise BuildError("one of its faces is of an unknown kind.")
