"""Replaces the files of an output folder as one step, and only those that the same command wrote earlier.

The new files are staged first. The old ones are then moved aside, the record (results.json, for a run) is replaced,
and the new ones are moved in. Replacing the record is the moment of commitment: a command cut short before it is
undone and one cut short after it is finished, at once if it was interrupted and by the next if it was killed.
"""

import hashlib
import json
import shutil
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock

from pilelib.files import InputError
from pilelib.model import Problem


class Layout(NamedTuple):
    """What a command may write in its folder."""

    record: str
    documents: tuple[str, ...]  # that may not be left beside a record that is not theirs
    folders: tuple[str, ...]
    state: str  # apart, so that two commands can share a folder


RUN = Layout(
    "results.json",
    ("report.html", "report.pdf", "report.docx", "report.xlsx"),
    ("notebooks", "tables"),
    ".pilelib",
)


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class OutputFolder:
    def __init__(self, path: Path, layout: Layout = RUN) -> None:
        self.path, self._layout = path, layout
        self._own = (layout.record, *layout.documents)
        state = path / layout.state
        self._lock, self._manifest = state / "lock", state / "written.json"
        self._staging, self._new, self._old = state / "staging", state / "new", state / "old"

    def require_free(self, names: Iterable[str]) -> None:
        """Refuses if one of these files, or a document that would be left beside the new record, is not ours."""
        written, problems = self._written(), []
        for name in dict.fromkeys([*self._own, *names]):
            file = self.path / name
            if blocker := next((parent for parent in file.parents if parent.is_file()), None):
                problems.append(Problem((), "is a file, not a folder; choose another --out", str(blocker)))
            elif (file.exists() or file.is_symlink()) and not self._is_ours(name, written):
                cause = (
                    "was changed since pilelib wrote it" if name in written else "was not written by pilelib"
                )
                problems.append(
                    Problem((), f"{cause}; move or delete it, or choose another --out", str(file))
                )
        if problems:
            raise InputError(dict.fromkeys(problems))

    def recover(self) -> None:
        """Puts right what a killed command left, if it left anything."""
        if self._new.exists():
            with FileLock(self._lock):
                self._settle()

    def replace(self, files: Mapping[str, bytes]) -> None:
        self._lock.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(self._lock):
            self._settle()
            self.require_free(files)
            written = self._written()
            previous = {name: hashes for name, hashes in written.items() if self._is_ours(name, written)}
            current = {name: [digest(content)] for name, content in files.items()}
            try:
                for name, content in files.items():
                    (self._staging / name).parent.mkdir(parents=True, exist_ok=True)
                    (self._staging / name).write_bytes(content)
                self._remember(
                    {name: previous.get(name, []) + current.get(name, []) for name in previous | current}
                )
                self._staging.rename(self._new)
                for name in previous.keys() - {self._layout.record}:
                    _move(self.path / name, self._old / name)
                (self._new / self._layout.record).replace(self.path / self._layout.record)
                self._settle()
            except BaseException:
                self._settle()
                raise
            self._remember(current)

    def _settle(self) -> None:
        """Undoes or finishes a replacement. It can itself be cut short and run again."""
        committed = not (self._new / self._layout.record).exists()
        source = self._new if committed else self._old
        for file in list(_files_in(source)):
            target = self.path / file.relative_to(source)
            if not target.exists():
                _move(file, target)
        if not committed:
            self._new.rename(self._staging)  # in one step, or half of it would look committed
        for folder in (self._old, self._new, self._staging):
            shutil.rmtree(folder, ignore_errors=True)

    def _written(self) -> dict[str, list[str]]:
        try:
            return dict(json.loads(self._manifest.read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            return {}

    def _is_ours(self, name: str, written: Mapping[str, list[str]]) -> bool:
        file = self.path / name
        inside = name in self._own or file.parent in (self.path / folder for folder in self._layout.folders)
        return (
            inside
            and not file.is_symlink()
            and file.is_file()
            and digest(file.read_bytes()) in written.get(name, [])
        )

    def _remember(self, hashes: Mapping[str, list[str]]) -> None:
        draft = self._manifest.with_suffix(".tmp")
        draft.write_text(json.dumps(hashes, indent=1), encoding="utf-8")
        draft.replace(self._manifest)


def _files_in(folder: Path) -> Iterator[Path]:
    return (path for path in folder.rglob("*") if path.is_file())


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)
