"""The table of commands. Only the one that is run is loaded, to start quickly."""

import sys
from collections.abc import Callable
from importlib import import_module
from typing import Annotated

import typer

from soilcap import __version__
from soilcap.cli.commands import Command, Group
from soilcap.cli.signature import flatten
from soilcap.cli.streams import INVALID, complain
from soilcap.core.errors import InputError

# Each command's module and its group in the help. The function has the command's name.
COMMANDS = {
    "strip": ("footing", "The authors side by side"),
    "circle": ("footing", "The authors side by side"),
    "layered": ("footing", "The authors side by side"),
    "plate-test": ("plate", "The authors side by side"),
    "compare": ("footing", "The authors side by side"),
    "ground": ("ground", "Design"),
    "settle": ("settle", "Design"),
    "check": ("check", "Design"),
    "size": ("check", "Design"),
    "schedule": ("schedule", "Design"),
    "batch": ("batch", "Design"),
    "stress": ("flat", "Stresses and walls"),
    "wall": ("flat", "Stresses and walls"),
    "factors": ("flat", "Reference"),
    "methods": ("methods", "Reference"),
    "example": ("example", "Reference"),
}


def build_app(only: str | None = None) -> typer.Typer:
    app = typer.Typer(
        cls=Group,
        add_completion=only is None,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )

    def show_version(asked: bool) -> None:
        if asked:
            print(f"soilcap {__version__}")
            raise typer.Exit

    version = typer.Option(
        "--version", metavar="", callback=show_version, is_eager=True, help="Show the version."
    )

    @app.callback(epilog="Start with: soilcap example strip | soilcap strip -")
    def soilcap(_: Annotated[bool, version] = False) -> None:
        """The pressure that soil can carry under a footing, author by author."""

    for name, (module, panel) in COMMANDS.items():
        if only in (None, name):
            function = getattr(import_module(f"soilcap.cli.{module}"), name.replace("-", "_"))
            text, _, example = (function.__doc__ or "").partition("Example:")
            epilog = "Example: " + " ".join(example.split())
            add = app.command(name, cls=Command, help=text, epilog=epilog, rich_help_panel=panel)
            add(flatten(function))
    return app


def run(arguments: list[str], started: Callable[[], object] = lambda: None) -> int:
    """Run one command line, and give its exit status."""
    app = build_app(arguments[0] if arguments and arguments[0] in COMMANDS else None)
    try:
        started()
        # With no arguments passed, typer expands wildcards on Windows.
        app(None if arguments == sys.argv[1:] else arguments, prog_name="soilcap")
    except SystemExit as stop:
        return int(stop.code or 0)
    except KeyboardInterrupt:
        return 130
    except InputError as error:
        complain("error", str(error))
        return INVALID
    return 0
