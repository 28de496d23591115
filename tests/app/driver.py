"""Drives the lab through the messages that the page would send, with no browser."""

import csv
import html
import io
import json
import re

from projectile_lab.app.lab import Lab


class Driver:
    def __init__(self, query="", **hello):
        self.lab = Lab()
        self.state = self.lab.state
        self.root = self.lab.page.get_root()
        self.serial = 0
        self.send("hello", {"query": query, "address": "https://school.example/lab/", **hello})

    def exchange(self, inputs):
        self.serial += 1
        self.root.inbox = json.dumps([self.serial, inputs])
        self.reply = json.loads(self.root.outbox)
        assert "fault" not in self.reply, self.reply["fault"]
        controls = set(re.findall(r'data-(?:name|pick)="(\w+)"', self.html()))
        assert [name for name in controls if not self.lab.handler(name)] == []
        return self

    def send(self, name, value=""):
        return self.exchange([[name, value]])

    def finish(self):
        """Ask for more of any long job until it is done."""
        while self.reply["working"]:
            self.exchange([])
        return self

    def html(self, *slots):
        parts = [item for sheet in self.root.sheets for item in sheet.parts.items()]
        return " ".join(markup for slot, markup in parts if slot in slots or not slots)

    def text(self, *slots):
        return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", self.html(*slots))).split())

    def readout(self, name):
        return float(re.search(rf'data-readout="{name}" data-value="([^"]+)"', self.html())[1])

    def layer(self, plot, name):
        """The data of a plot's named layer."""
        return next(r for r in self.plot(plot).renderers if r.name == name).data_source.data

    def plot(self, name):
        return next(sheet.plots[name] for sheet in self.root.sheets if name in sheet.plots)

    def stage(self, plot="trajectory"):
        """What a scene notes for the page, with each flyer's rows decoded."""
        stage = json.loads(self.plot(plot).tags[0]["stage"])
        tables = [*self.layer(plot, "own")["rows"], *self.layer(plot, "others")["rows"]]
        for flyer, flat in zip(stage["flyers"], tables, strict=True):
            fields = flyer["fields"]
            flyer["rows"] = [dict(zip(fields, row, strict=True)) for row in flat.reshape(-1, len(fields))]
        return stage

    def download(self, name, value=""):
        ((effect, file),) = self.send(name, value).reply["effects"]
        assert effect == "download"
        return file["text"]

    def csv(self):
        """The rows of the view's exported numbers."""
        return list(csv.DictReader(io.StringIO(self.download("csv", "point").removeprefix("\ufeff"))))
