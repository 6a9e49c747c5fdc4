package limb

import (
	"math/big"
	"math/bits"
)

// Add sets z = x + y and returns the carry. It needs len(z) == len(x) >= len(y).
func Add(z, x, y []big.Word) (carry big.Word) {
	for len(y) > stride {
		carry = addPiece(z[:stride], x[:stride], y[:stride], carry)
		z, x, y = z[stride:], x[stride:], y[stride:]
	}
	n := len(y)
	carry = add(z[:n], x[:n], y, carry)
	if n == len(x) {
		return carry
	}
	return AddWord(z[n:], x[n:], carry)
}

// Sub sets z = x - y and returns the borrow. It needs len(z) == len(x) >= len(y).
func Sub(z, x, y []big.Word) (borrow big.Word) {
	for len(y) > stride {
		borrow = subPiece(z[:stride], x[:stride], y[:stride], borrow)
		z, x, y = z[stride:], x[stride:], y[stride:]
	}
	n := len(y)
	borrow = sub(z[:n], x[:n], y, borrow)
	if n == len(x) {
		return borrow
	}
	return SubWord(z[n:], x[n:], borrow)
}

// addPiece and subPiece must not be inlined, since the scheduler can preempt a goroutine at the
// start of a call.

//go:noinline
func addPiece(z, x, y []big.Word, carry big.Word) big.Word { return add(z, x, y, carry) }

//go:noinline
func subPiece(z, x, y []big.Word, borrow big.Word) big.Word { return sub(z, x, y, borrow) }

// OneCallLimbs is the longest operand of AddInOneCall and SubInOneCall.
const OneCallLimbs = stride

// AddInOneCall is Add for three equal lengths. It inlines, which saves a short sum a
// sixth of its time.
func AddInOneCall(z, x, y []big.Word) (carry big.Word) { return add(z, x, y, 0) }

// SubInOneCall is Sub in the manner of AddInOneCall.
func SubInOneCall(z, x, y []big.Word) (borrow big.Word) { return sub(z, x, y, 0) }

// Up to copiedLimbs, running the carry to the end is quicker than a call to copy the rest.
const copiedLimbs = 4

// AddWord sets z = x + w and returns the carry. If z is x, it stops once nothing is left to carry.
func AddWord(z, x []big.Word, w big.Word) big.Word {
	i := 0
	for ; i < len(x) && (w != 0 || len(x) <= copiedLimbs); i++ {
		if i >= copiedLimbs { // A carry that has come this far is in a run of ones.
			if i += complementRun(z[i:], x[i:], ^big.Word(0)); i == len(x) {
				break
			}
		}
		sum, carry := bits.Add(uint(x[i]), uint(w), 0)
		z[i], w = big.Word(sum), big.Word(carry)
	}
	if i < len(x) && !Same(z, x) {
		Set(z[i:], x[i:])
	}
	return w
}

// SubWord sets z = x - w and returns the borrow. If z is x, it stops once nothing is left to
// borrow.
func SubWord(z, x []big.Word, w big.Word) big.Word {
	i := 0
	for ; i < len(x) && (w != 0 || len(x) <= copiedLimbs); i++ {
		if i >= copiedLimbs { // A borrow that has come this far is in a run of zeros.
			if i += complementRun(z[i:], x[i:], 0); i == len(x) {
				break
			}
		}
		difference, borrow := bits.Sub(uint(x[i]), uint(w), 0)
		z[i], w = big.Word(difference), big.Word(borrow)
	}
	if i < len(x) && !Same(z, x) {
		Set(z[i:], x[i:])
	}
	return w
}

// complementRun takes a carry through a run of ones, or a borrow through a run of zeros. It counts
// the low limbs of x that equal w, and sets as many limbs of z to ^w. No limb has to wait for the
// one before, so it takes four at a time.
func complementRun(z, x []big.Word, w big.Word) (n int) {
	z = z[:len(x)]
	for ; n+4 <= len(x); n += 4 {
		z, x := z[n:n+4:n+4], x[n:n+4:n+4]
		if (x[0]^w)|(x[1]^w)|(x[2]^w)|(x[3]^w) != 0 {
			break
		}
		z[0], z[1], z[2], z[3] = ^w, ^w, ^w, ^w
	}
	for ; n < len(x) && x[n] == w; n++ {
		z[n] = ^w
	}
	return n
}
