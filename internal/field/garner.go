package field

// GarnerRow returns the constants for the last digit of Garner's method over
// distinct primes. A number with the mixed-radix digits d[0], ..., d[n-2] so
// far, and the residue r modulo the last prime, has the next digit
// row[0]·d[0] + ... + row[n-2]·d[n-2] + row[n-1]·r modulo that prime.
func GarnerRow(primes []uint64) []uint64 {
	last := len(primes) - 1
	p := NewModulus(primes[last])
	row := make([]uint64, len(primes))
	weight := uint64(1)
	for i, earlier := range primes[:last] {
		row[i], weight = p.Neg(weight), p.Mul(weight, earlier)
	}
	row[last] = 1
	inverse, _ := p.Inverse(weight)
	for i := range row {
		row[i] = p.Mul(row[i], inverse)
	}
	return row
}
