//go:build gmp

package pi

import (
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func TestAgainstGMP(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for digits := 1; digits < testkit.Rounds(800000); digits = 3*digits + 1 {
			if string(Constant.Text(e, digits, 10, nil)) != gmp.Pi(digits) {
				t.Fatalf("%d digits differ", digits)
			}
		}
	})
}
