"""The Python names that Waqt offers, each described by what a program could rely on.

Run as a program, it prints them all as JSON.
"""

import enum
import importlib
import inspect
import json
import pkgutil
import re
import typing
from collections.abc import Mapping

import django

PACKAGES = ("engine", "mosques", "timetables", "waqt_site")
# Besides whatever an `__all__` exports: every public name of these, and the single names below.
WHOLE_MODULES = ("engine.zones", "mosques.actions", "mosques.plan")
SINGLE_NAMES = (
    "engine:__version__",
    "mosques.models:Mosque.objects.published",
    "timetables.store:read_days",
    "timetables.store:read_days_of_many",
    "timetables.store:read_year",
    "timetables.store:refresh",
    "waqt_site.cli:main",
    "waqt_site.wsgi:application",
)
PROTOCOLS = ("__bool__", "__call__", "__contains__", "__getitem__", "__iter__", "__len__", "__lt__")


def offered_names():
    """As `module:name`."""
    names = set(SINGLE_NAMES)
    for package in map(importlib.import_module, PACKAGES):
        inner = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
        for module in [package, *(importlib.import_module(each.name) for each in inner)]:
            names |= {f"{module.__name__}:{name}" for name in getattr(module, "__all__", ())}
    whole = [*map(importlib.import_module, WHOLE_MODULES), *map(find, names)]
    for module in filter(inspect.ismodule, whole):
        names |= {f"{module.__name__}:{name}" for name in _defined_in(module)}
    names |= {f"{task.__module__}:{task.__name__}" for task in tasks().values()}
    return sorted(names)


def tasks():
    from waqt_site.celery import app

    app.loader.import_default_modules()
    return {name: task for name, task in app.tasks.items() if name.startswith("waqt.")}


def find(name):
    return pkgutil.resolve_name(name)


def describe(thing, *, inherited=False):
    """With `inherited`, a class's members include those that it has from libraries."""
    if inspect.isclass(thing):
        return _describe_class(thing, inherited, within=())
    if inspect.isroutine(thing) or hasattr(thing, "__wrapped__"):
        return {"call": parameters(getattr(thing, "run", thing))}
    if isinstance(thing, Mapping | tuple | frozenset) and all(isinstance(k, str) for k in thing):
        return {"holds": sorted(map(str, thing))}
    return {}


def parameters(function):
    """As in a definition: `name`, `name=default`, `*`, `*rest` and `**options`."""
    written = []
    for each in inspect.signature(function).parameters.values():
        if each.kind is each.KEYWORD_ONLY and not any(word.startswith("*") for word in written):
            written.append("*")
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        default = "" if each.default is each.empty else f"={_plain(each.default)}"
        written.append(f"{stars}{each.name}{default}")
    return written


def _plain(value):
    value = value.value if isinstance(value, enum.Enum) else value
    return repr(value) if isinstance(value, int | float | str | None) else "..."


def _describe_class(kind, inherited, within):
    found = {"members": {name: _member(kind, name) for name in _member_names(kind, inherited)}}
    if issubclass(kind, enum.Enum):
        found["members"] |= {name: {"value": e.value} for name, e in kind.__members__.items()}
    elif not within:
        found["call"] = _constructor(kind)
    if issubclass(kind, BaseException):
        found["holds"] = [base.__name__ for base in kind.__mro__[1:-1] if not _is_ours(base)]
    # A program also reads what a field holds, though its class may have no offered name.
    for name, hint in _hints(kind).items():
        for held in _classes_in(hint):
            if name in found["members"] and held not in (*within, kind) and len(within) < 2:
                members = _describe_class(held, inherited, (*within, kind))["members"]
                found["members"][name].setdefault("members", {}).update(members)
    return found


def _constructor(kind):
    try:
        return parameters(kind)
    except ValueError:  # that of a built-in class
        return ["*args"]


def _member_names(kind, inherited):
    names = set()
    for base in kind.__mro__:
        if inherited or _is_ours(base):
            names |= {*vars(base), *vars(base).get("__annotations__", ())}
        if _is_ours(base) and inspect.isfunction(made := vars(base).get("__init__")):
            names |= _set_by(made)
    return sorted(name for name in names if name in PROTOCOLS or not name.startswith("_"))


def _set_by(constructor):
    try:
        source = inspect.getsource(constructor)
    except OSError:  # a dataclass's
        return set()
    targets = re.findall(r"^\s*(self\.[^=(\n]*)=", source, re.MULTILINE)
    return set(re.findall(r"self\.(\w+)", " ".join(targets)))


def _member(kind, name):
    member = getattr(kind, name, None)
    is_method = inspect.isfunction(member) or inspect.ismethod(member)
    return {"call": parameters(member)} if is_method else {}


def _hints(kind):
    try:
        return typing.get_type_hints(kind)
    except NameError:  # imported for the type checker alone
        return {}


def _classes_in(hint):
    if inspect.isclass(hint) and _is_ours(hint):
        yield hint
    for argument in typing.get_args(hint):
        yield from _classes_in(argument)


def _defined_in(module):
    source = inspect.getsource(module)
    return re.findall(r"^(?:def |class |(?=\w+(?:: [^=\n]+)? = ))([a-zA-Z]\w*)", source, re.M)


def _is_ours(kind):
    return kind.__module__.partition(".")[0] in PACKAGES


if __name__ == "__main__":
    django.setup()
    described = {name: describe(find(name)) for name in offered_names()}
    described |= {f"task {name}": describe(task) for name, task in tasks().items()}
    print(json.dumps(described))
