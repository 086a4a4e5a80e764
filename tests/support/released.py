"""Messages as a peer built from release 0.1.0's protos sees them."""

from functools import cache

from google.protobuf import descriptor_pb2, descriptor_pool, message_factory

from support.command import ROOT


@cache
def _pool():
    pool, image = descriptor_pool.DescriptorPool(), ROOT / "tests/release/0.1.0.binpb"
    for file in descriptor_pb2.FileDescriptorSet.FromString(image.read_bytes()).file:
        pool.Add(file)
    return pool


def as_released(message):
    kind = message_factory.GetMessageClass(
        _pool().FindMessageTypeByName(message.DESCRIPTOR.full_name)
    )
    return kind.FromString(message.SerializeToString())
