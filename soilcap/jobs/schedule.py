"""From a frame's reactions and a site to a schedule of footings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from soilcap.analysis.schedule.sites import Refused, schedule
from soilcap.analysis.schedule.widths import Progress
from soilcap.cases.case import Case
from soilcap.cases.design_code import design_code
from soilcap.cases.fields import Quantity
from soilcap.cases.reactions import Reactions
from soilcap.core.errors import InputError
from soilcap.core.units import System, unit_name
from soilcap.formats.table import Table
from soilcap.inputs.arguments import BARE_NUMBER
from soilcap.inputs.flags import KEYS
from soilcap.inputs.options import choose, read_flag
from soilcap.inputs.places import PlaceOptions
from soilcap.inputs.reactions import UPS, LeverArm, read_reactions
from soilcap.jobs.sites import Site, UsableSites
from soilcap.render.numbers import Units
from soilcap.results.schedule import Schedule

_LEVER_ARM = Quantity("length", 0, 100)
_LEAST_IN_PSF = 1000  # an allowable pressure of so many kPa was most likely meant in psf
_MOST_DIGITS = 6  # of --types


class _SystemNames(NamedTuple):
    forces: str
    others: str


_NAMES_OF = {
    "si": _SystemNames(forces="SI units", others="m and kPa"),
    "us": _SystemNames(forces="US units", others="ft and psf"),
    "technical": _SystemNames(forces="tonnes or kilograms", others="t/m3 and kg/cm2"),
}


class ScheduleOptions(NamedTuple):
    """The options that only a schedule has, as they were typed."""

    patterns: Mapping[str, Sequence[str]]  # of the load cases, by the option that gives their role
    up: str | None = None
    lever_arm: str | None = None
    types: str | None = None
    alone: bool = False


class ScheduleJob:
    """The sites and the options, read and found sound. `run` then takes the reactions.

    Of several sites, one that cannot be used is set aside and reported, while the others go on.
    """

    def __init__(self, sites: Sequence[Site], options: ScheduleOptions) -> None:
        request = sites[0].request
        self.patterns = options.patterns
        self.alone = options.alone
        self.asked_system = request.system
        self.flags = request.flags
        self.sizing = "width" not in request.flags
        self.most_sizes = _most_sizes(options.types, self.sizing)
        self.sites = UsableSites(sites, self.sizing)
        self.site = self.sites.loaded[0]
        self.site_states_units = "units" in self.site.speaker.document.data
        self.system = self.site.case.origin.system
        self.up = choose("--up", options.up, UPS) if options.up else None
        height = read_flag("--lever-arm", options.lever_arm or "0", _LEVER_ARM, self.system)
        self.lever_arm = LeverArm(height, Units(self.system).text(height, "length"))

    def run(self, table: Table, show: Progress, positions: Table | None = None) -> Schedule:
        """A footing for each support in the table. `positions` is the table of --positions."""
        places = PlaceOptions(positions=positions, alone=self.alone, system=self.system)
        reactions = read_reactions(
            table, self.patterns, self.up, self.lever_arm, self.asked_system, places
        )
        site = self.site.case
        unit_doubts = self._doubts_about_units(reactions)
        # A pass in the wrong units means nothing, so this also stands beside the verdict.
        beside_verdict = [("Units", doubt) for doubt in unit_doubts]
        reactions = reactions._replace(read=[*beside_verdict, *reactions.read])
        warnings = [*unit_doubts, *_doubts_about_code(site, reactions)]
        footings = self.sites.owning_up(self._on_usable_sites(reactions, show))
        in_kips = reactions.in_kips and self.system == "us"
        return replace(footings, warnings=(*warnings, *footings.warnings), _in_kips=in_kips)

    def _on_usable_sites(self, reactions: Reactions, show: Progress) -> Schedule:
        while True:
            cases = [site.case for site in self.sites.loaded]
            try:
                with self.site.speaker:
                    return schedule(cases, reactions, self.sizing, self.most_sizes, show)
            except Refused as refused:
                self.sites.set_aside(refused.faults)

    def _doubts_about_units(self, reactions: Reactions) -> list[str]:
        """Whoever has reactions in kips seldom means metres and kPa by bare numbers."""
        if self.asked_system or self.system == reactions.system:
            return []
        bare_flags = list(_bare_flags(self.flags, self.system, reactions.system))
        if bare_flags or (reactions.system == "us" and not self.site_states_units):
            self._refuse_psf_as_kpa(reactions)
            how_read = ", and ".join(bare_flags) or "bare numbers and the results are in SI"
            names = _NAMES_OF[reactions.system]
            return [
                f"the reactions are in {names.forces}, but {how_read}. For {names.others}, give "
                f"--units {reactions.system}."
            ]
        return []

    def _refuse_psf_as_kpa(self, reactions: Reactions) -> None:
        if reactions.system != "us" or self.site_states_units:
            return
        case = self.site.case
        allowable = case.analysis.allowable_pressure or case.analysis.allowable_net_pressure or 0
        if design_code(case).is_american and allowable >= _LEAST_IN_PSF:
            raise InputError(
                f"the reactions are in US units, but the allowable pressure is {allowable:g} kPa. "
                "Give --units us for ft and psf, or --units si if that is meant."
            )


def _bare_flags(flags: Mapping[str, Any], system: System, other: System) -> Iterator[str]:
    """How each flag without a unit is read, if it would mean something else in the other system."""
    for key, value in flags.items():
        kind = KEYS[key].kind
        if not isinstance(kind, Quantity) or not BARE_NUMBER.fullmatch(str(value)):
            continue
        unit = unit_name(kind.dimension, system)
        if unit != unit_name(kind.dimension, other):
            yield f"{key.replace('_', ' ')} is read as {value} {unit}"


def _doubts_about_code(site: Case, reactions: Reactions) -> list[str]:
    has_categories = any(
        role.category for role in reactions.roles.values() if role.kind == "variable"
    )
    if not has_categories or "approach" in site.analysis.model_fields_set:
        return []
    return [
        "no design code is chosen, so the actions are combined with ψ0 under a global factor. "
        "For another, such as asce7-22 or da1, give --approach."
    ]


def _most_sizes(types: str | None, sizing: bool) -> int | None:
    if types is None:
        return None
    is_count = types.isdecimal() and len(types) <= _MOST_DIGITS and int(types) > 0
    if not is_count or not sizing:
        raise InputError("--types needs a whole number above 0, and no --width.")
    return int(types)
