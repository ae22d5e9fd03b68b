"""The methods that a case or a command line asks for."""

from collections.abc import Iterable

from soilcap.core.errors import InputError, quote, suggest
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.bearing.spec import Method


def unknown_method(name: str) -> str | None:
    return None if name in METHODS else f"{quote(name)} is not a method. {suggest(name, METHODS)}"


def chosen_methods(names: Iterable[str], layered: bool, exact: bool = False) -> list[Method]:
    """Those asked for, in the table's order; with none asked for, all that suit the ground."""
    asked = list(names)
    for name in asked:
        if complaint := unknown_method(name):
            raise InputError(complaint)
    usual = [x.id for x in METHODS.values() if not x.numerical and (layered or not x.layered_only)]
    return [x for x in METHODS.values() if x.id in (asked or usual) or (exact and x.numerical)]
