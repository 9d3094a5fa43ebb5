dist_man_MANS = docs/l5c.1
dist_doc_DATA = \
  docs/architecture.md \
  docs/command.md \
  docs/debugging.md \
  docs/derivation.png \
  docs/derivations.md \
  docs/editors.md \
  docs/errors.md \
  docs/extending.md \
  docs/guarantees.md \
  docs/installing.md \
  docs/interpreter.md \
  docs/language.md \
  docs/library.md \
  docs/modules.md \
  docs/other-languages.md \
  docs/outside.md \
  docs/performance.md \
  docs/playground.md \
  docs/playground.png \
  docs/primitives.md \
  docs/reference.py \
  docs/stdlib.md \
  docs/scheme.md \
  docs/tutorial.md \
  docs/types.md \
  docs/rules.md
