"""Killable child processes, and calls that run in them."""
