import codecs
from dataclasses import replace

import pytest

import gearbridge
from sizing.reading.numbers import parse_number
from tests.helpers import DATA, SMALL, written


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + SMALL.encode(),
        SMALL.replace("\n", "\r\n").encode(),
        SMALL.encode("utf-16"),
        SMALL.encode("utf-16-le"),
        SMALL.encode("cp1252"),
        SMALL.replace("40.5", '"40,5 Nm"').encode(),
        SMALL.replace('"reducer"', '" Reducer "').encode(),
    ],
)
def test_a_file_as_people_save_it_reads_as_the_clean_one(tmp_path, content):
    (tmp_path / "saved.toml").write_bytes(content)
    assert gearbridge.load_requirements(tmp_path / "saved.toml") == gearbridge.load_requirements(
        written(tmp_path, SMALL)
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("torque_nm", "torqe_nm", r"\[drive\] torqe_nm: unknown key. Did you mean torque_nm"),
        ("40.5", "0", "torque_nm: 0 is out of range"),
        ("40.5", "-3", "torque_nm: -3 is out of range"),
        ("40.5", "nan", "torque_nm: nan is not a finite"),
        ("40.5", "40,5", "not valid TOML"),
        ("life_h = 10000", "", "life_h: missing"),
        ("10000", '10000\n[gears]\nmaterial = "16MnCr6"', "Did you mean 16MnCr5"),
        ("10000", "10000\n[fixed]\nstage_1_module_mm = 2", "Did you mean stage_1_normal_module_mm"),
        ("3.15", '3.15\nstages = 1\noutput_direction = "same"', "stages: each stage reverses"),
        ('"reducer"', '"gearbox"', "Use one of: reducer, transaxle"),
    ],
)
def test_bad_input_names_the_file_the_key_and_the_remedy(tmp_path, old, new, message):
    with pytest.raises(gearbridge.InputError, match=f"gearbox.toml.*{message}"):
        gearbridge.load_requirements(written(tmp_path, SMALL.replace(old, new)))


@pytest.mark.parametrize(
    ("text", "value"), [("1 200,5", 1200.5), ("1,200.5", 1200.5), ("0,125 mm", 0.125), ("\u22122", -2), ("1'200", 1200)]
)
def test_numbers_as_people_type_them(text, value):
    assert parse_number(text, "mm") == value


@pytest.mark.parametrize("text", ["1,200", "3 kg", "two"])
def test_what_is_ambiguous_or_in_a_wrong_unit_is_refused(text):
    with pytest.raises(ValueError, match=text):
        parse_number(text, "mm")


@pytest.mark.parametrize("kind", ["reducer", "transaxle"])
def test_a_requirements_file_of_format_1_opens(kind, request):
    from_toml = gearbridge.load_requirements(DATA / f"format_1_{kind}.toml")
    service = replace(from_toml.service, peak_factor={"reducer": 1.25, "transaxle": 1.75}[kind])  # as format 1 had
    oil, housing = (
        replace(from_toml.lubrication, temperature_c=70, sae_grade="none"),
        replace(from_toml.housing, kind="none"),
    )
    as_it_was = replace(
        from_toml,
        service=service,
        lubrication=oil,
        housing=housing,
        shafts=replace(from_toml.shafts, material="C45", hob_run_out="into_shaft", relief_grooves=False),
        joints=replace(from_toml.joints, clamped_gears=False),
    )
    as_it_was = replace(as_it_was, bearings=replace(from_toml.bearings, contamination="slight"))
    if kind == "reducer":
        as_it_was = replace(as_it_was, output_load=replace(from_toml.output_load, follows_torque=False))
    if kind == "transaxle":
        as_it_was = replace(as_it_was, layout=replace(from_toml.layout, differential="none", clutch="none"))
    assert as_it_was == request.getfixturevalue(kind).design.requirements
