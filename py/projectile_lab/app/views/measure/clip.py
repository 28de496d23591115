"""A student's video: what is marked in it, and which step of the guide is open. The page holds its frames."""

from dataclasses import dataclass, field

from projectile_lab.tracks import MeasureError
from projectile_lab.tracks.video.calibration import SHORTEST_MARK, Calibration
from projectile_lab.tracks.video.following import Crop, Following, Halt, follow

STEPS = ("span", "length", "level", "ball", "points")
MAX_MEGABYTES, MAX_MINUTES, MAX_FRAMES = 2000, 10, 40_000
MOST_FOLLOWED = 2000  # frames at one go


class VideoError(MeasureError):
    """Its code names a text of ``video.toml``."""


@dataclass
class Clip:
    """``number`` is the page's name for it. ``picture`` is its far corner, in pixels."""

    number: int
    picture: complex
    times: list[float]
    step: str = "span"
    frame: int = 0
    first: int = 0
    last: int = 0
    ends: dict[str, list[complex]] = field(default_factory=lambda: {"length": [], "level": []})
    length: float | None = None
    length_error: float = 0.002
    points: dict[int, complex] = field(default_factory=dict)
    halt: Halt | None = None
    following: Following | None = None
    runs: int = 0  # of following, so that pixels for an earlier one are known as such

    def __post_init__(self) -> None:
        self.last = len(self.times) - 1

    def line(self, name: str) -> complex | None:
        """From one end of the marked length or level to the other, once they are far enough apart."""
        ends = self.ends[name]
        return ends[1] - ends[0] if len(ends) == 2 and abs(ends[1] - ends[0]) >= SHORTEST_MARK else None

    def calibration(self) -> Calibration | None:
        if not (self.length and (ruler := self.line("length"))):
            return None
        return Calibration(ruler, self.length, self.length_error, self.line("level"))

    def track(self) -> dict[int, complex]:
        return {frame: place for frame, place in self.points.items() if self.first <= frame <= self.last}

    def backgrounds(self) -> list[int]:
        """Three frames in which the ball is at different places. Not quite the ends: a toss may come back."""
        return [round(self.first + share * (self.last - self.first)) for share in (0.0, 0.42, 0.85)]

    def open(self, step: str) -> None:
        self.stop()
        self.step, self.halt = step, None
        if step == "ball" or (step == "points" and not self.first <= self.frame <= self.last):
            self.frame = self.first

    def show(self, frame: int) -> None:
        inside = self.step in ("ball", "points")
        self.stop()
        self.frame = min(
            max(frame, self.first if inside else 0), self.last if inside else len(self.times) - 1
        )
        self.halt = None

    def cut(self, end: str) -> None:
        """Start or end the span at the frame on screen. The other end gives way if it has to."""
        if end == "first":
            self.first, self.last = self.frame, self.last if self.last > self.frame else len(self.times) - 1
        else:
            self.first, self.last = self.first if self.first < self.frame else 0, self.frame

    def mark_end(self, place: complex) -> None:
        """A third mark moves the nearer end."""
        ends = self.ends[self.step]
        if len(ends) < 2:
            ends.append(place)
        else:
            ends[abs(ends[1] - place) < abs(ends[0] - place)] = place

    def place_by_hand(self, place: complex) -> None:
        """A new point leads on to the next frame."""
        is_new = self.frame not in self.points
        self.points[self.frame] = place
        self.show(self.frame + is_new)

    def start(self, click: complex) -> Crop:
        """Follow the ball from the frame on screen."""
        frames = range(self.frame, min(self.last + 1, self.frame + MOST_FOLLOWED))
        self.points = {frame: place for frame, place in self.points.items() if frame < self.frame}
        self.points[self.frame] = click
        self.following = follow(self.times, self.picture, frames, click, self.points)
        self.step, self.halt, self.runs = "ball", None, self.runs + 1
        return next(self.following)

    def see(self, pixels: bytes) -> Crop | None:
        """Take the pixels that were asked for, and ask for the next."""
        assert self.following
        try:
            crop = self.following.send(pixels)
        except StopIteration as end:
            self.following, self.halt, self.frame = None, end.value, end.value.frame
            if end.value == ("done", self.last):
                self.step = "points"
            return None
        self.frame = max(self.points)
        return crop

    def stop(self) -> None:
        if self.following:
            self.following, self.halt = None, Halt("stopped", self.frame)
