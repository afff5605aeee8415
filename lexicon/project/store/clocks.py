"""When an action counts: at its own time, or just after what its maker had before them."""

from collections.abc import Collection, Hashable
from datetime import UTC, datetime, timedelta


def timestamp(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="milliseconds")


def clock_after(time: str, latest: str) -> str:
    """Return the time, or the next moment after `latest` if that is later (Lamport's rule)."""
    if time > latest:
        return time
    return timestamp(datetime.fromisoformat(latest) + timedelta(milliseconds=1))


class ArrivalClocks:
    """Gives clocks to the actions of a format 1 log, in which the last to arrive had the say."""

    def __init__(self) -> None:
        self._latest: dict[Hashable, str] = {}

    def next(self, time: str, entries: Collection[Hashable], stated: str = "") -> str:
        """Return the clock of the next action, which is on these entries."""
        before = [self._latest.get(entry, "") for entry in entries]
        clock = stated or clock_after(time, max(before, default=""))
        self._latest.update(zip(entries, (max(one, clock) for one in before), strict=True))
        return clock
