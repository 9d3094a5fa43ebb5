"""The evaluator's boxes, tables, files and C functions."""
import math

from .full_oracle import FullMachine
from .oracle import VOID, Failure, Pair, Procedure, Undecided, checked_pair, expect, items, libm, linked, procedures


class Box:
    def __init__(self, value):
        self.value = value


class Table:
    def __init__(self):
        self.entries = {}  # from the plain form of a key to the key and its value


class Port:
    def __init__(self, path, text):
        self.path, self.text = path, text  # what has been written, or is still to read


class InputPort(Port):
    pass


def plain(key):
    """What Python compares as `equal?` does. NaN equals nothing."""
    if isinstance(key, Pair):
        return plain(key.car), plain(key.cdr)
    if not isinstance(key, (float, str, bool)) and type(key) is not object:
        raise Undecided()
    return object() if key != key else (type(key), key)


def foreign(name):
    def absolute(n):
        if not (abs(expect(n, float)) < 2 ** 31 and n == math.floor(n)):
            raise Undecided()  # an error in C, but not in what stands in for it
        return abs(n)
    if name == "strlen":
        return Procedure(1, lambda text: float(len(expect(text, str).encode())))
    arity = 2 if name in ("fmod", "pow") else 1
    return Procedure(arity, absolute if name.endswith("abs") else
                     lambda *operands: libm(name, arity)(*(expect(operand, float) for operand in operands)))


class StateMachine(FullMachine):
    def __init__(self, *settings):
        super().__init__(*settings)
        self.files, self.open_ports = {}, []  # a file that was deleted is None

    def text(self, value, as_result=False):
        if isinstance(value, Box):
            return "#&" + self.text(value.value, as_result)
        if isinstance(value, Table):
            return "#hash(" + " ".join(f"({self.text(key, as_result)} . {self.text(held, as_result)})"
                                       for key, held in value.entries.values()) + ")"
        if isinstance(value, Port):
            return "#<input-port>" if isinstance(value, InputPort) else "#<output-port>"
        return super().text(value, as_result)

    def is_equal(self, a, b):
        if isinstance(a, Box) and isinstance(b, Box):
            return self.is_equal(a.value, b.value)
        if isinstance(a, Table) and isinstance(b, Table):
            raise Undecided()
        return super().is_equal(a, b)

    def container_primitives(self):
        def set_box(box, value):
            expect(box, Box).value = value
            return VOID

        def entries(table):
            return self.sized(expect(table, Table).entries)

        def store(table, key, value):
            entries(table)[plain(key)] = (entries(table).get(plain(key), [key])[0], value)
            return VOID

        def new_table(*pairs):
            table = Table()
            for pair in map(checked_pair, items(*pairs) if pairs else []):
                store(table, pair.car, pair.cdr)
            return table

        def look_up(table, key, *default):
            if plain(key) not in entries(table) and not default:
                raise Failure()
            return entries(table).get(plain(key), [key, *default])[1]

        return {"make-hash": Procedure(range(2), new_table), "hash-ref": Procedure(range(2, 4), look_up)} | procedures({
            "box": lambda x: Box(x), "unbox": lambda b: expect(b, Box).value, "set-box!": set_box, "hash-set!": store,
            "hash-remove!": lambda t, key: [entries(t).pop(plain(key), None), VOID][1],
            "hash-count": lambda t: float(len(entries(t))), "hash-has-key?": lambda t, key: plain(key) in entries(t),
            "hash-keys": lambda t: linked([key for key, _ in entries(t).values()]),
            "hash->list": lambda t: linked([Pair(*entry) for entry in entries(t).values()])})

    def idle(self, path):
        """Programs share a folder, so only a file that this one wrote is known, and only while it is closed."""
        if not expect(path, str).endswith(".txt") or any(port.path == path for port in self.open_ports):
            raise Undecided()
        return path

    def held(self, path):
        if self.idle(path) not in self.files:
            raise Undecided()
        return self.files[path]

    def contents(self, path):
        if self.held(path) is None:
            raise Failure()
        return self.sized(self.files[path])

    def usable(self, port, kind):
        if expect(port, kind) not in self.open_ports:
            raise Failure()
        return port

    def file_primitives(self):
        def opened(port):
            self.open_ports.append(port)
            return port

        def close(port):
            if port in self.open_ports:
                self.open_ports.remove(port)
                self.files |= {} if isinstance(port, InputPort) else {port.path: port.text}
            return VOID

        def save(path, text):
            self.files[self.idle(path)] = text
            return VOID

        def put(text, port=None):
            if port is None:
                return self.put(text)
            self.usable(port, Port).text += text
            return VOID

        def read_line(port):
            if not self.usable(port, InputPort).text:
                raise Failure()
            line, _, port.text = port.text.partition("\n")
            return line

        return procedures({
            "open-output-file": lambda path: opened(Port(self.idle(path), "")),
            "open-input-file": lambda path: opened(InputPort(path, self.contents(path))),
            "close-output-port": lambda port: close(expect(port, Port)), "read-line": read_line,
            "close-input-port": lambda port: close(expect(port, InputPort)),
            "end-of-input?": lambda port: not self.usable(port, InputPort).text,
            "display-to-file": lambda value, path: save(path, self.text(value)),
            "file->string": lambda path: self.contents(path), "file-exists?": lambda path: self.held(path) is not None,
            "file->lines": lambda path: linked(self.contents(path).splitlines()),
            "delete-file": lambda path: [self.contents(path), save(path, None)][1]}) | {
            "display": Procedure(range(1, 3), lambda value, *port: put(self.sized(self.text(value)), *port)),
            "newline": Procedure(range(2), lambda *port: put("\n", *port))}

    def primitives(self):
        return super().primitives() | self.container_primitives() | self.file_primitives()
