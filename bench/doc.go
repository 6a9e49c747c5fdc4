// Package bench holds the Go benchmarks that set bigmul beside math/big, bigfft
// and, under the build tag gmp, GMP. It exports nothing. docs/performance.md gives
// the main results. For tables of every operation run "bigmul bench"; the chart
// has its own command, in bench/chart.
//
// BenchmarkMul times one library at a time, for benchstat to lay side by side:
//
//	go test -tags gmp -run '^$' -bench 'Mul$' -count 6 ./bench > mul.txt
//	benchstat -col /lib mul.txt
//
// The others report ratios. One iteration is a whole measurement, in which the
// rivals take turns and each keeps its best time:
//
//	go test -tags gmp -run '^$' -bench 'Backend|Smoothness|Squaring' -benchtime 1x ./bench
//
// A metric named x-peer is how many times faster than that peer bigmul is, and
// a/b is a quotient of two of bigmul's own figures. A plural, such as products, is
// the time in units of that operation. Benchmarks use one thread unless they say
// otherwise, and the active back end unless they name one.
package bench
