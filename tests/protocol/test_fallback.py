BITS = """\
(declare-const b (_ BitVec 8))
(assert (= (bvmul b #x03) #x0f))
(check-sat)
"""
# Z3 needs gigabytes for the circuit of this product.
WIDE = """\
(declare-const a (_ BitVec 8192))
(declare-const b (_ BitVec 8192))
(assert (bvugt (bvmul a b) (bvadd a b)))
(check-sat)
"""


async def test_the_setting_turns_the_fallback_off(editor):
    await editor.open(BITS)
    result = await editor.solve()
    assert (result["verdict"], result["engine"]) == ("sat", "z3")
    assert [(entry["name"], entry["value"]) for entry in result["model"]] == [("b", "#x05")]
    editor.configure({"smtseq": {"fallback": False}})
    result = await editor.solve()
    assert (result["verdict"], result["engine"]) == ("unknown", "smtseq")


async def test_the_memory_limit_holds_for_z3(launch):
    editor = await launch(options={"memoryLimitMiB": 256, "timeoutSeconds": 150})
    await editor.open(WIDE)
    result = await editor.solve()
    assert result["verdict"] == "unknown"
    assert "256" in result["reason"]
