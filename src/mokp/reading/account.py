"""The single notice that tells the user how a file was interpreted."""

import logging
from dataclasses import dataclass, field


@dataclass
class Account:
    """Gathered while a file or a folder is read. It stays empty for mokp's own formats."""

    facts: list[str] = field(default_factory=list)
    ignored: list[str] = field(default_factory=list)

    def tell(self, name: str, result: str) -> None:
        parts = list(dict.fromkeys(self.facts))
        if self.ignored:
            lines_last = sorted(dict.fromkeys(self.ignored), key=lambda x: x.startswith("line"))
            parts.append(f"ignored: {listing(lines_last, most=12)}")
        if parts:
            logging.getLogger(__name__).warning("; ".join([f"{name}: read as {result}", *parts]))


def listing(parts: list[str], most: int = 24) -> str:
    return ", ".join(parts[:most]) + (f" and {len(parts) - most:,} more" if parts[most:] else "")


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"
