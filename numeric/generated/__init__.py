"""Evaluators printed from the derivations by `make generate`. Do not edit them; a test checks that they are fresh."""
