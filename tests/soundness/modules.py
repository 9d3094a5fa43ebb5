"""The generator's programs of several files."""
from dataclasses import replace

from l5syntax import String, Symbol, is_form

from .generator import BUDGET, MAIN, Generator, fill
from .model import STRING, Entry
from .oracle import name_in

DEFINERS = ("define", "define-type", "define-type-alias", "define-foreign")
WAYS_TO_HIDE = [("(provide @offered)", "(require $path)"),
                ("(provide (all-defined-out))", "(require (except-in $path @hidden))"),
                ("(provide @hidden @offered)", "(require (only-in $path @offered))")]


def defined_in(forms):
    return [name_in(form[1]) for form in forms if any(is_form(form, word) for word in DEFINERS)]


class Modules(Generator):
    def module(self, path, opening, outer):
        """Returns its forms, a `require` of it, what that puts in scope, and the names that stay hidden."""
        self.budget = BUDGET // 2
        forms, scope = self.statements(outer, 3, self.random.randint(1, 3))
        hidden = [name for name in defined_in(forms) if self.chance(0.25)]
        offered = [name for name in defined_in(opening + forms) if name not in hidden]
        provide, require = (fill(text, offered=offered, hidden=hidden, path=String(path))
                            for text in self.random.choice(WAYS_TO_HIDE))
        entries = {name: replace(entry, is_assignable=False) for name, entry in scope.entries.items()
                   if name not in hidden}
        return [provide] + opening + forms, require, replace(scope, entries=entries), hidden

    def first_module(self):
        return "a.scm", self.module("a.scm", *self.opening())

    def program(self):
        if self.chance(0.6):
            return super().program()
        path, (forms, require, scope, hidden) = self.first_module()
        files, requires = {path: forms}, [require]
        if self.chance(0.5):
            files["b.scm"], second, scope, _ = self.module("b.scm", [require], scope)
            requires = self.random.sample([require, second], 2)
        again = [[Symbol("define"), name, String("not the module's")] for name in hidden]
        self.budget = BUDGET // 2
        forms, scope = self.statements(scope.with_entries({name: Entry(STRING) for name in hidden}), 3, 2)
        return files | {MAIN: requires + again + forms + self.ending(scope)}
