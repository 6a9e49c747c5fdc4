//go:build !purego

package karatsuba

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/scratch"
)

// On IFMA the recursion stays in the schoolbook's digits of 52 bits, and converts from limbs and
// back only once. At every level the operands are proper digits, below 2^52. The products are not.
// Their carries wait until the end, so each place holds a signed sum, which is called a column. A
// level adds up at most four columns of the level below, so after four levels a column is still
// within 4^4·2^52 = 2^60.
const (
	group = 8 // digits in a vector
	// splitDigits is the length from which a level saves more than its passes cost.
	splitDigits = 16 * group
	// A square has only half as many products to save, so its levels begin later.
	splitSquareDigits = 24 * group
	// digitLimbs is the longest operand, which keeps the recursion to those four levels. It makes
	// 160 groups of eight digits, and four halvings bring that below splitDigits.
	digitLimbs = 1040
)

// mulInDigits sets z = x*y and reports true, if the back end has digits and y is nearly as long
// as x. Padding a shorter one would waste more than the digits save.
func mulInDigits(on *machine.Machine, z, x, y []big.Word) bool {
	if !on.Backend.Uses(cpu.Digits52) || len(x) > digitLimbs || len(x)-len(y) > len(x)/16 {
		return false
	}
	n := schoolbook.DigitsIn(len(x))
	// The operands take 2n digits, and the product 2n. A level on n digits holds 2h more, where
	// h <= (n + group)/2, and hands h to the next. So four levels hold under 2n + 8·group.
	size := 6*n + 8*group
	block := scratch.Get64(size)
	defer block.Release()
	room := block.Uint64s(size)
	a, b, columns := room[:n], room[:n], room[2*n:4*n]
	schoolbook.ToDigits(a, x)
	if !limb.Same(x, y) {
		b = room[n : 2*n]
		schoolbook.ToDigits(b, y)
	}
	recurseInDigits(on, columns, a, b, room[4*n:])
	schoolbook.FromColumns(z, columns)
	return true
}

// recurseInDigits is recurse for operands of equally many groups.
func recurseInDigits(on *machine.Machine, z, x, y, spare []uint64) {
	n, square := len(x), &x[0] == &y[0]
	if n < splitDigits || square && n < splitSquareDigits {
		schoolbook.MulDigits(z, x, y)
		return
	}
	h := limb.CeilDiv(n, 2*group) * group
	middle, spare := spare[:2*h], spare[2*h:]
	dx, dy := z[:h], z[:h]
	negative := digitDistance(dx, x[:h], x[h:]) && !square
	if !square {
		dy = z[h : 2*h]
		negative = negative != digitDistance(dy, y[:h], y[h:])
	}
	recurseInDigits(on, middle, dx, dy, spare)
	recurseInDigits(on, z[:2*h], x[:h], y[:h], spare)
	recurseInDigits(on, z[2*h:2*n], x[h:], y[h:], spare)
	if negative {
		ifmaJoinAdding(&z[0], &middle[0], h, 2*n-3*h)
	} else {
		ifmaJoinSubtracting(&z[0], &middle[0], h, 2*n-3*h)
	}
}

// digitDistance is distance on digits.
func digitDistance(z, x, y []uint64) bool {
	top := len(x) - 1
	for top >= len(y) && x[top] == 0 || top > 0 && top < len(y) && x[top] == y[top] {
		top--
	}
	if top >= len(y) || x[top] >= y[top] {
		ifmaSubDigits(&z[0], &x[0], &y[0], len(x), len(y))
		return false
	}
	ifmaSubDigits(&z[0], &y[0], &x[0], len(y), len(y))
	clear(z[len(y):])
	return true
}
