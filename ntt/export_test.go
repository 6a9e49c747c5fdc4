package ntt

import (
	"math/big"
	"sync"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

type Engine = engine

var (
	PlainProduct = plainProduct
	NewFieldOn   = Config.newField
)

func NewEngine(backend cpu.Backend, team *work.Team) Engine { return engine{backend, team} }

func (e engine) Backend() cpu.Backend { return e.backend }

func (e engine) MulAny(z, x, y []big.Word) { e.mulAny(z, x, y) }

// MulHalves is the product of operands that are past the reach of one transform.
func (e engine) MulHalves(z, x, y []big.Word) { e.mulEachPiece(z, x, y, (len(x)+1)/2) }

// MulAtWidth is Mul with coefficients of the given width.
func (e engine) MulAtWidth(z, x, y []big.Word, width int) {
	j := e.newJob(productCoefficients(limbsIn(len(x)), limbsIn(len(y)), width), width)
	defer j.release()
	j.mulIntegers(z, x, y)
}

// MulThriftily is Mul as the longest products do it, and reports whether z had room for that.
func (e engine) MulThriftily(z, x, y []big.Word) bool {
	j := e.productJob(len(x), len(y))
	defer j.release()
	j.thrifty, j.loadIsCostly = true, false
	j.mulIntegers(z, x, y)
	return !j.small && scratch.Within(limb.To64(z), j.roomLanes()) != nil
}

// ForgetTables makes the next product on a back end a first one.
func ForgetTables(backend cpu.Backend) {
	standard[backend].Once, standard[backend].bases = sync.Once{}, [len(kernel.Primes)]*basis{}
}
