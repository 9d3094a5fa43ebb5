"""The program of each seed, whose last digit chooses its family."""
from dataclasses import dataclass

from .containers import Boxes, Tables
from .dialects import Joining, Untyped
from .everyday import Everyday
from .generic_unions import GenericUnions
from .heap import Heap
from .modules import Modules
from .mutation import copied
from .narrowing import Narrowing
from .outside import Outside
from .patterns import Patterns
from .whole import Whole


class Full(Narrowing, GenericUnions, Everyday, Patterns, Boxes, Tables, Outside, Heap, Modules):
    pass


class FullL52(Joining, Full):
    pass


class FullScheme(Untyped, Full):
    pass


@dataclass(frozen=True)
class Family:
    name: str
    dialect: str
    generator: type


BASIC = Family("basic", "l5", Heap)  # keeps to the forms that tests/l5_to_chez.py translates
WHOLE, FULL = Family("whole", "l5", Whole), Family("full", "l5", Full)
L52, SCHEME = Family("l52", "l52", FullL52), Family("scheme", "scheme", FullScheme)
FAMILIES = [FULL, BASIC, WHOLE, FULL, L52, WHOLE, FULL, BASIC, SCHEME, WHOLE]


def family_of(seed):
    return FAMILIES[seed % len(FAMILIES)]


def generate(seed):
    """The forms of each file, by its name. The lists are fresh, so that no form is shared between two places."""
    return {name: copied(forms) for name, forms in family_of(seed).generator(seed).program().items()}
