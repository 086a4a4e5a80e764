"""Generating functions: fitting and its proof, far terms, and growth."""
