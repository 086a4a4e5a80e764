import grpc
import pytest
from support.service import ROOMY, running_service

import tileframework as tf


@pytest.fixture(scope="session")
def service():
    """One server for every test that leaves it running."""
    with running_service("--queue", 2, "--worker-memory", "8e8", *ROOMY) as running:
        yield running


@pytest.fixture
def client(service):
    with tf.Client(service.address) as connected:
        yield connected


@pytest.fixture
def channel(service):
    """A channel with gRPC's default options."""
    with grpc.insecure_channel(service.address) as connected:
        yield connected
