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
        self.statuses = []
        self.requested_edits = []

        @self.client.feature(types.CLIENT_REGISTER_CAPABILITY)
        def register(params):
            self.registrations += [entry.method for entry in params.registrations]

        @self.client.feature(types.WORKSPACE_CODE_LENS_REFRESH)
        def refresh(params):
            self.lens_refreshes += 1

        @self.client.feature(types.WORKSPACE_INLAY_HINT_REFRESH)
        def refresh_hints(params):
            pass

        @self.client.feature("smtseq/solveStatus")
        def status(params):
            self.statuses.append(params)

        @self.client.feature(types.WORKSPACE_APPLY_EDIT)
        def apply_edit(params):
            self.requested_edits.append(params.edit)
            return types.ApplyWorkspaceEditResult(applied=True)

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

    @property
    def all_diagnostics(self):
        return list(self.client.diagnostics[URI])

    async def pull(self, previous=None):
        document = types.TextDocumentIdentifier(URI)
        params = types.DocumentDiagnosticParams(document, previous_result_id=previous)
        return await self.client.text_document_diagnostic_async(params)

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

    def send(self, *changes):
        self.version += 1
        document = types.VersionedTextDocumentIdentifier(version=self.version, uri=URI)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, changes))

    async def change(self, *changes):
        self.send(*changes)
        return await self.published()

    def save(self):
        document = types.TextDocumentIdentifier(URI)
        self.client.text_document_did_save(types.DidSaveTextDocumentParams(document))

    async def actions(self, marked, only=None):
        """By title."""
        place = types.Range(self.at(marked), self.at(marked))
        context = types.CodeActionContext([], only=only)
        params = types.CodeActionParams(types.TextDocumentIdentifier(URI), place, context)
        actions = await self.client.text_document_code_action_async(params)
        by_title = {each.title: each for each in actions}
        assert len(by_title) == len(actions)
        return by_title

    async def apply(self, workspace_edit):
        changes = workspace_edit.document_changes
        edits = changes[0].edits if changes else workspace_edit.changes[URI]
        positions = [self.position(offset) for offset in range(len(self.text) + 1)]
        spans = [
            (positions.index(e.range.start), positions.index(e.range.end), e.new_text)
            for e in edits
        ]
        spans = [
            (self.past_line_end(start), self.past_line_end(end), text) for start, end, text in spans
        ]
        return await self.change(*(self.splice(*span) for span in reversed(spans)))

    def past_line_end(self, offset):
        return offset + (self.text[offset - 1 : offset + 1] == "\r\n")

    async def inlay_hints(self, within=None):
        within = within or self.span(0, len(self.text))
        params = types.InlayHintParams(types.TextDocumentIdentifier(URI), within)
        return list(await self.client.text_document_inlay_hint_async(params))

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
