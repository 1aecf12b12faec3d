"""The table of how a method fares when an open point of the thesis is read another way."""

import numpy as np
import pandas as pd

from mokp.exhibits.types import Table
from mokp.indicators.coverage import coverage
from mokp.indicators.hypervolume import hypervolume
from mokp.studies.context import Context
from mokp.studies.kurmann.settings import Settings

_FORMATS = {"seeds": "d", "covers the rival": ".2f", "is covered": ".2f", "S / the rival's": ".3f"}


def readings(context: Context[Settings]) -> Table:
    rows = []
    for reading in context.settings.open_readings:
        name = reading.instance
        rivals = context.fronts(reading.rival, name)[: reading.seeds]
        for label in (reading.method, reading.label):
            by_seed = [
                (coverage(own, rival), coverage(rival, own), hypervolume(own) / hypervolume(rival))
                for own, rival in zip(context.fronts(label, name), rivals, strict=False)
            ]
            rows.append((name, label, reading.rival, len(by_seed), *np.median(by_seed, axis=0)))
    frame = pd.DataFrame(rows, columns=["instance", "method", "rival", *_FORMATS])
    note = "Medians over the seeds. The verdicts rest on the methods without a change."
    return Table(frame, _FORMATS, [note])
