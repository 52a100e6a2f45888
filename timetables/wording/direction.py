"""Figures that keep their own order inside right-to-left text."""


def left_to_right(text: str) -> str:
    return f"\N{LEFT-TO-RIGHT ISOLATE}{text}\N{POP DIRECTIONAL ISOLATE}"


def signed(number: float) -> str:
    """`+2`, or `-1.5`."""
    return left_to_right(f"{number:+g}")
