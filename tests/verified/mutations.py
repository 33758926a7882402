"""Changes to a circuit, a proof or the bytes of a file. One that finds nothing to change raises IndexError."""

from evidence import Step


def any_signal(rng, circuit):
    return rng.choice(circuit.defined()) ^ rng.getrandbits(1)


def new_node(circuit):
    return (max(circuit.defined()) | 1) + 1


def rename_nodes(circuit, names):
    for item in circuit.inputs + circuit.outputs + circuit.gates:
        for i, signal in enumerate(item):
            if isinstance(signal, int):
                item[i] = names.get(signal & ~1, signal & ~1) + signal % 2


def negate_an_output(rng, circuit):
    rng.choice(circuit.outputs)[0] ^= 1


def rewire_an_output(rng, circuit):
    rng.choice(circuit.outputs)[0] = any_signal(rng, circuit)


def rewire_a_gate(rng, circuit):
    gate, side = rng.choice(circuit.gates), rng.choice([1, 2])
    gate[side] = rng.choice([gate[side] ^ 1, any_signal(rng, circuit), any_signal(rng, circuit), new_node(circuit)])


def put_a_gate_before_an_output(rng, circuit):
    output = rng.choice(circuit.outputs)
    circuit.gates.append([new_node(circuit), output[0], any_signal(rng, circuit)])
    output[0] = circuit.gates[-1][0]


def add_a_gate(rng, circuit):
    """It may deny itself, which makes any validation CNF unsatisfiable."""
    gate = new_node(circuit)
    circuit.gates.append([gate, rng.choice([gate, gate + 1, any_signal(rng, circuit)]), rng.choice([1, gate + 1, 0])])


def redefine_a_node(rng, circuit):
    rng.choice(circuit.inputs + circuit.gates)[0] = any_signal(rng, circuit)


def drop_a_part(rng, circuit):
    parts = rng.choice([circuit.inputs, circuit.outputs, circuit.gates])
    parts.remove(rng.choice(parts))


def give_a_variable_two_outputs(rng, circuit):
    signal, symbol = rng.choice(circuit.outputs)
    circuit.outputs.append([signal ^ 1, symbol])


def move_for_the_opponent(rng, circuit):
    circuit.outputs.append([any_signal(rng, circuit), rng.choice(circuit.inputs)[1]])


def read_an_own_variable(rng, circuit):
    output = rng.choice(circuit.outputs)
    circuit.inputs.append([new_node(circuit), output[1]])
    output[0] = circuit.inputs[-1][0] + 1


def swap_symbols(rng, circuit):
    a, b = (rng.choice(circuit.inputs + circuit.outputs) for _ in range(2))
    a[1], b[1] = b[1], a[1]


def respell_a_symbol(rng, circuit):
    pin = rng.choice(circuit.inputs + circuit.outputs)
    escaped = "".join(f"%{ord(character):02X}" for character in str(pin[1]))
    pin[1] = rng.choice([None, "0", "11", "x", "result", escaped, *(f"{s}{pin[1]}" for s in ("i", "\\", "0", "1 "))])


def shuffle(rng, circuit):
    rng.shuffle(rng.choice([circuit.inputs, circuit.outputs, circuit.gates]))


def renumber(rng, circuit):
    nodes = circuit.defined()[1:]
    rename_nodes(circuit, dict(zip(nodes, rng.sample(range(2, 4 * len(nodes) + 2, 2), len(nodes)))))


def name_by_places(rng, circuit):
    has_symbols = rng.getrandbits(1)
    for letters, pins in (("pi", circuit.inputs), ("po", circuit.outputs)):
        for i, pin in enumerate(pins):
            pin[1] = f"{letters}{i}" if has_symbols else None


def claim_a_winner(rng, circuit):
    circuit.comment = rng.choice(["Skolem", "Herbrand", "nobody's"])
    if rng.getrandbits(1):
        circuit.outputs.append([rng.choice([0, 1, any_signal(rng, circuit)]), "result"])


OF_CIRCUITS = [negate_an_output, rewire_an_output, rewire_an_output, rewire_a_gate, put_a_gate_before_an_output,
               add_a_gate, redefine_a_node, drop_a_part, give_a_variable_two_outputs, move_for_the_opponent,
               read_an_own_variable, swap_symbols, respell_a_symbol, shuffle, renumber, name_by_places, claim_a_winner]


def any_id(rng, steps):
    return rng.randint(1, max(abs(steps[-1].id), 1) + 1)


def edit_list(rng, items, new):
    """Inserts, replaces, drops, negates, repeats or moves an item."""
    place, kind = rng.randint(0, len(items)), rng.randrange(6)
    if kind == 0 or place == len(items):
        return items.insert(place, new)
    old = items.pop(place)
    if kind == 5:
        return items.insert(rng.randint(0, len(items)), old)
    items[place:place] = {1: [new], 2: [], 3: [-old], 4: [old, old]}[kind]


def edit_hints(rng, steps):
    edit_list(rng, rng.choice(steps).cited, any_id(rng, steps))


def edit_a_lemma(rng, steps):
    lemma = rng.choice([step.lemma for step in steps if step.lemma is not None])
    edit_list(rng, lemma, rng.randint(1, rng.choice([8, 40])) * rng.choice([1, -1]))


def drop_a_step(rng, steps):
    steps.remove(rng.choice(steps))


def move_a_step(rng, steps):
    step = rng.choice(steps)
    steps.remove(step)
    steps.insert(rng.randint(0, len(steps)), step)


def cut_short(rng, steps):
    del steps[steps.index(rng.choice(steps)):]


def delete_a_clause(rng, steps):
    steps.insert(rng.randint(0, len(steps)), Step(any_id(rng, steps), None, [any_id(rng, steps)]))


def change_an_id(rng, steps):
    rng.choice(steps).id += rng.choice([-1, 1, 2])


def leave_a_gap(rng, steps):
    """The last two gaps end near the largest id that a machine word of OCaml, and one of C++, can hold."""
    first, gap = rng.choice(steps).id, rng.choice([1, 7, 2**31, 2**32, 2**62 - 40, 2**63 - 40])
    for step in steps:
        step.id += gap * (step.id >= first)
        step.cited = [cited + gap * (cited >= first) for cited in step.cited]


def go_on_after_the_end(rng, steps):
    steps.append(Step(steps[-1].id + 1, [rng.randint(1, 8)], [any_id(rng, steps)]))


OF_PROOFS = [edit_hints, edit_hints, edit_hints, edit_a_lemma, edit_a_lemma, edit_a_lemma, drop_a_step, move_a_step,
             cut_short, delete_a_clause, change_an_id, leave_a_gap, go_on_after_the_end]

WORDS = [b" ", b"\t", b"\n", b"\r", b"\r\n", b"\f", b"\x1a", b"\0", b"0", b" 0\n", b"-", b"+", b"1", b"c", b"\nc x\n",
         b"#", b"%", b"\n%\n0\n", b"a", b"e", b"d", b"i0 ", b"o0 ", b"\xef\xbb\xbf", b"\x80", b"\xff" * 9, b"0" * 20,
         *(str(2**bits + offset).encode() for bits in (31, 32, 62, 63, 64) for offset in (-1, 0))]


def damage(rng, text):
    """As a fuzzer would."""
    start = rng.randint(0, len(text))
    end = start + rng.choice([0, 0, 0, 1, 1, 2, 8, len(text)])
    splice = text[rng.randint(0, len(text)):][:rng.randint(1, 12)]
    return text[:start] + rng.choice([b"", rng.randbytes(1), splice, *rng.choices(WORDS, k=4)]) + text[end:]
