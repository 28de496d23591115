"""Drives the system's Firefox over WebDriver BiDi. Playwright drives only a build of its own."""

import asyncio
import contextlib
import itertools
import json
import re
import subprocess

from tornado.websocket import websocket_connect

from tests import engines
from tests.browser.harness import PATIENCE


@contextlib.asynccontextmanager
async def open_firefox(profile, proxy_port):
    """Everything but loopback goes to the proxy at that port, so nothing leaves the machine."""
    program = engines.find(engines.FIREFOX)
    settings = {
        "type": 1,
        "http": "127.0.0.1",
        "http_port": proxy_port,
        "ssl": "127.0.0.1",
        "ssl_port": proxy_port,
    }
    settings["failover_direct"] = settings["allow_bypass"] = False
    lines = (f'user_pref("network.proxy.{name}", {json.dumps(value)});' for name, value in settings.items())
    (profile / "user.js").write_text("\n".join(lines))
    log = profile / "output.txt"
    command = [program, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
    with log.open("w") as output, subprocess.Popen(command, stdout=output, stderr=output) as process:
        try:
            async with asyncio.timeout(PATIENCE / 1000):
                while not (address := re.search(r"ws://127\.0\.0\.1:\d+(?=\s)", log.read_text())):
                    assert process.poll() is None, log.read_text()
                    await asyncio.sleep(0.1)
            socket = await websocket_connect(f"{address[0]}/session")
            tab = Tab(socket)
            await tab.open()
            yield tab
            socket.close()
        finally:
            process.terminate()


class Tab:
    """`errors` has its console errors and uncaught exceptions, and `requests` the addresses it asked for."""

    def __init__(self, socket):
        self._socket = socket
        self._serials = itertools.count()
        self._context = None
        self.errors = []
        self.requests = []

    async def open(self):
        await self._call("session.new", capabilities={})
        self._context = (await self._call("browsingContext.create", type="tab"))["context"]
        events = ["log.entryAdded", "network.beforeRequestSent"]
        await self._call("session.subscribe", events=events, contexts=[self._context])
        size = {"width": 1366, "height": 768}
        await self._call("browsingContext.setViewport", context=self._context, viewport=size)

    async def add_init_script(self, script):
        await self._call("script.addPreloadScript", functionDeclaration=f"() => {{ {script} }}")

    async def goto(self, url):
        await self._call("browsingContext.navigate", context=self._context, url=url, wait="complete")

    async def evaluate(self, expression):
        wrapped = f"(async () => JSON.stringify((await ({expression})) ?? null))()"
        target = {"context": self._context}
        answer = await self._call("script.evaluate", expression=wrapped, target=target, awaitPromise=True)
        assert answer["type"] == "success", answer
        return json.loads(answer["result"]["value"])

    async def wait_for(self, expression):
        async with asyncio.timeout(PATIENCE / 1000):
            while not await self.evaluate(expression):
                await asyncio.sleep(0.1)

    async def drag(self, start, end):
        first, last = ({"type": "pointerMove", "x": round(x), "y": round(y)} for x, y in (start, end))
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        mouse = {"type": "pointer", "id": "mouse", "actions": [first, down, last | {"duration": 300}, up]}
        await self._call("input.performActions", context=self._context, actions=[mouse])

    async def _call(self, method, **params):
        serial = next(self._serials)
        await self._socket.write_message(json.dumps({"id": serial, "method": method, "params": params}))
        while True:
            message = json.loads(await asyncio.wait_for(self._socket.read_message(), PATIENCE / 1000))
            if message.get("id") == serial:
                assert message["type"] == "success", message
                return message["result"]
            if message.get("method") == "network.beforeRequestSent":
                self.requests.append(message["params"]["request"]["url"][:200])
            elif message.get("params", {}).get("level") == "error":
                self.errors.append(message["params"]["text"])
