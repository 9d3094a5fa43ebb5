# Turns the files of the library into rows of the table of built-ins.
#
# A definition is a paragraph. The comment line before it, if there is one, is its summary; what is
# on the line of its name is its signature. The name of its file says which dialects reach it.
function quoted(text,    i, letter, result) {
    for (i = 1; i <= length(text); i++) {
        letter = substr(text, i, 1)
        result = result (letter == "\n" ? "\\n" : (index("\\\"?", letter) ? "\\" : "") letter)
    }
    return "\"" result "\""
}

function finish(    signature, name) {
    if (source != "") {
        signature = substr(source, length("(define ") + 1, index(source, "\n") - length("(define ") - 1)
        name = signature
        sub(/^\(/, "", name)
        sub(/[ )].*/, "", name)
        print "LIBRARY(" quoted(name) ", " reach ", " quoted(signature) ",\n        " \
            quoted(summary) ",\n        " quoted(source) ")"
    }
    source = summary = ""
}

FNR == 1 {
    finish()
    reach = FILENAME ~ /rackunit\.l5$/ ? "REACH_RACKUNIT" : FILENAME ~ /racket\.l5$/ ? "REACH_RACKET" : \
        FILENAME ~ /scheme[a-z-]*\.l5$/ ? "REACH_UNTYPED" : "REACH_ALL"
}
/^$/ { finish(); next }
/^;/ { summary = substr($0, 3); next }
{ source = source $0 "\n" }
END { finish() }
