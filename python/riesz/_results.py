"""What the functions of riesz give back."""

from __future__ import annotations

import html
import json
import math
import textwrap
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, NoReturn, get_args

from . import _native
from ._claims import Claim

_fraction = _native.fraction

_View = Literal["json", "explanation", "abridged", "reading", "proof", "drawing", "evidence"]
_VIEWS: tuple[_View, ...] = get_args(_View)


@dataclass(frozen=True)
class Algebraic:
    """An irrational number: the only root of `polynomial`, lowest coefficient first, between two fractions."""

    polynomial: tuple[Fraction, ...]
    between: tuple[Fraction, ...]
    approximation: float

    def __float__(self) -> float:
        return self.approximation


def _real(value: str | dict[str, Any]) -> Fraction | Algebraic:
    if isinstance(value, str):
        return _fraction(value)
    polynomial, between = (tuple(map(_fraction, value[key])) for key in ("polynomial", "between"))
    return Algebraic(polynomial, between, value["approx"])


def _reals(values: dict[str, Any]) -> dict[str, Fraction | Algebraic]:
    return {name: _real(value) for name, value in values.items()}


@dataclass(frozen=True)
class State:
    """The value of each variable, and the probability of each successor: after `<>`, and after each named action."""

    values: dict[str, Fraction]
    next: dict[int, Fraction]
    actions: dict[str, dict[int, Fraction]]


@dataclass(frozen=True)
class Countermodel:
    """A chain on which a claim fails at state 0, with the values of any counts and parameters."""

    states: tuple[State, ...]
    counts: dict[str, int]
    parameters: dict[str, Fraction | Algebraic]
    #: Whether the true chain has irrational numbers, so that this one is only near it.
    is_approximate: bool
    _drawing: str | None = field(default=None, repr=False, compare=False)
    _fields: dict[str, Any] = field(default_factory=dict, repr=False, compare=False)

    def to_prism(self) -> str:
        """The chain in the PRISM language. Each variable is a reward structure, and lost mass has the label `lost`."""
        return _native.prism_model(json.dumps(self._fields))

    def _repr_html_(self) -> str | None:
        return self._drawing


def _countermodel(fields: dict[str, Any], drawing: str | None) -> Countermodel:
    def row(pairs: list[tuple[int, str]]) -> dict[int, Fraction]:
        return {target: _fraction(probability) for target, probability in pairs}

    states = tuple(
        State(
            {name: _fraction(value) for name, value in state["values"].items()},
            row(state.get("next", [])),
            {name: row(pairs) for name, pairs in state.get("actions", {}).items()},
        )
        for state in fields["countermodel"]["states"]
    )
    parameters = _reals(fields.get("parameters", {}))
    counts, is_approximate = fields.get("counts", {}), fields.get("approximate", False)
    return Countermodel(states, counts, parameters, is_approximate, drawing, fields["countermodel"])


class _Answer:
    __slots__ = ()

    def __bool__(self) -> NoReturn:
        raise TypeError("a result may be unknown, so it is not True or False; compare its verdict or answer")


class _Copy:
    """All that a result shows, in place of the proof itself, which cannot leave its process."""

    def __init__(self, decided: _native.Decided) -> None:
        self.verdict, self.name, self.line, self.expected = (
            decided.verdict,
            decided.name,
            decided.line,
            decided.expected,
        )
        self._views = {view: decided.view(view) for view in _VIEWS}

    def view(self, view: _View) -> str | None:
        return self._views[view]


class Result(_Answer):
    """The answer to one claim. It can be pickled."""

    __slots__ = ("_claim", "_decided", "_parsed")

    def __init__(self, decided: _native.Decided | _Copy, claim: Claim | Callable[[], Claim] | None = None) -> None:
        self._decided, self._claim = decided, claim
        self._parsed: dict[str, Any] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self._decided if isinstance(self._decided, _Copy) else _Copy(self._decided), self._claim)

    def _view(self, view: _View) -> str:
        return self._decided.view(view) or ""

    def _fields(self) -> dict[str, Any]:
        if self._parsed is None:
            self._parsed = json.loads(self._view("json"))
        return self._parsed

    @property
    def verdict(self) -> Literal["valid", "invalid", "unknown"]:
        """Whether the claim holds at every state of every chain."""
        return self._decided.verdict

    @property
    def expected(self) -> Literal["valid", "invalid"]:
        """The verdict that the claim is meant to have: `invalid` if it says `expect invalid`."""
        return self._decided.expected

    @property
    def is_as_expected(self) -> bool:
        """Whether the verdict is the expected one. `unknown` never is."""
        return self.verdict == self.expected

    @property
    def claim(self) -> Claim:
        """The claim that was decided, for `check` and `export`."""
        if self._claim is None:
            raise AttributeError("this result was made without its claim")
        return self._claim if isinstance(self._claim, Claim) else self._claim()

    @property
    def name(self) -> str:
        """The claim's name, or else `line N`."""
        return self._decided.name

    @property
    def line(self) -> int:
        """The line on which the claim starts."""
        return self._decided.line

    @property
    def reason(self) -> str | None:
        """Why the verdict is `unknown`."""
        return self._fields().get("reason")

    @property
    def countermodel(self) -> Countermodel | None:
        """A small chain that breaks an invalid claim."""
        return _countermodel(self._fields(), self._decided.view("drawing")) if self.verdict == "invalid" else None

    @property
    def sides(self) -> tuple[Fraction | float, Fraction | float] | None:
        """Both sides, on the countermodel, of the `<=`, `>=` or `=` that fails. The only float is `math.inf`."""
        fields = self._fields()
        if "left" not in fields:
            return None
        left, right = (math.inf if fields[side] == "inf" else _fraction(fields[side]) for side in ("left", "right"))
        return left, right

    @property
    def needs(self) -> str | None:
        """`"finite"` if the proof needs a finite chain, and `"bounded"` if it needs only bounded values."""
        needs: str | None = self._fields().get("needs")
        return needs

    @property
    def is_vacuous(self) -> bool:
        """Whether the claim is valid only because its premises or conditions never hold."""
        return bool(self._fields().get("vacuous"))

    @property
    def basis(self) -> Literal["kernel", "algebra", "z3"] | None:
        """What the verdict rests on. Only with parameters can that be other than the kernel."""
        return None if self.verdict == "unknown" else self._fields().get("basis", "kernel")

    @property
    def proof(self) -> str | None:
        """The proof of a valid claim in words: its cases, its chains of inequalities and its invariants."""
        return self._decided.view("proof")

    @property
    def read_as(self) -> str:
        """The claim as it was read, with its definitions expanded and every bracket."""
        return self._view("reading")

    def explain(self) -> str:
        """What `riesz prove --explain` shows: the verdict, the reading, and the whole proof or countermodel."""
        reading = "read as: " + self.read_as.replace("\n", "\n" + " " * len("read as: "))
        details = textwrap.indent(f"{reading}\n{self._view('proof')}".rstrip(), "  ")
        return f"{self.verdict}\n{details}\n{self._view('explanation')}".rstrip()

    @property
    def evidence(self) -> str | None:
        """The proof or the countermodel as a line of JSON, for `check` and for the program."""
        return self._decided.view("evidence")

    def __repr__(self) -> str:
        return f"<riesz.Result {self.name}: {self.verdict}>"

    def __str__(self) -> str:
        return f"{self.verdict}\n{self._view('abridged')}".rstrip()

    def _repr_html_(self) -> str:
        explanation, drawing = self._view("abridged"), self._view("drawing")
        # The drawing stands in for the table that follows the blank line.
        shown = explanation.partition("\n\n")[0] if drawing else explanation
        proof = self.proof
        folded = f"<details><summary>Proof</summary><pre>{html.escape(proof)}</pre></details>" if proof else ""
        return f"<b>{self.verdict}</b><pre>{html.escape(shown)}</pre>{drawing or folded}"


@dataclass(frozen=True)
class Interval:
    """The values of a parameter for which a claim is valid. An end that is `None` is infinite."""

    low: Fraction | Algebraic | None
    high: Fraction | Algebraic | None
    is_low_open: bool
    is_high_open: bool


@dataclass(frozen=True)
class Survey(_Answer):
    """For which allowed values of its parameters a claim is valid."""

    answer: Literal["always", "sometimes", "never", "unknown"]
    #: Given if one parameter enters linearly.
    interval: Interval | None
    #: Values at which the claim is valid.
    witness: dict[str, Fraction | Algebraic] | None
    #: Values at which it is not, with their chain.
    countermodel: Countermodel | None
    basis: Literal["kernel", "algebra", "z3"] | None
    is_vacuous: bool
    reason: str | None
    evidence: str | None = field(repr=False)
    _explanation: str = field(repr=False)
    #: Values that attain the interval's one finite end, such as the optimal point of a linear program.
    solution: dict[str, Fraction] | None = field(default=None, repr=False)

    def __str__(self) -> str:
        return f"{self.answer}\n{self._explanation}".rstrip()


def survey_of(text: str, explanation: str, evidence: str | None, solution: dict[str, Fraction] | None) -> Survey:
    """From the JSON of `riesz params`."""
    fields, interval = json.loads(text), None
    if "interval" in fields:
        low, high = (None if end is None else _real(end) for end in fields["interval"])
        is_low_open, is_high_open = fields.get("open", (False, False))
        interval = Interval(low, high, is_low_open or low is None, is_high_open or high is None)
    return Survey(
        answer=fields["answer"],
        interval=interval,
        witness=_reals(fields["witness"]) if "witness" in fields else None,
        countermodel=_countermodel(fields["counterexample"], None) if "counterexample" in fields else None,
        basis=fields.get("basis"),
        is_vacuous=fields.get("vacuous", False),
        reason=fields.get("reason"),
        evidence=evidence,
        _explanation=explanation,
        solution=solution,
    )


@dataclass(frozen=True)
class Derivation:
    """Derivations in the hypersequent calculus: one for each inequality of a claim, and each case of its parameters."""

    #: Numbered lines. `check` reads these, and `json` too.
    text: str
    json: str = field(repr=False)
    #: A whole document, with proof trees.
    latex: str = field(repr=False)
    _tree: str | None = field(repr=False)

    def __str__(self) -> str:
        return self.text

    def _repr_html_(self) -> str | None:
        return self._tree


@dataclass(frozen=True)
class Verification(_Answer):
    """Whether some input makes a network do what a property forbids. After `sat`, that input and its outputs."""

    verdict: Literal["sat", "unsat", "unknown"]
    inputs: tuple[Fraction, ...] | None
    outputs: tuple[Fraction, ...] | None
    reason: str | None
    notes: tuple[str, ...] = ()
    """What was rounded, and whether the input may fail when the network runs in floats."""
