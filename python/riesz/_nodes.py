"""Terms and conditions as graphs of text, and how such a graph is written out in the claim language."""

from __future__ import annotations

import enum
import itertools
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NoReturn

# A longer text gets a name, so that shared parts are written once.
_LONGEST_INLINE = 400


class Level(enum.IntEnum):
    """How tightly the outermost operator of a text binds."""

    LOOSEST = enum.auto()
    IMPLIES = enum.auto()
    OR = enum.auto()
    AND = enum.auto()
    NOT = enum.auto()
    COMPARISON = enum.auto()
    SUM = enum.auto()
    MAXIMUM = enum.auto()
    MINIMUM = enum.auto()
    PRODUCT = enum.auto()
    EXPECTATION = enum.auto()
    POWER = enum.auto()
    ATOM = enum.auto()


class Binder:
    """The variable of one recursion. Its name goes by its height, so no recursion inside has the same."""

    height = 0


class Node:
    """Text with a `{}` for each operand.

    An operand needs no brackets if its level is at least its entry in `floors`, or if it has none. Nor does the first
    operand of a `chain`, such as a sum, if it has the same level.
    """

    __slots__ = (
        "_binder",
        "_declarations",
        "_floors",
        "_height",
        "_is_chain",
        "_is_scalar",
        "_level",
        "_loose",
        "_operands",
        "_text",
    )

    def __init__(
        self,
        text: str,
        *operands: Node,
        level: Level = Level.ATOM,
        floors: Sequence[Level] = (),
        chain: bool = False,
        is_scalar: bool | None = None,
        declarations: tuple[str, ...] = (),
    ) -> None:
        self._text, self._operands, self._level, self._floors, self._is_chain = text, operands, level, floors, chain
        # The `var`, `param`, `count` and `include` lines that it needs itself.
        self._declarations = declarations
        # Whether it may multiply a term.
        self._is_scalar: bool = (
            bool(operands) and all(it._is_scalar for it in operands) if is_scalar is None else is_scalar
        )
        self._binder: Binder | None = None
        # The variables of recursions that it uses, and that it does not itself bind.
        self._loose: frozenset[Binder] = frozenset().union(*(operand._loose for operand in operands))
        # How deep recursions nest in it.
        self._height: int = max((operand._height for operand in operands), default=0)

    def __bool__(self) -> NoReturn:
        raise TypeError(
            "a term or a claim is not True or False; ask riesz.prove. "
            "For a <= b <= c write (a <= b) & (b <= c), and for max(a, b) write a | b"
        )

    def __repr__(self) -> str:
        writer = Writer([self], is_for_people=True, simplifies=True)
        (text,) = writer.write([self])
        return "\n".join([*(line for line in writer.lines if line.startswith("let ")), text])

    def __reduce__(self) -> tuple[Any, ...]:
        # Pickling operands inside their users would recurse as deep as the term.
        return _rebuilt, (_flattened(self),)


_Flat = list[tuple[type[Node], list[int], list[Any]]]
_OWN_SLOTS = [slot for slot in Node.__slots__ if slot != "_operands"]


def _flattened(root: Node) -> _Flat:
    nodes = list(bottom_up([root]))
    positions = {id(node): position for position, node in enumerate(nodes)}
    return [
        (type(node), [positions[id(it)] for it in node._operands], [getattr(node, slot) for slot in _OWN_SLOTS])
        for node in nodes
    ]


def _rebuilt(flat: _Flat) -> Node:
    nodes: list[Node] = []
    for kind, operands, values in flat:
        node = object.__new__(kind)
        node._operands = tuple(nodes[position] for position in operands)
        for slot, value in zip(_OWN_SLOTS, values, strict=True):
            setattr(node, slot, value)
        nodes.append(node)
    return nodes[-1]


def bottom_up(roots: Sequence[Node]) -> Iterator[Node]:
    """Each node once, after its operands."""
    seen: set[int] = set()
    pending = [(root, False) for root in reversed(roots)]
    while pending:
        node, is_ready = pending.pop()
        if is_ready:
            yield node
        elif id(node) not in seen:
            seen.add(id(node))
            pending += [(node, True), *((operand, False) for operand in reversed(node._operands))]


def declarations_of(nodes: Iterable[Node]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(line for node in nodes for line in node._declarations))


def _simplified(template: str, operands: list[tuple[str, Level]]) -> tuple[str, Level] | None:
    match template, operands:
        case ("{} + {}", [("0", _), other] | [other, ("0", _)]) | ("{}*{}", [("1", _), other]):
            return other
        case "{}*{}", [("0", _) as zero, _]:
            return zero
        case "{}*{}", [("-1", _), (text, level)]:
            return f"-{text}" if level >= Level.EXPECTATION else f"-({text})", Level.PRODUCT
    return None


class Writer:
    """Writes nodes that stand below `roots`, and gathers the lines that their texts need.

    The reader gets every bracket, so that no claim rests on precedence. People get those that the language needs.
    `sum` and `@` bring zeros and ones that nobody would write. A claim keeps them, since its evidence goes by its
    exact terms.
    """

    def __init__(self, roots: Sequence[Node], *, is_for_people: bool, simplifies: bool = False) -> None:
        self.lines: dict[str, None] = {}
        self._is_for_people, self._simplifies = is_for_people, simplifies
        self._taken = " ".join({node._text for node in bottom_up(roots)})
        self._prefix = "t_"
        while self._prefix in self._taken:
            self._prefix += "_"
        self._bound: list[str] = []

    def write(self, roots: Sequence[Node], floor: Level = Level.LOOSEST) -> list[str]:
        nodes = list(bottom_up(roots))
        includes_first = sorted(declarations_of(nodes), key=lambda line: not line.startswith("include "))
        self.lines.update(dict.fromkeys(includes_first))
        uses = Counter(map(id, itertools.chain(roots, *(node._operands for node in nodes))))
        done: dict[int, tuple[str, Level]] = {}

        def take(node: Node) -> tuple[str, Level]:
            # The texts of all parts of a long sum would take the square of its length.
            uses[id(node)] -= 1
            return done[id(node)] if uses[id(node)] else done.pop(id(node))

        for node in nodes:
            operands = [take(operand) for operand in node._operands]
            simpler = _simplified(node._text, operands) if self._simplifies else None
            text, level = simpler or (self._spelt(node, operands), node._level)
            if len(text) > _LONGEST_INLINE and (uses[id(node)] > 1 or not self._is_for_people):
                loose = sorted(self._name(binder) for binder in node._loose)
                name = f"{self._prefix}{len(self.lines)}" + (f"({', '.join(loose)})" if loose else "")
                self.lines[f"let {name} = {text}"] = None
                text, level = name, Level.ATOM
            done[id(node)] = text, level
        return [text if level >= floor else f"({text})" for text, level in map(take, roots)]

    def _name(self, binder: Binder) -> str:
        while len(self._bound) <= binder.height:
            position = len(self._bound)
            name = "UVW"[position] if position < 3 else f"U{position}"
            is_free = self._is_for_people and not re.search(rf"\b{name}\b", self._taken)
            self._bound.append(name if is_free else self._prefix + name)
        return self._bound[binder.height]

    def _spelt(self, node: Node, operands: list[tuple[str, Level]]) -> str:
        if not operands:
            return self._name(node._binder) if node._binder else node._text
        template, texts = node._text, [text for text, _ in operands]
        for position, (floor, (text, level)) in enumerate(zip(node._floors, operands, strict=False)):
            is_chained = node._is_chain and position == 0 and level == node._level
            if level < Level.ATOM and not (self._is_for_people and (level >= floor or is_chained)):
                texts[position] = f"({text})"
        if self._is_for_people and template == "{} + {}" and texts[1].startswith("-"):
            template, texts[1] = "{} - {}", texts[1][1:]
        # Bars do not nest well, and `|-` starts a hypersequent.
        if self._is_for_people and template == "abs({})" and "|" not in texts[0] and not texts[0].startswith("-"):
            template = "|{}|"
        return template.format(*texts)
