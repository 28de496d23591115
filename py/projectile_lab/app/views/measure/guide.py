"""The steps from a video to a track, and the picture with its marks."""

import math
from collections.abc import Iterable

import numpy as np
from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import Content, h
from projectile_lab.app.views.measure import controls
from projectile_lab.app.views.measure.clip import STEPS, Clip
from projectile_lab.app.views.measure.report import Fit
from projectile_lab.app.views.measure.study import Study

_STROBE_IMAGES = 14


def guide(form: Form, study: Study, clip: Clip, fit: Fit | None) -> Markup:
    t = form.t
    steps = {step: f"{n}\n{t(f'video.step.{step}')}" for n, step in enumerate(STEPS, 1)}
    panel = h(
        "div",
        widgets.segments(t("video.steps"), "video_step", steps, clip.step),
        h("p", instruction(form, clip), id="instruction"),
        h("div", _actions(form, clip), class_="actions"),
        class_="steps",
    )
    screen = h("div", _picture(form, study, clip, fit), _transport(form, clip), class_="screen")
    return h("div", panel, screen, class_="video")


def instruction(form: Form, clip: Clip) -> str:
    if clip.following:
        return form.t("video.following")
    if clip.halt and clip.step == "ball":
        return form.t(f"video.halt.{clip.halt.reason}", frame=clip.halt.frame + 1)
    if len(clip.ends.get(clip.step, ())) == 2 and not clip.line(clip.step):
        return form.t("video.too_close")
    if clip.step in ("ball", "points") and not clip.calibration():
        return f"{form.t(f'video.ask.{clip.step}')} {form.t('video.no_length')}"
    return form.t(f"video.ask.{clip.step}")


def _seconds(clip: Clip, frame: int) -> str:
    return numbers.with_unit(numbers.marked(f"{clip.times[frame]:.3f}"), "s")


def _actions(form: Form, clip: Clip) -> Content:
    t, scale = form.t, clip.calibration()

    def onward(ready: object = True) -> Markup:
        step = STEPS[STEPS.index(clip.step) + 1]
        return widgets.button(
            t("video.next"), "video_step", step, class_="primary", id="next", disabled=not ready
        )

    if clip.following:
        progress = h(
            "progress",
            max=clip.last - clip.first,
            value=clip.frame - clip.first,
            aria_labelledby="instruction",
        )
        return progress, widgets.button(t("video.stop"), "stop_following")
    if clip.step == "span":
        span = t("video.span", start=_seconds(clip, clip.first), end=_seconds(clip, clip.last))
        cuts = (widgets.button(t(f"video.cut.{end}"), "span_here", end) for end in ("first", "last"))
        return cuts, onward(), h("p", span, class_="hint")
    if clip.step == "length":
        share = t("video.scale", share=numbers.short(100 * scale.relative_error, 2)) if scale else ""
        return (
            controls.typed(form, "known_length", clip.length, "m"),
            controls.typed(form, "length_error", clip.length_error, "m"),
            onward(clip.line("length")),
            share and h("p", share, class_="hint"),
        )
    if clip.step == "level":
        tilt = scale and clip.line("level") and numbers.degrees(abs(math.degrees(scale.tilt)))
        return (
            onward(),
            bool(clip.ends["level"]) and widgets.button(t("video.no_level"), "no_level"),
            bool(tilt) and h("p", t("video.tilt", angle=tilt), class_="hint"),
        )
    if clip.step == "ball":
        return bool(clip.points) and onward()
    here = clip.frame in clip.points
    return (
        widgets.button(t("video.remove"), "remove_point", disabled=not here),
        widgets.button(t("video.follow_on"), "follow_on", disabled=not here or clip.frame == clip.last),
        widgets.button(t("video.table"), "csv", "comma" if form.uses_comma else "point", disabled=not scale),
        strobe_button(form, clip),
    )


def strobe_button(form: Form, clip: Clip) -> Markup:
    return widgets.button(form.t("video.strobe"), "strobe", disabled=len(clip.track()) < 2)


def _transport(form: Form, clip: Clip) -> Markup:
    t, inside = form.t, clip.step in ("ball", "points")
    where = t("video.where", frame=clip.frame + 1, count=len(clip.times), time=_seconds(clip, clip.frame))
    slider = h(
        "input",
        type="range",
        data_name="frame",
        min=clip.first if inside else 0,
        max=clip.last if inside else len(clip.times) - 1,
        value=clip.frame,
        aria_label=t("video.frame"),
        aria_valuetext=where,
    )
    back, on = (
        widgets.button(sign, "frame_by", by, aria_label=t(f"video.{name}"))
        for sign, by, name in (("‹", -1, "back"), ("›", 1, "forward"))
    )
    return h(
        "div",
        back,
        on,
        slider,
        h("span", where, id="frame-time", data_value=clip.times[clip.frame]),
        class_="frames",
    )


def _path(places: Iterable[complex], joined: bool) -> str:
    """SVG path data: a line through the places, or a dot on each."""
    pairs = [f"{place.real:.2f} {place.imag:.2f}" for place in places]
    return "M" + "L".join(pairs) if joined and pairs else "".join(f"M{pair}h0" for pair in pairs)


def _fitted(study: Study, clip: Clip, fit: Fit | None) -> str:
    if not (fit and study.reading and (scale := clip.calibration())):
        return ""
    x, y = fit.at(np.linspace(study.reading.track.t[0], study.reading.track.t[-1], 60))
    origin, up = scale.origin(clip.track()), -1j if study.choices.flip_y else 1j
    return _path((origin + scale.pixels(complex(place)) for place in x + up * y), True)


def _picture(form: Form, study: Study, clip: Clip, fit: Fit | None) -> Markup:
    track, (width, height) = clip.track(), (round(clip.picture.real), round(clip.picture.imag))
    used = {row - 1 for row in study.used} if study.reading else track.keys()
    layers = {
        "flight": _fitted(study, clip, fit),
        **{name: _path(ends, True) for name, ends in clip.ends.items()},
        "ends": _path(clip.ends.get(clip.step, ()), False),
        "unused": _path((track[frame] for frame in track.keys() - used), False),
        "points": _path((track[frame] for frame in sorted(used)), False),
    }
    marks = [
        h("path", d=data, class_=f"{name} {part}")
        for name, data in layers.items()
        for part in ("edge", "core")
    ]
    if clip.frame in track:
        here = track[clip.frame]
        marks.append(h("circle", cx=here.real, cy=here.imag, r=max(width, height) / 45, class_="present"))
    anchor = track.get(clip.frame) if clip.step == "points" else None
    return h(
        "div",
        h("div", h("canvas"), id="clip-frame", data_own=True),
        h("svg", marks, viewBox=f"0 0 {width} {height}", aria_hidden=True),
        h("div", id="clip-pointer", data_own=True),
        id="clip",
        style=f"--shape:{width / height:.5f}",
        role="application",
        tabindex=0,
        aria_label=form.t("video.keys"),
        aria_describedby="instruction",
        data_clip=clip.number,
        data_frame=clip.frame,
        data_marking=clip.step != "span" and not clip.following,
        data_following=bool(clip.following),
        data_anchor=anchor and f"{anchor.real},{anchor.imag}",
        data_backgrounds=",".join(map(str, clip.backgrounds())) if clip.step != "span" else None,
    )


def strobe(form: Form, study: Study, clip: Clip, fit: Fit | None) -> dict[str, object]:
    """What the page needs to paste the ball, at equal steps of frames, into the first frame."""
    track = clip.track()
    stride = math.ceil((max(track) - min(track) + 1) / _STROBE_IMAGES)
    frames = [frame for frame in range(min(track), max(track) + 1, stride) if frame in track]
    lapse = np.diff([clip.times[frame] for frame in frames]) / (study.choices.slow_motion or 1)
    even = len(lapse) and np.ptp(lapse) < 0.02 * lapse.mean()
    apart = (
        form.t("video.apart", time=numbers.given(numbers.significant(lapse.mean(), 3), "s")) if even else ""
    )
    return {
        "clip": clip.number,
        "images": [[frame, track[frame].real, track[frame].imag] for frame in frames],
        "curve": _fitted(study, clip, fit),
        "apart": apart,
    }
