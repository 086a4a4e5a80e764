"""Inputs beside answers, as the rows of one table."""
