"""One term or row that is longer than a default client's 4 MiB."""

from math import comb

import gmpy2
import grpc
import pytest
from google.protobuf.message_factory import GetMessageClass

from tileframework.service.rpcs import TILING_SERVICE
from tileframework.v1.counts_pb2 import StreamTermsRequest
from tileframework.v1.tiling_service_pb2 import StreamPiecesRequest
from tileframework.v1.tiling_service_pb2_grpc import TilingServiceStub

LONG_TERMS = {"tile_set": {"expression": "10^50*square"}, "start": "90000", "to": "90001"}
THOSE_TERMS = ["1" + "0" * 50 * n for n in (90000, 90001)]


def through_pieces(channel, rpc, **fields):
    method = TILING_SERVICE.methods_by_name[rpc]
    request = GetMessageClass(method.input_type)(**fields).SerializeToString()
    held = b""
    for part in TilingServiceStub(channel).StreamPieces(
        StreamPiecesRequest(method=rpc, request=request)
    ):
        held += part.piece
        if not part.continues:
            yield GetMessageClass(method.output_type).FromString(held)
            held = b""
    assert not held


def test_a_long_term_or_row_reaches_a_default_client(channel):
    responses = through_pieces(channel, "StreamTerms", **LONG_TERMS)
    assert [term for response in responses for term in response.terms] == THOSE_TERMS

    tiles = {"expression": "10^19000*square + domino"}
    (response,) = through_pieces(
        channel, "StreamTriangle", tile_set=tiles, mark=["D"], start="30", to="30"
    )
    assert response.ByteSize() > 4 * 2**20
    row = [comb(30 - k, k) * gmpy2.mpz(10) ** (19000 * (30 - 2 * k)) for k in range(16)]
    assert list(map(gmpy2.mpz, response.rows[0].values)) == row + [0] * 15


def test_a_client_with_a_higher_limit_still_gets_whole_terms(service):
    options = [("grpc.max_receive_message_length", -1)]
    with grpc.insecure_channel(service.address, options) as channel:
        responses = TilingServiceStub(channel).StreamTerms(StreamTermsRequest(**LONG_TERMS))
        assert [term for response in responses for term in response.terms] == THOSE_TERMS


def test_short_and_empty_responses_are_one_piece_each(channel):
    tiles = {"expression": "square_fence"}
    assert [r.value for r in through_pieces(channel, "Count", tile_set=tiles, n="8")] == ["25"]
    none = through_pieces(channel, "StreamTilings", tile_set={"expression": "domino"}, n="1")
    assert [len(response.tilings) for response in none] == [0]


@pytest.mark.parametrize(
    ("method", "inner", "problem"),
    [
        ("StreamTerm", b"", "did you mean StreamTerms"),
        ("StreamPieces", b"", "is no question"),
        ("Count", b"\xff", "not a valid CountRequest"),
        ("Count", b"\xb8\x3e\x01", "field 999 of CountRequest"),
    ],
)
def test_the_inner_call_is_checked_as_any_other(channel, method, inner, problem):
    call = TilingServiceStub(channel).StreamPieces(
        StreamPiecesRequest(method=method, request=inner)
    )
    assert call.code() == grpc.StatusCode.INVALID_ARGUMENT and problem in call.details()
