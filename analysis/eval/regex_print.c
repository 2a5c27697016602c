#include "analysis/eval/regex.h"

// What is still to be printed, the next part last: a text, and then a regex if there is one.
typedef struct {
    const char *text;
    const Regex *regex;
} Part;

typedef struct {
    Buffer *out;
    Array(Part) parts;
} Printer;

static void put_off(Printer *self, const char *text, const Regex *regex) {
    array_push(NULL, &self->parts, (Part){text, regex});
}

static void print_letter(Buffer *out, uint32_t letter) {
    buffer_add_char(out, ' ');
    word_print(out, (Word){&letter, 1});
}

static void print_call(Printer *self, const char *start, const Regex *regex) {
    buffer_add(self->out, start);
    put_off(self, ")", NULL);
    for (uint32_t i = regex->count; i-- > 0;) put_off(self, " ", regex->args[i]);
}

// A concatenation is a list to the right. Its tail is marked by having no text.
static void print_concat(Printer *self, const Regex *regex, bool is_tail) {
    if (!is_tail) {
        buffer_add(self->out, "(re.++");
        put_off(self, ")", NULL);
    }
    put_off(self, regex->args[1]->kind == REGEX_CONCAT ? NULL : " ", regex->args[1]);
    put_off(self, " ", regex->args[0]);
}

static void print_loop(Printer *self, const Regex *regex) {
    bool endless = regex->high == REGEX_UNBOUNDED;
    if (endless && regex->low <= 1) {
        print_call(self, regex->low ? "(re.+" : "(re.*", regex);
        return;
    }
    if (endless) {
        buffer_add(self->out, "(re.++ ");
        put_off(self, "))", NULL);
        put_off(self, " (re.* ", regex->args[0]);
    }
    buffer_format(self->out, "((_ re.loop %u %u)", regex->low, endless ? regex->low : regex->high);
    print_call(self, "", regex);
}

static void print_part(Printer *self, Part part) {
    Buffer *out = self->out;
    const Regex *regex = part.regex;
    if (part.text) buffer_add(out, part.text);
    if (!regex) return;
    switch (regex->kind) {
    case REGEX_NONE: buffer_add(out, "re.none"); break;
    case REGEX_EPSILON: buffer_add(out, "(str.to_re \"\")"); break;
    case REGEX_RANGE:
        buffer_add(out, regex->low == regex->high ? "(str.to_re" : "(re.range");
        print_letter(out, regex->low);
        if (regex->low != regex->high) print_letter(out, regex->high);
        buffer_add_char(out, ')');
        break;
    case REGEX_CONCAT: print_concat(self, regex, !part.text); break;
    case REGEX_UNION: print_call(self, "(re.union", regex); break;
    case REGEX_INTER: print_call(self, "(re.inter", regex); break;
    case REGEX_COMPLEMENT: print_call(self, "(re.comp", regex); break;
    case REGEX_LOOP: print_loop(self, regex); break;
    }
}

void regex_print(Buffer *out, const Regex *regex, size_t limit) {
    Printer self = {.out = out};
    put_off(&self, "", regex);
    while (self.parts.count && out->count <= limit) print_part(&self, array_pop(&self.parts));
    array_free(&self.parts);
}
