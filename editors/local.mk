# The extension for VS Code. Only these targets need npm, which works in the source tree.
vscode = $(srcdir)/editors/vscode

require_npm = command -v npm >/dev/null || { echo "this needs Node.js 20 and npm"; exit 1; }
npm_install = $(require_npm); $(MKDIR_P) $(@D) && cd $(@D)/.. && \
  npm ci --silent --ignore-scripts --no-audit --no-fund

$(vscode)/node_modules/.package-lock.json: $(vscode)/package-lock.json
	$(AM_V_GEN)$(npm_install)

vsix: $(vscode)/node_modules/.package-lock.json
	$(AM_V_GEN)cd $(vscode) && npm run -s package

check-vscode: vsix all
	cd $(vscode) && npm run -s lint && L5_BUILD="$(abs_builddir)" npm -s test

.PHONY: vsix check-vscode

EXTRA_DIST += \
  editors/notices.mjs \
  editors/vscode/.npmrc \
  editors/vscode/README.md \
  editors/vscode/build.mjs \
  editors/vscode/eslint.config.mjs \
  editors/vscode/languages \
  editors/vscode/package-lock.json \
  editors/vscode/package.json \
  editors/vscode/src \
  editors/vscode/syntaxes \
  editors/vscode/test \
  editors/vscode/tsconfig.json
