"""A paper's main conclusions, each judged by the statements that it rests on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from mokp.verdicts.cases import number
from mokp.verdicts.statements import Claim, Statement, Verdict


@dataclass(frozen=True)
class Conclusion:
    """From the abstract or the closing section, in plain words.

    The first of its `statements` gives its effect size, which takes the place of `{}` in `effect`.
    That is the difference in percent of the rival's value, or else the effect times `scale`.
    With `less`, the text already says that it is a decrease, so the size is negated.
    """

    id: str
    conclusion: str
    where: str
    statements: Sequence[str]
    effect: str = ""
    scale: float | None = None
    less: bool = False

    def effect_size(self, statement: Statement) -> str:
        """Over the statement's cases, from the least to the greatest."""
        scale = self.scale
        sizes = [case.effect * scale if scale else case.percent for case in statement.cases]
        sizes = [-size if self.less else size for size in sizes]
        if not np.isfinite(sizes).all():
            return ""
        ends = dict.fromkeys(number(size, 2).replace("-", "−") for size in (min(sizes), max(sizes)))
        return self.effect.format(" to ".join(ends))


def judge_conclusions(conclusions: Iterable[Conclusion], claims: Iterable[Claim]) -> pd.DataFrame:
    """The rows of conclusions.csv. One is left out if its first statement was not run."""
    known = {each.id: each for claim in claims for each in claim.statements}
    rows = []
    for each in conclusions:
        if each.statements[0] in known:
            statements = [known[id] for id in each.statements if id in known]
            ids = " ".join(statement.id for statement in statements)
            verdict, effect = str(Verdict.of(statements)), each.effect_size(statements[0])
            rows.append((each.id, each.conclusion, each.where, verdict, ids, effect))
    columns = ["id", "conclusion", "where", "verdict", "statements", "effect"]
    return pd.DataFrame(rows, columns=columns)
