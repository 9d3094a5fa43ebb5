"""Folders include one way, in the order of the table in docs/architecture.md."""
import re
import unittest

from harness import ROOT

SOURCES = ".c", ".h", ".def", ".l", ".y"


def layer_of(folder):
    """The grammars and the rest of the parser call each other, and so are one layer."""
    return "syntax" if folder == "grammar" else folder.removeprefix("src/")


def documented_order():
    rows = re.findall(r"^\| (`.*?`) \|", (ROOT / "docs/architecture.md").read_text().split("\n## ")[0], re.M)
    return [layer_of(folder) for row in rows for folder in re.findall("`(.*?)`", row)]


def includes():
    for folder in ROOT / "grammar", *(ROOT / "src").iterdir():
        for path in folder.rglob("*"):
            if path.suffix in SOURCES:
                for other in re.findall(r'^ *# *include "([^/"]+)/', path.read_text(encoding="utf-8"), re.M):
                    yield path.relative_to(ROOT), layer_of(folder.name), layer_of(other)


def violations(order):
    return [f"{path} includes from {other}" for path, layer, other in includes()
            if layer not in order or other not in order[:order.index(layer) + 1]]


class Layers(unittest.TestCase):
    def test_a_folder_includes_only_from_those_before_it(self):
        self.assertEqual(violations(documented_order()), [])

    def test_another_order_is_caught(self):
        self.assertIn("src/diag/diagnostic.h includes from base", violations(documented_order()[::-1]))
