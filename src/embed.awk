# Turns text files into the initialiser of an array of strings, one for each line.
{
    line = ""
    for (i = 1; i <= length($0); i++) {
        letter = substr($0, i, 1)
        line = line (index("\\\"?", letter) ? "\\" : "") letter
    }
    if (FNR == 1 && NR > 1)
        print "\"\","
    print "\"" line "\","
}
