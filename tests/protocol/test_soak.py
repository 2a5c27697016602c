from soak import is_flat, soak
from support import is_sanitized


def test_memory_and_descriptors_stay_flat():
    measures = list(soak(edits=2000, solves=20))
    if is_sanitized():  # it holds freed memory back, and reports leaks itself
        measures = [(0, descriptors) for _, descriptors in measures]
    assert is_flat(measures), measures
