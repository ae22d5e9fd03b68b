"""From the file of a site investigation to the layers that each of its holes suggests."""

from soilcap.analysis.ground.propose import Investigation
from soilcap.core.errors import InputError, quote
from soilcap.formats.headers import Vocabulary
from soilcap.formats.text import source_name
from soilcap.inputs.soundings import read_site
from soilcap.results.ground import GroundReport

_MOST_NAMED = 40  # holes in a message


def proposals(
    path: str, encoding: str | None, vocabulary: Vocabulary, name: str | None, single: bool = False
) -> tuple[GroundReport, ...]:
    """A report on each hole, or on the one of that name. With `single`, there must be just one."""
    source = source_name(path)
    holes = read_site(path, encoding, vocabulary)
    chosen = [hole for hole in holes if name is None or hole.name == name]
    if not chosen or (single and len(chosen) > 1):
        names = ", ".join(quote(hole.name) for hole in holes[:_MOST_NAMED])
        raise InputError(f"{source}: has the holes {names}. Give one of them with --hole.")
    investigation = Investigation(holes, source)
    return tuple(map(investigation.report, chosen))
