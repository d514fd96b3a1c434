"""The function reference: an index, and a page for each prefix."""

from itertools import groupby

from calcserver.base import Function
from calcserver.frontends.generated.markdown import NOTICE, escaped, page, table
from calcserver.host.catalogue import argument_help, signature, unit_text
from calcserver.host.registry import Registry

_RULES = """\
- Arguments in brackets are optional. `calcserver functions NAME` gives the same help in Spanish.
- Where one value is expected, a range gives a result of the same shape. A column against a row
  fills a table.
- Storey ranges run from the bottom up; a row and a column are equally good.
- Several results spill as label and value, or as columns under their labels; `field` picks one.
- Labels ignore case, accents and spaces, in either language.
- Text is read as a number when it has one meaning (`0,4`, `25 MPa`, `12 ton`), and refused when
  it has two (`1,250`, `1.250`). An error or a blank in a required argument is an error.
- Periods are in s, spectral ordinates in g, damping and drift are fractions. Ranges are given in
  `mks`; where two units are shown, the second is that of `si`."""

_UNITS = table(
    ["`units`", "Force, moment", "Heights, plan", "Sections, displacements", "Stress", "Stiffness"],
    [
        ["`mks` (default)", "tf, tf·m", "m", "cm, cm²", "kgf/cm²", "tf/cm"],
        ["`si`", "kN, kN·m", "m", "mm, mm²", "MPa", "kN/mm"],
    ],
)


def reference_pages(registry: Registry) -> dict[str, str]:
    """By path under docs/."""
    by_prefix = {
        prefix: list(functions)
        for prefix, functions in groupby(
            registry.functions.values(), lambda f: f.name.split("_")[0]
        )
    }
    index = table(
        ["Prefix", "Plugin", "Functions"],
        (
            [
                f"[{prefix}_]({prefix}.md)",
                registry.plugin_of("functions", found[0].name),
                len(found),
            ]
            for prefix, found in by_prefix.items()
        ),
    )
    pages = {"functions/README.md": page("# Function reference", NOTICE, index, _RULES, _UNITS)}
    for prefix, functions in by_prefix.items():
        contents = table(
            ["Function", "Gives"], ([f"[{f.name}](#{f.name.lower()})", f.help] for f in functions)
        )
        entries = map(_entry, functions)
        pages[f"functions/{prefix}.md"] = page(f"# {prefix}_ functions", NOTICE, contents, *entries)
    return pages


def _entry(function: Function) -> str:
    arguments = [
        [f"`{argument.key}`", unit_text(argument.kind.dimension), argument_help(argument)]
        for argument in function.arguments
        if argument.key not in ("field", "units")
    ]
    results = [
        [
            f"→ `{key}`" if key else "→",
            unit_text(value.dimension),
            value.help + (" (a list)" if value.many else ""),
        ]
        for key, value in function.results.items()
    ]
    return "\n\n".join(
        [
            f"## {function.name}",
            f"`{signature(function)}`",
            escaped(f"{function.help.en}. Source: {function.source.cited().en}."),
            table(["Argument or result", "Unit", "Meaning"], [*arguments, *results]),
        ]
    )
