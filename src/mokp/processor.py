"""The name of this machine's processor, which goes with every measured time."""

import platform
import re
import subprocess
import sys
from pathlib import Path


def processor_name() -> str:
    if sys.platform == "darwin":
        query = ["/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string"]
        name = subprocess.run(query, capture_output=True, text=True, check=False).stdout
    else:
        facts = Path("/proc/cpuinfo")
        text = facts.read_text(encoding="utf-8") if facts.exists() else ""
        name = next(iter(re.findall(r"^model name\s*:(.*)", text, re.MULTILINE)), "")
    return name.strip() or platform.processor() or platform.machine()
