"""Matrices as the text of PRISM's explicit format, so that one reader judges every model."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction

from . import _native

Number = int | float | Fraction | Decimal
Matrix = Iterable[Iterable[Number] | Mapping[int, Number]]


def number_text(value: Number) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Fraction):
        return f"{_native.digits(value.numerator)}/{_native.digits(value.denominator)}"
    text = str(value)
    # This refuses anything but one finite number.
    Fraction(text)
    return text


def _name(name: str) -> str:
    if not isinstance(name, str) or not name.isidentifier():
        raise ValueError(f"a label, a reward or an action needs a name of letters, digits and _, and not {name!r}")
    return name


def _rows(matrix: Matrix) -> list[list[tuple[int, Number]]]:
    rows, listed = [], list(matrix)
    for state, row in enumerate(listed):
        entries = list(row.items() if isinstance(row, Mapping) else enumerate(row))
        if not isinstance(row, Mapping) and len(entries) != len(listed):
            raise ValueError(f"row {state} has {len(entries)} entries, and the matrix has {len(listed)} rows")
        rows.append([(operator.index(target), share) for target, share in entries if share != 0])
    return rows


def explicit_text(
    transitions: Matrix | Mapping[str, Matrix],
    labels: Mapping[str, Iterable[int]],
    rewards: Mapping[str, Iterable[Number]],
) -> str:
    if isinstance(transitions, Mapping):
        matrices = {f" {_name(action)}": _rows(matrix) for action, matrix in transitions.items()}
    else:
        matrices = {"": _rows(transitions)}
    sizes = {len(rows) for rows in matrices.values()}
    if len(sizes) != 1 or 0 in sizes:
        raise ValueError("the matrices must have one size, of at least one state")
    (count,), has_choices = sizes, "" not in matrices
    lines: list[str] = []
    choices = 0
    for state in range(count):
        enabled = [(action, rows[state]) for action, rows in matrices.items() if rows[state]]
        choices += len(enabled)
        for choice, (action, row) in enumerate(enabled):
            source = f"{state} {choice}" if has_choices else state
            lines += [f"{source} {target} {number_text(share)}{action}" for target, share in row]
    kind, size = ("MDP", f"{count} {choices}") if has_choices else ("DTMC", count)
    lines = [f"# Transitions ({kind})", f"{size} {len(lines)}", *lines, "# Labels"]
    lines.append(" ".join(f'{number}="{_name(name)}"' for number, name in enumerate(labels)))
    for number, states in enumerate(labels.values()):
        marked = list(states)
        if any(str(state) in ("True", "False") for state in marked):
            raise ValueError("a label lists the numbers of its states, and not a truth for each state")
        lines += [f"{state}: {number}" for state in sorted(set(map(operator.index, marked)))]
    for name, values in rewards.items():
        entries = [f"{state} {number_text(value)}" for state, value in enumerate(values)]
        if len(entries) != count:
            raise ValueError(f"the reward {name} has {len(entries)} values, and the model has {count} states")
        lines += [f'# Reward structure "{_name(name)}"', "# State rewards", f"{count} {count}", *entries]
    return "\n".join(lines) + "\n"
