"""What a user does in an editor, on top of pytest-lsp's client."""

import asyncio

from lsprotocol import types
from pytest_lsp import make_test_lsp_client
from support import SMTSEQ, URI, children


class Editor:
    def __init__(self):
        self.client = make_test_lsp_client()
        self.text = ""
        self.version = 0
        self.encoding = "utf-16"
        self.registrations = []
        self.lens_refreshes = 0

        @self.client.feature(types.CLIENT_REGISTER_CAPABILITY)
        def register(params):
            self.registrations += [entry.method for entry in params.registrations]

        @self.client.feature(types.WORKSPACE_CODE_LENS_REFRESH)
        def refresh(params):
            self.lens_refreshes += 1

    async def start(self, capabilities, options):
        await self.client.start_io(SMTSEQ, "lsp", "--stdio")
        self.process = self.client._server
        params = types.InitializeParams(capabilities=capabilities, initialization_options=options)
        self.server = await self.client.initialize_session(params)
        self.encoding = self.server.capabilities.position_encoding

    async def stop(self):
        await self.client.shutdown_session()
        await self.client.stop()
        assert self.process.returncode == 0

    def position(self, offset):
        before = self.text[:offset].replace("\r\n", "\n").replace("\r", "\n").split("\n")
        if self.encoding == "utf-8":
            return types.Position(len(before) - 1, len(before[-1].encode()))
        return types.Position(len(before) - 1, len(before[-1].encode("utf-16-le")) // 2)

    def span(self, start, end):
        return types.Range(self.position(start), self.position(end))

    def range_of(self, snippet):
        start = self.text.index(snippet)
        return self.span(start, start + len(snippet))

    def at(self, marked):
        """The position of the ‸ in a snippet of the text."""
        return self.position(self.text.index(marked.replace("‸", "")) + marked.index("‸"))

    async def published(self):
        await self.client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        return self.diagnostics

    @property
    def diagnostics(self):
        """Without the hints."""
        hint = types.DiagnosticSeverity.Hint
        return [entry for entry in self.client.diagnostics[URI] if entry.severity != hint]

    async def open(self, text):
        self.text = text
        item = types.TextDocumentItem(URI, "smt2", self.version, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return await self.published()

    def close(self):
        document = types.TextDocumentIdentifier(URI)
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(document))

    def splice(self, start, end, text):
        change = types.TextDocumentContentChangePartial(range=self.span(start, end), text=text)
        self.text = self.text[:start] + text + self.text[end:]
        return change

    async def change(self, *changes):
        self.version += 1
        document = types.VersionedTextDocumentIdentifier(version=self.version, uri=URI)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, changes))
        return await self.published()

    async def replace(self, old, new):
        start = self.text.index(old)
        return await self.change(self.splice(start, start + len(old), new))

    def configure(self, settings):
        params = types.DidChangeConfigurationParams(settings)
        self.client.workspace_did_change_configuration(params)

    async def hover(self, marked):
        params = types.HoverParams(types.TextDocumentIdentifier(URI), self.at(marked))
        return await self.client.text_document_hover_async(params)

    async def hover_text(self, marked):
        return (await self.hover(marked)).contents.value

    async def lenses(self):
        params = types.CodeLensParams(types.TextDocumentIdentifier(URI))
        return list(await self.client.text_document_code_lens_async(params))

    async def titles(self):
        return [lens.command.title for lens in await self.lenses()]

    async def execute(self, command, *arguments):
        params = types.ExecuteCommandParams(command=command, arguments=list(arguments))
        return await self.client.workspace_execute_command_async(params)

    async def click(self, lens):
        return await self.execute(lens.command.command, *lens.command.arguments)

    async def solve(self, *position):
        return await self.execute("smtseq.solve", URI, *position)

    async def begin_solve(self):
        """The pending answer, and the id of the process that works on it."""
        answer = asyncio.ensure_future(self.solve())
        (worker,) = await until(self.workers)
        return answer, worker

    def workers(self):
        return children(self.process.pid)


async def until(condition):
    while not (value := condition()):
        await asyncio.sleep(0.01)
    return value


def codes(diagnostics):
    return [diagnostic.code for diagnostic in diagnostics]


def as_range(value):
    return types.Range(types.Position(**value["start"]), types.Position(**value["end"]))
