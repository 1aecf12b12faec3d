from types import SimpleNamespace

import moocore
import numpy as np
import pytest

import mokp
from mokp.indicators.true_fronts import SAMPLE_SIZE, stored_sample, uniform_sample


def test_a_sample_takes_the_middle_of_each_equal_step():
    points = np.arange(3 * SAMPLE_SIZE)[:, None]
    assert np.array_equal(uniform_sample(SimpleNamespace(objectives=points)), points[1::3])
    assert np.array_equal(uniform_sample(SimpleNamespace(objectives=points[:7])), points[:7])


@pytest.mark.parametrize("name", ["3-500", "3-750"])
def test_a_stored_sample_is_a_front_that_no_search_beats(name):
    sample = stored_sample(SimpleNamespace(instance_digest=mokp.load(name).digest))
    found = mokp.run("mogls", name, 20_000).objectives
    kept = moocore.is_nondominated(np.vstack([sample, found]), maximise=True)
    assert sample.shape == (SAMPLE_SIZE, 3) and kept[:SAMPLE_SIZE].all()
    assert not kept[SAMPLE_SIZE:].all()
