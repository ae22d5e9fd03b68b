"""Envelopes in other words, and rows that only look like an envelope's."""

import pytest
from reaction_builders import loads_of, read


def two_rows(header, first, second):
    table = f"Joint,{header},FZ [kN],MY [kNm]\nP,{first},900,300\nP,{second},200,-40"
    return read(table, service="*", up="z")


@pytest.mark.parametrize(
    "labels",
    [
        ("Case", "ENV Máx", "ENV Mín"),
        ("Case", "ENV Ma\u0301x", "ENV Mi\u0301n"),
        ("Case,Tipo", "ENV,Máximo", "ENV,Mínimo"),
        ("Case,StepType", "ENV,Máx", "ENV,Mín"),
        ("Case,Bound", "ENV,Upper", "ENV,Lower"),
    ],
)
def test_other_words_mark_an_envelope(labels):
    assert loads_of(two_rows(*labels), "P") == [[900, 0, 0, 300, 0], [200, 0, 0, 300, 0]]


@pytest.mark.parametrize(
    ("first", "second", "is_doubted"),
    [
        ("ENV", "ENV", True),
        ("ENV(all)", "SLS", True),
        ("SLS+", "SLS-", True),
        ("ENV upper", "ENV lower", True),
        ("Wind X+", "Wind X-", False),
        ("SLS W+", "SLS W-", False),
        ("SLS+", "SLS2", False),
    ],
)
def test_what_may_be_an_envelope_gets_a_warning_and_no_box(first, second, is_doubted):
    reactions = two_rows("Case", first, second)
    assert not reactions.envelopes
    assert any("envelope" in warning for warning in reactions.warnings) == is_doubted
