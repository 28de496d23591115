"""Prints the figures as the rows of a Markdown table."""

from statistics import median

HEADER = "| measure | median (least to most) | against | target | met |\n|---|---|---|---|---|"


def figure(name, values, unit):
    """A row that others are measured against."""
    return f"| {name} | {_spread(values, unit)} | | | |"


def ratio(name, values, unit, yardstick, most):
    found = median(values) / median(yardstick)
    return f"| {name} | {_spread(values, unit)} | {found:.2f} × | at most {most} × | {_met(found <= most)} |"


def amount(name, values, unit, most):
    return f"| {name} | {_spread(values, unit)} | | at most {most} {unit} | {_met(median(values) <= most)} |"


def share(name, outcomes, least):
    found = sum(outcomes) / len(outcomes)
    return f"| {name} | {found:.1%} of {len(outcomes)} | | at least {least:.0%} | {_met(found >= least)} |"


def _spread(values, unit):
    digits = 0 if unit == "ms" else 2
    middle = f"{median(values):.{digits}f} {unit}"
    return f"{middle} ({min(values):.{digits}f} to {max(values):.{digits}f})" if len(values) > 1 else middle


def _met(met):
    return "yes" if met else "**no**"
