"""The messages and stubs of the gRPC package `tileframework.v1`, generated from protos/."""
