from editor import as_range
from support import PIPELINE, URI


async def test_nodes_and_edges(editor):
    await editor.open(PIPELINE)
    graph = await editor.execute("smtseq.graph", URI)
    assert (graph["fragment"], graph["violations"]) == ("straight-line", [])
    assert [(node["name"], node["sort"], node["role"]) for node in graph["nodes"]] == [
        ("line", "String", "input"),
        ("parts", "(Seq String)", "defined"),
        ("first", "String", "defined"),
    ]
    assert as_range(graph["nodes"][1]["range"]) == editor.range_of("parts")
    assert [entry["text"] for entry in graph["nodes"][2]["definitions"]] == [
        "first = nth(parts, 0)"
    ]
    edges = [(edge["from"], edge["to"], edge["operation"]) for edge in graph["edges"]]
    assert edges == [("parts", "line", "split"), ("first", "parts", "nth")]
    assert as_range(graph["edges"][1]["range"]) == editor.range_of("(= first (seq.nth parts 0))")


async def test_follows_edits_and_the_position(editor):
    await editor.open(PIPELINE)
    await editor.execute("smtseq.graph", URI)
    await editor.replace(
        "(check-sat)", '(check-sat)\n(assert (= line (str.++ first "x")))(check-sat)'
    )
    graph = await editor.execute("smtseq.graph", URI)
    assert graph["fragment"] == "outside"
    assert [violation["code"] for violation in graph["violations"]] == ["sl-cycle"]
    assert [edge["violating"] for edge in graph["edges"]] == [True] * 3
    earlier = await editor.execute("smtseq.graph", URI, {"line": 6, "character": 0})
    assert earlier["fragment"] == "straight-line"


async def test_constants_of_one_name_are_told_apart(editor):
    await editor.open("""(declare-const x String) (declare-const x (Seq String))
        (assert (= (as x (Seq String)) (str.split (as x String) ",")))""")
    graph = await editor.execute("smtseq.graph", URI)
    word, sequence = "(as |x| String)", "(as |x| (Seq String))"
    assert [node["name"] for node in graph["nodes"]] == [word, sequence]
    assert [(edge["from"], edge["to"]) for edge in graph["edges"]] == [(sequence, word)]
