"""Real editors, set up as the manual says."""
import os
import unittest

from harness import BUILD, L5_LSP, FolderTest, code_blocks, needs, run

NEOVIM_SESSION = """
vim.cmd("edit p.l5")
assert(vim.wait(20000, function() return #vim.diagnostic.get(0) > 0 end))
local function ask(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 20000)[1].result
end
local found = vim.diagnostic.get(0)[1]
vim.api.nvim_win_set_cursor(0, {found.lnum + 1, found.col})
local place = vim.lsp.util.make_range_params(0, "utf-16").range
vim.lsp.util.apply_workspace_edit(ask("codeAction", {range = place})[1].edit, "utf-16")
assert(vim.wait(20000, function() return #vim.diagnostic.get(0) == 0 end))
local type = ask("hover").contents.value
vim.lsp.util.apply_workspace_edit(ask("rename", {newName = "total"}), "utf-16")
vim.fn.writefile({found.message, type, unpack(vim.api.nvim_buf_get_lines(0, 0, -1, true))}, "seen")
"""

# In batch mode no command loop runs the hook by which Eglot connects, nor any idle timer.
EMACS_SESSION = """
(require 'eglot)
(dolist (file '("p.l5" "p.simpl" "p.tfae"))
  (find-file file)
  (run-hooks 'post-command-hook)
  (flymake-start)
  (with-timeout (20) (while (not (flymake-diagnostics)) (accept-process-output nil 0.05)))
  (let* ((found (car (flymake-diagnostics)))
         (start (flymake-diagnostic-beg found))
         (end (flymake-diagnostic-end found))
         (fixes (jsonrpc-request (eglot-current-server) :textDocument/codeAction
                                 (list :textDocument (eglot--TextDocumentIdentifier)
                                       :range (list :start (eglot--pos-to-lsp-position start)
                                                    :end (eglot--pos-to-lsp-position end))))))
    (eglot--apply-workspace-edit (plist-get (elt fixes 0) :edit))
    (write-region (concat (flymake-diagnostic-text found) "\\n" (buffer-string)) nil "seen" t)))
"""


class Editors(FolderTest):
    def edit(self, *command):
        done = run(command, cwd=self.folder, env={"PATH": f"{BUILD}:{os.environ['PATH']}", "HOME": str(self.folder),
                                                  "LC_ALL": "C.UTF-8"})
        self.assertIn("seen", self.files(), done.stderr)
        return (self.folder / "seen").read_text().splitlines()

    @needs("vim")
    def test_vim_jumps_to_the_error(self):
        self.write("p.l5", '(define (f (n : number)) n)\n\t(cons "名前" (f wrong-here))\n')
        self.write("vimrc", code_blocks("docs/editors.md", "vim")[0])
        seen = self.edit("vim", "-N", "-u", "vimrc", "-i", "NONE", "-es", "-c", "silent make", "-c", "cfirst",
                         "-c", "call writefile([getline('.')[col('.') - 1:]], 'seen')", "-c", "qa!", "p.l5")
        self.assertEqual(seen, ["wrong-here))"])

    @needs("emacs")
    @unittest.skipUnless(L5_LSP.exists(), "needs Jansson")
    def test_eglot_shows_notes_and_fixes_each_language(self):
        if run(["emacs", "--batch", "--eval", "(require 'eglot)"]).returncode != 0:
            self.skipTest("needs Eglot")
        programs = {"l5": '(define count 1) (cons "𝑥" cuont)', "simpl": "let count = 1 in cuont",
                    "tfae": "{fun {count : number} cuont}"}
        for language, program in programs.items():
            self.write(f"p.{language}", program + "\n")
        self.write("init.el", code_blocks("docs/editors.md", "elisp")[0])
        self.write("session.el", EMACS_SESSION)
        seen = self.edit("emacs", "--batch", "-l", "init.el", "-l", "session.el")
        self.assertEqual(seen[2::3], [program.replace("cuont", "count") for program in programs.values()])
        for note in seen[1::3]:
            self.assertRegex(note, r"^1:\d+: note: 'count' is declared here$")

    @needs("nvim")
    @unittest.skipUnless(L5_LSP.exists(), "needs Jansson")
    def test_neovim_fixes_hovers_and_renames(self):
        self.write("p.l5", '(define count 1)\n(cons "𝑥é" cuont)\n')
        self.write("init.lua", code_blocks("docs/editors.md", "lua")[0])
        self.write("session.lua", NEOVIM_SESSION)
        seen = self.edit("nvim", "--headless", "-i", "NONE", "-n", "-u", "init.lua", "-c", "luafile session.lua", "-c",
                         "qa!")
        self.assertEqual(seen, ["unbound name 'cuont'; did you mean 'count'?", "number",
                                "(define total 1)", '(cons "𝑥é" total)'])
