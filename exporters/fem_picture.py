"""The picture of a finite-element study of tooth roots."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure

from sizing.calculators.base import LoadedTooth
from sizing.gears.fem import RootStudy
from sizing.reading.saving import replacing


def write_fem_picture(studies: Sequence[tuple[LoadedTooth, RootStudy]], path: Path) -> None:
    """For each tooth, its stresses, and how the peak settles as the mesh gets finer."""
    figure = Figure((11, 4.2 * len(studies)), layout="constrained")
    for (field, curve), (tooth, study) in zip(
        figure.subplots(len(studies), 2, squeeze=False, width_ratios=(3, 2)), studies, strict=True
    ):
        upright, peak = 1j * study.points, 1j * study.peak
        shown = field.tripcolor(
            upright.real,
            upright.imag,
            study.triangles,
            facecolors=study.principal_mpa,
            cmap="turbo",
            vmin=0,
            vmax=study.stress_mpa,
            edgecolors="#00000030",
            linewidth=0.2,
        )
        field.plot(peak.real, peak.imag, "o", color="black", fillstyle="none", markersize=14)
        field.set(
            title=f"{tooth.name}: {study.stress_mpa:.4g} MPa in the root", xlabel="mm", ylabel="mm", aspect="equal"
        )
        figure.colorbar(shown, ax=field, label="Largest principal stress (MPa)")
        curve.plot(study.sizes_mm, study.stresses_mpa, "o-", label="finite elements")
        curve.axhline(tooth.iso_stress_mpa, color="black", linestyle="--", label="ISO 6336-3")
        curve.set(
            title="Convergence",
            xlabel="Element size in the fillet (mm)",
            ylabel="Root stress (MPa)",
            xlim=(1.1 * study.sizes_mm[0], 0),
        )
        curve.legend()
    with replacing(path) as temporary:
        figure.savefig(temporary, format="png", dpi=110)
