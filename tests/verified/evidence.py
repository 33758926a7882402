"""Small formulas, circuits and proofs as data, with the validation CNF as docs/formats.md defines it."""

from dataclasses import dataclass


def varint(number):
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varint(number >> 7)


@dataclass
class Formula:
    prefix: list  # Pairs of "a" or "e" and a variable.
    clauses: list

    @staticmethod
    def random(rng):
        """With free and unused variables, sparse numbers, repeated literals and tautologies."""
        variables = rng.sample(range(1, rng.choice([10, 10, 100, 2**31])), rng.randint(0, 8))
        prefix = [(rng.choice("aee"), v) for v in variables if rng.random() < 0.85]
        clauses = [[rng.choice(variables) * rng.choice([1, -1]) for _ in range(rng.choice([1, 2, 3, 3, 3, 4, 4, 5]))]
                   for _ in range(rng.randint(0, 3 * len(variables)))]
        return Formula(prefix, clauses + [[]] * (rng.random() < 0.02))

    def closed_prefix(self):
        bound = {v for _, v in self.prefix}
        free = dict.fromkeys(abs(x) for clause in self.clauses for x in clause if abs(x) not in bound)
        return [("e", v) for v in free] + self.prefix

    def is_true(self):
        def value(prefix, true):
            if not prefix:
                return all(true.intersection(clause) for clause in self.clauses)
            quantifier, v = prefix[0]
            return (any if quantifier == "e" else all)(value(prefix[1:], true | {x}) for x in (v, -v))
        return value(self.closed_prefix(), frozenset())

    def text(self):
        lines = [["p cnf", max((v for _, v in self.closed_prefix()), default=0), len(self.clauses)]]
        lines += [[*binding, 0] for binding in self.prefix] + [[*clause, 0] for clause in self.clauses]
        return "".join(" ".join(map(str, line)) + "\n" for line in lines).encode()


@dataclass
class Circuit:
    inputs: list  # Lists of a signal and a symbol, which may be None.
    outputs: list
    gates: list  # Lists of the output and the two operands.
    comment: str

    @staticmethod
    def parse(text):
        """Only ASCII AIGER as qbf-certify writes it."""
        header, *lines = text.splitlines()
        _, inputs, _, outputs, gates = map(int, header.split()[1:])
        pins = inputs + outputs
        named = [[int(signal), symbol.split()[1]] for signal, symbol in zip(lines[:pins], lines[pins + gates:])]
        return Circuit(named[:inputs], named[inputs:], [list(map(int, x.split())) for x in lines[pins:pins + gates]],
                       lines[2 * pins + gates + 1])

    def defined(self):
        return [0] + [signal for signal, _ in self.inputs] + [gate[0] for gate in self.gates]

    def suits_binary(self):
        is_dense = self.defined() == list(range(0, 2 * len(self.defined()), 2))
        return is_dense and all(max(operands) < gate for gate, *operands in self.gates)

    def text(self, binary=False):
        counts = max(self.defined()) // 2, len(self.inputs), 0, len(self.outputs), len(self.gates)
        head = " ".join(map(str, ["aig" if binary else "aag", *counts])) + "\n"
        head += "".join(f"{signal}\n" for signal, _ in ([] if binary else self.inputs) + self.outputs)
        gates = b"".join(varint(g - max(a, b)) + varint(abs(a - b)) if binary else f"{g} {a} {b}\n".encode()
                         for g, a, b in self.gates)
        symbols = "".join(f"{letter}{i} {symbol}\n" for letter, pins in (("i", self.inputs), ("o", self.outputs))
                          for i, (_, symbol) in enumerate(pins) if symbol is not None)
        return head.encode() + gates + f"{symbols}c\n{self.comment}\n".encode()


@dataclass
class Step:
    id: int
    lemma: list  # None for a deletion.
    cited: list


def parse_proof(text):
    def step(number, *words):
        if words[0] == "d":
            return Step(int(number), None, list(map(int, words[1:-1])))
        end = words.index("0")
        return Step(int(number), list(map(int, words[:end])), list(map(int, words[end + 1:-1])))
    return [step(*line.split()) for line in text.splitlines()]


def proof_text(steps, binary=False):
    def line(step):
        numbers = ([] if step.lemma is None else [step.id, *step.lemma, 0]) + [*step.cited, 0]
        if binary:
            return (b"d" if step.lemma is None else b"a") + b"".join(varint(2 * abs(n) + (n < 0)) for n in numbers)
        return ((f"{step.id} d " if step.lemma is None else "") + " ".join(map(str, numbers)) + "\n").encode()
    return b"".join(map(line, steps))


def validation_cnf(formula, circuit):
    """It skips the structure check, so illegal circuits get one too. Unknown pins and signals raise KeyError."""
    position = {v: i + 1 for i, (_, v) in enumerate(formula.closed_prefix())}
    matrix = [list(dict.fromkeys(position[x] if x > 0 else -position[-x] for x in clause))
              for clause in formula.clauses if not any(-x in clause for x in clause)]
    cnf, used = matrix, len(position)
    if circuit.comment.startswith("Skolem"):
        selectors = range(used + 1, used + 1 + len(matrix))
        cnf = [[t, -x] for t, clause in zip(selectors, matrix) for x in clause] + [[-t for t in selectors]]
        used += len(matrix)
    pins = {str(v): p for v, p in position.items()}
    false = used + len(circuit.gates) + 1
    variables = {0: false} | {signal: pins[symbol] for signal, symbol in circuit.inputs}
    variables |= {gate[0]: used + k + 1 for k, gate in enumerate(circuit.gates)}
    rank = {signal: i for i, signal in enumerate(circuit.defined())}

    def literal(signal):
        return -variables[signal - 1] if signal % 2 else variables[signal]

    def add(*clause):
        if -false not in clause and not any(-x in clause for x in clause):
            cnf.append([x for x in dict.fromkeys(clause) if x != false])

    for gate, *operands in circuit.gates:
        b, a = map(literal, sorted(operands, key=lambda signal: (rank[signal & ~1], signal % 2)))
        add(-variables[gate], a)
        add(-variables[gate], b)
        add(variables[gate], -a, -b)
    for signal, symbol in circuit.outputs:
        add(-pins[symbol], literal(signal))
        add(pins[symbol], -literal(signal))
    return cnf


def refutation(cnf):
    """An LRAT proof by plain backtracking, or None if the CNF has a model."""
    steps = []

    def propagate(true):
        """The hints that lead to a conflict, or None."""
        hints, size = [], -1
        while size < len(true):
            size = len(true)
            for number, clause in enumerate(cnf, 1):
                if true.isdisjoint(clause) and len(rest := [x for x in clause if -x not in true]) < 2:
                    hints.append(number)
                    if not rest:
                        return hints
                    true.add(rest[0])
        return None

    def refute(decisions):
        true = set(decisions)
        hints = propagate(true)
        if hints is None:
            choice = min((abs(x) for c in cnf if true.isdisjoint(c) for x in c if -x not in true), default=None)
            if choice is None or not (first := refute([*decisions, choice])):
                return None
            if not (second := refute([*decisions, -choice])):
                return None
            hints = [first, second]
        steps.append(Step(len(cnf) + len(steps) + 1, [-x for x in decisions], hints))
        return steps[-1].id

    return steps if refute([]) else None
