"""Makes random Python programs that always end."""

import random
import re
from collections.abc import Sequence

# In each form, a letter in angle brackets stands for an expression of that kind.
FORMS = {
    "i": [
        *(f"(<i> {operator} <i>)" for operator in ["+", "-", "*", "//", "%", "&", "|", "^"]),
        "(<i> << <k>)",
        "(<i> >> <k>)",
        "(<i> ** <k>)",
        "(-<i>)",
        "(~<i>)",
        "len(<s>)",
        "len(<l>)",
        "<l>[<k>]",
        "<d>[<s>]",
        "<b>",
        "len(range(<k>, <k>, <k>))",
        "range(<k>, 20, <k>)[<k>]",
    ],
    "f": [
        *(f"(<f> {operator} <f>)" for operator in ["+", "-", "*", "/", "//", "%"]),
        "(<i> / <i>)",
        "(<f> ** <k>)",
        "(-<f>)",
        "<i>",
    ],
    "s": [
        "(<s> + <s>)",
        "(<s> * <k>)",
        "<s>[<k>]",
        "<s>[<o>:<o>:<o>]",
        "str(<a>)",
        "f'{<v>}-{<v>!r:>{<w>}}'",
    ],
    "l": [
        "[<i>, *<l>, <i>]",
        "(<l> + <l>)",
        "(<k> * <l>)",
        "<l>[<o>:<o>:<o>]",
        "[x * <i> for x in <l> if x != <k>]",
        "[x + y for x in <l> for y in range(x % 3)]",
        "[*range(<k>, 9)[<o>:<o>:<o>]]",
        "sorted({*<l>} - {*<l>} | {*<l>} & {<k>} ^ {<k>})",
    ],
    "d": ["{<s>: <i>, **<d>}", "(<d> | <d>)", "{c: <i> for c in <s>}"],
    "b": [
        *(f"(<{k}> {c} <{k}>)" for k in "ifsl" for c in ["<", "<=", "==", "!=", ">", ">="]),
        "(<i> < <f> <= <i>)",
        "(<a> == <a>)",
        "(<a> < <a>)",
        "(<s> in <s>)",
        "(<a> in <l>)",
        "(<a> not in <d>)",
        "(<i> in range(<k>, <k>, <k>))",
        "({*<l>} <= {*<l>})",
        "(not <a>)",
        "(<a> is None)",
    ],
    "a": [
        *(f"<{kind}>" for kind in "ifsldb"),
        "(<a>, <a>)",
        "(<a> and <a>)",
        "(<a> or <a>)",
        "(<a> if <a> else <a>)",
        "(<a> + <a>)",
        "(<a> - <a>)",
        "<a>[<a>]",
        "(lambda p, q=<a>, *r: (p, q, r))(*<l>)",
    ],
}
ATOMS = {
    "i": ["0", "1", "(-1)", "7", "(-13)", "255", "(2**53 + 1)", "(-10**20)"],
    "k": ["0", "1", "2", "3", "5", "(-1)", "(-2)", "True"],
    "o": ["", "", "0", "1", "2", "-1", "-3", "9", "None"],
    "f": ["0.0", "(-0.0)", "0.1", "2.5", "(-7.25)", "1e16", "1e308", "1e999", "3"],
    "s": ["''", "'a'", "'ab'", "'/api'", "'\\u00e9\\U0001f600z'", "'\\uffff'"],
    "l": ["[]", "[1]", "[3, 1, 2]", "[0, -1, 5, 5]"],
    "d": ["{}", "{'a': 1}", "{'ab': 2, '': 0}"],
    "b": ["True", "False"],
    "a": ["None", "()", "b'ab'", "1", "'a'", "[1]", "1.0"],
    "v": ["1", "2.5", "None", "[1]"],
    "w": ["0", "7"],
}


class Expressions:
    """Programs that show the outcomes of expressions, whose operands mostly have fitting types."""

    def __init__(self, chance: random.Random) -> None:
        self.chance = chance

    def program(self) -> str:
        kinds = self.chance.choices(list(FORMS), k=20)
        return "".join(f"maybe(outcome(lambda: {self.expression(kind, 3)}))\n" for kind in kinds)

    def expression(self, kind: str, depth: int) -> str:
        if kind not in FORMS or depth == 0 or self.chance.random() < 0.15:
            return self.chance.choice(ATOMS[kind])
        form = self.chance.choice(FORMS[kind])
        return re.sub(r"<(\w)>", lambda hole: self.expression(hole[1], depth - 1), form)


PRELUDE = '''\
x, y, z, s, xs, d = 0, 1, 2, "/", [], {"k": 0}
class Box:
    v = 0
    def __enter__(self):
        self.v += 1
    def __exit__(self, kind, error, traceback):
        self.v *= 2
        return kind is IndexError
o = Box()
kept = []
def keep(generator):
    """CPython would close a generator as soon as nothing refers to it."""
    kept.append(generator)
    return generator
'''


class Statements:
    """Programs of nested control flow over a few variables, which may depend on `lib`."""

    def __init__(self, chance: random.Random, unknowns: bool) -> None:
        self.chance = chance
        self.unknowns = unknowns
        self.count = 0
        self.callable: list[str] = []
        self.generators: list[str] = []

    def program(self) -> str:
        lines = ["import lib"] * self.unknowns + PRELUDE.splitlines()
        for name in "fgh"[: self.chance.randint(0, 3)]:
            yields = self.chance.random() < 0.35
            body = self.block(
                self.chance.randint(1, 3), ["return <n>", *["yield <n>"] * 3 * yields]
            )
            ending = "yield x" if yields else "return y"
            lines += [f"def {name}(p):", *indent(["global x, y, z, s, xs", *body, ending])]
            (self.generators if yields else self.callable).append(name)
        for _ in range(self.chance.randint(1, 3)):
            lines += ["try:", *indent(self.block(2, [])), "except LookupError:", "    z += 100"]
        return "\n".join([*lines, "maybe(x, y, z, s, xs, d.get('j'), d['k'], o.v, len(xs))\n"])

    def block(self, depth: int, exits: Sequence[str]) -> list[str]:
        count = self.chance.randint(1, 3)
        return [line for _ in range(count) for line in self.statement(depth, exits)]

    def statement(self, depth: int, exits: Sequence[str]) -> list[str]:
        self.count += 1
        if depth == 0 or self.chance.random() < 0.45:
            simple = ["<v> = <n>", "<v> += <n>", "xs.append(<n>)", "d['k'] = <n>", "d['j'] = <n>"]
            simple += ["o.v = <n>", "s += str(<n>)", "x, y = y, <n>", f"effect('e{self.count}')"]
            simple += ["xs += [<n> for _ in <r> if <c>]", "d.pop('j', 0)", "del xs[:1]"]
            simple += [f"<v> = {name}(<n>)" for name in self.callable]
            return [self.fill(self.chance.choice([*simple, *exits]))]
        looping = [*exits, "break", "continue"]
        turn = f"i{self.count}"
        raising = [*exits, "raise KeyError", "raise IndexError"]
        shapes: list[list[tuple[str, Sequence[str]]]] = [
            [("if <c>:", raising)],
            [("if <c>:", exits), ("else:", exits)],
            [("if <c>:", exits), ("elif <c>:", raising)],
            [("for <v> in <r>:", looping)],
            [("for _ in <r>:", looping), ("else:", exits)],
            [(f"{turn} = 0\nwhile ({turn} := {turn} + 1) < 3 and <c>:", looping)],
            [("try:", raising), ("except KeyError:", exits)],
            [("try:", raising), ("except IndexError:", exits), ("else:", exits), ("finally:", [])],
            [("with o:", raising)],
        ]
        shapes += [[(f"for <v> in [*{name}(<n>)]:", looping)] for name in self.generators]
        if not self.unknowns:
            shapes += [[(f"for <v> in keep({name}(1)):", looping)] for name in self.generators]
        lines = []
        for header, allowed in self.chance.choice(shapes):
            lines += [*self.fill(header).split("\n"), *indent(self.block(depth - 1, allowed))]
        return lines

    def fill(self, form: str) -> str:
        return re.sub(r"<(\w)>", lambda hole: self.fill(self.choose(hole[1])), form)

    def choose(self, kind: str) -> str:
        known = {
            "v": ["x", "y", "z"],
            "n": ["0", "1", "5", "<v>", "<v> % 7 + 1", "o.v", "d['k']", "(<n> if <c> else 3)"],
            "c": ["<v> > 1", "<v> % 2", "not xs", "'j' in d", "(<c> and <c>)", "(<v> == 1 or <c>)"],
            "r": ["range(2)", "(1, 5)", "[]", "xs[:2]"],
        }
        unknown = {"n": ["lib.n"], "c": ["lib.a", "lib.b", "not lib.c"], "r": ["lib.items"]}
        return self.chance.choice(known[kind] + unknown.get(kind, []) * self.unknowns)


def indent(lines: Sequence[str]) -> list[str]:
    return ["    " + line for line in lines]
