"""The kinds of value that a key can hold, each with its range and its help."""

import math
from dataclasses import is_dataclass
from typing import Any, NamedTuple

from pydantic import BaseModel, ConfigDict
from pydantic_core import core_schema

from soilcap.core.errors import suggest
from soilcap.core.units import System, scale_of, split_value, system_scale, unit_name

SCHEMA = 1  # of case files and of JSON
MAX_TEXT = 1000


class Reading(NamedTuple):
    """How a document's bare numbers are read."""

    system: System = "si"
    per_length: bool = False  # a strip's loads


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Kind:
    """Base of the markers in `Annotated[...]`; `read` raises ValueError with the cure."""

    help: str

    def read(self, value: Any, reading: Reading) -> Any:
        raise NotImplementedError

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        return core_schema.with_info_plain_validator_function(
            lambda value, info: self.read(value, info.context or Reading())
        )


class Quantity(Kind):
    """A number in the document's system, or text with its own unit. Kept in SI."""

    def __init__(
        self,
        dimension: str,
        low: float,
        high: float,
        help: str = "",
        *,
        cure: str = "",
        above: bool = False,
        along_strip: bool = False,
    ) -> None:
        self.dimension, self.low, self.high, self.help = dimension, low, high, help
        self.cure, self.above, self.along_strip = cure, above, along_strip

    def dimension_in(self, reading: Reading) -> str:
        per_length = self.along_strip and reading.per_length
        return f"{self.dimension} per length" if per_length else self.dimension

    def allows(self, value: Any) -> Any:
        """Whether each SI value lies in the range; NaN does not."""
        return ((value > self.low) if self.above else (value >= self.low)) & (value <= self.high)

    def read(self, value: Any, reading: Reading) -> float:
        dimension, unit = self.dimension_in(reading), ""
        if isinstance(value, str):
            value, unit = split_value(value)
        if isinstance(value, bool) or not hasattr(value, "__float__"):
            raise ValueError("is not a number. Give a number, with or without its unit")
        if not abs(value) < 1e300:
            raise ValueError("is not a finite number. Give an ordinary number")
        scale = scale_of(unit, dimension) if unit else system_scale(dimension, reading.system)
        number = float(value) * scale + 0.0
        if not self.allows(number):
            name = unit or unit_name(dimension, reading.system)
            raise ValueError(self._complaint(float(value), scale, name))
        return number

    def _complaint(self, value: float, scale: float, unit: str) -> str:
        low, high = self.low / scale, self.high / scale
        if self.dimension == "unit weight" and value > high and math.isfinite(value):
            if 500 <= value <= 10_000:
                return f'is too high for {unit}. For a density, write "{value:g} kg/m3"'
            other = "kN/m3" if value < 40 else "pcf" if value < 500 else "N/m3"
            if other != unit:
                return f'is too high for {unit}. If it is in {other}, write "{value:g} {other}"'
        span = f"above {low:.4g} and up to" if self.above else f"from {low:.4g} to"
        text = f"is out of range. Give a value {span} {high:.4g} {unit}".rstrip()
        return f"{text}. {self.cure}" if self.cure else text


class Choice(Kind):
    def __init__(self, *words: str, help: str = "", **synonyms: str) -> None:
        self.words, self.help, self.synonyms = (*words, *synonyms), help, synonyms

    def read(self, value: Any, reading: Reading) -> str:
        word = value.strip().lower() if isinstance(value, str) else ""
        if word not in self.words:
            raise ValueError(f"is not known. {suggest(word, self.words)}")
        return self.synonyms.get(word, word)


class Switch(Kind):
    def __init__(self, help: str = "") -> None:
        self.help = help

    def read(self, value: Any, reading: Reading) -> bool:
        word = str(value).strip().lower()
        if word not in ("true", "false", "yes", "no"):
            raise ValueError("is neither true nor false. Give one of them")
        return word in ("true", "yes")


class Label(Kind):
    """Users' own text. A bare number is taken as its digits."""

    def __init__(self, help: str = "") -> None:
        self.help = help

    def read(self, value: Any, reading: Reading) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise ValueError("is not text. Put it in quotes")
        text = str(value)
        if len(text) > MAX_TEXT:
            raise ValueError(f"is too long. Keep it to {MAX_TEXT} characters")
        return text.encode(errors="replace").decode()


class Many(Kind):
    """A list of one kind; a lone value counts as a list of one."""

    def __init__(self, item: Kind, most: int, help: str = "") -> None:
        self.item, self.most, self.help = item, most, help

    def items(self, value: Any) -> list[Any]:
        return list(value) if isinstance(value, list | tuple) else [value]

    def read(self, value: Any, reading: Reading) -> tuple[Any, ...]:
        items = self.items(value)
        if len(items) > self.most:
            raise ValueError(f"has more than {self.most:,} entries. Shorten it")
        found = []
        for number, item in enumerate(items, 1):
            try:
                found.append(self.item.read(item, reading))
            except ValueError as error:
                raise ValueError(f"has an entry, number {number}, that {error}") from None
        return tuple(found)


class Pair(Many):
    """A point: [x, z], or "x,z"."""

    def __init__(self, item: Kind) -> None:
        super().__init__(item, 100)

    def items(self, value: Any) -> list[Any]:
        return (
            value.split(";" if ";" in value else ",")
            if isinstance(value, str)
            else super().items(value)
        )

    def read(self, value: Any, reading: Reading) -> tuple[Any, ...]:
        if len(self.items(value)) != 2:
            raise ValueError("is not a point. Give X,Z as in 0,1.5; in a file, [[0, 1.5]]")
        return super().read(value, reading)


class Span(Many):
    """One value, or a range: [start, stop, step], or "start:stop:step"."""

    def items(self, value: Any) -> list[Any]:
        return value.split(":") if isinstance(value, str) else super().items(value)

    def read(self, value: Any, reading: Reading) -> tuple[Any, ...]:
        parts = self.items(value)
        if len(parts) not in (1, 3):
            raise ValueError("is not a value or a range. Write START:STOP:STEP, as in 1:4:0.25")
        assert isinstance(self.item, Quantity)
        ends = tuple(self.item.read(part, reading) for part in parts[:2])
        if len(parts) == 1:
            return ends
        any_step = Quantity(self.item.dimension_in(reading), -1e12, 1e12)
        step, length = any_step.read(parts[2], reading), ends[1] - ends[0]
        if step == 0 or length * step < 0:
            raise ValueError("has a step that never reaches the end. Write it like 1:4:0.25")
        if length / step >= self.most:
            raise ValueError(f"has more than {self.most:,} values. Take a larger step")
        return (*ends, step)


def values_in(span: tuple[float, ...]) -> list[float]:
    """
    >>> values_in((0.1, 0.4, 0.1))
    [0.1, 0.2, 0.3, 0.4]
    """
    if len(span) < 3:
        return list(span)
    start, stop, step = span
    digits = 12 - math.floor(math.log10(max(abs(start), abs(stop), abs(step))))
    count = math.floor((stop - start) / step + 1e-9) + 1
    low, high = sorted((start, stop))
    return [min(max(round(start + i * step, digits), low), high) + 0.0 for i in range(count)]


def kind_of(model: type[BaseModel], key: str) -> Kind | None:
    return next((m for m in model.model_fields[key].metadata if isinstance(m, Kind)), None)


def to_plain(value: Any) -> Any:
    """Sections, reports and tuples as JSON's dicts and lists; a section's absent keys left out."""
    if isinstance(value, BaseModel):
        return {k: to_plain(v) for k, v in vars(value).items() if v is not None and v != ()}
    if isinstance(value, str):
        return str(value)  # and not a note
    if is_dataclass(value):
        value = {key: item for key, item in vars(value).items() if not key.startswith("_")}
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {key: to_plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [to_plain(item) for item in value]
    return value
