#include "analysis/completion/words.h"

#include "analysis/base/array.h"

static const FormInfo forms[] = {
    {"let", " ((name term) …) body", "Names terms for use in the body."},
    {"forall", " ((name Sort) …) body", "Whether the body holds for all values."},
    {"exists", " ((name Sort) …) body", "Whether the body holds for some values."},
    {"match", " term ((pattern body) …)", "Takes a datatype value apart."},
    {"lambda", " ((name Sort) …) body", "A function with no name."},
    {"!", " term :named name", "Gives a term a name or a pattern."},
    {"as", " name Sort", "Chooses the sort of a name that may have several."},
};

#define OPTION "set-option get-option"
#define FLAG "true false"

static const KeywordInfo keywords[] = {
    {OPTION, ":produce-models", FLAG, "Allows `get-model` and `get-value`."},
    {OPTION, ":strict-bounds", FLAG, "Makes a sequence index out of range undefined."},
    {OPTION, ":produce-unsat-cores", FLAG, "Allows `get-unsat-core`."},
    {OPTION, ":produce-unsat-assumptions", FLAG, "Allows `get-unsat-assumptions`."},
    {OPTION, ":produce-assignments", FLAG, "Allows `get-assignment`."},
    {OPTION, ":produce-assertions", FLAG, "Allows `get-assertions`."},
    {OPTION, ":produce-proofs", FLAG, "Allows `get-proof`, in solvers that have proofs."},
    {OPTION, ":print-success", FLAG, "Answers `success` to a command with no other response."},
    {OPTION, ":global-declarations", FLAG, "Keeps declarations past a `pop`."},
    {OPTION, ":incremental", FLAG, "Allows `push` and several checks in cvc5."},
    {OPTION, ":strings-exp", FLAG, "Turns on all string functions in cvc5."},
    {OPTION, ":parse-transducers", FLAG, "Reads recursive functions as transducers in OSTRICH."},
    {OPTION, ":random-seed", "", "Seeds the solver's random choices."},
    {OPTION, ":timeout", "", "Z3's time limit, in milliseconds."},
    {OPTION, ":reproducible-resource-limit", "", "Bounds the work of each check."},
    {OPTION, ":verbosity", "", "How much the solver says about its work."},
    {OPTION, ":regular-output-channel", "", "Where responses go; smtseq does not follow it."},
    {OPTION, ":diagnostic-output-channel", "", "Where remarks go; smtseq does not follow it."},
    {"set-info", ":status", "sat unsat unknown", "The expected verdict of the next check."},
    {"set-info", ":smt-lib-version", "2.7 2.6", "The version of SMT-LIB that the script is in."},
    {"set-info", ":source", "", "Where the problem comes from."},
    {"set-info", ":license", "", "The terms on which the file may be used."},
    {"set-info", ":category", "", "Whether the problem is crafted, random or industrial."},
    {"set-info", ":notes", "", "Remarks for readers."},
    {"get-info", ":reason-unknown", "", "Why the last check gave `unknown`."},
    {"get-info", ":all-statistics", "", "The solver's counters."},
    {"get-info", ":assertion-stack-levels", "", "How many levels are pushed."},
    {"get-info", ":name", "", "The solver's name."},
    {"get-info", ":version", "", "The solver's version."},
    {"get-info", ":authors", "", "Who wrote the solver."},
    {"get-info", ":error-behavior", "", "Whether the solver goes on after an error."},
    {"!", ":named", "", "Names the term, for unsat cores and for later use."},
    {"!", ":pattern", "", "Terms that trigger the instantiation of the quantifier."},
    {"!", ":no-pattern", "", "A term that Z3 must not use as a trigger."},
    {"!", ":qid", "", "Names the quantifier in a solver's statistics."},
    {"! assert-soft", ":weight", "", "The cost of an instance, or of breaking a soft assertion."},
    {"assert-soft", ":id", "", "The group of soft assertions that this one is in."},
};

const char LOGICS[] =
    "ALL QF_SLIA QF_S QF_SNIA QF_UF QF_LIA QF_LRA QF_NIA QF_NRA QF_LIRA QF_IDL QF_RDL QF_BV QF_ABV "
    "QF_AUFBV QF_UFBV QF_AX QF_ALIA QF_AUFLIA QF_UFLIA QF_UFLRA QF_UFNIA QF_UFNRA QF_UFIDL QF_DT "
    "QF_UFDT QF_FP QF_BVFP QF_ABVFP UF LIA LRA NIA NRA BV UFBV UFDT UFLIA UFLRA UFNIA ALIA AUFLIA "
    "AUFLIRA AUFNIRA HORN HO_ALL";

const FormInfo *form_info(size_t index) {
    return index < COUNT_OF(forms) ? &forms[index] : NULL;
}

const KeywordInfo *keyword_info(size_t index) {
    return index < COUNT_OF(keywords) ? &keywords[index] : NULL;
}
