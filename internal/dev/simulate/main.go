// Simulate estimates how long products and powers take on arm64 CPUs, for those who have
// none to time. It needs Debian's qemu-user and llvm-19:
//
//	go run ./internal/dev/simulate -limbs 256,1024
//	go run ./internal/dev/simulate -methods Int,math/big -limbs 4 -exponents 256
//
// It builds itself for arm64, has qemu list every instruction that one product runs,
// and gives that list to llvm-mca. That models a core's pipelines, but neither its
// caches, nor wrong guesses of branches, nor a load's wait for an earlier store.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("simulate: ")
	limbs := flag.String("limbs", "256,1024", "the `lengths` of the operands")
	methods := flag.String("methods", "neon:fft,neon:ntt,"+mathBig,
		"back ends, with :fft or :ntt to force that transform or :short to forbid both, or "+ourInt+" or "+mathBig)
	cores := flag.String("cores", "neoverse-n1,neoverse-v1,neoverse-v2", "the `names` of llvm-mca's models")
	square := flag.Bool("square", false, "multiply one operand by itself")
	exponents := flag.String("exponents", "", "raise to powers of these `lengths` in bits, modulo an odd number, instead of multiplying")
	sample := flag.Int("sample", 0, "scale the cycles of a longer run from this `many` instructions in its middle")
	traced := flag.Bool("traced", false, "only run the products, as the copy under qemu does")
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("unexpected argument %q", flag.Arg(0))
	}
	exponentBits := []int{0}
	if *exponents != "" {
		exponentBits = lengths("exponents", *exponents)
	}
	var products []product
	for _, n := range lengths("limbs", *limbs) {
		for method := range strings.SplitSeq(*methods, ",") {
			for _, bits := range exponentBits {
				products = append(products, product{method, n, *square, bits})
			}
		}
	}
	var err error
	if *traced {
		err = runMarked(products)
	} else {
		err = report(products, strings.Split(*cores, ","), *sample)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// lengths reads the value of a flag that lists positive numbers.
func lengths(name, list string) (numbers []int) {
	for length := range strings.SplitSeq(list, ",") {
		n, err := strconv.Atoi(length)
		if err != nil || n < 1 {
			log.Fatalf("-%s: %q is not a positive number", name, length)
		}
		numbers = append(numbers, n)
	}
	return numbers
}

func report(products []product, cores []string, sample int) error {
	fmt.Printf("simulated cycles\n%-10s %6s %8s %12s", "method", "limbs", "exponent", "instructions")
	for _, core := range cores {
		fmt.Printf(" %12s", core)
	}
	fmt.Println()
	return trace(os.Args[1:], func(number int, instructions []string) error {
		p, exponent := products[number], "-"
		if p.exponentBits > 0 {
			exponent = strconv.Itoa(p.exponentBits)
		}
		row := fmt.Sprintf("%-10s %6d %8s %12d", p.method, p.limbs, exponent, len(instructions))
		part := middle(instructions, sample)
		for _, core := range cores {
			n, err := cycles(core, part)
			if err != nil {
				return err
			}
			row += fmt.Sprintf(" %12.0f", float64(n)*float64(len(instructions))/float64(len(part)))
		}
		_, err := fmt.Println(row)
		return err
	})
}

// middle returns n instructions from the middle, or all if there are no more or n is not positive.
// They can stand for a run that repeats one step, as a power does.
func middle(instructions []string, n int) []string {
	if n <= 0 || n >= len(instructions) {
		return instructions
	}
	return instructions[(len(instructions)-n)/2:][:n]
}
