"""A plain file server on loopback that tests can stop, restart and make misbehave."""

import contextlib
import re
import threading
from functools import partial

from projectile_lab.sitebuild.server import Handler, Server


class _Handler(Handler):
    def __init__(self, *args, owner):
        self.owner = owner
        super().__init__(*args)

    def translate_path(self, path):
        for prefix in sorted(self.owner.folders, key=len, reverse=True):
            if path.startswith(prefix):
                self.directory = str(self.owner.folders[prefix])
                return super().translate_path("/" + path.removeprefix(prefix))
        return ""

    def do_GET(self):
        self.owner.requests.append(self.path)
        if self.owner.intercept(self):
            return
        if self.path == "/favicon.ico":  # which browsers ask of any page that names no icon
            self.send_response(204)
            self.end_headers()
        else:
            del self.headers["If-Modified-Since"]  # a test may swap a folder within the second
            super().do_GET()

    def end_headers(self):
        for name, value in self.owner.headers.items():
            self.send_header(name, value)
        super().end_headers()


class FileServer:
    """Serves `folders`, a dict from URL path such as "/course/lab/" to folder, which may change at any time.

    `requests` lists the paths asked for. `intercept(handler)` may answer a request itself and return True.
    """

    def __init__(self, folders, headers=None):
        self.folders = dict(folders)
        self.headers = headers or {}
        self.requests = []
        self.intercept = lambda handler: False
        self.port = 0
        self._server = None
        self.start()

    @property
    def origin(self):
        return f"http://127.0.0.1:{self.port}"

    @contextlib.contextmanager
    def holding(self, part):
        """Keep requests whose path holds this pattern waiting until the block ends."""
        released, before = threading.Event(), self.intercept

        def hold(handler):
            if re.search(part, handler.path):
                released.wait()
            return before(handler)

        self.intercept = hold
        try:
            yield
        finally:
            self.intercept = before
            released.set()

    @contextlib.contextmanager
    def replacing(self, part, body):
        """Answer such requests with `body`, or with 404 if that is None, until the block ends."""

        def answer(handler):
            if part not in handler.path:
                return before(handler)
            handler.send_response(404 if body is None else 200)
            handler.send_header("Cache-Control", "no-store")
            handler.end_headers()
            handler.wfile.write(body or b"")
            return True

        before, self.intercept = self.intercept, answer
        try:
            yield
        finally:
            self.intercept = before

    def start(self):
        self._server = Server(("127.0.0.1", self.port), partial(_Handler, owner=self))
        self.port = self._server.server_port
        threading.Thread(target=self._server.serve_forever, args=(0.05,), daemon=True).start()

    def stop(self):
        if self._server:
            self._server.shutdown()
            self._server.server_close()
            self._server = None
