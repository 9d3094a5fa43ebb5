l5c_SOURCES += \
  src/repl/completion.c \
  src/repl/completion.h \
  src/repl/editor.c \
  src/repl/editor.h \
  src/repl/forms.c \
  src/repl/forms.h \
  src/repl/repl.c \
  src/repl/repl.h \
  src/repl/replies.c \
  src/repl/replies.h \
  src/repl/session.c \
  src/repl/session.h \
  src/repl/snapshot.c \
  src/repl/snapshot.h \
  src/repl/terminal.c \
  src/repl/terminal.h
