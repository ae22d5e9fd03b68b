"""The entry point. It loads only the command that is run, to start quickly."""

import gc
import os
import signal
import sys
from importlib import import_module
from typing import TYPE_CHECKING, Annotated

from soilcap import __version__
from soilcap.errors import InputError

if TYPE_CHECKING:
    import typer

# Each command's module and its group in the help. The function has the command's name.
COMMANDS = {
    "strip": ("footing", "Footings"),
    "circle": ("footing", "Footings"),
    "layered": ("footing", "Footings"),
    "compare": ("footing", "Footings"),
    "batch": ("batch", "Footings"),
    "check": ("check", "Design"),
    "size": ("check", "Design"),
    "plate-test": ("plate", "Load tests, stresses and walls"),
    "stress": ("small", "Load tests, stresses and walls"),
    "wall": ("small", "Load tests, stresses and walls"),
    "factors": ("small", "Reference"),
    "methods": ("methods", "Reference"),
    "example": ("example", "Reference"),
}
FAILED, INVALID = 1, 2


def build_app(only: str | None = None) -> "typer.Typer":
    import typer

    from soilcap.cli.signature import flatten

    app = typer.Typer(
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
            text = "\n\n".join(" ".join(part.split()) for part in text.split("\n\n"))
            epilog = "Example: " + " ".join(example.split())
            app.command(name, help=text, epilog=epilog, rich_help_panel=panel)(flatten(function))
    return app


def run(arguments: list[str]) -> int:
    """Run one command line, and give its exit status."""
    app = build_app(arguments[0] if arguments and arguments[0] in COMMANDS else None)
    if not gc.isenabled():
        gc.freeze()
        gc.enable()
    try:
        # With no arguments passed, typer expands wildcards on Windows.
        app(None if arguments == sys.argv[1:] else arguments, prog_name="soilcap")
    except SystemExit as stop:
        return int(stop.code or 0)
    except InputError as error:
        from soilcap.cli.streams import complain

        complain("error", str(error))
        return INVALID
    return 0


def main() -> None:
    # Imports make only lasting objects, so collecting among them is wasted time. Nothing here
    # uses pydantic's plugins or multiplies large matrices, and both are slow to start.
    gc.disable()
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Unwinding removes a half-written file, as it does on Ctrl-C.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    status = run(sys.argv[1:])
    gc.freeze()
    sys.exit(status)
