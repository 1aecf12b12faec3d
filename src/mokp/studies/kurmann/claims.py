"""The thesis's claims, judged."""

from mokp.exhibits.claims import Claim
from mokp.studies.context import Context
from mokp.studies.kurmann import claims_combination, claims_comparison
from mokp.studies.kurmann.evidence import all_samples
from mokp.studies.kurmann.settings import Settings


def claims(context: Context[Settings]) -> list[Claim]:
    samples = all_samples(context)
    rules = [*claims_comparison.CLAIMS, *claims_combination.CLAIMS]
    return [rule(samples, context.settings) for rule in rules]
