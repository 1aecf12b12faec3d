"""Writing a study's claims with their verdicts."""

from collections.abc import Callable, Iterable

from mokp.exhibits.claims import Claim, claims_table
from mokp.exhibits.tables import write_table


def write_claims(make: Callable[[], Iterable[Claim]], outputs: list[str], notice: str) -> None:
    write_table(claims_table(make()), outputs[0], notice=notice)
