"""Whole claims: built from conditions and lemmas, or read from a text."""

from __future__ import annotations

import functools
import os
import re
import sys
import uuid
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, TypeAlias

from . import _native
from ._nodes import Level, Node, Writer, bottom_up, declarations_of
from ._operators import Conditions, all_of, call, checked_name, conditions_in, read_term
from ._terms import Term, TermLike, as_term
from .errors import ParseError, ReadingWarning

ClaimLike: TypeAlias = "str | os.PathLike[str] | Claim | Conditions"
Lemmas: TypeAlias = "Claim | Lemma | Iterable[Claim | Lemma]"


@dataclass(frozen=True)
class Source:
    """A text, and the absolute path of its file if it has one."""

    text: str = field(compare=False)
    path: str
    # Tells apart two readings of one text, between which an included file may have changed.
    reading: uuid.UUID = field(default_factory=uuid.uuid4)

    @classmethod
    def of(cls, source: str | os.PathLike[str], settings: _native.Settings) -> Source:
        if isinstance(source, str):
            return cls(source, "")
        text, notes = _native.read_text(source, False, settings)
        warn(notes)
        return cls(text, str(Path(source).absolute()))


def warn(messages: Iterable[str]) -> None:
    """Points at the caller of the function of riesz that is running."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for message in dict.fromkeys(messages):
        warnings.warn(message, ReadingWarning, stacklevel=level)


@functools.lru_cache(maxsize=2)
def _statements(source: Source, settings: _native.Settings) -> list[_native.Statement]:
    """A process that is sent many claims of one text reads it once."""
    return _native.read(source.text, source.path, settings)


class Claim:
    """A conclusion, the premises that hold at every state, and the lemmas that its proof may use.

    It prints in the claim language, and can be pickled. A list or an array of conditions stands for them all.
    """

    __slots__ = ("_expect", "_lemmas", "_name", "_parts", "_place")

    def __init__(
        self,
        conclusion: Conditions,
        *,
        assuming: Conditions = (),
        by: Lemmas = (),
        name: str | None = None,
        expect: Literal["valid", "invalid"] = "valid",
    ) -> None:
        if expect not in ("valid", "invalid"):
            raise ValueError(f"expect must be 'valid' or 'invalid', and not {expect!r}")
        # One node, so that what the premises and the conclusion share is pickled once.
        self._parts = Node("", *conditions_in(assuming), all_of(conclusion))
        if self._parts._loose:
            raise ValueError("the variable of a fixed point stands outside it")
        self._lemmas = _lemmas(by)
        self._name, self._expect = None if name is None else _claim_name(name), expect
        # For a claim that was read: its text, its position there, and its own part of that text.
        self._place: tuple[Source, int, str] | None = None

    @classmethod
    def _of(cls, source: Source, position: int, statement: _native.Statement) -> Claim:
        claim = object.__new__(cls)
        claim._parts, claim._lemmas, claim._name, claim._expect = Node(""), (), statement.name, statement.expected
        claim._place = source, position, statement.text
        return claim

    @property
    def name(self) -> str | None:
        """Its name. One that was read from a text and has none there is called `line N`."""
        return self._name

    @property
    def expected(self) -> Literal["valid", "invalid"]:
        """The verdict that it is meant to have."""
        return self._expect

    def at(self, **instance: TermLike) -> Lemma:
        """This claim as a lemma, with terms in place of some of its variables, counts and parameters."""
        return _lemma(self).at(**instance)

    def __repr__(self) -> str:
        return self._place[2] if self._place else self._text(is_for_people=True)

    def _roots(self) -> list[Node]:
        return [*self._parts._operands, *(node for lemma in self._lemmas for node in lemma._roots())]

    def _with_lemmas(self) -> list[Claim]:
        """Each after those that it cites."""
        ordered: dict[int, Claim] = {}
        pending = [(self, False)]
        while pending:
            claim, is_ready = pending.pop()
            if is_ready:
                ordered[id(claim)] = claim
            elif id(claim) not in ordered:
                cited = [lemma._cited for lemma in reversed(claim._lemmas) if isinstance(lemma._cited, Claim)]
                pending += [(claim, True), *((lemma, False) for lemma in cited)]
        return list(ordered.values())

    def _text(self, *, is_for_people: bool) -> str:
        claims = self._with_lemmas()
        writer = Writer([root for claim in claims for root in claim._roots()], is_for_people=is_for_people)
        names: dict[int, str] = {}
        for number, claim in enumerate(claims, 1):
            _require_one_meaning(claim._roots(), writer.lines)
            *premises, conclusion = writer.write(claim._parts._operands)
            text = f"{', '.join(premises)} => {conclusion}" if premises else conclusion
            if claim._lemmas:
                text += " by " + ", ".join(lemma._text(names, writer) for lemma in claim._lemmas)
            if claim._expect == "invalid":
                text = f"expect invalid {text}"
            names[id(claim)] = claim._name or f"lemma-{number}"
            writer.lines[f"{names[id(claim)]}: {text}" if claim._name or claim is not self else text] = None
        return "\n".join(writer.lines)


def _claim_name(name: str) -> str:
    if not re.fullmatch(r"\w[\w.-]*", name):
        raise ValueError(f"a claim's name may have letters, digits, _, - and ., so it cannot be {name!r}")
    return name


def _declared(line: str) -> list[str]:
    return [] if line.startswith("include ") else re.split(" in | where ", line.partition(" ")[2])[0].split(", ")


def _require_one_meaning(roots: list[Node], earlier: Iterable[str]) -> None:
    """A declaration holds for all uses of its name from there on, so it could silently narrow another variable."""
    leaves = [node for node in bottom_up(roots) if not node._operands]
    own = declarations_of(leaves)
    variables = {node._text for node in leaves if not node._is_scalar and not node._declarations}
    for line in own:
        if not line.startswith("var ") and (names := variables.intersection(_declared(line))):
            raise ValueError(f"{min(names)} is a variable, and also has `{line}`; rename one of them")
    for line in earlier:
        if line.startswith(("var ", "param ", "count ")) and line not in own:
            used = {name for node in leaves for name in re.findall(r"[\w']+", node._text)}
            if not used.isdisjoint(_declared(line)):
                raise ValueError(f"a lemma has `{line}`, and a later claim uses that name otherwise; rename one")


class Lemma:
    """A claim to cite with `by`, perhaps at an instance. `Claim.at` and `Library.lemma` give one."""

    __slots__ = ("_cited", "_instance")

    def __init__(self, cited: Claim | Node, instance: Mapping[str, Term]) -> None:
        # A node is the name of a claim in an included file.
        self._cited, self._instance = cited, dict(instance)

    def at(self, **instance: TermLike) -> Lemma:
        """With terms in place of some of its variables, counts and parameters."""
        return Lemma(self._cited, self._instance | {checked_name(name): as_term(it) for name, it in instance.items()})

    def _roots(self) -> list[Node]:
        return [*self._instance.values(), *([self._cited] if isinstance(self._cited, Node) else [])]

    def _text(self, names: dict[int, str], writer: Writer) -> str:
        name = names[id(self._cited)] if isinstance(self._cited, Claim) else writer.write([self._cited])[0]
        values = writer.write(list(self._instance.values()), Level.SUM)
        pairs = [f"{key} = {value}" for key, value in zip(self._instance, values, strict=True)]
        return f"{name}({', '.join(pairs)})" if pairs else name


def _lemmas(by: Lemmas) -> tuple[Lemma, ...]:
    return tuple(map(_lemma, [by] if isinstance(by, Claim | Lemma | str) else by))


def _lemma(lemma: object) -> Lemma:
    if isinstance(lemma, Claim) and lemma._place is None:
        return Lemma(lemma, {})
    if isinstance(lemma, Lemma):
        return lemma
    raise TypeError("a lemma is a Claim that is built with operators; for one in a file, see riesz.include")


class Library:
    """A file of definitions and lemmas, for claims that are built with operators. `include` gives one."""

    __slots__ = ("_declarations",)

    def __init__(self, path: str | os.PathLike[str]) -> None:
        name = Path(path).resolve(strict=True).as_posix()
        if re.search('["“”\n\r]', name):
            raise ValueError(f"the path of an included file cannot hold a quote or a line break, as {name!r} does")
        self._declarations = (f'include "{name}"',)
        _native.check_term(self._declarations[0], "0")

    def term(self, text: str) -> Term:
        """As `riesz.term`, with the file's definitions, ranges and parameters."""
        return read_term(text, self._declarations)

    def call(self, name: str, *arguments: TermLike) -> Term:
        """One of the file's definitions, applied to terms."""
        return call(checked_name(name), *arguments, declarations=self._declarations)

    def lemma(self, name: str) -> Lemma:
        """One of the file's named claims."""
        return Lemma(Node(_claim_name(name), declarations=self._declarations), {})


def include(path: str | os.PathLike[str]) -> Library:
    """What `include "path"` lends to a text. A claim that uses it reads the file anew, at the same absolute path."""
    return Library(path)


def read_all(
    claims: ClaimLike | Iterable[ClaimLike], settings: _native.Settings
) -> list[tuple[Claim, _native.Statement]]:
    """The claims of a text or a file; or one claim for each item."""
    if isinstance(claims, str | os.PathLike):
        source = Source.of(claims, settings)
        statements = _native.read(source.text, source.path, settings)
        warn(warning for statement in statements for warning in statement.warnings)
        return [(Claim._of(source, position, it), it) for position, it in enumerate(statements)]
    return [read_one(claim, (), (), settings) for claim in (claims if isinstance(claims, Iterable) else [claims])]


def read_one(
    claim: ClaimLike, assuming: Conditions, by: Lemmas, settings: _native.Settings
) -> tuple[Claim, _native.Statement]:
    if not isinstance(claim, str | os.PathLike | Claim):
        claim = Claim(claim, assuming=assuming, by=by)
    elif conditions_in(assuming) or _lemmas(by):
        raise TypeError("`assuming` and `by` go with a condition that is built with operators; in a text, write P => C")
    if not isinstance(claim, Claim):
        source = Source.of(claim, settings)
        statements = _native.read(source.text, source.path, settings)
        if not statements:
            raise ParseError("the text holds no claim", 1, 1)
        statement, cited = statements[-1], set(statements[-1].cited)
        if any(other.name not in cited for other in statements[:-1]):
            raise ParseError("this is a second claim; `prove_all` takes several", statements[1].line, 1)
        claim = Claim._of(source, len(statements) - 1, statement)
    elif claim._place:
        statement = _statements(claim._place[0], settings)[claim._place[1]]
    else:
        statement = _native.read(claim._text(is_for_people=False), "", settings)[-1]
    warn(statement.warnings)
    return claim, statement
