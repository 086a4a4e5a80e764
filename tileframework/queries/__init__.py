"""Each question, defined once: its request, its result, and the function that answers it."""
