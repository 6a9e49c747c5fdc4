package schoolbook

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
)

// mulGo is the product by rows of one limb, and the twin of the kernels.
func mulGo(z, x, y []big.Word) {
	switch {
	case len(x) == 0 || len(y) == 0:
		limb.Set(z, nil)
	case limb.Same(x, y):
		squareRows(z, x)
	case len(x) < len(y):
		mulRows(z, y, x)
	default:
		mulRows(z, x, y)
	}
}

// mulRows adds up one multiple of x for each limb of y.
func mulRows(z, x, y []big.Word) {
	n := len(x)
	z[n] = limb.MulWord(z[:n], x, y[0], 0)
	for i := 1; i < len(y); i++ {
		z[n+i] = limb.AddMulWord(z[i:n+i], x, y[i])
	}
}

// squareRows sums the products x[i]·x[j] with i < j, doubles them, and adds the
// squares of the limbs.
func squareRows(z, x []big.Word) {
	n := len(x)
	clear(z)
	for i, xi := range x {
		z[n+i] = limb.AddMulWord(z[2*i+1:n+i], x[i+1:], xi)
	}
	limb.Add(z, z, z)
	for i, xi := range x {
		limb.AddWord(z[2*i+1:], z[2*i+1:], limb.AddMulWord(z[2*i:2*i+1], x[i:i+1], xi))
	}
}
