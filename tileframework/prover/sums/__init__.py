"""Generating functions of sums across triangles, as constant terms.

The method is that of Bostan, Lairez and Salvy, "Multiple binomial sums". `expansion` writes an
expression as `terms`, `integrands` makes each term a rational function, and `residues` takes its
constant term.
"""
