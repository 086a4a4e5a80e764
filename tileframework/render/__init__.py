"""Plain data as text, formulas, tables and pictures."""
