#include "lsp/cli/charset.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

// A mark that starts with another comes before it.
static const Charset CHARSETS[] = {
    {"UTF-32LE", "\xFF\xFE\0\0", 4, 4}, {"UTF-32BE", "\0\0\xFE\xFF", 4, 4},
    {"UTF-16LE", "\xFF\xFE", 2, 2},     {"UTF-16BE", "\xFE\xFF", 2, 2},
    {"UTF-8", "\xEF\xBB\xBF", 3, 1},
};

enum { LONGEST_MARK = 4, MOST_GROWTH = 4 };

static bool starts_with(const Buffer *bytes, const char *start, size_t size) {
    return bytes->count >= size && memcmp(bytes->items, start, size) == 0;
}

static bool is_ascii(char byte) {
    return (signed char)byte > 0;
}

// An ASCII character has its code where the mark has 0xFF.
static bool starts_with_ascii(const Charset *self, const Buffer *bytes) {
    if (bytes->count < self->unit) return false;
    for (uint32_t i = 0; i < self->unit; i++)
        if (self->mark[i] == '\xFF' ? !is_ascii(bytes->items[i]) : bytes->items[i]) return false;
    return true;
}

Charset charset_detect(const Buffer *start, bool is_whole) {
    const Charset *utf8 = &CHARSETS[COUNT_OF(CHARSETS) - 1], *found = CHARSETS;
    bool is_plain = start->count >= 2 && is_ascii(start->items[0]) && start->items[1];
    if (!is_plain && !is_whole && start->count < LONGEST_MARK) return (Charset){0};
    for (const Charset *row = CHARSETS; row <= utf8; row++)
        if (starts_with(start, row->mark, row->mark_size)) return *row;
    while (found < utf8 && !starts_with_ascii(found, start)) found++;
    return (Charset){found->name, "", 0, found->unit};
}

const char *charset_foreign_format(const Buffer *start) {
    static const struct {
        const char *magic, *format;
    } formats[] = {
        {"\x1F\x8B", "compressed with gzip"},
        {"BZh", "compressed with bzip2"},
        {"\xFD\x37zXZ", "compressed with xz"},
        {"(\xB5/\xFD", "compressed with zstd"},
        {"PK\3\4", "a zip archive or an office document"},
        {"{\\rtf", "rich text (RTF)"},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (starts_with(start, formats[i].magic, strlen(formats[i].magic)))
            return formats[i].format;
    return NULL;
}

// Returns how many bytes are left; if any, errno says why.
static size_t convert(const char *from, const char *to, const Buffer *in, Buffer *out) {
    size_t left = in->count, room = MOST_GROWTH * left;
    if (strcmp(from, to) == 0) {
        buffer_append(out, buffer_text(in), left);
        return 0;
    }
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) return left;
    array_reserve(out->arena, out, out->count + room + 1);
    char *source = in->items, *target = out->items + out->count;
    if (left) iconv(converter, &source, &left, &target, &room);
    int error = errno;
    *target = '\0';
    out->count = (uint32_t)(target - out->items);
    iconv_close(converter);
    errno = error;
    return left;
}

bool charset_decode(Charset self, Buffer *bytes, Buffer *text) {
    size_t left = convert(self.name, "UTF-8", bytes, text);
    if (left) memmove(bytes->items, bytes->items + bytes->count - left, left);
    buffer_truncate(bytes, left);
    return !left || (errno == EINVAL && left < LONGEST_MARK);
}

bool charset_encode(Charset self, const Buffer *text, Buffer *bytes) {
    buffer_append(bytes, self.mark, self.mark_size);
    return convert("UTF-8", self.name, text, bytes) == 0;
}
