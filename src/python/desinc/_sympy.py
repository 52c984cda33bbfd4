"""SymPy's trees as text in the library's language. Only called once SymPy has been imported.

Nothing is evaluated or simplified, and a symbol's name is written only if `let` has defined it. A
variable is written as a placeholder, since its name can be chosen only once all is translated.
"""
from __future__ import annotations

import math
import sys
from collections.abc import Collection
from itertools import permutations
from typing import Any, NamedTuple

from ._numbers import real_text

_SAME = """sin cos tan cot sec csc asin acos atan sinh cosh tanh coth sech csch asinh acosh atanh
    exp expm1 log log1p log2 log10 sinc erf erfc gamma digamma zeta airyai airybi sign floor
    erfi li fresnels fresnelc factorial harmonic frac"""

# By SymPy's class and the number of arguments: zeta(s, a) is not zeta(s).
_FORMS = {
    **{(name, 1): name + "({0})" for name in _SAME.split()},
    **{(name, 2): name + "({0},{1})"
       for name in """besselj bessely besseli besselk polygamma expint polylog legendre beta atan2
           log binomial""".split()},
    ("Pi", 0): "pi",
    ("Exp1", 0): "e",
    ("EulerGamma", 0): "euler",
    ("Catalan", 0): "catalan",
    ("GoldenRatio", 0): "(1+sqrt(5))/2",
    ("ImaginaryUnit", 0): "i",
    ("Infinity", 0): "inf",
    ("NegativeInfinity", 0): "-inf",
    ("Pow", 2): "{0}^{1}",
    ("UnevaluatedExpr", 1): "{0}",
    ("re", 1): "re({0})",
    ("im", 1): "im({0})",
    ("conjugate", 1): "re({0})-i*im({0})",
    ("Abs", 1): "abs({0})",
    ("ceiling", 1): "ceil({0})",
    ("loggamma", 1): "lgamma({0})",
    ("LambertW", 1): "lambertw({0})",
    ("LambertW", 2): "lambertw({0},{1})",
    ("zeta", 2): "hurwitz({0},{1})",
    ("chebyshevt", 2): "chebyt({0},{1})",
    ("lowergamma", 2): "gammalower({0},{1})",
    ("Ei", 1): "ei({0})",
    ("Si", 1): "si({0})",
    ("Ci", 1): "ci({0})",
    ("uppergamma", 2): "gammaupper({0},{1})",
    ("elliptic_k", 1): "ellipk({0})",
    ("elliptic_e", 1): "ellipe({0})",
    ("Sqrt", 1): "sqrt({0})",
    # Other spellings, by SymPy's definitions. It makes some of them unasked.
    ("Cbrt", 1): "{0}^(1/3)",
    ("exp2", 1): "2^{0}",
    ("hypot", 2): "sqrt({0}^2+{1}^2)",
    ("acot", 1): "atan(1/{0})",
    ("asec", 1): "acos(1/{0})",
    ("acsc", 1): "asin(1/{0})",
    ("acoth", 1): "atanh(1/{0})",
    ("asech", 1): "acosh(1/{0})",
    ("acsch", 1): "asinh(1/{0})",
    ("trigamma", 1): "polygamma(1,{0})",
    ("Li", 1): "li({0})-li(2)",
    ("KroneckerDelta", 2): "({1}<={0}<={1})",
    ("factorial2", 1): "2^({0}/2)*(pi/2)^((cos(pi*{0})-1)/4)*gamma({0}/2+1)",
    ("fibonacci", 1): "(((1+sqrt(5))/2)^{0}-cos(pi*{0})*((sqrt(5)-1)/2)^{0})/sqrt(5)",
    ("Mod", 2): "{0}-{1}*floor({0}/{1})",
    ("Heaviside", 2): "({0}>0)+{1}*(0<={0}<=0)",
    # A condition is 1 or 0.
    ("BooleanTrue", 0): "1",
    ("BooleanFalse", 0): "0",
    ("StrictLessThan", 2): "({0}<{1})",
    ("LessThan", 2): "({0}<={1})",
    ("StrictGreaterThan", 2): "({0}>{1})",
    ("GreaterThan", 2): "({0}>={1})",
    ("Equality", 2): "({1}<={0}<={1})",
    ("Unequality", 2): "({0}<{1})+({0}>{1})",
    ("Not", 1): "1-{0}",
    ("ITE", 3): "{0}*{1}+(1-{0})*{2}",
}

# The language evaluates every term of a sum, so a branch of a Piecewise needs a value even where it
# is not taken. There, a function that is not defined everywhere gets this for its argument.
_IDLE_ARGUMENT = {
    **dict.fromkeys("""Pow Sqrt Cbrt log log1p log2 log10 tan cot sec csc coth csch asin acos atanh
        acot asech acsch gamma loggamma factorial digamma trigamma polygamma zeta LambertW Ei Ci
        besselj bessely besseli besselk uppergamma lowergamma expint elliptic_k elliptic_e
        li Li polylog harmonic Mod""".split(), "1/2"),
    **dict.fromkeys(["acosh", "asec", "acsc", "acoth"], "2"),
}

# Those that take any number of arguments, two at a time.
_FOLDS = {"Min": "min({0},{1})", "Max": "max({0},{1})", "Or": "(1-(1-{0})*(1-{1}))"}
_JOINS = {"Add": "+", "Mul": "*", "And": "*"}

_RELATIONS = {"StrictLessThan": "<", "LessThan": "<=", "StrictGreaterThan": "<",
              "GreaterThan": "<="}
_MOST_LINKS = 7
_FIRST_PLACEHOLDER = 0x20000  # letters that the language has no use for
_SIDES = {"+": ",1", "-": ",-1", "+-": ""}
_MOST_DERIVATIVES = 32

# The lowest derivative of each that may jump. SymPy differentiates a Piecewise branch by branch, as
# the library does, so there it means no delta.
_FIRST_JUMP = {**dict.fromkeys(["Heaviside", "sign", "floor", "ceiling", "frac", "Mod"], 0),
               **dict.fromkeys(["Abs", "Min", "Max"], 1)}


class Step(NamedTuple):
    """Something that a Derivative differentiates, and that may jump."""

    derivative: Any
    text: str


class Bound(NamedTuple):
    """The variable of one Limit, Sum or Product, which is no symbol of that name outside it."""

    symbol: Any
    number: int


def is_placeholder(character: str) -> bool:
    return ord(character) >= _FIRST_PLACEHOLDER


def _may_tend_to(symbol: Any, point: Any, side: str) -> bool:
    """Whether what the symbol was declared to be allows the values on the way to the point."""
    above = point.is_extended_positive or point.is_zero and side == "+"
    below = point.is_extended_negative or point.is_zero and side == "-"
    return not (symbol.is_extended_nonnegative and not above
                or symbol.is_extended_nonpositive and not below
                or symbol.is_rational and not point.is_infinite
                or symbol.is_extended_real is False)


def _may_run_over(symbol: Any, first: Any, last: Any) -> bool:
    """Whether what the symbol was declared to be allows the integers of a range."""
    return not (symbol.is_positive and first.is_extended_nonpositive
                or symbol.is_nonnegative and first.is_extended_negative
                or symbol.is_negative and last.is_extended_nonnegative
                or symbol.is_nonpositive and last.is_extended_positive
                or symbol.is_even is not None or symbol.is_prime or symbol.is_integer is False)


def _may_integrate_over(symbol: Any, *ends: Any) -> bool:
    """Whether what the symbol was declared to be allows the numbers between the ends."""
    return not (symbol.is_integer or symbol.is_rational or symbol.is_extended_real is False
                or symbol.is_nonnegative and any(end.is_extended_negative for end in ends)
                or symbol.is_nonpositive and any(end.is_extended_positive for end in ends))


def _index_in(first: Any, last: Any, length: Any, outer: dict[Any, Any]) -> Any:
    """An index of the range in new symbols, from which SymPy can tell the signs of lengths."""
    dummy = sys.modules["sympy"].Dummy
    if first.is_infinite or not (last.is_infinite or length.is_extended_nonnegative):
        return dummy(integer=True)
    return first.xreplace(outer) + dummy(integer=True, nonnegative=True)


def _kind(node: Any) -> str:
    """The name of SymPy's own class; a user's Function("sin") is not the sine."""
    kind = type(node)
    return kind.__name__ if str(kind.__module__).startswith("sympy.") else ""


def _unsupported(node: Any, why: str = "") -> ValueError:
    return ValueError(f"SymPy's {type(node).__name__} is not supported{why}: {str(node)[:80]}")


def _order(derivative: Any) -> int:
    """An order that is not a plain integer counts as the largest that the language has."""
    count = derivative.derivative_count
    return min(int(count), _MOST_DERIVATIVES) if count.is_Integer else _MOST_DERIVATIVES


class Printer:
    """Prints the expressions of one question, which share their variables."""

    def __init__(self, names: Collection[str]) -> None:
        self._names = names
        self.variables: list[Any] = []  # those that were declared, or else the one that was met
        self.placeholders: dict[Any, str] = {}  # by variable, or by Bound
        self.helpers: dict[str, None] = {}  # definitions that the texts need
        self._is_declared = False
        self._bound: dict[Any, Any] = {}  # within a Limit or a Lambda, its symbols' variables
        self.arguments: dict[Any, Any] = {}  # the same for every Lambda that was met
        self._indices: dict[Any, Any] = {}  # within a Sum or a Product, where its symbols lie
        self.symbols: dict[Any, None] = {}  # all that were met, in order
        self.steps: dict[Step, None] = {}  # likewise
        self._taken = ""  # within a Piecewise, 1 where the text being printed counts, and else 0
        # The names so far, each with None for a constant, and else its tree or its string.
        self.defined: dict[str, Any] = {}

    @property
    def variable(self) -> Any:
        return self.variables[0] if self.variables else None

    def declare(self, variables: list[Any]) -> None:
        """Each is a symbol, or a name that stands for any symbol so called."""
        for variable in variables:
            if getattr(variable, "name", variable) in self._names:
                raise ValueError(f"{variable} is a variable, so let cannot define it")
            self._add(variable)
            if not isinstance(variable, str):
                self.symbols[variable] = None
        self._is_declared = bool(variables)

    def _placeholder(self, key: Any) -> str:
        return self.placeholders.setdefault(key, chr(_FIRST_PLACEHOLDER + len(self.placeholders)))

    def _add(self, variable: Any) -> None:
        self.variables.append(variable)
        self._placeholder(variable)

    def variable_of(self, symbol: Any) -> Any:
        """The variable that the symbol is, or None."""
        return next((v for v in self.variables if v in (symbol, symbol.name)), None)

    def number(self, node: Any) -> str:
        free = sorted(str(symbol) for symbol in node.free_symbols if not self._is_named(symbol))
        if free:
            raise ValueError(f"expected a number, but {node} depends on {', '.join(free)}")
        return self.text(node)

    def claim(self, node: Any) -> str:
        """A relation, or an And of relations that link up into a chain."""
        if _kind(node) in ("BooleanTrue", "BooleanFalse"):
            raise ValueError(f"SymPy has already turned the claim into {node}; make it with "
                             "evaluate=False, as in Lt(a, b, evaluate=False)")
        if _kind(node) in ("Equality", "Unequality"):
            return f"{self.text(node.lhs)} {node.rel_op} {self.text(node.rhs)}"
        links = node.args if _kind(node) == "And" else [node]
        for link in links:
            if _kind(link) not in _RELATIONS:
                raise _unsupported(link, " as a claim, which needs <, <=, >, >=, Eq or Ne")
        if len(links) == 1:
            return f"{self.text(node.lhs)} {node.rel_op} {self.text(node.rhs)}"
        for chain in permutations(links) if len(links) <= _MOST_LINKS else ():
            if all(first.gts == second.lts for first, second in zip(chain, chain[1:])):
                return self.text(chain[0].lts) + "".join(
                    f" {_RELATIONS[_kind(link)]} {self.text(link.gts)}" for link in chain)
        raise _unsupported(node, " as a claim unless it is a chain, such as (a < b) & (b < c)")

    def difference(self, equation: Any) -> str:
        """What is 0 where an Eq holds. SymPy's subtraction would cancel terms, with their poles."""
        return f"{self._operand(equation.lhs)}-{self._operand(equation.rhs)}"

    def text(self, node: Any) -> str:
        kind, args = _kind(node), node.args
        if kind in ("Symbol", "Dummy"):
            return self._symbol(node)
        if node.is_Rational or node.is_Float:
            return real_text(node)
        if kind == "Piecewise":
            return self._piecewise(args)
        if kind == "Derivative":
            return self._derivative(node)
        if kind == "Limit":
            return self._limit(node)
        if kind in ("Sum", "Product", "Integral"):
            return self._repeated(node, len(node.limits))
        if kind == "Lambda":
            return self._lambda(node)
        if kind in ("Poly", "PurePoly") and not node.domain.is_FiniteField:
            return self._polynomial(node)
        if kind == "Mul" and _kind(args[0]) == "NegativeOne":
            return "-" + "*".join(map(self._operand, args[1:]))
        if kind in _JOINS:
            return _JOINS[kind].join(map(self._operand, args))
        if kind in _FOLDS:
            text = self._operand(args[0])
            for arg in args[1:]:
                text = _FOLDS[kind].format(text, self._operand(arg))
            return text
        return self._special_case(kind, node) or self._by_form(kind, node)

    def _by_form(self, kind: str, node: Any) -> str:
        if (kind, len(node.args)) not in _FORMS:
            known = any(name == kind for name, _ in _FORMS)
            raise _unsupported(node, f" with {len(node.args)} arguments" if known else "")
        operands = [self._operand(arg) for arg in node.args]
        if kind in _IDLE_ARGUMENT:
            place = 0 if kind in ("Pow", "log") else -1
            whole_power = kind == "Pow" and node.exp.is_Integer and node.exp >= 0
            if self._taken and node.args[place].free_symbols and not whole_power:
                operands[place] = (f"({self._taken}*{operands[place]}"
                                   f"+(1-{self._taken})*{_IDLE_ARGUMENT[kind]})")
        if kind == "Pow" and _kind(node.exp) == "Half":
            return f"sqrt{operands[0]}" if operands[0][0] == "(" else f"sqrt({operands[0]})"
        return _FORMS[kind, len(node.args)].format(*operands)

    def _special_case(self, kind: str, node: Any) -> str | None:
        args = node.args
        if kind in _RELATIONS and ("NegativeInfinity" == _kind(node.lts) != _kind(node.gts)
                                   or "Infinity" == _kind(node.gts) != _kind(node.lts)):
            return "1"
        if kind == "hyper":
            if (len(node.ap), len(node.bq)) not in [(1, 1), (2, 1)]:
                raise _unsupported(node, ", except as 1F1 or 2F1")
            inside = ",".join(map(self.text, [*node.ap, *node.bq, node.argument]))
            return f"hyp{len(node.ap)}f1({inside})"
        if kind == "binomial" and not any(a.is_number and a.is_nonnegative for a in args):
            # SymPy's is 0 where both are negative integers, and mpmath's need not be.
            n, k = map(self._operand, args)
            return f"binomial({n},{k})*(1-({n}<0)*({k}<0)*(frac({n})+frac({k})<=0))"
        if args and args[0].is_Symbol and not self._is_named(args[0]):
            # SymPy leaves these behind, since it does not know that the variable is real.
            of_variable = {"re": "{0}", "conjugate": "{0}", "im": "0"}
            if kind in of_variable:
                return of_variable[kind].format(self.text(args[0]))
        if kind == "RisingFactorial" and args[0].is_positive:
            return "gamma({0}+{1})/gamma({0})".format(*map(self._operand, args))
        if kind == "harmonic" and len(args) == 2 and (args[1] - 1).is_nonzero:
            return "zeta({1})-hurwitz({1},{0}+1)".format(*map(self._operand, args))
        if kind in ("airyaiprime", "airybiprime"):
            self.helpers[f"{kind}(z)=diff({kind.removesuffix('prime')}(z),z);"] = None
            return f"{kind}({self.text(args[0])})"
        return None

    def _operand(self, node: Any) -> str:
        text = self.text(node)
        return text if text.isalnum() else f"({text})"

    def _is_named(self, symbol: Any) -> bool:
        return (_kind(symbol) == "Symbol" and symbol.name in self._names
                and symbol not in self._bound)

    def _symbol(self, symbol: Any) -> str:
        if symbol in self._bound:
            return self._placeholder(self._bound[symbol])
        self.symbols[symbol] = None
        if self._is_named(symbol):
            for name, value in self.defined.items():
                if name != symbol.name:
                    continue
                if not self._taken or value is None:
                    return name
                if isinstance(value, str):
                    raise ValueError(f"{name} is used in a Piecewise, so define it with SymPy")
                return self.text(value)
            raise ValueError(f"{symbol} is used before let defines it")
        if not self.variables:
            self._add(symbol)
        if self.variable_of(symbol) is None and self._is_declared:
            raise ValueError(f"{symbol} is not among the variables that on names; name it there, "
                             "or give it a value with let=")
        if self.variable_of(symbol) is None:
            names = " and ".join(sorted([str(self.variable), str(symbol)]))
            raise ValueError(f"there is more than one free symbol, {names}; give all but the "
                             "variable a value with let=, or each an interval with on={...}")
        return self.placeholders[self.variable_of(symbol)]

    def _polynomial(self, node: Any) -> str:
        """From its terms, since as_expr would round a sum or a product of floats."""
        return "+".join(
            "*".join([self._operand(coefficient), *(f"{self._operand(base)}^{n}"
                                                    for base, n in zip(node.gens, powers) if n)])
            for powers, coefficient in node.terms())

    def _lambda(self, node: Any) -> str:
        """Its arguments are the variables, in order."""
        if not self.variables and len(node.variables) == 1:
            self._add(node.variables[0])
        if len(node.variables) != len(self.variables):
            raise _unsupported(node, " unless on gives an interval for each of its arguments")
        if any(self.variable_of(s) is not None for s in node.free_symbols):
            raise _unsupported(node, " with a variable that is not among its arguments")
        for argument, variable in zip(node.variables, self.variables):
            self.arguments[argument] = variable
        outer, self._bound = self._bound, dict(zip(node.variables, self.variables))
        try:
            return self.text(node.expr)
        finally:
            self._bound = outer

    def _limit(self, node: Any) -> str:
        function, symbol, point, direction = node.args
        side = str(direction)
        if not _may_tend_to(symbol, point, side):
            raise ValueError(f"what {symbol} was declared to be contradicts {str(node)[:80]}")
        place = self.text(point) + ("" if point.is_infinite else _SIDES[side])
        outer = self._bound, self._taken
        self._bound = {**self._bound, symbol: Bound(symbol, len(self.placeholders))}
        self._taken = ""
        try:
            name = self.text(symbol)
            return f"limit({self.text(function)},{name},{place})"
        finally:
            self._bound, self._taken = outer

    def _repeated(self, node: Any, count: int) -> str:
        """A Sum, Product or Integral over its first `count` limits. The last is the outermost."""
        if count == 0:
            return self.text(node.function)
        if len(node.limits[count - 1]) != 3:
            raise _unsupported(node, " without both limits")
        symbol, first, last = node.limits[count - 1]
        integral = _kind(node) == "Integral"
        if not (_may_integrate_over(symbol, first, last) if integral
                else _may_run_over(symbol, first, last)):
            raise ValueError(f"what {symbol} was declared to be contradicts {str(node)[:80]}")
        low, high = self.text(first), self.text(last)
        length = (last - first + 1).xreplace(self._indices)
        outer = self._bound, self._taken, self._indices
        self._bound = {**self._bound, symbol: Bound(symbol, len(self.placeholders))}
        self._taken = ""
        if not integral:
            self._indices = {**self._indices, symbol: _index_in(first, last, length, self._indices)}
        try:
            name = self.text(symbol)
            start = f"{_kind(node).lower()}({self._repeated(node, count - 1)},{name},"
        finally:
            self._bound, self._taken, self._indices = outer
        forward = f"{start}{low},{high})"
        if integral and (first.is_infinite and first > 0 or last.is_infinite and last < 0):
            return f"-{start}{high},{low})"
        if integral or length.is_extended_nonnegative or first.is_infinite or last.is_infinite:
            return forward
        # SymPy takes a reversed range to undo the terms between its ends; here it is empty.
        return f"{forward}{'-' if _kind(node) == 'Sum' else '/'}{start}({high})+1,({low})-1)"

    def _first_jump(self, node: Any) -> float:
        """The lowest order of a derivative that may jump; infinite if none does."""
        if self._is_named(node):
            value = self.defined.get(node.name)
            return math.inf if value is None or isinstance(value, str) else self._first_jump(value)
        if _kind(node) == "Derivative":
            return self._first_jump(node.expr) - _order(node)
        own = _FIRST_JUMP.get(_kind(node), math.inf) if node.free_symbols else math.inf
        return min([own, *map(self._first_jump, node.args)])

    def _has_one_variable(self) -> bool:
        return len(self.variables) <= 1 and not any(
            isinstance(key, Bound) for key in self._bound.values())

    def _derivative(self, node: Any) -> str:
        if self._taken:
            # It would have no value where the branch ends, and a limit would be filled in there.
            raise _unsupported(node, " inside a Piecewise; call doit() first")
        text = inner = self.text(node.expr)
        for symbol, order in node.variable_count:
            if not symbol.is_Symbol or self._is_named(symbol):
                raise _unsupported(node, ", except by the variable")
            by = f"{self.text(symbol)},"
            text = f"diff({text},{'' if self._has_one_variable() else by}{self.number(order)})"
        first = self._first_jump(node.expr)
        if first < _order(node) and not self._has_one_variable():
            raise _unsupported(node, " in several variables or a Limit, since it may have a delta")
        for k in range(_order(node)):
            if k >= first:
                self.steps[Step(node, f"diff({inner},{k})")] = None
        return text

    def _piecewise(self, branches: Any) -> str:
        """Each value, times 1 where its condition is the first that holds."""
        untaken: list[str] = []
        outer, terms = self._taken, []
        try:
            for value, condition in (branch.args for branch in branches):
                self._taken = "*".join(filter(None, [outer, *untaken]))
                holds = self._operand(condition)
                taken = "*".join([*untaken, holds])
                self._taken = "*".join(filter(None, [outer, taken]))
                if _kind(value) != "NaN":
                    terms.append((taken, self._operand(value)))
                untaken.append(f"(1-{holds})")
        finally:
            self._taken = outer
        total = "+".join(f"{taken}*{value}" for taken, value in terms)
        if len(terms) == len(branches) and _kind(branches[-1].cond) == "BooleanTrue":
            return total
        # Where no branch applies there is no value, and certainly not 0.
        some = "+".join(taken for taken, _ in terms)
        return f"({total})/({outer}*({some})+1-{outer})" if outer else f"({total})/({some})"
