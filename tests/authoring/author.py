"""Someone at the authoring pages, without JavaScript."""

import html
import re
import struct
import zlib
from dataclasses import dataclass
from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

import mechgrade.authoring

STARTER = (Path(mechgrade.authoring.__file__).parent / "starters" / "numeric.yaml").read_text(
    encoding="utf-8"
)


def png(width=3, height=2):
    def chunk(kind, body):
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    pixels = chunk(b"IDAT", zlib.compress(bytes(height * (width + 1))))
    return b"\x89PNG\r\n\x1a\n" + header + pixels + chunk(b"IEND", b"")


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", response.text)).split())


def hidden_fields(response):
    return dict(re.findall(r'<input type="hidden" name="(\w+)"[^>]* value="([^"]*)"', response.text))


def text_of(response):
    return html.unescape(re.search(r'name="source"[^>]*>\n(.*?)</textarea>', response.text, re.DOTALL)[1])


def path_of(response):
    return response.request["PATH_INFO"]


@dataclass
class Author:
    client: Client

    def get(self, route, *args, **query):
        return self.client.get(reverse(route, args=args), query)

    def post(self, route, *args, **data):
        return self.client.post(reverse(route, args=args), data, follow=True)

    def start(self, type="numeric"):
        return self.post("authoring:new", type=type)

    def press(self, editor, button, source=None, **fields):
        """Send an editor's form as a browser does, and return the page that it leads to."""
        source = (text_of(editor) if source is None else source).replace("\n", "\r\n")
        data = hidden_fields(editor) | {"source": source, "do": button} | fields
        return self.client.post(path_of(editor), data, follow=True)

    def write(self, source):
        return self.press(self.start(), "save", source)

    def confirm(self, review, **fields):
        return self.client.post(path_of(review), hidden_fields(review) | fields, follow=True)

    def publish(self, editor, source=None):
        return self.confirm(self.press(editor, "publish", source))

    def add_image(self, editor, content, alt="A bar", source=None):
        return self.press(editor, "image", source, image=SimpleUploadedFile("bar.png", content), alt=alt)

    def upload(self, files):
        return self.post("authoring:import", uploads=[SimpleUploadedFile(*file) for file in files.items()])
