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
