"""The options of a check as one argument, for the steps that use many of them."""

from collections.abc import Mapping
from typing import Any


class Options:
    """`check` makes it from its `locals()`. It remembers which were read, so that an idle one can be reported."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self.values = dict(values)
        self.values.pop("case", None)
        self.read: set[str] = set()

    def __getattr__(self, key: str) -> Any:
        if key == "values" or key not in self.values:  # as when it is being copied
            raise AttributeError(f"the check has no option {key}")
        self.read.add(key)
        return self.values[key]

    def __or__(self, changes: Mapping[str, Any]) -> "Options":
        return Options({**self.values, **changes})
