"""Imports a notebook's `method` cells as a module: the only way to reach a check from outside its notebook.

Those cells define:

- `LOADS`, the kinds of load that the check uses, or `TESTS`, the kinds of test that are its cases;
- `check(case, option=default, ...)`, which returns a sheet;
- `needs(case, ...)`, which yields a problem for each parameter that the calculation lacks;
- optionally `takes(case, ...)`, which says whether the options have a use for that case's load;
- optionally `check_site(results, ...)`, which returns sheets by name, for results that span cases.

A project may list notebooks of its own. After `trust_notebooks()`, opening that project makes `use` reach them.
"""

import ast
import inspect
import linecache
import os
import sys
from collections.abc import Callable, Iterator, Mapping
from functools import cache, cached_property, partial
from pathlib import Path
from types import ModuleType
from typing import Any, Literal, get_args, get_type_hints

from pydantic import create_model

from pilelib import resources
from pilelib.calc import Sheet, Status, tr
from pilelib.files import Draft, InputError
from pilelib.files.notebooks import KEY, Cells, Listed, cells_of, read_notebooks, typed_notebooks
from pilelib.methods import rigid_cap
from pilelib.model import Case, PileTestCase, Problem, Project
from pilelib.model.fields import Model
from pilelib.model.foundation import LoadKind
from pilelib.model.project import SITE

_DEFINITIONS = (ast.Import, ast.ImportFrom, ast.FunctionDef, ast.ClassDef, ast.Assign, ast.AnnAssign)
# It is no parameter of a notebook, or with `papermill -f` a project file could vouch for itself.
TRUST = "PILELIB_TRUST_NOTEBOOKS"
_loaded: dict[tuple[str, Path, "_Edition"], "Check"] = {}
_loading: list[str] = []
_listed: dict[str, Listed] = {}  # by the project that was opened last
consulted: set[str] = set()  # the checks that were called since it was last cleared
GROUP = "pile_group"

AnyCase = Case | PileTestCase
Results = list[tuple[AnyCase, Sheet]]
_Edition = frozenset[tuple[str, tuple[str, ...]]]  # the listed notebooks' names and method cells


class NotebookError(Exception):
    """A notebook's method cells cannot be imported."""


class Check:
    """A check's definitions, with the project's options filled in.

    Any function of the notebook can be called as an attribute: `use("toe_bearing").toe_load(sheet, case, N)`.
    Its arguments that are named like options, and that the caller leaves out, come from the project.
    """

    def __init__(self, name: str, definitions: Mapping[str, Any]) -> None:
        subject = "TESTS" if "TESTS" in definitions else "LOADS"
        if lacking := [key for key in (subject, "check", "needs") if key not in definitions]:
            raise NotebookError(f"the notebook {name} does not define {' or '.join(lacking)}")
        self.name, self._definitions, self._edition = name, definitions, _edition()
        self.load_kinds: tuple[str, ...] = tuple(definitions.get("LOADS", ()))
        self.test_kinds: tuple[str, ...] = tuple(definitions.get("TESTS", ()))

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_") or not inspect.isfunction(self._definitions.get(name)):
            raise AttributeError(f"the notebook {self.name} defines no function {name}")
        return partial(self._call, self._definitions[name])

    def _call(self, function: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Any:
        case = next((argument for argument in arguments if isinstance(argument, AnyCase)), None)
        consulted.add(self.name)
        if self._edition != _edition() or case and case.project.notebooks.keys() != _listed.keys():
            raise NotebookError(
                f"{self.name} was loaded with other notebooks than this project's; "
                "open the project before use(), or run all the cells again"
            )
        options = self.options(case.project, case.foundation_name) if case else {}
        return function(*arguments, **_wanted(function, options, len(arguments)) | keywords)

    def check(self, case: AnyCase, **options: Any) -> Sheet:
        try:
            return self._call(self._definitions["check"], case, **options)
        except rigid_cap.CapFails as failure:
            return failure.sheet

    def needs(self, case: AnyCase, **options: Any) -> Iterator[Problem]:
        """With what the stiffness method needs, where the check takes its forces from that."""
        if self.name != GROUP and isinstance(case, Case) and case.uses_stiffness_method:
            yield from use(GROUP).needs(case)
        yield from self._call(self._definitions["needs"], case, **options)

    @cached_property
    def options_model(self) -> type[Model]:
        """The keyword arguments of `check`, as what the project file may set."""
        function = self._definitions["check"]
        hints = get_type_hints(function, include_extras=True)
        _, *keywords = inspect.signature(function).parameters.values()
        fields: dict[str, Any] = {item.name: (hints.get(item.name, Any), item.default) for item in keywords}
        return create_model(self.name, __base__=Model, **fields)

    def options(self, project: Project, foundation: str | None = None) -> dict[str, Any]:
        consulted.add(self.name)
        return vars(self.options_model.model_validate(project.typed_options(self.name, foundation)))

    def imported(self) -> set[str]:
        """The checks that its method cells hold, and theirs."""
        held = [item for item in self._definitions.values() if isinstance(item, Check)]
        return {name for check in held for name in (check.name, *check.imported())}

    def faults(self) -> Iterator[str]:
        """Slips in a notebook's definitions that would otherwise go unnoticed, or be blamed on the project."""
        if not self.test_kinds and not (self.load_kinds and set(self.load_kinds) <= set(get_args(LoadKind))):
            yield f'LOADS must list some of {", ".join(get_args(LoadKind))}, as in LOADS = ("standard",)'
        try:
            for item in list(inspect.signature(self._definitions["check"]).parameters.values())[1:]:
                if item.default is item.empty or item.annotation is item.empty:
                    yield f"the option {item.name} of check() needs a type and a default, which may be None"
            self.options_model.model_validate({})
        except Exception as error:
            yield f"the options of check() cannot be read: {type(error).__name__}: {error}"

    def foundations(self, project: Project, only: str | None = None) -> list[str]:
        names = project.foundations if only is None else project.foundations.keys() & {only}
        return [name for name in names if self.load_kinds and project.is_checked(name, self.name)]

    def cases(self, project: Project, foundation: str | None = None) -> list[AnyCase]:
        """Of all foundations or tests, or of that one foundation."""
        if self.test_kinds:
            return [
                PileTestCase(project, name)
                for name, test in project.tests.items()
                if test.kind in self.test_kinds
            ]
        found: list[AnyCase] = []
        for name in self.foundations(project, foundation):
            loads = project.foundations[name].loads
            cases = [Case(project, name, load) for load in loads if load.kind in self.load_kinds]
            # A foundation with no load to take keeps its cases, so that `needs` can refuse it.
            found += [case for case in cases if "takes" in self._definitions and self.takes(case)] or cases
        return found

    def run(self, case: AnyCase) -> Sheet:
        """Never raises: a case that crashes is an `error`, and the other cases still run."""
        try:
            return _as_sheet(self.check(case))
        except (Exception, SystemExit) as error:
            return _crashed(error)

    def run_site(self, results: Results) -> dict[str, Sheet]:
        function = self._definitions.get("check_site")
        if function is None or not results:
            return {}
        try:
            sheets = function(results, **_wanted(function, self.options(results[0][0].project), 1))
            return {f"{SITE}/{name}": _as_sheet(sheet) for name, sheet in sheets.items()}
        except (Exception, SystemExit) as error:
            return {f"{SITE}/{Status.ERROR}": _crashed(error)}


@cache
def _parameters(function: Callable[..., Any]) -> tuple[str, ...]:
    return tuple(inspect.signature(function).parameters)


def _wanted(function: Callable[..., Any], options: dict[str, Any], positional: int) -> dict[str, Any]:
    """The options that a function names after its first arguments; all of them if it takes `**options`."""
    parameters = _parameters(function)[positional:]
    return (
        options
        if "options" in parameters
        else {name: options[name] for name in parameters if name in options}
    )


def _as_sheet(result: object) -> Sheet:
    if not isinstance(result, Sheet):
        raise TypeError("the check returned no sheet")
    if not (result.values or result.reason or result.criteria):
        raise TypeError("the check recorded no result")
    return result


def _crashed(error: BaseException) -> Sheet:
    return Sheet().error(tr("The calculation stopped: {cause}", cause=f"{type(error).__name__}: {error}"))


def trust_notebooks(trusted: bool = True) -> None:
    """Whether projects' own notebooks may run, here and in the kernels and processes started from here."""
    os.environ[TRUST] = "1" if trusted else "0"


def adopt_notebooks(draft: Draft) -> list[Problem]:
    """Makes `use` reach the notebooks that this project lists, and no other's; or says why it cannot."""
    typed = typed_notebooks(draft)
    found, problems = read_notebooks(draft)
    if typed and os.environ.get(TRUST) != "1":
        cause = f"this project runs code of its own, which can do anything that you can: {', '.join(typed.values())}"
        remedy = f"If you trust it, add --trust-notebooks; for papermill or your own Jupyter, set {TRUST}=1"
        problems.insert(0, Problem((KEY,), f"{cause}. {remedy}"))
    _listed.clear()
    _listed.update({} if problems else found)
    return problems


def require_notebooks(source: Draft | str | Path | Mapping[str, Any]) -> dict[str, Listed]:
    """Adopts them, or refuses, without examining the rest of the project."""
    draft = source if isinstance(source, Draft) else Draft.without_tables(source)
    if problems := adopt_notebooks(draft):
        raise InputError(map(draft.locate, problems))
    return listed_notebooks()


def listed_notebooks() -> dict[str, Listed]:
    return dict(_listed)


def _edition() -> _Edition:
    return frozenset((name, notebook.method) for name, notebook in _listed.items())


def notebook_path(name: str) -> Path:
    return _listed[name].path if name in _listed else resources.NOTEBOOKS / f"{name}.ipynb"


def use(name: str) -> Check:
    """The check of that name: the open project's own notebook if it lists one, and otherwise the built-in."""
    # A built-in check holds those that it uses, so it too is loaded anew for another set of notebooks.
    key = (name, _listed[name].path if name in _listed else resources.NOTEBOOKS, _edition())
    if name in _loading:
        raise NotebookError(f"checks may not use each other in a cycle: {' -> '.join([*_loading, name])}")
    if key not in _loaded:
        _loading.append(name)
        path = notebook_path(name)
        try:
            cells = _listed[name].code if name in _listed else notebook_cells(path, "code")
            _loaded[key] = Check(name, _import_method_cells(path, cells))
        except NotebookError:
            raise
        except (Exception, SystemExit) as error:
            raise NotebookError(
                f"the notebook {name} cannot be loaded: {type(error).__name__}: {error}"
            ) from error
        finally:
            _loading.pop()
    return _loaded[key]


# The stiffness method is a notebook's, and `rigid_cap` lies below the notebooks. It is loaded when first
# asked for a force, so that no check has to load it beforehand and it may itself use `lateral`.
rigid_cap.stiffness_method = lambda sheet, case: use(GROUP).forces_for_another_check(sheet, case)


def notebook_cells(path: Path, kind: Literal["code", "markdown"]) -> Cells:
    return cells_of(path.read_bytes(), kind)


def _import_method_cells(path: Path, cells: Cells) -> dict[str, Any]:
    module = ModuleType(f"pilelib_notebook_{path.stem}")
    sys.modules[module.__name__] = module  # dataclasses look their module up
    for number, (source, tags) in enumerate(cells, 1):
        if "method" not in tags:
            continue
        filename = f"{path}, code cell {number}"
        tree = ast.parse(source, filename)
        if stray := [node for node in tree.body if not isinstance(node, _DEFINITIONS)]:
            raise NotebookError(
                f"{path.name}, code cell {number}, line {stray[0].lineno}: "
                "a method cell may hold only imports and definitions"
            )
        # Formulas read their own source. With no time stamp, linecache never drops the entry.
        linecache.cache[filename] = (len(source), None, f"{source}\n".splitlines(keepends=True), filename)
        exec(compile(tree, filename, "exec"), vars(module))
    return vars(module)
