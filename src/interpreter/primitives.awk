# Turns the rows of sema/primitives.def into the machine's instructions, as an X-macro list:
#
#   SHAPE(ID, count of words before the last part, boxed result or test)
#
# The shape is TESTS, COLLECTS or COMPUTES. PREDICATE(ID, function) follows a test of one value.

BEGIN {
    reader["v"] = "AS_VALUE"; reader["d"] = "AS_DOUBLE"; reader["i"] = "AS_WHOLE"; reader["b"] = "AS_BOOL"
    boxer["v"] = "OF_VALUE"; boxer["d"] = "OF_DOUBLE"; boxer["i"] = "OF_WHOLE"; boxer["b"] = "OF_BOOL"
    boxer["-"] = boxer["!"] = "OF_NOTHING"
    # The table's function for these gives only the place of the item.
    own["VECTOR_REF"] = "*l5_item"; own["VECTOR_SET"] = "set_item"
}

function take(pattern,    taken) {
    match(row, pattern)
    taken = substr(row, RSTART, RLENGTH)
    row = substr(row, RSTART + RLENGTH)
    return taken
}

function field(    text) {
    text = take("\"[^\"]*\"|[A-Z_][A-Z_0-9 |]*")
    gsub(/"/, "", text)
    return text
}

function finish(    id, callee, types, traits, arity, result, is_infix, list, i, words) {
    sub(/^PRIMITIVE\(/, "", row)
    id = field(); field(); field(); field()
    callee = field(); types = field(); traits = field()
    row = ""
    if (callee == "NULL" || callee == "LOWERED")
        return
    arity = length(types) - 1
    result = substr(types, arity + 1)
    is_infix = callee !~ /^[a-z]/ && arity == 2
    list = traits ~ /COLLECTS/ ? "ROOTS" : ""
    for (i = 1; i <= arity; i++)
        list = list (list == "" ? "" : is_infix ? " " callee " " : ", ") reader[substr(types, i, 1)] "(" i ")"
    words = arity + 1
    if (traits ~ /FAILS/) {
        list = list (list == "" ? "" : ", ") "SITE(" words ")"
        words = words " + SITE_WORDS"
    }
    list = (is_infix ? "" : id in own ? own[id] : callee) "(" list ")"
    if (traits ~ /COLLECTS/)
        print "COLLECTS(" id ", " words ", " boxer[result] "(" list "))"
    else if (result == "b")
        print "TESTS(" id ", " words ", " list ")"
    else
        print "COMPUTES(" id ", " words ", " boxer[result] "(" list "))"
    if (types == "vb" && traits == "PURE")
        print "PREDICATE(" id ", " callee ")"
}

/^PRIMITIVE\(/ && row != "" { finish() }
/^PRIMITIVE\(/ || row != "" { row = row $0 }
END { finish() }
