"""Carries out one job: `python -m mokp.pipeline.worker SCALE KEY`."""

import gc
import json
import resource
import sys
import time

from mokp.errors import InputError
from mokp.files import write_text
from mokp.pipeline.jobs import load_calls
from mokp.pipeline.layout import Layout

_RSS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10


def main(scale: str, key: str) -> None:
    layout, start = Layout(scale), time.perf_counter()
    try:
        for call in load_calls(layout.calls, key):
            call()
    except InputError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit("interrupted")
    # Snakemake's own `benchmark` polls, which costs more and misses short jobs.
    used = resource.getrusage(resource.RUSAGE_SELF)
    usage = {
        "wall_seconds": time.perf_counter() - start,
        "cpu_seconds": used.ru_utime + used.ru_stime,
        "peak_mb": used.ru_maxrss / _RSS_PER_MB,
    }
    write_text(layout.usage(key), json.dumps(usage))


if __name__ == "__main__":
    gc.set_threshold(100_000)  # Imports make many objects and little garbage.
    main(*sys.argv[1:])
    gc.freeze()  # Collecting the libraries' objects at exit would take a fifth of a second.
