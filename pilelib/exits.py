"""How a command ends: its exit status, and what it says of a refusal or a fault."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum

import typer


class Exit(IntEnum):
    FAILED = 1
    REFUSED = 2
    ERROR = 3
    INTERRUPTED = 130


def say(lines: Iterable[str]) -> None:
    from pilelib.report.terminal import printable

    for line in lines:
        print(printable(line), file=sys.stderr, flush=True)


@contextmanager
def exit_statuses(debug: bool, trust: bool = False) -> Iterator[None]:
    """No fault may end in 0, or in 1, which means that a design was checked and failed."""
    try:
        from pilelib.files import InputError
        from pilelib.loader import trust_notebooks

        trust_notebooks(trust)  # only the flag counts, whatever the environment says
        try:
            yield
        except InputError as error:
            count = f"{len(error.problems)} problem{'s' * (len(error.problems) > 1)}"
            say([*map(str, error.problems), f"Refused, with {count}. Nothing was written."])
            raise typer.Exit(Exit.REFUSED) from None
    except (typer.Exit, typer.BadParameter):
        raise
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        raise typer.Exit(Exit.INTERRUPTED) from None
    except Exception as error:
        if debug:
            sys.excepthook(type(error), error, error.__traceback__)
        if isinstance(error, OSError) and error.filename:
            remedy = "Close it if it is open elsewhere, or choose another folder."
            say([f"{error.filename}: {error.strerror}. {remedy}"])
            raise typer.Exit(Exit.REFUSED) from None
        say([f"pilelib failed: {type(error).__name__}: {error}. --debug shows where."])
        raise typer.Exit(Exit.ERROR) from None
