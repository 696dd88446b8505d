"""A problem set whose numbers differ by seed, or its key."""

from __future__ import annotations

import re
from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from markupsafe import Markup, escape

from ..exercises import CHAPTERS, of_chapter
from .page import mathml, write_page


def problem_set(seed: int, out: str | PathLike[str], chapters: Sequence[str] = (), key: bool = False) -> Path:
    """Write these chapters' exercises, by default all, with the numbers of `seed`; with `key`, the answers too."""
    exercises = [
        item.with_seed(seed) for chapter in dict.fromkeys(chapters or CHAPTERS) for item in of_chapter(chapter)
    ]
    title = f"Problem set {seed}" + ": key" * key
    return write_page("problem_set.jinja", out, title=title, exercises=exercises, seed=seed, key=key, typeset=_typeset)


def _typeset(words: str) -> Markup:
    def part(text: str) -> Markup:
        if text.startswith("$"):
            return mathml(text[1:-1])
        return Markup("<code>{}</code>").format(text[1:-1]) if text.startswith("`") else escape(text)

    return Markup().join(map(part, re.split(r"(\$[^$]+\$|`[^`]+`)", words)))
