import pytest
from editor import Editor
from lsprotocol import converters
from pytest_lsp import client_capabilities
from snippets import serve
from wire import FAREWELL, Wire, initialize


@pytest.fixture
async def launch():
    """Starts servers, and at the end holds each to a clean exit."""
    editors = []

    async def start(capabilities=None, options=None):
        editor = Editor()
        editors.append(editor)
        await editor.start(capabilities or client_capabilities("visual-studio-code"), options)
        return editor

    yield start
    for editor in editors:
        await editor.stop()


@pytest.fixture
async def editor(launch):
    return await launch()


@pytest.fixture
def bare():
    """A server that has heard nothing yet."""
    wire = Wire()
    with wire.process:
        yield wire
        wire.process.kill()


@pytest.fixture
def wire(bare):
    """An initialised server, which must still work after the test."""
    assert "result" in bare.ask(initialize())
    yield bare
    assert bare.finish(FAREWELL) == 0


@pytest.fixture
def rich():
    """A session with a client that can do all that VS Code can."""
    capabilities = client_capabilities("visual-studio-code")
    yield from serve(converters.get_converter().unstructure(capabilities))


@pytest.fixture
def plain():
    """A session with a client that has no optional capability."""
    yield from serve({})
