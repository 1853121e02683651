"""Prints CPython's syntax trees in the form that TreeText.java gives ours.

python_ast.py release -     the 11 of Python 3.11
python_ast.py folder NAME   the folder of a package, or of "stdlib"
python_ast.py trees LIST    a line for each file that LIST names: its tree; or "refused" and the
                            message, after "by the compiler" if the parser let it pass
"""

import ast
import importlib.util
import itertools
import re
import struct
import sys
import sysconfig
import warnings
from pathlib import Path

OPERATORS = dict(
    pair.split("=")
    for pair in """Add=ADD Sub=SUBTRACT Mult=MULTIPLY MatMult=MATRIX_MULTIPLY Div=DIVIDE
    FloorDiv=FLOOR_DIVIDE Mod=MODULO Pow=POWER LShift=SHIFT_LEFT RShift=SHIFT_RIGHT BitOr=BIT_OR
    BitXor=BIT_XOR BitAnd=BIT_AND Not=NOT UAdd=PLUS USub=MINUS Invert=INVERT Eq=EQUAL
    NotEq=NOT_EQUAL Lt=LESS LtE=LESS_OR_EQUAL Gt=GREATER GtE=GREATER_OR_EQUAL Is=IS IsNot=IS_NOT
    In=IN NotIn=NOT_IN And=true Or=false""".split()  # noqa: SIM905
)

# Our record's name, then the fields that fill it. A capital marks a constant or a derived field.
SHAPES = {
    "Name": "Name id",
    "Attribute": "Attribute value attr",
    "Subscript": "Subscript value slice",
    "Slice": "Slice lower upper step",
    "Call": "Call func args keywords",
    "keyword": "Keyword arg value",
    "Starred": "Starred value",
    "JoinedStr": "FString Parts",
    "TemplateStr": "TString Parts",
    "FormattedValue": "Field value Conversion format_spec",
    "Interpolation": "Field value Conversion format_spec",
    "List": "ListDisplay elts",
    "Tuple": "TupleDisplay elts",
    "Set": "SetDisplay elts",
    "Dict": "DictDisplay Items",
    "ListComp": "ListComp elt generators",
    "SetComp": "SetComp elt generators",
    "GeneratorExp": "Generator elt generators",
    "DictComp": "DictComp key value generators",
    "comprehension": "ForClause target iter ifs Async",
    "BinOp": "Binary left op right",
    "UnaryOp": "Unary op operand",
    "BoolOp": "Logical op values",
    "Compare": "Compare left ops comparators",
    "IfExp": "Conditional test body orelse",
    "Lambda": "Lambda Parameters body",
    "NamedExpr": "Walrus target value",
    "Await": "Await value",
    "Yield": "Yield value",
    "YieldFrom": "YieldFrom value",
    "Expr": "Expression value",
    "Assign": "Assign targets value",
    "AugAssign": "AugAssign target op value",
    "AnnAssign": "AnnAssign target annotation value",
    "TypeAlias": "TypeAlias name type_params value",
    "FunctionDef": "FunctionDef decorator_list name Generics Parameters returns body Async Yields",
    "ClassDef": "ClassDef decorator_list name Generics bases keywords body",
    "Import": "Import names",
    "ImportFrom": "ImportFrom level Module names",
    "alias": "Alias name asname",
    "If": "If test body orelse",
    "While": "While test body orelse",
    "For": "For target iter body orelse Async",
    "With": "With items body Async",
    "withitem": "WithItem context_expr optional_vars",
    "Try": "Try body handlers orelse finalbody false",
    "TryStar": "Try body handlers orelse finalbody true",
    "ExceptHandler": "Handler type name body",
    "Match": "Match subject cases",
    "match_case": "Case pattern guard body",
    "Return": "Return value",
    "Raise": "Raise exc cause",
    "Assert": "Assert test msg",
    "Delete": "Delete targets",
    "Global": "Global names",
    "Nonlocal": "Nonlocal names",
    "Pass": "Pass",
    "Break": "Break",
    "Continue": "Continue",
    "MatchValue": "Value value",
    "MatchSingleton": "Value Singleton",
    "MatchAs": "Capture pattern name",
    "MatchOr": "Or patterns",
    "MatchSequence": "Sequence patterns",
    "MatchStar": "Star name",
    "MatchMapping": "Mapping keys patterns rest",
    "MatchClass": "Instance cls patterns kwd_attrs kwd_patterns",
    "TypeVar": "TypeParameter name TYPE_VAR bound Default",
    "TypeVarTuple": "TypeParameter name TYPE_VAR_TUPLE - Default",
    "ParamSpec": "TypeParameter name PARAM_SPEC - Default",
}
SPECIAL = re.compile(r"[^ !-$&(-~]")


def escape(found):
    units = found.group().encode("utf-16-be", "surrogatepass").hex()
    return "".join("%" + units[at : at + 4] for at in range(0, len(units), 4))


def quoted(text):
    return "'" + SPECIAL.sub(escape, text) + "'"


def units(text):
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


def yields(node):
    """Whether a node yields, not counting the bodies of functions in it."""
    if isinstance(node, (ast.Yield, ast.YieldFrom)):
        return True
    inner = ()
    if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)):
        inner = node.body if isinstance(node.body, list) else [node.body]
    return any(yields(child) for child in ast.iter_child_nodes(node) if child not in inner)


class Writer:
    def __init__(self, text):
        self.lines = text.split("\n")
        self.starts = [0, *itertools.accumulate(units(line) + 1 for line in self.lines)]
        self.located = True

    def offset(self, line, column):
        text = self.lines[line - 1]
        if not text.isascii():
            column = units(text.encode()[:column].decode())
        return self.starts[line - 1] + column

    def place(self, node):
        if not self.located or not hasattr(node, "lineno"):
            return ""
        last = node
        # CPython lets a compound statement end after its body's trailing semicolon.
        while blocks := [
            block
            for name in ("body", "cases", "handlers", "orelse", "finalbody")
            if isinstance(block := getattr(last, name, None), list) and block
        ]:
            last = blocks[-1][-1]
        start = self.offset(node.lineno, node.col_offset)
        return f"@{start}:{self.offset(last.end_lineno, last.end_col_offset)}"

    def write(self, value):
        if isinstance(value, list):
            return "[" + " ".join(map(self.write, value)) + "]"
        if isinstance(value, str):
            return quoted(value)
        if not isinstance(value, ast.AST):
            return "-" if value is None else str(value)
        kind = type(value).__name__
        if kind in OPERATORS:
            return OPERATORS[kind]
        if kind == "Constant":
            return self.constant(value)
        name, *fields = SHAPES[kind.removeprefix("Async")].split()
        place = self.place(value)
        return f"{name}{place}({' '.join(self.field(value, field) for field in fields)})"

    def constant(self, node):
        value = node.value
        if isinstance(value, str):
            name, text = "Str", quoted(value)
        elif isinstance(value, bytes):
            name, text = "Bytes", quoted(value.decode("latin-1"))
        elif isinstance(value, int):
            name, text = "Bool" if isinstance(value, bool) else "Int", str(value).lower()
        elif isinstance(value, float):
            name, text = "Real", struct.pack(">d", value).hex()
        elif isinstance(value, complex):
            name, text = "Imaginary", struct.pack(">d", value.imag).hex()
        else:
            name, text = "None" if value is None else "Ellipsis", ""
        return f"{name}{self.place(node)}({text})"

    def field(self, node, name):
        if name in node._fields:
            return self.write(getattr(node, name))
        match name:
            case "Async":
                marked = type(node).__name__.startswith("Async") or getattr(node, "is_async", 0)
                return "true" if marked else "false"
            case "Yields":
                return "true" if any(map(yields, node.body)) else "false"
            case "Generics":
                return self.write(getattr(node, "type_params", []))
            case "Default":
                return self.write(getattr(node, "default_value", None))
            case "Module":
                return quoted(node.module or "")
            case "Conversion":
                return quoted("" if node.conversion < 0 else chr(node.conversion))
            case "Singleton":
                return self.constant(node)
            case "Items":
                pairs = zip(node.keys, node.values, strict=True)
                items = (f"DictItem({self.write(k)} {self.write(v)})" for k, v in pairs)
                return "[" + " ".join(items) + "]"
            case "Parameters":
                return "[" + " ".join(self.parameters(node.args)) + "]"
            case "Parts":
                return self.parts(node.values)
        return name

    def parts(self, values):
        """Python 3.12 leaves some literal parts empty or unjoined."""
        joined = []
        for literal, run in itertools.groupby(values, lambda v: isinstance(v, ast.Constant)):
            if not literal:
                joined.extend(run)
            elif text := "".join(part.value for part in run):
                joined.append(ast.Constant(text))
        located, self.located = self.located, False
        written = self.write(joined)
        self.located = located
        return written

    def parameters(self, args):
        plain = [(a, "POSITIONAL_ONLY") for a in args.posonlyargs]
        plain += [(a, "POSITIONAL_OR_KEYWORD") for a in args.args]
        defaults = [None] * (len(plain) - len(args.defaults)) + args.defaults
        rows = [(*row, default) for row, default in zip(plain, defaults, strict=True)]
        rows.append((args.vararg, "VAR_POSITIONAL", None))
        named = zip(args.kwonlyargs, args.kw_defaults, strict=True)
        rows += [(a, "KEYWORD_ONLY", default) for a, default in named]
        rows.append((args.kwarg, "VAR_KEYWORD", None))
        for arg, kind, default in rows:
            if arg:
                rest = f"{self.write(arg.annotation)} {self.write(default)}"
                yield f"Parameter({quoted(arg.arg)} {kind} {rest})"


def tree(path):
    source = Path(path).read_bytes()
    try:
        module = ast.parse(source)
    except (SyntaxError, ValueError) as error:
        return f"refused {error!a}"
    try:
        compile(source, path, "exec", dont_inherit=True)
    except SyntaxError as error:
        return f"refused by the compiler {error!a}"
    try:
        text = importlib.util.decode_source(source)
    except (SyntaxError, UnicodeDecodeError):
        text = source.decode("utf-8-sig", "replace")
    return Writer(text).write(module.body)


def main(question, subject):
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(20_000)
    sys.set_int_max_str_digits(0)
    if question == "trees":
        for path in Path(subject).read_text().splitlines():
            print(tree(path))
    elif question == "release":
        print(sys.version_info.minor)
    elif subject == "stdlib":
        print(sysconfig.get_path("stdlib"))
    else:
        print(Path(importlib.util.find_spec(subject).origin).parent)


main(*sys.argv[1:])
