"""Writes the tables of primitives.md and stdlib.md from the source: python3 docs/reference.py"""
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PRIMITIVE = re.compile(r'PRIMITIVE\(\w+, "(.*?)", "(.*?)", (\w+),.*?"([^"]*)"\)\n', re.S)
DEFINITION = re.compile(r"^(?:; (.*)\n)?\(define (.*)", re.M)


def primitive_table() -> str:
    rows = [f"| `{name}` | `{type}` | {'yes' if origin == 'CORE' else ''} | {summary} |\n"
            for name, type, origin, summary in PRIMITIVE.findall((ROOT / "src/sema/primitives.def").read_text("utf-8"))
            if not name.startswith("%")]
    return "| name | type | core | what it gives or does |\n| --- | --- | --- | --- |\n" + "".join(rows)


def signature(line: str) -> str:
    """What a call looks like, from the line that starts a definition."""
    if line.count("(") < line.count(")"):  # a constant, or another name
        return re.sub(r"^\((\S+ : .*?)\) \S+\)$|^(\S+) .*", r"\1\2", line)
    return re.sub(r"^(\(\S+?)/[*\d]", r"\1", line)


def library_section(path: Path) -> str:
    text = path.read_text("utf-8")
    rows = [f"| `{signature(line)}` | {summary} |\n" for summary, line in DEFINITION.findall(text)
            if not line.lstrip("(").startswith("%")]
    title = text.splitlines()[0].removeprefix("; ").removesuffix(".")
    return f"## {title}\n\n| call | what it gives or does |\n| --- | --- |\n" + "".join(rows)


def pages() -> dict[Path, str]:
    """Each page as it should be: its own introduction, then what comes from the source."""
    names = re.findall(r"src/stdlib/\S+\.l5", (ROOT / "src/stdlib/local.mk").read_text())
    tables = {ROOT / "docs/primitives.md": primitive_table(),
              ROOT / "docs/stdlib.md": "\n".join(library_section(ROOT / name) for name in names)}
    return {page: re.split(r"^(?:\| |## )", page.read_text("utf-8"), flags=re.M)[0] + table
            for page, table in tables.items()}


if __name__ == "__main__":
    for page, contents in pages().items():
        page.write_text(contents, "utf-8")
