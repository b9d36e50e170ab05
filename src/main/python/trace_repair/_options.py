"""Spells the arguments of `repair` as options of the data source. The jar checks them."""

from __future__ import annotations

import base64
import json
import os
from collections.abc import Iterable, Mapping, Set
from datetime import date
from pathlib import Path
from typing import Any

_OF_THE_SOURCE = {"id", "table", "view", "path", "request", "case", "model-base64", "learn-into"}

# One more byte than the jar takes, so that it can refuse a larger file.
_MODEL_BYTES = (16 << 20) + 1


def of_keywords(keywords: Mapping[str, object], *, local: bool) -> dict[str, str]:
    """Each value is a JSON list, so that no text is mistaken for one."""
    options = {}
    for keyword, value in keywords.items():
        name = keyword.replace("_", "-")
        if name.lower() in _OF_THE_SOURCE:
            raise ValueError(f"there is no option '{name}'")
        if value is not None:
            words = _words(value)
            if local and name in {"log", "reference-log", "planner", "learnt"}:
                words = [_absolute(word) for word in words]
            options[name] = json.dumps(words)
    return options


def of_learning(output: str | os.PathLike[str], *, local: bool) -> dict[str, str]:
    """What makes a repair learn into a file."""
    return {"learn-into": _absolute(_word(output)) if local else _word(output)}


def of_model(model: object) -> dict[str, str]:
    """A file of this machine travels with the request. Spark looks for any other name."""
    if isinstance(model, str | os.PathLike):
        name = os.path.expanduser(model)  # noqa: PTH111 (Path would drop a slash of s3a://)
        if not os.path.isfile(name):  # noqa: PTH113 (Path raises on some names)
            return {"model": json.dumps([name])}
        with Path(name).open("rb") as file:
            content = file.read(_MODEL_BYTES)
    else:
        name, content = "the pm4py net", _pnml(model)
    return {"model": json.dumps([name]), "model-base64": base64.b64encode(content).decode()}


def _pnml(model: Any) -> bytes:
    parts = model if isinstance(model, tuple | list) else [model]
    if [type(part).__name__ for part in parts[1:]] != ["Marking", "Marking"]:
        raise ValueError(
            "the model must be a path, or a pm4py net with its markings: (net, initial, final)"
        )
    import pm4py  # Whoever has such a net has pm4py.

    return bytes(pm4py.serialize(*parts)[1])


def _words(value: object) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{_word(key)}={_word(item)}" for key, item in value.items()]
    if isinstance(value, Set):
        return sorted(map(_word, value))
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_word(item) for item in value]
    return [_word(value)]


def _word(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, date):
        return value.isoformat()
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def _absolute(path: str) -> str:
    """Java's working folder does not follow Python's. URLs and `table:` names stay as they are."""
    return path if ":" in path.split("/")[0] else str(Path(path).expanduser().absolute())
