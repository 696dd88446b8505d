"""Compare what a paper printed with the derivations, or check one formula."""

from .checking import Check, check
from .findings import Correction, Finding, audit
from .ledger import PAPERS, STARTER
from .repairs import Repair

__all__ = ["PAPERS", "STARTER", "Check", "Correction", "Finding", "Repair", "audit", "check"]
