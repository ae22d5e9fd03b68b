"""Lets commands share groups of options, which typer would have each of them repeat."""

from collections.abc import Callable, Mapping
from inspect import Parameter, Signature, signature
from typing import Annotated, Any, NamedTuple, get_args

import typer

from soilcap.inputs.messages import flag_name

Flags = dict[str, str]
# The help's groups in order: the case first. Any other stands before these last three.
_PANELS = ("Case", "Plate", "Footing", "Soil", "Ground", "Load", None, "Bounds", "Input", "Output")


class Flag(NamedTuple):
    help: str
    panel: str
    aliases: tuple[str, ...] = ()
    metavar: str = "VALUE"  # empty for a switch
    words: tuple[str, ...] = ()  # for the shell to complete


def _offering(words: tuple[str, ...]) -> Callable[[], tuple[str, ...]]:
    return lambda: words


class FlagSet:
    """Marks a `Flags` parameter: it receives whichever of these keys were given, as text."""

    def __init__(self, flags: Mapping[str, Flag]) -> None:
        self.flags = flags

    def parameters(self) -> list[Parameter]:
        found = []
        for key, flag in self.flags.items():
            name, switch = flag_name(key), not flag.metavar
            option = typer.Option(
                None,
                f"{name}/--no-{name[2:]}" if switch else name,
                *flag.aliases,
                help=f"{flag.help}.",
                metavar=flag.metavar,
                autocompletion=_offering(flag.words) if flag.words else None,
                rich_help_panel=flag.panel,
            )
            kind = bool if switch else str
            found.append(Parameter(key, Parameter.KEYWORD_ONLY, default=option, annotation=kind))
        return found


def _spread(parameter: Parameter, flat: list[Parameter]) -> Callable[[dict[str, Any]], Any]:
    """Add the single options that a parameter stands for, and say how to gather them again."""
    kind = parameter.annotation
    marker = get_args(kind)[-1] if get_args(kind) else None
    if isinstance(marker, FlagSet):
        flat.extend(marker.parameters())
        return lambda given: {k: given[k] for k in marker.flags if given[k] is not None}
    if hasattr(kind, "_fields"):
        parts = [_spread(field, flat) for field in signature(kind).parameters.values()]
        return lambda given: kind(*(part(given) for part in parts))
    if marker and get_args(kind)[0] is bool:
        marker.metavar = ""  # or typer shows a type, as if the switch took a value
    flat.append(parameter)
    return lambda given: given[parameter.name]


def _place(parameter: Parameter) -> int:
    info = (
        get_args(parameter.annotation)[-1] if get_args(parameter.annotation) else parameter.default
    )
    panel = getattr(info, "rich_help_panel", None)
    return _PANELS.index(panel if panel in _PANELS else None)


def flatten(function: Callable[..., int | None]) -> Callable[..., None]:
    """Spread named tuples and flag sets into single options. The result is the exit status."""
    flat: list[Parameter] = []
    gather = {name: _spread(x, flat) for name, x in signature(function).parameters.items()}
    flat.sort(key=_place)

    def command(**given: Any) -> None:
        from soilcap.cli.streams import quiet_when_closed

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
