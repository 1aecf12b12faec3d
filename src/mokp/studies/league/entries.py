"""The user's own entries in the league, as config.yaml gives them."""

from typing import Annotated

from pydantic import Field

from mokp.studies.settings import Settings

Label = Annotated[str, Field(min_length=1)]


class Entry(Settings):
    pass
