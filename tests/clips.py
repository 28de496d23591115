"""Simulated videos of a known throw. `python -m tests.clips` writes the site's example."""

import cmath
import math
import subprocess
import tempfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from imageio_ffmpeg import get_ffmpeg_exe
from matplotlib import font_manager
from PIL import Image, ImageDraw, ImageFont

from projectile_lab.tracks.example import LAUNCH

CODECS = {
    "h264": "-c:v libx264 -preset veryfast -crf 22 -g 30",
    "hevc": "-c:v libx265 -preset ultrafast -x265-params log-level=none -tag:v hvc1",
    "vp9": "-c:v libvpx-vp9 -deadline realtime -cpu-used 8 -crf 26 -b:v 0",
}


@dataclass(frozen=True)
class Film:
    """Lengths are in m, and places in pixels as x + iy. It shows the example's launch."""

    width: int = 640
    height: int = 360
    times: tuple[float, ...] = tuple(n / 30 for n in range(28))
    radius: float = 0.045
    colour: tuple[int, int, int] = (240, 120, 30)
    exposure: float = 0.0  # s
    noise: float = 0.0  # of 255
    clutter: int = 0  # patches of any colour
    twin: str = ""  # a second ball that lies "still" beside the path, or is "moving"
    tilt: float = 0.0  # degrees
    hidden_after: float = math.inf  # s
    label: str = ""
    seed: int = 1

    @property
    def metre(self):
        return min(self.width / 3.6, self.height / 2.0)

    def pixel(self, x, y):
        """From the launch point."""
        turn = cmath.rect(self.metre, math.radians(self.tilt))
        return complex(self.width, self.height) / 2 + complex(x - 1.25, 0.25 - y) * turn

    def ball(self, t):
        velocity = cmath.rect(LAUNCH["v0"], math.radians(LAUNCH["angle"]))
        return self.pixel(velocity.real * t, velocity.imag * t - LAUNCH["g"] * t * t / 2)

    @property
    def ruler(self):
        """The ends of a level stick, 2 m long."""
        return self.pixel(0.25, -0.45), self.pixel(2.25, -0.45)

    @cached_property
    def background(self):
        rng, fine = np.random.default_rng(self.seed), 2
        picture = Image.new("RGB", (fine * self.width, fine * self.height), (196, 214, 230))
        pen = ImageDraw.Draw(picture)

        def patch(x0, y0, x1, y1, colour):
            corners = (fine * self.pixel(*corner) for corner in ((x0, y0), (x1, y0), (x1, y1), (x0, y1)))
            pen.polygon([(corner.real, corner.imag) for corner in corners], fill=tuple(colour))

        patch(-9, -9, 9, -0.52, (112, 140, 98))
        for _ in range(self.clutter):
            x, y, width, height = rng.uniform((-0.8, -0.6, 0.03, 0.03), (3, 1.3, 0.4, 0.4))
            patch(x, y, x + width, y + height, rng.integers(0, 256, 3).tolist())
        for n in range(10):
            patch(0.25 + n / 5, -0.47, 0.45 + n / 5, -0.43, (250, 250, 250) if n % 2 else (30, 30, 30))
        if self.label:
            font = ImageFont.truetype(font_manager.findfont("DejaVu Sans"), fine * self.height // 22)
            middle = fine * self.pixel(1.25, -0.34)
            pen.text((middle.real, middle.imag), "2 m", fill=(27, 42, 65), font=font, anchor="mm")
            pen.text((fine * 12, fine * 10), self.label, fill=(27, 42, 65), font=font)
        still = np.asarray(picture.reduce(fine), dtype=np.float32)
        if self.twin == "still":
            self._paint(still, [self.ball(0.3) + 1.4j * self.radius * self.metre])
        return still

    def _paint(self, picture, places):
        """The ball, as the mean of its images at these places."""
        radius = self.radius * self.metre
        xs, ys = (
            np.arange(max(int(min(ends) - radius - 2), 0), min(int(max(ends) + radius + 3), most))
            for ends, most in ((np.real(places), self.width), (np.imag(places), self.height))
        )
        grid = xs + 0.5 + 1j * (ys[:, None] + 0.5)
        share = np.mean([np.clip(radius + 0.5 - np.abs(grid - place), 0, 1) for place in places], axis=0)[
            ..., None
        ]
        picture[np.ix_(ys, xs)] += share * (self.colour - picture[np.ix_(ys, xs)])

    @cached_property
    def _grain(self):
        shape = (self.height + 64, self.width, 3)
        return self.noise * np.random.default_rng(self.seed).standard_normal(shape, dtype=np.float32)

    def frame(self, index):
        picture, t = self.background.copy(), self.times[index]
        moments = t + self.exposure * np.linspace(-0.5, 0.5, 15)
        if t <= self.hidden_after:
            self._paint(picture, [self.ball(moment) for moment in moments])
        if self.twin == "moving":
            self._paint(picture, [self.pixel(2.6 - 3 * moment, 0.72) for moment in moments])
        return (picture + self._grain[index * 37 % 64 :][: self.height]).clip(0, 255).round().astype(np.uint8)

    def encoded(self, suffix="mp4", codec="h264", turned=False):
        """With `turned`, it is stored on its side with a note to turn it back, as a phone does."""
        frames = [np.rot90(self.frame(index), -turned) for index in range(len(self.times))]
        height, width, _ = frames[0].shape
        stamps = "+".join(f"eq(N,{n})*{round((t - self.times[0]) * 30000)}" for n, t in enumerate(self.times))
        with tempfile.TemporaryDirectory() as folder:
            plain, final = Path(folder, f"plain.{suffix}"), Path(folder, f"final.{suffix}")
            source = f"-f rawvideo -pix_fmt rgb24 -s {width}x{height} -r 30 -i -".split()
            timing = [
                "-vf",
                f"settb=1/30000,setpts='{stamps}'",
                "-fps_mode",
                "passthrough",
                "-enc_time_base",
                "1/30000",
            ]
            ffmpeg = [get_ffmpeg_exe(), "-loglevel", "error"]
            coding = [*CODECS[codec].split(), "-pix_fmt", "yuv420p", "-fflags", "+bitexact"]
            data = b"".join(frame.tobytes() for frame in frames)
            subprocess.run([*ffmpeg, *source, *timing, *coding, plain], input=data, check=True)
            if turned:
                subprocess.run(
                    [*ffmpeg, "-display_rotation", "90", "-i", plain, "-c", "copy", final], check=True
                )
            return (final if turned else plain).read_bytes()


EXAMPLE = Film(960, 540, tuple(n / 30 for n in range(29)), exposure=1 / 250, label="SIMULATED · SIMULADO")

if __name__ == "__main__":
    Path("site/media/example.mp4").write_bytes(EXAMPLE.encoded())
