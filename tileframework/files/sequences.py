"""A file of terms, such as a b-file."""

from os import PathLike

from tileframework.files.text import file_name, open_text
from tileframework.model.errors import invalid_within
from tileframework.search.terms import LONGEST_TEXT, read_terms


def load_terms(path: str | PathLike[str]) -> tuple[int, ...]:
    with open_text(path) as file:
        text = file.read(LONGEST_TEXT + 1)
    with invalid_within(file_name(path), field="terms"):
        return read_terms(text)
