"""What the reference pages list: the public names, from the code itself."""

from __future__ import annotations

import inspect
import re
from collections.abc import Iterator
from importlib import import_module
from typing import Any, NamedTuple

from . import figures

PACKAGES = ("numeric", "audit", "book", "symbolic")


class Name(NamedTuple):
    name: str
    call: str
    words: str
    members: list[Name]


def public_names(package: str) -> Iterator[Name]:
    module = import_module(f"seepwall.{package}")
    for name in sorted(module.__all__, key=str.lower):
        if callable(item := getattr(module, name)):
            own = vars(item) if inspect.isclass(item) else {}
            members = [_described(key, part) for key, part in own.items() if key[0] != "_" and _is_documented(part)]
            yield _described(name, item)._replace(members=members)


def plotting_functions() -> dict[str, list[str]]:
    return {name: item.__all__ for name in figures.__all__ if inspect.ismodule(item := getattr(figures, name))}


def _is_documented(member: Any) -> bool:
    return (inspect.isfunction(member) or isinstance(member, property)) and bool(member.__doc__)


def _described(name: str, item: Any) -> Name:
    words = (item.__doc__ or "").partition("\nArguments:")[0]
    words = "" if words.startswith(f"{name}(") else " ".join(words.split())  # a dataclass's own is its signature
    try:
        parameters = [
            p.replace(annotation=p.empty) for p in inspect.signature(item).parameters.values() if p.name != "self"
        ]
        call = re.sub(r"<[^,]*>", "…", str(inspect.Signature(parameters)))
    except (TypeError, ValueError):
        call = ""
    return Name(name, name + call, words, [])
