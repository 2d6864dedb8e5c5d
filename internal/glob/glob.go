// Package glob matches the patterns of Redis's KEYS and SCAN, byte by byte.
package glob

// Match reports whether text matches pattern, in O(len(pattern) × len(text)).
//
//	"*"      any bytes
//	"?"      one byte
//	"[a-c]"  one of those bytes; "[^a-c]" any other
//	"\x"     x itself
//
// Every pattern is valid. As in Redis, empty text matches only "" and "*". Unlike
// there, bytes are ordered from 0 to 255 on every processor, and a pattern may have
// any number of stars.
func Match(pattern, text string) bool {
	if text == "" {
		return pattern == "" || pattern == "*"
	}
	// After a mismatch, only the latest star needs to match more text. Any match that an
	// earlier star could find by taking more, the latest star can find too.
	p, t, afterStar, taken := 0, 0, -1, 0
	for t < len(text) {
		if p < len(pattern) && pattern[p] == '*' {
			p++
			afterStar, taken = p, t
		} else if length, ok := matchByte(pattern[p:], text[t]); ok {
			p, t = p+length, t+1
		} else if afterStar >= 0 {
			taken++
			p, t = afterStar, taken
		} else {
			return false
		}
	}
	for p < len(pattern) && pattern[p] == '*' {
		p++
	}
	return p == len(pattern)
}

// matchByte reports whether c matches the first item of pattern, and its length.
func matchByte(pattern string, c byte) (length int, ok bool) {
	switch {
	case pattern == "":
		return 0, false
	case pattern[0] == '?':
		return 1, true
	case pattern[0] == '[':
		return matchClass(pattern, c)
	case pattern[0] == '\\' && len(pattern) > 1:
		return 2, pattern[1] == c
	}
	return 1, pattern[0] == c
}

// matchClass lets a class that is never closed run to the end of the pattern.
func matchClass(pattern string, c byte) (length int, ok bool) {
	rest := pattern[1:]
	negated := rest != "" && rest[0] == '^'
	if negated {
		rest = rest[1:]
	}
	for rest != "" && rest[0] != ']' {
		switch {
		case rest[0] == '\\' && len(rest) > 1:
			ok, rest = ok || rest[1] == c, rest[2:]
		case len(rest) > 2 && rest[1] == '-':
			ok, rest = ok || min(rest[0], rest[2]) <= c && c <= max(rest[0], rest[2]), rest[3:]
		default:
			ok, rest = ok || rest[0] == c, rest[1:]
		}
	}
	return min(len(pattern)-len(rest)+1, len(pattern)), ok != negated
}
