"""The language server, message by message."""
import json
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import IS_SANITIZED, L5_LSP

URI = "file:///work%20book/p.l5"
SHAPES = """(define-type Shape (circle (radius : number)))
(define (area shape) (let ((r (circle-radius shape))) (* r r)))
(cons "𝑥" (area (make-circle 2)))
"""


def at(line, character):
    return {"line": line, "character": character}


def span(line, start, end):
    return {"start": at(line, start), "end": at(line, end)}


@unittest.skipUnless(L5_LSP.exists(), "needs Jansson")
class Session(unittest.TestCase):
    maxDiff = None
    arguments = ["-Wall", "--clientProcessId=1"]
    capabilities = {"textDocument": {"publishDiagnostics": {"relatedInformation": True},
                                     "codeAction": {"codeActionLiteralSupport": {}},
                                     "documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}}

    def setUp(self):
        self.server = self.enterContext(subprocess.Popen([L5_LSP, *self.arguments], stdin=subprocess.PIPE,
                                                         stdout=subprocess.PIPE))
        self.assertEqual(self.request("textDocument/hover")["error"]["code"], -32002)
        answer = self.request("initialize", capabilities=self.capabilities)
        self.assertTrue(answer["result"]["capabilities"]["hoverProvider"])

    def tearDown(self):
        self.assertIsNone(self.request("shutdown")["result"])
        self.send({"method": "exit"})
        self.assertEqual(self.server.wait(30), 0)

    def send(self, message):
        body = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self):
        length = int(self.server.stdout.readline().split(b":")[1])
        self.server.stdout.readline()
        return json.loads(self.server.stdout.read(length))

    def request(self, method, **params):
        self.send({"id": 1, "method": method, "params": params})
        return self.receive()

    def ask(self, method, **params):
        answer = self.request(f"textDocument/{method}", textDocument={"uri": URI}, **params)
        return answer.get("error") or answer["result"]

    def notify(self, method, document=(), **params):
        self.send({"method": f"textDocument/{method}",
                   "params": {"textDocument": {"uri": URI, **dict(document)}, **params}})
        return self.receive()["params"].get("diagnostics")

    def open(self, text):
        return self.notify("didOpen", {"text": text, "version": 1})


class SeveralFiles(Session):
    AREA = "(provide area)\n(define (area r) (* r r))"

    def setUp(self):
        super().setUp()
        folder = Path(self.enterContext(tempfile.TemporaryDirectory(suffix=" é"))).resolve()
        (folder / "area.l5").write_text(self.AREA)
        self.main, self.module = ((folder / name).as_uri() for name in ("main.l5", "area.l5"))
        text = '(require "area.l5")\n(define side 2) (area side)'
        self.assertEqual(self.notify("didOpen", {"uri": self.main, "text": text}), [])

    def ask_in(self, uri, method, **params):
        answer = self.request(f"textDocument/{method}", textDocument={"uri": uri}, **params)
        return answer.get("error") or answer["result"]

    def test_definitions_and_renaming_cross_files(self):
        self.assertEqual(self.ask_in(self.main, "definition", position=at(1, 18)),
                         {"uri": self.module, "range": span(1, 9, 13)})
        self.notify("didOpen", {"uri": self.module, "text": self.AREA})
        self.receive()
        for uri, place in (self.main, at(1, 18)), (self.module, at(1, 10)):
            changes = self.ask_in(uri, "rename", position=place, newName="size")["changes"]
            self.assertEqual({file: [edit["range"] for edit in edits] for file, edits in changes.items()},
                             {self.main: [span(1, 17, 21)], self.module: [span(0, 9, 13), span(1, 9, 13)]})
            self.assertEqual(len(self.ask_in(uri, "references", position=place)), 3)
            self.assertEqual(self.ask_in(uri, "rename", position=place, newName="side")["code"], -32803)

    def test_an_open_buffer_counts_and_its_errors_show_on_the_require(self):
        self.assertEqual(len(self.notify("didOpen", {"uri": self.module, "text": self.AREA + " (abs #t)"})), 1)
        (error,) = self.receive()["params"]["diagnostics"]
        self.assertEqual(error["range"], span(0, 9, 18))
        self.assertIn("area.l5:2:32: operand 1 of 'abs'", error["message"])
        self.notify("didClose", {"uri": self.module})
        self.assertEqual(self.receive()["params"], {"uri": self.main, "diagnostics": []})


class PlainClient(Session):
    arguments = ["--clientProcessId", "1", "--stdio"]
    capabilities = {"workspace": {"applyEdit": True}}

    def test_notes_are_lines_of_the_message(self):
        found, = self.open("(define (f (n : number)) n) (f #t)")
        self.assertNotIn("relatedInformation", found)
        self.assertRegex(found["message"], r"\n1:\d+: note: 'n' is declared 'number' here\n")

    def test_symbols_are_flat(self):
        self.open(SHAPES)
        shape, circle, area = self.ask("documentSymbol")
        self.assertEqual(circle, {"name": "circle", "kind": 22, "containerName": "Shape",
                                  "location": {"uri": URI, "range": span(0, 19, 45)}})

    def test_a_fix_is_a_command(self):
        self.open("(lenght '())")
        command, = self.ask("codeAction", range=span(0, 2, 2), context={"diagnostics": []})
        asked = self.request("workspace/executeCommand", **command)
        self.assertEqual((asked["method"], asked["params"]["edit"]["changes"][URI]),
                         ("workspace/applyEdit", [{"range": span(0, 1, 7), "newText": "length"}]))
        self.assertIsNone(self.receive()["result"])
        self.send({"id": asked["id"], "result": {"applied": True}})


class Server(Session):
    def test_the_language_id_chooses_the_language(self):
        self.assertEqual(self.notify("didOpen", {"text": "1 + 2", "languageId": "simpl"}), [])
        self.assertEqual(self.notify("didChange", contentChanges=[{"text": "let x = 1 in x"}]), [])
        found, = self.notify("didOpen", {"text": "(+ 1 #t)", "languageId": "scheme"})
        self.assertEqual(found["code"], "App")

    def test_a_change_that_is_not_unicode_is_kept(self):
        for odd in rb"\ud83d", rb"\uDE00", b"\xed\xa0\xbd", b"\xff":
            self.open("1")
            change = {"textDocument": {"uri": URI}, "contentChanges": [{"text": '(cons "@\\\\ud800𝑥" oops)'}]}
            self.send(json.dumps({"method": "textDocument/didChange", "params": change}).encode().replace(b"@", odd))
            found, = self.receive()["params"]["diagnostics"]
            self.assertEqual(found["range"], span(0, 19, 23))

    def test_diagnostics_follow_edits_and_count_utf16(self):
        found, = self.open('(define (f (n : number)) n)\r\n(cons "𝑥" (f #t))')
        self.assertEqual((found["range"], found["code"], found["severity"]), (span(1, 14, 16), "App", 1))
        self.assertEqual(found["relatedInformation"][0]["message"], "'n' is declared 'number' here")
        self.assertEqual(self.notify("didChange", contentChanges=[{"range": span(1, 14, 16), "text": "1"}]), [])
        found, = self.notify("didChange", contentChanges=[{"text": "(let ((x 1)) 2)"}])
        self.assertEqual((found["code"], found["severity"]), ("-Wunused-variable", 2))
        self.assertEqual(self.notify("didClose"), [])

    def test_hover_definition_and_references(self):
        self.open(SHAPES)
        self.assertEqual(self.ask("hover", position=at(2, 13))["contents"]["value"], "(Shape -> number)")
        self.assertEqual(self.ask("definition", position=at(2, 13)), {"uri": URI, "range": span(1, 9, 13)})
        found = self.ask("references", position=at(1, 57), context={"includeDeclaration": False})
        self.assertEqual([place["range"] for place in found], [span(1, 57, 58), span(1, 59, 60)])
        self.assertIsNone(self.ask("definition", position=at(2, 2)))

    def test_hover_gives_the_narrowed_type(self):
        self.open("(define (size (x : (union number string)))\n(if (number? x) x (string-length x)))")
        types = [self.ask("hover", position=at(1, column))["contents"]["value"] for column in (13, 16, 33)]
        self.assertEqual(types, ["(union number string)", "number", "string"])

    def test_rename_reaches_derived_names_and_refuses_capture(self):
        self.open(SHAPES)
        self.assertEqual(self.ask("prepareRename", position=at(0, 21)), span(0, 20, 26))
        edits = self.ask("rename", position=at(0, 21), newName="disc")["changes"][URI]
        self.assertEqual([edit["range"] for edit in edits], [span(0, 20, 26), span(1, 31, 37), span(2, 23, 29)])
        for name in "*", "if", "two words", "12", "":
            self.assertEqual(self.ask("rename", position=at(1, 28), newName=name)["code"], -32803)

    def test_rename_from_a_derived_name_changes_the_part_that_differs(self):
        self.open(SHAPES)
        for place, name, change in [(at(1, 32), "circle-size", ("size", 2)), (at(1, 40), "disc-radius", ("disc", 3)),
                                    (at(2, 19), "make-disc", ("disc", 3))]:
            edits = self.ask("rename", position=place, newName=name)["changes"][URI]
            self.assertEqual((edits[0]["newText"], len(edits)), change)

    def test_rename_refuses_to_miss_a_use_that_did_not_parse(self):
        self.open("(define (foo x) x) (if (foo 1) 2 3 4)")
        self.assertIn("syntax error", self.ask("rename", position=at(0, 10), newName="g")["message"])
        self.assertIn("changes", self.ask("rename", position=at(0, 13), newName="y"))

    def test_symbols_and_inlay_hints(self):
        self.open(SHAPES)
        shape, area = self.ask("documentSymbol")
        self.assertEqual((shape["children"][0]["name"], area["name"], area["detail"]),
                         ("circle", "area", "(Shape -> number)"))
        hints = self.ask("inlayHint", range={"start": at(0, 0), "end": at(3, 0)})
        self.assertEqual([(hint["position"]["character"], hint["label"]) for hint in hints],
                         [(19, ": Shape"), (20, ": number"), (29, ": number")])

    def test_completion_in_a_half_written_file(self):
        self.open("(define (other hidden) 1)\n(define (f count)\n  (let ((twice (* 2 count)))\n    (+ tw")
        items = {item["label"]: item.get("detail") for item in self.ask("completion", position=at(3, 9))}
        self.assertEqual((items["twice"], items["count"]), ("number", "number"))
        self.assertTrue({"other", "car", "lambda", "number"} <= items.keys() and "hidden" not in items)

    def test_a_fix_is_a_code_action(self):
        self.open("(lenght '())")
        action, = self.ask("codeAction", range=span(0, 2, 2), context={"diagnostics": []})
        self.assertEqual(action["edit"]["changes"][URI], [{"range": span(0, 1, 7), "newText": "length"}])

    def test_every_request_works_on_every_prefix_of_a_file(self):
        for end in range(len(SHAPES)):
            self.open(SHAPES[:end])
            place = at(SHAPES.count("\n", 0, end), len(SHAPES[:end].rpartition("\n")[2]))
            for method in "hover definition references completion documentSymbol inlayHint codeAction".split():
                answer = self.ask(method, position=place, range={"start": at(0, 0), "end": place})
                self.assertNotIn("code", answer if isinstance(answer, dict) else {})

    def test_a_malformed_message_gets_an_error(self):
        for message, code in (b"{not json", -32700), (b"[1]", -32600), ({"id": 2, "method": "none"}, -32601):
            self.send(message)
            self.assertEqual(self.receive()["error"]["code"], code)
        self.assertEqual(self.ask("hover", position=at(0, 0))["code"], -32602)
        self.open("1")
        self.assertEqual(self.ask("hover", position="start")["code"], -32602)
        self.assertIsNone(self.notify("didChange", contentChanges=[{"range": 5, "text": ""}]))
        self.assertEqual(self.ask("hover", position=at(0, 0))["contents"]["value"], "number")

    def resident_kilobytes(self):
        return int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{self.server.pid}/status").read_text())[1])

    @unittest.skipIf(IS_SANITIZED, "a sanitizer holds on to freed memory")
    def test_does_not_grow_over_ten_thousand_edits(self):
        self.open(SHAPES + "x00000")
        sizes = []
        for edit in range(10000):
            found = self.notify("didChange", contentChanges=[{"range": span(3, 1, 6), "text": f"{edit:05}"}])
            self.assertEqual(len(found), 2)
            sizes += [self.resident_kilobytes()] if edit % 1000 == 999 else []
        self.assertLess(sizes[-1], sizes[0] + 500, sizes)
