"""A file of terms, such as a b-file."""

from os import PathLike

from tileframework.files.text import file_name, open_text
from tileframework.model.errors import InvalidInputError
from tileframework.search.terms import LONGEST_TEXT, read_terms


def load_terms(path: str | PathLike[str]) -> tuple[int, ...]:
    with open_text(path) as file:
        text = file.read(LONGEST_TEXT + 1)
    try:
        return read_terms(text)
    except InvalidInputError as error:
        raise error.within(file_name(path), field="terms") from None
