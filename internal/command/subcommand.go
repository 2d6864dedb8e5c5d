package command

// A subcommand is a subcommand of XGROUP or XINFO, with the error messages of Redis 7.
// Its arity counts both the command's name and its own. word is its name as the client
// wrote it.
type subcommand struct {
	arity int
	run   func(c *call, word string) reply
}

// dispatch runs the subcommand that the next argument names.
func (c *call) dispatch(subcommands map[string]subcommand) reply {
	words, word := 1+len(c.args), c.next()
	sub, known := subcommands[Upper(word)]
	switch {
	case !known:
		return c.check(errorf("unknown subcommand '%s'. Try %s HELP.", shortened(word), c.name))
	case !FitsArity(sub.arity, words):
		c.name += "|" + word
		return c.check(c.wrongArity())
	}
	return sub.run(c, word)
}

// subcommandSyntax is the error for a subcommand's bad options.
func (c *call) subcommandSyntax(word string) error {
	return errorf("unknown subcommand or wrong number of arguments for '%s'. Try %s HELP.", word, c.name)
}

// shortened returns as much of a word as an error shows.
func shortened(word string) string { return word[:min(len(word), 128)] }
