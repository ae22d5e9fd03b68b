"""Lets commands share groups of options, which typer would have each of them repeat."""

from collections.abc import Callable, Mapping
from inspect import Parameter, Signature, signature
from typing import Annotated, Any, get_args

import typer

from soilcap.cli.streams import quiet_when_closed

Flags = dict[str, str]
# The help's groups in order: the case first. Any other stands before these last three.
_PANELS = (
    "Case",
    "Plate",
    "Footing",
    "Soil",
    "Ground",
    "Load",
    "",
    "Settlement",
    "Bounds",
    "Input",
    "Output",
)


class FlagSet:
    """Marks a `Flags` parameter: it receives whichever of these options were given."""

    def __init__(self, flags: Mapping[str, Any]) -> None:
        self.flags = flags


def _spread(parameter: Parameter, flat: list[Parameter]) -> Callable[[dict[str, Any]], Any]:
    """Add the single options that a parameter stands for, and say how to gather them again."""
    kind = parameter.annotation
    marker = get_args(kind)[-1] if get_args(kind) else None
    if isinstance(marker, FlagSet):
        only = Parameter.KEYWORD_ONLY
        flat += [Parameter(k, only, default=None, annotation=x) for k, x in marker.flags.items()]
        return lambda given: {k: given[k] for k in marker.flags if given[k] is not None}
    if hasattr(kind, "_fields"):
        parts = [_spread(field, flat) for field in signature(kind).parameters.values()]
        return lambda given: kind(*(part(given) for part in parts))
    flat.append(parameter)
    return lambda given: given[parameter.name]


def _place(parameter: Parameter) -> int:
    panel = get_args(parameter.annotation)[-1].rich_help_panel
    return _PANELS.index(panel if panel in _PANELS else "") if panel else -1


def flatten(function: Callable[..., int | None]) -> Callable[..., None]:
    """Spread named tuples and flag sets into single options. The result is the exit status."""
    flat: list[Parameter] = []
    gather = {name: _spread(x, flat) for name, x in signature(function).parameters.items()}
    flat.sort(key=_place)

    def command(**given: Any) -> None:
        status = None
        with quiet_when_closed():
            status = function(**{name: get(given) for name, get in gather.items()})
        raise typer.Exit(status or 0)

    command.__signature__ = Signature([p.replace(kind=Parameter.KEYWORD_ONLY) for p in flat])  # type: ignore[attr-defined]
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return command


Files = Annotated[
    list[str] | None,
    typer.Argument(metavar="FILES", help="Case files, folders of them, or - for standard input."),
]
