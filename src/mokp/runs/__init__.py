"""What a search returns, and the file that keeps it."""

from mokp.runs.run import History, Run
from mokp.runs.store import load_runs, save_runs

__all__ = ["History", "Run", "load_runs", "save_runs"]
