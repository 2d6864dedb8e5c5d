package number

import (
	"math/big"
	"strings"
)

// The x87 80-bit float, C's long double on the machines Redis mostly runs on.
// The exponents are those of big.Float.MantExp.
const (
	extendedMantissa = 64
	extendedMaxExp   = 16384
	extendedMinExp   = -16444
	extendedDecimals = 17
)

// MaxExtendedLen is the longest text that Redis reads as such a float.
const MaxExtendedLen = 5*1024 - 1

// ParseExtended reads text as INCRBYFLOAT does: a decimal or hexadecimal
// float or an infinity, with nothing around it, within the 80-bit range.
func ParseExtended(text string) (*big.Float, bool) {
	if len(text) > MaxExtendedLen || strings.Contains(text, "_") {
		return nil, false
	}
	text = strings.ToLower(text)
	x := new(big.Float).SetPrec(extendedMantissa)
	base := 10
	switch unsigned := strings.TrimLeft(text, "+-"); {
	case unsigned == "infinity":
		text = strings.TrimSuffix(text, "inity")
	case strings.HasPrefix(unsigned, "0x"):
		base = 0
	case strings.Contains(unsigned, "p"): // Go allows a binary exponent on a decimal; C does not
		return nil, false
	}
	if _, _, err := x.Parse(text, base); err != nil {
		return nil, false
	}
	if x.IsInf() {
		return x, strings.HasSuffix(text, "inf")
	}
	if x.Sign() == 0 {
		return x, !hasNonzeroMantissa(text)
	}
	exp := x.MantExp(nil)
	return x, exp >= extendedMinExp && exp <= extendedMaxExp
}

// AddExtended returns x + y as INCRBYFLOAT stores it: 17 decimals, less the
// trailing zeros. It reports false if the sum is not finite.
func AddExtended(x, y *big.Float) (string, bool) {
	if x.IsInf() || y.IsInf() {
		return "", false
	}
	sum := new(big.Float).SetPrec(extendedMantissa).Add(x, y)
	if sum.MantExp(nil) > extendedMaxExp {
		return "", false
	}
	text := strings.TrimSuffix(strings.TrimRight(sum.Text('f', extendedDecimals), "0"), ".")
	if text == "-0" {
		return "0", true
	}
	return text, true
}
