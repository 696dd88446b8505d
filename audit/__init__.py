"""Compare what a paper printed with the derivations."""

from .findings import Correction, Finding, audit
from .ledger import PAPERS

__all__ = ["PAPERS", "Correction", "Finding", "audit"]
