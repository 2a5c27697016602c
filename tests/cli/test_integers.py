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
