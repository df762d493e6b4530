"""The options of a check as one argument, for the steps that use many of them."""

from collections.abc import Mapping
from typing import Any


class Options:
    """`check` makes it from its `locals()`. It remembers which were read, so that an idle one can be reported."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self.values = {key: value for key, value in values.items() if key != "case"}
        self.read: set[str] = set()

    def __getattr__(self, key: str) -> Any:
        if key not in vars(self).get("values", ()):
            raise AttributeError(f"the check has no option {key}")
        self.read.add(key)
        return self.values[key]

    def __or__(self, changes: Mapping[str, Any]) -> "Options":
        return Options({**self.values, **changes})
