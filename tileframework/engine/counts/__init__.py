"""Counts, triangles and their recurrences, each by the cheapest route."""
