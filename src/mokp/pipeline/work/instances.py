"""Writing an original instance, checked against its committed checksum."""

import hashlib

from mokp.errors import InputError
from mokp.files import write_text
from mokp.problem.formats.zitzler import write
from mokp.problem.generator import generate


def write_original(name: str, checksum: str | None, output: str) -> None:
    text = write(generate(name))
    if hashlib.sha256(text.encode()).hexdigest() != checksum:
        raise InputError(f"the generated {name} does not match instances/SHA256SUMS")
    write_text(output, text)
