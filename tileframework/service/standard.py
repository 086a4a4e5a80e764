"""gRPC's standard services, as behaviours: health and reflection."""

from collections.abc import Sequence
from typing import Any

from grpc import ServicerContext
from grpc_health.v1 import health, health_pb2
from grpc_reflection.v1alpha import reflection, reflection_pb2

from tileframework.service.calls import Behaviour
from tileframework.service.versions import STRICT_REQUESTS

HEALTH_SERVICE = health_pb2.DESCRIPTOR.services_by_name["Health"]
REFLECTION_SERVICE = reflection_pb2.DESCRIPTOR.services_by_name["ServerReflection"]


class Health:
    """Says that these services, and the server as a whole, are serving until it drains."""

    def __init__(self, services: Sequence[str]) -> None:
        self._names = [health.OVERALL_HEALTH, *services, STRICT_REQUESTS]
        self._checks = health.HealthServicer()
        for name in self._names:
            self._checks.set(name, health_pb2.HealthCheckResponse.SERVING)

    def behaviours(self) -> dict[str, Behaviour]:
        return {"Check": self._checks.Check, "Watch": self._checks.Watch, "List": self._list}

    def drain(self) -> None:
        self._checks.enter_graceful_shutdown()

    def _list(self, _: Any, context: ServicerContext) -> Any:
        questions = (health_pb2.HealthCheckRequest(service=name) for name in self._names)
        statuses = {q.service: self._checks.Check(q, context) for q in questions}
        return health_pb2.HealthListResponse(statuses=statuses)


def reflection_behaviours(services: Sequence[str]) -> dict[str, Behaviour]:
    names = [*services, HEALTH_SERVICE.full_name, REFLECTION_SERVICE.full_name]
    return {"ServerReflectionInfo": reflection.ReflectionServicer(names).ServerReflectionInfo}
