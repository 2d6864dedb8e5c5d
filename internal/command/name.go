package command

import "strings"

// A Name is the name of a command in upper case. Creating one does not allocate.
type Name struct {
	letters [maxNameLen]byte
	len     int
}

const maxNameLen = 24

// NameOf returns word as a Name. A word that is too long to be a command gives the empty
// Name.
func NameOf(word string) (name Name) {
	if len(word) <= maxNameLen {
		name.len = copy(name.letters[:], word)
	}
	for i, b := range name.Bytes() {
		if b >= 'a' && b <= 'z' {
			name.letters[i] = b - 'a' + 'A'
		}
	}
	return name
}

// Bytes returns the letters of n.
func (n *Name) Bytes() []byte { return n.letters[:n.len] }

// Upper returns word in upper case. It converts only ASCII, because strings.ToUpper would
// turn "ſet" into SET. A word that is too long to be a keyword is returned unchanged.
func Upper(word string) string {
	if len(word) > 32 || strings.ContainsFunc(word, func(r rune) bool { return r > '~' }) {
		return word
	}
	return strings.ToUpper(word)
}
