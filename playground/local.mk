# The playground. Only these targets need Emscripten and npm.
playground = $(srcdir)/playground
playground_built = playground/built
playground_site = playground/site

EMCC = emcc
EMAR = emar
WASM_CFLAGS = -O2
# The twins in wasm/ come first on the include path, and first in the link.
wasm_compile = $(EMCC) -std=c11 -I$(playground)/wasm $(DEFS) $(AM_CPPFLAGS) $(WASM_CFLAGS)
wasm_objects = $(libcore_la_OBJECTS:.lo=.wo)
wasm_sources = \
  $(interpreter_sources) \
  playground/wasm/guard.c \
  playground/wasm/input.c \
  playground/wasm/page.h \
  playground/wasm/pages.c \
  playground/wasm/questions.c \
  playground/wasm/run.c \
  playground/wasm/runtime/system.h

# The stack outlasts the browser's own, whose end is checked. It also lifts the heap above the
# runtime's constants, which must not look like addresses in the nursery.
wasm_settings = -sMODULARIZE -sENVIRONMENT=worker -sTOTAL_STACK=64MB -sINITIAL_MEMORY=80MB \
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB -sDYNAMIC_EXECUTION=0 -sEXIT_RUNTIME \
  -sEXPORTED_FUNCTIONS=_page_ask,_page_run,_malloc,_free -sEXPORTED_RUNTIME_METHODS=UTF8ToString

# An object for WebAssembly follows the native one, whose dependencies Automake knows.
SUFFIXES = .wo
.lo.wo:
	$(AM_V_GEN)$(wasm_compile) -c -o $@ `test -f $*.c || echo $(srcdir)/`$*.c

$(playground_built)/libcore.a: $(wasm_objects)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && rm -f $@ && $(EMAR) qcs $@ $(wasm_objects)

# Debian's emcc needs Debian's modules for Node.js, which a Node.js from elsewhere does not find.
$(playground_built)/l5c.js: $(wasm_sources) $(playground_built)/libcore.a
	$(AM_V_GEN)NODE_PATH="$${NODE_PATH:-/usr/share/nodejs}" $(wasm_compile) $(wasm_settings) -o $@ \
	  `for file in $(wasm_sources); do echo $(srcdir)/$$file; done | grep '\.c$$'` \
	  $(playground_built)/libcore.a

$(playground)/node_modules/.package-lock.json: $(playground)/package-lock.json
	$(AM_V_GEN)$(npm_install)

playground: all $(playground)/node_modules/.package-lock.json
	@command -v $(EMCC) >/dev/null || { echo "this needs emcc (Debian package: emscripten)"; exit 1; }
	@$(MAKE) $(AM_MAKEFLAGS) $(playground_built)/l5c.js
	$(AM_V_GEN)cd $(playground) && \
	  node build.mjs "$(abs_builddir)/$(playground_built)" "$(abs_builddir)/$(playground_site)"

check-playground: playground
	cd $(playground) && npm run -s lint && L5_BUILD="$(abs_builddir)" npm -s test

clean-playground:
	rm -rf $(playground_built) $(playground_site) $(wasm_objects)

clean-local: clean-playground

.PHONY: playground check-playground clean-playground

EXTRA_DIST += \
  playground/.npmrc \
  playground/build.mjs \
  playground/eslint.config.mjs \
  playground/examples \
  playground/examples.mjs \
  playground/package-lock.json \
  playground/package.json \
  playground/src \
  playground/test \
  playground/tsconfig.json \
  playground/wasm
