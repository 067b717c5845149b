"""Programs written against a release keep working: each call keeps its name, and the names of its arguments."""

import inspect
from pathlib import Path

import shortfall

RELEASED = Path(__file__).resolve().parents[2] / "job/src/test/resources/released/python-api.txt"


def describe(name, member):
    if not inspect.isfunction(member):
        return name
    parameters = inspect.signature(member).parameters.values()
    return f"{name}({', '.join(str(each.replace(annotation=each.empty)) for each in parameters)})"


def public_api():
    for name in shortfall.__all__:
        member = getattr(shortfall, name)
        yield describe(name, member)
        if inspect.isclass(member):
            yield from (describe(f"{name}.{inner}", value) for inner, value in inspect.getmembers(member))


def test_every_released_call_is_still_there():
    released = {line for line in RELEASED.read_text().splitlines() if line and not line.startswith("#")}
    assert released
    assert released - set(public_api()) == set()
