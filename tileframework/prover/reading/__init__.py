"""From text to syntax. Nothing is ever executed, and what has two readings is an error."""
