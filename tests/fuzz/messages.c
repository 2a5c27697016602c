// The bytes are what a client sends. If they start with `{`, each line is framed as one message,
// so that a mutation need not keep a header right.
#include <string.h>

#include "lsp/transport/framer.h"
#include "tests/fuzz/fuzz.h"

static const char SCRIPT[] = "(declare-const s String)\n(declare-const q (Seq String))\n"
                             "(assert (= q (str.split s \"é\")))\n"
                             "(assert (= s (seq.nth q i)))\n(check-sat)\n";

// The bodies that the framer finds when the bytes arrive in pieces of this size.
static const char *bodies(Arena *arena, const char *text, size_t count, size_t piece) {
    Buffer out = {.arena = arena};
    Framer framer = {0};
    for (size_t at = 0; at < count; at += piece) {
        framer_feed(&framer, text + at, count - at < piece ? count - at : piece);
        for (Frame frame; (frame = framer_next(&framer)).kind != FRAME_INCOMPLETE;)
            buffer_format(&out, "%d %zu %.*s\n", frame.kind, frame.length, (int)frame.length,
                          frame.text);
    }
    framer_free(&framer);
    return buffer_text(&out);
}

static void frame_lines(Buffer *session, const char *text, const char *end) {
    while (text < end) {
        const char *line_end = memchr(text, '\n', (size_t)(end - text));
        if (!line_end) line_end = end;
        session_frame(session, text, (size_t)(line_end - text));
        text = line_end + (line_end < end);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    const char *text = (const char *)bytes;
    Buffer session = session_new(count & 1, SCRIPT, strlen(SCRIPT));
    if (count && *text == '{') {
        frame_lines(&session, text, text + count);
    } else {
        Arena arena = {0};
        require_same("split messages differ", bodies(&arena, text, count, count),
                     bodies(&arena, text, count, 1 + count % 7));
        arena_free(&arena);
        buffer_append(&session, text, count);
    }
    session_run(&session);
    return 0;
}
