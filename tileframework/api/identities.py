"""Identities and their verdicts."""

from tileframework.api.asking import Asking


class IdentityMethods(Asking):
    pass
