import subprocess

import pytest
from protocol.support import is_sanitized

HUGE = "(declare-const x Int) (assert (= x (** 3 20000000))) (assert (> (* x x) 5)) (check-sat)"


@pytest.mark.skipif(is_sanitized(), reason="a sanitizer cannot start with so few addresses")
@pytest.mark.parametrize("kibibytes", [20_000, 30_000, 45_000])
def test_running_out_of_memory_on_huge_integers_is_an_unknown(binary, kibibytes):
    text = f"(push) {HUGE} (get-info :reason-unknown) (pop) (check-sat)"
    command = ["sh", "-c", f'ulimit -v {kibibytes}; exec "$0" solve -', binary]
    result = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    assert (result.stdout, result.returncode) == ("unknown\n(:reason-unknown memout)\nsat\n", 0)


@pytest.mark.parametrize("options", [(), ("--no-fallback",)])
def test_division_by_zero_is_a_function_of_the_dividend(smtseq, options):
    text = """(declare-const n Int) (assert (= (mod n 0) 7)) (assert (= (div n 0) 8))
        (assert (= n 3)) (check-sat) (get-value ((mod 3 0) (div (+ n 0) 0)))"""
    responses = " ".join(smtseq("solve", *options, text=text).stdout.split())
    assert responses == "sat (((mod 3 0) 7) ((div (+ n 0) 0) 8))"


def test_division_by_zero_links_parts_that_share_no_symbol(smtseq):
    text = """(declare-const s String) (declare-const b (_ BitVec 2))
        (assert (= (seq.len (str.split s ",")) 1))
        (assert (= (div (- (str.len s) (str.len s)) 0) 1))
        (assert (= (div (ubv_to_int (bvxor b b)) 0) 2)) (check-sat)"""
    assert smtseq("solve", "--timeout", "5", text=text).stdout in ("unsat\n", "unknown\n")
