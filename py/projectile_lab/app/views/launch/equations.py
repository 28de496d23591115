"""The model's equations with the launch's numbers put in, as MathML."""

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.units import Units
from projectile_lab.physics import vacuum
from projectile_lab.physics.drag import LinearDrag
from projectile_lab.physics.flight import Flight
from projectile_lab.physics.spin import SpinningBall


def _row(*items: Content) -> Markup:
    """Plain strings are operators."""
    return h("mrow", (item if isinstance(item, Markup) else h("mo", item) for item in items if item))


def _symbol(name: str, index: str = "") -> Markup:
    symbol = h("mi", name)
    return h("msub", symbol, h("mn" if index.isdigit() else "mi", index)) if index else symbol


def _number(text: str, unit: str = "") -> Markup:
    return h("mn", numbers.with_unit(text, unit))


def _bracketed(*items: Content) -> Markup:
    return _row(h("mo", "(", stretchy="false"), *items, h("mo", ")", stretchy="false"))


def _squared(base: Markup) -> Markup:
    return h("msup", base, _number("2"))


def _over(top: Markup, bottom: Markup) -> Markup:
    return h("mfrac", top, bottom)


def _call(function: str, argument: Markup, squared: bool = False) -> Markup:
    name, gap = h("mi", function), h("mspace", width="0.17em")
    return _row(gap, _squared(name) if squared else name, gap, argument, gap)


def _term(value: float, unit: str, variable: Markup, first: bool = False) -> Markup:
    """A coefficient with its sign and unit, times a variable."""
    sign = "−" if value < 0 else not first and "+"
    size = _number(numbers.fixed(abs(value), 2 if unit else 3), unit)
    return _row(h("mo", sign, form="prefix" if first else "infix") if sign else "", size, "·", variable)


def _equation(left: Markup, *sides: Markup) -> Markup:
    """Each side is a formula of its own, so that a narrow screen can break the line between them."""
    rest = (h("math", _row(h("mo", "=", form="infix"), side)) for side in sides)
    return h("div", h("math", left), rest, class_="equation")


_X, _Y, _T, _G, _H, _THETA = map(_symbol, "xytghθ")
_V0, _TWO = _symbol("v", "0"), _number("2")
_VX0, _VY0 = _row(_V0, _call("cos", _THETA)), _row(_V0, _call("sin", _THETA))


class _Lengths:
    """An equation needs units that fit together, so with feet its speeds are in ft/s and not mph."""

    def __init__(self, units: Units) -> None:
        self.size, self.unit = units.size("m"), units.name("m")

    def given(self, value: float, per: str = "", digits: int = 6) -> Markup:
        return _number(numbers.short(value / self.size, digits), self.unit + per)


def _parabola(flight: Flight, lengths: _Lengths, hidden: bool) -> list[Markup]:
    size, m = lengths.size, lengths.unit
    model, start = flight.model, flight.at(0.0)
    raised = model.height > 0
    lift = _row(_H, "+") if raised else ""
    plus_height = _row("+", lengths.given(model.height)) if raised else ""

    def result(value: float, unit: str) -> Markup:
        return _number("?") if hidden else _number(numbers.fixed(value), unit)

    rise = _term(start.vy / size, f"{m}/s", _T, first=not raised)
    fall = _row("−", lengths.given(model.g / 2, "/s²", 8 if size == 1 else 6), "·", _squared(_T))
    height = lengths.given(model.height) if raised else ""
    found = [
        _equation(_X, _row(_VX0, "·", _T), _term(start.vx / size, f"{m}/s", _T, first=True)),
        _equation(
            _Y,
            _row(lift, _VY0, "·", _T, "−", _over(_row(_G, _squared(_T)), _TWO)),
            _row(height, rise, fall),
        ),
    ]
    if start.vx:  # a vertical path is no function of x
        a, b = map(float, vacuum.coefficients(flight.v0, flight.angle, model.g))
        curve = _row(_symbol("A"), _squared(_X), "+", _symbol("B"), _X, raised and _row("+", _H))
        filled = _row(_term(a * size, f"{m}⁻¹", _squared(_X), first=True), _term(b, "", _X), plus_height)
        bend = _row("−", _over(_G, _row(_TWO, _squared(_V0), _call("cos", _THETA, squared=True))))
        found += [
            _equation(_Y, curve, filled),
            h(
                "div",
                _equation(_symbol("A"), _row(bend, ",")),
                _equation(_symbol("B"), _call("tan", _THETA)),
                class_="equation",
            ),
        ]
    if (
        (hidden and (model.wall or model.slope))
        or flight.hit != "ground"
        or flight.apex_time == flight.flight_time > 0
    ):
        return found  # the formulas below are for a flight that passes its apex and ends on the ground
    climb = _row(_squared(_V0), _call("sin", _THETA, squared=True))
    apex = _row(lift, _over(climb, _row(_TWO, _G))) if start.vy > 0 else _H
    if model.slope:
        rate, alpha = _symbol("b"), _symbol("α")
        found.append(_equation(alpha, _number(numbers.short(model.slope), "°")))
        found.append(_equation(rate, _row(_VY0, "−", _VX0, _call("tan", alpha))))
        time = _over(_row(rate, "+", h("msqrt", _row(_squared(rate), "+", _TWO, _G, _H))), _G)
        reach = _row(_VX0, "·", _symbol("T"))
    elif raised or start.vy < 0:
        time = _over(_row(_VY0, "+", h("msqrt", _row(climb, "+", _TWO, _G, _H))), _G)
        reach = _row(_VX0, "·", _symbol("T"))
    else:
        time = _over(_row(_TWO, _VY0), _G)
        reach = _over(_row(_squared(_V0), _call("sin", _row(_TWO, _THETA))), _G)
    return [
        *found,
        _equation(_symbol("R"), reach, result(flight.range / size, m)),
        _equation(_symbol("H"), apex, result(flight.max_height / size, m)),
        _equation(_symbol("T"), time, result(flight.flight_time, "s")),
    ]


def _forces(flight: Flight, lengths: _Lengths) -> list[Markup]:
    model, drag = flight.model, flight.model.drag
    vx, vy, wind, air_speed = _symbol("v", "x"), _symbol("v", "y"), _symbol("w"), _symbol("u")
    gravity, found = _G, []
    if model.radius:
        radius = _symbol("r")
        gravity = _row(_G, _over(_squared(radius), _squared(_bracketed(radius, "+", _Y))))
        found.append(_equation(radius, lengths.given(model.radius, digits=9)))
    across, down = _number("0"), _row("−", gravity)
    if drag is not None:
        if isinstance(drag, LinearDrag):
            factor = _symbol("b")
            found.append(_equation(factor, _number(numbers.short(drag.rate), "s⁻¹")))
        else:
            spins, cd = isinstance(drag, SpinningBall), _symbol("C", "d")
            factor = _row(_symbol("k"), air_speed)
            density = _row(_symbol("ρ"), bool(model.atmosphere) and _bracketed(_Y))
            top = _row(density, not spins and cd, _symbol("π"), _squared(_symbol("d")))
            at_start = drag.constant / (drag.cd if spins else 1) * lengths.size
            value = [] if model.atmosphere else [_number(numbers.fixed(at_start, 3), f"{lengths.unit}⁻¹")]
            found.append(_equation(_symbol("k"), _over(top, _row(_number("8"), _symbol("m"))), *value))
            found.append(
                _equation(air_speed, h("msqrt", _row(_squared(_bracketed(vx, "−", wind)), "+", _squared(vy))))
            )
        along = _bracketed(vx, "−", wind)
        if isinstance(drag, SpinningBall):
            cl = _symbol("C", "L")
            across = _row("−", factor, _bracketed(cd, along, "+", cl, vy))
            down = _row(down, "+", factor, _bracketed(cl, along, "−", cd, vy))
        else:
            across, down = _row("−", factor, along), _row(down, "−", factor, vy)
        found.append(_equation(wind, lengths.given(model.wind, "/s")))
    rates = [_equation(_symbol("a", "x"), across), _equation(_symbol("a", "y"), down)]
    return [*rates, *found, _equation(_G, lengths.given(model.g, "/s²"))]


def equations(form: Form, flight: Flight) -> Markup:
    lengths = _Lengths(form.units)
    speed = _number(form.value("v0")), lengths.given(flight.v0, "/s")
    converted = lengths.size != 1 and _equation(_V0, *speed)
    if flight.model.is_parabolic:
        return h("div", converted, _parabola(flight, lengths, form.state.hidden), class_="equations")
    spin = isinstance(flight.model.drag, SpinningBall) and f" {form.t('launch.equations_of_spin')}"
    note = h("p", form.t("launch.equations_of_motion"), spin, class_="hint")
    return join(h("div", converted, _forces(flight, lengths), class_="equations"), note)
