"""Frozen data that every other layer shares: tiles, numbers, limits and errors."""
