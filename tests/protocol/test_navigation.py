import pytest

SHAPE = "(declare-datatype Shape ((dot) (circle (radius Int))))\n"

# The first range is the declaration.
OCCURRENCES = [
    """
    (declare-const x Int)
                   ^
    (assert (and (> x‸ 0) (let ((x (+ x 1))) (> x 0)) (= |x| 2)))
                    ^                 ^                  ^^^
    """,
    """
    (declare-const x Int)
    (assert (let ((x (+ x 1))) (forall ((y Int)) (> ‸x y))))
                   ^                                 ^
    """,
    """
    (declare-sort T 0)
                  ^
    (declare-fun T ((Seq ‸T)) T)
                          ^   ^
    """,
    """
    (declare-datatype Shape ((dot) (circle (radius Int))))
                                    ^^^^^^
    (define-fun f ((s Shape)) Bool (and (is-‸circle s) ((_ is circle) s)
                                         ^^^^^^^^^^           ^^^^^^
      (match s (((circle r) (= s (circle r))) (dot false)))))
                  ^^^^^^          ^^^^^^
    """,
    """
    (assert (! (= "😀" "") :named ‸goal))
                                  ^^^^
    (check-sat-assuming (goal))
                         ^^^^
    """,
    """
    (push 1) (declare-const x Int) (assert (> x 0)) (pop 1)
    (declare-const x String) (assert (= ‸x ""))
                   ^                     ^
    """,
    """
    (declare-fun f (Int) Int) (declare-fun f (String) Int)
                                           ^
    (assert (= (f 1) (‸f "a")))
                       ^
    """,
    """
    (define-funs-rec ((even ((n Int)) Bool) (odd ((n Int)) Bool))
                                                   ^
      ((odd (- n 1)) (even (- ‸n 1))))
                               ^
    """,
    """
    (declare-const x Int) (assert (> 0 x‸
                   ^                   ^
    """,
    # What the checker passes over
    """
    (declare-const x Int)
                   ^
    (assert (let ((y ‸x)) (let ((x 1)) x) (> x
                      ^                      ^
    """,
    """
    (define-fun f ((n Int)) Int (+ ‸n 1) n)
                    ^               ^    ^
    """,
    """
    (declare-datatype L ((on) (off))) (rule (=> (is-on ‸on) false))
                          ^^                     ^^^^^  ^^
    """,
    """
    (declare-var ‸x Int) (rule (=> (> x 0) (exists ((x Int)) (> x 1))))
                  ^                   ^
    """,
]


@pytest.mark.parametrize("drawn", OCCURRENCES)
def test_definition_references_and_highlights(rich, drawn):
    snippet = rich.open(drawn)
    assert snippet.ask("definition") == {"uri": snippet.uri, "range": snippet.marked[0]}
    for included, expected in ((True, snippet.marked), (False, snippet.marked[1:])):
        found = snippet.ask("references", context={"includeDeclaration": included})
        assert [location["range"] for location in found] == expected
    kinds = [3] + [2] * (len(snippet.marked) - 1)
    highlights = [(one["range"], one["kind"]) for one in snippet.ask("documentHighlight")]
    assert highlights == list(zip(snippet.marked, kinds, strict=True))


@pytest.mark.parametrize("drawn", ["(assert (‸not true))", "(assert ‸y)", "; ‸x", "(‸check-sat)"])
def test_what_has_no_declaration(rich, drawn):
    snippet = rich.open(drawn)
    assert snippet.ask("definition") is None
    assert snippet.ask("documentHighlight") == []
    assert snippet.ask("prepareCallHierarchy") is None
    assert snippet.response("prepareRename")["error"]["code"] == -32803


def test_highlights_are_those_near_the_cursor(rich):
    uses = "(assert x)\n" * 2000
    snippet = rich.open(f"(declare-const x Bool)\n{uses}(assert ‸x)\n{uses}")
    lines = [one["range"]["start"]["line"] for one in snippet.ask("documentHighlight")]
    assert lines == list(range(snippet.cursor["line"] - 500, snippet.cursor["line"] + 500))


def test_type_definition(rich):
    snippet = rich.open("""
        (declare-sort Key 0) (declare-const ‸table (Array Key (Seq Key)))
                      ^^^
    """)
    assert [location["range"] for location in snippet.ask("typeDefinition")] == snippet.marked


OUTLINE = SHAPE + "(define-fun |a b| ((n Int)) Bool true)\n(assert (! (|a b| 1) :named goal))"


def test_outline_as_a_tree(rich):
    snippet = rich.open(OUTLINE)

    def tree(symbols):
        return [(one["name"], one["detail"], tree(one.get("children", []))) for one in symbols]

    symbols = snippet.ask("documentSymbol")
    circle = ("circle", "Int -> Shape", [("radius", "Shape -> Int", [])])
    assert tree(symbols) == [
        ("Shape", "sort", [("dot", "Shape", []), circle]),
        ("|a b|", "Int -> Bool", []),
        ("goal", "Bool", []),
    ]
    assert [snippet.text_of(one["range"]) for one in symbols] == OUTLINE.split("\n")
    assert snippet.text_of(symbols[0]["children"][1]["range"]) == "(circle (radius Int))"
    assert snippet.text_of(symbols[2]["selectionRange"]) == "goal"


def test_children_count_towards_the_limit_of_the_outline(rich):
    constructors = "".join(f"(c{i})" for i in range(20_001))
    (datatype,) = rich.open(f"(declare-datatype D ({constructors}))").ask("documentSymbol")
    assert len(datatype["children"]) == 19_999


def test_outline_as_a_list(plain):
    symbols = plain.open(OUTLINE).ask("documentSymbol")
    assert [(one["name"], one["kind"], one.get("containerName")) for one in symbols] == [
        ("Shape", 10, None),
        ("dot", 9, "Shape"),
        ("circle", 9, "Shape"),
        ("radius", 8, "circle"),
        ("|a b|", 12, None),
        ("goal", 14, None),
    ]


def test_workspace_symbols_come_best_first(rich):
    first = rich.open("(declare-const pattern Int) (declare-const all-parts Int)")
    second = rich.open("(declare-const parts Int) (declare-const other Int)")
    found = rich.response("workspace/symbol", query="Par")["result"]
    assert [(one["name"], one["location"]["uri"]) for one in found] == [
        ("parts", second.uri),
        ("all-parts", first.uri),
        ("pattern", first.uri),
    ]


def folds(snippet):
    found = snippet.ask("foldingRange")
    return [(one["startLine"], one["endLine"], one.get("kind")) for one in found]


def test_folds(rich):
    snippet = rich.open("""
        ; one
        ; two
        (push 1)
        (assert (and true ; not a block
                     (or true ; of comments
                         false) (or true
                                    false)))
        (pop 1)
    """)
    assert folds(snippet) == [(1, 2, "comment"), (3, 8, "region"), (4, 7, None), (6, 7, None)]


def test_past_the_clients_limit_the_deepest_folds_go(rich):
    found = folds(rich.open("(assert\n(not\ntrue))\n" * 3000))
    assert len(found) == 5000
    assert sum(last - first == 2 for first, last, _ in found) == 3000


def selections(snippet):
    (step,) = snippet.ask("selectionRange", positions=[snippet.cursor])
    while step:
        yield snippet.text_of(step["range"])
        step = step.get("parent")


def test_selection_ranges(rich):
    steps = selections(rich.open("(assert (> (+ 1‸2 3) 0))"))
    assert list(steps) == ["12", "(+ 12 3)", "(> (+ 12 3) 0)", "(assert (> (+ 12 3) 0))"]
    assert list(selections(rich.open("; a‸b"))) == [""]
    deep = list(selections(rich.open(f"(assert {'(not ' * 5000}‸true{')' * 5001}")))
    assert (len(deep), deep[1], deep[-1][:7]) == (60, "(not true)", "(assert")


def calls(snippet, direction, item):
    found = snippet.session.response(f"callHierarchy/{direction}Calls", item=item)["result"]
    return [(one.get("to") or one["from"], one["fromRanges"]) for one in found]


def test_call_hierarchy_follows_the_graph_of_the_next_check(rich):
    snippet = rich.open("""
        (declare-const line String) (declare-const parts (Seq String)) (declare-const first String)
        (push 1) (assert (= first (str.++ line "!"))) (check-sat) (pop 1)
        (assert (= parts (str.split line ".")))
                                    ^^^^
        (assert (= ‸first (seq.nth parts 0)))
                                   ^^^^^
        (check-sat)
    """)
    (first,) = snippet.ask("prepareCallHierarchy")
    ((parts, places),) = calls(snippet, "outgoing", first)
    assert (parts["name"], parts["detail"]) == ("parts", "(Seq String), through nth")
    assert places == snippet.marked[1:]
    ((line, _),) = calls(snippet, "outgoing", parts)
    assert calls(snippet, "outgoing", line) == []
    ((user, places),) = calls(snippet, "incoming", line)
    assert (user["name"], places) == ("parts", snippet.marked[:1])


def test_call_hierarchy_of_functions(rich):
    snippet = rich.open("""
        (declare-const k Int)
        (define-fun ‸f ((n Int)) Int (+ n k))
        (define-funs-rec ((g () Int) (h () Int)) (1 (f (f g))))
                                                     ^  ^
        (assert (! (> (f 1) 0) :named goal))
                       ^
    """)
    (item,) = snippet.ask("prepareCallHierarchy")
    assert [one["name"] for one, _ in calls(snippet, "outgoing", item)] == ["k"]
    users = [(one["name"], places) for one, places in calls(snippet, "incoming", item)]
    assert users == [("h", snippet.marked[:2]), ("goal", snippet.marked[2:])]


@pytest.mark.parametrize(
    "method",
    [
        "workspace/symbol",
        "callHierarchy/incomingCalls",
        "textDocument/selectionRange",
        "textDocument/rename",
    ],
)
def test_missing_parameters(plain, method):
    snippet = plain.open("‸")
    response = plain.response(method, textDocument={"uri": snippet.uri}, position=snippet.cursor)
    assert response["error"]["code"] == -32602
