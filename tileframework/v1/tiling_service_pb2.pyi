from tileframework.v1 import counts_pb2 as _counts_pb2
from tileframework.v1 import identities_pb2 as _identities_pb2
from tileframework.v1 import tilings_pb2 as _tilings_pb2
from tileframework.v1 import triangles_pb2 as _triangles_pb2
from google.protobuf import descriptor as _descriptor
from typing import ClassVar as _ClassVar

DESCRIPTOR: _descriptor.FileDescriptor
