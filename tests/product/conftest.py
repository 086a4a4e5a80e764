"""The tests in this folder run twice: in this process, and through a real service."""

import pytest

import tileframework as tf


@pytest.fixture(params=["local", "service"])
def address(request):
    return request.getfixturevalue("shared_service").address if request.param == "service" else None


@pytest.fixture
def session(address):
    if address is None:
        yield tf.Local()
    else:
        with tf.Client(address) as client:
            yield client


@pytest.fixture
def where(address):
    """The flags that send a command to the same place."""
    return ["--server", address] if address else []
