"""A program written against a release keeps working. Additions are allowed, and nothing else."""

import json

import pytest

from mosques.mosque_file import load_mosques
from tests.upgrade.recorded import RELEASES
from tests.upgrade.recording import doors, names
from timetables.background import threads

each_release = pytest.mark.parametrize("release", RELEASES, ids=str)


def recorded(release, part):
    return json.loads((release.folder / "doors.json").read_text())[part]


def assert_none(breaks):
    assert not breaks, "Programs written against the release would break:\n" + "\n".join(breaks)


def broken_calls(old, new):
    """Why a call that the old parameters took would fail, or do something else, with the new."""
    old_defaults, new_defaults = _defaults(old), _defaults(new)
    if _positional(new)[: len(_positional(old))] != _positional(old):
        yield "has other positional parameters"
    for name, default in old_defaults.items():
        if name not in new_defaults:
            yield f"has lost `{name}`"
        elif default and new_defaults[name] != default:
            yield f"has another default for `{name}`"
    for name, default in new_defaults.items():
        if name not in old_defaults and not default and not name.startswith("*"):
            yield f"requires `{name}`"


def _positional(parameters):
    ends = next((n for n, word in enumerate(parameters) if word.startswith("*")), None)
    return [word.partition("=")[0] for word in parameters[:ends]]


def _defaults(parameters):
    return dict(word.partition("=")[::2] for word in parameters if word != "*")


def broken_uses(name, old, new):
    if "call" in old and "call" not in new:
        yield f"{name} cannot be called"
    elif "call" in old:
        was, now = (", ".join(each["call"]) for each in (old, new))
        for cause in broken_calls(old["call"], new["call"]):
            yield f"{name} {cause}: ({was}) has become ({now})"
    if old.get("value") != new.get("value"):
        yield f"{name} was {old.get('value')!r} and is {new.get('value')!r}"
    for item in old.get("holds", ()):
        if item not in new.get("holds", ()):
            yield f"{name} has lost {item!r}"
    for member, described in old.get("members", {}).items():
        if member in new.get("members", ()):
            yield from broken_uses(f"{name}.{member}", described, new["members"][member])
        else:
            yield f"{name}.{member} is gone"


@each_release
def test_every_python_name_and_task_is_still_offered_with_its_parameters_and_members(
    release, monkeypatch
):
    # Importing the WSGI application would start the schedule, among the other tests' databases.
    monkeypatch.setattr(threads, "keep_schedule", lambda: None)
    breaks = []
    for name, old in json.loads((release.folder / "names.json").read_text()).items():
        task = name.removeprefix("task ")
        try:
            found = names.find(name) if task == name else names.tasks()[task]
        except (ImportError, AttributeError, KeyError):
            breaks.append(f"{name} is gone")
        else:
            breaks += broken_uses(name, old, names.describe(found, inherited=True))
    assert_none(breaks)


@each_release
def test_every_command_still_takes_its_arguments(release):
    breaks, commands = [], doors.commands()
    for command, arguments in recorded(release, "commands").items():
        present = commands.get(command, {})
        for name, old in arguments.items():
            if name not in present:
                breaks.append(f"waqt {command} has lost {name}")
            elif not takes_as_much(present[name], old):
                breaks.append(f"waqt {command} {name} was {old} and is {present[name]}")
        needed = {name for name, new in present.items() if new["required"]}
        breaks += [f"waqt {command} requires {name}" for name in needed - arguments.keys()]
    assert_none(breaks)


def takes_as_much(new, old):
    wider = {None: ("?", "+", "*"), "?": ("*",), "+": ("*",)}.get(old["values"], ())
    return (
        new["values"] in (old["values"], *wider)
        and new["required"] <= old["required"]
        and (not new["choices"] or set() < set(old["choices"]) <= set(new["choices"]))
    )


@each_release
def test_every_route_and_query_parameter_is_still_there(release):
    lost = set(recorded(release, "routes")) - set(doors.routes())
    lost |= set(recorded(release, "query parameters")) - set(doors.query_parameters())
    assert_none([f"{each} is gone" for each in sorted(lost)])


@each_release
def test_every_reply_still_has_its_status_keys_and_columns(db, release):
    load_mosques(release.read("mosques.json"))
    old = recorded(release, "replies") | recorded(release, "printed times")
    new = doors.replies(recorded(release, "replies")) | doors.printed_times()
    assert_none(
        [f"{asked} lacks {fact}" for asked in old for fact in old[asked] if fact not in new[asked]]
    )


@pytest.mark.parametrize(
    ("new", "cause"),
    [
        (lambda a, b=1, *, c=None: 0, None),
        (lambda a=0, b=1, c=None, d=2, *, e=3: 0, None),
        (lambda b, a=1, *, c=None: 0, "has other positional parameters"),
        (lambda a, d=2, b=1, *, c=None: 0, "has other positional parameters"),
        (lambda a, *, b=1, c=None: 0, "has other positional parameters"),
        (lambda a, b=1, *, d=None: 0, "has lost `c`"),
        (lambda a, b=2, *, c=None: 0, "has another default for `b`"),
        (lambda a, b=1, *, c=None, d: 0, "requires `d`"),
    ],
)
def test_a_changed_signature_is_told_from_a_widened_one(new, cause):
    old = names.parameters(lambda a, b=1, *, c=None: 0)
    assert next(broken_calls(old, names.parameters(new)), None) == cause
