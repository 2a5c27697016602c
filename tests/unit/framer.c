#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "lsp/transport/framer.h"

// `expected` has each message in brackets and a "!" for each fault. No size of piece may matter.
static void check(const char *stream, const char *expected) {
    size_t length = strlen(stream);
    for (size_t piece = 1; piece <= length; piece++) {
        Framer framer = {0};
        Buffer seen = {0};
        for (size_t at = 0; at < length; at += piece) {
            framer_feed(&framer, stream + at, length - at < piece ? length - at : piece);
            for (Frame frame; (frame = framer_next(&framer)).kind != FRAME_INCOMPLETE;) {
                if (frame.kind == FRAME_FAULT) {
                    buffer_add(&seen, "!");
                } else {
                    buffer_format(&seen, "[%.*s]", (int)frame.length, frame.text);
                }
            }
        }
        assert_string_equal(buffer_text(&seen), expected);
        buffer_free(&seen);
        framer_free(&framer);
    }
}

#define GOOD "Content-Length: 2\r\n\r\n{}"

static void reads_messages(void **state) {
    (void)state;
    check(GOOD GOOD, "[{}][{}]");
    check("Content-Length: 0\r\n\r\n" GOOD, "[][{}]");
    check("Content-Length: 23\r\n\r\n" GOOD, "[" GOOD "]");
    check(GOOD "Content-Length: 3\r\n\r\n{}", "[{}]");
}

static void is_lenient_about_headers(void **state) {
    (void)state;
    check("content-length:2 \n\n{}\r\n" GOOD, "[{}][{}]");
    check("X-Trace: 1\r\n" GOOD, "[{}]");
    check("Content-Type: application/vscode-jsonrpc; charset=utf8\r\n" GOOD, "[{}]");
}

static void goes_on_after_a_bad_header(void **state) {
    (void)state;
    check("Content-Length: -2\r\n\r\n{}" GOOD, "![{}]");
    check("Content-Length: 2x\r\n\r\n{}" GOOD, "![{}]");
    check("Content-Length:\r\n\r\n{}" GOOD, "![{}]");
    check("Content-Length: 18446744073709551618\r\n\r\n{}" GOOD, "![{}]");
    check("Length: 2\r\n\r\n{}" GOOD, "![{}]");
    check("hello\r\nand more\r\n" GOOD, "![{}]");
    check("Content-Length: 2\r\nContent-Type: a; charset=latin1\r\n\r\n{}" GOOD, "![{}]");
    check("Content-Length: 3\r\n\r\n{\"a\":1}" GOOD, "[{\"a]![{}]");
}

static void keeps_no_noise(void **state) {
    (void)state;
    char noise[1000];
    memset(noise, 'x', sizeof noise);
    Framer framer = {0};
    int faults = 0;
    for (int i = 0; i < 1000; i++) {
        framer_feed(&framer, noise, sizeof noise);
        while (framer_next(&framer).kind == FRAME_FAULT) faults++;
    }
    assert_int_equal(faults, 1);
    assert_true(framer.bytes.count < sizeof noise);
    framer_feed(&framer, GOOD, strlen(GOOD));
    assert_int_equal(framer_next(&framer).kind, FRAME_MESSAGE);
    framer_free(&framer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_messages),
        cmocka_unit_test(is_lenient_about_headers),
        cmocka_unit_test(goes_on_after_a_bad_header),
        cmocka_unit_test(keeps_no_noise),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
