import pytest
from lsprotocol import types
from pytest_lsp import client_capabilities
from support import PIPELINE, URI
from wire import FAREWELL, did_open, initialize, lenses, message, read_all


@pytest.mark.parametrize("name", ["visual-studio-code", "neovim@v0.7", "neovim@v0.11", "emacs"])
async def test_serves_each_editor(launch, name):
    editor = await launch(client_capabilities(name))
    assert editor.server.server_info.name == "smtseq"
    commands = editor.server.capabilities.execute_command_provider.commands
    assert set(commands) == {"smtseq.solve", "smtseq.cancel", "smtseq.graph", "smtseq.applyEdit"}
    assert await editor.open(PIPELINE) == []
    assert "parts : (Seq String)" in await editor.hover_text("‸parts")


def test_nothing_is_served_before_initialize(bare):
    assert bare.error(did_open(PIPELINE) + lenses(1)) == -32002
    assert "result" in bare.ask(initialize())
    assert URI in bare.ask(lenses(2))["error"]["message"]


def test_initialize_comes_once(wire):
    assert wire.error(initialize()) == -32600


def test_initialize_may_be_tried_again(bare):
    assert bare.error(message(id=1, method="initialize", params=[])) == -32602
    assert "result" in bare.ask(initialize())


def test_nothing_is_served_after_shutdown(bare):
    bare.ask(initialize())
    assert bare.ask(message(id=1, method="shutdown")) == {"jsonrpc": "2.0", "id": 1, "result": None}
    assert bare.error(lenses(2)) == -32600
    bare.send(did_open(PIPELINE) + message(method="exit"))
    assert read_all(bare.process.stdout) == []
    assert bare.process.wait() == 0


@pytest.mark.parametrize(
    ("data", "status"),
    [
        (b"", 1),
        (message(method="exit"), 1),
        (initialize(), 1),
        (initialize() + message(method="exit"), 1),
        (initialize() + b"Content-Length: 100\r\n\r\n{", 1),
        (initialize() + FAREWELL, 0),
    ],
)
def test_exit_status(bare, data, status):
    assert bare.finish(data) == status


@pytest.mark.parametrize("method", ["textDocument/unheardOf", "$/unheardOf"])
def test_unknown_methods(wire, method):
    answer = wire.ask(message(method=method) + message(id="é", method=method))
    assert (answer["id"], answer["error"]["code"]) == ("é", -32601)


async def test_prepare_rename_is_offered_only_to_a_client_that_has_it(editor, launch):
    plain = await launch(types.ClientCapabilities())
    assert editor.server.capabilities.rename_provider.prepare_provider
    assert plain.server.capabilities.rename_provider is True
