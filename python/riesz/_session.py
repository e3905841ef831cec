"""Many questions under a stack of premises."""

from __future__ import annotations

import functools
import threading

from . import _native
from ._claims import Claim, read_one
from ._nodes import bottom_up, declarations_of
from ._operators import Conditions, all_of, conditions_in
from ._results import Result
from ._solving import _BACKEND, _MEMORY, _TIMEOUT
from ._terms import Condition


class Session:
    """Premises that come and go, and a prover that keeps its search for those that stay.

    Each answer is that of `riesz.prove` with the same premises. The limits are for each question.
    """

    def __init__(
        self, *, backend: str = _BACKEND, timeout: float | None = _TIMEOUT, memory: int | None = _MEMORY
    ) -> None:
        self._settings = backend, timeout, memory
        self._native = _native.Session(self._settings)
        self._premises: list[Condition] = []
        self._levels: list[int] = []
        # How many of the premises the prover has.
        self._known = 0
        self._lock = threading.Lock()

    def assume(self, premises: Conditions) -> None:
        """Adds premises, which hold at every state until the `pop` that matches the last `push`."""
        with self._lock:
            self._premises += conditions_in(premises)

    def push(self) -> None:
        """Starts a level of premises."""
        with self._lock:
            self._levels.append(len(self._premises))

    def pop(self) -> None:
        """Drops the premises since the last `push`. Raises `IndexError` if no `push` is left."""
        with self._lock:
            if not self._levels:
                raise IndexError("this pop has no push to match")
            del self._premises[self._levels.pop() :]
            self._known = min(self._known, len(self._premises))

    def prove(self, conclusion: Conditions, *, assuming: Conditions = ()) -> Result:
        """Decides whether the premises imply the conclusion, with further premises for this question alone."""
        with self._lock:
            goal, premises = all_of(conclusion), [*self._premises, *conditions_in(assuming)]
            new, claim = [*premises[self._known :], goal], functools.partial(Claim, goal, assuming=premises)
            # A range or a parameter holds for all uses of its name, so such a claim is read whole.
            if declarations_of(bottom_up(new)):
                return Result(_native.prove(read_one(claim(), (), (), self._settings)[1], self._settings), claim)
            *added, statement = (read_one(it, (), (), self._settings)[1] for it in new)
            decided = self._native.prove(self._known, added, statement)
            self._known = len(self._premises)
            return Result(decided, claim)
