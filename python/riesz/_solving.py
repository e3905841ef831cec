"""The questions that riesz answers.

Each takes a `backend`, a `timeout` in seconds and a `memory` limit in bytes, where `None` lifts a limit.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from typing import Literal

from . import _native
from ._claims import Claim, ClaimLike, Lemmas, read_all, read_one, warn
from ._matrices import Matrix, Number, explicit_text, number_text
from ._nodes import Level, Writer
from ._operators import Conditions
from ._results import Derivation, Result, Survey, Verification, survey_of
from ._terms import Condition, Term

_BACKEND, _TIMEOUT, _MEMORY = "auto", 60.0, 4 << 30


def _text(source: str | os.PathLike[str], timeout: float | None, memory: int | None, *, is_script: bool = False) -> str:
    if isinstance(source, str):
        return source
    text, notes = _native.read_text(source, is_script, (_BACKEND, timeout, memory))
    warn(notes)
    return text


def prove(
    claim: ClaimLike,
    *,
    assuming: Conditions = (),
    by: Lemmas = (),
    backend: str = _BACKEND,
    timeout: float | None = _TIMEOUT,
    memory: int | None = _MEMORY,
) -> Result:
    """Decides one claim: a text or a `Path`, perhaps with definitions and lemmas first; a `Claim`; or a condition.

    With a condition, those in `assuming` hold at every state, and the proof may use the lemmas in `by`.
    """
    read, statement = read_one(claim, assuming, by, (backend, timeout, memory))
    return Result(_native.prove(statement, (backend, timeout, memory)), read)


def prove_all(
    claims: ClaimLike | Iterable[ClaimLike],
    *,
    jobs: int | None = None,
    backend: str = _BACKEND,
    timeout: float | None = _TIMEOUT,
    memory: int | None = _MEMORY,
) -> list[Result]:
    """Decides each claim of a text, of the file at a `Path` or of a list, on `jobs` threads.

    The limits are for each claim.
    """
    settings, threads = (backend, timeout, memory), (os.cpu_count() or 1) if jobs is None else jobs
    read = read_all(claims, settings)
    decided = _native.prove_all([statement for _, statement in read], settings, threads)
    return [Result(one, claim) for one, (claim, _) in zip(decided, read, strict=True)]


def read_claims(
    claims: str | os.PathLike[str], *, timeout: float | None = _TIMEOUT, memory: int | None = _MEMORY
) -> list[Claim]:
    """The claims of a text or of the file at a `Path`. Each can be decided on its own, also in another process."""
    return [claim for claim, _ in read_all(claims, (_BACKEND, timeout, memory))]


def check(
    claim: ClaimLike,
    evidence: str | Derivation,
    *,
    assuming: Conditions = (),
    by: Lemmas = (),
    timeout: float | None = _TIMEOUT,
    memory: int | None = _MEMORY,
) -> bool:
    """Whether the evidence settles this claim, as the kernel finds with no search.

    That is so for a proof of the claim, and also for a countermodel to it. Raises `ParseError` for a text that is
    neither evidence nor a derivation, and `UndecidedError` if the check cannot tell.
    """
    stored, settings = evidence.text if isinstance(evidence, Derivation) else evidence, (_BACKEND, timeout, memory)
    return _native.check(read_one(claim, assuming, by, settings)[1], stored, settings)


def derive(
    claim: ClaimLike,
    *,
    without_t: bool = False,
    backend: str = _BACKEND,
    timeout: float | None = _TIMEOUT,
    memory: int | None = _MEMORY,
) -> Derivation:
    """Derives a valid claim without premises in the calculus of Lucas and Mio, or raises `NotDerivableError`."""
    settings = backend, timeout, memory
    (text, json, latex), tree = _native.derive(read_one(claim, (), (), settings)[1], settings, without_t)
    return Derivation(text, json, latex, tree)


def params(
    claim: ClaimLike,
    *,
    assuming: Conditions = (),
    by: Lemmas = (),
    backend: str = _BACKEND,
    timeout: float | None = _TIMEOUT,
    memory: int | None = _MEMORY,
) -> Survey:
    """Finds the values of the parameters for which a claim is valid, or the optimum of a linear program in MPS."""
    settings = backend, timeout, memory
    return survey_of(*_native.survey(read_one(claim, assuming, by, settings)[1], settings))


def export(
    claims: ClaimLike | Iterable[ClaimLike],
    to: Literal["latex", "lean", "proof", "smt2", "phi"],
    *,
    backend: str = _BACKEND,
    timeout: float | None = _TIMEOUT,
    memory: int | None = _MEMORY,
) -> str:
    """The text of `riesz export`, for one claim or for as many as `prove_all` takes.

    That is a LaTeX document, a Lean file, portable proofs, SMT-LIB queries or the paper's formulas. Raises
    `UndecidedError` if a claim that needs a verdict gets none, and `InputError` if it has no such form.
    """
    settings = backend, timeout, memory
    stem = Path(claims).stem if isinstance(claims, os.PathLike) else ""
    return _native.export([statement for _, statement in read_all(claims, settings)], to, stem, settings)


def smt(
    script: str | os.PathLike[str],
    *,
    backend: str = _BACKEND,
    timeout: float | None = _TIMEOUT,
    memory: int | None = _MEMORY,
) -> list[str]:
    """The responses to an SMT-LIB script, given as a text or a `Path`. A faulty command raises `ParseError`."""
    return _native.smt(_text(script, timeout, memory, is_script=True), (backend, timeout, memory))


def verify(
    network: str | os.PathLike[str],
    property: str | os.PathLike[str],
    *,
    backend: str = _BACKEND,
    timeout: float | None = _TIMEOUT,
    memory: int | None = _MEMORY,
) -> Verification:
    """Decides a property of a ReLU network, from the paths of their files in ONNX and VNN-LIB."""
    text = _text(Path(property), timeout, memory)
    verdict, values, reason, notes = _native.verify(network, text, (backend, timeout, memory))
    inputs, outputs = (tuple(values[0]), tuple(values[1])) if values else (None, None)
    return Verification(verdict, inputs, outputs, reason, tuple(notes))


def backends() -> list[str]:
    """The names of the linear solvers in this build."""
    return _native.backends()


class Model:
    """A Markov chain or a decision process, in the PRISM language or as PRISM or Storm has saved it.

    `constants` gives the open constants their values. Files with the same stem are read with a `.tra` or `.pexp` file.
    A row of a saved model that rounding has put just below 1 is scaled to 1, or with `rounding="keep"` stays as it is.
    """

    __slots__ = ("_model",)

    def __init__(
        self,
        path: str | os.PathLike[str],
        *,
        constants: Mapping[str, Number | bool] | None = None,
        rounding: Literal["scale", "keep"] = "scale",
        timeout: float | None = _TIMEOUT,
        memory: int | None = _MEMORY,
    ) -> None:
        if rounding not in ("scale", "keep"):
            raise ValueError(f"rounding must be 'scale' or 'keep', and not {rounding!r}")
        given = ",".join(f"{name}={number_text(value)}" for name, value in (constants or {}).items())
        self._model = _native.Model(path, given, rounding == "keep", (_BACKEND, timeout, memory))
        warn(self._model.notices)

    @classmethod
    def from_matrices(
        cls,
        transitions: Matrix | Mapping[str, Matrix],
        *,
        labels: Mapping[str, Iterable[int]] | None = None,
        rewards: Mapping[str, Iterable[Number]] | None = None,
        initial: Iterable[int] = (0,),
        timeout: float | None = _TIMEOUT,
        memory: int | None = _MEMORY,
    ) -> Model:
        """A chain from one square matrix, or a decision process from one for each action.

        A row is a sequence of probabilities, or maps targets to them. A row of zeros says that its state lacks the
        action. A label lists its states, and a reward has a number for each state. A float is the decimal that it
        prints as.
        """
        text = explicit_text(transitions, {"init": initial, **(labels or {})}, rewards or {})
        model = object.__new__(cls)
        model._model = _native.Model.of_text(text, (_BACKEND, timeout, memory))
        warn(model._model.notices)
        return model

    @property
    def labels(self) -> list[str]:
        """The labels, as a property writes them in quotes."""
        return self._model.names[0]

    @property
    def variables(self) -> list[str]:
        """The state variables."""
        return self._model.names[1]

    @property
    def rewards(self) -> list[str]:
        """The names of the reward structures."""
        return list(dict.fromkeys(self._model.names[2]))

    @property
    def actions(self) -> list[str]:
        """The actions, as a term writes them in `<` and `>`."""
        return self._model.names[3]

    @property
    def state_count(self) -> int:
        """The states are numbered from 0 to below this."""
        return self._model.state_count

    @property
    def initial_states(self) -> list[int]:
        """The states at which `evaluate` gives values by default."""
        return self._model.initial_states

    def evaluate(
        self,
        query: str | Term | Condition,
        *,
        states: Iterable[int] | None = None,
        definitions: str = "",
        timeout: float | None = _TIMEOUT,
        memory: int | None = _MEMORY,
    ) -> dict[int, Fraction | bool | float]:
        """The exact value, by state, of a term, a condition or a PRISM property. The kernel has checked it.

        The only float that it gives is `math.inf`, for an expected reward. `definitions` holds `let` lines.
        """
        writer = Writer([] if isinstance(query, str) else [query], is_for_people=False)
        text = query if isinstance(query, str) else writer.write([query], Level.ATOM)[0]
        chosen = self.initial_states if states is None else list(states)
        values, remarks = self._model.evaluate(
            "\n".join([definitions, *writer.lines]), text, chosen, (_BACKEND, timeout, memory)
        )
        warn(remarks)
        return dict(zip(chosen, values, strict=True))
