package number

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// ParseScore reads a score as ZADD does: a decimal or hexadecimal float or an
// infinity, with nothing around it, which neither overflows nor underflows.
func ParseScore(text string) (float64, bool) {
	score, err := parseDouble(text)
	return score, err == nil && (score != 0 || !hasNonzeroMantissa(strings.ToLower(text)))
}

// ParseBound reads the end of a range as ZRANGEBYSCORE does, which also allows
// leading spaces, no text at all, numbers out of range, and anything after a NUL.
func ParseBound(text string) (float64, bool) {
	if text, _, _ = strings.Cut(text, "\x00"); text == "" {
		return 0, true
	}
	bound, err := parseDouble(strings.TrimLeft(text, " \t\n\v\f\r"))
	return bound, err == nil || errors.Is(err, strconv.ErrRange)
}

// parseDouble bridges the differences between strconv and C's strtod.
func parseDouble(text string) (float64, error) {
	if strings.ContainsAny(text, "xX") && !strings.ContainsAny(text, "pP") {
		text += "p0"
	}
	x, err := strconv.ParseFloat(text, 64)
	if math.IsNaN(x) || strings.Contains(text, "_") {
		return 0, strconv.ErrSyntax
	}
	return x, err
}

// hasNonzeroMantissa reports whether lower-case text has a nonzero mantissa. If such text
// parsed as zero, it underflowed.
func hasNonzeroMantissa(text string) bool {
	exponent := "e"
	if strings.Contains(text, "x") {
		exponent = "p"
	}
	mantissa, _, _ := strings.Cut(text, exponent)
	return strings.ContainsAny(mantissa, "123456789abcdef")
}
