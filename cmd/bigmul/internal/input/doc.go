// Package input reads integers as people write them: typed or in files, alone,
// in formulas, in lists or in tables. Text with two readings is refused, or read
// one way with a warning that names the other.
//
// Parsing yields a [Number] or a [List], whose size is known before any large
// integer is built. It takes linear time, apart from quotients and polynomials in
// brackets, which are worked out at once. From the top down:
//
//	reader.go      the Reader, and single numbers
//	source.go      arguments to text, with encoding.go and comments.go
//	lists.go       which reading a list gets, with headers.go and doubts.go
//	columns.go     columns of a table or of tuples.go, with pairs.go and rowdoubts.go
//	polynomial.go  a list or x^2 + 1, with terms.go and expand.go
//	decimals.go    published digits of pi, with counters.go
//	items.go       numbers between separators, with a shortcut in plain.go
//	formula.go     2^127 - 1, as a Number (number.go) that build.go computes
//	literal.go     2.5e6, with digits.go for 1,234,567
//	scanner.go     characters, with advice on wrong ones in unexpected.go
package input
