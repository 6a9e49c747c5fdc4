package schoolbook_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/schoolbook"
)

func TestMul(t *testing.T) { testkit.LimbMultiplier(t, "schoolbook", schoolbook.Mul) }

func ExampleMul() {
	x, _ := new(big.Int).SetString("123456789012345678901234567890", 10)
	y := big.NewInt(1_000_003)
	z := make([]big.Word, len(x.Bits())+len(y.Bits()))
	schoolbook.Mul(z, x.Bits(), y.Bits())
	fmt.Println(new(big.Int).SetBits(z))
	// Output: 123457159382712715938271271593703670
}
