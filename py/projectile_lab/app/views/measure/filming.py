"""The input of Measure's video. ``site/js/video/`` decodes it, and brings the pixels that are asked for."""

from dataclasses import replace
from typing import Any

from projectile_lab.app.typed import read_number
from projectile_lab.app.ui.view import Host
from projectile_lab.app.views.measure.choosing import Choosing
from projectile_lab.app.views.measure.clip import (
    MAX_FRAMES,
    MAX_MEGABYTES,
    MAX_MINUTES,
    STEPS,
    Clip,
    VideoError,
)
from projectile_lab.app.views.measure.study import Study
from projectile_lab.physics.fit_free import MIN_POINTS
from projectile_lab.physics.limits import Limit
from projectile_lab.tracks import Choices, Table
from projectile_lab.tracks.table import tidy

_LENGTHS, _LENGTH_ERRORS = Limit(0.001, 1000, "m"), Limit(0, 100, "m")
_NO_TABLE = Table(())


class Filming(Choosing):
    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self._newest_clip = 0
        self._held: object = {"keep": [], "newest": 0}  # what the page was last told

    @property
    def clip(self) -> Clip | None:
        return self.study.clip if self.study else None

    def follow_clip(self) -> None:
        """Fit the marks as they stand, and let the page drop the clips that are gone."""
        if (study := self.study) and (clip := study.clip):
            scale, track = clip.calibration(), clip.track()
            table, error = _NO_TABLE, (0.0, 0.0)
            if scale and len(track) >= MIN_POINTS and not clip.following:
                table, error = scale.table(clip.times, track), (scale.relative_error, scale.tilt_error)
            if (table, error) != (study.table, study.scale_errors):
                choices = replace(study.choices, left_out=study.choices.left_out & {n + 1 for n in track})
                self.study = replace(study, table=table, layout=None, scale_errors=error, choices=choices)
        clips = [each.clip.number for each in (self.study, self._aside) if each and each.clip]
        if (held := {"keep": sorted(clips), "newest": self._newest_clip}) != self._held:
            self.host.effect("keep_clips", held)
            self._held = held

    def on_video(self, found: dict[str, Any]) -> None:
        """What the page found in a file: its picture and the times of its frames, or else a problem."""
        name, kind, times = tidy(found["name"]), "file" if found["name"] else "clip", found.get("times", [])
        self._newest_clip, problem = found["number"], found.get("problem")
        if not problem and len(times) < MIN_POINTS:
            problem = "short"
        elif not problem and (len(times) > MAX_FRAMES or times[-1] > 60 * MAX_MINUTES):
            problem = "large"
        if problem:
            limits: dict[str, Any] = {
                "megabytes": MAX_MEGABYTES,
                "minutes": MAX_MINUTES,
                "frames": MAX_FRAMES,
            }
            codec = tidy(found.get("codec") or "?").upper()
            self._refused = name, kind, VideoError(problem, codec=codec, **limits)
            return
        if kind == "clip":
            self._drop_example(kind)
        clip = Clip(found["number"], complex(found["width"], found["height"]), times)
        self._show(Study(_NO_TABLE, Choices(), self.state.g, name=name, kind=kind, clip=clip))

    def on_close_video(self, _: str) -> None:
        if self.clip:
            self._show(self._aside)
            self._aside = None

    def on_video_step(self, step: str) -> None:
        if self.clip and step in STEPS:
            self.clip.open(step)

    def on_frame(self, typed: str) -> None:
        if self.clip:
            self.clip.show(int(typed))

    def on_frame_by(self, typed: str) -> None:
        if self.clip:
            self.clip.show(self.clip.frame + int(typed))

    def on_span_here(self, end: str) -> None:
        if self.clip:
            self.clip.cut(end)
            self._choose(span=Choices.span)

    def on_known_length(self, typed: str) -> None:
        if self.clip:
            self.clip.length = read_number(typed, _LENGTHS, self.form.units) if typed.strip() else None

    def on_length_error(self, typed: str) -> None:
        if self.clip:
            self.clip.length_error = read_number(typed, _LENGTH_ERRORS, self.form.units)

    def on_no_level(self, _: str) -> None:
        if self.clip:
            self.clip.ends["level"] = []

    def on_mark(self, at: list[float]) -> None:
        """A place in the picture. The step says what it is."""
        if not (clip := self.clip) or clip.following:
            return
        if clip.step in clip.ends:
            clip.mark_end(complex(*at))
        elif clip.step == "points":
            clip.place_by_hand(complex(*at))
        elif clip.step == "ball":
            self._follow(clip, complex(*at))

    def on_follow_on(self, _: str) -> None:
        if (clip := self.clip) and clip.frame in clip.points:
            self._follow(clip, clip.points[clip.frame])

    def _follow(self, clip: Clip, click: complex) -> None:
        crop = clip.start(click)._asdict()
        self.host.effect(
            "follow", {"run": [clip.number, clip.runs], "backgrounds": clip.backgrounds(), "crop": crop}
        )

    def consult_pixels(self, run: list[int], pixels: bytes) -> dict[str, int] | None:
        """The next crop to bring, or None when following is over."""
        for clip in (each.clip for each in (self.study, self._aside) if each):
            if clip and clip.following and run == [clip.number, clip.runs] and (crop := clip.see(pixels)):
                return crop._asdict()
        return None

    def on_followed(self, _: str) -> None:
        """Nothing but a redraw, with the points found so far."""

    def on_stop_following(self, _: str) -> None:
        if self.clip:
            self.clip.stop()

    def on_frame_failed(self, number: int) -> None:
        if self.study and (clip := self.clip) and clip.number == number:
            clip.stop()
            self._refused = self.study.name, self.study.kind, VideoError("frame")

    def on_remove_point(self, _: str) -> None:
        if self.clip and self.clip.step == "points":
            self.clip.points.pop(self.clip.frame, None)
