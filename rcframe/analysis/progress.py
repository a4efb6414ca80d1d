"""When a long run should say how far it has come."""

from __future__ import annotations

import time

QUIET_SECONDS, PROGRESS_SECONDS = 2, 5
"""Before the first report of progress, and between later ones."""


class ProgressTimer:
    """Starts with a run, and keeps a short one quiet."""

    def __init__(self) -> None:
        self._next_report = time.monotonic() + QUIET_SECONDS

    def is_due(self) -> bool:
        """Whether to report now. If so, the wait for the next report begins."""
        if time.monotonic() < self._next_report:
            return False
        self._next_report = time.monotonic() + PROGRESS_SECONDS
        return True
