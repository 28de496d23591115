"""Runs in Pyodide: trims matplotlib's fonts, makes its font cache, and lists the modules it never needs."""

import gzip
import io
import json
import os
import sys
import tarfile
from pathlib import Path

LIBRARY = Path(os.__file__).parent
# Latin, accents and Greek; punctuation, raised digits and letter-like signs; simple arrows; mathematics.
KEPT = [(0, 0x17F), (0x2C6, 0x30C), (0x391, 0x3F5), (0x2000, 0x2134), (0x2190, 0x2195), (0x2200, 0x226B)]


def write(name: str, data: bytes) -> None:
    for folder in (LIBRARY, Path("out")):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def trim_fonts() -> None:
    """DejaVu loses its hints, since matplotlib makes its own. Only the default face keeps all scripts."""
    from fontTools import subset, ttLib

    for path in sorted(LIBRARY.glob("matplotlib/mpl-data/fonts/ttf/DejaVu*.ttf")):
        font = ttLib.TTFont(path, recalcTimestamp=False)
        options = subset.Options(
            hinting=False,
            legacy_kern=True,
            glyph_names=True,
            notdef_outline=True,
            name_IDs=["*"],
            layout_features=[],
        )
        cutter = subset.Subsetter(options)
        kept = [code for first, last in KEPT for code in range(first, last + 1)]
        cutter.populate(unicodes=font.getBestCmap() if path.stem == "DejaVuSans" else kept)
        if "Display" not in path.stem:
            cutter.subset(font)
            font.save(file := io.BytesIO())
            write(str(path.relative_to(LIBRARY)), file.getvalue())


def trim_time_zones() -> None:
    """A date axis asks for UTC. The other zones would add 150 kB."""
    name, file = "dateutil/zoneinfo/dateutil-zoneinfo.tar.gz", io.BytesIO()
    with tarfile.open(LIBRARY / name) as whole, tarfile.open(fileobj=file, mode="w") as part:
        zone = whole.extractfile("UTC")
        assert zone
        entry, data = tarfile.TarInfo("UTC"), zone.read()
        entry.size = len(data)
        part.addfile(entry, io.BytesIO(data))
    write(name, gzip.compress(file.getvalue(), mtime=0))


def list_fonts() -> None:
    from matplotlib import font_manager

    name = "matplotlib/fontlist.json"  # where Pyodide's matplotlib looks for it
    listed = json.loads((LIBRARY / name).read_text())
    assert len(listed["ttflist"]) == len(font_manager.fontManager.ttflist) > 30
    listed["ttflist"].sort(key=lambda font: font["fname"])
    write(name, json.dumps(listed).encode())


def list_unused() -> None:
    """Of Pillow and fontTools, only what saving a figure or an animation loads is kept."""
    from matplotlib import pyplot, rc_context
    from PIL import Image, ImageSequence  # noqa: F401

    pyplot.switch_backend("agg")
    Image.preinit()
    Image.init = lambda: False  # which would load every format's module
    pyplot.figure(figsize=(1, 1))
    pyplot.imshow([[1, 2]])
    for family in ("sans-serif", "serif", "monospace", "STIXGeneral", "cmr10"):
        pyplot.text(0, 0, r"a $\sum \mathcal{L}$", family=family)
    for kind in ("png", "jpg", "svg", "pdf", "eps"):
        for font_type in (3, 42):
            with rc_context({"pdf.fonttype": font_type, "ps.fonttype": font_type}):
                pyplot.savefig(io.BytesIO(), format=kind)
    frame = Image.new("RGB", (2, 2))
    frame.save(io.BytesIO(), "gif", save_all=True, append_images=[Image.new("RGB", (2, 2), "red")])
    from PIL import TiffImagePlugin  # noqa: F401

    loaded = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    paths = (path for name in ("PIL", "fontTools") for path in (LIBRARY / name).rglob("*.pyc"))
    Path("out/unused").write_text(
        "\n".join(str(p.relative_to(LIBRARY)) for p in paths if str(p) not in loaded)
    )


trim_time_zones()
trim_fonts()
for module in [name for name in sys.modules if name.startswith("fontTools")]:
    del sys.modules[module]
list_fonts()
list_unused()
