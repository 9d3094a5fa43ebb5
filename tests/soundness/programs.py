"""The program of each seed. Odd seeds keep to the forms that tests/l5_to_chez.py translates."""
from .everyday import Everyday
from .generator import Generator
from .narrowing import Narrowing
from .patterns import Patterns


class FullGenerator(Narrowing, Everyday, Patterns):
    pass


def is_basic(seed):
    return seed % 2 == 1


def generate(seed):
    """Returns fresh lists, so that no form is shared between two places."""
    def copied(form):
        return [copied(part) for part in form] if isinstance(form, list) else form
    return copied((Generator if is_basic(seed) else FullGenerator)(seed).program())
