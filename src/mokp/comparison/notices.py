"""Collecting the notices logged while the user's files are read, to show them on an HTML page."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def reading_notices() -> Iterator[list[str]]:
    """A list that gains each notice once. The notices still reach standard error."""
    notices: list[str] = []

    class Keeper(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.getMessage() not in notices:
                notices.append(record.getMessage())
            # Adding this handler turns off logging's fallback to standard error, so call that here.
            if logging.lastResort and not logging.getLogger("mokp").hasHandlers():
                logging.lastResort.handle(record)

    logger, keeper = logging.getLogger("mokp.reading"), Keeper()
    logger.addHandler(keeper)
    try:
        yield notices
    finally:
        logger.removeHandler(keeper)
