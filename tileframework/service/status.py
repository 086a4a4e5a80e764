"""Errors as gRPC statuses, and back again."""

import grpc
from google.rpc import error_details_pb2, status_pb2
from grpc_status import rpc_status

from tileframework.model import errors
from tileframework.model.errors import TileframeworkError, error_from_json, shorten

DOMAIN = "tileframework"

_CODES = {
    errors.InvalidInputError.reason: grpc.StatusCode.INVALID_ARGUMENT,
    errors.NotFoundError.reason: grpc.StatusCode.NOT_FOUND,
    errors.AlreadyExistsError.reason: grpc.StatusCode.ALREADY_EXISTS,
    errors.PreconditionError.reason: grpc.StatusCode.FAILED_PRECONDITION,
    errors.LimitExceededError.reason: grpc.StatusCode.RESOURCE_EXHAUSTED,
    errors.StorageError.reason: grpc.StatusCode.RESOURCE_EXHAUSTED,
    errors.UnavailableError.reason: grpc.StatusCode.UNAVAILABLE,
    errors.UnauthenticatedError.reason: grpc.StatusCode.UNAUTHENTICATED,
}

# A client drops trailers past 8 KiB. They hold the message three times, once percent-encoded.
_MESSAGE_BYTES = 1000


def status_of(error: TileframeworkError) -> grpc.Status:
    code = _CODES.get(error.reason, grpc.StatusCode.INTERNAL)
    message = error.message.encode(errors="replace")[:_MESSAGE_BYTES].decode(errors="ignore")
    status = status_pb2.Status(code=code.value[0], message=message)
    metadata = {key: shorten(value) for key, value in error.metadata.items()}
    info = error_details_pb2.ErrorInfo(reason=error.reason, domain=DOMAIN, metadata=metadata)
    status.details.add().Pack(info)
    if error.field:
        fault = {"field": shorten(error.field, 120), "description": message}
        status.details.add().Pack(error_details_pb2.BadRequest(field_violations=[fault]))
    found: grpc.Status = rpc_status.to_status(status)
    return found


def error_of(failure: grpc.RpcError, address: str) -> TileframeworkError:
    """The error that the service raised, or else one that says why it did not answer."""
    info, bad_request = error_details_pb2.ErrorInfo(), error_details_pb2.BadRequest()
    status = rpc_status.from_call(failure)
    for detail in status.details if status else ():
        _ = detail.Unpack(info) or detail.Unpack(bad_request)
    if info.domain == DOMAIN:
        field = next((fault.field for fault in bad_request.field_violations), "")
        data = {"reason": info.reason, "message": status.message, "field": field}
        return error_from_json(data | {"metadata": dict(info.metadata)})
    details = shorten(failure.details() or failure.code().name, 300)
    match failure.code():
        case grpc.StatusCode.DEADLINE_EXCEEDED:
            return errors.LimitExceededError(f"{address} did not answer in time", limit="timeout")
        case grpc.StatusCode.RESOURCE_EXHAUSTED:
            return errors.LimitExceededError(f"{address} refused: {details}", limit="transport")
        case grpc.StatusCode.UNIMPLEMENTED:
            problem = "it is an older release, or not tileframework"
            return errors.UnavailableError(f"the service at {address} lacks that call: {problem}")
        case grpc.StatusCode.UNAUTHENTICATED | grpc.StatusCode.PERMISSION_DENIED:
            return errors.UnauthenticatedError(f"{address} refused the credentials: {details}")
    return errors.UnavailableError(
        f"no answer from a service at {address}; is `tileframework serve` running? ({details})"
    )
