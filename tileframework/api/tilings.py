"""The tilings themselves, and pictures of them."""

from tileframework.api.asking import Asking


class TilingMethods(Asking):
    pass
