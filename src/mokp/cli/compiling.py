"""Saying why the first use of a command is slow."""

from contextlib import AbstractContextManager, nullcontext
from typing import Any

import click


def announce_compiling(quiet: bool) -> AbstractContextManager[Any]:
    """Within this context, one line is printed if any code is not yet in the cache."""
    from numba.core import event

    class Notice(event.Listener):
        given = False

        def on_start(self, event: Any) -> None:
            if not self.given:
                click.echo("mokp: compiling, for up to a minute; later runs skip this", err=True)
            self.given = True

        def on_end(self, event: Any) -> None:
            pass

    return nullcontext() if quiet else event.install_listener("numba:compile", Notice())
