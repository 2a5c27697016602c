#include "tests/support/transducers.h"

#include <string.h>

// One deletes commas, one is partial, one may insert b anywhere, and one doubles each a.
enum { SQUEEZE, NO_COMMA, PAD, STUTTER };

static const char *const names[TEST_TRANSDUCERS] = {"squeeze", "no-comma", "pad", "stutter"};

static const char text[] =
    "(define-fun done ((i String) (o String)) Bool (and (= i \"\") (= o \"\")))"
    "(define-fun is ((s String) (c Int)) Bool (and (distinct s \"\") (= (str.head s) c)))"
    "(define-fun same ((i String) (o String)) Bool (and (distinct i \"\") (is o (str.head i))))"
    "(define-fun-rec squeeze ((i String) (o String)) Bool (or (done i o)"
    "  (and (is i 44) (squeeze (str.tail i) o))"
    "  (and (same i o) (not (is i 44)) (squeeze (str.tail i) (str.tail o)))))"
    "(define-fun-rec no-comma ((i String) (o String)) Bool (or (done i o)"
    "  (and (same i o) (not (is i 44)) (no-comma (str.tail i) (str.tail o)))))"
    "(define-fun-rec pad ((i String) (o String)) Bool (or (done i o)"
    "  (and (same i o) (pad (str.tail i) (str.tail o)))"
    "  (and (is o 98) (pad i (str.tail o)))))"
    "(define-funs-rec ((stutter ((i String) (o String)) Bool) (again ((i String) (o String)) Bool))"
    "  ((or (done i o) (and (same i o) (ite (is i 97) (again (str.tail i) (str.tail o))"
    "                                                 (stutter (str.tail i) (str.tail o)))))"
    "   (and (is o 97) (stutter i (str.tail o)))))";

const char *transducers_text(void) {
    return text;
}

Document *transducers_document(void) {
    return document_new(text, strlen(text));
}

const Symbol *transducers_symbol(Document *document, uint32_t which, Arena *arena) {
    Symbols symbols = document_symbols(document, document_command_count(document), arena);
    array_each (symbol, &symbols)
        if (strcmp((*symbol)->name, names[which]) == 0) return *symbol;
    return NULL;
}

bool transducers_run(uint32_t which, Word input, Random *random, Arena *arena, Word *output) {
    Ids letters = {0};
    for (size_t i = 0; i < input.length; i++) {
        uint32_t letter = input.letters[i];
        if (which == NO_COMMA && letter == ',') return false;
        if (which == PAD && !random_below(random, 3)) array_push(arena, &letters, 'b');
        if (which == STUTTER && letter == 'a') array_push(arena, &letters, 'a');
        if (which != SQUEEZE || letter != ',') array_push(arena, &letters, letter);
    }
    *output = (Word){letters.items, letters.count};
    return true;
}
