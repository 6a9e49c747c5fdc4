package numeral

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"sync"
)

// The errors are math/big's own, since programs may show or compare them. To get one, we have
// math/big parse a short text with the same fault, as it would take quadratic time to reject a
// long one.
var (
	errNoDigits   = sync.OnceValue(func() error { return errorFor(".") })
	errUnderscore = sync.OnceValue(func() error { return errorFor("_0") })
)

// RangeError returns the error for an exponent that no Float can have.
func RangeError() error { return errorFor("1p9999999999") }

func errorFor(text string) error {
	_, _, err := new(big.Float).Parse(text, 0)
	return err
}

func trailingError(c byte) error {
	return errors.New(strings.Replace(errorFor("0?").Error(), "'?'", strconv.QuoteRune(rune(c)), 1))
}

func runeError(r rune) error {
	_, err := fmt.Sscan("0"+string(r), new(big.Float))
	return err
}
