"""The pressure that soil can carry under a footing, author by author.

Only the names in `__all__` are public; the modules behind them may change.
"""

from typing import TYPE_CHECKING, Any

from soilcap.errors import InputError

if TYPE_CHECKING:
    from soilcap.api import evaluate, load_case, pressure

__version__ = "0.1.0"
__all__ = ["InputError", "__version__", "evaluate", "load_case", "pressure"]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command line pays only for what it runs.
    if name in __all__:
        from soilcap import api

        return getattr(api, name)
    raise AttributeError(f"module 'soilcap' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
