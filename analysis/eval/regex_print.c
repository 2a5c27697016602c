#include <stdio.h>

#include "analysis/eval/regex.h"

static void print_letter(Buffer *out, uint32_t letter) {
    buffer_add_char(out, ' ');
    word_print(out, (Word){&letter, 1});
}

// A concatenation is a list to the right, which may be long.
static void print_regex_args(Buffer *out, const char *name, const Regex *regex, size_t limit) {
    buffer_format(out, "(%s", name);
    for (uint32_t i = 0; i < regex->count && out->count <= limit; i++) {
        if (regex->kind == REGEX_CONCAT && i == 1 && regex->args[1]->kind == REGEX_CONCAT) {
            regex = regex->args[1];
            i = 0;
        }
        buffer_add_char(out, ' ');
        regex_print(out, regex->args[i], limit);
    }
    buffer_add_char(out, ')');
}

static void print_loop(Buffer *out, const Regex *regex, size_t limit) {
    bool endless = regex->high == REGEX_UNBOUNDED;
    char name[sizeof "(_ re.loop 4294967295 4294967295)"];
    snprintf(name, sizeof name, "(_ re.loop %u %u)", regex->low,
             endless ? regex->low : regex->high);
    if (endless && regex->low <= 1) {
        print_regex_args(out, regex->low ? "re.+" : "re.*", regex, limit);
    } else if (endless) {
        buffer_add(out, "(re.++ ");
        print_regex_args(out, name, regex, limit);
        buffer_add_char(out, ' ');
        print_regex_args(out, "re.*", regex, limit);
        buffer_add_char(out, ')');
    } else {
        print_regex_args(out, name, regex, limit);
    }
}

void regex_print(Buffer *out, const Regex *regex, size_t limit) {
    switch (regex->kind) {
    case REGEX_NONE: buffer_add(out, "re.none"); break;
    case REGEX_EPSILON: buffer_add(out, "(str.to_re \"\")"); break;
    case REGEX_RANGE:
        buffer_add(out, regex->low == regex->high ? "(str.to_re" : "(re.range");
        print_letter(out, regex->low);
        if (regex->low != regex->high) print_letter(out, regex->high);
        buffer_add_char(out, ')');
        break;
    case REGEX_CONCAT: print_regex_args(out, "re.++", regex, limit); break;
    case REGEX_UNION: print_regex_args(out, "re.union", regex, limit); break;
    case REGEX_INTER: print_regex_args(out, "re.inter", regex, limit); break;
    case REGEX_COMPLEMENT: print_regex_args(out, "re.comp", regex, limit); break;
    case REGEX_LOOP: print_loop(out, regex, limit); break;
    }
}
