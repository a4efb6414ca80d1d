"""Works out a term from the equation on its sheet and the sheet's other numbers, as a checker does."""

import math
import re

GREEK = {
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "δ": "delta",
    "ε": "eps",
    "η": "eta",
    "θ": "theta",
    "λ": "lambda",
    "μ": "mu",
    "ν": "nu",
    "ξ": "xi",
    "ρ": "rho",
    "τ": "tau",
    "φ": "phi",
    "ω": "omega",
    "'": "c",
    "_": "",
}
KEYS = {"min": min, "max": max, "abs": abs, "ln": math.log, "π": math.pi}
KEYS |= {name: getattr(math, name) for name in ("sqrt", "sin", "tan", "atan", "radians")}
KEYS["clamp"] = lambda x, least, most: min(max(x, least), most)
NAME = r"[A-Za-zα-ω][A-Za-zα-ω0-9_']*(?:\.[A-Za-z][A-Za-z0-9_]*)*"
SIGNS = {"·": "*", "^": "**", "²": "**2", "³": "**3", "≤": "<=", "≥": ">="}


def plain(name):
    """φy, phi_y and phiy are one name."""
    return name.translate(str.maketrans(GREEK))


def _equation(text):
    """What is left without the clause before it and the words after it."""
    text, depth = text.rpartition(": ")[2], 0
    for place, letter in enumerate(text):
        depth += (letter == "(") - (letter == ")")
        if letter == "," and not depth:
            return text[:place]
    return text


def _compiled(equation):
    equation = re.sub(r"√(min\([^()]*\)|\w+)", r"√(\1)", equation).replace("√", "sqrt")
    equation = re.sub(r"(\d+)°", r"radians(\1)", equation)
    kept = {*KEYS, "if", "else", "and"}
    equation = re.sub(NAME, lambda m: m[0] if m[0] in kept else f"get({m[0]!r})", equation)
    return compile(equation.translate(str.maketrans(SIGNS)), "sheet", "eval")


def is_equation(source):
    """Words have a space between two of their letters, or are one name."""
    equation = re.sub(r" (if|else|and) ", " + ", _equation(source.split("; ")[0]))
    return not re.search(r"[\w.'] [\w`]", equation) and bool(
        re.search(r"[-+·/√^<≥(.θ]|^\d", equation)
    )


def work_out(source, known):
    """`known` has values by `plain` name. A KeyError names a symbol that is not on the sheet."""
    first, *where = source.split("; ")
    own = {plain(name): text for name, text in (each.split(" = ") for each in where)}

    def get(name):
        return value_of(own[plain(name)]) if plain(name) in own else known[plain(name)]

    def value_of(equation):
        return eval(_compiled(equation), {**KEYS, "get": get})

    return value_of(_equation(first))
