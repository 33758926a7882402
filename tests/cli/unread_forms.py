"""Right evidence in forms that no checker of ours reads."""

COPIES = "p cnf 3 4\na 1 0\ne 2 3 0\n1 -2 0\n-1 2 0\n1 -3 0\n-1 3 0\n"
CIRCUIT = "aag 1 1 0 2 0\n2\n2\n2\ni0 1\no0 2\no1 3\n"
ONE_OUTPUT = "aag 1 1 0 1 0\n2\n2\ni0 1\n"


def unread_forms():
    """A word that the error must have, and the formula, the circuit and the proof."""
    for words, circuit in (("aig2", b"aig2 1 1 0 2 0\n\x02\x00"), ("properties", "aag 1 1 0 0 0 2\n2\n2\n2\n"),
                           ("two names", ONE_OUTPUT + "o0 2 3\n"), ("two symbols", ONE_OUTPUT + "o0 2\no0 3\n")):
        yield words, COPIES, circuit, "99 0 1 0\n"
    for words, proof in (("DRAT", "-4 0\nd 4 -1 0\n0\n"), ("DRAT", "c remark\n0\n"), ("DRAT", b"a\x09\0d\x08\x03\0a\0"),
                         ("RAT step", "99 4 0 -1 2 0\n"), ("RAT step", "99 50 1 0 0\n")):
        yield words, COPIES, CIRCUIT, proof
