// Terms and values as one line of text, for people.
//
// `limit` is roughly the most bytes that a call appends: what does not fit becomes "…", and the
// time is bounded alike, however large the term. No control character is ever written.
#pragma once

#include "analysis/eval/value.h"

enum {
    DESCRIBE_SHORT = 80,
    DESCRIBE_LONG = 600
}; // limits for a message, and for a line of its own

// (str.++ (seq.nth numbers 0) ".")
void describe_smtlib(Buffer *out, const Term *term, size_t limit);

// nth(numbers, 0) ++ ".", with a regex as /[0-9]+(\.[0-9]*)?/. In a regex, `.` is any character,
// `&` is intersection, `~` is complement, and ${x} is a part that is not constant.
void describe_term(Buffer *out, const Term *term, size_t limit);

// The same term over encoded words: elem(enc(numbers), 0) ++ ".". Regexes are called e, e2, …
// and `legend` adds what they stand for.
void describe_encoded(Buffer *out, const Term *term, bool legend, size_t limit);

// enc(numbers) = splitstr_e(version), in †(Σ*†)*. `definition` is NULL for an input, and may be
// the call of a transducer.
void describe_encoded_variable(Buffer *out, const Term *variable, const Term *definition,
                               bool legend, size_t limit);

// numbers = splitre(version, /[a-z]/), or just the call if `definition` is one of a transducer.
void describe_definition(Buffer *out, const Term *variable, const Term *definition, size_t limit);

// The short name of the term's outermost operation: "splitre", "++", "nth".
const char *describe_operation(const Term *term);

void describe_value(Buffer *out, Value value, size_t limit);          // ["12", "56"]
void describe_value_encoding(Buffer *out, Value value, size_t limit); // †12†56†; text values only
