"""A footing's springs, and its rotation."""

import csv
import io
from math import log10, pi

import pytest
from buildings import SOFT_GROUND, Column, supports_of, under_pad
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import soilcap

ELASTIC = {"unit_weight": 18, "youngs_modulus": 2 * 1.35 * 59_940, "poisson_ratio": 0.35}
PAD = {"shape": "square", "width": 2, "vertical": 600, "unit_weight": 18}


def under_a_square(youngs_modulus, poisson_ratio=0.3):
    """Pais and Kausel's 4 G b³/(1 − ν), for b = 1 m."""
    return 4 * youngs_modulus / (2 * (1 + poisson_ratio)) / (1 - poisson_ratio)


@pytest.mark.parametrize(("sides", "expected"), [((3, 5), (1909, 4040)), ((5, 3), (4040, 1909))])
def test_a_rectangle_is_stiffer_along_its_longer_side(sides, expected):
    width, length = sides
    springs = soilcap.settle(shape="rectangle", width=width, length=length, **ELASTIC).springs
    in_meganewtons = (springs.rotation_b / 1000, springs.rotation_l / 1000)
    assert in_meganewtons == pytest.approx(expected, abs=0.5)


def test_a_circle_and_a_strip_have_the_classical_stiffnesses():
    circle = soilcap.settle(shape="circle", width=4, **ELASTIC).springs
    strip = soilcap.settle(shape="strip", width=4, **ELASTIC).springs
    assert circle.rotation_b == circle.rotation_l == pytest.approx(8 * 59_940 * 8 / (3 * 0.65))
    assert strip.rotation_b == pytest.approx(pi * 59_940 * 4 / (2 * 0.65))
    assert strip.rotation_l is None


@pytest.mark.parametrize(
    ("stiffness", "youngs_modulus"),
    [
        ({"constrained_modulus": 35_000}, 26_000),
        ({"mv": "0.1 m2/MN"}, 10_000 * 26 / 35),
        ({"cone_resistance": 8000}, 20_000),
        ({"spt_n": 17}, 17_000),
    ],
)
def test_each_stiffness_gives_a_youngs_modulus(stiffness, youngs_modulus):
    springs = soilcap.settle(**PAD, **stiffness).springs
    assert springs.rotation_b == pytest.approx(under_a_square(youngs_modulus))


def test_a_compression_index_gives_the_secant_under_the_service_load():
    def compressibility(z):
        added = (150 - 18) * under_pad(2, 2, 0.74, 0.74, z)
        return 0.2 / 2 * log10(1 + added / (18 * (1 + z))) / added

    constrained_modulus = 2 / quad(compressibility, 0, 2)[0]
    springs = soilcap.settle(**PAD, depth=1, compression_index=0.2, void_ratio=1).springs
    assert springs.rotation_b == pytest.approx(under_a_square(constrained_modulus * 26 / 35), 1e-4)


def test_layers_within_one_width_count_by_their_harmonic_mean():
    layers = [
        {"thickness": 1.5, "unit_weight": 18, "spt_n": 40},
        {"thickness": 1.5, "unit_weight": 18, "spt_n": 10},
        {"unit_weight": 18, "spt_n": 2},
    ]
    springs = soilcap.settle({"layer": layers}, shape="square", width=2, depth=1).springs
    assert springs.rotation_b == pytest.approx(under_a_square(2 / (0.5 / 40_000 + 1.5 / 10_000)))


def test_the_vertical_spring_gives_the_settlement_under_the_load_that_a_frame_knows():
    report = soilcap.settle(**PAD, depth=1.5, footing_unit_weight=22, spt_n=15)
    assert 600 / report.springs.vertical * 1000 == pytest.approx(report.settlement)
    assert report.springs.subgrade_modulus == pytest.approx(report.springs.vertical / 4)


def test_a_footing_that_does_not_settle_has_no_vertical_spring(cli):
    ran = cli("settle --json --shape square --B 2 --Df 1 --unit-weight 18 --mv 1e-4 --load 10")
    assert ran.record["settlement"] == 0
    assert ran.record["springs"]["vertical"] is None
    assert ran.record["springs"]["rotation_b"] > 0


def test_the_rotation_is_the_moment_over_its_spring(cli):
    flags = "--shape square --B 2 --unit-weight 18 --spt-n 17 --load 600 --moment-b 90"
    record = cli("settle --json --eccentricity-l -0.1", flags).record
    assert record["rotation_b"] == pytest.approx(90 / under_a_square(17_000))
    assert record["rotation_l"] == pytest.approx(-60 / under_a_square(17_000))
    assert "tilts it by about 1/410 along the width." in cli("settle", flags).out


def test_the_rotation_is_under_the_greatest_moment_and_not_the_heaviest_load():
    wind = {"kind": "variable", "category": "wind", "group": "wind"}
    loads = [
        {"vertical": 600, "moment_b": -20},
        {"kind": "variable", "vertical": 100, "moment_b": 10},
        wind | {"vertical": 80, "moment_b": 150},
        wind | {"vertical": -80, "moment_b": -160},
    ]
    report = soilcap.settle({"load": loads}, shape="square", width=2, unit_weight=18, spt_n=17)
    assert report.rotation_b == pytest.approx(-180 / under_a_square(17_000))
    assert "lifts an edge" in " ".join(report.notes)  # 180/520 is over 2/6


@given(st.floats(0.5, 6), st.floats(1, 4), st.floats(1.01, 2))
def test_a_larger_base_is_stiffer_in_rotation(width, ratio, growth):
    smaller, larger = (
        soilcap.settle(shape="rectangle", width=side, length=width * ratio, **ELASTIC).springs
        for side in (width, width * growth)
    )
    assert larger.rotation_b > smaller.rotation_b
    assert larger.rotation_l > smaller.rotation_l


def test_a_schedules_spring_is_that_of_settle_alone_and_softer_beside_a_neighbour():
    columns = [Column(0, 0, 600), Column(3, 0, 600)]
    alone, _ = supports_of(columns, width=2, alone=True, **SOFT_GROUND)
    together, _ = supports_of(columns, width=2, **SOFT_GROUND)
    single = soilcap.settle(shape="square", width=2, vertical=600, **SOFT_GROUND)
    assert vars(alone.springs) == pytest.approx(vars(single.springs))
    assert together.springs.vertical == pytest.approx(600 / together.settlement * 1000)
    assert together.springs.vertical < alone.springs.vertical


def test_the_schedules_csv_has_the_springs_in_the_users_units(cli):
    command = "schedule samples/reactions.csv --service SLS* --spt-n 15 --friction-angle 32"
    springs = cli(command, "--unit-weight 18 --json").records[0]["springs"]
    in_us_units = cli(
        command, ["--unit-weight", "18 kN/m3", "--step", "0.05 m"], "--units us --format csv"
    )
    row = next(csv.DictReader(io.StringIO(in_us_units.out)))
    assert float(row["spring_vertical [lbf/in]"]) == pytest.approx(
        springs["vertical"] * 5.71015, 1e-5
    )
    assert float(row["spring_rotation_b [lbf*ft/rad]"]) == pytest.approx(
        springs["rotation_b"] * 737.562, 1e-5
    )
