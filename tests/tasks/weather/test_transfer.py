import gzip
from types import SimpleNamespace

import pytest

from tasks.weather import transfer
from tasks.weather.transfer import DownloadError, Request, Transfer
from tests.tasks.weather.knmi_server import KnmiServer, answer


@pytest.fixture
def send(knmi):
    knmi.outage = answer(200, b"wind")
    return lambda **keys: Transfer().send(Request(knmi.url, **keys))


@pytest.fixture
def waits(knmi, monkeypatch):
    """The pauses between tries, which are noted and not taken."""
    asked = []
    clock = SimpleNamespace(sleep=asked.append, time=lambda: 0)
    monkeypatch.setattr("urllib3.util.retry.time", clock)
    monkeypatch.setattr(transfer, "BACKOFF_S", 1)
    return asked


def endless(start, piece, pause_s):
    def fault(handler):
        handler.wfile.write(start)
        while not handler.server.closing.wait(pause_s):
            handler.wfile.write(piece)

    return fault


@pytest.mark.parametrize("form", [None, {"stns": "209"}])
def test_passing_failures_are_tried_again(form, knmi, send):
    cut_off = answer(200, b"wi", {"Content-Length": 4})
    knmi.faults = [answer(503), lambda handler: None, cut_off]
    assert send(form=form).content == b"wind"


def test_tries_are_bounded_and_back_off(knmi, send, waits):
    knmi.outage = answer(500)
    assert send().status == 500
    assert len(knmi.seen) == 4
    assert waits == [2, 4]


def test_a_lasting_failure_is_not_tried_again(knmi, send):
    knmi.outage = answer(404)
    assert send().status == 404
    assert len(knmi.seen) == 1


@pytest.mark.parametrize(
    ("header", "expected"),
    [("7", [7]), ("86400", [30]), ("Thu, 01 Jan 1970 00:00:09 GMT", [9]), ("soon", [])],
)
def test_retry_after_is_honoured_up_to_a_cap(header, expected, knmi, send, waits):
    knmi.faults = [answer(429, headers={"Retry-After": header})]
    assert send().content == b"wind"
    assert waits == expected


def test_a_closed_port_is_named_as_such(knmi, record):
    with KnmiServer(record) as gone:
        pass
    with pytest.raises(DownloadError, match="could not be reached"):
        Transfer().send(Request(gone.url))


@pytest.mark.parametrize("start", [b"", b"HTTP/1.0 200 OK\r\n\r\nwi"])
def test_a_silent_server_times_out(start, knmi, send, monkeypatch):
    monkeypatch.setattr(transfer, "SILENCE_LIMIT_S", 0.03)
    knmi.outage = endless(start, b"", 1)
    with pytest.raises(DownloadError, match="silent"):
        send()


@pytest.mark.parametrize("start", [b"HTTP/1.0 200 OK\r\nServer: ", b"HTTP/1.0 200 OK\r\n\r\n"])
def test_a_trickle_in_headers_or_body_meets_the_total_limit(start, knmi, send, monkeypatch):
    monkeypatch.setattr(transfer, "TOTAL_LIMIT_S", 0.2)
    knmi.outage = endless(start, b"x", 0.01)
    with pytest.raises(DownloadError, match=r"took more than 0\.2 s"):
        send()


@pytest.mark.parametrize(
    "fault",
    [
        endless(b"HTTP/1.0 200 OK\r\n\r\n", bytes(50_000), 0),
        answer(200, gzip.compress(bytes(2_000_000)), {"Content-Encoding": "gzip"}),
    ],
)
def test_a_reply_is_bounded_in_size_after_expansion(fault, knmi, send, monkeypatch):
    monkeypatch.setattr(transfer, "MAX_REPLY_BYTES", 1_000_000)
    knmi.outage = fault
    with pytest.raises(DownloadError, match="limit of 1 MB"):
        send()


def test_a_compressed_reply_is_expanded(knmi, send):
    knmi.outage = answer(200, gzip.compress(b"wind" * 10**5), {"Content-Encoding": "gzip"})
    assert send().content == b"wind" * 10**5


def test_a_redirect_is_followed_without_reading_its_body(knmi, send):
    knmi.faults = [endless(b"HTTP/1.0 301 Moved\r\nLocation: /new\r\n\r\n", b"x", 0.01)]
    assert send().content == b"wind"
    assert knmi.seen[-1].path == "/new"


def test_a_loop_of_redirects_ends(knmi, send):
    knmi.outage = answer(302, headers={"Location": "/again"})
    with pytest.raises(DownloadError, match="redirects"):
        send()
