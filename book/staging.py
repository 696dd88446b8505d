"""Fill in the page templates from the derivations, the evaluators and the audit."""

from __future__ import annotations

import json
import shutil
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from seepwall import numeric
from seepwall.audit import PAPERS, audit
from seepwall.audit.ledger import STARTER, read_ledger
from seepwall.audit.paper_values import paper_values
from seepwall.audit.scope import step_named
from seepwall.derivations import DERIVATIONS
from seepwall.derivations.notation import SYMBOLS
from seepwall.numeric import ground
from seepwall.numeric.solution import MEANINGS
from seepwall.symbolic import Verdict, parser
from seepwall.symbolic.display import escape_markdown, step_latex
from seepwall.symbolic.reading import spelled_out

from . import markup
from .build import BuildError
from .examples import example, example_text
from .figures import backfills
from .figures.gallery import Gallery
from .reports.page import marked

PAGES = Path(__file__).parent / "pages"
MEASURED = Path(__file__).parent / "measured"  # written by benchmarks/


def stage(source: Path, progress: Callable[[str], None]) -> None:
    progress("Checking the derivations")
    for step in (step for derivation in DERIVATIONS.values() for step in derivation):
        if not step.check().passed:
            raise BuildError(f"the step {step.id} is {step.check().verdict}: {step.check().summary}")
    progress("Auditing the papers")
    findings = {paper: audit(paper) for paper in PAPERS}

    progress("Drawing the figures and writing the pages")
    shutil.copytree(PAGES, source, ignore=shutil.ignore_patterns("*.md", "*.jinja"), copy_function=shutil.copyfile)
    templates = Environment(loader=FileSystemLoader(PAGES), undefined=StrictUndefined, keep_trailing_newline=True)
    templates.filters |= {
        "fixed": markup.fixed,
        "text": escape_markdown,
        "code": markup.code,
        "badge": markup.badge,
        "marked": marked,
    }
    templates.globals |= {name: item.function for name, item in numeric.CALCULATIONS.items()} | _names(source, findings)
    for page in PAGES.rglob("*.md"):
        name = page.relative_to(PAGES).as_posix()
        (source / name).write_text(templates.get_template(name).render(), encoding="utf-8")
    for derivation in DERIVATIONS.values():
        text = templates.get_template("reference/steps/derivation.jinja").render(derivation=derivation)
        (source / "reference" / "steps" / f"{derivation.name}.md").write_text(text, encoding="utf-8")
    for paper in PAPERS:
        text = templates.get_template("audits/paper.jinja").render(paper=paper)
        (source / "audits" / f"{paper}.md").write_text(text, encoding="utf-8")


def _names(source: Path, findings: dict[str, Any]) -> dict[str, Any]:
    return {
        "step": lambda step_id: markup.numbered(step_named(step_id)),
        "step_latex": lambda step_id: step_latex(step_named(step_id)),
        "figure": Gallery(source).figure,
        "findings": findings,
        "ledgers": {paper: read_ledger(path) for paper, path in PAPERS.items()},
        "paper_values": paper_values,
        "derivations": DERIVATIONS,
        "calculations": numeric.CALCULATIONS,
        "symbols": SYMBOLS,
        "verdicts": sorted(Verdict, key=markup.ORDER.index),
        "markup": markup,
        "parser": parser,
        "ground": ground,
        "spelled_out": spelled_out,
        "measured": lambda name: json.loads((MEASURED / f"{name}.json").read_text(encoding="utf-8")),
        "starter": STARTER.read_text(encoding="utf-8"),
        "meanings": MEANINGS,
        "numeric": numeric,
        "backfills": backfills,
        "replace": replace,
        "example": example,
        "example_text": example_text,
        "equation_of": step_latex,
        "np": np,
    }
