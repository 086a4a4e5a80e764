"""Random sums, each with a rewriting that is true, false at once, or false only far out."""

from support.claims import form

SLOPES = [0, 0, 1, 1, 1, -1, -1, 2]
ENTRIES = [
    "binomial({n}+{c},{j}+{d})",
    "binomial({n}-{j}+{c},{j}+{d})",
    "binomial({n}+{j}+{c},2*{j}+{d})",
    "binomial({j}+{c},{m}+{d})",
    "binomial(2*{n}+{c},2*{j}+{d})",
    "T({n}+{c},{j}+{d})",
    "T({j}+{c},{m}+{d})",
    "R({n}+{c},{j}+{d})",
    "R({n}-{j}+{c},{j}+{d})",
]
DOMAINS = {
    "n": ["n >= 0", "n >= 0", "n >= -4", "n >= 3"],
    "mn": [
        "n >= 0, m >= 0",
        "n >= 0, m >= 0",
        "n >= -3, m >= -2",
        "n >= m >= 0",
        "n >= 0, -n <= m <= n",
        "n >= 0, m >= -n",
        "n >= 1, 0 <= m <= 2",
    ],
}


def same(text):
    return str(text), str(text)


def linear(rng, variables):
    terms = [f"({rng.choice(SLOPES)})*{v}" for v in variables]
    return same(f"({' + '.join(terms)} + ({rng.randint(-3, 3)}))")


def index(rng, variables):
    plain, roll = linear(rng, variables), rng.random()
    if roll < 0.75:
        return plain
    if roll < 0.9:
        name = rng.choice(["floor", "ceil"])
        return form(name + "({}/{})", name + "(Q({},{}))")(plain, same(rng.randint(2, 3)))
    return form(rng.choice(["min", "max"]) + "({},{})")(plain, linear(rng, variables))


def compound(rng, variables):
    """A bound in which roundings and extremes are nested, negated and added."""
    shape = rng.choice(
        [
            form("({} - min({},n))"),
            form("max({},{}-n)"),
            form("(-ceil({}/2) + floor({}/2))", "(-ceil(Q({},2)) + floor(Q({},2)))"),
            form("floor(min({},{})/2)", "floor(Q(min({},{}),2))"),
        ]
    )
    return shape(index(rng, variables), index(rng, variables))


def factor(rng, variables):
    at = index(rng, variables)
    return rng.choice(
        [
            form("{}^{}", "{}**{}")(at, same(rng.randint(1, 3))),
            form("({})^{}", "Q({})**{}")(same(rng.choice([-1, 2, -3])), at),
            form(rng.choice(["f", "f", "late", "lucas", "W"]) + "({})")(at),
            form(rng.choice(["f", "lucas", "W"]) + "({})")(same(variables[-1])),
            form("binomial({},{})")(at, same(rng.randint(1, 2))),
        ]
    )


def summand(rng, variables):
    *outer, j = variables
    shifts = {"c": rng.randint(-2, 3), "d": rng.randint(-1, 2)}
    entry = same(rng.choice(ENTRIES).format(n=outer[-1], m=outer[0], j=j, **shifts))
    if rng.random() < 0.1:
        entry = form("binomial({},{})")(linear(rng, variables), linear(rng, variables))
    for _ in range(rng.choice([0, 1, 1, 1, 2])):
        entry = form("{}*{}")(entry, factor(rng, variables))
    return entry


def summed(j, first, last, body):
    return form(f"sum({j}={{0}}..{{1}}, {{2}})", f"sum({{2}} for {j} in range({{0}},{{1}}+1))")(
        first, last, body
    )


def random_claim(rng):
    """The variables, the conditions, and each side in the language and in Python."""
    variables = rng.choice(["n", "n", "mn"])
    if rng.random() < 0.25:
        inner = summed("i", same(rng.randint(-1, 1)), same("j"), summand(rng, variables + "ji"))
        body = form("{}*{}")(inner, factor(rng, variables + "j"))
    else:
        body = summand(rng, variables + "j")
    first = rng.choice([same(0)] * 4 + [same(1), same(-2), index(rng, variables)])
    last = rng.choice([same("n"), same("n+3"), same("2*n+4"), same("3*n+6"), index(rng, variables)])
    if rng.random() < 0.15:
        first, last = compound(rng, variables), form("({}+n)")(compound(rng, variables))
    left = summed("j", first, last, body)

    def renamed(new):
        return form("{}")(tuple(text.replace("j", new[i]) for i, text in enumerate(body)))

    far = same(rng.randint(8, 24))
    rights = [
        summed("j", first, form("min({},{})")(last, far), body),
        summed("j", first, form("{}+1")(last), body),
        summed("j", form("{}-1")(first), last, body),
        summed("j", form("{}+2")(first), form("{}+2")(last), renamed(same("(j-2)"))),
        summed("j", first, last, renamed(form("({}+{}-j)")(first, last))),
        form("{} + delta(n,{})")(left, far),
        summed("j", first, last, form("{}*(1 + delta(j,{}))")(body, far)),
        left,
    ]
    return variables, rng.choice(DOMAINS[variables]), left, rng.choice(rights)
