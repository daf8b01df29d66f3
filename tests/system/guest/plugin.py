"""Each module of tests has a guest of its own."""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pytest

from guest import Guest


@pytest.fixture(scope="module")
def device() -> Iterator[Guest]:
    with tempfile.TemporaryDirectory(dir=os.environ["SANDBOX"]) as folder:
        guest = Guest(Path(folder))
        try:
            guest.install()
            yield guest
        finally:
            guest.machine.process.stop()


@pytest.fixture
def guest(device: Guest, request: pytest.FixtureRequest) -> Iterator[Guest]:
    failures = request.session.testsfailed
    yield device
    device.machine.screenshot(request.node.name)
    if request.session.testsfailed > failures:
        print(device.root("journalctl --no-pager --lines 70"))
