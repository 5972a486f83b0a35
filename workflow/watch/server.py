"""Serving the newest viewer, to this computer alone. No file is served: only the page, and news of it."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, replace
from hashlib import sha256
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from importlib.resources import files
from socketserver import TCPServer
from threading import Condition, Thread

from ...calc.core.errors import InputError

LOOPBACK = "127.0.0.1"
HEARTBEAT = 15  # seconds, after which a stream finds that its page was closed
POLL = 0.1  # seconds between the server's looks at whether it should stop
_PROVING = "These are the new solids. The proof is still running, so they are not checked yet."
_NO_VERDICT = "<style>#verdict { visibility: hidden; }</style>"
_NO_MODEL = '<!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,"><title>Bengkel</title><body></body>'


@dataclass(frozen=True)
class News:
    """What the open page is told: which model is the newest, and a line to show over it."""

    version: str = ""  # of the page
    message: str = ""
    is_error: bool = False


class Board:
    """The page and the news. The watcher writes them, and the server's threads read them."""

    def __init__(self) -> None:
        self._changed = Condition()
        self._is_open = True
        self.page = b""
        self.news = News()
        self._last_proven = self.page, ""
        self.show(_NO_MODEL)

    def show(self, viewer: str, is_proven: bool = True) -> None:
        """Serve a new viewer. The file's own policy lets it connect to nothing, but this copy may ask its server for
        news. Until its solids are proven, it gives no verdict.
        """
        version = sha256(viewer.encode()).hexdigest()[:16]
        script = (files(__package__ or __name__) / "live.js").read_text(encoding="utf-8")
        viewer = viewer.replace("default-src 'none';", "default-src 'none'; connect-src 'self';", 1)
        start, _, end = viewer.rpartition("</body>")
        style = "" if is_proven else _NO_VERDICT
        with self._changed:
            self.page = f'{start}{style}<script>{script}\nwatch("{version}");</script></body>{end}'.encode()
            self.news = News(version, "" if is_proven else _PROVING)
            if is_proven:
                self._last_proven = self.page, version
            self._changed.notify_all()

    def fail(self, message: str) -> None:
        """Show an error, over the last model that was proven."""
        with self._changed:
            self.page, version = self._last_proven
            self.news = News(version, message, is_error=True)
            self._changed.notify_all()

    def say(self, message: str, is_error: bool = False) -> None:
        """Show a line over the model. An empty one takes it away."""
        with self._changed:
            self.news = replace(self.news, message=message, is_error=is_error)
            self._changed.notify_all()

    def close(self) -> None:
        """End every stream of news."""
        with self._changed:
            self._is_open = False
            self._changed.notify_all()

    def follow(self) -> Iterator[News]:
        """The news as it stands, and again at each change or heartbeat."""
        while self._is_open:
            yield (told := self.news)
            with self._changed:
                self._changed.wait_for(lambda told=told: self.news is not told or not self._is_open, HEARTBEAT)


class _Server(ThreadingHTTPServer):
    allow_reuse_address = sys.platform != "win32"  # where it would let two watchers share one port

    def __init__(self, port: int, board: Board) -> None:
        super().__init__((LOOPBACK, port), _Handler)
        self.board = board

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # without HTTPServer's look-up of this host's name, which can take seconds
        self.server_port = self.server_address[1]


class _Handler(BaseHTTPRequestHandler):
    server: _Server  # pyright: ignore[reportIncompatibleVariableOverride]

    def log_message(self, format: str, *args: object) -> None:
        """The terminal is for the design."""

    def handle(self) -> None:
        with suppress(ConnectionError):  # a page was closed or reloaded
            super().handle()

    def _begin(self, content_type: str) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", f"{content_type}; charset=utf-8")
        self.send_header("Cache-Control", "no-store")
        self.end_headers()

    def do_GET(self) -> None:
        """Another site can point its own name at this address, so a request under any other name is refused."""
        board = self.server.board
        path = self.path.partition("?")[0]
        if self.headers.get("Host", "").partition(":")[0] not in (LOOPBACK, "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN)
        elif path in ("/", "/viewer.html"):
            self._begin("text/html")
            self.wfile.write(board.page)
        elif path == "/events":
            self._begin("text/event-stream")
            for news in board.follow():
                self.wfile.write(f"data: {json.dumps(asdict(news))}\n\n".encode())
        else:
            self.send_error(HTTPStatus.NOT_FOUND)


@contextmanager
def serving(board: Board, port: int = 0) -> Iterator[str]:
    """The page's address. Port 0 is any that is free."""
    try:
        server = _Server(port, board)
    except (OSError, OverflowError) as error:
        raise InputError(f"--port: {port} cannot be used ({error}). Give another, or leave --port out.") from None
    with server:
        Thread(target=server.serve_forever, args=(POLL,), daemon=True).start()
        try:
            yield f"http://{LOOPBACK}:{server.server_port}/"
        finally:
            board.close()
            server.shutdown()
