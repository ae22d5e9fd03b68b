"""A flat document and flags to a validated case of one of the small commands."""

from collections.abc import Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from soilcap.cases.fields import Label, Reading, kind_of
from soilcap.cases.flat import Flat
from soilcap.core.errors import Fault, Place
from soilcap.core.units import System
from soilcap.inputs.documents import Document
from soilcap.inputs.flags import as_written, typed_as
from soilcap.inputs.messages import Speaker, flag_name

F = TypeVar("F", bound=Flat)
_RIVALS = {"load": "pressure", "pressure": "load"}


class LoadedFlat(NamedTuple, Generic[F]):
    case: F
    system: System
    data: dict[str, Any]
    speaker: Speaker


def load_flat(
    model: type[F], document: Document, flags: Mapping[str, Any], system: System | None
) -> LoadedFlat[F]:
    speaker = Speaker(document)
    file_system = speaker.system(system)
    if any(isinstance(value, dict) for value in document.data.values()):
        cure = "Write its keys at the top of the file, as the flags name them"
        raise speaker.error(Fault((), f"has a [table], and this command takes none. {cure}"))
    circle = str((document.data | dict(flags)).get("model")).strip().lower() == "rigid-circle"
    ours = Reading(system or file_system, not circle)
    data = {k: v for k, v in document.data.items() if k in flags or _RIVALS.get(k) not in flags}
    for key, value in flags.items():
        data[key] = as_written(value, kind_of(model, key) or Label(), ours, file_system)
    names: dict[Place, str] = {}
    for key in flags if document.source else model.model_fields:
        value = flags.get(key)
        names[key,] = typed_as(flag_name(key), value if isinstance(value, str) else None)
    speaker = Speaker(document._replace(data=data), names)
    case = speaker.validate(model, data | {"units": "si"}, ours._replace(system=file_system))
    return LoadedFlat(case, ours.system, {"units": file_system} | data, speaker)
