"""typer's commands, with symbols as flags and a plain `--help`: its own cuts long flags short."""

from collections import defaultdict
from shutil import get_terminal_size
from textwrap import fill
from typing import Any, cast

from typer.core import TyperCommand, TyperGroup

from soilcap.cli.streams import quiet_when_closed
from soilcap.inputs.messages import KEY_FOR, flag_name

_COLUMN = 26


def _print_help(command: Any, ctx: Any, formatter: Any) -> None:
    groups, width = defaultdict[str, list[str]](list), min(get_terminal_size().columns, 100)
    options = {"width": width, "break_on_hyphens": False, "subsequent_indent": " " * _COLUMN}
    for x in [*getattr(command, "commands", {}).values(), *command.get_params(ctx)]:
        is_option, text = hasattr(x, "is_flag"), " ".join((x.help or "").split())
        name = getattr(x, "metavar", None) or x.name.upper() if hasattr(x, "opts") else x.name
        if is_option:
            name = ", ".join(x.opts + x.secondary_opts) + f" {name}" * (not x.is_flag)
        start = f"  {name}\n" * (len(name) > _COLUMN - 4)
        indent = (f"  {name}" * (not start)).ljust(_COLUMN)
        panel = getattr(x, "rich_help_panel", None) or ("Options" if is_option else "Arguments")
        groups[panel].append(start + fill(text, initial_indent=indent, **cast(Any, options)))
    usage = f"Usage: {ctx.command_path} {' '.join(command.collect_usage_pieces(ctx))}"
    parts = ["\n".join([f"{title}:", *rows]) for title, rows in groups.items()]
    about = fill(" ".join(command.help.split()), width)
    with quiet_when_closed():
        print(usage, about, *parts, command.epilog, sep="\n\n")


class Command(TyperCommand):
    format_help = _print_help

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """The symbols that a table's header may use, such as --phi, stand for their flags."""
        own = {name for x in self.params for name in x.opts}

        def spelt(word: str) -> str:
            name, equals, value = word.partition("=")
            meant = flag_name(KEY_FOR.get(name[2:].lower().replace("-", "_"), ""))
            known = name.startswith("--") and name not in own and meant in own
            return meant + equals + value if known else word

        return super().parse_args(ctx, list(map(spelt, args)))


class Group(TyperGroup):
    format_help = _print_help
