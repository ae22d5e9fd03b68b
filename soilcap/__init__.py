"""The pressure that soil can carry under a footing, author by author.

Only the names in `__all__` are public; the modules behind them may change.
"""

TYPE_CHECKING = False  # importing typing would delay the command line's guard against Ctrl-C
if TYPE_CHECKING:
    from soilcap.api import check, evaluate, load_case, plate_test, pressure, settle, size
    from soilcap.cases.case import Case
    from soilcap.core.errors import InputError
    from soilcap.results.comparison import Report, Result
    from soilcap.results.plate import PlateReport
    from soilcap.results.settlement import SettlementReport
    from soilcap.results.verdict import Check, CheckReport

__version__ = "0.2.1"
__all__ = [
    "Case", "Check", "CheckReport", "InputError", "PlateReport", "Report", "Result",
    "SettlementReport", "__version__",
    "check", "evaluate", "load_case", "plate_test", "pressure",
    "settle", "size",
]  # fmt: skip


def __getattr__(name: str) -> object:
    # Loaded on first use, so that the command line pays only for what it runs.
    if name in __all__:
        from soilcap import api

        return getattr(api, name)
    raise AttributeError(f"module 'soilcap' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
