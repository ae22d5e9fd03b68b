"""Lets commands share groups of options, which typer would have each of them repeat."""

from collections.abc import Callable, Mapping
from inspect import Parameter, Signature, signature
from typing import Annotated, Any, NamedTuple, get_args

import typer

from soilcap.inputs.messages import flag_name

Flags = dict[str, str]


class Flag(NamedTuple):
    help: str
    panel: str
    aliases: tuple[str, ...] = ()
    metavar: str = "VALUE"  # empty for a switch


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
                metavar=flag.metavar or None,
                rich_help_panel=flag.panel,
            )
            kind = bool if switch else str
            found.append(Parameter(key, Parameter.KEYWORD_ONLY, default=option, annotation=kind))
        return found


def flatten(function: Callable[..., int | None]) -> Callable[..., None]:
    """Spread named tuples and flag sets into single options. The result is the exit status."""
    flat: list[Parameter] = []
    gather: dict[str, Callable[[dict[str, Any]], Any]] = {}

    def add(name: str, kind: Any, parameter: Parameter) -> None:
        marker = get_args(kind)[-1] if get_args(kind) else None
        if isinstance(marker, FlagSet):
            flat.extend(marker.parameters())
            gather[name] = lambda given: {k: given[k] for k in marker.flags if given[k] is not None}
        elif hasattr(kind, "_fields"):
            flat.extend(signature(kind).parameters.values())
            gather[name] = lambda given: kind(*(given[field] for field in kind._fields))
        else:
            flat.append(parameter)
            gather[name] = lambda given: given[name]

    for name, parameter in signature(function).parameters.items():
        add(name, parameter.annotation, parameter)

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
    typer.Argument(
        metavar="[FILES]...", help="Case files, folders of them, or - for standard input."
    ),
]
